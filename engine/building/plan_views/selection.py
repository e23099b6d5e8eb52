"""The selected members, the area that they carry, and their way to the ground."""

from collections.abc import Iterator, Sequence

from engine.building.plan_views.outlines import footprint
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Ink, Path, Shape


def carried_areas(view: StoreyView, viewport: Viewport, names: Sequence[str]) -> Iterator[Shape]:
    yield from ()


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
