"""Every load on an upright member: the axial ones in rows above its head, the sideways ones in lanes on its left."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from engine.components.loading.positions import Placed
from engine.components.upright.figures.elevation import Profile
from engine.components.upright.loading import Axial, UprightLoads
from engine.design.combinations import MARKS
from engine.design.site.building_wind import PRESSURE, SUCTION
from engine.drawing import symbols
from engine.drawing.labels import Labels, beside, box_of, on_paper, tag
from engine.drawing.metrics import elided, text_width
from engine.drawing.palette import action_ink
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Ink, Label, Path
from engine.drawing.symbols import metres
from engine.model.loads import ACTIONS, case_title
from engine.text import Q, Sym, T, Words, joined

_UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}
# The size in pixels of a load of no size, and what the largest of its shape adds.
_LEAST = {"line": 17.0, "point": 24.0, "moment": 24.0, "axial": 13.0}
_EXTRA = {"line": 22.0, "point": 22.0, "moment": 0.0, "axial": 14.0}
_USUAL = {"line": 1.0, "point": 5e3, "moment": 5e6, "axial": 10e3}
_RANKS = {action: rank for rank, action in enumerate(ACTIONS)}
_GAP, _TEXT, _ROW, _FURTHEST = 3.0, 10.0, 14.0, 36.0


class DrawnAxial(NamedTuple):
    """An arrival is one arrow for all its actions, and `tag` names its source."""

    load: Axial
    box: Box
    label: Box
    tag: Box | None


class DrawnSideways(NamedTuple):
    load: Placed
    box: Box
    # The x of its outer edge at its start and its end.
    edges: tuple[float, float]


def _peak(load: Placed) -> float:
    return max(abs(load.size), abs(load.size_at_end))


def fitted_sizes(loads: UprightLoads, plane: int) -> dict[str, float]:
    """Pixels per unit for each shape of load."""
    peaks: list[tuple[str, float]] = [(load.shape, _peak(load)) for load in loads.sideways[plane]]
    peaks += [("axial", abs(load.size)) for load in loads.axial if load.entry is not None]
    share = min(1.0, 3 / max(1, len(loads.sideways[plane])))
    return {
        shape: (1.0 if shape == "axial" else share) * _EXTRA[shape] / max([usual, *(p for s, p in peaks if s == shape)])
        for shape, usual in _USUAL.items()
    }


def in_order(loads: Sequence[Axial]) -> list[Axial]:
    """Those of one entry or arrival together, and an arrival's actions in their usual order."""
    sources: dict[object, list[Axial]] = {}
    for load in loads:
        sources.setdefault(load.arrival[:2] if load.arrival else load.entry, []).append(load)
    return [load for group in sources.values() for load in sorted(group, key=lambda load: _RANKS.get(load.action, 0))]


def _mark(load: Axial | Placed) -> str:
    return MARKS.get(load.action, "?") + (f" [{elided(str(case_title(load.case)), 110, _TEXT)}]" if load.case else "")


def _as_cases(loads: Sequence[Placed]) -> list[Placed]:
    """A wall's wind may be analysed as its suction and an optional step up to its pressure. It is drawn as the two."""
    shown = list(loads)
    suctions: dict[int, int] = {}
    for index, load in enumerate(loads):
        if load.origin and load.entry is not None and load.action == "wind" and load.case is None:
            first = suctions.setdefault(load.origin.entry, index)
            if first != index:
                low = loads[first]
                shown[first] = low._replace(case=SUCTION)
                sizes = load.size + low.size, load.size_at_end + low.size_at_end
                shown[index] = load._replace(case=PRESSURE, size=sizes[0], size_at_end=sizes[1])
    return shown


