"""A group seen along its fasteners: dimensions, broken distances and the force on each fastener."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.fasteners.cases import NOISE, SYMBOLS, UNITS
from engine.components.fasteners.distances import Distance
from engine.components.fasteners.group import Group, Piece
from engine.drawing.labels import Labels, Side
from engine.drawing.shapes import Box, Circle, Drawing, Ink, Label, Path, Point, rectangle
from engine.drawing.symbols import arrow, dimension
from engine.model.connections.parts import Tube
from engine.text import Q, Sym, T, Words, joined

_MARGIN, _HEAD_ROOM, _OFFSET, _LINE = 48.0, 22.0, 24.0, 15.0
_LONGEST_ARROW = 34.0


class View(NamedTuple):
    """The pixel of the main piece's corner, and the pixels to a millimetre."""

    origin: Point
    scale: float


@dataclass
class GroupSketch:
    """Where things ended up, for the window to put its handles on."""

    view: View
    fasteners: list[Point] = field(default_factory=list)
    plate_corner: Point | None = None
    # The text of each dimension, by the part and name that a `Distance` has; "pattern" has a1 and a2.
    dimensions: dict[tuple[str, str], Box] = field(default_factory=dict)


def _reach(group: Group) -> float:
    """How far a member that runs on is drawn beyond the fasteners."""
    return max(60.0, 7 * group.shaft.fastener.d)


def _drawn(group: Group, distance: float) -> float:
    """An end or edge that is far away is drawn closer, and dashed, so that the fasteners stay large."""
    return min(distance, max(4 * _reach(group), 1.5 * max(group.pattern.size)))


def _outline(group: Group, piece: Piece) -> Floats:
    """(axis, corner) from the group's centre, anticlockwise from the corner of the end and the lower edge."""
    (x, y), reach = piece.points, _reach(group)
    edges = (reach if edge is None else edge for edge in piece.known_edges)
    end, lower, upper = (_drawn(group, a) for a in (piece.timber.end or reach, *edges))
    corners = rectangle(x.min() - end, y.min() - lower, x.max() + 1.5 * reach, y.max() + upper)
    outline: Floats = piece.turn.T @ np.array(corners).T
    return outline


def _plate_outline(group: Group) -> Floats | None:
    if (plate := group.planes.plate) is None:
        return None
    margins = np.array([plate.e1, plate.e2])
    return np.array(rectangle(*(group.points.min(axis=1) - margins), *(group.points.max(axis=1) + margins))).T


def _extent(group: Group) -> tuple[Floats, Floats]:
    plate = _plate_outline(group)
    points = np.hstack([group.points, *(_outline(group, p) for p in group.pieces), *([] if plate is None else [plate])])
    return points.min(axis=1), points.max(axis=1)


def natural_height(group: Group, width: float, most: float = 330.0) -> float:
    low, high = _extent(group)
    size = high - low
    return float(min(most, (width - 2 * _MARGIN) * size[1] / size[0] + 2 * _MARGIN + _HEAD_ROOM))


def fitted_view(group: Group, box: Box) -> View:
    low, high = _extent(group)
    room = np.maximum([box.width - 2 * _MARGIN, box.height - 2 * _MARGIN - _HEAD_ROOM], 20)
    scale = float((room / (high - low)).min())
    x, y = (_outline(group, group.pieces[0])[:, 0] - (low + high) / 2) * scale
    return View((box.centre[0] + x, box.centre[1] + _HEAD_ROOM / 2 - y), scale)


def draw_group(
    drawing: Drawing, box: Box, group: Group, distances: Sequence[Distance], case: int, view: View | None = None
) -> GroupSketch:
    painter = _Painter(drawing, group, view or fitted_view(group, box), {d[1:3] for d in distances if not d.kept})
    painter.parts()
    painter.dimensions()
    painter.fasteners(case)
    forces = [
        Sym(f"{symbol} = {{force}}", force=Q(force, UNITS[name]))
        for name, symbol, force in zip(SYMBOLS, group.cases[case].symbols, group.cases[case].actions, strict=True)
        if force
    ]
    title = Sym("{place}: {forces}", place=group.place, forces=joined(forces)) if group.place else joined(forces)
    drawing.add(Label((box.centre[0], box.top + 15), title, Ink.TEXT, 11, "centre"))
    return painter.sketch


