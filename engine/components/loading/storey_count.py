"""The count of storeys for α_n, through the kinds that do not count them for their own checks."""

from dataclasses import replace

from engine.codes.en1991.imposed_reduction import CATEGORIES, LOWEST_STOREY
from engine.design.results import Context, MemberResult
from engine.design.transfer import Reaction
from engine.model.meshed.wall_panel import WallPanel


def with_storeys(result: MemberResult, context: Context) -> MemberResult:
    """A load without a count joins the stack below as a new storey, so one that has been counted must keep a count."""
    arriving = [arrival.reaction for arrival in context.arrivals]
    if not context.basis.settings.imposed_reduction or any(reaction.storeys for reaction in result.reactions):
        return result
    member, counts = result.member, {}
    for action in CATEGORIES:
        above = max((reaction.storeys.get(action, 0) for reaction in arriving), default=0)
        joins = any(key[0] == action and size > 0 for key, size in result.applied.items()) or any(
            key[0] == action and force.greatest > 0 and action not in reaction.storeys
            for reaction in arriving
            for key, force in reaction.forces.items()
        )
        if isinstance(member, WallPanel):
            counts[action] = above + (joins and member.height >= LOWEST_STOREY)
        else:
            # A support gets only a share of a stack that stands on a beam, so the count starts again.
            counts[action] = int(above > 0 and not joins)
    counted = {action: count for action, count in counts.items() if count}
    return replace(result, reactions=tuple(_with(each, counted) for each in result.reactions)) if counted else result


def _with(reaction: Reaction, storeys: dict[str, int]) -> Reaction:
    pieces = tuple(piece._replace(reaction=_with(piece.reaction, storeys)) for piece in reaction.pieces)
    return replace(reaction, storeys=storeys, pieces=pieces)
