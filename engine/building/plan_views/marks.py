"""Each member's mark, section and utilisation, as far as there is room. No two labels cover each other."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from engine.building.plan_views.colours import FAILS, band_of
from engine.building.plan_views.grid_lines import RADIUS, bubbles, dimensions, tick_of
from engine.building.plan_views.members import FAULT_RADIUS, fault_places, holes_of, span_arrow
from engine.building.plan_views.outlines import bay_width, contains, footprint
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import Side, beside, box_of, on_paper
from engine.drawing.metrics import CAP_HEIGHT, elided, text_width
from engine.drawing.shapes import Box, Ink, Label, Point, Shape
from engine.model.linear.beam import Beam
from engine.model.linear.braced_bay import BracedBay
from engine.model.member import Member
from engine.plan.geometry import are_parallel, covers
from engine.plan.placements import Placement
from engine.text import T, format_utilisation

_SIZE, _CELL, _LONGEST_NAME = 10.0, 64.0, 120.0
_CORNERS: tuple[Side, ...] = ("above right", "below right", "above left", "below left")
_TURNS = {"beam": 0, "wall": 0, "bay": -1, "column": 1, "deck": 2}
SPOTS = sorted(product((0.5, 0.25, 0.75, 0.38, 0.62, 0.13, 0.87), repeat=2), key=lambda at: math.dist(at, (0.5, 0.5)))


class Room:
    """The boxes that are taken, filed by cell, so that the cost is in proportion to their number."""

    def __init__(self, viewport: Viewport) -> None:
        self._width, self._height = viewport.width, viewport.height
        self._cells: dict[tuple[int, int], list[Box]] = {}

    def _cells_of(self, box: Box) -> Iterator[tuple[int, int]]:
        columns = range(int(max(box.left, 0) // _CELL), int(min(box.right, self._width) // _CELL) + 1)
        return product(columns, range(int(max(box.top, 0) // _CELL), int(min(box.bottom, self._height) // _CELL) + 1))

    def take(self, box: Box) -> None:
        for cell in self._cells_of(box):
            self._cells.setdefault(cell, []).append(box)

    def claim(self, *boxes: Box) -> bool:
        if free := all(map(self.is_free, boxes)):
            for box in boxes:
                self.take(box.grown(1.5))
        return free

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        if left < 0 or top < 0 or right > self._width or bottom > self._height:
            return False
        for cell in self._cells_of(box):
            for other in self._cells.get(cell, ()):
                if left < other.right and other.left < right and top < other.bottom and other.top < bottom:
                    return False
        return True


def section_of(member: Member) -> str:
    """In a few characters, such as 48×198 c600."""
    if isinstance(named := getattr(member, "section", None), str) and named:
        return named
    if isinstance(member, BracedBay) and member.of_rods:
        return f"M{member.rod}"
    b, h, plies, spacing = (getattr(member, key, None) for key in ("b", "h", "plies", "spacing"))
    if b and h:
        shape = member.shape if isinstance(member, Beam) else None
        depths = "/".join(f"{depth:g}" for depth in (shape.main_depths if shape else [h]))
        return f"{f'{plies}×' if plies and plies > 1 else ''}{b:g}×{depths}{f' c{spacing:g}' if spacing else ''}"
    if thickness := getattr(member, "thickness", None):
        return f"{T('CLT')} {thickness:g}"
    return str(getattr(member, "product", None) or "")


def marks(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    room = Room(viewport)
    for _, _, sign in fault_places(view, viewport):
        room.take(Box(*sign, *sign).grown(FAULT_RADIUS))
    lines = bubbles(view, viewport)
    for line in lines:
        room.take(Box(*line.centre, *line.centre).grown(RADIUS))
    for dimension in dimensions(lines):
        room.take(box_of(dimension.label))
        room.take(Box.between(tick_of(dimension.before), tick_of(dimension.after)).grown(1))
    seen, bays = [], [one for one in view.shown if one.role == "bay"]
    for one in view.shown:
        if viewport.sees(outline := viewport.pixels(footprint(one, viewport.scale))):
            seen.append((one, box := around(outline)))
            if one.role == "column":
                room.take(box)
            elif one.role != "deck":
                for part in boxes_along(one, box, viewport):
                    room.take(part)
    for one, box in sorted(seen, key=lambda entry: _TURNS[entry[0].role]):
        result = view.result_of(one.name)
        name, section = elided(one.name, _LONGEST_NAME, _SIZE), section_of(view.members[one.name])
        used = format_utilisation(result.utilisation) if result and not math.isnan(result.utilisation) else ""
        ink = Ink.FAIL if band_of(result) is FAILS else Ink.TEXT
        wordings = [(name, section, used), (name, used), (name,)]
        texts = list(dict.fromkeys(" · ".join(filter(None, parts)) for parts in wordings))
        if one.role == "deck":
            yield from _deck_mark(view, viewport, one, box, texts, ink, room)
            continue
        if one.role == "bay" or any(are_parallel(one, bay) and covers(one, bay.points[0]) for bay in bays):
            one = replace(one, width=max(one.width, bay_width(viewport.scale)))
        labels = _at_column(box, texts, ink) if one.role == "column" else _along(one, viewport, texts, ink)
        if label := next((label for label in labels if room.claim(*_boxes_of(label))), None):
            yield label


def around(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def boxes_along(one: Placement, box: Box, viewport: Viewport) -> list[Box]:
    if min(map(abs, one.along)) < 0.02:
        return [box]
    (x0, y0), (x1, y1) = viewport.pixels(one.points)
    count = min(200, math.ceil(math.dist((x0, y0), (x1, y1)) / 10) + 1)
    places = [(x0 + (x1 - x0) * step / count, y0 + (y1 - y0) * step / count) for step in range(count + 1)]
    return [Box(*place, *place).grown(2) for place in places]


def _boxes_of(label: Label) -> list[Box]:
    """A slanting label is centred, and covers far less than the box around it."""
    if label.angle % 90 == 0:
        return [box_of(label)]
    (x, y), half = label.at, text_width(label.words, label.size) / 2
    cos, sin, up = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle)), CAP_HEIGHT * label.size / 2
    places = [(x + u * cos - up * sin, y - u * sin - up * cos) for u in range(3 - round(half), round(half), 6)]
    return [Box(*place, *place).grown(up) for place in places]


def _at_column(box: Box, texts: list[str], ink: Ink) -> Iterator[Label]:
    for text, side in product(texts[1:] or texts, _CORNERS):
        corner = box.right if "right" in side else box.left, box.top if "above" in side else box.bottom
        yield beside(corner, side, text, Ink.MUTED if ink is Ink.TEXT else ink, _SIZE - 1, gap=2)


def _along(one: Placement, viewport: Viewport, texts: list[str], ink: Ink) -> Iterator[Label]:
    (x0, y0), (x1, y1) = viewport.pixels(one.points)
    # Read from below or from the right.
    angle = round(90 - (90 - math.degrees(one.direction) + 1e-6) % 180, 3)
    up = -math.sin(math.radians(angle)), -math.cos(math.radians(angle))
    clear, length = (
        max(one.width * viewport.scale / 2, 3.0) + (4 if angle % 90 == 0 else 6),
        math.dist((x0, y0), (x1, y1)),
    )
    for text in texts:
        if text_width(text, _SIZE) + 12 > length:
            continue
        for share, off in product((0.5, 0.25, 0.75), (clear, -clear - CAP_HEIGHT * _SIZE)):
            at = x0 + (x1 - x0) * share + up[0] * off, y0 + (y1 - y0) * share + up[1] * off
            yield Label(at, text, ink, _SIZE, "centre", angle=angle)


def _deck_mark(
    view: StoreyView, viewport: Viewport, deck: Placement, box: Box, texts: list[str], ink: Ink, room: Room
) -> Iterator[Shape]:
    left, top = max(box.left, 0), max(box.top, 0)
    width, height = min(box.right, viewport.width) - left, min(box.bottom, viewport.height) - top
    holes, half = holes_of(view, deck), max(8.0, min(22.0, min(width, height) / 5))
    wide, tall = abs(deck.along[0]) * half + 4, abs(deck.along[1]) * half + 4
    # The text lies over the arrow, or else beside it.
    for text, over in (*product(texts, (True, False)), ("", False)):
        length = text_width(text, _SIZE) + 6 if text else 0.0
        reach, rise = (max(wide, length / 2), tall + 8) if over else (wide + length / 2, max(tall, 7))
        for u, v in SPOTS if 2 * reach < width else ():
            x, y = left + u * width, top + v * height
            ends = map(viewport.point, ((x - reach, y), (x, y), (x + reach, y)))
            taken = Box(x - reach, y - rise, x + reach, y + rise)
            inside = (contains(deck.points, end) and not any(contains(hole, end) for hole in holes) for end in ends)
            if room.is_free(taken) and all(inside):
                room.take(taken)
                yield span_arrow((x, y + 8) if over else (x - length / 2, y), deck, half)
                if text:
                    at = (x, y - tall + 2) if over else (x + wide, y + 3.5)
                    yield from on_paper(Label(at, text, ink, _SIZE, "centre"), 1.5)
                return
