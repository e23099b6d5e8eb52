"""A steel post's analysis, and its own part of its chapter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.components.loading.tables import combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.steel.report import section_blocks
from engine.components.steel.section import SteelSection
from engine.components.upright.figures import figures
from engine.components.upright.post_profile import profiles_of
from engine.components.upright.report import load_table, reaction_blocks
from engine.components.upright.statics import UprightStatics
from engine.design.combinations import Situation
from engine.design.results import Detail
from engine.design.transfer import Reaction
from engine.formula import traced
from engine.model.linear.steel_column import SteelColumn
from engine.report import Block, Heading, Paragraph
from engine.text import T


@dataclass(frozen=True)
class SteelColumnDetail(Detail):
    column: SteelColumn
    section: SteelSection
    # None where design forces are given.
    statics: UprightStatics | None


def report(detail: SteelColumnDetail, reaction: Reaction, uplifts: Sequence[Uplift]) -> Iterator[Block]:
    column, section, statics = detail.column, detail.section, detail.statics
    yield from section_blocks(section, [section.weight(traced)] if statics and column.self_weight else [])
    if statics:
        yield Heading(T("Loads"))
        yield load_table(statics, column.loads, column.width or 0.0)
        yield from figures(statics, profiles_of(column, statics.loads), False)
        situations = [Situation.ULTIMATE, *([Situation.CHARACTERISTIC] if column.deflection_limit else [])]
        yield from combination_blocks(statics.combiner, situations)
        rule = T("Each check takes the largest axial force and the largest moments from one and the same combination.")
        yield Paragraph(rule, "note")
        yield from reaction_blocks(statics, reaction, uplifts)
