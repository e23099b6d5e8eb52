"""Labels on a printed plan, where nothing can be pointed at: each is whole, and has a leader if it stands apart."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from engine.building.plan_views.marks import SPOTS, Room, around, boxes_along
from engine.building.plan_views.members import holes_of, span_arrow
from engine.building.plan_views.outlines import contains, footprint, middle
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import box_of, on_paper
from engine.drawing.metrics import CAP_HEIGHT, text_width
from engine.drawing.shapes import Align, Box, Circle, Ink, Label, Path, Point, Shape
from engine.plan.placements import Placement

_SIZE, _LINE, _ARROW = 8.5, 10.0, 14.0
_TURNS = {"column": 0, "beam": 1, "wall": 1, "bay": 1, "deck": 2}
_SHARES = (0.5, 0.58, 0.42, 0.66, 0.34, 0.75, 0.25, 0.85, 0.15)
# In pixels: how far from its member a label with a leader may stand.
_LEADERS = (12.0, 24.0, 40.0, 64.0)
_WAYS = ((1, -1), (1, 1), (-1, -1), (-1, 1))
_SLANTS = [(u * across, v * down) for across, down in ((1.0, 1.0), (0.45, 1.0), (1.0, 0.45)) for u, v in _WAYS]


class Callout(NamedTuple):
    """The first line is the mark. An alarm is in bold throughout, so that it also shows without colour."""

    at: Placement
    lines: tuple[str, ...]
    alarm: bool = False

    def width(self, lines: Sequence[str]) -> float:
        return max(text_width(line, _SIZE, self.alarm or not index) for index, line in enumerate(lines))

    def label(self, index: int, at: Point, align: Align, angle: float = 0.0) -> Label:
        ink = Ink.FAIL if self.alarm else Ink.TEXT
        return Label(at, self.lines[index], ink, _SIZE, align, self.alarm or not index, angle)


class Lettering:
    """The labels that fit inside `frame`, and those that do not."""

    def __init__(
        self, view: StoreyView, viewport: Viewport, frame: Box, callouts: Sequence[Callout], taken: Sequence[Box]
    ) -> None:
        self._view, self._viewport, self._frame, self._room = view, viewport, frame, Room(viewport)
        self.shapes: list[Shape] = []
        self.leaders = 0
        for box in taken:
            self._room.take(box)
        for one in (one for one in view.shown if one.role != "deck"):
            box = around(viewport.pixels(footprint(one, viewport.scale)))
            for part in [box] if one.role == "column" else boxes_along(one, box, viewport):
                self._room.take(part)
        beside = {"column": self._at_point, "deck": self._inside}
        ordered = sorted(callouts, key=lambda callout: _TURNS[callout.at.role])
        apart = [one for one in ordered if not beside.get(one.at.role, self._along)(one)]
        self.left_out = [one for one in apart if not self._with_leader(one)]

    def _claim(self, box: Box) -> bool:
        inside = self._frame.contains((box.left, box.top)) and self._frame.contains((box.right, box.bottom))
        return inside and self._room.claim(box)

    def _along(self, callout: Callout) -> bool:
        """The mark on one side of the member and the rest on the other, or else all on one side."""
        one, count = callout.at, len(callout.lines)
        (x0, y0), (x1, y1) = self._viewport.pixels(one.points)
        if callout.width(callout.lines) + 6 > math.dist((x0, y0), (x1, y1)):
            return False
        # Read from below or from the right.
        angle = round(90 - (90 - math.degrees(one.direction) + 1e-6) % 180, 3)
        up = -math.sin(math.radians(angle)), -math.cos(math.radians(angle))
        clear = max(one.width * self._viewport.scale / 2, 3.0) + 3
        for above, share in product((1, count, 0), _SHARES):
            x, y = x0 + (x1 - x0) * share, y0 + (y1 - y0) * share
            lifts = [clear + _LINE * step for step in reversed(range(above))]
            lifts += [-clear - CAP_HEIGHT * _SIZE - _LINE * step for step in range(count - above)]
            labels = [callout.label(i, (x + up[0] * v, y + up[1] * v), "centre", angle) for i, v in enumerate(lifts)]
            boxes = [box for label in labels for box in _boxes_of(label)]
            if all(self._frame.contains(box.centre) for box in boxes) and self._room.claim(*boxes):
                self.shapes += [shape for one in labels for shape in ([one] if angle % 90 else on_paper(one, 0.3))]
                return True
        return False

    def _block(self, callout: Callout, corner: Point, way: tuple[int, int]) -> bool:
        (x, y), width, height = corner, callout.width(callout.lines), _LINE * len(callout.lines)
        box = Box.between(corner, (x + way[0] * width, y + way[1] * height))
        if claimed := self._claim(box):
            for index in range(len(callout.lines)):
                at = x, box.top + _LINE * index + 8
                self.shapes += on_paper(callout.label(index, at, "left" if way[0] > 0 else "right"), 0.5)
        return claimed

    def _at_point(self, callout: Callout) -> bool:
        box = around(self._viewport.pixels(footprint(callout.at, self._viewport.scale))).grown(1.5)
        corners = (((box.right if u > 0 else box.left, box.bottom if v > 0 else box.top), (u, v)) for u, v in _WAYS)
        return any(self._block(callout, corner, way) for corner, way in corners)

    def _spots(self, deck: Placement) -> Iterator[Point]:
        box, frame, holes = around(self._viewport.pixels(deck.points)), self._frame, holes_of(self._view, deck)
        left, top = max(box.left, frame.left), max(box.top, frame.top)
        width, height = min(box.right, frame.right) - left, min(box.bottom, frame.bottom) - top
        for spot in ((left + u * width, top + v * height) for u, v in SPOTS):
            point = self._viewport.point(spot)
            if contains(deck.points, point) and not any(contains(hole, point) for hole in holes):
                yield spot

    def _inside(self, callout: Callout) -> bool:
        deck, text = callout.at, _LINE * len(callout.lines)
        wide, tall = (abs(part) * _ARROW + 5 for part in deck.along)
        half, outline = max(wide, callout.width(callout.lines) / 2), self._viewport.pixels(deck.points)
        for x, y in self._spots(deck):
            box = Box(x - half, y - tall - text / 2, x + half, y + tall + text / 2)
            if contains(outline, (box.left, y)) and contains(outline, (box.right, y)) and self._claim(box):
                for index in range(len(callout.lines)):
                    self.shapes += on_paper(callout.label(index, (x, box.top + _LINE * index + 8), "centre"), 1.0)
                self.shapes.append(span_arrow((x, box.bottom - tall), deck, _ARROW))
                return True
        return False

    def _with_leader(self, callout: Callout) -> bool:
        one, ends = callout.at, self._viewport.pixels(callout.at.points)
        if one.role == "deck":
            anchors = list(self._spots(one))[:9] or [middle(ends)]
        else:
            (x0, y0), (x1, y1) = ends[0], ends[-1]
            anchors = list(dict.fromkeys((x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in _SHARES))
        for reach, (x, y), (u, v) in product(_LEADERS, anchors, _SLANTS):
            corner = x + u * reach, y + v * reach
            # Clear of the member, the leader crosses nothing.
            steps = [(x + u * step, y + v * step) for step in range(int(_LEADERS[0]) - 2, int(reach), 3)]
            way = [Box(*step, *step) for step in steps]
            clear = self._frame.contains((x, y)) and all(map(self._room.is_free, way))
            if clear and self._block(callout, corner, (1 if u > 0 else -1, 1 if v > 0 else -1)):
                for box in way:
                    self._room.take(box.grown(1.5))
                self.shapes += [Path([(x, y), corner], Ink.TEXT, width=0.5), Circle((x, y), 1.2, None, Ink.TEXT)]
                self.shapes += [span_arrow((x, y), one, _ARROW / 2)] if one.role == "deck" else []
                self.leaders += 1
                return True
        return False


def _boxes_of(label: Label) -> list[Box]:
    """Small ones along a slanting label, whose one box would take in its member."""
    if label.angle % 90 == 0:
        return [box_of(label)]
    (x, y), half = box_of(label).centre, text_width(label.words, label.size, label.bold) / 2
    dx, dy = math.cos(math.radians(label.angle)), -math.sin(math.radians(label.angle))
    places = ((x + dx * half * step / 6, y + dy * half * step / 6) for step in range(-6, 7))
    return [Box(*place, *place).grown(2.0) for place in places]
