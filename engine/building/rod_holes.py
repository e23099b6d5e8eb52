"""The holes that a post's rods make in the beams at its foot."""

import math
from collections.abc import Iterable, Iterator, Mapping

from engine.building.load_path import LoadPath
from engine.design.seats import Holes
from engine.model.connections.end_bearing import EndBearing
from engine.model.linear.beam import Beam
from engine.model.loads import SAME_PLACE
from engine.model.member import Member
from engine.model.validation import fault_of

# A hole is this much wider than its rod, as for a bolt (EN 1995-1-1 10.4.3).
_CLEARANCE = 1.0


def holes_under(posts: Iterable[str], members: Mapping[str, Member], path: LoadPath) -> Iterator[Holes]:
    for post in posts:
        for name in path.dependants[post]:
            joint = members[name]
            if isinstance(joint, EndBearing) and joint.rods and joint.link.member == post and not fault_of(joint):
                area = joint.rods.across * joint.rods.along * math.pi * (joint.rods.d + _CLEARANCE) ** 2 / 4
                yield Holes(area, joint.length or 0.0)


def holes_from_above(beam: Beam, index: int, members: Mapping[str, Member], path: LoadPath) -> Iterator[Holes]:
    """From the posts that are linked to the beam itself, where their plates reach over one of its supports."""
    for post, support in path.above[beam.name]:
        for holes in holes_under([post], members, path):
            at, seat = members[post].rests()[support].at or 0.0, beam.all_supports[index].bearing or holes.length
            if abs(at - beam.support_positions[index]) < (holes.length + seat) / 2 - SAME_PLACE:
                yield holes


def drilled_by(joint: Member, path: LoadPath) -> Iterator[str]:
    """The members that may get holes from this one."""
    if isinstance(joint, EndBearing) and (post := joint.link.member) is not None and post in path.links:
        yield from path.beside(post)
        yield from (on for on in path.links[post].carriers if on is not None and on in path.links)
