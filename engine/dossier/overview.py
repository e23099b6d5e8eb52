"""The summary of all members, and the verdict on the whole."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from engine.building.open_points.listing import Points
from engine.building.stability import StabilityResult
from engine.design.checks import status_of
from engine.design.results import MemberResult
from engine.dossier.blocks import GAP
from engine.dossier.flow import Strip
from engine.dossier.tables import table_strips
from engine.model.main_sizes import section_of, span_of
from engine.report import Block, Cell, Paragraph, Table, Utilisation
from engine.text import Q, T, Words, format_utilisation


class Printed(NamedTuple):
    """A member in the dossier, and the key of the mark at its start."""

    floor_index: int
    floor: str
    result: MemberResult
    key: str
    open_points: int


def has_failure(blocks: Iterable[Block]) -> bool:
    for block in blocks:
        if isinstance(block, Paragraph) and block.tone == "fail":
            return True
        cells = (cell for row in block.rows for cell in row) if isinstance(block, Table) else ()
        if any(isinstance(cell, Utilisation) and status_of(cell.value) != "ok" for cell in cells):
            return True
    return False


def findings(
    printed: Sequence[Printed], everyone: Sequence[MemberResult], failing_chapters: Sequence[Words]
) -> Iterator[Paragraph]:
    counts, count = Counter(entry.result.status for entry in printed), len(printed)
    if counts["fail"]:
        yield Paragraph(T("Members that fail: {n} of {count}.", n=counts["fail"], count=count), "fail")
    if counts["error"]:
        yield Paragraph(
            T("Members that are not fully evaluated: {n} of {count}.", n=counts["error"], count=count), "warning"
        )
    if not printed:
        yield Paragraph(T("No member is checked in this dossier."), "warning")
    elif counts["ok"] == count:
        highest = format_utilisation(max(entry.result.utilisation for entry in printed))
        yield Paragraph(
            T(
                "Members that pass: {count} of {count}. The highest utilisation is {highest}.",
                count=count,
                highest=highest,
            )
        )
    for title in failing_chapters:
        yield Paragraph(T('The chapter "{title}" has a check that does not pass.', title=title), "fail")
    if count < len(everyone):
        yield Paragraph(
            T("This is an extract: {count} of the project's {all} members.", count=count, all=len(everyone))
        )
        if others := sum(result.status != "ok" for result in everyone) - (count - counts["ok"]):
            yield Paragraph(T("Members outside this extract that do not pass: {n}.", n=others), "warning")


def stability_findings(result: StabilityResult, points: Points, listed: bool = False) -> Iterator[Paragraph]:
    """Where a chapter has the points `listed`, only a failure and a missing earthquake design are told."""
    check, value = result.governing.title, format_utilisation(result.utilisation)
    if result.status == "ok" and result.bracing:
        yield Paragraph(T("Stability passes. The highest utilisation is {value}: {check}.", value=value, check=check))
    elif result.status == "ok":
        yield Paragraph(
            T("Overturning and sliding pass. The highest utilisation is {value}: {check}.", value=value, check=check)
        )
    elif result.status == "fail":
        yield Paragraph(
            T("The building is not stable. The utilisation is {value}: {check}.", value=value, check=check), "fail"
        )
    screened = result.screening.verdict if result.screening else None
    grave = [message for message in result.messages if message.tone == "fail" or message == screened]
    yield from points.told(None, grave if listed else result.messages)


def point_findings(points: Points) -> Iterator[Paragraph]:
    if points.open:
        words = T(
            "Open points in the project: {n}. OK covers only the checks that are made, and an open point is something "
            "that is still left to the engineer.",
            n=len(points.open),
        )
        yield Paragraph(words, "warning")
    elif points.closed:
        yield Paragraph(T("No point is open. Closed points: {n}.", n=len(points.closed)))


def member_table(printed: Sequence[Printed]) -> list[Strip]:
    rows: list[list[Cell]] = []
    for index, (floor_index, floor, result, _, open_points) in enumerate(printed):
        member = result.member
        rows.append(
            [
                ""
                if index and printed[index - 1].floor_index == floor_index
                else floor.replace(" ", "\N{NO-BREAK SPACE}", 1) or "–",
                member.name,
                member.title,
                section_of(member),
                span_of(member),
                result.governing.title if result.governing and not result.error else "",
                Q(open_points) if open_points else "",
                Utilisation(result.utilisation, open_points > 0),
                "",
            ]
        )
    header = [
        T("Storey"),
        T("Member"),
        T("Kind"),
        T("Section"),
        T("Span"),
        T("Governing check"),
        T("Open points"),
        T("Utilisation"),
        T("Page"),
    ]
    strips = table_strips(Table(header, rows), [entry.key for entry in printed])
    for strip in strips[:1]:
        strip.before = GAP
    return strips