class HeadLoads:
    """In the second plane only the loads that are eccentric in it are drawn."""

    def __init__(self, profile: Profile, loads: UprightLoads, sizes: Mapping[str, float], room: float) -> None:
        """`room` is the width on offer for the labels."""
        self._profile, self._pixels = profile, sizes["axial"]
        shown = (load for load in in_order(loads.axial) if not profile.plane or load.offsets[profile.plane])
        groups = (
            list(group) for _, group in groupby(shown, lambda load: load.arrival[:2] if load.arrival else id(load))
        )
        self._rows = [(group, list(self._lines(group, room))) for group in groups]
        self.height = sum(self._height(group, lines) + _GAP for group, lines in self._rows)

    def draw(self, labels: Labels, axis: Scale, centre: float) -> list[DrawnAxial]:
        profile, drawn, foot = self._profile, [], axis(self._profile.length) - 13
        for group, lines in self._rows:
            load, top = group[0], foot - self._height(group, lines)
            x = centre + min(max(-axis.factor * load.offsets[profile.plane], -_FURTHEST), _FURTHEST)
            ink = Ink.ACCENT if load.arrival else action_ink(load.action)
            tail, tip = (top, foot) if load.size >= 0 or load.arrival else (foot, top)
            labels.drawing.add(symbols.arrow((x, tail), (x, tip), ink, head=7.0))
            if load.at < profile.length:
                y = axis(load.at)
                labels.drawing.add(Path([(centre, y), (x, y)], ink), symbols.arrow((x, y - 14), (x, y), ink, head=7.0))
            left, named, boxes = max(x, centre) + 9, None, []
            if load.arrival:
                name = elided(load.arrival.source, 110, _TEXT)
                named = tag(labels, (left + text_width(name, _TEXT) / 2 + 6, top + 8), name)
                left = named.right + 7
            for row, line in enumerate(lines):
                at, y = left, top + 8 + _ROW * row if load.arrival else (top + foot) / 2
                for words, colour in line:
                    boxes.append(labels.add(beside((at, y), "right", words, colour, _TEXT, gap=0)))
                    at = boxes[-1].right + 12
            drawn.append(DrawnAxial(load, Box(x - 6, top, x + 6, foot), boxes[0], named))
            foot = top - _GAP
        return drawn

    def _height(self, group: Sequence[Axial], lines: Sequence[object]) -> float:
        if group[0].arrival:
            return 5 + _ROW * len(lines)
        return _LEAST["axial"] + (0.0 if group[0].is_weight else self._pixels * abs(group[0].size))

    def _lines(self, group: Sequence[Axial], room: float) -> Iterator[list[tuple[Words, Ink]]]:
        load, profile = group[0], self._profile
        unit = "kN/m" if profile.per_metre else "kN"
        per = 1000.0 if profile.per_metre else 1.0
        pieces: list[tuple[Words, Ink]] = [
            (joined([_mark(one), Q(round(one.size, -1) / per, unit)], "  "), action_ink(one.action)) for one in group
        ]
        if offset := load.offsets[profile.plane]:
            pieces.append((Sym("e = {e}", e=Q(offset, "mm")), Ink.MUTED))
        if load.at < profile.length:
            pieces.append((T("at {x}", x=metres(load.at)), Ink.MUTED))
        if name := self._name(load):
            pieces.append((name, Ink.MUTED))
        if not load.arrival:
            yield pieces
            return
        line: list[tuple[Words, Ink]] = []
        left = full = room - text_width(elided(load.arrival.source, 110, _TEXT), _TEXT) - 20
        for piece in pieces:
            if (width := text_width(piece[0], _TEXT) + 12) > left and line:
                yield line
                line, left = [], full
            line.append(piece)
            left -= width
        yield line

    def _name(self, load: Axial) -> Words:
        if load.entry is None:
            return T("Self-weight") if load.is_weight else ""
        return elided(str(load.origin.title if load.origin else self._profile.entries[load.entry].name), 160, _TEXT)


class SideLoads:
    """A lane for each load. Positive loads push to the right."""

    def __init__(self, profile: Profile, loads: UprightLoads, sizes: Mapping[str, float]) -> None:
        self._profile, self._sizes = profile, sizes
        self._loads = sorted(_as_cases(loads.sideways[profile.plane]), key=lambda load: load.shape != "line")
        self.width = sum(self._reach(load) + _GAP for load in self._loads)

    def draw(self, labels: Labels, axis: Scale, face: float) -> list[DrawnSideways]:
        drawn, x = [], face - _GAP
        for load in self._loads:
            draw = self._draw_line if load.shape == "line" else self._draw_point
            drawn.append(draw(labels, load, axis, x))
            if load.shape != "line" and x < face - _GAP:
                labels.drawing.add(Path([(x, axis(load.start)), (face, axis(load.start))], Ink.MUTED, dashed=True))
            x -= self._reach(load) + _GAP
        return drawn

    def _reach(self, load: Placed) -> float:
        return _LEAST[load.shape] + self._sizes[load.shape] * _peak(load)

    def _draw_line(self, labels: Labels, load: Placed, axis: Scale, x: float) -> DrawnSideways:
        reach, peak, ink = self._reach(load), _peak(load), action_ink(load.action)
        first, last = (reach * abs(size) / peak if peak else reach for size in (load.size, load.size_at_end))
        bottom, top, pulls = axis(load.start), axis(load.end), (load.size < 0, load.size_at_end < 0)
        labels.drawing.add(*symbols.load_block((x, bottom), (x, top), (first, last), ink, symbols.LEFT, pulls))
        words = self._words(load)
        half = text_width(words, _TEXT) / 2
        y = min(max((top + bottom) / 2, axis(self._profile.length) + half), axis(0.0) - half)
        labels.drawing.add(*on_paper(Label((x - reach / 2 + 3, y), words, ink, _TEXT, "centre", angle=90), 1.0))
        return DrawnSideways(load, Box(x - reach, top, x, bottom), (x - first, x - last))

    def _draw_point(self, labels: Labels, load: Placed, axis: Scale, x: float) -> DrawnSideways:
        reach, y, ink = self._reach(load), axis(load.start), action_ink(load.action)
        if load.shape == "moment":
            labels.drawing.add(*symbols.moment_arrow((x - reach / 2, y), reach / 2 - 2, load.size >= 0, ink))
        else:
            tail, tip = (x - reach, x) if load.size >= 0 else (x, x - reach)
            labels.drawing.add(symbols.arrow((tail, y), (tip, y), ink))
        words = joined([self._words(load), T("at {x}", x=metres(load.start))], "  ")
        below = load.start > self._profile.length / 2
        label = Label(
            (x - reach / 2 + 3, y + (13 if below else -14)), words, ink, _TEXT, "right" if below else "left", angle=90
        )
        labels.add(label)
        room = box_of(label)
        return DrawnSideways(load, Box(x - reach, min(y - 8, room.top), x, max(y + 8, room.bottom)), (x - reach,) * 2)

    def _words(self, load: Placed) -> Words:
        unit, area = _UNITS[load.shape], None if load.entry is None else self._profile.entries[load.entry].area
        first, last = (
            Q(round(size, 2 if load.shape == "line" else -1), unit) for size in (load.size, load.size_at_end)
        )
        size: Words = first if first == last else Sym("{first} … {last}", first=Q(first.shown), last=last)
        return joined([_mark(load), size if area is None or load.origin else Q(area, "kN/m2")], "  ")
