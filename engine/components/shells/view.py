"""A shell model in parallel projection, sorted from back to front. The window and the dossier paint the same."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.components.shells.colours import LEGEND_HEIGHT, ColourMap
from engine.components.shells.detail import Display, ShellDetail
from engine.drawing.camera import Camera
from engine.drawing.shapes import Circle, Colour, Drawing, Ink, Label, Path, Shape
from engine.report import Figure
from engine.text import Q, Sym, Words, format_utilisation

# The largest displacement is drawn as this share of the model's size.
_MAGNIFIED = 0.07
_MARGIN = 12.0
_EDGE, _MESH, _BAR = "#3b4149", "#9a8a6c", "#7a5a28"
_RING = ((Ink.PAPER, 5.0), (Ink.FAIL, 2.5))
_SHADES = ["#c9ac7a", "#d4b888", "#dfc597", "#e9d2a6", "#f2dfb8"]


def facing(detail: ShellDetail) -> Camera:
    """A first view that suits the model's proportions. Cut open, it is without the walls that face the viewer."""
    _, depth, height = np.ptp(detail.model.structure.points, axis=0)
    return Camera(20.0, 40.0) if not height else Camera(15.0, 10.0) if not depth else Camera()


@dataclass(frozen=True, eq=False)
class Projection:
    """The shapes run from back to front. `quads` (element, 4, 2) are those of `elements`, in the same order."""

    detail: ShellDetail
    display: Display
    shapes: list[Shape]
    elements: Ints
    quads: Floats

    def element_at(self, x: float, y: float) -> int | None:
        """The position in `elements` of the foremost one under this point."""
        sides, arms = np.roll(self.quads, -1, axis=1) - self.quads, np.array([x, y]) - self.quads
        turns = sides[..., 0] * arms[..., 1] - sides[..., 1] * arms[..., 0]
        inside = np.flatnonzero((turns > 0).all(axis=1) | (turns < 0).all(axis=1))
        return int(inside[-1]) if len(inside) else None

    def marker(self, element: int | None) -> list[Shape]:
        """A ring round an element, also where others hide it."""
        found = self.quads[self.elements == element]
        return [Circle(tuple(quad.mean(axis=0)), 11.0, ink, None, width) for quad in found for ink, width in _RING]

    def read_out(self, position: int) -> Words:
        element, display = int(self.elements[position]), self.display
        place = self.detail.model.place(element)
        if display.values is None:
            return place
        value = float(display.values[element])
        shown = format_utilisation(value) if display.is_utilisation else Q(round(value, 4), display.unit)
        return Sym("{place}: {value}", place=place, value=shown)


def project(
    detail: ShellDetail, display: Display, camera: Camera, box: tuple[float, float, float, float], filled: bool = True
) -> Projection:
    """Into `box`, which is left, top, width and height. Unless `filled`, only the panels' edges are drawn."""
    structure, axes = detail.model.structure, camera.axes
    seen = _on_screen(structure.points, display.motion, camera, box)
    flat, depth = seen[:, :2], seen[:, 2]
    hidden = (structure.axes[:, 0, 2] != 0) & (structure.axes[:, 2] @ axes[2] < 0) & camera.cut_open
    quads = flat[structure.quads]
    off_screen = ((quads.max(axis=1) < box[:2]) | (quads.min(axis=1) > np.add(box[:2], box[2:]))).any(axis=1)
    depths = depth[structure.quads].mean(axis=1)
    shown = np.flatnonzero(~hidden & ~off_screen)
    shown = shown[np.argsort(depths[shown], kind="stable")]

    colours, shapes, ranks = ColourMap.of(display), [], []
    if filled:
        if colours and display.values is not None:
            fills = colours.colours(display.values[shown])
        else:
            light = np.abs(structure.axes[shown, 2] @ (0.8 * axes[2] - 0.45 * axes[0] - 0.4 * axes[1]))
            fills = [_SHADES[shade] for shade in np.minimum(light * len(_SHADES), len(_SHADES) - 1).astype(int)]
        # A stroke in the fill's own colour closes the hairlines between smoothed polygons.
        shapes += [Path(q, fill if colours else _MESH, fill, 0.4) for q, fill in zip(quads[shown], fills, strict=True)]
        ranks.append(depths[shown])
    edges, owners = detail.outlines
    kept = np.isin(owners, shown)
    shapes += [Path(edge, _EDGE if filled else Ink.TEXT, width=0.8) for edge in flat[edges[kept]]]
    ranks.append(np.maximum(depth[edges[kept]].max(axis=1), depths[owners[kept]]) + 1e-6)
    inks: Sequence[Colour] = [_BAR] * len(structure.bars)
    if colours and display.bar_values is not None:
        inks = colours.colours(display.bar_values)
    for bar, ink in zip(structure.bars, inks, strict=True):
        # In short pieces, so that each sorts among the elements near it.
        steps = np.linspace(0, len(bar.nodes) - 1, 4 * len(bar.nodes) - 3)
        line = np.column_stack([np.interp(steps, range(len(bar.nodes)), column) for column in seen[bar.nodes].T])
        for index in range(len(line) - 1):
            shapes += [
                Path(line[index : index + 2, :2], _EDGE, width=3.0),
                Path(line[index : index + 2, :2], ink, width=2.0),
            ]
        ranks.append(np.repeat((line[:-1, 2] + line[1:, 2]) / 2, 2))
    order = np.argsort(np.concatenate(ranks), kind="stable").tolist()
    return Projection(
        detail, display, [*(shapes[index] for index in order), *_supports(detail, flat)], shown, quads[shown]
    )


