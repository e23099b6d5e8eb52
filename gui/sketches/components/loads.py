"""The edits of a member's loads that every sketch offers."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from functools import partial

from engine.building.checking import ProjectResult
from engine.model.loads import ENTERED_ACTIONS, PERMANENT, Load
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.model.records.paths import value_at, with_value
from engine.text import T
from gui.canvas import Action
from gui.forms.values import zone_text

_LOADS = ("loads",)
# The shortest span or load that a gesture makes.
SHORTEST = 100.0


def with_load(member: Member, load: Load) -> Member:
    return with_value(member, _LOADS, (*value_at(member, _LOADS), load))


def without_load(member: Member, entry: int) -> Member:
    loads = value_at(member, _LOADS)
    return with_value(member, _LOADS, loads[:entry] + loads[entry + 1 :])


def load_actions(member: Member, entry: int, key_of_copy: Hashable = None) -> Iterator[Action]:
    """A load's menu. The handle with `key_of_copy` gets the focus after it is duplicated."""
    load = value_at(member, _LOADS)[entry]

    def changed(**changes: object) -> Callable[[], Member]:
        return partial(with_value, member, (*_LOADS, entry), replace(load, **changes))

    names = (*load.size_fields, "line_end")
    if sizes := {name: size for name in names if isinstance(size := getattr(load, name), int | float)}:
        choices = [
            Action(
                title,
                changed(action=action, case=None if action == PERMANENT else load.case),
                checked=action == load.action,
            )
            for action, title in ENTERED_ACTIONS.items()
        ]
        yield Action(T("Action"), children=choices)
        yield Action(T("Reverse direction"), changed(**{name: 0.0 - size for name, size in sizes.items()}))
    if load.start is not None or load.end is not None:
        yield Action(T("Cover the whole length"), changed(start=None, end=None))
    yield Action(T("Duplicate"), partial(with_load, member, load), focus=key_of_copy)


def named_loads(project: ProjectResult, member: Member) -> Iterator[Action]:
    """The project's area loads, or nothing while it has none."""
    load_type = fields_of(type(member))["loads"].type

    def add(name: str, zone: str | None = None) -> Member:
        return with_load(member, load_type(source=name, zone=zone))

    def choice(name: str) -> Action:
        zones = project.basis.sources.usual_zones(name)
        children = [Action(zone_text(zone), partial(add, name, zone)) for zone in zones]
        return Action(name, children=children) if zones else Action(name, partial(add, name))

    if sources := project.project.load_sources:
        yield Action(T("Add named load"), children=[choice(source.name) for source in sources])
