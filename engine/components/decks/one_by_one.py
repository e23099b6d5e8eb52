"""Where the members of a row, or a wall's studs, may stand as single forces to do more than their line load does."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from engine.design.confirmations import CLOSE_SPACING
from engine.design.transfer import Arrival, Force, LoadKey, Reaction, pieces_of, summed
from engine.model.components.spanning import SpanningMember
from engine.model.linear.beam import Beam
from engine.model.loads import PERMANENT, SAME_PLACE

# In a span of at least this many spacings, the line load's moment is within 4 % of the members'.
_SPACINGS = 4
# In mm. A member this far from a splice bears on one of its two ends.
_INSIDE = 1.0


class _Row(NamedTuple):
    """An even stretch of a row on `beam`. Where the row is not known to stop, it may go on beyond the beam's end."""

    beam: SpanningMember
    piece: Arrival
    pitch: float
    first: float
    last: float
    goes_on: bool

    def over(self, length: float) -> dict[LoadKey, Force]:
        reaction = self.piece.reaction
        on_slope = length if reaction.in_plan else length / self.beam.cosine
        by_key = [{key: force} for key, force in reaction.forces.items()]
        return summed(by_key, [on_slope if action == PERMANENT else length for action, _ in reaction.forces])

    def member(self, x: float, length: float | None = None, with_Q_k: bool = True) -> Arrival:
        """It has the load of `length`, or of one spacing."""
        old = self.piece.reaction
        forces, concentrated = self.over(length or self.pitch), old.concentrated if with_Q_k else {}
        footprint = old.footprint._replace(along=old.footprint.along or self.pitch)
        return self.piece._replace(at=x, reaction=Reaction(forces, footprint, concentrated=concentrated))

    def over_support(self, x: float, length: float) -> Arrival:
        """Of close members it is a very short line load, which leaves k_c,90 as it is."""
        if self.pitch >= CLOSE_SPACING:
            return self.member(x, max(length, _INSIDE), with_Q_k=False)
        start, old = min(max(x - _INSIDE / 2, 0.0), self.beam.length - _INSIDE), self.piece.reaction
        reaction = Reaction(summed([old.forces], [length / _INSIDE]), per_length=True, extent=_INSIDE)
        return self.piece._replace(at=start, reaction=replace(reaction, in_plan=old.in_plan))

    def even(self, start: float, end: float) -> Iterator[Arrival]:
        start, end = max(start, self.first), min(end, self.last)
        if end - start > SAME_PLACE:
            reaction = replace(self.piece.reaction, extent=end - start, concentrated={}, ends=(), peak=None)
            yield self.piece._replace(at=start, reaction=reaction)

    def is_short(self, left: float, right: float) -> bool:
        return right - left < _SPACINGS * self.pitch - SAME_PLACE and self.covers(left, right)

    def covers(self, left: float, right: float) -> bool:
        return min(right, self.last) - max(left, self.first) > SAME_PLACE


