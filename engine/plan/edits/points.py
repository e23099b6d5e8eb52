"""From positions to points that are tied to the grid, and the points inside a record."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, Literal, TypeAlias, TypeVar

from engine.model.grid import Coordinate, PlanPoint
from engine.model.records.fields import Field, Record, fields_of
from engine.plan.placements import XY, GridLines

R = TypeVar("R", bound=Record)
Axis: TypeAlias = Literal["x", "y"]

# In mm. It takes away the noise of floats, and leaves a point on a skew line on it.
_DIGITS = 2


def tidy(length: float) -> float:
    return round(length, _DIGITS) + 0.0


def tied_coordinate(at: float, lines: Mapping[str, float]) -> Coordinate:
    if not lines:
        return Coordinate(tidy(at))
    line = min(lines, key=lambda name: (tidy(abs(lines[name] - at)), lines[name]))
    return Coordinate(tidy(at - lines[line]), line)


def tied(xy: XY, lines: GridLines) -> PlanPoint:
    """The point as measured from the nearest grid lines, so that it moves with them."""
    return PlanPoint(tied_coordinate(xy[0], lines.x), tied_coordinate(xy[1], lines.y))


def retied(point: PlanPoint, xy: XY, lines: GridLines) -> PlanPoint:
    """`point` at a new position. A coordinate that does not change stays as it was written."""
    old, new = lines.xy(point), tied(xy, lines)
    return PlanPoint(*(point[i] if tidy(xy[i] - old[i]) == 0 else new[i] for i in (0, 1)))


def with_points(record: R, change: Callable[[PlanPoint], PlanPoint]) -> R:
    """The record with each point in it changed, also those of its loads and openings. If none is, the same object."""
    changes: dict[str, Any] = {}
    record_type: type = type(record)
    for field in _fields_with_points(record_type):
        old = getattr(record, field.name)
        items = old if field.many else () if old is None else (old,)
        new = tuple(with_points(item, change) if field.nested else change(item) for item in items)
        if any(a is not b and a != b for a, b in zip(items, new, strict=True)):
            changes[field.name] = new if field.many else new[0]
    return replace(record, **changes) if changes else record


@cache
def _fields_with_points(record_type: type) -> tuple[Field, ...]:
    return tuple(field for field in fields_of(record_type).values() if field.nested or field.type is PlanPoint)
