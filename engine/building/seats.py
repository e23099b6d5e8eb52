"""Who gets which part of a seat, and whose load crosses whom there. The parts follow from the model alone."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from engine.building.contacts import contact_of, foot_of, seat_for, turned
from engine.building.load_path import LoadPath
from engine.building.rod_holes import drilled_by, holes_from_above, holes_under
from engine.caching import by_identity
from engine.components.bearings.flange import flange_of
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.seats import THROUGH_BEARING, Crossing, Share
from engine.design.transfer import support_title
from engine.errors import LaftError, excerpt, internal_error
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.spanning import SpanningMember
from engine.model.frames.frame import Frame
from engine.model.linear.beam import Beam
from engine.model.linear.i_joist import IJoist
from engine.model.linear.steel_beam import SteelBeam
from engine.model.linear.steel_column import Post
from engine.model.loads import SAME_PLACE
from engine.model.member import Member, Seat
from engine.model.meshed.slab_panel import SlabPanel
from engine.model.meshed.tower import Tower
from engine.model.meshed.tower_parts import Carried
from engine.model.validation import fault_of
from engine.text import T


class Claim(NamedTuple):
    """What one support asks of the member below."""

    at: float | None
    # Its size along a beam or wall below: about `at`, or from there on for a line. None is all that there is.
    breadth: float | None
    line: bool
    upright: bool = False
    # The size across a beam or wall below: a bearing that is entered, or a post's depth.
    depth: float | None = None
    # How many ends lie there: none where the member runs through, and two at a splice.
    ends: int = 0
    hung: bool = False
    carried_past: bool = False

    @property
    def stretch(self) -> tuple[float, float]:
        if self.line:
            start = self.at or 0.0
            return start, math.inf if self.at is None or self.breadth is None else start + self.breadth
        half = (self.breadth or 1.0) / 2
        # One without a position is put flush with the start.
        middle = half if self.at is None else self.at
        return middle - half, middle + half

    def meets(self, other: "Claim") -> bool:
        (a, b), (c, d) = self.stretch, other.stretch
        return min(b, d) - max(a, c) > SAME_PLACE


@by_identity
def _claims(member: Member) -> tuple[Claim, ...]:
    rests, line = member.rests(), member.gives_line_load
    if fault_of(member):
        return tuple(Claim(None, None, line, upright=not hasattr(member, "supports")) for _ in rests)
    if isinstance(member, SpanningMember) and member.layout:
        parts = [(each, member.supports[each.support]) for each in member.layout.bearers]
        return tuple(
            Claim(each.at, each.end - each.start, True, False, support.bearing, member.ends_on(index), support.hung)
            for index, (each, support) in enumerate(parts)
        )
    if isinstance(member, SpanningMember):
        breadth = member.width if isinstance(member, Slab) else member.b if isinstance(member, SteelBeam) else None
        if isinstance(member, Beam | IJoist):
            breadth = member.row_length if line else member.seat().along
        return tuple(
            Claim(support.at, breadth, line, False, support.bearing, member.ends_at(index), support.hung)
            for index, support in enumerate(member.all_supports)
        )
    if isinstance(member, Frame):
        breadth = None if line else max(bar.breadth for bar in member.bars)
        return tuple(Claim(s.at, breadth, line, False, s.bearing, 1) for s in member.supports)
    if isinstance(member, SlabPanel):
        return tuple(Claim(s.at, s.bearing, not s.is_point, False, s.bearing) for s in member.supports)
    past = bool(getattr(member, "carried_past", "").strip())
    if isinstance(member, Post):
        size = max(member.h, member.seat().across or 0.0) if member.contacts else member.h
        return (Claim(member.at, size, False, True, size, carried_past=past),)
    if foot := foot_of(member):
        return tuple(Claim(part.at, part.room or part.end - part.start, line, True, carried_past=past) for part in foot)
    return tuple(Claim(rest.at, getattr(member, "length", None), line, True, carried_past=past) for rest in rests)


def has_sides(carrier: Member) -> bool:
    """Whether its result tells what a load on its side does."""
    if isinstance(carrier, Beam):
        return not (carrier.spacing or carrier.angle)
    return isinstance(carrier, Post | Wall | Tower)


def _hangs(claim: Claim, carrier: Member) -> bool:
    below_head = isinstance(carrier, Post) and claim.at is not None and claim.at < carrier.length - SAME_PLACE
    if isinstance(carrier, Tower) and claim.at is not None:
        below_head = all(abs(claim.at - level) > SAME_PLACE for level in accumulate(carrier.storeys))
    return claim.hung or below_head


def _placed(member: Member, index: int, carrier: Member) -> tuple[object, Claim]:
    """The claim, and which of the carrier's edges it is on. On a tower `at` is a height, and the tower has the rest."""
    claim = _claims(member)[index]
    if not isinstance(carrier, Tower):
        return None, claim
    entry = next((entry for entry in carrier.carries if entry.member == member.name), Carried(member=""))
    height = carrier.wall_height if claim.at is None else claim.at
    return (entry.wall, round(height)), claim._replace(at=entry.x)


