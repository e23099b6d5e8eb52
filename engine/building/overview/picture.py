"""Draw a laid-out building. Any band of it can be drawn alone, so its size does not matter."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.checking import ProjectResult
from engine.building.open_points.listing import Points
from engine.building.overview.layout import Layout
from engine.design.results import MemberResult
from engine.drawing.labels import on_paper
from engine.drawing.metrics import elided, text_width
from engine.drawing.palette import utilisation_ink
from engine.drawing.shapes import Box, Circle, Ink, Label, Path, Point, Shape, rectangle
from engine.text import format_utilisation

NARROWEST_COLUMN = 62.0

_CARD, _GAP, _HEADING, _MARGIN, _WIDEST_COLUMN = 32.0, 20.0, 20.0, 8.0, 150.0
_HALO = 5.0
_SIGNS = {"ok": "✓", "fail": "✗", "error": "?"}
# A pass that leaves points open.
_OPEN = "(✓)"
_T = np.linspace(0, 1, 13)[:, None]
_BEZIER = np.hstack([(1 - _T) ** 3, 3 * _T * (1 - _T) ** 2, 3 * _T**2 * (1 - _T), _T**3])


class _Link(NamedTuple):
    source: str
    start: Point
    # None where the reaction leaves the project.
    carrier: str | None
    end: Point
    carries: bool


def columns_in(width: float) -> int:
    return max(1, int((width - 2 * _MARGIN) / NARROWEST_COLUMN))


def verdict(result: MemberResult, points: Points) -> str:
    """All that a card says of its member's result."""
    if result.outdated is not None:
        return f"… {format_utilisation(result.outdated)}"
    sign = _OPEN if result.status == "ok" and points.left_open(result) else _SIGNS[result.status]
    return f"{sign} {format_utilisation(result.utilisation)}"


class Picture:
    """Holds only what follows from names and links, so it lasts through a drag."""

    def __init__(self, result: ProjectResult, layout: Layout, width: float) -> None:
        self.width, self.load_path = width, result.load_path
        self.cards: dict[str, Box] = {}
        self.rows = [list(row.places) for row in layout.rows]
        # Where each row's band begins, and where the last one ends.
        self.tops = [0.0]
        self._headings: list[tuple[float, int]] = []
        pitch = min((width - 2 * _MARGIN) / layout.columns, _WIDEST_COLUMN)
        left, half = (width - pitch * layout.columns) / 2, min(pitch - 6, 124) / 2
        for row in layout.rows:
            y = self.tops[-1] + _GAP / 2
            if not self._headings or self._headings[-1][1] != row.floor:
                self._headings.append((self.tops[-1], row.floor))
                y += _HEADING - 6
            for name, place in row.places.items():
                x = left + place * pitch
                self.cards[name] = Box(round(x - half), y, round(x + half), y + _CARD)
            self.tops.append(y + _CARD + _GAP / 2)
        self._links = [link for name in self.cards for link in self._links_from(name, result)]

    @property
    def height(self) -> float:
        return self.tops[-1]

    def names_in(self, top: float, bottom: float) -> list[str]:
        rows = self.rows[max(0, bisect_right(self.tops, top) - 1) : bisect_left(self.tops, bottom)]
        return [name for row in rows for name in row]

    def name_at(self, point: Point) -> str | None:
        return next((n for n in self.names_in(point[1], point[1] + 1) if self.cards[n].contains(point)), None)

    def neighbour(self, name: str | None, dx: int, dy: int) -> str:
        """The next card sideways, or the nearest one in the next row up or down."""
        if name is None or name not in self.cards:
            return self.rows[0][0]
        x, y = self.cards[name].centre
        row = self.rows[min(max(bisect_right(self.tops, y) - 1 + dy, 0), len(self.rows) - 1)]
        if dy:
            return min(row, key=lambda other: abs(self.cards[other].centre[0] - x))
        return row[min(max(row.index(name) + dx, 0), len(row) - 1)]

    def backdrop(self, result: ProjectResult, top: float, bottom: float, lit: Collection[str] = ()) -> Iterator[Shape]:
        """The floors and links between two heights, with `top` at zero. Links among the `lit` members stand out."""
        shown = [
            link
            for link in self._links
            if min(link.start[1], link.end[1]) < bottom and max(link.start[1], link.end[1]) > top
        ]
        inks = {link: Ink.ACCENT if link.source in lit and link.carrier in lit else Ink.MUTED for link in shown}
        shown.sort(key=lambda link: inks[link] is Ink.ACCENT)
        far = [link for link in shown if not 0 <= link.end[1] - link.start[1] <= _GAP + _HEADING]
        yield from (_curve(link, top, bottom, inks[link]) for link in far)
        # A link that only passes a card stops short of it, and so is not taken for one of its own.
        for name in self.names_in(top, bottom):
            left, y, right, _ = self.cards[name]
            yield Path(rectangle(left - 2, y - top - _HALO, right + 2, y - top + _CARD + _HALO), None, Ink.PAPER)
        passing = set(far)
        for link in shown:
            if link.carrier is not None and link not in passing:
                yield _curve(link, top, bottom, inks[link])
            yield from _ends(link, top, bottom, inks[link], stubs=link in passing)
        for y, floor in self._headings:
            if top - _HEADING < y < bottom:
                name = elided(result.project.floors[floor].name, self.width - 2 * _MARGIN, 10, bold=True)
                yield Path([(_MARGIN, y - top + 1), (self.width - _MARGIN, y - top + 1)], Ink.FAINT)
                yield from on_paper(Label((_MARGIN, y - top + 14), name, Ink.MUTED, 10, bold=True), 1)

    def card(self, result: MemberResult, points: Points, top: float, selected: bool = False) -> Iterator[Shape]:
        """The fuller the member is used, the stronger its colour."""
        left, y, right, _ = self.cards[result.member.name]
        y, ink, used = y - top, utilisation_ink(result.utilisation), result.utilisation
        if result.outdated is not None:
            ink, used = Ink.MUTED, result.outdated
        elif result.status == "ok" and points.left_open(result):
            ink = Ink.WARNING
        share = 0.0 if math.isnan(used) else min(round(used, 2), 1.0)
        outline, middle = rectangle(left, y, right, y + _CARD), (left + right) / 2
        yield Path(outline, None, Ink.PAPER)
        yield Path(outline, Ink.ACCENT if selected else ink, ink, 2.0 if selected else 1.0, 0.05 + 0.2 * share**2)
        yield Path(rectangle(left + 1, y + _CARD - 3, left + 1 + share * (right - left - 1), y + _CARD), None, ink)
        yield Label((middle, y + 13), _fitted(result.member.name, right - left - 5), Ink.TEXT, 10, "centre")
        yield Label((middle, y + 25), verdict(result, points), ink, 10, "centre", bold=True)

    def _links_from(self, name: str, result: ProjectResult) -> Iterator[_Link]:
        links, card = result.load_path.links[name], self.cards[name]
        for index, carrier in enumerate(links.carriers):
            start = (card.left + card.width * (index + 0.5) / len(links.carriers), card.bottom)
            if carrier in self.cards and carrier is not None:
                yield _Link(name, start, carrier, (self.cards[carrier].centre[0], self.cards[carrier].top), True)
            else:
                yield _Link(name, start, None, (start[0], start[1] + 7), True)
        for source in links.follows:
            if other := self.cards.get(source):
                yield _Link(source, (other.centre[0], other.bottom), name, (card.centre[0], card.top), False)


