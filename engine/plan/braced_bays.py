"""A braced bay's columns, head beam and size."""

import math
from collections.abc import Mapping
from typing import Any

from engine.errors import excerpt
from engine.model.components.steel import SteelMember
from engine.model.frames.frame import Frame
from engine.model.linear.braced_bay import BayColumn
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing
from engine.plan.faults import PlanError
from engine.plan.framing import Framing
from engine.plan.geometry import NEAR, are_parallel, covers, length_of, tidy
from engine.plan.placements import XY, Placement
from engine.text import T


def bay_fields(
    own: Placement, storey: Framing, bearings: Mapping[str, tuple[Bearing, ...]]
) -> tuple[dict[str, Any], tuple[Bearing, ...]]:
    """`bearings` has those of the storey's beams and columns."""
    near = storey.carriers_near(own)
    posts = [_column_at(end, near, storey) for end in own.points]
    if posts[0] is posts[1]:
        raise PlanError(T("its two ends are in the same place."), *own.points)
    names = {post.name for post in posts}
    beams = [
        storey.lines.get(each.name, each)
        for each in near
        if each.role == "beam"
        and not each.profile
        and are_parallel(own, each)
        and names <= {on for on, *_ in bearings.get(each.name, ())}
    ]
    if not beams:
        raise PlanError(T("it needs a beam at its head that rests on both of its columns."), *own.points)
    head = max(beams, key=lambda beam: beam.z_at(own.points[0]))
    levels = [head.z_at(end) for end in own.points]
    if min(levels) < own.storey.top - LEVEL_TOLERANCE and any(
        storey.heads.get(post.name, z) > z + LEVEL_TOLERANCE for post, z in zip(posts, levels, strict=True)
    ):
        raise PlanError(T("its columns go on above its head beam, and their bending is not covered."), *own.points)
    sizes = {"length": tidy(length_of(own)), "height": tidy(max(levels) - own.storey.base)}
    for name, size in sizes.items():
        if abs((getattr(storey.members[own.name], name) or size) - size) > NEAR:
            raise PlanError(T("follows from the plan for this bay. Leave it out."), path=(name,))
    feet = [bearings[post.name][0].on if post.name in bearings else None for post in posts]
    columns = tuple(
        _leg(post, end, z, storey) if post.profile else _column(post, storey)
        for post, end, z in zip(posts, own.points, levels, strict=True)
    )
    found = [Bearing(post.name, (end,), z) for post, end, z in zip(posts, own.points, levels, strict=True)]
    return sizes | {"columns": columns, "head": head.name, "foundation": not any(feet)}, tuple(found)


def _column_at(end: XY, near: list[Placement], storey: Framing) -> Placement:
    """Or else a frame that has the foot of a leg there."""
    for each in near:
        if each.role == "column" and covers(each, end):
            return each
    for each in near:
        if _leg_at(each, end, storey) is not None:
            return each
    raise PlanError(T("it needs a column or a frame's leg at each end."), end)


def _leg_at(post: Placement, end: XY, storey: Framing) -> int | None:
    """The index of the leg's support."""
    frame, seats = storey.members[post.name], storey.seats.get(post.name, ())
    legs = frame.legs.values() if isinstance(frame, Frame) and seats and not frame.spacing else ()
    return next((index for index in legs if math.dist(seats[index].where[0], end) <= post.width / 2), None)


def _leg(post: Placement, end: XY, head: float, storey: Framing) -> BayColumn:
    """The bay's corners must be the leg's foot and its knee, or it would bend the leg out of the frame's plane."""
    frame, index = storey.members[post.name], _leg_at(post, end, storey)
    assert isinstance(frame, Frame) and index is not None
    bars, seat = [bar for bar in frame.bars if frame.legs.get(bar.name) == index], storey.seats[post.name][index]
    nodes = [frame.nodes[frame.node_index[name]] for bar in bars for name in (bar.start, bar.end)]
    xs, knee = [node.x for node in nodes], max(node.y for node in nodes) + frame.lift(post.storey.base, post.storey.top)
    plumb, grounded = max(xs) - min(xs) <= NEAR, seat.carrier is None and seat.z <= post.storey.base + LEVEL_TOLERANCE
    if not (plumb and grounded and abs(knee - head) <= LEVEL_TOLERANCE):
        cause = T(
            'the leg of "{name}" must be straight and plumb from the foundation to the head beam.',
            name=excerpt(post.name),
        )
        raise PlanError(cause, end)
    bar = min(bars, key=lambda each: each.shape.A if each.shape else each.breadth * min(each.depths))
    if bar.steel:
        return BayColumn(post.name, None, bar.shape.A if bar.shape else 0.0, xs[0] - frame.extent[0])
    return BayColumn(post.name, bar.material or frame.material, bar.breadth * min(bar.depths), xs[0] - frame.extent[0])


def _column(post: Placement, storey: Framing) -> BayColumn:
    member = storey.members[post.name]
    if isinstance(member, SteelMember):
        return BayColumn(post.name, None, member.shape.A if member.shape else 0.0)
    return BayColumn(post.name, getattr(member, "material", None), post.width * post.depth)
