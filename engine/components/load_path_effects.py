"""What every kind owes to the members that it is linked to, beyond the forces themselves."""

from dataclasses import replace

from engine.components.clt.toe import under_toes
from engine.components.loading.counted_members import row_points
from engine.components.loading.storey_count import with_storeys
from engine.components.vibration.carrier import with_floors_above
from engine.design.footing import footing_of
from engine.design.results import Context, MemberResult


def with_links(result: MemberResult, context: Context) -> MemberResult:
    result = with_floors_above(with_storeys(result, context), context)
    # A row's line load stands for all of its members.
    if (count := result.member.count) > 1 and not any(reaction.spacing for reaction in result.reactions):
        result = replace(result, reactions=tuple(replace(reaction, count=count) for reaction in result.reactions))
    if not any(footing_of(arrival.reaction) or arrival.reaction.count > 1 for arrival in context.arrivals):
        return result
    checks, points = under_toes(result.member, context), row_points(result, context.arrivals)
    return replace(result, checks=(*result.checks, *checks), messages=(*result.messages, *points))
