"""The joist, or the strip of slab, at one place across a placed deck: an ordinary member with the loads found there."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from engine.components.decks.shares import Deck
from engine.design.results import MemberResult
from engine.errors import LaftError
from engine.model.components.deck_layout import Band, DeckLayout, Outline, Point
from engine.model.components.diaphragm import Diaphragm
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember
from engine.model.loads import Load, Origin
from engine.plan.decks.outlines import Side, crossings, cuts_between, edge_of, sides_of, stretches_in
from engine.plan.decks.standing import band_at, parts_on
from engine.text import Q, T

# In mm. A load this near to the deck's edge is on it.
ON_THE_EDGE = 10.0
_NO_PLACE: dict[str, Any] = {"place": (), "derived": None, "layout": None, "openings": (), "over": ()}
_NO_PLACE["diaphragm"] = Diaphragm()


class Strip(NamedTuple):
    """`knots` are its ends and supports along the deck, and `places` the same along the member."""

    member: SpanningMember
    band: Band
    v: float
    knots: tuple[float, ...]
    places: tuple[float, ...]

    def x(self, u: float) -> float:
        return round(float(np.interp(u, self.knots, self.places)), 6)

    def holds(self, start: float, end: float, within: float = ON_THE_EDGE) -> bool:
        return self.knots[0] - within <= start and end <= self.knots[-1] + within


class Trial(NamedTuple):
    strip: Strip
    result: MemberResult

    @property
    def rank(self) -> tuple[int, float]:
        """Rounded, so that of strips that are alike the first governs."""
        kind, utilisation = self.result.governing.rank if self.result.governing else (0, 0.0)
        return kind, round(utilisation, 9)


class Drawn(NamedTuple):
    load: Load
    entry: int
    points: Outline

    @property
    def side(self) -> Side:
        return self.points[0], self.points[-1]

    def is_local(self, strip: float) -> bool:
        """A point, or a line that stays on one joist or strip."""
        return len(self.points) in (1, 2) and abs(self.points[-1][1] - self.points[0][1]) < strip

    def area_at(self, point: Point) -> float:
        first, last = self.load.area or 0.0, self.load.area_end
        if last is None:
            return first
        (a, b), (c, d) = self.points[0], next(each for each in self.points if each != self.points[0])
        away = [(c - a) * (v - b) - (d - b) * (u - a) for u, v in (point, *self.points)]
        return first + (last - first) * away[0] / max(away[1:], key=abs)


class Strips:
    """A derived deck whose loads are plain, cut further at the edges of those loads."""

    def __init__(self, deck: SpanningMember, layout: DeckLayout) -> None:
        unplaced = Deck.of(deck)
        assert unplaced is not None
        self.deck, self.layout, self.width, self.row = deck, layout, unplaced.strip, unplaced.row
        drawn = [
            Drawn(load, load.origin.entry if load.origin else index, layout.located(load.place))
            for index, load in enumerate(deck.loads)
        ]
        for each in drawn:
            self._require_on_deck(each)
        self.local = [each for each in drawn if each.is_local(self.width)]
        self._spread = [each for each in drawn if not each.is_local(self.width)]
        self._cases = dict.fromkeys((each.load.action, each.load.case) for each in drawn if each.load.case)
        self._entered = {"spans", "overhangs"} - (deck.derived or frozenset())
        self.bands = [part for band in layout.bands for part in self._cut(band)]

    def _require_on_deck(self, drawn: Drawn) -> None:
        """An area load acts where there is deck under it, but a point or a line must lie on it whole."""
        layout, points = self.layout, drawn.points
        if len(points) == 1:
            on_deck = band_at(layout, points[0], ON_THE_EDGE) is not None
        elif len(points) == 2:
            length = math.dist(*points)
            lost = length * (1 - sum(end - start for start, end in parts_on(layout, drawn.side)))
            on_deck = lost <= ON_THE_EDGE < length
        else:
            on_deck = not points or any(self._touches(points, band) for band in layout.bands)
        if not on_deck:
            cause = T("lies off the deck or in an opening, where nothing carries it.")
            raise LaftError(cause, ("loads", drawn.entry, "place"))

    def _touches(self, outline: Outline, band: Band) -> bool:
        places = (*(v for _, v in outline), *crossings(sides_of(outline), sides_of(band.corners)))
        return any(
            left.at(v) < band.right.at(v) and right.at(v) > band.left.at(v)
            for v in ((a + b) / 2 for a, b in pairwise(cuts_between(band.first, band.last, places)))
            for left, right in stretches_in(outline, v)
        )

    def _cut(self, band: Band) -> Iterator[Band]:
        places, sides = list[float](), list[Side]()
        for load, _, points in self._spread:
            ends = (u for u in (load.start, load.end, load.at) if u is not None)
            sides += (((u, 0.0), (u, self.layout.width)) for u in ends)
            if points and (len(points) == 2 or self._touches(points, band)):
                places += (v for _, v in points)
                sides += sides_of(points)
        places += crossings(sides, sides_of(band.corners))
        for first, last in pairwise(cuts_between(band.first, band.last, places)):
            yield band._replace(first=first, last=last)

    def at(self, band: Band, v: float) -> Strip | None:
        """None in a corner where the deck comes to a point."""
        if band.length(v) < 2 * SHORTEST_FIELD:
            return None
        deck, knots = self.deck, self._knots(band, v)
        lengths = [round(b - a, 6) for a, b in pairwise(knots)]
        spans = deck.spans if "spans" in self._entered else tuple(lengths[1:-1])
        overhangs = deck.overhangs if "overhangs" in self._entered else (lengths[0], lengths[-1])
        places = tuple(np.cumsum([0.0, overhangs[0], *spans, overhangs[1]]).tolist())
        strip = Strip(deck, band, v, knots, places)
        supports = tuple(
            replace(deck.supports[each.support], on=each.name, at=None)
            for each in (self.layout.bearers[index] for index in band.bearers)
        )
        hinges = (x if self._entered else strip.x(x) for x in deck.hinges)
        member = replace(
            deck,
            spans=spans,
            overhangs=overhangs,
            supports=supports,
            hinges=tuple(x for x in hinges if 0 < x < places[-1]),
            loads=self._loads(strip),
            direction=0.0,
            level=0.0,
            **_NO_PLACE,
        )
        middles = ((a + b) / 2 for a, b in pairwise(knots) if b > a)
        edges = (self.edges_at(band, u) for u in middles)
        if not self.row and (breadth := min(last - first for first, last in edges)) < self.width:
            # A slab that is narrower than the strip there takes a concentrated load on its own width.
            narrow: dict[str, Any] = {"width": max(round(breadth, 3), 100.0)}
            member = replace(member, **narrow)
        return strip._replace(member=member)

    def edges_at(self, band: Band, u: float) -> tuple[float, float]:
        """Where the deck that a band is a part of ends to both sides at `u`, at its outline or at an opening."""
        first, last = band.first, band.last
        beside = sorted(each for each in self.layout.bands if _holds(each, u))
        for each in beside:
            last = max(last, each.last) if each.first <= last else last
        for each in reversed(beside):
            first = min(first, each.first) if each.last >= first else first
        return first, last

    def _knots(self, band: Band, v: float) -> tuple[float, ...]:
        edges = [self.layout.bearers[index].edge for index in band.bearers]
        supports = [edge.at(v) for edge in edges]
        if any(b - a < SHORTEST_FIELD for a, b in pairwise(supports)):
            # Where two supports run together, they are taken as they lie a little further into the band.
            supports = [edge.at(v + (band.first + band.last - 2 * v) / 20) for edge in edges]
        left, right = band.left.at(v), band.right.at(v)
        if supports[0] < left + SHORTEST_FIELD:
            supports[0] = left = min(left, supports[0])
        if supports[-1] > right - SHORTEST_FIELD:
            supports[-1] = right = max(right, supports[-1])
        for index in range(1, len(supports)):
            supports[index] = max(supports[index], supports[index - 1] + SHORTEST_FIELD)
        return left, *supports, right if right >= supports[-1] + SHORTEST_FIELD else supports[-1]

    def _loads(self, strip: Strip) -> tuple[Load, ...]:
        loads = [load for drawn in self._spread for load in self._on(strip, drawn)]
        # A case that puts nothing here is still an alternative to the others.
        absent = [key for key in self._cases if all((load.action, load.case) != key for load in loads)]
        return (*loads, *(Load(action=action, case=case, line=0.0) for action, case in absent))

    def _on(self, strip: Strip, drawn: Drawn) -> Iterator[Load]:
        (load, _, points), band, v = drawn, strip.band, strip.v
        middle = (band.first + band.last) / 2
        if self._entered and not points:
            yield load
        elif load.at is not None:
            if band.left.at(middle) - ON_THE_EDGE <= load.at <= band.right.at(middle) + ON_THE_EDGE:
                yield replace(load, at=strip.x(load.at))
        elif len(points) == 2:
            yield from self._crossing(strip, drawn)
        else:
            covered = [(a.at(v), b.at(v)) for a, b in stretches_in(points, middle)] if points else [(0.0, math.inf)]
            for start, end in covered:
                start = max(start, band.left.at(v), load.start or 0.0)
                end = min(end, band.right.at(v), load.end or math.inf)
                if end - start > 1e-3:
                    yield from self._between(strip, drawn, start, end)

    def _crossing(self, strip: Strip, drawn: Drawn) -> Iterator[Load]:
        """A line across the span gives each strip a point load."""
        load, band, edge, ((_, first), (_, last)) = drawn.load, strip.band, edge_of(drawn.side), drawn.side
        middle = (band.first + band.last) / 2
        beside = max(band.left.at(middle) - edge.at(middle), edge.at(middle) - band.right.at(middle))
        if min(first, last) < middle < max(first, last) and beside <= ON_THE_EDGE:
            size = line_at(load, (strip.v - first) / (last - first)) * math.hypot(1, edge.skew) * self.width
            yield replace(load, place=(), line=None, line_end=None, point=size, at=strip.x(edge.at(strip.v)))

    def _between(self, strip: Strip, drawn: Drawn, start: float, end: float) -> Iterator[Load]:
        load, a, b = drawn.load, strip.x(start), strip.x(end)
        where: dict[str, Any] = {"start": a or None, "end": b if b < strip.places[-1] - 1e-5 else None, "place": ()}
        if b <= a:
            return
        if load.line_end is not None:
            first, last = load.extent(self.deck.length)
            where["line"], where["line_end"] = (line_at(load, (u - first) / (last - first)) for u in (start, end))
        elif load.area_end is not None:
            sizes = [round(drawn.area_at((u, strip.v)), 15) for u in (start, end)]
            title = load.name or T("Load {n}", n=drawn.entry + 1)
            words = T("{first} to {last}", first=Q(sizes[0], "kN/m2"), last=Q(sizes[1], "kN/m2"))
            where["line"], where["line_end"] = (size * self.width for size in sizes)
            where |= {"area": None, "area_end": None, "origin": Origin(drawn.entry, title, words)}
        yield replace(load, **where)

    def near(self, start: Point, end: Point, within: float) -> Sequence[Strip]:
        """The strips that hold a stretch along the span, the best first. On a border there are two."""
        found = []
        for band in self.bands:
            v = min(max(start[1], band.first), band.last)
            if (
                abs(v - start[1]) <= ON_THE_EDGE
                and (strip := self.at(band, v))
                and strip.holds(start[0], end[0], within)
            ):
                found.append((max(strip.knots[0] - start[0], end[0] - strip.knots[-1], 0.0) + abs(v - start[1]), strip))
        return [strip for _, strip in sorted(found, key=lambda pair: pair[0])]


def _holds(band: Band, u: float) -> bool:
    return any(band.left.at(v) - ON_THE_EDGE <= u <= band.right.at(v) + ON_THE_EDGE for v in band[:2])


def line_at(load: Load, share: float) -> float:
    first = load.line or 0.0
    return first if load.line_end is None else first + (load.line_end - first) * share