def shares_of(member: Member, members: Mapping[str, Member], path: LoadPath) -> tuple[Share | None, ...]:
    """For each of the member's rests. None where there is nothing to tell, or nothing can rest on the member below."""
    shares = []
    beam = member if isinstance(member, Beam) and path.above[member.name] and not fault_of(member) else None
    for index, on in enumerate(path.links[member.name].carriers):
        share = _share(member, index, members[on], members, path) if on is not None and on in members else None
        if beam and (share or on is None) and (holes := tuple(holes_from_above(beam, index, members, path))):
            share = share or Share(Seat(None, None))
            share = share._replace(holes=(*share.holes, *holes))
        shares.append(share)
    return tuple(shares)


def _share(member: Member, index: int, carrier: Member, members: Mapping[str, Member], path: LoadPath) -> Share | None:
    if (whole := carrier.seat()) is None:
        return None
    # The member below may itself be in error, with a size that is no size.
    seat, own = Seat(*(size if size and size > 0 else None for size in whole)), _claims(member)[index]
    seat = seat_for(member, index, seat)
    if _hangs(own, carrier):
        return Share(seat._replace(along=None), hangs=True)
    if own.upright:
        return Share(seat)
    edge, own = _placed(member, index, carrier)
    others = []
    for name, support in path.above[carrier.name]:
        if (name, support) != (member.name, index) and not _hangs(_claims(members[name])[support], carrier):
            its_edge, claim = _placed(members[name], support, carrier)
            if isinstance(carrier, Post) or (its_edge == edge and claim.meets(own)):
                others.append((name, claim))
    beside = [(name, claim) for name, claim in others if not claim.upright and claim.line == own.line]
    lying = [own, *_side_by_side([claim for _, claim in beside], isinstance(carrier, Post))]
    lengths = _divided(seat.along or 1.0, lying)
    standing = []
    for name, post in others:
        if post.upright and not post.carried_past and not _clears(own, post, seat):
            crossed = sum(size for size, claim in zip(lengths, lying, strict=True) if not _clears(claim, post, seat))
            standing.append((name, lengths[0] / crossed))
    posts = (name for name, post in others if post.upright and not _clears(own, post, seat))
    holes = tuple(holes_under(posts, members, path))
    for below in _under(own, carrier, members, path) if isinstance(carrier, Beam | SteelBeam) and not own.line else ():
        standing += [(name, part * lengths[0] / sum(lengths)) for name, part in below.standing]
        holes += below.holes
    if beside and seat.along:
        seat = seat._replace(along=lengths[0])
    names = tuple(dict.fromkeys(name for name, _ in beside))
    return Share(seat, names, standing=tuple(standing), holes=holes, flange=flange_of(carrier))


def _under(own: Claim, carrier: Beam | SteelBeam, members: Mapping[str, Member], path: LoadPath) -> Iterator[Share]:
    """A post that stands on the carrier's seat also crosses a beam that lies on the carrier right there."""
    if own.at is None or carrier.name in path.faults or fault_of(carrier):
        return
    for index, (x, on) in enumerate(zip(carrier.support_positions, path.links[carrier.name].carriers, strict=True)):
        if on is not None and on in members and abs(own.at - x) <= (own.breadth or 0.0) / 2:
            share = _share(carrier, index, members[on], members, path)
            yield from [share] if share else ()


def _side_by_side(claims: list[Claim], on_a_post: bool) -> list[Claim]:
    """The most that meet at one place. Panels that follow each other along a wall do not crowd each other."""
    if on_a_post or len(claims) < 2:
        return claims
    starts = {claim.stretch[0] + 2 * SAME_PLACE for claim in claims}
    groups = ([claim for claim in claims if claim.stretch[0] < x < claim.stretch[1]] for x in sorted(starts))
    return max(groups, key=lambda group: (len(group), sum(claim.depth or 0.0 for claim in group)))


def _divided(whole: float, claims: list[Claim]) -> list[float]:
    """Entered bearings come first, and the other ends get equal parts of the rest. If that cannot be, all give way."""
    left = whole - sum(claim.depth or 0.0 for claim in claims)
    ends = sum(max(claim.ends, 1) for claim in claims if not claim.depth)
    each = left / ends if ends and left > SAME_PLACE else whole
    wanted = [claim.depth or each * max(claim.ends, 1) for claim in claims]
    scale = min(1.0, whole / sum(wanted))
    return [size * scale for size in wanted]


def _clears(lying: Claim, post: Claim, seat: Seat) -> bool:
    """An end with a short bearing can lie on the ledge beside a post that stands in the middle of the seat."""
    if not (lying.ends == 1 and lying.depth and post.depth and seat.along):
        return False
    return lying.depth <= (seat.along - post.depth) / 2 + SAME_PLACE


