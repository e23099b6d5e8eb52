"""From a deck's outline and the beams and walls under it, to a member with spans, supports and bands."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias

from engine.errors import LaftError, excerpt
from engine.model.components.deck_layout import Axes, Band, Bearer, DeckLayout, Outline, Point
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember, Support
from engine.model.grid import PlanPoint
from engine.model.member import Member
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing, Derived, Fault
from engine.plan.decks.bands import BandError, Candidate, bands_of
from engine.plan.decks.outlines import SAME_CUT, crosses_itself, edge_of, signed_area, stretches_in
from engine.plan.decks.standing import stand_on
from engine.plan.placements import XY, GridLines, Placement, height_on
from engine.text import T

__all__ = ["as_plane", "derive_deck", "drawn_points", "height_at", "stand_on"]

Points: TypeAlias = tuple[tuple[PlanPoint, XY], ...]

# A carrier that is this near to the direction of the span, in radians, runs along it.
_ALONG = 0.01


def drawn_points(deck: Member, lines: GridLines) -> Points:
    """Where the points of the deck's openings and loads lie."""
    assert isinstance(deck, SpanningMember)
    points = dict.fromkeys(point for drawn in (*deck.openings, *deck.loads) for point in getattr(drawn, "place", ()))
    return tuple((point, lines.xy(point)) for point in points)


def height_at(deck: Member, placement: Placement, point: XY) -> float:
    """A roof of purlins rises across them, from its first corner towards its middle."""
    if not (roll := getattr(deck, "roll", None)):
        return placement.z_at(point)
    axes = Axes(placement.points[0], placement.direction)
    across = [axes.uv(corner)[1] for corner in placement.points]
    return placement.z + math.copysign(math.tan(math.radians(roll)), min(across) + max(across)) * axes.uv(point)[1]


def as_plane(deck: Member, placement: Placement) -> Placement:
    """For its heights alone: a roof of purlins is turned to point up its slope, so that `z_at` holds for it."""
    if not getattr(deck, "roll", None):
        return placement
    aside = Axes(placement.points[0], placement.direction).xy((0.0, 1.0))
    rise = height_at(deck, placement, aside) - placement.z
    return replace(placement, direction=placement.direction + math.pi / 2, rise=round(rise, 9))


def derive_deck(
    deck: Member,
    placement: Placement,
    carriers: Sequence[Placement],
    points: Points = (),
    lower: Sequence[Placement] = (),
) -> Derived:
    """`lower` has the other decks near it, since an inner wall carries only the lowest deck over it."""
    assert isinstance(deck, SpanningMember)
    turned = Axes(placement.points[0], placement.direction)
    u, v = zip(*map(turned.uv, placement.points), strict=True)
    axes = Axes(turned.xy((min(u), min(v))), placement.direction)
    layout = DeckLayout(axes, tuple(map(axes.uv, placement.points)), (), (), (), points)
    try:
        layout = layout._replace(openings=tuple(layout.located(each.place) for each in deck.openings))
        _require_outlines(deck, layout)
        candidates = list(_candidates(deck, placement, axes, carriers, lower))
        candidates += list(_linked_by_hand(deck, layout, carriers, candidates))
        layout = _with_bands(layout, bands_of(layout.outline, layout.openings, candidates), candidates)
        derived = _with_supports(deck, layout)
    except LaftError as error:
        where = tuple(map(axes.xy, error.where)) if isinstance(error, BandError) else placement.points
        return Derived(deck, fault=Fault(LaftError(error.cause, error.path), where))
    assert derived.layout
    return Derived(derived, tuple(_bearing(deck, placement, axes, bearer) for bearer in derived.layout.bearers))


def _require_outlines(deck: SpanningMember, layout: DeckLayout) -> None:
    outlines: list[tuple[tuple[str | int, ...], Outline]] = [((), layout.outline)]
    outlines += [(("openings", index), each) for index, each in enumerate(layout.openings)]
    outlines += [(("loads", i), layout.located(load.place)) for i, load in enumerate(deck.loads) if len(load.place) > 2]
    for path, outline in outlines:
        if crosses_itself(outline) or abs(signed_area(outline)) < SHORTEST_FIELD**2:
            cause = T("the outline must have an area, and must not cross itself.")
            raise BandError(cause, (*path, "place")).at(outline)


