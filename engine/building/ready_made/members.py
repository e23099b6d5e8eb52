"""The ready-made members. A new one is a class here, listed in `READY_MADE`."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

from engine.building.ready_made.floor_joists import FloorJoists
from engine.building.ready_made.frames import FRAMES
from engine.building.ready_made.loading import Bearing, Flooring, Loading, ReadyMade, Span, UnderRoof, Use
from engine.building.ready_made.purlins import Purlins
from engine.building.ready_made.rafters import Rafters
from engine.building.ready_made.shaped_beams import (
    CurvedBeam,
    DoubleTaperedBeam,
    PitchedCamberedBeam,
    SingleTaperedBeam,
)
from engine.building.ready_made.steel import SteelFloorBeam
from engine.building.ready_made.stud_wall import BearingWall
from engine.errors import LaftError
from engine.model.basis.sources import BuildUp
from engine.model.clt_strips.slab import Slab
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import PERMANENT, Load
from engine.model.project import Project
from engine.model.records.fields import Spec, fields_of, record
from engine.text import T, Text


def _width(label: Text, help: Text) -> Spec:
    return Spec(label, "m", low=0.01, high=100, help=help)


def _beam(name: str, span: float, bearing: float, width: float | None, loads: tuple[Load, ...]) -> Beam:
    supports = (Support(bearing=bearing), Support(bearing=bearing))
    return replace(Beam.starter(name), spans=(span,), width=width, supports=supports, loads=loads)


@record
class RidgeBeam(UnderRoof):
    title, kind = T("Ridge beam"), "beam"
    summary = T("It carries the roof and its snow. It gets wind only if the project has one wind load.")
    order = ("span", "width")

    span: Span
    width: Annotated[float, _width(T("Tributary width"), T("In plan: half of the rafters' span on each side, summed."))]
    bearing: Bearing = 140.0

    def member(self, name: str, loading: Loading) -> Beam:
        return _beam(name, self.span, self.bearing, self.width, self.roof_loads(loading))


@record
class FloorBeam(ReadyMade):
    title, kind = T("Floor beam"), "beam"
    summary = T("It carries the floor and its imposed load. Add any partitions afterwards.")

    span: Span
    width: Annotated[float, _width(T("Tributary width"), T("Half of the joists' span on each side, summed."))]
    flooring: Flooring = None
    use: Use = "A"
    bearing: Bearing = 140.0

    def member(self, name: str, loading: Loading) -> Beam:
        return _beam(name, self.span, self.bearing, self.width, loading.floor(self.flooring, self.use))


@record
class Lintel(UnderRoof):
    title, kind = T("Lintel"), "beam"
    summary = T("It carries the wall, floor and roof that you enter. Leave the others empty.")
    order = ("span", "wall", "floor_width", "flooring", "use", "roof_width")
    optional = ("wall", "floor_width", "roof_width")

    span: Span
    wall: Annotated[float | None, Spec(T("Weight of the wall above"), "kN/m", low=0.001, high=1000)] = None
    floor_width: Annotated[float | None, _width(T("Width of floor"), T("Half of the joists' span."))] = None
    flooring: Flooring = None
    use: Use = "A"
    roof_width: Annotated[float | None, _width(T("Width of roof"), T("In plan, with the eaves."))] = None
    bearing: Bearing = 90.0

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        if name in fields_of(UnderRoof):
            return bool(answers.get("roof_width")) and super().asks(name, answers, project)
        return name not in ("flooring", "use") or bool(answers.get("floor_width"))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if not (self.wall or self.floor_width or self.roof_width):
            yield LaftError(T("Enter a wall, a floor or a roof for it to carry."))

    def member(self, name: str, loading: Loading) -> Beam:
        loads = (
            *([Load(action=PERMANENT, line=self.wall)] if self.wall else ()),
            *(loading.floor(self.flooring, self.use, self.floor_width) if self.floor_width else ()),
            *(self.roof_loads(loading, self.roof_width) if self.roof_width else ()),
        )
        return _beam(name, self.span, self.bearing, None, loads)


@record
class Post(ReadyMade):
    title, kind = T("Post"), "column"
    summary = T("It has no loads of its own. It gets them from the members that you rest on it.")

    length: Annotated[float, Spec(T("Length"), "m", low=0.1, high=50)]

    def member(self, name: str, loading: Loading) -> Column:
        return replace(Column.starter(name), length=self.length)


@record
class CltFloor(ReadyMade):
    title, kind = T("CLT floor"), "slab"
    summary = T("It carries the floor and its imposed load. Add any partitions afterwards.")

    span: Span
    flooring: Annotated[BuildUp | None, Spec(T("Floor build-up"), refers="on_slab")] = None
    use: Use = "A"
    bearing: Bearing = 100.0

    def member(self, name: str, loading: Loading) -> Slab:
        supports = (Support(bearing=self.bearing), Support(bearing=self.bearing))
        loads = loading.floor(self.flooring, self.use)
        return replace(Slab.starter(name), spans=(self.span,), supports=supports, loads=loads)


READY_MADE: tuple[type[ReadyMade], ...] = (
    Rafters,
    Purlins,
    RidgeBeam,
    SingleTaperedBeam,
    DoubleTaperedBeam,
    CurvedBeam,
    PitchedCamberedBeam,
    *FRAMES,
    FloorJoists,
    FloorBeam,
    SteelFloorBeam,
    Lintel,
    Post,
    BearingWall,
    CltFloor,
)
