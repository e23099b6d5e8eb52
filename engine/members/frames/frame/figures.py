"""Drawings of a plane frame: its bars and supports, its loads, its forces and its deflected shape."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.drawing import symbols
from engine.drawing.labels import box_of
from engine.drawing.palette import action_ink, utilisation_ink
from engine.drawing.shapes import Box, Circle, Colour, Drawing, Ink, Label, Path, Point, Shape, rectangle
from engine.members.frames.frame.detail import FrameDetail
from engine.members.frames.frame.loads import Placed
from engine.members.frames.frame.model import FrameModel
from engine.model.frames.frame import Frame
from engine.text import Q, Sym, T, Words

DIAGRAMS = {
    "N": (T("Axial force"), "kN", Ink.AXIAL),
    "M": (T("Moment"), "kNm", Ink.MOMENT),
    "V": (T("Shear force"), "kN", Ink.SHEAR),
}
PANELS = {name: (title, ink) for name, (title, _, ink) in DIAGRAMS.items()} | {
    "w": (T("Final deflection"), Ink.DEFLECTION),
    "mode": (T("Buckling mode"), Ink.DEFLECTION),
}
USUAL = (*DIAGRAMS, "w")
# In pixels: the height of a diagram's peak, and of one row of line loads.
_PEAK, _ROW = 24.0, 14.0
# The width of diagram for each label on it.
_LABELLED = 70.0
_SHARES = np.linspace(0.0, 1.0, 25)


class View(NamedTuple):
    """From the frame's millimetres to pixels."""

    scale: float
    left: float
    bottom: float

    @classmethod
    def fitting(cls, frame: Frame, box: Box) -> "View":
        x0, y0, x1, y1 = bounds(frame)
        scale = max(min(box.width / max(x1 - x0, 1.0), box.height / max(y1 - y0, 1.0)), 1e-6)
        return cls(scale, box.centre[0] - scale * (x0 + x1) / 2, box.centre[1] + scale * (y0 + y1) / 2)

    def points(self, x: Floats, y: Floats) -> Floats:
        return np.column_stack([self.left + self.scale * x.ravel(), self.bottom - self.scale * y.ravel()])

    def point(self, x: float, y: float) -> Point:
        return self.left + self.scale * x, self.bottom - self.scale * y


def bounds(frame: Frame) -> tuple[float, float, float, float]:
    points = [(node.x, node.y) for node in frame.nodes]
    points += [each for line in frame.centre_lines if line.rise for each in zip(*line.at(_SHARES)[:2], strict=True)]
    x, y = zip(*points, strict=True)
    return min(x), min(y), max(x), max(y)


def figure_box(frame: Frame, width: float, margin: float, tallest: float) -> tuple[Drawing, View]:
    """An empty drawing as tall as the frame needs at this width."""
    x0, y0, x1, y1 = bounds(frame)
    height = min(tallest, (width - 2 * margin) * (y1 - y0) / max(x1 - x0, 1.0)) + 1.0
    return Drawing(width, height + 2 * margin), View.fitting(
        frame, Box(margin, margin, width - margin, margin + height)
    )


class Captions:
    """Labels that leave out whatever would cover an earlier one, and that step aside for a `title`."""

    def __init__(self, title: Label | None = None) -> None:
        self._title = box_of(title).grown(6) if title else None
        self.shapes: list[Shape] = []
        self._boxes: list[Box] = []

    def add(self, at: Point, away: Point, words: Words, ink: Colour, size: float = 10.0, bold: bool = False) -> bool:
        """Whether there was room."""
        box = box_of(label := Label(at, words, ink, size, "centre", bold))
        reach = 2 + abs(away[0]) * box.width / 2 + abs(away[1]) * size / 2
        dx, dy = away[0] * reach, away[1] * reach + 0.35 * size
        if self._title and box.top + dy < self._title.bottom:
            dx = max(dx, self._title.right + 6 - box.left)
        box = Box(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy)
        if not any(
            b.left < box.right and box.left < b.right and b.top < box.bottom and box.top < b.bottom for b in self._boxes
        ):
            self._boxes.append(box.grown(1.5))
            paper = Path(rectangle(*box.grown(0.5)), None, Ink.PAPER, opacity=0.92)
            self.shapes += paper, label._replace(at=(at[0] + dx, at[1] + dy))
            return True
        return False


def _tops(angles: Floats, top: Floats | float) -> Floats:
    """Unit vectors on the screen, towards the top edge."""
    return np.column_stack([-np.sin(angles) * top, -np.cos(angles) * top])


