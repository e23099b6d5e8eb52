"""From a deck's outline and the beams and walls under it, to a member with spans, supports and bands."""

from collections.abc import Sequence

from engine.errors import LaftError
from engine.model.grid import PlanPoint
from engine.model.member import Member
from engine.model.placing import FootPart
from engine.plan.bearings import Derived, Fault
from engine.plan.placements import XY, GridLines, Placement
from engine.text import T

Points = tuple[tuple[PlanPoint, XY], ...]


def drawn_points(deck: Member, lines: GridLines) -> Points:
    return ()


def height_at(deck: Member, placement: Placement, point: XY) -> float:
    return placement.z_at(point)


def derive_deck(
    deck: Member, placement: Placement, carriers: Sequence[Placement], points: Points, lower: Sequence[Placement]
) -> Derived:
    return Derived(deck, fault=Fault(LaftError(T("it rests on nothing.")), placement.points))


def stand_on(deck: Member, placement: Placement, where: tuple[XY, ...]) -> tuple[FootPart, ...]:
    return ()