def _fitted(name: str, width: float) -> str:
    """A name that is cut short keeps the number or letter at its end, which tells it from its neighbours."""
    stem, _, mark = name.rpartition(" ")
    if not stem or len(mark) > 2:
        return elided(name, width, 10)
    return f"{elided(stem, width - text_width(f' {mark}', 10), 10)} {mark}"


def _curve(link: _Link, top: float, bottom: float, ink: Ink) -> Path:
    (x0, y0), (x1, y1) = link.start, link.end
    bend = min(max(abs(y1 - y0) * 0.6, 12.0), 40.0)
    curve = _BEZIER @ np.array([(x0, y0), (x0, y0 + bend), (x1, y1 - bend), (x1, y1)]) - (0, top)
    if min(y0, y1) < top or max(y0, y1) > bottom:
        curve = _clipped(curve, bottom - top)
    plumb = [(x0, float(curve[0, 1])), (x0, float(curve[-1, 1]))]
    return Path(plumb if x0 == x1 else curve, ink, width=_line_width(ink), dashed=not link.carries)


def _ends(link: _Link, top: float, bottom: float, ink: Ink, stubs: bool) -> Iterator[Shape]:
    (x0, y0), (x1, y1) = link.start, link.end
    if link.carrier is None:
        yield Path([(x0, y0 - top), (x0 + 4, y1 - top), (x0 - 4, y1 - top)], None, ink)
        return
    if stubs and top <= y0 <= bottom:
        yield Path([(x0, y0 - top), (x0, y0 - top + _HALO)], ink, width=_line_width(ink))
    if top <= y1 <= bottom:
        yield Circle((x1, y1 - top - 2.5), 2.8, None, ink)


def _line_width(ink: Ink) -> float:
    return 1.6 if ink is Ink.ACCENT else 1.0


def _clipped(curve: Floats, height: float) -> Floats:
    """Points beyond the band move along the curve to its edge."""
    order = np.argsort(curve[:, 1])
    y = np.clip(curve[:, 1], 0, height)
    return np.column_stack((np.where(y == curve[:, 1], curve[:, 0], np.interp(y, curve[order, 1], curve[order, 0])), y))