class Rows:
    """The rows on a beam, and the arrivals with their members in the places that are worst for each kind of check."""

    def __init__(self, beam: SpanningMember, arrivals: Sequence[Arrival]) -> None:
        self.beam, self._arrivals = beam, arrivals
        self._rows: list[_Row] = []
        self._others: list[Arrival] = []
        for arrival in arrivals:
            pieces = _whole_spacings(pieces_of(arrival))
            rows = [_row(beam, arrival, piece) for piece in pieces if piece.reaction.pitch]
            self._rows += rows
            self._others += [piece for piece in pieces if not piece.reaction.pitch] if rows else [arrival]
        self._fields = [(a, b) for a, b in pairwise((0.0, *beam.support_positions, beam.length)) if b - a > SAME_PLACE]

    def __bool__(self) -> bool:
        return bool(self._rows)

    @property
    def has_short_span(self) -> bool:
        return any(row.is_short(*span) for row in self._rows for span in pairwise(self.beam.support_positions))

    @property
    def far_apart(self) -> bool:
        return any(row.pitch >= CLOSE_SPACING for row in self._rows)

    @property
    def rise(self) -> float:
        """The most that single members add to an effect of the line load, as a share of it."""
        lengths = (
            min(right, row.last) - max(left, row.first)
            for row in self._rows
            for left, right in self._fields
            if row.covers(left, right)
        )
        return max(row.pitch for row in self._rows) / min(lengths, default=math.inf)

    def along_the_spans(self) -> Iterator[tuple[Arrival, ...]]:
        """With a member in the middle of each span, and then beside either support. Each tip has one.

        In a short span a pair may do more: bending with one a quarter of a spacing off, and deflection with half.
        """
        pairs = ((0, 0.25), (0, 0.5)) if self.has_short_span else ()
        for place in ((0, 0.0), (-1, 0.0), (1, 0.0), *pairs):
            placed = (each for row in self._rows for field in self._fields for each in self._in(row, *field, *place))
            yield (*self._others, *placed)

    def _in(self, row: _Row, left: float, right: float, side: int, off: float) -> Iterator[Arrival]:
        """A member on top of a timber beam, within its depth of a support, goes straight into that."""
        supports, pitch = self.beam.support_positions, row.pitch
        start, end = max(left, row.first), min(right, row.last)
        if not row.covers(left, right):
            return
        if left < supports[0] or right > supports[-1]:
            # The last member has half a spacing, and the next is lumped likewise.
            tip, inwards = (start, 1) if left < supports[0] else (end, -1)
            reach = min(pitch / 2, end - start) if tip in (0.0, self.beam.length) else 0.0
            yield from [row.member(tip, reach)] if reach else ()
            yield from row.even(*((start + reach, end) if inwards > 0 else (start, end - reach)))
            return
        depth = self.beam.least_depth if isinstance(self.beam, Beam) and not row.piece.reaction.hangs else _INSIDE
        clear, half = min(depth, (right - left) / 2), min(pitch, end - start) / 2
        # Where the row stops within the span, its last member stands half a spacing inside the load.
        low = max(left + clear, start + half if start > left else start)
        high = max(low, min(right - clear, end - half if end < right else end))
        x = min(max((left + right) / 2 + side * (right - left) + off * pitch, low), high)
        before, after = (math.floor((room + SAME_PLACE) / pitch) for room in (x - low, high - x))
        if side and not row.is_short(left, right):
            # Further from the section, the members do what their line load does.
            yield row.member(x)
            yield from (*row.even(start, x - pitch / 2), *row.even(x + pitch / 2, end))
        else:
            yield from (row.member(x + step * pitch, with_Q_k=not step) for step in range(-before, after + 1))

    def at_places(self, places: Sequence[float]) -> Iterator[tuple[Arrival, ...]]:
        """With a member at each of the places, as many at a time as have a spacing to themselves."""
        batches: list[list[float]] = []
        apart = max(row.pitch for row in self._rows)
        for x in sorted(x for x in places if any(row.first <= x <= row.last for row in self._rows)):
            if (batch := next((each for each in batches if x - each[-1] >= apart), None)) is None:
                batches.append(batch := [])
            batch.append(x)
        for batch in batches:
            yield (*self._others, *(each for row in self._rows for each in _lumped(row, batch)))

    def over_the_supports(self) -> tuple[Arrival, ...]:
        """The line loads, and at each support what a member right over it adds."""
        added = []
        for row in self._rows:
            for x, left, right in self._sides(row):
                spliced = any(abs(hinge - x) <= SAME_PLACE for hinge in self.beam.hinges)
                if spliced and left is not None and right is not None:
                    added += [(row, x - _INSIDE, left + row.pitch / 2), (row, x + _INSIDE, right + row.pitch / 2)]
                elif left is not None or right is not None:
                    added.append((row, x, self._added(row, left, right)))
        return (*self._arrivals, *(row.over_support(x, length) for row, x, length in added))

    def excess(self) -> list[dict[LoadKey, Force]]:
        """For each support, the most that single members add to its reaction."""
        lengths = [[self._added(row, left, right) for _, left, right in self._sides(row)] for row in self._rows]
        return [
            summed([row.over(length) for row, length in zip(self._rows, own, strict=True) if length > SAME_PLACE])
            for own in zip(*lengths, strict=True)
        ]

    def _sides(self, row: _Row) -> Iterator[tuple[float, float | None, float | None]]:
        """Each support, with the length of row that the span on each side adds. None where the row is not there."""
        supports = self.beam.support_positions
        for before, x, after in zip((0.0, *supports), supports, (*supports[1:], self.beam.length), strict=False):
            left = _uneven(x - before, row.pitch) if row.first < x - SAME_PLACE <= row.last else None
            right = _uneven(after - x, row.pitch) if row.first <= x + SAME_PLACE < row.last else None
            yield x, left, right

    def _added(self, row: _Row, left: float | None, right: float | None) -> float:
        """Where the row ends over the support, its last member has half a spacing, as the line load gives it."""
        if left is not None and right is not None:
            return left + right
        side = right if left is None else left
        return side + row.pitch / 2 if side is not None and row.goes_on else 0.0


