"""What an import read, made and skipped, as data and as text."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from engine.errors import excerpt
from engine.exchange.ifc_import.joining import TOLERANCE
from engine.exchange.ifc_import.members import NOT_CHOSEN
from engine.exchange.ifc_import.model import Element
from engine.exchange.ifc_import.project import Imported
from engine.exchange.ifc_import.proposals import Proposal, Reading, Skipped
from engine.text import Q, T, Words

_NAMES_LISTED = 8


def all_skipped(reading: Reading, proposals: Sequence[Proposal]) -> dict[Words, list[Element]]:
    """By the reason."""
    left = (Skipped(e, p.doubt or T("You rejected it.")) for p in proposals if not p.accepted for e in p.elements)
    found = defaultdict(list)
    for element, reason in (*left, *reading.skipped):
        found[reason].append(element)
    return found


def tolerance_words() -> Words:
    return T("Ends within {gap} of a support are drawn to it.", gap=Q(TOLERANCE, "mm"))


def without_class(imported: Imported) -> list[str]:
    return [each.name for each in imported.project.members if getattr(each, "material", "") == NOT_CHOSEN]


def import_data(reading: Reading, imported: Imported) -> dict[str, Any]:
    members = defaultdict(list)
    for name, proposal in imported.sources.items():
        for element in proposal.elements:
            members[element].append(name)
    reasons = {each: str(why) for why, own in all_skipped(reading, reading.proposals).items() for each in own}
    elements = []
    for element, (role, bar) in zip(reading.model.elements, reading.shapes, strict=True):
        data: dict[str, Any] = {"id": element.id, "name": element.name, "class": element.ifc_class, "role": role}
        if bar and role != "other":
            start, end = ((point.round(1) + 0.0).tolist() for point in (bar.start, bar.end))
            data |= {"from": start, "to": end, "b": round(bar.b, 1), "h": round(bar.h, 1)}
        data |= {"material": element.material_name, "members": members[element], "skipped": reasons.get(element)}
        elements.append(data)
    return {
        "format": 1,
        "storeys": [{"name": name, "elevation": round(z, 1) + 0.0} for name, z in reading.model.storeys],
        "elements": elements,
        "messages": list(_messages(imported)),
    }


def import_lines(reading: Reading, imported: Imported) -> Iterator[str]:
    project, skipped = imported.project, all_skipped(reading, reading.proposals)
    yield f"Members: {len(project.members)}. Storeys: {len(project.floors)}."
    yield from _messages(imported)
    if skipped:
        yield f"\nSkipped elements: {sum(map(len, skipped.values()))}. --json lists each one."
    for reason, elements in skipped.items():
        yield f"{len(elements):>5}  {reason} {_some([each.name or each.id for each in elements])}"


def _messages(imported: Imported) -> Iterator[str]:
    yield from map(str, (tolerance_words(), T("No loads are imported."), *imported.notes))
    if names := without_class(imported):
        yield f'These are in error until their material = "{NOT_CHOSEN}" is a strength class: {_some(names)}'
    remarked = defaultdict(list)
    for name, remarks in imported.remarks.items():
        for remark in remarks:
            remarked[str(remark)].append(name)
    yield from (f"{_some(names)}: {remark}" for remark, names in remarked.items())


def _some(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(" ".join(name.split()) for name in names))
    more = f" and {len(distinct) - _NAMES_LISTED} more" if len(distinct) > _NAMES_LISTED else ""
    return ", ".join(map(excerpt, distinct[:_NAMES_LISTED])) + more