def draw_broken(drawing: Drawing, top: float, distances: Sequence[Distance]) -> float:
    """A line for each distance that is too small. Returns the y below them."""
    for distance in distances:
        if not distance.kept:
            top += _LINE
            words = T(
                "{distance}: {actual} is less than {least}",
                distance=distance.title,
                actual=Q(distance.actual, "mm"),
                least=Q(distance.required, "mm"),
            )
            drawing.add(Label((drawing.width / 2, top - 4), words, Ink.FAIL, 11, "centre"))
    return top


class _Painter:
    def __init__(self, drawing: Drawing, group: Group, view: View, broken: set[tuple[str, ...]]) -> None:
        self.drawing, self.group, self.broken = drawing, group, broken
        self.sketch = GroupSketch(view)
        self._corner = _outline(group, group.pieces[0])[:, :1]
        self._frame = Box.between(*self.pixels(np.array(_extent(group)).T))

    def pixels(self, points: Floats) -> list[Point]:
        (x, y), scale = self.sketch.view
        return [(x + u * scale, y - v * scale) for u, v in (points - self._corner).T.tolist()]

    def parts(self) -> None:
        for piece in self.group.pieces:
            a, b, c, d = corners = self.pixels(_outline(self.group, piece))
            fill = Ink.TIMBER_CROSS if piece.opposite else Ink.TIMBER
            self.drawing.add(Path(corners, None, fill, opacity=0.55 if piece.opposite else 1.0))
            for share in (0.2, 0.4, 0.6, 0.8):
                grain = [(p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])) for p, q in ((a, d), (b, c))]
                self.drawing.add(Path(grain, Ink.TIMBER_CROSS, width=0.6))
            distances = (*piece.known_edges, piece.timber.end, None)
            to_scale = [size is not None and _drawn(self.group, size) == size for size in distances]
            sides = zip(([a, b], [c, d], [d, a], [b, c]), to_scale, strict=True)
            self.drawing.add(
                *(Path(side, Ink.TIMBER_EDGE, width=1.3 if real else 0.8, dashed=not real) for side, real in sides)
            )
        if (plate := _plate_outline(self.group)) is not None:
            hidden, corners = self.group.planes.layout == "slotted-plate", self.pixels(plate)
            self.drawing.add(Path(corners, Ink.MUTED, Ink.STEEL, opacity=0.2 if hidden else 0.5, dashed=hidden))
            self.sketch.plate_corner = corners[2]
        if self.group.tube:
            self._tube(self.group.tube)

    def _tube(self, tube: Tube) -> None:
        corners = self.pixels(np.array(rectangle(-tube.b / 2, -tube.h / 2, tube.b / 2, tube.h / 2)).T)
        self.drawing.add(Path(corners, Ink.MUTED, width=3.5, closed=True))

    def dimensions(self) -> None:
        group, pattern = self.group, self.group.pattern
        low, high = group.points.min(axis=1), group.points.max(axis=1)
        for axis, (name, count, spacing) in enumerate(
            (("a1", pattern.per_row, pattern.a1), ("a2", pattern.rows, pattern.a2))
        ):
            if count > 1:
                words = Q(spacing) if count == 2 else Sym("{n} × {a}", n=count - 1, a=Q(spacing))
                self._dimension(("pattern", name), low, low + np.eye(2)[axis] * (high - low), words, False)
        for piece in group.pieces:
            (x0, y0), y1 = piece.points.min(axis=1), piece.points[1].max()
            lower, upper = piece.known_edges
            stretches = {
                "end": (piece.timber.end, (x0, y0), (-1, 0)),
                "lower": (lower, (x0, y0), (0, -1)),
                "upper": (upper, (x0, y1), (0, 1)),
            }
            for name, (size, start, way) in stretches.items():
                if size is not None:
                    end = np.add(start, np.multiply(way, _drawn(group, size)))
                    self._dimension(
                        (piece.key, name), piece.turn.T @ start, piece.turn.T @ end, Q(size), piece.opposite
                    )
        if plate := group.planes.plate:
            for axis, (name, margin) in enumerate((("e1", plate.e1), ("e2", plate.e2))):
                self._dimension(("plate", name), high, high + np.eye(2)[axis] * margin, Q(margin), True)

    def _is_broken(self, key: tuple[str, str]) -> bool:
        if key[0] != "pattern":
            return key in self.broken
        pattern, names = self.group.pattern, {name for part, name in self.broken if part == "plate"}
        for piece in self.group.pieces:
            own = {name for part, name in self.broken if part == piece.key} & {"a1", "a2"}
            if not piece.square and own:
                own = {"a1" if pattern.a1 == piece.lines.a1 else "a2"}
            elif piece.timber.angle:
                own = {"a2" if name == "a1" else "a1" for name in own}
            names |= own
        return key[1] in names

    def _dimension(self, key: tuple[str, str], start: Floats, end: Floats, words: Words, far_side: bool) -> None:
        """Level and upright ones go outside the drawing: below and left, or on the `far_side`."""
        (x0, y0), (x1, y1) = self.pixels(np.array([start, end]).T)
        frame, offset = self._frame, 0.0
        if abs(y0 - y1) < 1e-6:
            y0 = y1 = frame.top if far_side else frame.bottom
            offset = -_OFFSET + 8 if far_side else _OFFSET
        elif abs(x0 - x1) < 1e-6:
            x0 = x1 = frame.right if far_side else frame.left
            offset = _OFFSET if far_side else -_OFFSET + 8
        broken = self._is_broken(key)
        shapes, box = dimension((x0, y0), (x1, y1), words, offset, Ink.FAIL if broken else Ink.MUTED)
        self.drawing.add(
            *(s._replace(ink=Ink.FAIL, bold=True) if broken and isinstance(s, Label) else s for s in shapes)
        )
        self.sketch.dimensions[key] = box

    def fasteners(self, case: int) -> None:
        group, scale = self.group, self.sketch.view.scale
        centres = self.sketch.fasteners = self.pixels(group.points)
        forces, radius = group.forces[:, :, case], max(2.0, group.shaft.fastener.d / 2 * scale)
        sizes, labels, tips = np.hypot(*forces), Labels(self.drawing), {}
        ink = Ink.FAIL if any(part != "fastener" for part, _ in self.broken) else Ink.TEXT
        longest = min(_LONGEST_ARROW, 0.7 * scale * min(group.pattern.a1, group.pattern.a2)) / max(sizes.max(), NOISE)
        for index, (x, y) in enumerate(centres):
            self.drawing.add(Circle((x, y), radius, ink, Ink.PAPER, 1.4))
            labels.reserve(Box(x, y, x, y).grown(radius - 1))
            if sizes[index] > NOISE:
                tips[index] = (x + longest * forces[0, index], y - longest * forces[1, index])
                self.drawing.add(arrow((x, y), tips[index], Ink.ACCENT, head=6))
        equal = np.ptp(sizes) < NOISE
        for index in sorted(tips, key=lambda i: -sizes[i])[: 1 if equal else 24]:
            F_x, F_y = forces[:, index]
            ahead: Side = ("right" if F_x > 0 else "left") if abs(F_x) > abs(F_y) else ("above" if F_y > 0 else "below")
            labels.near(
                tips[index], (ahead, "above right", "below left"), Q(Q(sizes[index], "kN").shown, "", 2), Ink.ACCENT, 10
            )
