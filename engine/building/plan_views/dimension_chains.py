"""Dimensions below and to the right of a printed plan: the whole size, and what does not stand on a grid line."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from engine.building.plan_views.members import holes_of
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.metrics import text_width
from engine.drawing.shapes import Ink, Label, Path, Point

_SIZE = 8.5
# In pixels: from the building to the first chain, and from that to the second.
_OFF, _APART = 54.0, 24.0


def dimension_chains(view: StoreyView, viewport: Viewport) -> Iterator[Path | Label]:
    points = [point for one in view.shown for point in one.points]
    points += [point for one in view.shown if one.role == "deck" for hole in holes_of(view, one) for point in hole]
    low, high = view.extent
    points = [(x, y) for x, y in points if low[0] - 1 <= x <= high[0] + 1 and low[1] - 1 <= y <= high[1] + 1]
    (_, bottom), (right, _) = viewport.pixels(view.extent)
    for axis, lines in enumerate(view.lines if points else ()):
        own, grid = {round(point[axis]) for point in points}, {round(at) for at in lines.values()}
        stations = sorted(own | grid)
        chains = [stations] if own - grid else []
        chains += [[min(own), max(own)]] if len(stations) > 2 else []
        for number, chain in enumerate(chains):
            yield from _chain(chain, viewport, axis, (right if axis else bottom) + _OFF + number * _APART)


def _chain(stations: Sequence[int], viewport: Viewport, axis: int, line: float) -> Iterator[Path | Label]:
    def at(station: float, off: float = 0.0) -> Point:
        x, y = viewport.pixel((station, station))
        return (line + off, y) if axis else (x, line + off)

    if stations[0] == stations[-1]:
        return
    yield Path([at(stations[0]), at(stations[-1])], Ink.MUTED, width=0.7)
    for station in stations:
        x, y = at(station)
        yield Path([at(station, -6), at(station, 3)], Ink.MUTED, width=0.5)
        yield Path([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)], Ink.MUTED)
    # A figure that is wider than its stretch goes to the other side of the line, as near as the one before lets it.
    free = stations[0] - 1e9
    for start, end in pairwise(stations):
        text, centre, off = str(end - start), (start + end) / 2, -3.0
        if (wide := (text_width(text, _SIZE) + 4) / viewport.scale) > end - start:
            centre, off = max(centre, free + wide / 2), _SIZE + 2
            if centre - wide > end:
                continue
            free = centre + wide / 2
        yield Label(at(centre, off), text, Ink.TEXT, _SIZE, "centre", angle=90.0 * axis)
