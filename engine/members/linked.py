"""What every kind owes to the members that it is linked to, beyond the forces themselves."""

from dataclasses import replace

from engine.design.results import Context, MemberResult
from engine.members.clt.toe import under_toes
from engine.members.common.storeys import with_storeys


def with_links(result: MemberResult, context: Context) -> MemberResult:
    result, checks = with_storeys(result, context), tuple(under_toes(result.member, context))
    return replace(result, checks=(*result.checks, *checks)) if checks else result
