"""What timber columns and steel posts share: their loads, and the rules between their fields."""

from collections.abc import Iterator
from dataclasses import field, replace
from typing import TYPE_CHECKING, Annotated, Self

from engine.errors import LaftError
from engine.model.components.upright import UprightLoad
from engine.model.length_changes import loads_in_step, of_length
from engine.model.loads import DURATIONS, Face
from engine.model.member import (
    Rest,
)
from engine.model.placing import PlacedMember, Role
from engine.model.records.fields import Record, Spec, record
from engine.text import T

IN_FIRE = "fire"
_OF_A_CANTILEVER = ("stabilising", "foot_stiffness")

_ALONG_H = Spec(
    T("Eccentricity along h"),
    "mm",
    symbol="e_h",
    low=-5000,
    high=5000,
    help=T("Bends about y. Positive the way that a positive sideways load pushes."),
    advanced=True,
)
_ALONG_B = Spec(
    T("Eccentricity along b"),
    "mm",
    symbol="e_b",
    low=-5000,
    high=5000,
    help=T("Bends about z. Positive the way that a positive sideways load pushes."),
    advanced=True,
)


@record
class ColumnLoad(UprightLoad):
    axis: Annotated[
        str,
        Spec(T("Bends about"), choices={"y": T("y, across h"), "z": T("z, across b")}, advanced=True),
    ] = "y"
    e_h: Annotated[float | None, _ALONG_H] = None
    e_b: Annotated[float | None, _ALONG_B] = None

    @property
    def plane(self) -> int:
        return "yz".index(self.axis)

    @property
    def offsets(self) -> tuple[float, float]:
        return self.e_h or 0.0, self.e_b or 0.0

    def applies(self, name: str) -> bool:
        return super().applies(name) and name not in (("e_h", "e_b") if self.axial is None else ("axis",))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        misplaced = {"e_h": self.e_h, "e_b": self.e_b} if self.axial is None else {"axis": self.plane}
        for name, value in misplaced.items():
            if value:
                yield LaftError(T("does not apply to this type of load."), (name,))


@record
class Eccentricity(Record):
    """Where arriving reactions land, from the column's centre."""

    member: Annotated[
        str | None, Spec(T("Reaction from"), refers="member", help=T("Unless set, every member that is not listed."))
    ] = None
    e_h: Annotated[float, Spec(_ALONG_H.label, "mm", symbol="e_h", low=-5000, high=5000, help=_ALONG_H.help)] = 0.0
    e_b: Annotated[float, Spec(_ALONG_B.label, "mm", symbol="e_b", low=-5000, high=5000, help=_ALONG_B.help)] = 0.0
    # The plan has found it from the system lines, so it does not tell how ends share the head.
    from_plan: bool = field(default=False, repr=False, compare=False)


@record
class DesignForces(Record):
    """Forces that act together, already factored."""

    name: Annotated[str, Spec(T("Combination"))] = ""
    duration: Annotated[str, Spec(T("Load duration"), choices={**DURATIONS, IN_FIRE: T("in fire")})]
    N: Annotated[float, Spec(T("Axial force"), "kN", symbol="N_d", help=T("Positive in compression."))] = 0.0
    M_y: Annotated[float, Spec(T("Moment about y"), "kNm", symbol="M_y,d")] = 0.0
    M_z: Annotated[float, Spec(T("Moment about z"), "kNm", symbol="M_z,d")] = 0.0
    V_z: Annotated[float, Spec(T("Shear along h"), "kN", symbol="V_z,d")] = 0.0
    V_y: Annotated[float, Spec(T("Shear along b"), "kN", symbol="V_y,d")] = 0.0


@record
class PostMember(PlacedMember):
    """What a post does in timber and in steel alike."""

    if TYPE_CHECKING:
        # Each kind has these as fields of its own, in its form's order.
        length: float = 0.0
        ends_y: str = "pinned"
        ends_z: str = "pinned"
        on: str | None = None
        at: float | None = None
        width: float | None = None
        loads: tuple[ColumnLoad, ...] = ()
        eccentricities: tuple[Eccentricity, ...] = ()
        design_forces: tuple[DesignForces, ...] = ()
        deflection_limit: float | None = None
        foot_stiffness: float | None = None

    @property
    def role(self) -> Role:
        return "column"

    def applies(self, name: str) -> bool:
        if name in _OF_A_CANTILEVER and not (self.foot_stiffness or "cantilever" in (self.ends_y, self.ends_z)):
            return False
        return super().applies(name)

    def rests(self) -> tuple[Rest, ...]:
        return (Rest(self.on, self.at, ()),)

    def loaded_face(self) -> Face:
        return Face(self.width, self.length, self.length, upright=True, post=True)

    def adjusted(self, before: Self) -> Self:
        stretch = of_length(before.length, self.length)
        return replace(self, loads=loads_in_step(self.loads, before.loads, stretch, self.length / 2))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
        if self.foot_stiffness and (self.design_forces or "cantilever" not in (self.ends_y, self.ends_z)):
            yield LaftError(T("applies only to a cantilever with loads."), ("foot_stiffness",))
        if self.width is None and any(load.area is not None for load in self.loads):
            yield LaftError(T("an area load needs the tributary width."), ("width",))
        for index, load in enumerate(self.loads):
            yield from (problem.under("loads", index) for problem in load.problems_on(self.length))
        for index, entry in enumerate(self.eccentricities):
            if any(other.member == entry.member for other in self.eccentricities[:index]):
                yield LaftError(T("this reaction has an eccentricity already."), ("eccentricities", index))
        if self.design_forces:
            if self.loads or self.eccentricities:
                yield LaftError(
                    T("replace the loads and eccentricities, so remove one or the other."), ("design_forces",)
                )
            if self.on is not None:
                yield LaftError(T("given design forces have no characteristic reaction to pass down."), ("on",))
            if self.deflection_limit is not None:
                yield LaftError(T("a deflection does not follow from given design forces."), ("deflection_limit",))
