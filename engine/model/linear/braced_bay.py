"""Diagonals between two columns or two frames' legs, under a beam."""

import math
from collections.abc import Iterator
from dataclasses import field
from typing import Annotated, NamedTuple, Self

from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.bracing import HoldDownStiffness, RackingStiffness
from engine.model.member import DESIGN, GEOMETRY, LOADS, SECTION, MaterialName, Rest, Starter, TimberMember
from engine.model.pieces import Piece, prism
from engine.model.placing import PLAN, PlacedMember, Role
from engine.model.records.fields import Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Q, Sym, T

SINGLE, CROSSED, RODS = "single", "crossed", "rods"
DIAGONALS = {SINGLE: T("Timber diagonal"), CROSSED: T("Crossed timber"), RODS: T("Crossed steel rods")}
ROD_SIZES = (10, 12, 16, 20, 24, 27, 30)
# f_y and f_u, from EN 1993-1-8 table 3.1 and EN 1993-1-1 table 3.1.
ROD_GRADES = {"4.6": (240.0, 400.0), "8.8": (640.0, 800.0), "S235": (235.0, 360.0), "S355": (355.0, 470.0)}
_OF_TIMBER, _OF_RODS = ("material", "b", "h", "net_area_ratio"), ("rod", "rod_grade")

_NET = T("The share of the section that the slots and holes at its ends leave.")
_WIND = T("Characteristic, at the head of a bay that has no place in the plan.")
_SLIP = T("K_ser at each end of a diagonal. Unless set, 25 kN/mm.")


class BayColumn(NamedTuple):
    name: str
    # None for steel.
    material: str | None
    area: float
    # Of a frame's leg: its distance from the frame's left end.
    at: float | None = None


@record
class BracedBay(PlacedMember, TimberMember):
    kind = "braced_bay"
    title = T("Braced bay")
    load_bearing = False
    # Its force goes into a column's side, and crosses no beam on the head.
    carried_past = "gusset"

    diagonals: Annotated[str, Spec(T("Diagonals"), choices=DIAGONALS, group=SECTION)] = SINGLE
    material: MaterialName = "GL30c"
    b: Annotated[float, Spec(T("Width"), "mm", symbol="b", low=20, high=1000, group=SECTION)] = 140.0
    h: Annotated[float, Spec(T("Depth"), "mm", symbol="h", low=20, high=2000, group=SECTION)] = 135.0
    net_area_ratio: Annotated[
        float, Spec(T("Net area at the ends"), symbol="k_net", low=0.2, high=1, help=_NET, group=DESIGN)
    ] = 0.6
    rod: Annotated[int, Spec(T("Rod"), choices={d: Sym(f"M{d}") for d in ROD_SIZES}, group=SECTION)] = 20
    rod_grade: Annotated[
        str, Spec(T("Steel grade"), choices={name: Sym(name) for name in ROD_GRADES}, group=SECTION)
    ] = "S355"
    length: Annotated[
        float, Spec(T("Length in plan"), "m", symbol="L", low=0.3, high=30, group=GEOMETRY, from_place=True)
    ] = 0.0
    height: Annotated[float, Spec(T("Height"), "m", symbol="H", low=0.3, high=30, group=GEOMETRY, from_place=True)] = (
        0.0
    )
    racking: Annotated[float, Spec(T("Wind force"), "kN", low=0, high=1e5, help=_WIND, group=LOADS)] = 0.0
    sizing: SizingLimits = FREE
    stiffness: RackingStiffness = None
    end_stiffness: Annotated[
        float | None,
        Spec(T("Slip modulus of an end"), "kN/mm", low=0.1, high=1e5, help=_SLIP, unset=T("assumed"), group=PLAN),
    ] = None
    hold_down_stiffness: HoldDownStiffness = None
    # The rest is the plan's.
    columns: tuple[BayColumn, ...] = field(default=(), repr=False)
    head: str | None = field(default=None, repr=False)
    foundation: bool = field(default=False, repr=False)

    @property
    def role(self) -> Role:
        return "bay"

    @property
    def of_rods(self) -> bool:
        return self.diagonals == RODS

    @property
    def diagonal_length(self) -> float:
        return math.hypot(self.length, self.height)

    @property
    def working(self) -> int:
        """How many diagonals share the force. A rod in compression goes slack."""
        return 2 if self.diagonals == CROSSED else 1

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(name=name, length=4000.0, height=3000.0, racking=20e3)

    @classmethod
    def starters(cls) -> tuple[Starter, ...]:
        def with_rods(name: str) -> BracedBay:
            return cls(name=name, diagonals=RODS, length=4000.0, height=3000.0, racking=20e3)

        return Starter(cls.title, cls.starter), Starter(T("Braced bay with steel rods"), with_rods)

    def applies(self, name: str) -> bool:
        if name == "racking":
            return not self.place or bool(self.racking)
        return name not in (_OF_TIMBER if self.of_rods else _OF_RODS) and super().applies(name)

    def place_problems(self) -> Iterator[LaftError]:
        yield from super().place_problems()
        if self.racking:
            yield LaftError(T("follows from the plan for this bay. Leave it out."), ("racking",))

    def rests(self) -> tuple[Rest, ...]:
        return tuple(Rest(each.name, each.at, ()) for each in self.columns)

    def resting(self, index: int, on: str | None, at: float | None) -> Self:
        raise LaftError(T("A braced bay stands between the columns at its ends in the plan."))

    def follows(self) -> tuple[str, ...]:
        return (self.head,) if self.head else ()

    def body(self, support: int | None, joint: str | None) -> Body | None:
        if self.of_rods or joint != "diagonal":
            return None
        return Body(self.name, False, [[Ply(self.b, True, self.material)]], self.h)

    def pieces(self) -> tuple[Piece, ...]:
        length = float(round(self.diagonal_length))
        if not self.of_rods:
            return (prism(self.b, self.h, length, number=self.working, material=self.material),)
        size = Sym("M{d} {grade} × {length}", d=self.rod, grade=self.rod_grade, length=Q(length, "mm"))
        volume = 2 * math.pi * self.rod**2 / 4 * length
        return (Piece(T("{number} of {size}", number=2, size=size), volume, product="steel"),)
