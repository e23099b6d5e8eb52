"""The timber round a group: splitting, block shear and the net section."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995 import brittle, strength
from engine.components.fasteners.cases import NOISE, Case
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.group import Group, Piece
from engine.design.checks import Check, Topic, evaluate
from engine.formula import Given, Value, define, minimum, plain
from engine.text import T

SPLITTING = Topic("splitting", T("Splitting"), "EN 1995-1-1 8.1.4")
BLOCK_SHEAR = Topic("block_shear", T("Block and plug shear"), "EN 1995-1-1 annex A")
NET_SECTION = Topic("net_section", T("Timber net section in tension"), "EN 1995-1-1 6.1.2")

_ALONG = T("Force along the grain, in this member")


def timber_checks(group: Group) -> Iterator[Check]:
    """The cross layers of CLT hold it together, and these rules are not made for it."""
    for piece in group.pieces:
        if piece.timber.face == "clt-face" or piece.edges is None or min(piece.edges) <= 0:
            continue
        along, across = piece.forces(group.forces) / piece.copies
        place, pulls = group.place_of(piece), -along.sum(axis=0)
        splits = [
            evaluate(SPLITTING, partial(_splitting, group, piece, other_edge, case, force), place, None, case.words)
            for sense, other_edge in ((-1, piece.edges[1]), (1, piece.edges[0]))
            for case, force in _worst(group.cases, np.maximum(sense * across, 0).sum(axis=0))
        ]
        yield from sorted(splits, key=lambda check: check.rank)[-1:]
        for case, force in _worst(group.cases, pulls):
            if group.planes.plate and piece.timber.end is not None and piece.square and group.count > 1:
                yield evaluate(BLOCK_SHEAR, partial(_block_shear, group, piece, case, force), place, None, case.words)
        # A member that runs on past the joint is pulled on one side of it, whichever way the force points.
        for case, force in _worst(group.cases, pulls if piece.timber.end is not None else np.abs(pulls)):
            yield evaluate(NET_SECTION, partial(_net_section, group, piece, case, force), place, None, case.words)


def _worst(cases: Sequence[Case], forces: Floats) -> Iterator[tuple[Case, float]]:
    index = int(np.argmax(forces / [case.k_mod for case in cases]))
    if forces[index] > NOISE:
        yield cases[index], float(forces[index])


def _worked_thickness(given: Given, group: Group, piece: Piece) -> Value:
    """What the fasteners reach of the piece: on both sides of a slot."""
    t = piece.bed.thickness(given)
    return define("b", 2 * t, "mm") if group.planes.layout == "slotted-plate" else t


def _splitting(group: Group, piece: Piece, other_edge: float, case: Case, force: float, given: Given) -> Value:
    h = entered(given, piece.timber, "h")
    h_e = define("h_e", h - given("a_4,c", other_edge, "mm", T("From the unloaded edge to the nearest fastener")), "mm")
    F_90 = given("F_90,Ed", force, "kN", T("Sum of the fasteners' forces towards the loaded edge"))
    F_v = define("F_v,Ed", given("k_V", piece.timber.shear_share, "", T("Share for splitting")) * F_90, "kN")
    capacity = brittle.splitting_capacity(_worked_thickness(given, group, piece), h_e, h)
    return strength.utilisation(F_v, group.setting.design(given, case, capacity, "F_90,Rd"))


def _hole(given: Given, group: Group) -> Value:
    fastener = group.shaft.fastener
    return given("d_hole", fastener.d + (fastener.type == "bolt"), "mm", T("Hole in the timber"))


def _tension_factor(given: Given, group: Group, piece: Piece) -> Value:
    annex, meaning = group.setting.basis.annex, T("Factor on the block's tension face")
    if not annex.number("block_shear.k_G"):
        return annex.give(given, "block_shear.k_t", "k_t", meaning=meaning)
    k_t_0 = annex.give(given, "block_shear.k_t", "k_t,0", meaning=meaning)
    k_G = annex.give(given, "block_shear.k_G", "k_G", meaning=meaning)
    return brittle.block_tension_factor(k_t_0, k_G, piece.bed.give(given, "G_mean"), piece.bed.give(given, "E_0_mean"))


def _block_shear(group: Group, piece: Piece, case: Case, force: float, given: Given) -> Value:
    shaft, bed, lines, hole = group.shaft, piece.bed, piece.lines, _hole(given, group)
    rows, a_2 = given("n_2", lines.rows, "", T("Rows")), given("a_2", lines.a2, "mm", T("Spacing across the grain"))
    n, a_1 = (
        given("n_1", lines.per_row, "", T("Fasteners in a row")),
        given("a_1", lines.a1, "mm", T("Spacing along the grain")),
    )
    L_t = brittle.net_tension_length(rows, a_2, hole)
    L_v = brittle.net_shear_length(n, a_1, entered(given, piece.timber, "end"), hole)
    t_1, areas = bed.thickness(given), []
    for mode in (modes.weakest for modes in group.planes.mode_sets(plain, 0.0)):
        if mode in brittle.THROUGH_MODES:
            areas.append(brittle.block_area.named(f"A_net,v,{mode}")(L_v, t_1))
            continue
        f_h = shaft.embedment(given, bed, given("α", 0.0, "deg", T("The force acts along the grain")))
        t_ef = brittle.plug_depth.named(f"t_ef,{mode}")(
            mode, t_1, shaft.yield_moment(given), f_h, shaft.diameter(given)
        )
        areas.append(brittle.plug_shear_area.named(f"A_net,v,{mode}")(L_v, L_t, t_ef))
    A_v = areas[0] if len(areas) == 1 else define("A_net,v", minimum(*areas), "mm2")
    capacity = brittle.block_shear_capacity(
        _tension_factor(given, group, piece),
        brittle.block_area(L_t, t_1),
        bed.give(given, "f_t_0_k"),
        A_v,
        bed.give(given, "f_v_k"),
    )
    F_Ed = given("F_0,Ed", force, "kN", _ALONG)
    if group.planes.layout == "slotted-plate":
        F_Ed = define("F_bs,Ed", F_Ed / 2, "kN", T("On each side of the slot"))
    return strength.utilisation(F_Ed, group.setting.design(given, case, capacity, "F_bs,Rd"))


def _net_section(group: Group, piece: Piece, case: Case, force: float, given: Given) -> Value:
    shaft, bed = group.shaft, piece.bed
    slim = shaft.fastener.driven and not shaft.predrilled and shaft.fastener.d <= 6
    holes = given("n_2", 0 if slim else piece.lines.rows, "", T("Holes that weaken the section"))
    t = piece.timber.t
    thickness = given("t", t, "mm", T("Thickness")) if shaft.fastener.driven else _worked_thickness(given, group, piece)
    area = brittle.net_area(thickness, entered(given, piece.timber, "h"), holes, _hole(given, group))
    gamma_M = group.setting.basis.annex.give(given, f"gamma_M.{bed.grade.family}", "γ_M", meaning=T("Material factor"))
    f_t_0_d = strength.design_strength.named("f_t,0,d")(case.give_k_mod(given), bed.give(given, "f_t_0_k"), gamma_M)
    return strength.utilisation(define("σ_t,0,d", given("F_0,Ed", force, "kN", _ALONG) / area, "MPa"), f_t_0_d)
