"""A slab's own part of its chapter."""

from collections.abc import Iterator, Sequence

from engine.components.clt.figures import section_figure, stress_figure
from engine.components.clt.report import fire_blocks, section_blocks, stress_table
from engine.components.clt.strip import strip_of
from engine.components.loading.tables import combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.spanning.concentrated_report import concentrated_blocks
from engine.components.spanning.figures import diagram_figures, sketch_figure
from engine.components.spanning.report import load_table, reaction_blocks
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.transfer import Reaction
from engine.members.clt_strips.slab.detail import SlabDetail
from engine.members.clt_strips.slab.profile import profile_of
from engine.model.components.layup import ALONG, STRIP
from engine.report import Block, Heading, on_sheet
from engine.text import T


def report(
    detail: SlabDetail, reactions: Sequence[Reaction], uplifts: Sequence[Uplift], checks: Sequence[Check]
) -> Iterator[Block]:
    statics, profile = detail.statics, profile_of(detail.slab)
    yield on_sheet("sketch", sketch_figure(statics, profile))
    yield Heading(T("Section"))
    yield section_figure(detail.cold, detail.fire)
    yield from section_blocks(detail.cold, detail.slab.self_weight)
    if detail.fire:
        yield from fire_blocks(detail.fire)

    yield Heading(T("Loads on a 1 m strip"))
    yield load_table(statics, STRIP)
    situations = [*(loaded.layup.situation for loaded in detail.loaded), Situation.CHARACTERISTIC, Situation.FINAL]
    yield from combination_blocks(statics.combiner, situations)
    yield Heading(T("Forces and deflections"))
    forces, deflections, *in_fire = diagram_figures(statics, profile, fire=detail.fire is not None)
    yield from (on_sheet("diagrams", forces), on_sheet("diagrams", deflections), *in_fire)
    yield from concentrated_blocks(statics, profile, checks)
    yield Heading(T("Stresses"))
    yield stress_figure(detail.cold, detail.stressed())
    for loaded, state in zip(detail.loaded, detail.stressed(), strict=True):
        if ALONG in loaded.layup.sections:
            yield stress_table(strip_of(loaded.layup, ALONG), state.M, state.V)
    yield from reaction_blocks(statics, reactions, uplifts)
    yield from detail.vibration.blocks()
