"""A column's own part of its chapter."""

from collections.abc import Iterator, Sequence

from engine.components.loading.tables import combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.sections.figure import section_figure
from engine.components.upright.figures import figures
from engine.components.upright.post_profile import profiles_of
from engine.components.upright.report import load_table, reaction_blocks
from engine.design.combinations import Situation
from engine.design.transfer import Reaction
from engine.formula import traced
from engine.members.linear.column.detail import ColumnDetail, stiffnesses
from engine.model.member import BEARING_METHODS
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, Utilisation
from engine.text import T


def report(detail: ColumnDetail, reaction: Reaction, uplifts: Sequence[Uplift]) -> Iterator[Block]:
    column, statics, cold = detail.column, detail.statics, detail.sections[0]
    results = [size for burnt in detail.sections[1:] for size in burnt.sizes(traced)]
    if statics:
        bent = [plane for plane, solution in enumerate(statics.solutions) if solution]
        weight = [cold.weight(traced)] if column.self_weight else []
        results = [*(value for plane in bent for value in stiffnesses(cold, traced, plane)), *weight, *results]
    yield Heading(T("Section"))
    yield section_figure(*detail.sections)
    if results:
        yield Derivation(results)
    if statics:
        yield Heading(T("Loads"))
        yield load_table(statics, column.loads, column.width or 0.0)
        yield from figures(statics, profiles_of(column, statics.loads), len(detail.sections) > 1)
        situations = [section.situation for section in detail.sections]
        if column.deflection_limit:
            situations.append(Situation.CHARACTERISTIC)
        yield from combination_blocks(statics.combiner, situations)
        rule = T("Each check takes the largest axial force and the largest moments from one and the same combination.")
        yield Paragraph(rule, "note")
        yield from reaction_blocks(statics, reaction, uplifts)
    yield from _sill_blocks(detail)


def _sill_blocks(detail: ColumnDetail) -> Iterator[Block]:
    if not (detail.column.sill and detail.sill):
        return
    chosen = detail.column.sill.bearing_method
    yield Heading(T("Sill, by both methods"))
    rows: list[list[Cell]] = [
        [
            BEARING_METHODS[method],
            Utilisation(check.utilisation),
            check.reason or (T("Governs") if method == chosen else T("For comparison only")),
        ]
        for method, check in detail.sill.items()
    ]
    yield Table([T("Method"), T("Utilisation"), T("Use")], rows)
    for method, check in detail.sill.items():
        if method != chosen and (result := check.derive()) is not None:
            yield Derivation([result], T("For comparison: {method}", method=BEARING_METHODS[method]))