def reseated(
    edited: Collection[str] | None,
    members: Mapping[str, Member],
    path: LoadPath,
    old_members: Mapping[str, Member],
    old_path: LoadPath,
) -> Iterator[str]:
    """The members whose shares have changed. `edited` is None unless all names and links are as they were."""
    near = _near_changes(members, path, old_members, old_path) if edited is None else set()
    for name in edited or ():
        if _offered(old_members[name]) != _offered(members[name]):
            near.update(source for source, _ in path.above[name])
        if _claims(old_members[name]) != _claims(members[name]):
            near.update(path.beside(name))
        near.update(drilled_by(members[name], path))
    for name in with_beams_on_top(near, members, path) & old_members.keys():
        below = [on for on in path.links[name].carriers if on is not None]
        if any(type(members.get(on)) is not type(old_members.get(on)) for on in below) or shares_of(
            members[name], members, path
        ) != shares_of(old_members[name], old_members, old_path):
            yield name


def _near_changes(
    members: Mapping[str, Member], path: LoadPath, old_members: Mapping[str, Member], old_path: LoadPath
) -> set[str]:
    """The members that are added, changed or relinked, and those that meet such a one or one that is gone."""
    changed = {
        name
        for name in members.keys() | old_members.keys()
        if members.get(name) is not old_members.get(name) or path.above[name] != old_path.above[name]
    }
    changed |= path.faults.keys() ^ old_path.faults.keys()
    near = set(changed)
    for own, links in ((members, path), (old_members, old_path)):
        for name in changed & own.keys():
            near.update((source for source, _ in links.above[name]), links.beside(name), drilled_by(own[name], links))
    return near & members.keys()


def with_beams_on_top(names: Iterable[str], members: Mapping[str, Member], path: LoadPath) -> set[str]:
    """The members, and the beams that are stacked on those of them that are beams."""
    found = set(names)
    pending = list(found)
    while pending:
        if isinstance(members[name := pending.pop()], Beam | SteelBeam):
            fresh = {source for source, _ in path.above[name] if isinstance(members[source], Beam | SteelBeam)} - found
            found |= fresh
            pending += fresh
    return found


def with_standing(result: MemberResult, shares: Sequence[Share | None]) -> MemberResult:
    standing = tuple((index, *post) for index, share in enumerate(shares) if share for post in share.standing)
    if not (standing and result.squeezed):
        return result
    reactions = tuple(
        replace(reaction, standing=share.standing) if share and share.standing else reaction
        for reaction, share in zip(result.reactions, shares, strict=True)
    )
    return replace(result, standing=standing, reactions=reactions)


def _offered(member: Member) -> tuple[object, ...]:
    places = (getattr(member, name, None) for name in ("length", "spans", "overhangs", "storeys", "carries"))
    return type(member), member.seat(), flange_of(member), *(() if fault_of(member) else places)


def with_crossings(result: MemberResult, results: Mapping[str, MemberResult]) -> MemberResult:
    """The result with the checks for what stands on its seats.

    Such a post may well get some of its load from this very member, so these checks come after the load path,
    and nothing below waits for them.
    """
    alone = result.alone
    if not (alone.standing and alone.squeezed):
        return alone
    posts = tuple(results[name].alone for _, name, _ in alone.standing)
    if result.judged and result.judged[1] == posts:
        return result
    judged = (alone, posts)
    if late := next((post for post in posts if post.stale), None):
        cause = T('waits for the analysis of "{name}".', name=excerpt(late.member.name))
        return replace(alone, error=LaftError(cause), stale=True, outdated=_last_known(result), judged=judged)
    checks, crossings = [], []
    for (support, name, share), post in zip(alone.standing, posts, strict=True):
        if post.status == "error":
            cause = T('not evaluated, because "{name}" is in error.', name=excerpt(name))
            checks.append(Check(THROUGH_BEARING, math.nan, support_title(support), reason=cause))
        else:
            crossings.append(_crossing(alone.member, support, post, share))
    try:
        checks += alone.squeezed(crossings)
    except Exception as error:
        # One member must not keep the project from opening.
        return replace(alone, error=internal_error(error), judged=judged)
    return replace(alone, checks=(*alone.checks, *checks), judged=judged)


def _crossing(lying: Member, support: int, post: MemberResult, share: float) -> Crossing:
    """Of a wall on several members, it is the part on the same member that crosses."""
    rests, seat = post.member.rests(), lying.rests()[support].on
    index = next((index for index, rest in enumerate(rests) if rest.on == seat), 0)
    reaction = post.reactions[index]
    if reaction.footprint.end_grain:
        reaction = turned(reaction, (contact_of(post.member, index).turn + contact_of(lying, support).turn) % 180)
    return Crossing(support, post.member.name, reaction, share, rests[index].at)


def _last_known(result: MemberResult) -> float | None:
    return result.outdated if result.stale else result.utilisation if result.judged else None
