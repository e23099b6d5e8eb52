"""The loads of a deck, on the width of a beam that runs along its span. The deck's own supports are not relieved."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from engine.components.decks.band_results import Checker
from engine.components.decks.strips import Strip, Strips, line_at
from engine.components.decks.totals import weight_in_plan
from engine.components.loading.named_loads import with_plain_loads
from engine.design.results import Context, MemberResult
from engine.model.components.deck_layout import Alongside
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT, SAME_PLACE, Load
from engine.model.member import Member
from engine.report import Paragraph
from engine.text import T, joined


def check_with_deck_loads(check: Checker, member: Member, context: Context) -> MemberResult:
    if not (isinstance(member, SpanningMember) and member.alongside):
        return check(member, context)
    loads = list(member.loads)
    for load in _merged([load for part in member.alongside for load in _taken(member, part, context)]):
        loads.append(replace(load, origin=load.origin and load.origin._replace(entry=len(loads))))
    loaded = replace(member, loads=tuple(loads), alongside=())
    result = check(loaded, replace(context, followed={}))
    words = T(
        "It runs along the span of {decks}, and takes that weight and those loads over its width. "
        "The deck's own supports are not relieved.",
        decks=joined(member.follows()),
    )
    limit = T("Posts, walls and local loads that stand on the deck beside it. The deck carries those.")
    messages, not_checked = (*result.messages, Paragraph(words, "note")), (*result.not_checked, limit)
    return replace(result, member=member, as_checked=loaded, messages=messages, not_checked=not_checked)


def _merged(loads: list[Load]) -> Iterator[Load]:
    """The two sides of a beam mostly bring the same load."""
    for load in dict.fromkeys(loads):
        yield _times(load, loads.count(load))


def _times(load: Load, factor: float, *keys: str) -> Load:
    sizes = ((key, getattr(load, key)) for key in keys or ("area", "line", "line_end", "point", "moment"))
    changes: dict[str, Any] = {key: size * factor for key, size in sizes if size}
    return replace(load, **changes)


def _taken(beam: SpanningMember, part: Alongside, context: Context) -> Iterator[Load]:
    deck = with_plain_loads(context.followed[part.deck].member, context.basis.sources)
    assert isinstance(deck, SpanningMember) and deck.layout
    strips, width = Strips(deck, deck.layout), getattr(beam, "width", 0.0)
    if deck.self_weight:
        weight = weight_in_plan(deck, context.basis) * beam.cosine * part.share
        yield Load(name=deck.name, action=PERMANENT, area=weight, start=part.start, end=part.end)
    # A weight on purlins is per area of the roof's slope.
    on_slope = math.cos(math.radians(beam.roll_angle)) / math.cos(math.radians(deck.roll_angle))
    bands = (band for band in strips.bands if band.first <= part.v < band.last)
    for strip in filter(None, (strips.at(band, part.v) for band in bands)):
        for load in (each for own in strip.member.loads for each in _along(own, strip, part)):
            per_beam = _times(load, width / strips.width, "line", "line_end", "point", "moment")
            named = replace(per_beam, name=load.name or deck.name)
            yield _times(named, part.share * (on_slope if load.action == PERMANENT else 1.0))


def _along(load: Load, strip: Strip, part: Alongside) -> Iterator[Load]:
    """A strip's load, placed along the beam and cut to the part."""

    def x(place: float) -> float:
        return round(part.sense * (float(np.interp(place, strip.places, strip.knots)) - part.u), 6)

    if not load.distributed:
        if part.start - SAME_PLACE <= (at := x(load.at or 0.0)) <= part.end + SAME_PLACE:
            yield replace(_times(load, part.sense, "moment"), at=min(max(at, part.start), part.end))
        return
    first, last = map(x, load.extent(strip.member.length))
    start, end = max(min(first, last), part.start), min(max(first, last), part.end)
    if end - start > SAME_PLACE:
        if load.line_end is not None:
            at_start, at_end = (line_at(load, (each - first) / (last - first)) for each in (start, end))
            load = replace(load, line=at_start, line_end=at_end)
        yield replace(load, start=start, end=end)
