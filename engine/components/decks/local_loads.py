"""Posts, walls, and points and lines of load on a placed deck: which strips they reach, and where they go down."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.components.decks.band_reactions import Step
from engine.components.decks.shares import Deck, anchors_of, breadth_of, patch_size, scaled, standing_on
from engine.components.decks.standing import reactions_under, standing_messages, times
from engine.components.decks.strips import ON_THE_EDGE, Drawn, Strip, Strips, line_at
from engine.components.loading.positions import Placed
from engine.components.spanning.loading import applied_totals, place_loads, received_totals
from engine.components.spanning.statics import Statics
from engine.design.transfer import Arrival, LoadKey, Racking, Reaction, pieces_of, summed
from engine.errors import LaftError, excerpt
from engine.model.components.deck_layout import Band
from engine.model.components.spanning import SHORTEST_FIELD
from engine.model.loads import PERMANENT, Load
from engine.plan.decks.outlines import cuts_between
from engine.report import Paragraph
from engine.text import T

# In mm. A part of a skew wall, which is taken along or across the span, may reach this far past the deck's edge.
_POKING = 300.0


class Local(NamedTuple):
    """It loads the joists or strips from `first` to `last`, and is checked on the `strips`."""

    first: float
    last: float
    strips: Sequence[Strip]
    # What one strip takes of it, or None if the strip is not under it.
    on: Callable[[Strip], Load | Arrival | None]


@dataclass
class LocalLoads:
    strips: Strips
    # The strips that stand for a band, and the analysis of a strip under its even loads.
    stations: Callable[[Band], Sequence[Strip]]
    statics: Callable[[Strip], Statics]
    found: list[Local] = field(default_factory=list)
    steps: list[tuple[int, Step]] = field(default_factory=list)
    racking: dict[int, dict[LoadKey, Racking]] = field(default_factory=dict)
    applied: list[dict[LoadKey, float]] = field(default_factory=list)
    received: dict[tuple[str, int], dict[LoadKey, float]] = field(default_factory=dict)
    messages: list[Paragraph] = field(default_factory=list)

    def _deck(self, strip: Strip, u: float | None = None) -> Deck:
        """With `u`, it has the edges that a load meets there, such as those of a tongue beside an opening."""
        edges = None if u is None or self.strips.row else self.strips.edges_at(strip.band, u)
        return Deck(strip.member, self.strips.width, self.strips.layout.width, self.strips.row, edges)

    def trials(self) -> Iterator[tuple[Strip, list[Load | Arrival]]]:
        """Each alone, since one joist's load does not relieve the next, and with all that can share its joist."""
        for own in self.found:
            together = [each for each in self.found if each.first <= own.first < each.last - ON_THE_EDGE or each is own]
            for strip in own.strips:
                for group in (together, [own]) if len(together) > 1 else (together,):
                    yield strip, [taken for each in group if (taken := each.on(strip)) is not None]

    def add_drawn(self, drawn: Drawn) -> None:
        (start, end), v = sorted(u for u, _ in drawn.side), sum(v for _, v in drawn.side) / 2
        if not (near := self.strips.near((start, v), (end, v), _POKING)):
            raise LaftError(T("must lie on one strip. Divide it."), ("loads", drawn.entry, "place"))
        strip = near[0]
        whole = _as_load(drawn, strip, 1.0)
        extent = None if whole.at is not None else end - start
        like = Arrival("", 0, strip.x(start), Reaction({}, per_length=extent is not None, extent=extent, offset=v))
        breadth = breadth_of(self._deck(strip, (start + end) / 2), like, 0.0)

        def on(other: Strip) -> Load | None:
            return _as_load(drawn, other, self.strips.width / breadth) if other.holds(start, end, _POKING) else None

        placed = place_loads(replace(strip.member, loads=(whole,)), 0.0, 0.0, ())
        self.applied.append(applied_totals(placed))
        self.found.append(Local(v - breadth / 2, v + breadth / 2, near, on))
        self._pass_on(strip, placed, breadth, f"{self.strips.deck.name} [{drawn.entry + 1}]")

    def add_arrival(self, arrival: Arrival) -> None:
        reaction, width = arrival.reaction, self.strips.layout.width
        if reaction.across:
            self._add_across(arrival)
            return
        v = width / 2 if reaction.offset is None else reaction.offset
        start = self.strips.deck.length / 2 if arrival.at is None else arrival.at
        end = start + (reaction.extent or 0.0) * (reaction.per_length and arrival.at is not None)
        if not (near := self.strips.near((start, v), (end, v), _POKING if end > start else ON_THE_EDGE)):
            raise _off_the_deck(arrival)

        def moved(strip: Strip) -> Arrival:
            at = max(min(strip.x(start), strip.member.length - (end - start)), 0.0)
            return arrival if arrival.at is None else arrival._replace(at=at)

        def on(strip: Strip) -> Arrival | None:
            if not strip.holds(start, end, _POKING):
                return None
            return standing_on(self._deck(strip, (start + end) / 2), moved(strip)).taken

        strip = near[0]
        standing = standing_on(self._deck(strip, (start + end) / 2), moved(strip))
        placed = place_loads(replace(strip.member, loads=()), 0.0, 0.0, [moved(strip)])
        if reaction.per_length:
            self.received[arrival[:2]] = received_totals(placed).get(arrival[:2], {})
        self.found.append(Local(v - standing.breadth / 2, v + standing.breadth / 2, near, on))
        self.messages += standing_messages(self._deck(strip), [standing])
        self._pass_on(strip, placed, standing.breadth, self._named(arrival), reaction.footprint.across)

    def _named(self, arrival: Arrival) -> str:
        return f"{arrival.source} ({self.strips.deck.name})"

    def _pass_on(
        self, strip: Strip, placed: Sequence[Placed], breadth: float, source: str, contact: float | None = None
    ) -> None:
        deck = self._deck(strip)
        for index, forces in zip(strip.band.bearers, reactions_under(self.statics(strip), placed), strict=True):
            bearer = self.strips.layout.bearers[index]
            x = bearer.position(strip.v)
            half = patch_size(deck, breadth, min(x - bearer.start, bearer.end - x) / abs(bearer.stretch), contact) / 2
            step = Step(strip.v - half, strip.v + half, times(forces, 0.5 / half), source, breadth * deck.row)
            self.steps.append((index, step))

    def _add_across(self, arrival: Arrival) -> None:
        reaction, width = arrival.reaction, self.strips.layout.width
        length = reaction.extent or width
        first = max(0.0, (width - length) / 2) if reaction.offset is None else reaction.offset
        u = self.strips.deck.length / 2 if arrival.at is None else arrival.at
        parts = list(self._bands_under(u, first, first + length))
        low, high = (parts[0][1], parts[-1][2]) if parts else (0.0, 0.0)
        covered = sum(b - a for _, a, b in parts)
        if not parts or covered < max(length - _POKING, high - low - 1e-6):
            raise _off_the_deck(arrival)

        def on(strip: Strip) -> Arrival | None:
            if not strip.holds(u, u):
                return None
            deck, moved = self._deck(strip), arrival if arrival.at is None else arrival._replace(at=strip.x(u))
            taken = standing_on(deck, moved).taken
            # A wall that is shorter than the strip is wide has less to give.
            short = length < deck.strip and not reaction.racking
            return scaled(taken, length / max(length, breadth_of(deck, moved, 0.0))) if short else taken

        own = [self.strips.at(band, v) for band, a, b in parts for v in (a, b)]
        own += (strip for band, a, b in parts for strip in self.stations(band) if a < strip.v < b)
        strips = [strip for strip in own if strip]
        reach = max(self.strips.width - length, 0.0) / 2
        self.found.append(Local(low - reach, high + reach, strips, on))
        deck = self._deck(strips[0])
        self.messages += standing_messages(deck, [standing_on(deck, arrival)])
        steps = [*_steps_of(arrival, length, breadth_of(deck, arrival._replace(at=strips[0].x(u)), 0.0))]
        total = summed([step.forces for step in steps], [step.last - step.first for step in steps])
        self.received[arrival[:2]] = {key: force.full for key, force in total.items()}
        scale = covered / length
        steps = [Step(low + scale * a, low + scale * b, summed([forces], [1 / scale])) for a, b, forces, *_ in steps]
        for band, a, b in parts:
            self._pass_across(arrival, band._replace(first=a, last=b), self.stations(band), steps, (b - a) / covered)

    def _bands_under(self, u: float, first: float, last: float) -> Iterator[tuple[Band, float, float]]:
        bands = self.strips.bands
        for a, b in pairwise(cuts_between(first, last, (v for band in bands for v in band[:2]))):
            v = (a + b) / 2
            for band in bands:
                if band.first <= v < band.last and band.left.at(v) - ON_THE_EDGE <= u <= band.right.at(v) + ON_THE_EDGE:
                    yield band, a, b
                    break

    def _pass_across(
        self, arrival: Arrival, part: Band, stations: Sequence[Strip], steps: Sequence[Step], of_wall: float
    ) -> None:
        places, rows = [strip.v for strip in stations], []
        for strip in stations:
            x = strip.x(arrival.at or 0.0)
            unit = reactions_under(self.statics(strip), [Placed(PERMANENT, None, "point", x, x, 1.0, 1.0)])
            rows.append([forces[PERMANENT, None].full for forces in unit])
        for index, shares in zip(part.bearers, zip(*rows, strict=True), strict=True):
            if max(map(abs, shares)) < 1e-9:
                continue
            for step in (step for step in steps if min(step.last, part.last) > max(step.first, part.first) + 1e-6):
                for a, b in pairwise(cuts_between(max(step.first, part.first), min(step.last, part.last), places)):
                    forces = times(step.forces, float(np.interp((a + b) / 2, places, shares)))
                    self.steps.append((index, Step(a, b, forces, self._named(arrival))))
            for key, (shear, _) in arrival.reaction.racking.items():
                own = self.racking.setdefault(index, {})
                before = own[key].shear if key in own else 0.0
                own[key] = Racking(before + of_wall * shear * max(map(abs, shares)), 0.0)


