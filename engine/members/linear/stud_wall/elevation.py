"""A stud wall's framing as seen from the front, with what presses on it and what holds it down."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from engine.design.combinations import MARKS
from engine.drawing import symbols
from engine.drawing.labels import Labels, Side, beside, box_of
from engine.drawing.metrics import elided, text_width
from engine.drawing.palette import action_ink
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Colour, Drawing, Ink, Path, rectangle
from engine.drawing.symbols import metres
from engine.members.linear.stud_wall.detail import StudWallDetail
from engine.members.linear.stud_wall.frame import COMMON
from engine.members.linear.stud_wall.head import HeadLoad
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import StudWallOpening
from engine.text import Q, Sym, T, Words

_LEFT, _RIGHT, _ABOVE, _BELOW, _LANE, _TEXT = 64.0, 44.0, 16.0, 92.0, 17.0, 10.0
_ARROW = 26.0


def lintel_title(opening: StudWallOpening) -> Words:
    size = Sym("{b} × {h}", b=Q(opening.lintel_b), h=Q(opening.lintel_h))
    return size if opening.lintel_plies == 1 else T("{number} of {size}", number=opening.lintel_plies, size=size)


class Elevation:
    """Draws to scale, and remembers where each part went. `inks` colours the parts that are checked at a place."""

    def __init__(
        self,
        wall: StudWall,
        detail: StudWallDetail | None,
        width: float,
        tallest: float,
        keep: Callable[[Hashable, Any], Any] = lambda _, value: value,
        inks: Mapping[Words, Colour] | None = None,
    ) -> None:
        self._wall, self._inks = wall, inks or {}
        loads = [load for load in detail.frame.loads if load.entry is not None or load.arrival] if detail else []
        lanes = list(dict.fromkeys(_source(load) for load in loads if not load.point))
        above = _ABOVE + _LANE * len(lanes) + (_ARROW + 14) * any(load.point for load in loads)
        factor = min(max(width - _LEFT - _RIGHT, 40) / wall.length, max(tallest - above - _BELOW, 80) / wall.height)
        self.axis: Scale = keep("along", Scale(_LEFT + (width - _LEFT - _RIGHT - factor * wall.length) / 2, factor))
        self._foot: float = keep("foot", above + factor * wall.height)
        self.drawing = drawing = Drawing(width, self._foot + _BELOW)
        self._labels = Labels(drawing)
        self.body = body = self.box(0.0, wall.length, 0.0, wall.height)
        self.lintels: list[Box] = []
        self.openings: list[Box] = []
        self._draw_frame(detail)
        below = body.bottom + 52
        shapes, self.length = symbols.dimension((body.left, below), (body.right, below), metres(wall.length))
        upright, self.height = symbols.dimension(body[2:], (body.right, body.top), metres(wall.height), 28)
        drawing.add(*shapes, *upright)
        section = Sym("{material}  {b} × {h}", material=wall.material[:16], b=Q(wall.b), h=Q(wall.h))
        words = T("{studs} at {spacing}", studs=section, spacing=Q(wall.spacing, "mm"))
        self.caption = self._told((body.centre[0], body.bottom + 58), "below", words, Ink.TEXT)
        self.loads = [(load, self._draw_load(load, lanes)) for load in loads]
        self.racking = self._draw_racking()
        for name, force in detail.foot.pulls.items() if detail else ():
            if detail and name in detail.foot.anchored:
                x = self.axis(detail.foot.anchored[name].x)
                drawing.add(symbols.arrow((x, body.bottom), (x, body.bottom + 16), Ink.WARNING))
                self._labels.near((x, body.bottom + 16), ["below"], Q(force.value, "kN", 1), Ink.WARNING, _TEXT)

    def box(self, start: float, end: float, low: float, high: float) -> Box:
        factor = self.axis.factor
        return Box(self.axis(start), self._foot - factor * high, self.axis(end), self._foot - factor * low)

    def _told(self, at: tuple[float, float], side: Side, words: Words, ink: Colour) -> Box:
        label = beside(at, side, words, ink, _TEXT)
        self._labels.add(label)
        return box_of(label).grown(2)

    def _timber(self, start: float, end: float, low: float, high: float, place: Words = "") -> Box:
        box = self.box(start, end, low, high)
        self.drawing.add(Path(rectangle(*box), Ink.TIMBER_EDGE, self._inks.get(place, Ink.TIMBER), 0.7))
        return box

    def _draw_frame(self, detail: StudWallDetail | None) -> None:
        wall, b = self._wall, self._wall.b
        head = wall.height - wall.top_plates * b
        if wall.sheathing:
            self.drawing.add(Path(rectangle(*self.body), None, Ink.TIMBER, opacity=0.18))
        packs = detail.frame.packs if detail else []
        common = next((pack.place for pack in packs if pack.role == COMMON and pack.place in self._inks), "")
        for x in wall.stud_places():
            self._timber(x - b / 2, x + b / 2, b, head, common)
        for row in range(1, wall.noggings + 1):
            level = wall.height * row / (wall.noggings + 1)
            self._timber(0.0, wall.length, level - b / 2, level + b / 2)
        for low in (0.0, *(head + layer * b for layer in range(wall.top_plates))):
            self._timber(0.0, wall.length, low, low + b)
        for pack in (pack for pack in packs if pack.role != COMMON):
            for stud in range(pack.number):
                start = pack.x + (stud - pack.number / 2) * b
                self._timber(start, start + b, b, head, pack.place)
        for index, o in enumerate(wall.openings):
            left, right, top, jacks = o.x, o.x + o.width, o.sill + o.height, o.jack_studs * b
            self.openings.append(hole := self.box(left, right, o.sill, top))
            self.drawing.add(Path(rectangle(*hole), Ink.MUTED, Ink.PAPER))
            for low in (*([o.sill - b] if o.sill > b else ()), *([top] if top + b <= head - o.lintel_h else ())):
                self._timber(left, right, low, low + b)
            place = T("opening {n}", n=index + 1)
            self.lintels.append(self._timber(left - jacks, right + jacks, head - o.lintel_h, head, place))
            size = Sym("{b} × {h}", b=metres(o.width).digits, h=metres(o.height))
            for words, y in ((lintel_title(o), hole.top + 2), (size, hole.top + 16)):
                if text_width(words, _TEXT) < hole.width and y + 14 < hole.bottom:
                    self._told((hole.centre[0], y), "below", words, Ink.MUTED)

    def _draw_load(self, load: HeadLoad, lanes: list[object]) -> Box:
        top = self.body.top
        if load.arrival:
            words: Words = elided(load.arrival.source, 110, _TEXT)
            ink: Colour = Ink.ACCENT
        else:
            ((action, _), force), *_ = load.forces.items()
            ink, size = action_ink(action), Q(force.full, "kN" if load.point else "kN/m")
            words = Sym("{a}  {F}", a=MARKS[action], F=size)
        if load.point:
            x, tail = self.axis(load.x), top - _LANE * len(lanes) - _ARROW
            self.drawing.add(symbols.arrow((x, tail), (x, top), ink))
            self._labels.near((x, tail), ["above", "right", "left"], words, ink, _TEXT)
            return Box(x - 6, tail, x + 6, top)
        y = top - 2 - _LANE * lanes.index(_source(load))
        box = Box(self.axis(load.start), y - _LANE + 3, self.axis(load.end), y)
        label = beside(box.centre, "centre", words, ink, _TEXT)
        clear = box_of(label) if box_of(label).width < box.width else None
        self.drawing.add(*symbols.load_block((box.left, y), (box.right, y), (box.height,) * 2, ink, clear=clear))
        if clear:
            self._labels.place([label])
        return box

    def _draw_racking(self) -> list[tuple[int, Box]]:
        found: list[tuple[int, Box]] = []
        for entry, load in enumerate(self._wall.loads):
            if load.racking is not None and load.action in MARKS:
                x, y, ink = self.body.left, self.body.top + 4 + 28 * len(found), action_ink(load.action)
                self.drawing.add(symbols.arrow((x - 40, y), (x, y), ink))
                self._told((x - 28, y + 2), "below", Q(load.racking, "kN"), ink)
                found.append((entry, Box(x - 50, y - 6, x, y + 18)))
        return found


def _source(load: HeadLoad) -> object:
    return load.arrival[:2] if load.arrival else load.entry
