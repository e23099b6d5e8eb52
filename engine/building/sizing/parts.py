"""The parts of a member that have sections of their own, such as a stud wall's lintels. They are sized first."""

from collections.abc import Iterator
from dataclasses import replace

from engine.building.sizing.search import Search, target_of
from engine.components.sizers.base import Sizer, sizer_of
from engine.model.member import Member
from engine.text import Words


def with_parts_sized(search: Search) -> Search:
    unit, start = search.unit, search.trials.start
    if type(unit.sizer).with_parts is Sizer.with_parts:
        return search
    results = search.trials.attempt(unit.as_entered, unit.names)
    names = [member.name for member in unit.members]
    limits = [target_of(start, name) for name in names]
    members = unit.sizer.group_with_parts(unit.members, [results[name] for name in names], start.project.stock, limits)
    return search.of(replace(unit, members=members))


def parts_changed(before: Member, after: Member) -> Iterator[Words]:
    if sizer := sizer_of(before):
        yield from sizer.parts_changed(before, after)
