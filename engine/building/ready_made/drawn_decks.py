"""Floors, roofs and walls that are drawn in the plan get their named loads at once."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.building.ready_made.drawn import BEAMS, COLUMNS
from engine.building.ready_made.loading import Loading, UnderRoof
from engine.design.site.roof_pitch import one_pitch_roofs
from engine.errors import LaftError
from engine.model.basis.sources import BuildUp, SnowLoad, WindLoad
from engine.model.clt_strips.wall import WallLoad
from engine.model.loads import Load
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.fields import record
from engine.plan.edits.bays import span_direction, supports_of
from engine.plan.edits.drawing import Drawn, at, with_drawn
from engine.plan.edits.roofs import Roof, has_upright, is_carried, with_beams_lifted
from engine.plan.edits.storeys import ready_to_draw
from engine.plan.placements import XY
from engine.text import T


def _with(member: PlacedMember, **changes: Any) -> PlacedMember:
    return replace(member, **changes)


def _with_wind(project: Project) -> Project:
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
    return with_drawn(_with_wind(loading.project), floor, [deck])


def with_walls(
    project: Project, floor: int, wall: PlacedMember, runs: Sequence[tuple[XY, XY]], build_up: BuildUp | None
) -> Drawn:
    """The build-up weighs on each wall over its height."""
    loading = Loading(ready_to_draw(project, floor))
    loads = (WallLoad(source=loading.named("build_ups", build_up)),) if build_up else ()
    return with_drawn(_with_wind(loading.project), floor, [_with(at(wall, run, project), loads=loads) for run in runs])


@record
class RoofSnow(UnderRoof):
    """What a roof's tool must ask, since the options do not tell it."""

    title, kind = T("Snow on the roof"), "beam"
    summary = T("The site has no ground snow load yet. It is asked for once, and is found on the Site tab afterwards.")

    shape: str = "flat"

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        return name in ("place", "altitude", "ground_snow") and super().asks(name, answers, project)

    def _roof_wind(self, project: Project, width: float | None) -> tuple[Load, ...]:
        """The plan gives each slope its zones."""
        return ()

    def _roof(self, project: Project, pitch: float) -> SnowLoad:
        for roof in one_pitch_roofs(project):
            if (roof.shape, roof.pitch or 0.0) == (self.shape, pitch):
                return roof
        return SnowLoad(name=str(T("Snow")), shape=self.shape, pitch=pitch or None, guards=bool(pitch))


def with_roof(project: Project, floor: int, deck: PlacedMember, roof: Roof, answers: RoofSnow) -> Drawn:
    """A ridge gets a beam and posts, where the storey has nothing that can carry it."""
    loading = Loading(ready_to_draw(project, floor))
    loads, members = answers.roof_loads(loading), []
    for side, plane in zip(("left", "right"), roof.planes, strict=False):
        require_outline(plane.outline)
        own = tuple(replace(load, zone=side) if load.zone == "left" else load for load in loads)
        placed = at(deck, plane.outline, project)
        members.append(
            _with(placed, direction=plane.direction, level=plane.level, slope=answers.pitch or None, loads=own)
        )
    drawn = with_drawn(_with_wind(loading.project), floor, members)
    project = with_beams_lifted(drawn.project, floor, drawn.names)
    if not roof.ridge or is_carried(project, floor, roof.ridge, roof.ridge_level):
        return Drawn(project, drawn.names)
    ridge = _with(at(BEAMS[0].member(), roof.ridge, project), level=roof.ridge_level)
    posts = [at(COLUMNS[0].member(), [end], project) for end in roof.ridge if not has_upright(project, floor, end)]
    project, names = with_drawn(project, floor, [ridge, *posts])
    return Drawn(project, (*drawn.names, *names))
