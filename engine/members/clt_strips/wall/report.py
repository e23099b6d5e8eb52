"""A wall's own part of its chapter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.components.clt.figures import section_figure
from engine.components.clt.report import fire_blocks, section_blocks
from engine.components.loading.tables import action_title, combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.upright.figures import figures
from engine.components.upright.report import load_table, reaction_blocks
from engine.design.footing import BaseLoad
from engine.design.transfer import Reaction
from engine.formula import traced
from engine.members.clt_strips.wall.detail import WallDetail
from engine.members.clt_strips.wall.figures import face_figure, has_face, profile_of
from engine.members.clt_strips.wall.plan import Plan, edge_factor
from engine.members.clt_strips.wall.racking import ANCHORS
from engine.model.components.layup import STRIP
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, on_sheet
from engine.text import Q, Sym, T, Words


def report(detail: WallDetail, reaction: Reaction, uplifts: Sequence[Uplift]) -> Iterator[Block]:
    wall, first = detail.wall, detail.strips[0].statics
    if place := detail.strips[0].place:
        yield Paragraph(T("The strip that governs buckling is drawn: {place}.", place=place), "note")
    yield from figures(first, [profile_of(wall)], fire=False)
    if has_face(detail):
        yield on_sheet("sketch", face_figure(detail))
    yield Heading(T("Section"))
    yield section_figure(detail.cold, detail.fire)
    yield from section_blocks(detail.cold, wall.self_weight)
    if detail.fire:
        yield from fire_blocks(detail.fire)
    yield from _patch_blocks(detail.plan, T("Loads on a part of the wall"))
    if detail.unspread:
        yield from _patch_blocks(detail.unspread, T("The same in fire, with no cross layer left to spread them"))

    for place, statics in detail.strips:
        yield Heading(T("Loads on a 1 m strip, {place}", place=place) if place else T("Loads on a 1 m strip"))
        table = load_table(statics, wall.loads, STRIP)
        # A sheet has the strip that governs.
        yield table if statics is first else replace(table, sheet=None)
    layups = [detail.cold, detail.fire.left] if detail.fire else [detail.cold]
    yield from combination_blocks(first.combiner, [layup.situation for layup in layups])
    rule = T("Each check takes the largest axial force and the largest moments from one and the same combination.")
    yield Paragraph(rule, "note")
    yield from _racking_blocks(detail)
    yield from reaction_blocks(first, reaction, uplifts)
    if reaction.pieces:
        words = T(
            "The characteristic reactions are the mean along the wall, and the design reactions those of the strip "
            "that governs buckling. A member below gets each load where it acts."
        )
        yield Paragraph(words, "note")


def _patch_blocks(plan: Plan, title: Words) -> Iterator[Block]:
    if not plan.patches:
        return
    yield Heading(title)
    rows: list[list[Cell]] = []
    for patch in plan.patches:
        if patch.point or patch.k_e > 1:
            caption = T("Spread of the load from {name}; the strip takes k_e times the mean", name=patch.arrival.source)
            yield Derivation([edge_factor(traced, plan.wall, plan.length, patch)], caption)
        for key, force in patch.forces.items():
            whole = Q(patch.point.forces[key].greatest, "kN", 2) if patch.point else ""
            stretch = (Q(x, "m", 3) for x in (patch.start, patch.end))
            rows.append([patch.arrival.source, action_title(*key), whole, *stretch, Q(force.greatest, "kN/m", 2)])
    yield Table([T("Origin"), T("Action"), T("Point load"), T("From"), T("To"), T("Line load")], rows)
    if any(station.least for station in plan.stations):
        yield Paragraph(T("Far from the load, the strip takes 2 − k_e times the mean."), "note")


def _racking_blocks(detail: WallDetail) -> Iterator[Block]:
    plan, whole = detail.plan, detail.whole
    if not plan.racking:
        return
    yield Heading(T("Racking"))
    rows: list[list[Cell]] = [
        [action_title(*key), Q(shear, "kN", 2), Q(moment, "kNm", 2)] for key, (shear, moment) in plan.racking.items()
    ]
    header: list[Words] = [T("Action"), T("Shear force"), T("Moment at the foot")]
    yield Table(header, rows, T("Characteristic, with the walls above"), sheet="loads")
    for name, pull in whole.anchors.items():
        caption = Sym("{anchor}, {combination}", anchor=ANCHORS[name], combination=pull.words())
        yield Derivation([whole.anchor_force(traced, name)], caption)
    if toe := whole.toe:
        words = T("The toe at its hardest, {combination}", combination=toe.words())
        yield Derivation([BaseLoad(toe).give(traced, "R", "kN/m")], words)