def support_shapes(frame: Frame, view: View, drop: float = 0.0) -> Iterator[Shape]:
    for support in frame.supports:
        node = frame.nodes[frame.node_index[support.node]]
        x, y = view.point(node.x, node.y)
        if support.type == "fixed":
            line = next(line for line in frame.centre_lines if (node.x, node.y) in line[:2])
            angle = line.end_angles()[line.start != (node.x, node.y)]
            yield from symbols.fixed_support((x, y), (-math.cos(angle), math.sin(angle)))
        elif support.type == "horizontal":
            towards = symbols.LEFT if 2 * node.x <= sum(frame.extent) else symbols.RIGHT
            yield from symbols.pinned_support((x, y), towards, roller=True)
        else:
            yield from symbols.pinned_support((x, y + drop), roller=support.type == "roller")


def frame_shapes(frame: Frame, view: View, captions: Captions, rated: Mapping[str, float] | None = None) -> list[Shape]:
    """The bars at their true depth, with their names, and with their utilisations where they are `rated`."""
    shapes: list[Shape] = []
    hinges: list[Shape] = []
    for node in frame.nodes:
        at, side = view.point(node.x, node.y), -1 if 2 * node.x <= sum(frame.extent) else 1
        hinges.append(Circle(at, 2.0, None, Ink.ACCENT if node.held else Ink.TEXT))
        captions.add((at[0] + 9 * side, at[1] + 6), (side * 0.9, 0.45), node.name, Ink.TEXT, bold=True)
    # The bars that work hardest are the first to get room for their labels.
    pairs = zip(frame.bars, frame.centre_lines, strict=True)
    for bar, line in sorted(pairs, key=lambda pair: -(rated or {}).get(pair[0].name, 0.0)):
        shares = _SHARES if bar.rise else _SHARES[::12]
        x, y, angles = line.at(shares)
        centre, up, (h, h_end) = view.points(x, y), _tops(angles, line.top), bar.depths
        half = np.maximum((h + (h_end - h) * shares) * view.scale / 2, 0.8)[:, None]
        outline = np.vstack([centre + up * half, (centre - up * half)[::-1]])
        middle, utilisation = len(shares) // 2, rated.get(bar.name) if rated else None
        if utilisation is None:
            shapes.append(Path(outline, *((Ink.STEEL, Ink.STEEL) if bar.steel else (Ink.TIMBER_EDGE, Ink.TIMBER))))
        else:
            # The fuller the colour, the harder the bar works.
            tint, full = utilisation_ink(utilisation), 0.08 + 0.6 * utilisation**2 if utilisation <= 1 else 0.85
            shapes.append(Path(outline, Ink.STEEL if bar.steel and utilisation <= 1 else tint, tint, opacity=full))
        for end, angle, hinged in zip(centre[[0, -1]].tolist(), line.end_angles(), bar.hinged, strict=True):
            if hinged:
                hinges.append(symbols.hinge((end[0] + 7 * math.cos(angle), end[1] - 7 * math.sin(angle)), 2.4))
        words: Words = bar.name
        if utilisation is not None and math.isfinite(utilisation):
            # A short bar has room for its number alone.
            size, short = Q(utilisation, "", 2), abs(centre[-1] - centre[0]).max() < 50 and len(frame.bars) > 12
            words = size if short else Sym("{name}  {size}", name=bar.name, size=size)
        ink = Ink.MUTED if utilisation is None else utilisation_ink(utilisation)
        captions.add(tuple((centre - up * (half + 1))[middle].tolist()), tuple((-up[middle]).tolist()), words, ink)
    return [*support_shapes(frame, view, 2.0), *shapes, *hinges]