def _supports(detail: ShellDetail, flat: Floats) -> Iterator[Shape]:
    for number, nodes in enumerate(detail.supports, 1):
        points = flat[nodes[nodes >= 0]]
        x, y = points.mean(axis=0)
        yield Path(points, _EDGE, width=3.5)
        yield Circle((x, y), 7.5, _EDGE, Ink.PAPER)
        yield Label((x, y + 3.5), str(number), Ink.TEXT, 9.5, "centre")


def _on_screen(points: Floats, motion: Floats | None, camera: Camera, box: tuple[float, float, float, float]) -> Floats:
    """The scale fits every azimuth, so that the model keeps its size while it is turned."""
    low, high = points.min(axis=0), points.max(axis=0)
    centred = points - (low + high) / 2
    across, height = 2 * np.hypot(centred[:, 0], centred[:, 1]).max(), high[2] - low[2]
    reach = 0.0
    if motion is not None and (largest := np.linalg.norm(motion, axis=1).max()) > 0:
        centred = centred + motion * (_MAGNIFIED * (high - low).max() / largest)
        reach = _MAGNIFIED * (high - low).max()
    elevation = math.radians(camera.elevation)
    tall = max(height, 2 * reach) * abs(math.cos(elevation)) + across * abs(math.sin(elevation))
    left, top, width, room = box
    scale = camera.zoom * min(
        (width - 2 * _MARGIN) / (across + reach * bool(height)), (room - 2 * _MARGIN) / max(tall, 0.3 * across)
    )
    seen: Floats = centred @ camera.axes.T * max(scale, 1e-9)
    seen[:, :2] += left + width / 2 + camera.pan[0], top + room / 2 + camera.pan[1]
    return seen


def legend(display: Display, centre: float, top: float, width: float) -> list[Shape]:
    if colours := ColourMap.of(display):
        return colours.legend(display, centre, top, width)
    return [Label((centre, top + 12), display.title, Ink.TEXT, 11, "centre")]


def views(detail: ShellDetail, displays: Sequence[Display], caption: Words, cut_open: bool = False) -> list[Figure]:
    """As many side by side as the model's proportions allow. With `cut_open`, the first is shown from the inside."""
    x, y, z = np.ptp(detail.model.structure.points, axis=0)
    slenderness = z / max(x, y)
    in_a_row = 4 if slenderness > 2.5 else 3 if slenderness > 1.2 else 2
    rows = [displays[start : start + in_a_row] for start in range(0, len(displays), in_a_row)]
    aspect = min(max(slenderness, 0.62), 2.3)
    return [
        Figure(
            partial(_row, detail, row, in_a_row, aspect, cut_open and row is rows[0]),
            caption if row is rows[0] else None,
        )
        for row in rows
    ]


def _row(
    detail: ShellDetail, displays: Sequence[Display], places: int, aspect: float, cut_open: bool, width: float
) -> Drawing:
    each = width / places
    drawing = Drawing(width, aspect * each + LEGEND_HEIGHT)
    for index, display in enumerate(displays):
        left = (index + (places - len(displays)) / 2) * each
        camera = facing(detail)._replace(cut_open=(cut_open and index == 0) or detail.moves_only_posts(display))
        drawing.add(*project(detail, display, camera, (left, 0, each, aspect * each)).shapes)
        drawing.add(*legend(display, left + each / 2, aspect * each, min(0.66 * each, 200)))
    return drawing
