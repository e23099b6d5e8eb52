"""The plan of one storey as a drawing, layer upon layer."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from engine.building.checking import ProjectResult
from engine.building.plan_views.free_motions import free_motions
from engine.building.plan_views.grid_lines import grid_heads, grid_lines
from engine.building.plan_views.marks import marks
from engine.building.plan_views.members import decks, drawn_loads, faults, frame, storey_below
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import MARGINS, Viewport
from engine.drawing.shapes import Drawing, Shape

Layer: TypeAlias = Callable[[StoreyView, Viewport], Iterable[Shape]]

LAYERS: tuple[Layer, ...] = (
    grid_lines,
    storey_below,
    decks,
    drawn_loads,
    frame,
    marks,
    faults,
    free_motions,
    grid_heads,
)


def page_viewport(view: StoreyView, width: float, tallest: float) -> Viewport:
    """No taller than the building needs at this width."""
    viewport = Viewport.fitted(view.extent, width, tallest)
    depth = (view.extent[1][1] - view.extent[0][1]) * viewport.scale if view.extent else tallest
    return Viewport.fitted(view.extent, width, min(tallest, max(depth, 120.0) + MARGINS.top + MARGINS.bottom))


def storey_drawing(
    result: ProjectResult, floor: int, width: float, tallest: float, layers: Iterable[Layer] = LAYERS
) -> Drawing:
    view = StoreyView.of(result, floor)
    viewport = page_viewport(view, width, tallest)
    return Drawing(width, viewport.height, [shape for layer in layers for shape in layer(view, viewport)])