def load_shapes(model: FrameModel, view: View, captions: Captions, places: dict[int, Point]) -> Iterator[Shape]:
    """Each action and case is one row on a bar, with all its patterned loads on."""
    frame, parts = model.frame, model.loads.parts
    sums: dict[tuple[object, ...], Placed] = {}
    for load in model.loads.placed:
        if load.column < len(parts) and not load.title:
            key = (*parts[load.column][:2], load.shape, load.acts, *load[5:9])
            size, at_end = sums[key][3:5] if key in sums else (0.0, 0.0)
            sums[key] = load._replace(size=size + load.size, size_at_end=at_end + load.size_at_end)
    rows: dict[tuple[object, ...], list[object]] = defaultdict(list)
    first_cases = {part.action: part.case for part in reversed(parts) if part.case}
    rows_on: dict[int | None, set[object]] = defaultdict(set)
    for load in sums.values():
        rows_on[load.bar] |= {(parts[load.column].action, load.acts)} if load.shape == "line" else set()
    written: set[tuple[object, ...]] = set()
    for load in sums.values():
        part, greatest = parts[load.column], max(load.size, load.size_at_end, key=abs)
        if not greatest or part.case not in (None, first_cases.get(part.action)):
            continue
        ink, stacked = (
            action_ink(part.action),
            rows[load.bar, load.node, load.shape, load.shape != "line" and load.start],
        )
        stacked += [] if (part.action, load.acts) in stacked else [(part.action, load.acts)]
        row = stacked.index((part.action, load.acts))
        if load.shape == "line" and load.bar is not None:
            line = frame.centre_lines[load.bar]
            count = max(2, round((load.end - load.start) * line.length * view.scale / 26) + 1)
            shares = np.linspace(load.start, load.end, count)
            x, y, angles = line.at(shares)
            up = _tops(angles, line.top)
            towards = {"square": -up, "right": np.array([[1.0, 0.0]])}.get(load.acts, np.array([[0.0, 1.0]]))
            away = np.where((towards * up).sum(axis=1, keepdims=True) > 0.01, towards, -towards)
            feet = view.points(x, y) + up * (max(frame.bars[load.bar].depths) * view.scale / 2 + 2 + row * (_ROW + 2))
            sizes = np.linspace(load.size, load.size_at_end, count)[:, None]
            heads = feet + away * _ROW * np.abs(sizes / greatest)
            yield from (Path(np.vstack([feet, heads[::-1]]), None, ink, opacity=0.13), Path(heads, ink))
            if load.entry is not None:
                places.setdefault(load.entry, tuple(((feet + heads)[count // 2] / 2).tolist()))
            pushes = ((towards * away).sum(axis=1) * sizes[:, 0] < 0).tolist()
            for foot, head, push in zip(map(tuple, feet.tolist()), map(tuple, heads.tolist()), pushes, strict=True):
                yield symbols.arrow(*((head, foot) if push else (foot, head)), ink, 1.0, 5.0)
            if (mark := (part.action, load.acts, greatest, round(float(up[count // 2, 0]), 1))) not in written:
                spot = min(count - 1, round((count - 1) * (0.2, 0.8, 0.5)[row % 3]))
                at = feet[spot] + up[spot] * (_ROW + 2) * (len(rows_on[load.bar]) - row)
                if captions.add(tuple(at.tolist()), tuple(up[spot].tolist()), Q(greatest, "kN/m"), ink):
                    written.add(mark)
            continue
        if load.bar is not None:
            x, y, _ = frame.centre_lines[load.bar].at(np.array([load.start]))
            tip = view.point(x.item(), y.item())
        else:
            tip = view.point(frame.nodes[load.node or 0].x, frame.nodes[load.node or 0].y)
        if load.shape == "moment":
            if load.entry is not None:
                places[load.entry] = tip[0], tip[1] - 16 - 5 * row
            yield from symbols.moment_arrow(tip, 14.0 + 5 * row, load.size > 0, ink)
            captions.add((tip[0], tip[1] - 16 - 12 * row), symbols.UP, Q(abs(load.size), "kNm"), ink)
            continue
        dx, dy = model.direction_of(load)
        dx, dy = (each * math.copysign(1 / math.hypot(dx, dy), load.size) for each in (dx, -dy))
        near, far = ((tip[0] - dx * reach, tip[1] - dy * reach) for reach in (5 + 36 * row, 29 + 36 * row))
        yield symbols.arrow(far, near, ink)
        if load.entry is not None:
            places[load.entry] = far
        captions.add(far, (-dx, -dy), Q(abs(load.size), "kN"), ink)


def _skeleton(model: FrameModel, points: Floats, ink: Colour, width: float = 1.0) -> Iterator[Shape]:
    return (Path(points[model.mesh.stations(bar)], ink, width=width) for bar in range(len(model.frame.bars)))


def diagram_shapes(
    detail: FrameDetail, name: str, view: View, columns: Sequence[int] | None = None, title: Label | None = None
) -> list[Shape]:
    """The envelope of N, M or V over some columns of the design forces, or over all. M lies on the stretched side."""
    model, (_, unit, ink), captions = detail.model, DIAGRAMS[name], Captions(title)
    values: Floats = getattr(detail.forces, name)[:, slice(None) if columns is None else list(columns)]
    points = view.points(model.mesh.x, model.mesh.y)
    away = _tops(model.mesh.tangent.ravel(), model.tops[model.bar_of_station]) * (-1 if name == "M" else 1)
    curves, firsts = (values.max(axis=1).clip(0), values.min(axis=1).clip(None, 0)), model.first_stations
    peak, peaks, shapes = max(curves[0].max(), -curves[1].min()), [], list[Shape]()
    for curve in curves if peak else ():
        tips, sizes = points + away * (curve * _PEAK / peak)[:, None], np.maximum.reduceat(np.abs(curve), firsts)
        # What is less than half a pixel high does not show.
        for bar in np.flatnonzero(sizes * _PEAK > 0.5 * peak).tolist():
            own = model.mesh.stations(bar)
            shapes.append(Path(np.concatenate([points[own], tips[own][::-1]]), ink, ink, opacity=0.15, width=0.8))
            peaks.append((sizes.item(bar), own, curve, tips))
    peaks.sort(key=lambda each: -each[0])
    # The greatest of either sign come first, and equal bars are labelled once.
    greatest = [next(each for each in peaks if each[2] is c) for c in curves if any(each[2] is c for each in peaks)]
    distinct = {(round(each[0] / peak, 3), each[2] is curves[0]): each for each in (*greatest, *peaks)}
    for size, own, curve, tips in list(distinct.values())[: max(4, int(np.ptp(points[:, 0]) / _LABELLED))]:
        at = own.start + int(np.abs(curve[own]).argmax())
        sign = math.copysign(1.0, curve.item(at))
        at = (own.start + own.stop) // 2 if np.ptp(curve[own]) < 0.35 * size else at
        if size > 0.05 * peak:
            captions.add(tuple(tips[at].tolist()), tuple((away[at] * sign).tolist()), Q(size * sign, unit), ink)
    return [*support_shapes(model.frame, view), *shapes, *_skeleton(model, points, Ink.TEXT), *captions.shapes]


def moved_shapes(model: FrameModel, moves: Floats, view: View, phase: float = 1.0, sized: bool = False) -> list[Shape]:
    """A deflection, a buckling mode or a mechanism, (station, 2). `phase` from -1 to 1 sets it moving."""
    points, sizes, captions = view.points(model.mesh.x, model.mesh.y), np.hypot(*moves.T), Captions()
    at = int(sizes.argmax())
    moved = points + moves * [1, -1] * phase * _PEAK * 0.8 / max(sizes.item(at), 1e-300)
    if sized and sizes[at]:
        captions.add(
            tuple(moved[at].tolist()),
            tuple((moves[at] * [1, -1] / sizes[at]).tolist()),
            Q(sizes.item(at), "mm", 1),
            Ink.DEFLECTION,
        )
    still = *support_shapes(model.frame, view), *_skeleton(model, points, Ink.FAINT, 1.4)
    return [*still, *_skeleton(model, moved, Ink.DEFLECTION, 1.6), *captions.shapes]


def final_deflection(detail: FrameDetail) -> Floats:
    """In the combination in which it is greatest."""
    final = detail.deflections.instantaneous + detail.deflections.creep
    return final[:, :, int((final**2).sum(axis=1).max(axis=0).argmax())]


def loaded_frame(
    model: FrameModel, view: View, rated: Mapping[str, float] | None = None, places: dict[int, Point] | None = None
) -> list[Shape]:
    """`places` gets a point on each of the frame's own loads that is drawn."""
    captions = Captions()
    return [
        *frame_shapes(model.frame, view, captions, rated),
        *load_shapes(model, view, captions, {} if places is None else places),
        *captions.shapes,
    ]


def abreast(frame: Frame) -> int:
    x0, y0, x1, y1 = bounds(frame)
    return 1 if x1 - x0 > 8 * (y1 - y0) and len(frame.bars) > 12 else 2


def result_shapes(
    detail: FrameDetail,
    box: Box,
    names: Sequence[str] = USUAL,
    columns: Sequence[int] | None = None,
    phase: float = 1.0,
) -> Iterator[Shape]:
    """Some of the `PANELS`, two abreast unless the frame is long and low."""
    model, across = detail.model, min(abreast(detail.model.frame), len(names))
    width, height = box.width / across, box.height * across / len(names)
    for index, name in enumerate(names):
        left, top = box.left + index % across * width, box.top + index // across * height
        margin = min(40.0, 0.3 * height)
        view = View.fitting(model.frame, Box(left + 56, top + margin + 6, left + width - 56, top + height - margin + 6))
        title, ink = PANELS[name]
        heading = Label((left + 6, top + 12), title, ink, bold=True)
        if name in DIAGRAMS:
            yield from diagram_shapes(detail, name, view, columns, heading)
        elif name == "w":
            yield from moved_shapes(model, final_deflection(detail), view, sized=True)
        elif math.isfinite(factor := detail.forces.buckling.factors.item(int(detail.forces.nearness.argmax()))):
            title = Sym("{title}, α_cr = {factor}", title=title, factor=Q(factor, "", 2))
            yield from moved_shapes(model, detail.buckling_mode(), view, phase)
        else:
            title = T("The frame cannot buckle as a whole")
        yield heading._replace(words=title)


def results_drawing(detail: FrameDetail, width: float) -> Drawing:
    across = abreast(detail.model.frame)
    height = (figure_box(detail.model.frame, width / across, 56.0, 110.0)[0].height - 24) * 4 / across
    return Drawing(width, height, list(result_shapes(detail, Box(0.0, 0.0, width, height))))
