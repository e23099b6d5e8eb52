"""Frames, arches and trusses from their templates, with the roof, uneven snow and wind on them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from engine.building.ready_made.loading import Flooring, Loading, ReadyMade, Span, UnderRoof, Use
from engine.design.basis import Basis
from engine.design.site.building_wind import WALL_ZONES
from engine.errors import LaftError
from engine.model.basis.site import TERRAINS, SiteWind
from engine.model.basis.sources import WindLoad
from engine.model.frames import templates
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameLoad
from engine.model.frames.templates import Layout
from engine.model.project import Project
from engine.model.records.fields import Spec, record
from engine.text import Q, T

_Width = Annotated[float, Spec(T("Tributary width"), "m", low=0.1, high=100)]
_GROUP = T("Frames and trusses")
_TRUSS = T(
    "It carries the roof, uneven snow and wind. The purlins hold its top, and bracing must hold the ridge and the "
    "nodes of the bottom chord sideways."
)


@record
class _RoofFrame(UnderRoof):
    kind, group, summary = "frame", _GROUP, _TRUSS
    order: ClassVar[tuple[str, ...]] = ("span", "pitch", "width", "purlins", "bearing")

    span: Span
    width: _Width
    purlins: Annotated[
        float, Spec(T("Purlin spacing"), "m", low=0, high=20, help=T("They hold the top sideways. 0 for a deck."))
    ] = templates.PURLINS
    bearing: Annotated[float, Spec(T("Length of bearing"), "mm", low=10, high=1000)] = 360.0
    eaves: Annotated[float, Spec(T("Height to the eaves"), "m", low=1, high=50, help=T("Above the ground."))] = 4000.0
    length: Annotated[float | None, Spec(T("Length of the building"), "m", low=1, high=1000)] = None
    wind_speed: Annotated[float | None, Spec(T("Reference wind speed"), "m/s", low=1, high=100)] = None
    terrain: Annotated[str | None, Spec(T("Terrain category"), choices=TERRAINS)] = None

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        if name in ("wind_speed", "terrain"):
            return project.site.wind is None
        if name in ("eaves", "length"):
            return len(project.wind_loads) != 1
        return super().asks(name, answers, project)

    @property
    def slope(self) -> float:
        return self.pitch or 0.0

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from _at_least(self.span, 2000.0, "span", "m")
        if self.pitch is not None and not 5 <= self.pitch <= 60:
            yield LaftError(T("must be from {low} to {high}.", low=Q(5, "deg"), high=Q(60, "deg")), ("pitch",))

    def layout(self) -> Layout:
        raise NotImplementedError

    def member(self, name: str, loading: Loading) -> Frame:
        assert self.roofing
        layout = self.layout().on_bearings(self.bearing)
        loading.project = replace(loading.project, site=self._site(loading.project))
        weight = loading.named("build_ups", replace(self.roofing, pitch=0.0, pitch_from=None))
        loads = FrameLoad(source=weight, bars=layout.roof), *self._snow(layout, loading), *self._wind(layout, loading)
        return layout.frame(name, width=self.width, loads=loads)

    def _snow(self, layout: Layout, loading: Loading) -> tuple[FrameLoad, ...]:
        return layout.snow(loading.named("snow_loads", self._roof(loading.project, self.slope)))

    def _wind(self, layout: Layout, loading: Loading) -> tuple[FrameLoad, ...]:
        project = loading.project
        if self.wind_speed and self.terrain:
            # The answers go before the wind that the chosen place brings.
            given: dict[str, Any] = {"v_b0": self.wind_speed, "terrain": self.terrain}
            wind = replace(project.site.wind, **given) if project.site.wind else SiteWind(**given)
            loading.project = replace(project, site=replace(project.site, wind=wind))
        if len(project.wind_loads) == 1:
            name = project.wind_loads[0].name
        else:
            assert self.length
            top = self.eaves + round(templates.rise_of(self.span, self.slope), -1)
            own = WindLoad(name=str(T("Wind")), length=self.length, width=self.span, height=top)
            name = loading.named("wind_loads", replace(own, roof="duopitch", pitch=self.slope) if self.slope else own)
        zones = [zone for zone in Basis.of(loading.project).sources.zones_of(name) if len(zone) == 1]
        roof, walls = (" ".join(zone for zone in zones if (zone in WALL_ZONES) is wall) for wall in (False, True))
        return layout.wind(name, roof, walls)


def _at_least(value: float, low: float, field: str, unit: str) -> Iterator[LaftError]:
    if value < low:
        yield LaftError(T("must be at least {low}, not {value}.", low=Q(low, unit), value=Q(value, unit)), (field,))


def _between(value: float, low: float, high: float, field: str) -> Iterator[LaftError]:
    if not low <= value <= high:
        yield LaftError(T("must be from {low} to {high}.", low=Q(round(low), "m"), high=Q(round(high), "m")), (field,))


@record
class TiedRoof(_RoofFrame):
    title = T("Tied roof")
    summary = T("It carries the roof, uneven snow and wind. The purlins hold the rafters, and bracing the ridge.")

    def layout(self) -> Layout:
        return templates.tied_roof(self.span, self.slope, self.purlins)


@record
class CollarRoof(_RoofFrame):
    title = T("Collar roof")
    summary = T(
        "It carries the roof, uneven snow and wind. The purlins hold the rafters, and bracing the ridge. "
        "A floor or the walls must take its thrust."
    )
    order = ("span", "pitch", "collar", *_RoofFrame.order)

    collar: Annotated[float, Spec(T("Collar height"), "m", low=0.1, high=50, help=T("Above the supports."))]

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        rise = templates.rise_of(self.span, self.slope)
        yield from _between(self.collar, 0.1 * rise, 0.9 * rise, "collar")

    def layout(self) -> Layout:
        return templates.collar_roof(self.span, self.slope, self.collar, self.purlins)


@record
class KingPostTruss(_RoofFrame):
    title = T("King-post truss")

    def layout(self) -> Layout:
        return templates.king_post_truss(self.span, self.slope, self.purlins)


@record
class WTruss(_RoofFrame):
    title = T("W truss")

    def layout(self) -> Layout:
        return templates.w_truss(self.span, self.slope, self.purlins)


@record
class _Unpitched(_RoofFrame):
    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        return name not in ("pitch", "guards") and super().asks(name, answers, project)


@record
class ParallelChordTruss(_Unpitched):
    title = T("Parallel-chord truss")
    summary = T(
        "It carries a flat roof, with snow on all or half of it, and wind. The purlins hold its top, and bracing must "
        "hold the nodes of the bottom chord sideways."
    )
    order = ("span", "depth", "panels", *_RoofFrame.order)

    depth: Annotated[float, Spec(T("Depth"), "m", low=0.2, high=20, help=T("Between centre lines."))]
    panels: Annotated[int, Spec(T("Panels"), low=2, high=templates.MOST_PANELS)] = 6

    def layout(self) -> Layout:
        return templates.parallel_chord_truss(self.span, self.depth, self.panels, self.purlins)

    def _snow(self, layout: Layout, loading: Loading) -> tuple[FrameLoad, ...]:
        """Snow on one half reverses the forces in the middle web bars."""
        source, middle = loading.named("snow_loads", self._roof(loading.project, 0.0)), self.span / 2
        snow = FrameLoad(source=source, bars=layout.roof)
        left, right = replace(snow, case="half right", end=middle), replace(snow, case="half left", start=middle)
        return replace(snow, case="balanced"), left, right


@record
class ThreeHingedFrame(_RoofFrame):
    title = T("Three-hinged frame")
    summary = T(
        "It carries the roof, uneven snow, and wind on roof and walls. The purlins hold the rafters, and bracing must "
        "hold the ridge and both edges of the knees. The foundations must take its thrust."
    )
    order = ("span", "eaves", "pitch", "curved", *_RoofFrame.order)

    curved: Annotated[bool, Spec(T("Curved knees"), help=T("Otherwise they are tapered."))] = False

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        return name == "eaves" or super().asks(name, answers, project)

    def layout(self) -> Layout:
        return templates.three_hinged_frame(self.span, self.eaves, self.slope, self.curved, self.purlins)


@record
class Arch(_Unpitched):
    title = T("Arch")
    summary = T(
        "A three-hinged parabola, held by the purlins and by bracing at its nodes. Its supports must take its thrust. "
        "It has the even and the drifted snow of a cylindrical roof, and the wind of a duopitch roof."
    )
    order = ("span", "rise", *_RoofFrame.order)

    rise: Annotated[float, Spec(T("Rise"), "m", low=0.1, high=50)]

    @property
    def slope(self) -> float:
        return float(round(math.degrees(math.atan(2 * self.rise / self.span))))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from _between(self.rise, 0.05 * self.span, 0.4 * self.span, "rise")

    def layout(self) -> Layout:
        return templates.arch(self.span, self.rise, self.purlins)

    def _snow(self, layout: Layout, loading: Loading) -> tuple[FrameLoad, ...]:
        return (FrameLoad(source=loading.named("snow_loads", self._roof(loading.project, 0.0)), bars=layout.roof),)


@record
class BracedBracket(ReadyMade):
    title, kind, group = T("Braced bracket"), "frame", _GROUP
    summary = T(
        "It carries a floor and its imposed load, but no snow or wind. The floor holds the arm sideways, and the wall "
        "must take the pull and the push."
    )

    reach: Annotated[float, Spec(T("Reach"), "m", low=0.4, high=10)]
    drop: Annotated[float, Spec(T("Height of the brace"), "m", low=0.2, high=10, help=T("Down along the wall."))]
    width: _Width
    flooring: Flooring = None
    use: Use = "A-balcony"

    def member(self, name: str, loading: Loading) -> Frame:
        layout = templates.braced_bracket(self.reach, self.drop, round(0.75 * self.reach, -1))
        loads = tuple(
            FrameLoad(source=each.source, bars=layout.roof) for each in loading.floor(self.flooring, self.use)
        )
        return layout.frame(name, width=self.width, loads=loads)


FRAMES = (TiedRoof, CollarRoof, KingPostTruss, WTruss, ParallelChordTruss, ThreeHingedFrame, Arch, BracedBracket)
