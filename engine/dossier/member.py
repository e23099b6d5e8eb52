"""One member's part of the dossier."""

import math
from collections.abc import Iterable, Iterator, Sequence

from engine.building.open_points.listing import Points
from engine.clauses import cited
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.dossier import verdicts
from engine.dossier.blocks import (
    GAP,
    INDENT,
    banded,
    block_strips,
    continued,
    derivation_strips,
    heading_strips,
    kept,
    text_strips,
    title_strips,
)
from engine.dossier.cross_references import Recall
from engine.dossier.flow import Mark, Strip, without_widows
from engine.dossier.inputs import input_tables
from engine.dossier.page import BODY, CAPTION, HEIGHT, SHORT_TAIL, SMALL, WIDTH
from engine.dossier.repeated_calculations import PrintedCalculations, Source
from engine.dossier.tables import table_strips
from engine.dossier.unloaded_checks import zero_inputs
from engine.drawing.shapes import Ink
from engine.formula import Symbol
from engine.model.member import UnreadableMember
from engine.model.project import Settings
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words, format_utilisation, joined

# A member with more checks than this lists the governing place of each.
_MOST_LISTED = 40


def member_strips(
    result: MemberResult,
    floor: str,
    settings: Settings,
    marks: Sequence[Mark],
    summary: bool,
    points: Points,
    printed: PrintedCalculations,
) -> Iterator[Strip]:
    """The last of `marks` is the member's own."""
    member, mark = result.member, marks[-1]
    needs = 0.0 if summary else 0.3 * HEIGHT if result.error else HEIGHT - SHORT_TAIL
    yield from opening(result, member.name, floor, marks, needs, len(points.open_on(member.name)))
    if member.note:
        yield from block_strips([Paragraph(member.note)])
    yield from block_strips(points.told(member.name, result.all_messages))
    if summary:
        yield from block_strips([_brief_check_table(derived_checks(result)), *_not_checked_briefly(result)])
        return
    recall = Recall()
    report = printed.shortened(result.report(), Source(member.name, mark.key))
    yield from block_strips(_calculation_blocks(result, report, settings, points), mark, recall)
    if strips := list(_derivation_strips(result, mark, recall, printed)):
        yield from heading_strips(
            T("Derivations"), Mark(f"{mark.key}/derivations", str(T("Derivations")), mark.level + 1)
        )
        # Alone at the top of a page, what is not checked would seem to belong to the next member.
        strips[-1].keep_with_next = bool(result.not_checked)
        yield from strips
    if result.not_checked:
        yield from heading_strips(T("Not checked"), Mark(f"{mark.key}/limits", str(T("Not checked")), mark.level + 1))
        items = block_strips(Paragraph(Sym("•  {item}", item=item)) for item in result.not_checked)
        yield from without_widows(items, head=len(items))


def _derivation_strips(
    result: MemberResult, mark: Mark, recall: Recall, printed: PrintedCalculations
) -> Iterator[Strip]:
    """The member's governing check, and any that does not pass, are derived even if another member has the same."""
    rows: list[list[Cell]] = []
    links: list[str] = []
    for index, check in enumerate(derived_checks(result)):
        own, traced = Mark(f"{mark.key}/check/{index}", str(check.title), mark.level + 2), check.derive()
        source = None if traced is None else printed.earlier([traced], Source(result.member.name, own.key))
        if source and check.status == "ok" and check is not result.governing and not check.reason:
            rows.append([check.title, Utilisation(check.utilisation), source.member, ""])
            links.append(source.key)
        else:
            yield from _check_strips(check, traced, own, recall)
    if rows:
        caption = T("Derived for another member, with the same values")
        yield from kept(text_strips(caption, CAPTION, before=1.3 * GAP))
        yield from table_strips(Table([T("Check"), T("Utilisation"), T("Member"), T("Page")], rows), links)


def derived_checks(result: MemberResult) -> list[Check]:
    """The governing check of each id, and every check that does not pass."""
    governing = {id(check) for check in result.governing_by_topic}
    return [check for check in result.checks if id(check) in governing or check.status != "ok"]


def opening(
    result: MemberResult, title: str, floor: str, marks: Sequence[Mark], needs: float, open_points: int
) -> list[Strip]:
    size = 12.5
    badge = verdicts.utilisation_width(result.utilisation, size, open_points > 0)
    strips = title_strips(title, marks, needs, WIDTH - badge - 2 * GAP)
    baseline = strips[0].height - 7
    strips[0].shapes += verdicts.utilisation_shapes(result.utilisation, WIDTH - badge, baseline, size, open_points > 0)
    facts: list[Words] = [result.member.title, *([floor] if floor else [])]
    if result.governing and not result.error:
        facts.append(T("Governing: {check}", check=result.governing.title))
    if open_points:
        facts.append(T("Open points: {count}", count=open_points))
    if result.status == "ok":
        return [*strips, *kept(text_strips(joined(facts, "  ·  "), BODY._replace(ink=Ink.MUTED), before=3.0))]
    verdict = T("This member fails.") if result.status == "fail" else T("This member is not shown to be safe.")
    ink = verdicts.INKS[result.status]
    lines = text_strips(verdict, BODY._replace(ink=ink, bold=True), 0.7 * GAP, INDENT)
    return [*strips, *banded(kept([*lines, *text_strips(joined(facts, "  ·  "), BODY, 0.0, INDENT)]), ink, 4.0)]


