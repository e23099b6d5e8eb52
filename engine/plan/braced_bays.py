"""A braced bay's columns, head beam and size."""

from collections.abc import Mapping
from typing import Any

from engine.model.components.steel import SteelMember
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
    posts = [_column_at(end, near) for end in own.points]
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
    columns = tuple(_column(post, storey) for post in posts)
    found = [Bearing(post.name, (end,), z) for post, end, z in zip(posts, own.points, levels, strict=True)]
    return sizes | {"columns": columns, "head": head.name, "foundation": not any(feet)}, tuple(found)


def _column_at(end: XY, near: list[Placement]) -> Placement:
    for each in near:
        if each.role == "column" and covers(each, end):
            return each
    raise PlanError(T("it needs a column at each end."), end)


def _column(post: Placement, storey: Framing) -> BayColumn:
    member = storey.members[post.name]
    if isinstance(member, SteelMember):
        return BayColumn(post.name, None, member.shape.A if member.shape else 0.0)
    return BayColumn(post.name, getattr(member, "material", None), post.width * post.depth)
