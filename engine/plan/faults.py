"""Faults of geometry, and the words for where they are."""

from collections.abc import Mapping, Sequence

from engine.errors import FieldPath, LaftError, excerpt
from engine.plan.bearings import Fault
from engine.plan.geometry import NEAR
from engine.plan.placements import XY, GridLines, Placement
from engine.text import Q, Sym, T, Words


class PlanError(Exception):
    """Ends the derivation of one member."""

    def __init__(self, cause: Words, *where: XY, path: FieldPath = ()) -> None:
        super().__init__(cause)
        self.fault = Fault(LaftError(cause, path), where)


def ambiguous(carriers: Sequence[Placement], *where: XY) -> PlanError:
    one, other = (excerpt(carrier.name) for carrier in carriers[:2])
    cause = T('it could rest on "{one}" or on "{other}". Move it, or name one under Rests on.', one=one, other=other)
    return PlanError(cause, *where)


def overlap(other: Placement, *where: XY) -> PlanError:
    return PlanError(T('it overlaps "{name}".', name=excerpt(other.name)), *where)


def spot(point: XY, lines: GridLines) -> Words:
    return Sym("({x}; {y})", x=_coordinate(point[0], lines.x), y=_coordinate(point[1], lines.y))


def _coordinate(value: float, lines: Mapping[str, float]) -> Words:
    if not lines:
        return Q(round(value), "m")
    name = min(lines, key=lambda name: abs(lines[name] - value))
    if abs(offset := value - lines[name]) < NEAR:
        return name
    return Sym("{line} {sign} {by}", line=name, sign="+" if offset > 0 else "−", by=Q(round(abs(offset)), "m"))


def located(fault: Fault, lines: GridLines) -> Fault:
    """With the place in its message. An outline is told by two opposite corners."""
    error, where = fault
    if not where:
        return fault
    first, last = spot(where[0], lines), spot(where[len(where) // 2], lines)
    if first == last:
        cause = T("{cause} This is at {place}.", cause=error.cause, place=first)
    else:
        cause = T("{cause} This is from {first} to {last}.", cause=error.cause, first=first, last=last)
    return Fault(LaftError(cause, error.path), where)
