"""Give each load case one spelling before a member is checked, in its own loads and in those that arrive."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from engine.design.case_names import spellings
from engine.design.results import Context, MemberResult
from engine.design.site.sources import Sources
from engine.design.transfer import Arrival, LoadKey
from engine.errors import LaftError
from engine.model.loads import ActionLoad
from engine.model.member import Member
from engine.model.records.fields import Record

R = TypeVar("R", bound=Record)
_Spelt = Mapping[LoadKey, LoadKey]
# A tower's parts that have loads of their own.
_DECKS = ("floors", "roof")


def check_with_one_spelling(
    check: Callable[[Member, Context], MemberResult], member: Member, context: Context
) -> MemberResult:
    sources = context.basis.sources
    keys = {_key(load, sources) for load in _loads_in(member) if load.case}
    for arrival in context.arrivals:
        keys.update(key for key in (*arrival.reaction.forces, *arrival.reaction.racking) if key[1])
    if not keys:
        return check(member, context)
    keys.update([(action, case) for action in {action for action, _ in keys} for case in sources.case_names(action)])
    if not (spelt := spellings(frozenset(keys))):
        return check(member, context)
    arrivals = tuple(_arrival(arrival, spelt) for arrival in context.arrivals)
    return replace(check(_record(member, spelt, sources), replace(context, arrivals=arrivals)), member=member)


def _key(load: ActionLoad, sources: Sources) -> LoadKey:
    try:
        return load.action or sources.action_of(load.source or ""), load.case
    except LaftError:
        # The check itself reports an unknown source, at its field.
        return load.action, load.case


def _loads_in(member: Member) -> Iterator[ActionLoad]:
    yield from getattr(member, "loads", ())
    for name in _DECKS:
        yield from getattr(getattr(member, name, None), "loads", ())


def _record(record: R, spelt: _Spelt, sources: Sources) -> R:
    decks = {name: getattr(record, name, None) for name in _DECKS}
    changes: dict[str, Any] = {name: _record(deck, spelt, sources) for name, deck in decks.items() if deck}
    if loads := getattr(record, "loads", ()):
        changes["loads"] = tuple(_record(load, spelt, sources) for load in loads)
    if isinstance(record, ActionLoad) and (key := _key(record, sources)) in spelt:
        changes["case"] = spelt[key][1]
    return replace(record, **changes)


def _arrival(arrival: Arrival, spelt: _Spelt) -> Arrival:
    reaction = arrival.reaction
    respelt = replace(
        reaction,
        forces=_renamed(reaction.forces, spelt),
        peak=reaction.peak and _renamed(reaction.peak, spelt),
        racking=_renamed(reaction.racking, spelt),
        ends=tuple(_renamed(forces, spelt) for forces in reaction.ends),
        pieces=tuple(_arrival(piece, spelt) for piece in reaction.pieces),
    )
    return arrival._replace(reaction=respelt)


def _renamed(by_key: Mapping[LoadKey, Any], spelt: _Spelt) -> dict[LoadKey, Any]:
    """A member has one spelling of each case, so no two of its keys fall together."""
    return {spelt.get(key, key): value for key, value in by_key.items()}
