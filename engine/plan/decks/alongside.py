"""Where a beam with a width lies along a deck's span, so that it can take that deck's loads."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from engine.model.components.deck_layout import Alongside, DeckLayout
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember
from engine.plan.bearings import LEVEL_TOLERANCE
from engine.plan.decks.deriving import height_at
from engine.plan.decks.outlines import SAME_CUT, stretches_of
from engine.plan.geometry import are_parallel, length_of, point_at, tidy
from engine.plan.placements import Placement


def wants_deck_loads(beam: SpanningMember) -> bool:
    """With area loads of its own, the width is theirs."""
    return bool(getattr(beam, "width", None)) and all(load.area is None and load.source is None for load in beam.loads)


def alongside(line: Placement, decks: Sequence[tuple[Placement, SpanningMember]]) -> tuple[Alongside, ...]:
    """Where there is deck on both sides, each side has half of the width."""
    found = [each for own, deck in decks if are_parallel(line, own) for each in _sides(line, own, deck)]
    parts = []
    for start, end in pairwise(sorted({x for each in found for x in (each.start, each.end)})):
        here = [each for each in found if each.start <= start and end <= each.end and end - start > SAME_CUT]
        parts += [each._replace(start=start, end=end, share=1 / len(here)) for each in here]
    return tuple(parts)


def _sides(line: Placement, own: Placement, deck: SpanningMember) -> Iterator[Alongside]:
    layout: DeckLayout | None = deck.layout
    if layout is None or any(bearer.name == line.name for bearer in layout.bearers):
        return
    (u, first), (u_end, last) = map(layout.axes.uv, line.points)
    sense, aside = math.copysign(1.0, u_end - u), line.width / 2 + SHORTEST_FIELD
    for v in ((first + last) / 2 - aside, (first + last) / 2 + aside):
        for edges in stretches_of(layout.outline, layout.openings, v):
            start, end = sorted(tidy(min(max(sense * (edge.at(v) - u), 0.0), length_of(line))) for edge in edges)
            ends = point_at(line, start), point_at(line, end)
            if end > start and all(abs(line.z_at(at) - height_at(deck, own, at)) <= LEVEL_TOLERANCE for at in ends):
                yield Alongside(deck.name, start, end, u, v, sense)
