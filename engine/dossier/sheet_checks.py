"""A sheet's checks: the governing one of each id with its figures, and every other one that does not pass."""

from collections.abc import Iterator

from engine.clauses import cited
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.formula import Symbol
from engine.formula.expression import symbols_in
from engine.report import Block, Cell, Derivation, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words, format_utilisation, joined

_FORCE_UNITS = ("kN", "kNm", "kN/m", "kNm/m")
_MOST_FIGURES = 12


def check_blocks(result: MemberResult, every_row: bool) -> Iterator[Block]:
    """Without `every_row`, the further checks that do not pass are named in a sentence for each id."""
    governing = {id(check) for check in result.governing_by_topic}
    further = [check for check in result.checks if id(check) not in governing and check.status != "ok"]
    listed = [check for check in result.checks if id(check) in governing or (every_row and check.status != "ok")]
    combinations: dict[str, tuple[int, Words]] = {}
    rows: list[list[Cell]] = []
    for check in listed:
        number: Words = ""
        if check.combination:
            words = check.combination()
            number = f"({combinations.setdefault(str(words), (len(combinations) + 1, words))[0]})"
        derived = check.derive()
        told = [*([] if derived is None else [governing_figures(derived)]), *filter(None, [check.reason])]
        figures = joined(told, ". ") if told else ""
        rows.append([check.title, figures, cited(check.topic.clause), number, Utilisation(check.utilisation)])
    yield Table([T("Check"), T("Governing figures"), T("Clause"), "", T("Utilisation")], rows)
    if combinations:
        key = [Sym("({n})\N{NO-BREAK SPACE}{words}", n=n, words=words) for n, words in combinations.values()]
        yield Paragraph(T("Combinations: {list}.", list=joined(key, ";  ")), "note")
    for topic in dict.fromkeys(() if every_row else (check.topic for check in further)):
        places = joined([_in_brief(check) for check in further if check.topic == topic], "; ")
        yield Paragraph(T("{check} does not pass here either: {places}.", check=topic.title, places=places), "fail")


def _in_brief(check: Check) -> Words:
    verdict = T("NOT EVALUATED") if check.status == "error" else format_utilisation(check.utilisation)
    return Sym("{place} ({verdict})", place=check.place or check.title, verdict=verdict)


def governing_figures(result: Symbol) -> Words:
    """What the last step compares, with the force behind each stress."""
    operands = list(symbols_in(result.definition))
    while operands and all(each.name.startswith("η") and each.definition is not None for each in operands):
        largest = max(operands, key=lambda each: each.value)
        # The greatest of several sums is told by that sum alone. Parts that add up are all told.
        parts = [largest] if largest.value == result.value else operands
        operands = [each for part in parts for each in symbols_in(part.definition)]
    found: dict[str, Symbol] = {}
    for operand in operands:
        if operand.name.startswith(("σ", "τ")) and operand.value:
            found |= {
                each.name: each
                for each in symbols_in(operand.definition)
                if each.unit in _FORCE_UNITS and not each.name.startswith("E")
            }
        found[operand.name] = operand
    return joined([stated(each) for each in list(found.values())[:_MOST_FIGURES] or [result]], ";  ")


def in_one_line(derivation: Derivation) -> Words:
    """Each result, with the operands of its last step in brackets."""
    steps = {str(step): step for step in map(_with_operands, derivation.results)}
    return joined([*filter(None, [derivation.caption]), joined([*steps.values()], "; ")], ": ")


def _with_operands(result: Symbol) -> Words:
    operands = {each.name: stated(each) for each in symbols_in(result.definition)}
    if not operands:
        return stated(result)
    return Sym("{result} ({operands})", result=stated(result), operands=joined([*operands.values()], "; "))


def stated(symbol: Symbol) -> Words:
    return Sym(
        "{name}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{value}", name=Sym(symbol.name), value=Q(symbol.value, symbol.unit)
    )
