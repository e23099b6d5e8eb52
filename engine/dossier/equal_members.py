"""Members that share one sheet: equal in input, in the loads that arrive, and in results."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from engine.building.open_points.listing import Points
from engine.design.results import MemberResult
from engine.dossier.overview import Printed
from engine.dossier.sheet import marked_blocks
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.records.fields import fields_of
from engine.report import Table
from engine.text import T

# The names of the members that bring a load may differ.
_ORIGIN = T("Origin")


def equal_groups(printed: Sequence[Printed], points: Points) -> list[list[Printed]]:
    """In the order of each group's first member."""
    groups: list[list[Printed]] = []
    alike: dict[Hashable, list[tuple[object, list[Printed]]]] = defaultdict(list)
    outcomes = [_outcome(entry.result, points) for entry in printed]
    shared = {outcome for outcome, count in Counter(outcomes).items() if count > 1}
    for entry, outcome in zip(printed, outcomes, strict=True):
        if outcome not in shared or entry.result.error:
            groups.append([entry])
            continue
        given = _unplaced(entry.result.member), _loads(entry.result)
        if (group := next((group for other, group in alike[outcome] if other == given), None)) is None:
            groups.append(group := [])
            alike[outcome].append((given, group))
        group.append(entry)
    return groups


def _outcome(result: MemberResult, points: Points) -> Hashable:
    return (
        result.member.kind,
        tuple((str(check.title), check.status, f"{check.utilisation:.6g}") for check in result.checks),
        tuple(
            (key, f"{force.least:.6g} {force.greatest:.6g}")
            for reaction in result.reactions
            for key, force in reaction.forces.items()
        ),
        tuple((str(told.words), told.tone) for told in points.told(result.member.name, result.all_messages)),
        tuple(map(str, result.not_checked)),
    )


def _unplaced(member: Member) -> Member:
    """Without its name, and what it rests on or follows."""
    if getattr(member, "layout", None):
        # A deck's sheet shows its outline and its carriers.
        return member
    if isinstance(member, PlacedMember) and member.place:
        # A shared sheet tells the place of the first member only.
        fields = fields_of(type(member))
        nowhere = {name: fields[name].default for name in ("place", "direction", "over") if name in fields}
        member = replace(member, foot=(), **nowhere)
    for index, rest in enumerate(member.rests()):
        member = member.resting(index, None, None) if rest.on else member
    link: Any = getattr(member, "link", None)
    unlinked: dict[str, Any] = {"link": type(link)()} if link else {}
    return replace(member, name="member", count=1, **unlinked)


def _loads(result: MemberResult) -> list[list[str]]:
    return [
        [str(cell) for title, cell in zip(table.header, row, strict=False) if title != _ORIGIN]
        for table in marked_blocks(result)["loads"]
        if isinstance(table, Table)
        for row in table.rows
    ]
