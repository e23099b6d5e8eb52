"""One CLT wall panel with its openings, analysed with shell elements."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, Self

from engine.errors import LaftError
from engine.model.components.layup import Separating, crosswise
from engine.model.components.upright import CarriedPast, ContactLength, Racking, StandsOn
from engine.model.length_changes import Stretch, loads_in_step, of_length
from engine.model.loads import AreaLoad, Face, Load
from engine.model.member import GEOMETRY, LOADS, SERVICEABILITY, Rest, Seat
from engine.model.meshed.base import MeshedMember, WallOpening, clashes, sheets
from engine.model.pieces import Piece
from engine.model.records.fields import Spec, record
from engine.text import Q, T


@record
class WallPanelLoad(Load):
    """Line loads, point loads and moments act on the top edge, as on a beam."""

    area: Annotated[float | None, Spec(T("Area load"), "kN/m2", help=T("Acts sideways, on the whole face."))] = None
    racking: Racking = None
    contact: ContactLength = None

    @property
    def size_fields(self) -> tuple[str, ...]:
        return (*super().size_fields, "racking")

    @property
    def _belonging(self) -> dict[str, bool]:
        along = self.line is not None or self.source is not None
        return {**super()._belonging, "contact": self.point is not None, "start": along, "end": along}

    def _sized(self, area: AreaLoad, face: Face) -> tuple[dict[str, Any], Q]:
        if area.sideways:
            if area.extent or area.size_at_end is not None or (self.start, self.end, self.width) != (None,) * 3:
                raise LaftError(T("a sideways load must cover the whole face evenly."), ("source",))
            return {"area": area.size}, Q(face.length * (face.width or 0.0), "m2")
        if self.width is None:
            raise LaftError(T("a load on plan needs the width of floor or roof that the wall carries."), ("width",))
        return super()._sized(area, face)


@record
class WallPanel(MeshedMember):
    kind = "wall_panel"
    upright = True
    title = T("CLT wall with openings")
    gives_line_load = True

    length: Annotated[float, Spec(T("Length"), "m", low=0.2, high=100, group=GEOMETRY)]
    height: Annotated[float, Spec(T("Height"), "m", low=0.2, high=50, group=GEOMETRY)]
    openings: Annotated[tuple[WallOpening, ...], Spec(T("Openings"), most=50, group=GEOMETRY)] = ()
    on: StandsOn = None
    at: Annotated[
        float | None, Spec(T("At"), "m", low=0, help=T("Where the wall starts on the member below."), group=GEOMETRY)
    ] = None
    carried_past: CarriedPast = ""
    loads: Annotated[tuple[WallPanelLoad, ...], Spec(T("Loads"), most=200, group=LOADS)] = ()
    lintel_limit: Annotated[
        float, Spec(T("Lintel's final deflection, span over"), low=10, high=10000, group=SERVICEABILITY)
    ] = 300.0
    separating: Separating = False

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            material="C24",
            layers=crosswise(30, 40, 30),
            length=6000.0,
            height=2800.0,
            openings=(
                WallOpening(x=800.0, width=1000.0, height=2100.0),
                WallOpening(x=3000.0, width=1800.0, height=1200.0, sill=900.0),
            ),
            loads=(WallPanelLoad(action="permanent", line=12.0), WallPanelLoad(action="imposed-A", line=8.0)),
        )

    def pieces(self) -> tuple[Piece, ...]:
        area = self.length * self.height - sum(opening.width * opening.height for opening in self.openings)
        return sheets(self.layers, self.material, area)

    def rests(self) -> tuple[Rest, ...]:
        return (Rest(self.on, self.at, ()),)

    def seat(self) -> Seat:
        return Seat(along=self.thickness or None, across=None)

    def stretch(self, before: Self) -> Stretch | None:
        return of_length(before.length, self.length)

    def adjusted(self, before: Self) -> Self:
        return replace(self, loads=loads_in_step(self.loads, before.loads, self.stretch(before), self.landing()))

    def landing(self) -> float:
        return self.length / 2

    def loaded_face(self) -> Face:
        return Face(self.height, self.length, self.length, upright=True)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
        for index, opening in enumerate(self.openings):
            yield from (problem.under("openings", index) for problem in opening.problems_in(self.length, self.height))
        yield from clashes([(index, opening.box) for index, opening in enumerate(self.openings)])
        for index, load in enumerate(self.loads):
            yield from (problem.under("loads", index) for problem in load.problems_on(self.length))
