"""Openings and loads that are drawn on a deck or in a stud wall."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.errors import LaftError
from engine.model.components.deck_layout import DeckOpening
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import StudWallOpening
from engine.model.loads import Load
from engine.model.project import Project
from engine.model.validation import fault_of, validate
from engine.plan.edits.drawing import Drawn
from engine.plan.edits.moving import with_each
from engine.plan.edits.points import tied
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.snapping import Guide
from engine.plan.placements import XY, GridLines, Placement
from engine.text import T

# In mm.
_NEAR, _NARROW = 1.0, 1000.0
_LINTEL_DEPTHS = (98.0, 148.0, 198.0, 223.0, 248.0, 298.0)
# A lintel's span over its depth.
_SLENDERNESS = 10.0


def _placements(project: Project, floor: int) -> list[Placement]:
    return list(storey_placements(project, floor).values()) if project.floors else []


def deck_under(project: Project, floor: int, points: Sequence[XY], preferred: Sequence[str] = ()) -> str:
    """The deck that holds all of a point, line or outline. Of several, a preferred one, and else the highest."""
    import shapely

    shape = {1: shapely.MultiPoint, 2: shapely.LineString}.get(len(points), shapely.Polygon)(points)
    decks = [p for p in _placements(project, floor) if p.role == "deck" and len(p.points) > 2 and not p.profile]
    found = [deck for deck in decks if shapely.Polygon(deck.points).buffer(_NEAR, join_style="mitre").covers(shape)]
    if not found:
        raise LaftError(T("Draw it within one deck."))
    return max(found, key=lambda deck: (deck.name in preferred, deck.z_at(points[0]))).name


def with_deck_opening(project: Project, deck: str, outline: Sequence[XY]) -> Drawn:
    place = tuple(tied(point, GridLines.of(project.grid)) for point in outline)
    return _with_row(project, deck, "openings", DeckOpening(place=place))


def with_deck_load(project: Project, deck: str, points: Sequence[XY], action: str, size: float) -> Drawn:
    """A point load, a line load or a patch, by the number of points."""
    place = tuple(tied(point, GridLines.of(project.grid)) for point in points)
    values: dict[str, Any] = {{1: "point", 2: "line"}.get(len(points), "area"): size, "place": place}
    validate(load := Load(action=action, **values))
    return _with_row(project, deck, "loads", load)


def stud_wall_at(project: Project, floor: int, xy: XY, reach: float) -> Placement | None:
    studded = {member.name for member in project.members if isinstance(member, StudWall)}
    walls = [p for p in _placements(project, floor) if p.name in studded]
    away = {p.name: math.dist(xy, Guide(p.points[0], p.points[1]).nearest(xy)) - p.width / 2 for p in walls}
    return min((p for p in walls if away[p.name] <= reach), key=lambda p: away[p.name], default=None)


def with_wall_opening(project: Project, wall: Placement, start: float, end: float, door: bool) -> Drawn:
    """Between two distances from the wall's start. Doors and windows have their heads at one level."""
    start, end = sorted((round(start), round(end)))
    sill, height = (0.0, 2100.0) if door else (900.0, 1200.0)
    opening = StudWallOpening(x=float(max(start, 0)), width=float(end - start), sill=sill, height=height)
    member = next(member for member in project.members if member.name == wall.name)
    assert isinstance(member, StudWall)
    tall = member.height or wall.storey.top - wall.storey.base
    alone = {"length": math.dist(*wall.points), "height": tall}
    bare: dict[str, Any] = {"place": (), "loads": (), "foundation": False, "load_bearing": True, **alone}
    opening = _with_lintel(opening, member, tall)
    # Close to a corner or to another opening, there is room for only one jack stud.
    for jack_studs in (opening.jack_studs, 1):
        opening = replace(opening, jack_studs=jack_studs)
        if not fault_of(framed := replace(member, **bare, openings=(*member.openings, opening))):
            break
    validate(framed)
    return _with_row(project, wall.name, "openings", opening)


def _with_lintel(opening: StudWallOpening, wall: StudWall, height: float) -> StudWallOpening:
    """The usual one for its width, as thick as the wall has room for. Its load may not be drawn yet."""
    room = height - wall.top_plates * wall.b - opening.sill - opening.height
    depths = [depth for depth in _LINTEL_DEPTHS if depth <= room] or _LINTEL_DEPTHS[:1]
    depth = next((depth for depth in depths if depth >= max(opening.width / _SLENDERNESS, 148.0)), depths[-1])
    plies = min(max(int(wall.h // opening.lintel_b), 1), 3)
    return replace(opening, lintel_h=depth, lintel_plies=plies, jack_studs=1 if opening.width <= _NARROW else 2)


def _with_row(project: Project, name: str, field: str, row: object) -> Drawn:
    def added(member: Any) -> Any:
        return replace(member, **{field: (*getattr(member, field), row)})

    return Drawn(with_each(project, [name], added), (name,))
