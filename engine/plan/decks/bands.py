"""Cut a deck, along its span, into bands within which every strip crosses the same beams and walls."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.errors import LaftError, excerpt
from engine.model.components.deck_layout import Band, Edge, Outline, Point
from engine.model.components.spanning import SHORTEST_FIELD
from engine.plan.decks.outlines import SAME_CUT, Side, crossings, cuts_between, sides_of, stretches_of
from engine.text import T, Words, joined

# A beam that is this skew to the span may be a hip.
_HIP = 0.2


class BandError(LaftError):
    """`where` is in the deck's own axes."""

    where: Outline = ()

    def at(self, where: Outline) -> "BandError":
        self.where = where
        return self


class Candidate(NamedTuple):
    """A beam or wall that runs across the span."""

    name: str
    is_beam: bool
    side: Side
    edge: Edge
    length: float
    width: float
    # Whether the deck bears on it at a point, by their levels.
    meets: Callable[[Point], bool]
    # It has no place, and is named in the deck's supports.
    by_hand: bool = False
    # Whether a lower deck lies on this wall at a point.
    capped: Callable[[Point], bool] = lambda _: False

    @property
    def stretch(self) -> float:
        return self.length / (self.side[1][1] - self.side[0][1])

    @property
    def reach(self) -> float:
        """From its centre to its face, along the span."""
        return self.width / 2 * abs(self.stretch) + SAME_CUT

    def beyond(self, band: Band) -> float:
        """How far the band goes on past its ends."""
        low, high = sorted(v for _, v in self.side)
        return max(low - band.first, band.last - high, 0.0)


def bands_of(outline: Outline, openings: Sequence[Outline], candidates: Sequence[Candidate]) -> list[Band]:
    """The bands' bearers index `candidates`. Raises BandError where a strip is not carried."""
    rim = [side for each in (outline, *openings) for side in sides_of(each)]
    lines = [each.side for each in candidates]
    places = [v for side in (*rim, *lines) for _, v in side]
    places += crossings((*lines, *rim[len(outline) :]), (*rim, *lines))
    bands: list[Band] = []
    for first, last in pairwise(cuts_between(0.0, max(v for _, v in outline), places)):
        for left, right in stretches_of(outline, openings, (first + last) / 2):
            band = Band(first, last, left, right, ())
            _add(bands, band._replace(bearers=_bearers(band, candidates)))
    for band in bands:
        if not band.bearers:
            raise BandError(T("a part of it crosses no beam or wall at its level.")).at(band.corners)
        if len(band.bearers) == 1:
            raise BandError(_alone_on(candidates[band.bearers[0]])).at(band.corners)
    return bands


def _alone_on(carrier: Candidate) -> Words:
    cause = T('a part of it rests on "{name}" alone, and a strip needs two supports.', name=excerpt(carrier.name))
    if not (carrier.is_beam and abs(carrier.edge.skew) > _HIP):
        return cause
    remedy = T("At the corner of a hip roof's eaves, cut that part off the outline, and enter its load on the hip.")
    return joined([cause, remedy], " ")


def _add(bands: list[Band], band: Band) -> None:
    """A cut that changes nothing is closed again."""
    for index, other in enumerate(bands):
        alike = other.last == band.first and other.bearers == band.bearers
        if alike and all(
            abs(mine.at(v) - its.at(v)) < 1e-3
            for mine, its in ((band.left, other.left), (band.right, other.right))
            for v in (band.first, band.last)
        ):
            bands[index] = other._replace(last=band.last)
            return
    bands.append(band)


def _bearers(band: Band, candidates: Sequence[Candidate]) -> tuple[int, ...]:
    middle, found = (band.first + band.last) / 2, list[int]()
    under = sorted(_under(band, candidates), key=lambda index: candidates[index].edge.at(middle))
    for index in (index for index in under if _reaches_up(band, index, under, candidates)):
        if found and _in_line(band, candidates[found[-1]], candidates[index]):
            found[-1] = found[-1] if _goes_first(band, candidates[found[-1]], candidates[index]) else index
        else:
            found.append(index)
    return tuple(found)


def _reaches_up(band: Band, index: int, under: Sequence[int], candidates: Sequence[Candidate]) -> bool:
    """A wall ends at the lowest deck on it, unless it is the strip's outermost support, as a knee wall is."""
    own = candidates[index]
    if not any(own.capped((own.edge.at(v), v)) for v in _across(band)):
        return True
    return any(_in_line(band, own, candidates[outer]) for outer in (under[0], under[-1]))


def _across(band: Band) -> tuple[float, ...]:
    return band.first + SAME_CUT / 2, (band.first + band.last) / 2, band.last - SAME_CUT / 2


def _under(band: Band, candidates: Sequence[Candidate]) -> Iterator[int]:
    """A deck may stop on a carrier's face, or go on past its end by half its width, as it does at a corner."""
    for index, each in enumerate(candidates):
        if each.beyond(band) <= each.width / 2 + 2 * SAME_CUT and all(
            band.left.at(v) - each.reach <= (u := each.edge.at(v)) <= band.right.at(v) + each.reach
            and each.meets((u, v))
            for v in _across(band)
        ):
            yield index


def _in_line(band: Band, one: Candidate, other: Candidate) -> bool:
    apart = max(abs(one.edge.at(v) - other.edge.at(v)) for v in (band.first, band.last))
    return apart < max(one.width / 2, other.width / 2, SHORTEST_FIELD)


def _goes_first(band: Band, one: Candidate, other: Candidate) -> bool:
    """Of two in line, the one that is right under the band carries it, and a beam that lies on a wall."""
    mine, its = ((max(each.beyond(band), 2 * SAME_CUT), not each.is_beam) for each in (one, other))
    if mine == its and band.last - band.first <= max(one.width, other.width) + 2 * SAME_CUT:
        # Two ends run into each other at a joint. The shorter member takes what lies over both.
        return one.length <= other.length
    if mine == its:
        cause = T(
            '"{one}" and "{other}" lie in the same line under it, so its support is ambiguous.',
            one=excerpt(one.name),
            other=excerpt(other.name),
        )
        ends = (band.first, band.last)
        raise BandError(cause).at(tuple((one.edge.at(v), v) for v in ends))
    return mine < its
