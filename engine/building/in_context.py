"""Check one member in its place: with what arrives on it, the seats that it has, and what it follows."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from engine.building.bracing.arriving import without_shared_shear
from engine.building.contacts import as_it_lands, divided, foot_of, with_plan_points
from engine.building.load_path import LoadPath
from engine.building.racking_path import racking_along, with_shear_passed, with_strut_checks
from engine.building.seats import has_sides, shares_of, with_standing
from engine.building.stability import storey_forces
from engine.design.basis import Basis
from engine.design.bracing import Braced
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival, Reaction
from engine.errors import LaftError, excerpt
from engine.members import check_member, fault_of
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.text import T


def _arrival(source: Member, index: int, carrier: Member, reaction: Reaction) -> Arrival:
    """A line of support of a row or slab always lies across a deck below it."""
    standing = foot[index] if (foot := foot_of(source)) else source
    across, offset = getattr(standing, "across", False), getattr(standing, "offset", None)
    reaction = as_it_lands(source, index, reaction, carrier)
    across |= all(isinstance(each, SpanningMember) and each.gives_line_load for each in (source, carrier))
    if across or offset is not None:
        reaction = replace(reaction, across=across, offset=offset)
    return Arrival(source.name, index, source.rests()[index].at, reaction)


def evaluate_member(
    member: Member,
    basis: Basis,
    members: Mapping[str, Member],
    path: LoadPath,
    results: Mapping[str, MemberResult],
    run: Callable[[Member, Context], MemberResult] = check_member,
    braced: Mapping[str, Braced] | None = None,
) -> MemberResult:
    braced = braced or {}
    if fault := fault_of(member) or path.faults.get(member.name):
        return MemberResult(member, error=fault)
    above = path.above[member.name]
    for source in (*(name for name, _ in above), *member.follows()):
        if results[source].alone.stale:
            return MemberResult(
                member, error=LaftError(T('waits for the analysis of "{name}".', name=excerpt(source))), stale=True
            )
        if results[source].alone.status == "error":
            return MemberResult(
                member, error=LaftError(T('not evaluated, because "{name}" is in error.', name=excerpt(source)))
            )
    if above and member.seat() is None:
        return MemberResult(member, error=LaftError(T('cannot carry "{name}".', name=excerpt(above[0][0]))))
    shares = shares_of(member, members, path)
    for rest, share in zip(member.rests(), shares, strict=True):
        if rest.on is not None and share is None:
            cause = T('nothing can rest on "{name}".', name=excerpt(rest.on))
            return MemberResult(member, error=LaftError(cause, (*rest.path, "on")))
        if share and share.hangs and rest.on and not has_sides(members[rest.on]):
            cause = T(
                "only a column, a single level timber beam, a wall strip or a tower can be hung on. "
                "Elsewhere, add a connection instead."
            )
            return MemberResult(member, error=LaftError(cause, (*rest.path, "hung")))
    seats = tuple(share.seat if share else None for share in shares)

    def reaction(source: str, index: int) -> Reaction:
        own = results[source].reactions[index]
        if own.racking and source in braced and getattr(member, "place", None):
            return without_shared_shear(own, results[source].own_reactions[0].racking, braced[source])
        return own

    arrivals = tuple(_arrival(members[source], index, member, reaction(source, index)) for source, index in above)
    followed = {name: results[name].alone for name in member.follows()}
    carriers = tuple(members.get(on or "") for name in followed for on in path.links[name].carriers)
    carried = tuple((members[source], index) for name in followed for source, index in path.above[name])
    forces = partial(storey_forces, basis)
    context = Context(
        basis,
        arrivals,
        seats,
        followed,
        carriers,
        carried,
        storey_forces=forces,
        shares=shares,
        braced=braced.get(member.name),
    )
    result = run(member, context)
    if above:
        result = with_strut_checks(result, list(racking_along(member.name, members, path, results, braced)), basis)
        result = with_shear_passed(result, arrivals, members, lambda pushed: run(pushed, context))
    return divided(with_standing(with_plan_points(result, members), shares))
