"""Open points for what a field that is left alone assumes. A kind adds its own by offering `assumptions`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import TypeAlias

from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.model.loads import ActionLoad
from engine.model.member import Member
from engine.model.meshed.tower import Tower
from engine.model.records.fields import fields_of
from engine.text import T

Checker: TypeAlias = Callable[[Member, Context], MemberResult]
Assumptions: TypeAlias = Callable[[MemberResult, Context], Iterable[OpenPoint]]

UNLOADED = "unloaded"
_SIZES = ("area", "line", "line_end", "point", "moment", "axial", "axial_point", "racking")
# Below this, a utilisation is rounding.
_NOTHING = 1e-9


def check_with_assumptions(check: Checker, own: Assumptions | None, member: Member, context: Context) -> MemberResult:
    result = check(member, context)
    if result.error:
        return result
    points = (*_unloaded(result, context), *(own(result, context) if own else ()))
    return replace(result, messages=(*result.messages, *points)) if points else result


def has_size(loads: Iterable[ActionLoad]) -> bool:
    return any(load.source is not None or any(getattr(load, name, None) for name in _SIZES) for load in loads)


def own_weight_only() -> OpenPoint:
    words = T("It carries nothing but its own weight. Enter its loads, or let other members rest on it.")
    return OpenPoint(words, topic=UNLOADED, field=("loads",))


def _unloaded(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    member = result.member
    if isinstance(member, Tower):
        # Its loads have many fields, which its own assumptions know.
        return
    if "loads" in fields_of(type(member)) and not getattr(member, "design_forces", ()):
        if not (context.arrivals or context.braced or has_size(getattr(member, "loads", ()))):
            yield own_weight_only()
    elif not _says_unloaded(result) and (
        (not context.braced and any(map(_says_unloaded, context.followed.values())))
        or all(check.topic.detailing or check.utilisation <= _NOTHING for check in result.checks)
    ):
        yield OpenPoint(T("No load reaches it, so its checks show nothing. Enter or link its forces."), topic=UNLOADED)


def _says_unloaded(result: MemberResult) -> bool:
    return any(isinstance(message, OpenPoint) and message.topic == UNLOADED for message in result.messages)
