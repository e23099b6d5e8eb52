"""What columns and wall strips share: end conditions and loads. Positions run up from the foot."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple, TypeAlias

from engine.errors import LaftError
from engine.model.loads import PERMANENT, AreaLoad, Face, Load
from engine.model.member import GEOMETRY
from engine.model.records.fields import Spec, record
from engine.text import Q, T, Text

Hold: TypeAlias = Literal["pinned", "fixed", "free"]


class Ends(NamedTuple):
    """`factor` is Euler's buckling length over the length."""

    title: Text
    foot: Hold
    head: Hold
    factor: float


ENDS = {
    "pinned": Ends(T("Pinned at both ends"), "pinned", "pinned", 1.0),
    "fixed-pinned": Ends(T("Fixed foot, pinned head"), "fixed", "pinned", 0.7),
    "pinned-fixed": Ends(T("Pinned foot, fixed head"), "pinned", "fixed", 0.7),
    "fixed": Ends(T("Fixed at both ends"), "fixed", "fixed", 0.5),
    "cantilever": Ends(T("Fixed foot, free head"), "fixed", "free", 2.0),
}
END_CHOICES = {name: ends.title for name, ends in ENDS.items()}
ENDS_HELP = T("Governs both the moments and the buckling length.")

_FROM_FOOT, _SIDEWAYS = T("Up from the foot."), T("Acts sideways.")


StandsOn = Annotated[
    str | None,
    Spec(T("Rests on"), refers="member", help=T("The member below, which then gets this reaction."), group=GEOMETRY),
]
CarriedPast = Annotated[
    str,
    Spec(
        T("Carried past by"),
        help=T(
            "What takes the load at the foot past a beam or slab on the same seat. Unless set, it crosses their grain."
        ),
        group=GEOMETRY,
    ),
]
Racking = Annotated[
    float | None, Spec(T("Racking force"), "kN", help=T("At the head, in the wall's plane. It acts either way."))
]
ContactLength = Annotated[
    float | None,
    Spec(
        T("Contact length"),
        "mm",
        low=10,
        high=5000,
        help=T("Under a point load; 100 mm unless set."),
        advanced=True,
    ),
]


@record
class UprightLoad(Load):
    """A load along an upright member's axis, or sideways on it."""

    line: Annotated[float | None, Spec(T("Line load"), "kN/m", help=_SIDEWAYS)] = None
    start: Annotated[float | None, Spec(T("From"), "m", low=0, help=_FROM_FOOT)] = None
    end: Annotated[float | None, Spec(T("To"), "m", low=0, help=_FROM_FOOT)] = None
    point: Annotated[float | None, Spec(T("Point load"), "kN", help=_SIDEWAYS)] = None
    at: Annotated[
        float | None, Spec(T("At"), "m", low=0, help=T("Up from the foot. An axial load acts at the head unless set."))
    ] = None
    axial: Annotated[float | None, Spec(T("Axial load"), "kN", help=T("Positive in compression."))] = None

    @property
    def size_fields(self) -> tuple[str, ...]:
        return (*super().size_fields, "axial")

    @property
    def plane(self) -> int:
        """0 where a sideways load bends the member about y, 1 about z."""
        return 0

    @property
    def offsets(self) -> tuple[float, float]:
        """An axial load's eccentricity in each plane, positive the way that positive sideways loads push."""
        return 0.0, 0.0

    def applies(self, name: str) -> bool:
        return super().applies(name) or (name == "at" and self.axial is not None)

    def _sized(self, area: AreaLoad, face: Face) -> tuple[dict[str, Any], Q]:
        """A load on plan presses on the head: over a width of floor on a wall, and over an area on a column."""
        if area.sideways:
            return super()._sized(area, face)
        for name in ("start", "end"):
            if getattr(self, name) is not None:
                raise LaftError(T("does not apply to this type of load."), (name,))
        if face.strip:
            width = self.width or (face.clad if face.clad and area.action == PERMANENT else self.width)
            if width is None:
                raise LaftError(T("a load on plan needs the width of floor or roof that the wall carries."), ("width",))
            return {"axial": area.size * width * (face.width or 0.0)}, Q(width, "m")
        if self.loaded_area is None:
            cause = T("a load on plan needs the area of floor or roof that the column carries.")
            raise LaftError(cause, ("loaded_area",))
        return {"axial": area.size * self.loaded_area}, Q(self.loaded_area, "m2")

    def problems(self) -> Iterator[LaftError]:
        for problem in super().problems():
            if self.axial is None or problem.path != ("at",):
                yield problem
