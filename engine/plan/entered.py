"""From an edit of a derived member back to the member as it was entered. What the plan gave is never written down."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from engine.model.components.spanning import SpanningMember, Support
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.fields import Record, fields_of

R = TypeVar("R", bound=Record)


def is_placed(member: object) -> bool:
    return isinstance(member, PlacedMember) and bool(member.place)


def is_derived(member: object) -> bool:
    """It is the plan's version of a member, which may be one that only carries the plan's fault."""
    return isinstance(member, PlacedMember) and (member.derived is not None or member.plan_fault is not None)


def as_entered(edited: Member, derived: Member, entered: Member) -> Member:
    """`entered`, with only what differs between `derived` and `edited`."""
    if not is_placed(entered) or type(edited) is not type(entered):
        return edited
    merged = without_plain_supports(_merged(edited.spelled_out(), derived.spelled_out(), entered))
    return entered if merged == entered else merged


def without_plain_supports(member: Member) -> Member:
    """An empty list suits any number of supports."""
    if isinstance(member, SpanningMember) and member.supports and set(member.supports) == {Support()}:
        return replace(member, supports=())
    return member


def with_entered(project: Project, before: Project, derived: Mapping[str, Member]) -> Project:
    """The project with each derived member that an edit has put into it taken back to its entered form.

    `derived` has the members of `before` as they were checked.
    """
    if not (strays := [member for member in project.members if is_derived(member)]):
        return project
    entered = {member.name: member for member in before.members}
    return with_members(project, {m.name: as_entered(m, derived[m.name], entered[m.name]) for m in strays})


def with_members(project: Project, changed: Mapping[str, Member]) -> Project:
    floors = (
        replace(floor, members=tuple(changed.get(member.name, member) for member in floor.members))
        if any(member.name in changed for member in floor.members)
        else floor
        for floor in project.floors
    )
    return replace(project, floors=tuple(floors))


def _merged(edited: R, derived: R, entered: R) -> R:
    changes: dict[str, Any] = {}
    for name, field in fields_of(type(entered)).items():
        new, old, own = getattr(edited, name), getattr(derived, name), getattr(entered, name)
        if new is old or new == old:
            continue
        if own == old or not field.nested or None in (new, old, own):
            changes[name] = new
        elif name == "supports" and len(own) != len(old):
            changes[name] = _merged_list(new, old, (own[0] if own else field.type(),) * len(old))
        else:
            changes[name] = _merged_list(new, old, own) if field.many else _merged(new, old, own)
    if changes.get("at") is not None and hasattr(edited, "on"):
        # A position means something only on the member that it was given for.
        changes["on"] = edited.on
    elif "on" in changes and hasattr(edited, "at"):
        changes["at"] = edited.at if changes["on"] else None
    return replace(entered, **changes) if changes else entered


def _merged_list(edited: tuple[R, ...], derived: tuple[R, ...], entered: tuple[R, ...]) -> tuple[R, ...]:
    """The plan keeps the entered records in their order, and puts any of its own after them."""
    if len(edited) == len(derived):
        taken_over = (new for new, old in list(zip(edited, derived, strict=True))[len(entered) :] if new != old)
        return (*(_merged(*versions) for versions in zip(edited, derived, entered, strict=False)), *taken_over)
    added, own = derived[len(entered) :], dict(zip(derived, entered, strict=False))
    return tuple(own.get(record, record) for record in edited if record in own or record not in added)
