"""What a column's fields assume while they are left alone."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from engine.components.upright.post_deflection import deflection_checks
from engine.components.upright.post_sides import offsets, on_the_head
from engine.components.upright.shared_head import ends_on_head, shared_head_points
from engine.components.upright.statics import UprightStatics
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.model.components.posts import ColumnLoad
from engine.model.linear.steel_column import Post
from engine.text import Q, T

# The most lenient limits of EN 1995-1-1 table 7.2 for w_inst: between supports, and for a cantilever.
_LIMIT, _CANTILEVER_LIMIT = 300, 150
# Held at both ends and stockier than this, a column breaks before it deflects by its length over 300.
_STOCKY = 10


P = TypeVar("P", bound=Post)


def post_assumptions(
    check: Callable[[P, Context], MemberResult],
    result: MemberResult,
    column: P,
    statics: UprightStatics | None,
    context: Context,
) -> Iterator[OpenPoint]:
    if result.status == "ok":
        yield from _both_edges(check, column, context)
        yield from _deflection(column, statics)
        yield from _shared_head(check, result, column, statics, context)


def _shared_head(
    check: Callable[[P, Context], MemberResult],
    result: MemberResult,
    column: P,
    statics: UprightStatics | None,
    context: Context,
) -> Iterator[OpenPoint]:
    told = {entry.member for entry in column.eccentricities if not entry.from_plan}
    if None in told:
        return
    breadth, beams = column.seat().across or column.b, on_the_head(column, context.arrivals)
    ends = [end for end in ends_on_head(beams, column.h, breadth) if end.arrival.source not in told]
    moved = {end.arrival[:2] for end in ends}
    rest = replace(context, arrivals=tuple(a for a in context.arrivals if a[:2] not in moved))

    def check_with(side: int) -> MemberResult:
        loads = []
        for end in ends:
            e_h, e_b = offsets(column, side, end.arrival)
            along, across = (0.0, side * end.offset) if end.arrival.reaction.crosswise else (side * end.offset, 0.0)
            loads += [
                ColumnLoad(action=action, case=case, axial=force.greatest, e_h=e_h + along, e_b=e_b + across)
                for (action, case), force in end.forces.items()
            ]
        return check(replace(column, loads=(*column.loads, *loads), eccentricities=others), rest)

    others = tuple(entry for entry in column.eccentricities if all(entry.member != name for name, _ in moved))
    sides = (1, -1) if statics and any(statics.solutions) else (1,)
    depth = min(breadth, column.h) if any(end.arrival.reaction.crosswise for end in ends) else column.h
    yield from shared_head_points(result, ends, depth, check_with, sides, ("eccentricities",))


def _both_edges(check: Callable[[P, Context], MemberResult], column: P, context: Context) -> Iterator[OpenPoint]:
    if column.l_ef is None or not _bent_both_ways(column):
        return
    if worst := worst_if(lambda: check(replace(column, l_ef=None), context)):
        words = T(
            "The effective length l_ef is taken to hold both edges, since the loads bend the column both ways. "
            "If only its ends hold one of them, {outcome}.",
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="both_edges", field=("l_ef",))


def _deflection(column: Post, statics: UprightStatics | None) -> Iterator[OpenPoint]:
    if column.deflection_limit is not None or statics is None or not any(statics.loads.sideways):
        return
    free = "cantilever" in (column.ends_y, column.ends_z)
    if not free and column.length < _STOCKY * (min(column.b, column.h) if statics.loads.sideways[1] else column.h):
        return
    limit = _CANTILEVER_LIMIT if free else _LIMIT
    used = max((each.utilisation for each in deflection_checks(column, statics, limit)), default=0.0)
    if used > 1:
        words = T(
            "Sideways deflection is not checked, and it is the length over {ratio}. Enter a limit.",
            ratio=Q(limit / used, "", 0),
        )
        size = Q(used * column.length / limit, "mm")
        yield OpenPoint(words, topic="deflection", size=size, field=("deflection_limit",))


def _bent_both_ways(column: Post) -> bool:
    sideways = [size for load in column.loads for size in (load.area, load.line, load.line_end, load.point) if size]
    moments = [forces.M_y for forces in column.design_forces]
    clamped = column.ends_y not in ("pinned", "cantilever")
    return clamped or any(min(sizes, default=0) < 0 < max(sizes, default=0) for sizes in (sideways, moments))
