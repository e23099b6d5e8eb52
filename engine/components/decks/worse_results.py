"""One result from several checks of a member, each with its loads in another place."""

from collections.abc import Iterable
from dataclasses import replace

from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult


def worse_checks(own: Iterable[Check], others: Iterable[Check]) -> tuple[Check, ...]:
    """The diagrams are those of `own`, so a check from `others` has none."""
    checks = list(own)
    places = {(check.topic, check.place): index for index, check in enumerate(checks)}
    for check in others:
        index = places.get((check.topic, check.place))
        if index is None:
            checks.append(check._replace(effect=None))
        elif check.rank > checks[index].rank:
            checks[index] = check._replace(effect=None)
    return tuple(checks)


def with_worse(result: MemberResult, other: MemberResult) -> MemberResult:
    checks = worse_checks(result.checks, other.checks)
    values, points = dict(result.values), _points(result)
    for key, lift in other.values.items():
        if key.startswith("uplift") and (key not in values or abs(lift.value) > abs(values[key].value)):
            values[key] = lift
    for place, point in _points(other).items():
        if place not in points or _size(point) > _size(points[place]):
            points[place] = point
    notes = (message for message in result.messages if not isinstance(message, OpenPoint))
    return replace(result, checks=checks, values=values, messages=(*points.values(), *notes))


def _points(result: MemberResult) -> dict[object, OpenPoint]:
    return {(m.topic, m.place, m.support): m for m in result.messages if isinstance(m, OpenPoint)}


def _size(point: OpenPoint) -> float:
    return abs(point.size.value) if point.size else 0.0
