"""What the kinds that are analysed with shell elements have in common."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.components.layup import Layer, LayeredMember, thickness_by_material
from engine.model.loads import PERMANENT, ActionLoad
from engine.model.pieces import Piece
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, Sym, T

ANALYSIS = T("Analysis")
# The narrowest strip of panel that may be left beside an opening, in mm.
NARROWEST = 50.0

Box = tuple[float, float, float, float]

AVERAGING = Spec(
    T("Averaging length"),
    "m",
    low=0.05,
    high=2,
    help=T("Peaks at corners, point supports and along joints are averaged over this length."),
    group=ANALYSIS,
)


@record
class MeshedMember(LayeredMember):
    slow = True

    mesh: Annotated[
        float | None,
        Spec(
            T("Element size"),
            "m",
            low=0.01,
            high=10,
            help=T("The size that refinement starts from. Unless set, it follows from the sizes."),
            unset=T("from the sizes"),
            group=ANALYSIS,
        ),
    ] = None
    averaging: Annotated[float, AVERAGING] = 500.0


@record
class SurfaceLoad(ActionLoad):
    """A load on a floor or a roof."""

    zone: Annotated[str | None, Spec(T("Zone"), refers="zone", advanced=True)] = None
    area: Annotated[float | None, Spec(T("Area load"), "kN/m2", help=T("Positive downwards."))] = None

    @property
    def size_fields(self) -> tuple[str, ...]:
        return ("area", "source")

    @classmethod
    def first(cls) -> Self:
        return cls(action=PERMANENT, area=1e-3)

    @property
    def alternatives(self) -> tuple[str, ...]:
        return self.size_fields

    def applies(self, name: str) -> bool:
        return super().applies(name) and (name != "zone" or self.source is not None)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from self._needs_one_of(*self.size_fields)
        if self.zone is not None and self.source is None:
            yield LaftError(T("does not apply to this type of load."), ("zone",))


@record
class WallOpening(Record):
    x: Annotated[float, Spec(T("From the left"), "m", low=0, high=200, help=T("To the opening's left edge."))]
    width: Annotated[float, Spec(T("Width"), "m", low=0.05, high=100)]
    height: Annotated[float, Spec(T("Height"), "m", low=0.05, high=100)]
    sill: Annotated[float, Spec(T("Sill height"), "m", low=0, high=200, help=T("Zero for a door."))] = 0.0

    @property
    def box(self) -> Box:
        return self.x, self.x + self.width, self.sill, self.sill + self.height

    def problems_in(self, width: float, height: float) -> Iterator[LaftError]:
        left, right, bottom, top = self.box
        if min(left, width - right, height - top) < NARROWEST - 1e-6 or 0 < bottom < NARROWEST:
            yield LaftError(T("must leave at least {least} of wall around it.", least=Q(NARROWEST, "mm")))


def clashes(boxes: Sequence[tuple[int, Box]]) -> Iterator[LaftError]:
    """`boxes` are the openings in one panel, each with its index."""
    for position, (index, a) in enumerate(boxes):
        for other, b in boxes[:position]:
            if max(a[0] - b[1], b[0] - a[1], a[2] - b[3], b[2] - a[3]) < NARROWEST - 1e-6:
                cause = T("must be at least {least} from opening {n}.", least=Q(NARROWEST, "mm"), n=other + 1)
                yield LaftError(cause, ("openings", index))


def sheets(layers: Sequence[Layer], material: str, area: float) -> tuple[Piece, ...]:
    """So much net area of a layup, by material."""
    return tuple(
        Piece(Sym("{t} × {area}", t=Q(t, "mm"), area=Q(area, "m2", 1)), t * area, name, "clt")
        for name, t in thickness_by_material(layers, material).items()
    )
