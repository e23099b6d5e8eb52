"""A row of joists, rafters or purlins: one member is analysed, and what it passes on is spread over the spacing."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.components.clt.seating import line_seats
from engine.components.sizers.base import Step
from engine.design.results import Context, MemberResult
from engine.design.transfer import LoadKey, Reaction, summed
from engine.model.linear.beam import Beam
from engine.text import Q, T

# In mm: those that suit boards of 1200 and 2400.
SPACINGS = (2400.0, 1800.0, 1200.0, 900.0, 800.0, 600.0, 480.0, 400.0, 300.0)


def at_spacing(beam: Beam, spacing: float) -> Beam:
    """The same row. One with a count keeps its length."""
    count = beam.count
    if beam.spacing and (length := beam.row_length):
        count = math.ceil(length / spacing - 1e-6) + count - round(length / beam.spacing)
    return replace(beam, spacing=spacing, width=None, count=count)


def closer_spacings(beam: Beam) -> Iterator[Step]:
    for spacing in SPACINGS:
        if beam.spacing and beam.b < spacing < beam.spacing:
            yield Step(T("Set them {spacing} apart", spacing=Q(spacing, "mm")), at_spacing(beam, spacing))


def as_line_loads(reactions: tuple[Reaction, ...], beam: Beam, context: Context) -> tuple[Reaction, ...]:
    """Q_k stays whole, since it stands on one member."""
    if beam.spacing is None:
        return reactions
    line_seats(beam, context)  # Refuses a point support.
    factor = [1 / beam.spacing]
    return tuple(
        replace(
            reaction,
            forces=summed([reaction.forces], factor),
            ends=tuple(summed([end], factor) for end in reaction.ends),
            per_length=True,
            extent=beam.row_length,
            spacing=beam.spacing,
        )
        for reaction in reactions
    )


def with_totals_per_length(result: MemberResult, beam: Beam) -> MemberResult:
    """The proof of equilibrium counts the loads in the unit of the reactions."""
    if (spacing := beam.spacing) is None:
        return result

    def spread(totals: Mapping[LoadKey, float]) -> dict[LoadKey, float]:
        return {key: size / spacing for key, size in totals.items()}

    received = {source: spread(totals) for source, totals in result.received.items()}
    return replace(result, applied=spread(result.applied), received=received, plan_length=beam.row_length)
