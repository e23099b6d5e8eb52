"""A row of joists, rafters or purlins: one member is analysed, and what it passes on is spread over the spacing."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.components.clt.seating import line_seats
from engine.components.sizers.base import Step
from engine.design.results import Context, MemberResult
from engine.design.transfer import LoadKey, Reaction, summed
from engine.model.linear.beam import Beam
from engine.model.linear.spacings import SPACINGS, at_spacing
from engine.text import Q, T


def closer_spacings(beam: Beam) -> Iterator[Step]:
    for spacing in SPACINGS:
        if beam.spacing and beam.breadth < spacing < beam.spacing:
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
            in_plan=bool(beam.roll),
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
