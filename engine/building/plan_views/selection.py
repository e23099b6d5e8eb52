"""The selected members, the area that they carry, and their way to the ground."""

from collections.abc import Iterator, Sequence

from engine.building.plan_views.carried_area import CarriedArea
from engine.building.plan_views.outlines import footprint
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Ink, Path, Shape


def carried_areas(view: StoreyView, viewport: Viewport, names: Sequence[str]) -> Iterator[Shape]:
    plan, path = view.result.plan, view.result.load_path
    carriers = {one.name for one in view.shown if one.role != "deck"}.intersection(names)
    if not carriers:
        return
    above = path.reaching(carriers)
    area = CarriedArea(plan, carriers, above)
    for deck in view.shown:
        if deck.role == "deck" and deck.name in above:
            for part in area.parts(deck.name):
                yield Path(viewport.pixels(part), None, Ink.ACCENT, opacity=0.19)


def selected(view: StoreyView, viewport: Viewport, names: Sequence[str]) -> Iterator[Shape]:
    """What carries a single member is dashed, on this storey and on those below."""
    path = view.result.load_path
    below = path.reached_by(names) - {*names} if len(names) == 1 and names[0] in path.links else ()
    for one in {
        view.placements[name].points: view.placements[name] for name in below if name in view.placements
    }.values():
        yield Path(viewport.pixels(footprint(one, viewport.scale, 3.0)), Ink.ACCENT, dashed=True, closed=True)
    chosen = set(names)
    for one in view.shown:
        if one.name in chosen:
            outline = viewport.pixels(footprint(one, viewport.scale, 2.5))
            yield Path(outline, Ink.ACCENT, Ink.ACCENT, 2.0, 0.1)
