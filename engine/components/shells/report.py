"""The parts of a chapter that every shell analysis has."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.components.clt.fire import Fire
from engine.components.clt.layup import Layup
from engine.components.clt.report import fire_blocks, section_blocks
from engine.components.loading.tables import action_title, combination_blocks
from engine.components.shells.cuts import cut_table
from engine.components.shells.detail import BUCKLING_MODES, DEFORMED, MODEL, UTILISATION, VIBRATION_MODES, ShellDetail
from engine.components.shells.section import stiffnesses
from engine.components.shells.view import views
from engine.design.combinations import Situation
from engine.formula import traced
from engine.model.components.layup import ACROSS, ALONG
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, on_sheet
from engine.text import Q, Sym, T, Words, joined


def model_blocks(detail: ShellDetail, fires: Sequence[Fire], cut_open: bool = False) -> Iterator[Block]:
    model, subjects = detail.model, detail.subjects
    structure = model.structure
    yield Heading(T("Model"))
    shown = [subjects[title].first() for title in (MODEL, DEFORMED, UTILISATION)]
    caption = T(
        "The mesh, the deformed shape under {combination}, and the utilisation", combination=detail.deflected.words
    )
    yield from (on_sheet("sketch", figure) for figure in views(detail, shown, caption, cut_open))
    yield Paragraph(
        T(
            "Linear analysis with {elements} flat four-node shell elements (MITC4) and {unknowns} unknowns, on the "
            "panels' mid-planes, with mean stiffness and Poisson's ratio zero. Forces at a corner, a point load or a "
            "point of support are averaged over {length}, or over a third of the panel if that is less. The averaging "
            "fades out between a third and a half of that length from the point.",
            elements=len(structure.quads),
            unknowns=structure.unknowns,
            length=Q(detail.verified.statics.averaging, "m"),
        )
    )
    for layup in dict.fromkeys(model.layups):
        yield Heading(T("Layup {layers}", layers="-".join(f"{lamella.t:g}" for lamella in layup.lamellas)))
        names = [panel.name for panel, own in zip(structure.panels, model.layups, strict=True) if own is layup]
        if len(names) < len(structure.panels):
            yield Paragraph(joined(names if len(names) < 8 else [*names[:2], "…", names[-1]], "; "), "note")
        yield from section_blocks(layup, weighed=True)
        yield from _stiffness_blocks(layup)
        for fire in fires:
            if fire.cold is layup:
                yield from fire_blocks(fire, (ALONG, ACROSS))
                yield from _stiffness_blocks(fire.left) if len(fire.left.sections) == 2 else ()


def _stiffness_blocks(layup: Layup) -> Iterator[Block]:
    caption = T("Shell stiffness per unit width")
    yield Derivation(stiffnesses(layup, traced), T("{check} in fire", check=caption) if layup.unburnt else caption)
    yield Paragraph(T("G_xy is the mean shear modulus of each layer's material."), "note")


def equilibrium_blocks(detail: ShellDetail, situations: Sequence[Situation]) -> Iterator[Block]:
    statics = detail.verified.statics
    yield from combination_blocks(statics.combiner, situations)
    yield Heading(T("Equilibrium"))
    envelope, balance = statics.combiner.envelope, statics.solution.balance
    rows: list[list[Cell]] = []
    for (action, case), membership in zip(envelope.scenarios, envelope.membership, strict=True):
        cells: list[Cell] = [action_title(action, case)]
        for total in (membership * statics.shares @ balance.applied, -membership * statics.shares @ balance.reactions):
            cells += [
                Q(-total[2], "kN", 1),
                Q(float(np.hypot(*total[:2])), "kN", 1),
                Q(float(np.hypot(*total[3:5])), "kNm", 0),
            ]
        rows.append(cells)
    header: list[Words] = [T("Action"), *map(Sym, ("F_v", "F_h", "M", "R_v", "R_h", "M_R"))]
    yield Table(
        header,
        rows,
        T("Characteristic loads (F, M) and reactions (R, M_R); moments are about the origin"),
        sheet="loads",
    )
    if any(part.optional for part in envelope.parts):
        yield Paragraph(T("All parts of an action are on here, so a force that may act either way cancels."), "note")
    yield balance_note(detail)


def balance_note(detail: ShellDetail) -> Paragraph:
    error = float(detail.verified.statics.solution.balance.error.max())
    return Paragraph(
        T(
            "Equilibrium: the reactions balance every load case to {error} of its size.",
            error=Q(10.0 ** np.ceil(np.log10(max(error, 1e-9)))),
        ),
        "note",
    )


def force_blocks(detail: ShellDetail, names: Sequence[str]) -> Iterator[Block]:
    subjects, verified = detail.subjects, detail.verified
    yield Heading(T("Section forces"))
    caption = T(
        "Design envelopes at the elements' centres, not averaged. x is along the 0° layers; tension is positive."
    )
    figures = views(detail, [subjects[Sym(name)].first() for name in names], caption)
    yield from (on_sheet("diagrams", figure) for figure in figures)
    if verified.cuts:
        yield cut_table(verified.cuts)
    if BUCKLING_MODES in subjects and verified.stability:
        yield Heading(T("Buckling"))
        yield from verified.stability.blocks()
        shown = [make() for _, make in subjects[BUCKLING_MODES].variants[:4]]
        yield from views(detail, shown, T("The first buckling modes of the worst combination"))
    if VIBRATION_MODES in subjects:
        yield Heading(T("Natural frequencies"))
        variants = subjects[VIBRATION_MODES].variants
        yield Paragraph(joined([title for title, _ in variants], "; "))
        yield from views(detail, [make() for _, make in variants[:4]], T("The mass is the permanent load"))