def _steps_of(arrival: Arrival, length: float, breadth: float) -> Iterator[Step]:
    """A wall's loads, placed from its start, and the ends with which it presses and pulls when it is racked."""
    for piece in pieces_of(arrival._replace(at=0.0)):
        start = piece.at or 0.0
        yield Step(start, min(start + (piece.reaction.extent or length), length), piece.reaction.forces)
    for x, forces in anchors_of(arrival.reaction, length):
        half = min(breadth / 2, x, length - x)
        yield Step(x - half, x + half, summed([forces], [0.5 / half]))


def _as_load(drawn: Drawn, strip: Strip, factor: float) -> Load:
    load, length = replace(drawn.load, place=()), math.dist(*drawn.side)
    first, last = (strip.x(u) for u, _ in drawn.side)
    if load.point is not None:
        return replace(load, point=load.point * factor, at=first)
    if abs(last - first) < SHORTEST_FIELD:
        return replace(load, line=None, line_end=None, point=line_at(load, 0.5) * length * factor, at=first)
    sizes = [line_at(load, share) * factor * length / abs(last - first) for share in (first > last, first < last)]
    return replace(load, line=sizes[0], line_end=sizes[1], start=min(first, last), end=max(first, last))


def _off_the_deck(arrival: Arrival) -> LaftError:
    return LaftError(T('"{name}" stands off the deck or in an opening.', name=excerpt(arrival.source)))