def _calculation_blocks(
    result: MemberResult, report: Iterable[Block], settings: Settings, points: Points
) -> Iterator[Block]:
    if not isinstance(result.member, UnreadableMember):
        yield Heading(T("Input"))
        yield from input_tables(result.member, settings, points.overrides.get(result.member.name, ()))
    yield from report
    yield Heading(T("Checks"))
    if len(listed := _listed_checks(result)) > _MOST_LISTED:
        yield _check_table(derived_checks(result))
        words = T(
            "Of the {count} checks that are made, the table has the governing place of each, and all that do not pass.",
            count=len(result.checks),
        )
        yield Paragraph(words, "note")
    else:
        yield _check_table(listed)
    if any(check.x is not None for check in result.checks):
        yield Paragraph(T("x is measured from the member's left end, or from its foot."), "note")
    if result.status == "ok" and any(check.utilisation > result.utilisation for check in result.checks):
        yield Paragraph(T("A rule of detailing that is kept does not count as the member's utilisation."), "note")


def _listed_checks(result: MemberResult) -> list[Check]:
    """Of the checks that have a table of their own, only those that are derived are repeated."""
    derived = set(map(id, derived_checks(result)))
    return [check for check in result.checks if id(check) in derived or not check.topic.tabled]


def _position(check: Check) -> Words:
    return "" if check.x is None else Q(check.x, "m", 2)


def _check_table(checks: Sequence[Check]) -> Table:
    rows: list[list[Cell]] = []
    for index, check in enumerate(checks):
        repeated = index > 0 and checks[index - 1].topic == check.topic
        combination = check.combination() if check.combination else ""
        title = "" if repeated else check.topic.title
        rows.append([title, check.place or "", _position(check), combination, Utilisation(check.utilisation)])
    return Table([T("Check"), T("Place"), Sym("x"), T("Combination"), T("Utilisation")], rows)


def _brief_check_table(checks: Sequence[Check]) -> Table:
    rows: list[list[Cell]] = [
        [check.title, cited(check.topic.clause), Utilisation(check.utilisation)] for check in checks
    ]
    return Table([T("Check"), T("Clause"), T("Utilisation")], rows)


def _not_checked_briefly(result: MemberResult) -> Iterator[Paragraph]:
    if result.not_checked:
        yield Paragraph(T("Not checked: {items}", items=joined(result.not_checked, " ")), "note")


def _check_strips(check: Check, traced: Symbol | None, mark: Mark, recall: Recall) -> list[Strip]:
    badge = verdicts.utilisation_width(check.utilisation, CAPTION.size)
    title = text_strips(check.title, BODY._replace(bold=True), 1.3 * GAP, INDENT, WIDTH - badge - GAP)
    title[0].shapes += verdicts.utilisation_shapes(check.utilisation, WIDTH - INDENT - badge, 11.0, CAPTION.size)
    title[0].marks = (mark,)
    about: list[Words] = [cited(check.topic.clause)] if check.topic.clause else []
    about += [] if check.x is None else [Sym("x = {x}", x=_position(check))]
    about += [T("Combination {combination}", combination=check.combination())] if check.combination else []
    ink = Ink.MUTED if check.status == "ok" else verdicts.INKS[check.status]
    head = banded(kept([*title, *text_strips(joined(about, "  ·  "), SMALL, 0.0, INDENT)]), ink, opacity=0.08)

    body = _check_body(check, traced, recall)
    kept(body[-1:])
    body += text_strips(_conclusion(check), BODY._replace(size=10.5, ink=verdicts.INKS[check.status]), 2.0, INDENT)
    body[0].before = 4.0
    return [*head, *continued(body, check.title)]


def _check_body(check: Check, result: Symbol | None, recall: Recall) -> list[Strip]:
    if result is None:
        return []
    if zeros := zero_inputs(result):
        words = T("{inputs}, so there is nothing to resist.", inputs=joined([_stated(each) for each in zeros], "; "))
    elif twin := recall.twin(result):
        words = T('The calculation is that of {step} under "{place}".', step=_stated(twin[0]), place=twin[1])
        words = joined([result.note, words], ". ") if result.note else words
    else:
        return derivation_strips(Derivation([result]), recall, check.topic.title)
    return kept(text_strips(words, BODY._replace(size=10.5), x=INDENT))


def _stated(symbol: Symbol) -> Words:
    return Sym("{name} = {value}", name=Sym(symbol.name), value=Q(symbol.value, symbol.unit))


def _conclusion(check: Check) -> Words:
    if check.status == "error":
        return T("Not evaluated. {reason}", reason=check.reason or "")
    value = format_utilisation(check.utilisation)
    if math.isinf(check.utilisation):
        verdict = T("The check fails.")
    elif check.status == "fail":
        verdict = T("Utilisation {value} > 1: the check fails.", value=value)
    else:
        verdict = T("Utilisation {value} ≤ 1: the check passes.", value=value)
    return joined([check.reason, verdict], " ") if check.reason else verdict
