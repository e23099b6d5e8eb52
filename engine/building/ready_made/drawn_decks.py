"""Floors, roofs and walls that are drawn in the plan get their named loads at once."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from engine.building.ready_made.drawn import PAST_JOISTS, rafter_seats
from engine.building.ready_made.loading import Loading, UnderRoof
from engine.building.ready_made.roof_carriers import with_carriers
from engine.building.ready_made.site_snow import SNOW_QUESTIONS
from engine.design.site.roof_pitch import one_pitch_roofs
from engine.errors import LaftError
from engine.model.basis.site import TERRAINS, Site, SiteWind
from engine.model.basis.sources import BuildUp, SnowLoad, WindLoad
from engine.model.components.walls import WallLoad
from engine.model.loads import Load
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.fields import Spec, record
from engine.plan.edits.bays import span_direction, supports_of
from engine.plan.edits.crawl_space import with_crawl_space
from engine.plan.edits.drawing import Drawn, at, with_drawn
from engine.plan.edits.moving import with_each
from engine.plan.edits.roofs import Roof, with_beams_lifted
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.storeys import ready_to_draw
from engine.plan.placements import XY
from engine.text import T


def _with(member: PlacedMember, **changes: Any) -> PlacedMember:
    return replace(member, **changes)


def with_wind(project: Project) -> Project:
    """On a site with wind, the plan puts the building's wind load on all that is outside."""
    loading = Loading(project)
    if project.site.wind and not project.wind_loads:
        loading.named("wind_loads", WindLoad(name=str(T("Wind"))))
    return loading.project


def require_outline(outline: Sequence[XY]) -> None:
    import shapely

    if len(outline) < 3 or not (shape := shapely.Polygon(outline)).is_valid or shape.area < 1e4:
        raise LaftError(T("An outline must enclose an area, and must not cross itself."))


def with_floor_deck(
    project: Project,
    floor: int,
    deck: PlacedMember,
    outline: Sequence[XY],
    build_up: BuildUp,
    use: str,
    direction: float | None = None,
) -> Drawn:
    """Unless `direction` is given, it spans the short way between the supports under it."""
    require_outline(outline)
    loading = Loading(project)
    direction = span_direction(outline, supports_of(project, floor)) if direction is None else direction
    deck = _with(at(deck, outline, project), direction=direction, loads=loading.floor(build_up, use))
    return with_drawn(with_wind(loading.project), floor, [deck])


def with_ground_floor(
    project: Project,
    floor: int,
    deck: PlacedMember,
    outline: Sequence[XY],
    build_up: BuildUp,
    use: str,
    direction: float,
) -> Drawn:
    """Under the lowest storey. The walls that cross its joists are carried past them, as is usual."""
    project, span = with_crawl_space(project, floor), math.radians(direction)
    crossing = [
        name
        for name, each in storey_placements(project, floor).items()
        if each.role == "wall" and abs(math.sin(each.direction - span)) > 0.5 and getattr(deck, "spacing", None)
    ]
    project = with_each(
        project, crossing, lambda wall: _with(wall, carried_past=getattr(wall, "carried_past", "") or str(PAST_JOISTS))
    )
    return with_floor_deck(project, floor + 1, deck, outline, build_up, use, direction)


def with_walls(
    project: Project, floor: int, wall: PlacedMember, runs: Sequence[tuple[XY, XY]], build_up: BuildUp | None
) -> Drawn:
    """The build-up weighs on each wall over its height."""
    loading = Loading(ready_to_draw(project, floor))
    loads = (WallLoad(source=loading.named("build_ups", build_up)),) if build_up else ()
    return with_drawn(with_wind(loading.project), floor, [_with(at(wall, run, project), loads=loads) for run in runs])


@record
class RoofSnow(UnderRoof):
    """What a roof's tool must ask, since the options do not tell it."""

    title, kind = T("Snow and wind"), "beam"
    summary = T("The site's values are asked for once, and are found on the Site tab afterwards.")
    optional = ("wind_speed",)

    shape: str = "flat"
    wind_speed: Annotated[float | None, Spec(T("Reference wind speed"), "m/s", low=1, high=100)] = None
    terrain: Annotated[str, Spec(T("Terrain category"), choices=TERRAINS)] = "II"

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        if name in ("wind_speed", "terrain"):
            return project.site.wind is None and answers.get("place") is None
        return name in SNOW_QUESTIONS and super().asks(name, answers, project)

    def _site(self, project: Project) -> Site:
        site = super()._site(project)
        return replace(site, wind=SiteWind(v_b0=self.wind_speed, terrain=self.terrain)) if self.wind_speed else site

    def _roof_wind(self, project: Project, width: float | None) -> tuple[Load, ...]:
        """The plan gives each slope its zones."""
        return ()

    def _roof(self, project: Project, pitch: float) -> SnowLoad:
        for roof in one_pitch_roofs(project):
            if (roof.shape, roof.pitch or 0.0) == (self.shape, pitch):
                return roof
        return SnowLoad(name=str(T("Snow")), shape=self.shape, pitch=pitch or None, guards=bool(pitch))


def with_roof(project: Project, floor: int, deck: PlacedMember, roof: Roof, answers: RoofSnow) -> Drawn:
    """With the beams and posts that the storey lacks for carrying it."""
    loading = Loading(ready_to_draw(project, floor))
    loads, members = answers.roof_loads(loading), []
    if getattr(deck, "spacing", None):
        deck = _with(deck, supports=rafter_seats(answers.pitch or 0.0))
    for side, plane in zip(("left", "right"), roof.planes, strict=False):
        require_outline(plane.outline)
        own = tuple(replace(load, zone=side) if load.zone == "left" else load for load in loads)
        placed = at(deck, plane.outline, project)
        members.append(
            _with(placed, direction=plane.direction, level=plane.level, slope=answers.pitch or None, loads=own)
        )
    drawn = with_drawn(with_wind(loading.project), floor, members)
    project = with_beams_lifted(drawn.project, floor, drawn.names)
    project, carriers = with_carriers(project, floor, roof)
    return Drawn(project, (*drawn.names, *carriers))