def _whole_spacings(pieces: Sequence[Arrival]) -> list[Arrival]:
    """The steps of a placed deck's load, joined until each has room for a member of the row."""
    joined: list[Arrival] = []
    for piece in pieces:
        own, last = piece.reaction, joined[-1].reaction if joined else None
        if last and own.stepped and last.stepped and own.spacing and last.spacing and own.extent and last.extent:
            abuts = abs((joined[-1].at or 0.0) + last.extent - (piece.at or 0.0)) <= SAME_PLACE
            if abuts and min(own.extent, last.extent) < own.spacing - SAME_PLACE:
                extent = last.extent + own.extent
                forces = summed([last.forces, own.forces], [last.extent / extent, own.extent / extent])
                # A long step keeps its own load.
                if max(own.extent, last.extent) < 2 * own.spacing:
                    joined[-1] = joined[-1]._replace(reaction=replace(last, forces=forces, extent=extent))
                    continue
        joined.append(piece)
    return [
        piece._replace(reaction=replace(own, spacing=None))
        if (own := piece.reaction).stepped and len(joined) > 1 and (own.extent or 0.0) < (own.spacing or 0.0) / 2
        else piece
        for piece in joined
    ]


def _row(beam: SpanningMember, whole: Arrival, piece: Arrival) -> _Row:
    first, extent = piece.at or 0.0, piece.reaction.extent
    last = min(first + extent, beam.length) if extent and piece.at is not None else beam.length
    goes_on = whole.at is None and (whole.reaction.extent or math.inf) > beam.length + SAME_PLACE
    return _Row(beam, piece, piece.reaction.pitch or 0.0, first, last, goes_on)


def _uneven(span: float, pitch: float) -> float:
    """With a member over one support, the lever rule gives it this much more than half of the span and a spacing."""
    part = span / pitch % 1
    return pitch**2 * part * (1 - part) / (2 * span)


def _lumped(row: _Row, places: Sequence[float]) -> Iterator[Arrival]:
    start = row.first
    for x in (x for x in places if row.first <= x <= row.last):
        left, right = x - row.pitch / 2, x + row.pitch / 2
        yield from row.even(start, left)
        yield row.member(x, row.pitch if row.goes_on else min(right, row.last) - max(left, row.first))
        start = right
    yield from row.even(start, row.last)


def greatest_share(added: Mapping[LoadKey, Force], forces: Mapping[LoadKey, Force]) -> float:
    """Of what is added to each action and case."""

    def size(force: Force | None) -> float:
        return max(-force.least, force.greatest) if force else 0.0

    return max((size(force) / max(size(forces.get(key)), 1.0) for key, force in added.items()), default=0.0)
