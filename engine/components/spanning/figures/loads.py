"""Every load on a spanning member, stacked above it so that none hides another."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from engine.components.loading.positions import Placed
from engine.components.spanning.figures.elevation import Profile
from engine.components.spanning.figures.stepped import gathered, step_blocks
from engine.design.combinations import MARKS
from engine.drawing import symbols
from engine.drawing.labels import Labels, beside, box_of, on_paper, tag
from engine.drawing.metrics import elided, text_width
from engine.drawing.palette import action_ink
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Ink, Path
from engine.model.components.spanning import SpanningMember
from engine.model.loads import case_title
from engine.text import Q, Sym, T, Words

_UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}
# The height in pixels of a load of no size: room for its label.
LEAST_HEIGHTS = {"line": 15.0, "point": 18.0, "moment": 18.0}
_USUAL = {"line": 1.0, "point": 5e3, "moment": 5e6}
_GAP, _TEXT, _ROW, _TAG = 3.0, 10.0, 13.0, 17.0
_BEYOND = 20.0
# Up to this many line loads have a lane each, so that dragging one never makes it change lanes.
_FEW = 5


def fitted_sizes(placed: Sequence[Placed], extra: float) -> dict[str, float]:
    """Pixels per unit for each shape of load, so that the largest is `extra` taller than the least."""
    extra *= min(1.0, 4 / max(1, sum(load.shape == "line" for load in gathered(placed))))
    return {
        shape: (extra / 3 if shape == "moment" else extra)
        / max(usual, *(_peak(load) for load in placed if load.shape == shape), 0.0)
        for shape, usual in _USUAL.items()
    }


def _peak(load: Placed) -> float:
    return max(abs(load.size), abs(load.size_at_end))


def _is_weight(load: Placed) -> bool:
    return load.entry is None and load.arrival is None


def _band(load: Placed) -> object:
    """The same for the even cases of one source, over one stretch and in one direction."""
    if load.case is None or load.size != load.size_at_end or load.steps:
        return id(load)
    return load.arrival[:2] if load.arrival else load.entry, load.action, load.start, load.end, load.size < 0


class Drawn(NamedTuple):
    """One load as drawn. An arriving point load is one arrow for all its actions, and cases can share a block."""

    load: Placed
    box: Box
    # The y of its top at each end.
    tops: tuple[float, float]
    label: Box
    # The name of the member it comes from.
    tag: Box | None = None


class _Item(NamedTuple):
    loads: list[Placed]
    words: list[Words]
    # The room it takes, labels included.
    left: float
    right: float
    height: float


class LoadStack:
    def __init__(
        self,
        member: SpanningMember,
        profile: Profile,
        placed: Sequence[Placed],
        axis: Scale,
        sizes: Mapping[str, float],
        width: float,
    ) -> None:
        self._member, self._profile, self._axis, self._sizes, self._width = member, profile, axis, sizes, width
        # A shaped beam's weight comes in pieces, which share one lane and one label.
        self._weights = [load for load in placed if _is_weight(load)] if profile.shape else []
        if len(self._weights) > 1:
            ends = [round(size, 2) for load in self._weights for size in (load.size, load.size_at_end)]
            whole = self._weights[0]._replace(end=member.length, size=min(ends), size_at_end=max(ends))
            placed = [whole, *(load for load in placed if not _is_weight(load))]
        bands = groupby((load for load in gathered(placed) if load.shape == "line"), key=_band)
        lines = [item for _, loads in bands for item in self._line_items(list(loads))]
        others = (load for load in placed if load.shape != "line")
        groups = groupby(others, key=lambda load: load.arrival[:2] if load.arrival else id(load))
        # Each item with the height of its foot above the member.
        self._stacked: list[tuple[_Item, float]] = []
        self.height = 0.0
        self._stack(lines, share=len(lines) > _FEW)
        self._stack([self._point_item(list(loads)) for _, loads in groups], share=True)
        # From each raised point load down to the member.
        raised = (pair for pair in self._stacked[len(lines) :] if pair[1] > _GAP)
        self._leaders = [(axis(item.loads[0].start), foot) for item, foot in raised]

    def draw(self, labels: Labels, member_top: float, faulty: int | None = None) -> list[Drawn]:
        """`faulty` is the entry of a load to draw as an error."""
        for x, foot in self._leaders:
            labels.drawing.add(Path([(x, member_top - foot), (x, member_top)], Ink.MUTED, dashed=True))
        drawn = []
        for item, foot in self._stacked:
            load = item.loads[0]
            ink = Ink.FAIL if faulty is not None and load.entry == faulty else action_ink(load.action)
            draw = self._draw_line if load.shape == "line" else self._draw_point
            drawn.append(draw(labels, item, member_top - foot, ink))
        return drawn

    def _stack(self, items: list[_Item], share: bool) -> None:
        lanes: list[list[_Item]] = []
        for item in items:
            free = (lane for lane in lanes if all(item.left >= o.right or o.left >= item.right for o in lane))
            if (lane := next(free, None) if share else None) is None:
                lanes.append([item])
            else:
                lane.append(item)
        for lane in lanes:
            self._stacked += [(item, self.height + _GAP) for item in lane]
            self.height += _GAP + max(item.height for item in lane)

    def _height(self, load: Placed) -> float:
        return LEAST_HEIGHTS[load.shape] + self._sizes[load.shape] * _peak(load)

    def _line_items(self, cases: list[Placed]) -> list[_Item]:
        """Cases exclude each other, so they share the block of the largest where it has room to name them all."""
        if len(cases) > 1:
            load = max(cases, key=_peak)
            left, right = self._axis(load.start), self._axis(load.end)
            sizes = "  ·  ".join(f"[{_case(one)}] {_size(one.size, 'kN/m').digits}" for one in cases)
            brief = f"{MARKS.get(load.action, '?')}   {sizes} kN/m"
            for words in (f"{brief}   {self._name(load)}".rstrip(), brief):
                if text_width(words, _TEXT) + (_tag_width(load) + 4 if load.arrival else 0.0) + 20 <= right - left:
                    return [_Item([load], [words], left, right, self._height(load))]
        return [self._line_item(load) for load in cases]

    def _line_item(self, load: Placed) -> _Item:
        left, right = self._axis(load.start), self._axis(load.end)
        source = _tag_width(load) + 4 if load.arrival else 0.0
        for brief in (False, True):
            words = self._words(load, brief)
            if (width := text_width(words, _TEXT) + source) + 20 <= right - left:
                return _Item([load], [words], left, right, self._height(load))
        # The label stands beside a block that is too short to hold it.
        if right + width + 10 > self._width:
            return _Item([load], [words], left - width - 10, right, self._height(load))
        return _Item([load], [words], left, right + width + 10, self._height(load))

    def _point_item(self, loads: list[Placed]) -> _Item:
        load, x = loads[0], self._axis(loads[0].start)
        words = [self._words(one, brief=True) for one in loads]
        height = _TAG + 8 + _ROW * len(loads) if load.arrival else self._height(load)
        half = _tag_width(load) / 2 if load.arrival else 0.62 * height if load.shape == "moment" else 4.0
        reach = max(half, (4.0 if load.arrival else half) + 10 + max(text_width(one, _TEXT) for one in words))
        if x + reach > self._width:
            return _Item(loads, words, x - reach, x + half, height)
        return _Item(loads, words, x - half, x + reach, height)

    def _draw_line(self, labels: Labels, item: _Item, foot: float, ink: Ink) -> Drawn:
        load, drawing = item.loads[0], labels.drawing
        left, right, peak = self._axis(load.start), self._axis(load.end), _peak(load)
        first, last = (
            item.height * abs(size) / peak if peak else item.height for size in (load.size, load.size_at_end)
        )
        source = _tag_width(load) + 4 if load.arrival else 0.0
        width = text_width(item.words[0], _TEXT) + source
        inside = max(left, 0) + 12 if first >= last else min(right, self._width) - 12 - width
        inside = max(min(inside, right - 8 - width), left + 8)
        x = item.left + 3 if item.left < left else right + 7 if item.right > right else inside
        y = foot - min(item.height, 19.0) / 2 + 0.5
        label = beside((x + source, y), "right", item.words[0], ink, _TEXT, gap=0)
        pulls, clear = (load.size < 0, load.size_at_end < 0), Box(x, y, x + width, y)
        if load.steps:
            drawing.add(*step_blocks(load, self._axis, foot, item.height, ink, clear))
        elif len(self._weights) > 1 and _is_weight(load):
            for piece in self._weights:
                feet = (self._axis(piece.start), foot), (self._axis(piece.end), foot)
                heights = (item.height * piece.size / (peak or 1.0), item.height * piece.size_at_end / (peak or 1.0))
                drawing.add(*symbols.load_block(*feet, heights, ink, pulls=pulls, clear=clear))
        else:
            # Of an even load that is zoomed in on, only the part in sight gets arrows.
            even = load.size == load.size_at_end
            ends = [(min(max(x, -_BEYOND), self._width + _BEYOND) if even else x, foot) for x in (left, right)]
            drawing.add(*symbols.load_block(ends[0], ends[1], (first, last), ink, pulls=pulls, clear=clear))
        crossed = first != last or load.steps or any(x < leader < x + width for leader, _ in self._leaders)
        drawing.add(*(on_paper(label, 1.5) if crossed else [label]))
        named = tag(labels, (x + source / 2 - 3, y), _source(load)) if load.arrival else None
        return Drawn(
            load, Box(left, foot - item.height, right, foot), (foot - first, foot - last), box_of(label), named
        )

    def _draw_point(self, labels: Labels, item: _Item, foot: float, ink: Ink) -> Drawn:
        load, drawing, named = item.loads[0], labels.drawing, None
        x, top, half = self._axis(load.start), foot - item.height, 6.0
        if load.arrival:
            named, top = tag(labels, (x, top + _TAG / 2 - 1), _source(load)), top + _TAG - 1
            drawing.add(symbols.arrow((x, top), (x, foot), Ink.ACCENT))
            top += 2
        elif load.shape == "moment":
            half = 0.62 * item.height
            drawing.add(*symbols.moment_arrow((x, top + half), half, load.size >= 0, ink))
        else:
            tail, tip = (top, foot) if load.size >= 0 else (foot, top)
            drawing.add(symbols.arrow((x, tail), (x, tip), ink))
        leftwards = x - item.left > item.right - x
        boxes = []
        for row, (one, words) in enumerate(zip(item.loads, item.words, strict=True)):
            at = (x - half if leftwards else x + half, top + 6 + _ROW * row)
            colour = action_ink(one.action) if load.arrival else ink
            boxes.append(labels.add(beside(at, "left" if leftwards else "right", words, colour, _TEXT, gap=2)))
        return Drawn(load, Box(x - half, top, x + half, foot), (top, top), boxes[0], named)

    def _words(self, load: Placed, brief: bool = False) -> Words:
        """The action's mark, the size, and unless `brief` what it is."""
        mark = MARKS.get(load.action, "?") + (f" [{_case(load)}]" if load.case else "")
        unit, name = _UNITS[load.shape], self._name(load)
        size: Words = _size(load.size, unit)
        area = None if load.entry is None or load.origin else self._member.loads[load.entry].area
        if load.steps:
            low, high = (_size(pick(step.size for step in load.steps), unit) for pick in (min, max))
            size = size if low == high else Sym("{first} … {last}", first=Q(low.shown), last=high)
        elif load.size_at_end != load.size:
            size = Sym("{first} … {last}", first=Q(_size(load.size, unit).shown), last=_size(load.size_at_end, unit))
        elif area is not None and (brief or self._member.strip_width):
            size = Q(area, "kN/m2")
        elif area is not None:
            size = Sym("{q} × {b} = {line}", q=Q(area, "kN/m2"), b=Q(self._profile.load_width, "m"), line=size)
        if load.origin and not load.action:
            # The member is in error, so the named load has not been looked up.
            return name
        return f"{mark}   {size}" if brief or not name else f"{mark}   {size}   {name}"

    def _name(self, load: Placed) -> Words:
        if load.entry is None:
            return "" if load.arrival else T("Self-weight")
        return elided(str(load.origin.title if load.origin else self._member.loads[load.entry].name), 190, _TEXT)


def _size(value: float, unit: str) -> Q:
    return Q(round(value, 2 if unit == "kN/m" else -1), unit)


def _case(load: Placed) -> str:
    return elided(str(case_title(load.case or "")), 110, _TEXT)


def _source(load: Placed) -> str:
    return elided(load.arrival.source if load.arrival else "", 110, _TEXT)


def _tag_width(load: Placed) -> float:
    return text_width(_source(load), _TEXT) + 12
