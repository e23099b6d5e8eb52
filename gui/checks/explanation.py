"""What the window says about a check, and about a member's result as a whole."""

from collections.abc import Iterator

from engine.building.open_points.listing import Points
from engine.clauses import cited
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, Utilisation
from engine.text import Sym, T, joined


def check_blocks(check: Check) -> Iterator[Block]:
    # On one line, which leaves a low window's room to the derivation.
    facts = (cited(check.topic.clause), check.place, check.combination and check.combination())
    yield Paragraph(joined([fact for fact in facts if fact], "  ·  "))
    if check.reason:
        yield Paragraph(check.reason, "note" if check.status == "ok" else "fail")
    if (result := check.derive()) is not None:
        yield Derivation([result])


def note_blocks(result: MemberResult, points: Points) -> Iterator[Block]:
    yield from points.told(result.member.name, result.all_messages)
    if result.not_checked:
        yield Heading(T("Not checked"))
        yield from (Paragraph(Sym("–  {item}", item=item)) for item in result.not_checked)
    elif not result.all_messages:
        yield Paragraph(T("There are no messages."), "note")


def report_blocks(result: MemberResult) -> Iterator[Block]:
    yield from result.all_messages if result.error else result.report()
    if result.checks:
        yield Heading(T("Checks"))
        rows: list[list[Cell]] = [
            [check.topic.title, check.place or "", cited(check.topic.clause), Utilisation(check.utilisation)]
            for check in result.checks
        ]
        yield Table([T("Check"), T("Place"), T("Clause"), T("Utilisation")], rows)
