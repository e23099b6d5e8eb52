"""A steel beam's analysis, and its own part of its chapter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.components.loading.tables import combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.spanning.concentrated_report import concentrated_blocks
from engine.components.spanning.figures import Profile, diagram_figures, sketch_figure
from engine.components.spanning.report import load_table, reaction_blocks
from engine.components.spanning.statics import Statics
from engine.components.steel.report import section_blocks
from engine.components.steel.section import SteelSection
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.results import Detail
from engine.design.transfer import Reaction
from engine.drawing.shapes import Ink
from engine.formula import traced
from engine.model.linear.steel_beam import SteelBeam
from engine.report import Block, Heading, on_sheet
from engine.text import Sym, T


@dataclass(frozen=True)
class SteelBeamDetail(Detail):
    beam: SteelBeam
    section: SteelSection
    statics: Statics
    # The bearing at each support; None where nothing gives it.
    lengths: Sequence[float | None]
    # The part of it that is stiff, which is less on the flange of another steel beam.
    stiff_lengths: Sequence[float | None]


def profile_of(beam: SteelBeam) -> Profile:
    caption = Sym("{material}  {section}", material=beam.material[:16], section=beam.section[:24])
    shape = beam.shape
    layers = [(shape.t_f, Ink.STEEL), (shape.h_w, Ink.FAINT), (shape.t_f, Ink.STEEL)] if shape else []
    return Profile(beam.h, beam.width or 0.0, caption, layers)


def report(
    detail: SteelBeamDetail, reactions: Sequence[Reaction], uplifts: Sequence[Uplift], checks: Sequence[Check]
) -> Iterator[Block]:
    beam, section, statics, profile = detail.beam, detail.section, detail.statics, profile_of(detail.beam)
    yield on_sheet("sketch", sketch_figure(statics, profile))
    stiffnesses = section.stiffnesses(traced)[: 1 + beam.shear_deformation]
    yield from section_blocks(section, [*stiffnesses, *([section.weight(traced)] if beam.self_weight else [])])
    yield Heading(T("Loads"))
    yield load_table(statics, beam.width or 0.0)
    yield from combination_blocks(statics.combiner, [Situation.ULTIMATE, Situation.CHARACTERISTIC])
    yield Heading(T("Forces and deflections"))
    yield from (on_sheet("diagrams", figure) for figure in diagram_figures(statics, profile, fire=False))
    yield from concentrated_blocks(statics, profile, checks)
    yield from reaction_blocks(statics, reactions, uplifts)
