"""Whether a connection reaches past the beams and slabs at the foot of a post or wall."""

from engine.building.checking import ProjectResult
from engine.model.body import Body
from engine.model.connections.end_bearing import EndBearing
from engine.model.validation import fault_of
from engine.text import Q, T, Words


def in_the_way(result: ProjectResult, name: str) -> list[Body]:
    """What lies under the member, or beside it on the same post or wall."""
    path = result.load_path
    carriers = [on for on in path.links[name].carriers if on is not None and on in result.members]
    posts = [on for on in carriers if (body := _body(result, on)) and body.upright]
    near = [*carriers, *(source for on in posts for source, _ in path.above[on])]
    return [body for each in near if (body := _body(result, each)) and not body.upright]


def depth_to_pass(result: ProjectResult, name: str) -> float:
    return max((body.deepest or body.h or body.thickness for body in in_the_way(result, name)), default=0.0)


def _body(result: ProjectResult, name: str) -> Body | None:
    member = result.members[name]
    return None if fault_of(member) else member.body(None, None)


def falls_short(result: ProjectResult, joint: EndBearing) -> Words | None:
    """End grain meets end grain only where nothing lies between, and rods must be as long as that is deep."""
    post = joint.link.member or ""
    if joint.rods:
        depth = depth_to_pass(result, post)
        words = T('The rods of "{name}" must be at least {depth} long.', name=joint.name, depth=Q(depth, "mm"))
        return words if joint.rods.length < depth else None
    own, lying = _body(result, post), in_the_way(result, post)
    if own is None or not lying:
        return None
    beams = [body.thickness for body in lying if body.h]
    if own.h and len(beams) == len(lying):
        fits = joint.t * (joint.length or 0.0) <= (own.thickness - max(beams)) * own.h
    else:
        fits = joint.t < own.end_grain or (joint.length or 0.0) < (own.h or 0.0)
    words = T('"{name}" counts on end grain where {other} lies between.', name=joint.name, other=lying[0].member)
    return None if fits else words
