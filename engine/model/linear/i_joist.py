"""A row of I-joists, which are designed from their maker's declared values."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.components.rectangular import Depth
from engine.model.components.spanning import SpanningMember, Support
from engine.model.components.vibration import USUAL, Vibration
from engine.model.loads import PERMANENT, Face, Load
from engine.model.member import DESIGN, LOADS, SECTION, SERVICEABILITY, Seat
from engine.model.pieces import Piece, prism
from engine.model.records.fields import Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import T

# For quantities, which know no product.
_FLANGE, _WEB = 47.0, 10.0


@record
class IJoist(SpanningMember):
    kind = "i_joist"
    title = T("I-joists")

    material: Annotated[str, Spec(T("Flanges"), refers="material", group=SECTION)] = "C30"
    series: Annotated[
        str,
        Spec(T("Series"), refers="i-joist", help=T("With the two sizes, it names the product."), group=SECTION),
    ]
    b: Annotated[float, Spec(T("Flange width"), "mm", symbol="b", low=10, high=5000, group=SECTION)]
    h: Depth
    spacing: Annotated[float, Spec(T("Spacing in a row"), "m", symbol="s", low=0.1, high=20, group=LOADS)]
    top_held_every: Annotated[
        float | None,
        Spec(
            T("Top flange held every"),
            "mm",
            low=10,
            high=20_000,
            help=T("By the deck's fasteners or by battens. Unless set, only the supports hold it."),
            group=DESIGN,
        ),
    ] = None
    bottom_held_every: Annotated[
        float | None,
        Spec(
            T("Bottom flange held every"),
            "mm",
            low=10,
            high=20_000,
            help=T("By a ceiling or by battens. Unless set, only the supports hold it."),
            group=DESIGN,
        ),
    ] = None
    vibration: Annotated[
        Vibration, Spec(T("Floor vibration"), unset=T("comfort, if it is a floor"), group=SERVICEABILITY)
    ] = USUAL
    sizing: SizingLimits = FREE

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            series="Masonite",
            b=47.0,
            h=300.0,
            spacing=600.0,
            spans=(3600.0,),
            top_held_every=300.0,
            supports=(Support(bearing=90.0),) * 2,
            loads=(Load(action=PERMANENT, area=0.6e-3), Load(action="imposed-A", area=2e-3)),
            vibration=Vibration(deck="particleboard-22"),
        )

    @property
    def gives_line_load(self) -> bool:
        return True

    @property
    def row_length(self) -> float | None:
        """Of a row with a count. Without a position it reaches from its first member to its last."""
        if self.count == 1:
            return None
        return self.spacing * (self.count - all(support.at is None for support in self.all_supports))

    def applies(self, name: str) -> bool:
        return (name != "shear_deformation" or not self.shear_deformation) and super().applies(name)

    def loaded_face(self) -> Face:
        return self.face_of_width(self.spacing)

    def seat(self) -> Seat:
        return Seat(along=self.b, across=None)

    def pieces(self) -> tuple[Piece, ...]:
        caveat = T("The volume is that of flanges 47 mm deep and a 10 mm web, all counted as the flanges' timber.")
        flanges = min(self.h, 2 * _FLANGE)
        area = self.b * flanges + _WEB * (self.h - flanges)
        return tuple(
            prism(self.b, self.h, length, number=number, material=self.material, caveat=caveat)._replace(
                volume=area * length * number
            )
            for length, number in self.bar_lengths(self.spacing).items()
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if not self.shear_deformation:
            yield LaftError(T("always counts in an I-joist."), ("shear_deformation",))
        if getattr(self, "slope", None):
            yield LaftError(T("the declared values hold for a level I-joist only."), ("slope",))
        if self.spacing < self.b:
            yield LaftError(T("must be at least the member's width."), ("spacing",))
        for index, support in enumerate(self.supports):
            for name in (name for name in ("screws", "fixed") if getattr(support, name)):
                yield LaftError(T("does not apply to an I-joist."), ("supports", index, name))
