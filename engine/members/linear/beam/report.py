"""A beam's own part of its chapter."""

from collections.abc import Iterator, Sequence

from engine.components.loading.tables import combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.sections.figure import section_figure
from engine.components.spanning.concentrated_report import concentrated_blocks
from engine.components.spanning.figures import diagram_figures, sketch_figure
from engine.components.spanning.report import load_table, reaction_blocks
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.transfer import Reaction
from engine.formula import traced
from engine.members.linear.beam.detail import BeamDetail, stiffnesses
from engine.members.linear.beam.profile import profile_of
from engine.members.linear.beam.shaped.report import shape_blocks
from engine.report import Block, Derivation, Heading, on_sheet
from engine.text import T


def report(
    detail: BeamDetail, reactions: Sequence[Reaction], uplifts: Sequence[Uplift], checks: Sequence[Check]
) -> Iterator[Block]:
    beam, statics = detail.beam, detail.statics
    profile = profile_of(beam)
    yield on_sheet("sketch", sketch_figure(statics, profile))
    yield Heading(T("Section"))
    if beam.shape:
        yield from shape_blocks(beam, beam.shape)
    yield section_figure(detail.cold, detail.burnt)
    EI, GA = stiffnesses(detail.cold, traced)
    results = [EI, GA] if beam.shear_deformation else [EI]
    if beam.self_weight and not beam.shape:
        results.append(detail.cold.weight(traced))
    if detail.burnt:
        results += detail.burnt.sizes(traced)
    yield Derivation(results)

    yield Heading(T("Loads"))
    yield load_table(statics, beam.load_width or 0.0)
    situations = [*(section.situation for section in detail.sections), Situation.CHARACTERISTIC, Situation.FINAL]
    yield from combination_blocks(statics.combiner, situations)
    yield Heading(T("Forces and deflections"))
    forces, deflections, *in_fire = diagram_figures(statics, profile, fire=detail.burnt is not None)
    yield from (on_sheet("diagrams", forces), on_sheet("diagrams", deflections), *in_fire)
    yield from concentrated_blocks(statics, profile, checks)
    yield from reaction_blocks(statics, reactions, uplifts)
