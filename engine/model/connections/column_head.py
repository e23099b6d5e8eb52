"""Steel side plates that hold a beam upright on a column."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.connections.base import Connection, EffectiveNumber, Forces
from engine.model.connections.parts import FASTENERS, PATTERN, STEEL, TIMBER, Fastener, Pattern, Plate, Timber
from engine.model.pieces import Piece
from engine.model.records.fields import Spec, record
from engine.text import T

BRACING = T("Bracing")


@record
class ColumnHead(Connection):
    kind = "column_head"
    title = T("Side plates at a column head")
    along_a_joint = False
    needs_a_post = True
    on_a_seat = True

    fastener: Annotated[Fastener, Spec(T("Fastener"), group=FASTENERS)]
    pattern: Annotated[Pattern, Spec(T("Pattern in each member"), help=T("The rows are level."), group=PATTERN)]
    plate: Annotated[Plate, Spec(T("Plate"), group=STEEL)]
    beam: Annotated[Timber, Spec(T("Beam"), group=TIMBER)]
    column: Annotated[Timber, Spec(T("Column"), group=TIMBER)]
    beam_moment: Annotated[
        float, Spec(T("The beam's largest design moment"), "kNm", symbol="M_b,d", low=0, group=BRACING)
    ]
    k_crit: Annotated[
        float,
        Spec(
            T("Lateral buckling factor"),
            symbol="k_crit",
            low=0,
            high=1,
            help=T("Of the beam without this bracing. Zero is on the safe side."),
            group=BRACING,
        ),
    ] = 0.0
    arm: Annotated[
        float | None,
        Spec(
            T("Arm of the bracing force"),
            "mm",
            symbol="h_F",
            low=1,
            help=T("The beam's depth unless set."),
            unset=T("the beam's depth"),
            group=BRACING,
        ),
    ] = None
    out_of_plumb: Annotated[float, Spec(T("Out of plumb"), "mm", symbol="e_0", low=0, group=BRACING)] = 10.0
    effective_number: EffectiveNumber = True

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            fastener=Fastener(type="bolt", d=16.0, f_u=800.0),
            pattern=Pattern(rows=2, per_row=2, a1=80.0, a2=100.0),
            plate=Plate(t=8.0, e1=30.0, e2=30.0),
            beam=Timber(material="GL30c", t=215.0, h=585.0, edge=200.0),
            column=Timber(material="GL30c", t=215.0, h=225.0, end=120.0, angle=90.0),
            beam_moment=100e6,
            k_crit=0.95,
            forces=(Forces(duration="medium", tension=-200e3),),
        )

    def pieces(self) -> tuple[Piece, ...]:
        across = self.pattern.size[1]
        between = (self.beam.edge or ((self.beam.h or across) - across) / 2) + (self.column.end or 0.0)
        grip = max(self.beam.t, self.column.t) + 2 * self.plate.t
        # Nails and screws are driven from both sides, and bolts pass through.
        number = (4 if self.fastener.driven else 2) * len(self.pattern.points)
        return self.fastener.piece(number, grip), self.plate.piece(self.pattern, 2, across + between)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.fastener.type == "dowel":
            yield LaftError(T("dowels cannot hold an outer plate in place."), ("fastener", "type"))
        if self.beam.h is None:
            yield LaftError(T("is missing."), ("beam", "h"))
        if self.column.end is None:
            yield LaftError(T("is missing."), ("column", "end"))
        if self.beam.angle != 0:
            yield LaftError(T("must be 0: the beam's grain runs along the rows."), ("beam", "angle"))
        if self.column.angle != 90:
            yield LaftError(T("must be 90: the column's grain runs across the rows."), ("column", "angle"))
        for name in ("beam", "column", "plate"):
            yield from (problem.under(name) for problem in getattr(self, name).problems_with(self.fastener))