def _candidates(
    deck: Member, placement: Placement, axes: Axes, carriers: Sequence[Placement], lower: Sequence[Placement]
) -> Iterator[Candidate]:
    def meets(carrier: Placement, point: Point) -> bool:
        xy = axes.xy(point)
        z = height_at(deck, placement, xy)
        if carrier.crest and abs(height_on(carrier.crest, carrier.distance_along(xy)) - z) <= LEVEL_TOLERANCE:
            return True
        return abs(carrier.z_at(xy) - z) <= LEVEL_TOLERANCE if carrier.role == "beam" else z > carrier.storey.base

    def capped(wall: Placement, point: Point) -> bool:
        xy = axes.xy(point)
        z = height_at(deck, placement, xy) - LEVEL_TOLERANCE
        return any(wall.storey.base < other.z_at(xy) < z and _bears_on(other, wall, xy) for other in lower)

    for carrier in carriers:
        start, end = map(axes.uv, carrier.points)
        length = round(math.dist(*carrier.points), 6)
        if abs(end[1] - start[1]) > max(_ALONG * length, SAME_CUT):
            side, is_beam = (start, end), carrier.role == "beam"
            own = Candidate(carrier.name, is_beam, side, edge_of(side), length, carrier.width, partial(meets, carrier))
            yield own._replace(capped=partial(capped, carrier)) if lower and not is_beam else own


def _bears_on(deck: Placement, wall: Placement, point: XY) -> bool:
    """Whether another deck lies over the wall at this point."""
    axes = Axes(point, wall.direction + math.pi / 2)
    outline = tuple(map(axes.uv, deck.points))
    return any(
        left.at(0.0) - wall.width / 2 <= 0 <= right.at(0.0) + wall.width / 2
        for left, right in stretches_in(outline, 0.0)
    )


def _with_bands(layout: DeckLayout, bands: Sequence[Band], candidates: Sequence[Candidate]) -> DeckLayout:
    if not bands:
        raise LaftError(T("its openings leave nothing of it."), ("openings",))
    covered: dict[int, list[float]] = {}
    for band in bands:
        for index in band.bearers:
            covered.setdefault(index, []).extend((band.first, band.last))
    middle = {index: (min(own) + max(own)) / 2 for index, own in covered.items()}
    lines: list[list[int]] = []
    for index in sorted(covered, key=lambda index: (round(candidates[index].edge.at(middle[index])), middle[index])):
        edge, ends = candidates[index].edge, (0.0, layout.width)
        in_line = (
            line
            for line in lines
            if all(abs(candidates[line[0]].edge.at(v) - edge.at(v)) < SHORTEST_FIELD for v in ends)
        )
        if (line := next(in_line, None)) is None:
            lines.append(line := [])
        line.append(index)
    bearers, renumbered = [], dict[int, int]()
    for support, line in enumerate(lines):
        for index in sorted(line, key=middle.__getitem__):
            each, renumbered[index] = candidates[index], len(renumbered)
            bearer = Bearer(each.name, support, each.edge, each.length, each.stretch, 0.0, 0.0, each.by_hand)
            along = [round(bearer.position(v), 6) for v in covered[index]]
            start, end = max(min(along), 0.0), min(max(along), each.length)
            # What lies past a carrier's end is brought in on it.
            start, end = min(start, max(each.length - (max(along) - min(along)), 0.0)), max(end, 0.0)
            bearers.append(bearer._replace(start=start, end=max(end, min(max(along) - min(along), each.length))))
    numbered = tuple(band._replace(bearers=tuple(renumbered[index] for index in band.bearers)) for band in bands)
    return layout._replace(bands=numbered, bearers=tuple(bearers))


