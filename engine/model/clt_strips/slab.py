"""A one-way floor or roof of cross-laminated timber."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.components.layup import STRIP, LayeredMember, crosswise
from engine.model.components.slope import Slope
from engine.model.components.spanning import SpanningMember, Support
from engine.model.components.vibration import USUAL, Vibration
from engine.model.loads import PERMANENT, Face, Load
from engine.model.member import GEOMETRY, SERVICEABILITY, Seat
from engine.model.pieces import Piece
from engine.model.records.fields import Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import T


@record
class Slab(LayeredMember, SpanningMember):
    """Its line loads, point loads and moments are those on a strip 1 m wide."""

    kind = "slab"
    title = T("CLT slab")
    gives_line_load = True

    width: Annotated[
        float | None,
        Spec(
            T("Width in plan"),
            "m",
            low=0.1,
            high=200,
            help=T("Across the span, for quantities and vibration. The calculation is for a 1 m strip."),
            group=GEOMETRY,
        ),
    ] = None
    slope: Slope = None
    vibration: Annotated[
        Vibration, Spec(T("Floor vibration"), unset=T("class I, if it carries imposed load"), group=SERVICEABILITY)
    ] = USUAL
    sizing: SizingLimits = FREE

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            material="C24",
            layers=crosswise(40, 30, 40, 30, 40),
            spans=(4500.0,),
            supports=(Support(bearing=100.0),) * 2,
            loads=(Load(action=PERMANENT, area=1e-3), Load(action="imposed-A", area=2e-3)),
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.vibration.sheathed:
            yield LaftError(T("a deck or ceiling counts on joists only."), ("vibration",))
        for index, support in enumerate(self.supports):
            if support.birdsmouth:
                yield LaftError(T("a slab cannot have a birdsmouth."), ("supports", index, "birdsmouth"))

    def seat(self) -> Seat:
        return Seat(None, None)

    def pieces(self) -> tuple[Piece, ...]:
        if self.layout:
            # The length is the mean, so that the volume is that of the outline less its openings.
            width = self.layout.width
            return self.panels((self.layout.area / width + self.beyond_outline) / self.cosine, width)
        return self.panels(self.true_length, self.width)

    @property
    def strip_width(self) -> float:
        return STRIP

    def loaded_face(self) -> Face:
        return self.face_of_width(STRIP)._replace(strip=True)

    @property
    def is_floor(self) -> bool:
        """Category H is for roofs that are walked on only for upkeep."""
        return any(load.action.startswith("imposed") and load.action != "imposed-H" for load in self.loads)
