"""Members as a plan shows them, with their openings, their drawn loads and their faults."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from engine.building.plan_views.colours import FAILS, band_of
from engine.building.plan_views.outlines import crossings, footprint, middle
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import beside
from engine.drawing.palette import action_ink
from engine.drawing.shapes import Circle, Colour, Ink, Path, Point, Shape
from engine.plan.placements import XY, Placement

Colouring: TypeAlias = Callable[[StoreyView, str], Colour]

# In pixels: joists that lie closer are not drawn, and the half length of a span arrow.
_CLOSEST_JOISTS, _ARROW = 5.0, 24.0
FAULT_RADIUS = 7.5


def by_utilisation(view: StoreyView, name: str) -> Colour:
    return band_of(view.result_of(name)).colour


def storey_below(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    here = {(placement.role, placement.points) for placement in view.shown}
    for placement in view.on_floor(view.floor + 1):
        if (placement.role, placement.points) not in here:
            outline = viewport.pixels(footprint(placement, viewport.scale))
            if viewport.sees(outline):
                yield Path(outline, Ink.FAINT, None if placement.role == "deck" else Ink.FAINT, 1.0, 0.55, closed=True)


def holes_of(view: StoreyView, deck: Placement) -> list[list[XY]]:
    found = map(view.points_of, getattr(view.members[deck.name], "openings", ()))
    return [points for points in found if len(points) > 2]


def decks(
    view: StoreyView, viewport: Viewport, colouring: Colouring = by_utilisation, joists: bool = True
) -> Iterator[Shape]:
    for deck in view.shown:
        if deck.role != "deck" or not viewport.sees(outline := viewport.pixels(deck.points)):
            continue
        colour, holes = colouring(view, deck.name), holes_of(view, deck)
        yield Path(outline, None, colour, opacity=0.19 if colour == FAILS.colour else 0.12)
        spacing = getattr(view.members[deck.name], "spacing", None)
        if joists and spacing and spacing * viewport.scale >= _CLOSEST_JOISTS:
            for joist in _joists(deck, holes, spacing):
                yield Path(viewport.pixels(joist), colour, width=0.4)
        yield Path(outline, colour, width=1.0, closed=True)
        for hole in map(viewport.pixels, holes):
            yield Path(hole, Ink.MUTED, Ink.PAPER)
            if len(hole) == 4:
                yield from (Path([hole[corner], hole[corner + 2]], Ink.MUTED, width=0.5) for corner in (0, 1))


def _joists(deck: Placement, holes: Sequence[Sequence[XY]], spacing: float) -> Iterator[tuple[XY, XY]]:
    dx, dy = (round(part, 12) for part in deck.along)
    across = [y * dx - x * dy for x, y in deck.points]
    width = max(across) - min(across)
    bays = math.ceil(width / spacing - 1e-3)
    for number in range(1, bays):
        offset = min(across) + number * width / bays
        x, y = -dy * offset, dx * offset
        for start, end in crossings([deck.points, *holes], (x, y), (dx, dy)):
            yield (x + dx * start, y + dy * start), (x + dx * end, y + dy * end)


def frame(view: StoreyView, viewport: Viewport, colouring: Colouring = by_utilisation) -> Iterator[Shape]:
    """Walls, beams, braced bays and columns."""
    for one in view.shown:
        if one.role == "deck" or not viewport.sees(outline := viewport.pixels(footprint(one, viewport.scale))):
            continue
        colour, member = colouring(view, one.name), view.members[one.name]
        if one.role == "beam":
            yield Path(outline, None, colour)
        elif one.role == "bay":
            yield Path(outline, Ink.TEXT, Ink.PAPER, 0.6)
            yield from (Path([outline[corner], outline[corner + 2]], colour, width=2.0) for corner in (0, 1))
        elif one.role == "column":
            yield Path(outline, Ink.TEXT, colour)
        else:
            bearing = getattr(member, "load_bearing", True)
            yield Path(outline, Ink.TEXT if bearing else Ink.MUTED, colour, 1.0, 0.7 if bearing else 0.2, not bearing)
            for opening in getattr(member, "openings", ()):
                yield from _wall_opening(one, opening.x, opening.width, viewport)


def _wall_opening(wall: Placement, start: float, width: float, viewport: Viewport) -> Iterator[Shape]:
    (x, y), (dx, dy) = wall.points[0], wall.along
    ends = tuple((x + dx * at, y + dy * at) for at in (start, start + width))
    part = Placement(wall.name, "wall", wall.storey, ends, wall.direction, wall.width, 0.0, wall.z)
    yield Path(viewport.pixels(footprint(part, viewport.scale)), Ink.TEXT, Ink.PAPER)
    yield Path(viewport.pixels(ends), Ink.MUTED, width=0.6)


def span_arrow(centre: Point, deck: Placement, half: float = _ARROW) -> Path:
    """The usual sign for a one-way deck: a line with half a head at each end."""
    (x, y), dx, dy = centre, deck.along[0], -deck.along[1]
    steps = ((7 - half, 4.0), (-half, 0.0), (half, 0.0), (half - 7, -4.0))
    return Path([(x + dx * u - dy * v, y + dy * u + dx * v) for u, v in steps], Ink.TEXT)


def drawn_loads(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    for placement in view.shown:
        for load in getattr(view.members[placement.name], "loads", ()) if placement.role == "deck" else ():
            points, ink = viewport.pixels(view.points_of(load)), action_ink(load.action)
            if len(points) == 1:
                yield from (Circle(points[0], 6, ink, Ink.PAPER, 1.5), Circle(points[0], 2.2, None, ink))
            elif len(points) == 2:
                yield Path(points, ink, width=2.5, dashed=True)
            elif points:
                yield Path(points, ink, ink, opacity=0.2, dashed=True)


def fault_places(view: StoreyView, viewport: Viewport) -> Iterator[tuple[str, list[Point], Point]]:
    """Each fault of this storey with its shape, and where its sign stands."""
    for name, fault in view.faults.items():
        if name in view.members and (fault.where or name in view.placements):
            where = viewport.pixels(fault.where or view.placements[name].points)
            x, y = middle(where)
            yield name, where if fault.where else [], (x + 13, y + 13) if len(where) == 1 else (x, y)


def faults(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    for _, where, sign in fault_places(view, viewport):
        if len(where) == 1:
            yield Circle(where[0], 11, Ink.FAIL, None, 1.5)
        elif where:
            yield Path(where, Ink.FAIL, Ink.FAIL if len(where) > 2 else None, 1.5, 0.22, dashed=True)
        yield Circle(sign, FAULT_RADIUS, Ink.PAPER, Ink.FAIL)
        yield beside(sign, "centre", "!", Ink.PAPER, 11, bold=True)
