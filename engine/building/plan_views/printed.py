"""A plan on paper. One that is too crowded for its labels is divided into parts at a larger scale."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Self

import shapely

from engine.building.plan_views.callouts import Callout, Lettering
from engine.building.plan_views.dimension_chains import dimension_chains
from engine.building.plan_views.grid_lines import grid_heads, grid_lines
from engine.building.plan_views.marks import around
from engine.building.plan_views.outlines import middle
from engine.building.plan_views.storey import Layer
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import box_of
from engine.drawing.shapes import Box, Circle, Drawing, Label, Path, Shape
from engine.plan.placements import XY, GridLines
from engine.report import Block, Figure, Paragraph
from engine.text import T, Words

# In pixels: the text area of a page, and the room around the building for the grid and the dimensions.
_WIDTH, _TALLEST, _MARGINS = 694.0, 800.0, Box(70, 68, 84, 86)
# How far labels may reach towards the grid's heads, and a neighbouring part's members past this part's edges.
_LABELS, _BEYOND = 24.0, 12.0
# In pixels to a millimetre. At the usual scale, two plans of a house share a page.
_USUAL_SCALE, _LARGEST_SCALE = 0.036, 0.08
_MOST_PARTS = 12
# The share of labels that may need a leader.
_LEADERS = 0.3


@dataclass(frozen=True, eq=False)
class _Part(StoreyView):
    corners: tuple[XY, XY] = ((0.0, 0.0), (0.0, 0.0))
    callouts: Sequence[Callout] = ()
    largest: float = _LARGEST_SCALE

    @classmethod
    def cut(cls, view: StoreyView, box: Box, callouts: Sequence[Callout]) -> Self:
        x = {name: at for name, at in view.lines.x.items() if box.left - 1 <= at <= box.right + 1}
        y = {name: at for name, at in view.lines.y.items() if box.top - 1 <= at <= box.bottom + 1}
        corners = (box.left, box.top), (box.right, box.bottom)
        lines = view.lines._replace(x=x, y=y)
        return cls(view.result, view.project, view.floor, lines, view.placements, view.faults, (), corners, callouts)

    @property
    def extent(self) -> list[XY]:
        return list(self.corners)

    def points_of(self, part: object) -> list[XY]:
        return StoreyView(self.result, self.project, 0, GridLines.of(self.project.grid), {}, {}).points_of(part)

    def viewport(self, width: float) -> Viewport:
        scale, (low, high) = Viewport.fitted(self.corners, width, _TALLEST, _MARGINS).scale, self.corners
        height = max(high[1] - low[1], 3000.0) * min(scale, self.largest) + _MARGINS.top + _MARGINS.bottom
        spare = max(width - _MARGINS.left - _MARGINS.right - max(high[0] - low[0], 3000.0) * self.largest, 0.0) / 2
        margins = _MARGINS._replace(left=_MARGINS.left + spare, right=_MARGINS.right + spare)
        return Viewport.fitted(self.corners, width, height, margins)

    def lettering(self, viewport: Viewport) -> Lettering:
        box = Box.between(*viewport.pixels(self.corners))
        frame = Box(box.left - _LABELS, box.top - _LABELS, viewport.width, viewport.height)
        chains = dimension_chains(self, viewport)
        taken = [box_of(one) if isinstance(one, Label) else around([*one.points]).grown(2) for one in chains]
        return Lettering(self, viewport, frame, self.callouts, taken)

    def drawing(self, layers: Iterable[Layer], width: float) -> Drawing:
        viewport = self.viewport(width)
        box = Box.between(*viewport.pixels(self.corners)).grown(_BEYOND)
        drawing = Drawing(width, viewport.height, list(grid_lines(self, viewport)))
        drawing.add(*_clipped((shape for layer in layers for shape in layer(self, viewport)), box))
        drawing.add(*self.lettering(viewport).shapes, *grid_heads(self, viewport), *dimension_chains(self, viewport))
        return drawing


def printed_plan(
    view: StoreyView, layers: Sequence[Layer], callouts: Sequence[Callout], caption: Words
) -> Iterator[Block]:
    """Its figures are marked for the sheets, so that the compact dossier keeps them."""
    parts, left_out = _divided(view, callouts)
    for number, part in enumerate(parts, 1):
        title = T("{plan}, part {n} of {count}", plan=caption, n=number, count=len(parts))
        yield Figure(partial(part.drawing, layers), title if len(parts) > 1 else caption, "sketch")
    if left_out:
        words = "; ".join(" ".join(callout.lines) for callout in left_out)
        yield Paragraph(T("There is no room for these labels: {labels}.", labels=words), "note")


def _divided(view: StoreyView, callouts: Sequence[Callout]) -> tuple[list[_Part], list[Callout]]:
    tried = []
    for parts in _divisions(view, callouts):
        letterings = [part.lettering(part.viewport(_WIDTH)) for part in parts]
        left_out = [callout for lettering in letterings for callout in lettering.left_out]
        if not left_out and sum(lettering.leaders for lettering in letterings) <= max(_LEADERS * len(callouts), 4):
            return parts, []
        tried.append((parts, left_out))
    return min(tried, key=lambda attempt: len(attempt[1]))


def _divisions(view: StoreyView, callouts: Sequence[Callout]) -> Iterator[list[_Part]]:
    """At ever larger scales, from one small figure."""
    whole, counts = Box.between(*view.extent), [1, 1]
    yield [replace(_Part.cut(view, whole, callouts), largest=_USUAL_SCALE)]
    while counts[0] * counts[1] <= _MOST_PARTS:
        parts = list(_parts(view, whole, counts, callouts))
        scale = min(part.viewport(_WIDTH).scale for part in parts)
        yield [replace(part, largest=scale) for part in parts]
        wide = whole.width / counts[0] / (_WIDTH - _MARGINS.left - _MARGINS.right)
        tall = whole.height / counts[1] / (_TALLEST - _MARGINS.top - _MARGINS.bottom)
        if max(wide, tall) * _LARGEST_SCALE < 1:
            return
        counts[tall > wide] += 1


def _parts(view: StoreyView, whole: Box, counts: Sequence[int], callouts: Sequence[Callout]) -> Iterator[_Part]:
    """In reading order. A member is labelled in the part that has its middle."""
    xs = _cuts(whole.left, whole.right, counts[0], view.lines.x.values())
    ys = _cuts(whole.top, whole.bottom, counts[1], view.lines.y.values())
    left = list(callouts)
    for row, column in product(reversed(range(counts[1])), range(counts[0])):
        box = Box(xs[column], ys[row], xs[column + 1], ys[row + 1])
        own = [callout for callout in left if box.grown(1.0).contains(middle(callout.at.points))]
        left = [callout for callout in left if not box.grown(1.0).contains(middle(callout.at.points))]
        if own or counts[0] * counts[1] == 1:
            yield _Part.cut(view, box, own)


def _cuts(low: float, high: float, count: int, lines: Iterable[float]) -> list[float]:
    """At a grid line, where one is near."""
    step, lines = (high - low) / count, list(lines)
    even = [low + step * number for number in range(1, count)]
    nearest = [min(lines, key=lambda line: abs(line - at), default=at) for at in even]
    return [low, *(line if abs(line - at) < 0.3 * step else at for line, at in zip(nearest, even, strict=True)), high]


def _clipped(shapes: Iterable[Shape], box: Box) -> Iterator[Shape]:
    """Paper has no edge of its own to cut a drawing off."""
    window, loose = shapely.box(*box), box.grown(_BEYOND)
    for shape in shapes:
        if not isinstance(shape, Path):
            if loose.contains(shape.centre if isinstance(shape, Circle) else shape.at):
                yield shape
        elif all(loose.contains((x, y)) for x, y in shape.points):
            yield shape
        elif len(points := list(shape.points)) > 1:
            if shape.fill and len(points) > 2:
                areas = shapely.get_parts(shapely.make_valid(shapely.Polygon(points)).intersection(window))
                yield from (shape._replace(points=a.exterior.coords[:], stroke=None) for a in areas if a.area)
            line = shapely.LineString(points + points[: bool(shape.fill or shape.closed)])
            for piece in shapely.get_parts(line.intersection(window)) if shape.stroke else ():
                if piece.length:
                    yield shape._replace(points=piece.coords[:], fill=None, closed=False)