def _linked_by_hand(
    deck: SpanningMember, layout: DeckLayout, carriers: Sequence[Placement], found: Sequence[Candidate]
) -> Iterator[Candidate]:
    """Supports that name a member without a place lie where the entered spans say, or else at the deck's edge."""
    last, width, length = len(deck.supports) - 1, layout.width, max(u for u, _ in layout.outline)
    if len(deck.overhangs) != 2:
        raise LaftError(T("needs two lengths, left and right."), ("overhangs",))
    places = {0: deck.overhangs[0], last: length - deck.overhangs[1]}
    if deck.spans:
        places = dict(enumerate(deck.support_positions))
    for index, support in enumerate(deck.supports):
        if support.on and (u := places.get(index)) is not None and all(support.on != each.name for each in carriers):
            side = (u, 0.0), (u, width)
            if all(abs(each.edge.at(width / 2) - u) > each.reach for each in found):
                yield Candidate(support.on, False, side, edge_of(side), width, 0.0, lambda _: True, by_hand=True)


def _entered_supports(deck: SpanningMember, count: int) -> Sequence[Support]:
    """Entries that are all alike hold for any number of supports."""
    entered = deck.supports or (Support(),)
    if len(entered) != count and (len(set(entered)) > 1 or entered[0].on):
        cause = T("the plan gives it {needed} lines of support, not {n}.", needed=count, n=len(entered))
        raise LaftError(cause, ("supports",))
    return entered if len(entered) == count else entered[:1] * count


def _as_linked(bearer: Bearer, support: Support, layout: DeckLayout) -> Bearer:
    line = [each.name for each in layout.bearers if each.support == bearer.support]
    if not bearer.entered and support.on in (None, *line) and support.at is None:
        return bearer
    if len(line) > 1:
        cause = T('the plan rests it on "{name}" there. Leave this out.', name=excerpt(line[0]))
        raise LaftError(cause, ("supports", bearer.support, "on" if support.at is None else "at"))
    return bearer._replace(name=support.on or bearer.name, entered=True, entered_at=support.at)


def _with_supports(deck: SpanningMember, layout: DeckLayout) -> SpanningMember:
    """The spans are those between the middles of the lines of support. Each band has its own."""
    entered = _entered_supports(deck, layout.bearers[-1].support + 1)
    layout = layout._replace(bearers=tuple(_as_linked(each, entered[each.support], layout) for each in layout.bearers))
    lines = [[each for each in layout.bearers if each.support == index] for index in range(len(entered))]
    places = [
        sum(each.edge.at(each.edge.v + (each.start + each.end) / 2 / each.stretch) for each in line) / len(line)
        for line in lines
    ]
    tips = (places[0], max(u for u, _ in layout.outline) - places[-1])
    found: dict[str, Any] = {}
    if not deck.spans:
        found["spans"] = tuple(max(round(b - a, 6), SHORTEST_FIELD) for a, b in pairwise(places))
    if not any(deck.overhangs):
        found["overhangs"] = tuple(round(tip, 6) if tip >= SHORTEST_FIELD else 0.0 for tip in tips)
    if deck.strip_width and getattr(deck, "width", None) is None:
        found["width"] = min(max(layout.width, 100.0), 200e3)
    if (deck.spans or any(deck.overhangs)) and (
        len(deck.spans) not in (0, len(lines) - 1) or any(len(band.bearers) != len(lines) for band in layout.bands)
    ):
        cause = T("can be entered only if every strip has just these spans in the plan. Leave this out.")
        raise LaftError(cause, ("spans" if deck.spans else "overhangs",))
    supports = tuple(replace(own, on=line[0].name, at=line[0].at) for own, line in zip(entered, lines, strict=True))
    return replace(deck, supports=supports, layout=layout, derived=frozenset({*found, "supports"}), **found)


def _bearing(deck: Member, placement: Placement, axes: Axes, bearer: Bearer) -> Bearing:
    across = (bearer.edge.v + along / bearer.stretch for along in (bearer.start, bearer.end))
    where = tuple(axes.xy((bearer.edge.at(v), v)) for v in across)
    return Bearing(bearer.name, where, height_at(deck, placement, where[0]))
