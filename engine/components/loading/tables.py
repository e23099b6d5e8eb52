"""Report tables that the member kinds share."""

from collections.abc import Iterator, Sequence

from engine.design.annex import DURATIONS
from engine.design.combinations import MARKS, Situation
from engine.design.confirmations import SEISMIC_GAMMA_M
from engine.design.effects import Combiner
from engine.design.transfer import Force, Reaction
from engine.formula import traced
from engine.model.components.steel import STEEL
from engine.model.loads import ACTIONS, EARTHQUAKE, case_title
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

_PLACES_ACROSS = 6
_CHARACTERISTIC = T("Characteristic reactions")
_NO_FORCE = Force(0.0, 0.0, 0.0)


def action_title(action: str, case: str | None = None) -> Words:
    return Sym("{action} [{case}]", action=ACTIONS[action], case=case_title(case)) if case else ACTIONS[action]


def size_range(first: float, last: float, unit: str) -> Words:
    return Q(first, unit) if first == last else T("{first} to {last}", first=Q(first, unit), last=Q(last, unit))


def action_legend(actions: Sequence[str]) -> Words:
    return joined([Sym("{mark}: {action}.", mark=MARKS[action], action=ACTIONS[action]) for action in actions], " ")


def combination_blocks(combiner: Combiner, situations: Sequence[Situation]) -> Iterator[Block]:
    yield Heading(T("Load combinations"))
    actions = combiner.envelope.actions
    rows: list[list[Cell]] = []
    for situation in situations:
        table = combiner.table(situation)
        for index, (rule, factors, k_mod) in enumerate(zip(table.rules, table.factors, table.k_mod, strict=True)):
            ultimate = situation is Situation.ULTIMATE
            timing: list[Cell] = [DURATIONS[rule.duration], Q(k_mod, "", 2)] if ultimate else ["", ""]
            cells: list[Cell] = [Q(factor, "", 2) if factor else "" for factor in factors]
            rows.append(["" if index else situation.value, rule.equation, *cells, *timing])
    header: list[Words] = [T("Situation"), T("Equation"), *(MARKS[a] for a in actions)]
    timber = combiner.family != STEEL
    header += [T("Load duration"), Sym("k_mod")] if timber else []
    yield Table(header, [row[: len(header)] for row in rows])
    rules = [
        T("A variable action is left out where it relieves, and takes its worst case and arrangement."),
        T("Brackets name the case, and the parts that are loaded unless all are."),
        T("A check takes the combination that is worst for its k_mod, which need not give the largest force."),
    ]
    yield Paragraph(joined([action_legend(actions), *rules[: 2 + timber]], " "), "note")
    if timber and EARTHQUAKE in actions:
        mark = combiner.basis.annex.mark(SEISMIC_GAMMA_M)
        yield Paragraph(T("E is a design value. (6.12b) takes the ordinary γ_M ({mark}).", mark=mark), "note")
    if combiner.storeys:
        ultimate_table = combiner.table(Situation.ULTIMATE)
        reductions = [ultimate_table.give_reduction(traced, action) for action, _ in combiner.storeys]
        yield Derivation(reductions, T("Reduction of a leading imposed load from several storeys"))


def reaction_tables(
    reactions: Sequence[Reaction], places: Sequence[Words], caption: Words | None = _CHARACTERISTIC
) -> Iterator[Table]:
    """A column for each place, and a row for each action and case: two where the arrangement matters."""
    for first in range(0, len(reactions), _PLACES_ACROSS):
        some = slice(first, first + _PLACES_ACROSS)
        yield Table(
            [T("Action"), *places[some]],
            list(_reaction_rows(reactions[some])),
            None if first else caption,
            sheet="reactions",
        )


def _reaction_rows(reactions: Sequence[Reaction]) -> Iterator[list[Cell]]:
    columns = [(reaction.by_scenario(), "kN/m" if reaction.per_length else "kN") for reaction in reactions]
    keys = dict.fromkeys(key for forces, _ in columns for key in forces)
    for key in sorted(keys, key=lambda key: list(ACTIONS).index(key.partition("/")[0])):
        action, _, case = key.partition("/")
        title, found = action_title(action, case), [(forces.get(key, _NO_FORCE), unit) for forces, unit in columns]
        least = [Q(force.least, unit, 2) for force, unit in found]
        greatest = [Q(force.greatest, unit, 2) for force, unit in found]
        if [size.digits for size in least] == [size.digits for size in greatest]:
            yield [title, *greatest]
        else:
            yield [T("{action}, least", action=title), *least]
            yield [T("{action}, greatest", action=title), *greatest]
