"""The checks of a frame's steel bars and rods."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from engine.codes.en1993 import members
from engine.codes.en1993.fire import interaction_factor
from engine.components.steel import fire
from engine.components.steel.bar import BUCKLING, SECTION, SHEAR, SteelBar
from engine.components.steel.lateral import LATERAL_BUCKLING, LOADED_CONSTANT, Unbraced
from engine.components.steel.section import SteelSection
from engine.design.annex import Annex
from engine.design.checks import Check, Topic
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Forces
from engine.design.open_points import OpenPoint
from engine.errors import LaftError
from engine.formula import Given, Value, define, minimum, pi, plain
from engine.members.frames.frame.analysis import Analysis, DesignForces
from engine.members.frames.frame.rating import Rating, Rows, buckling_lengths, rows_of, sizes_at
from engine.members.frames.frame.timber import IN_PLANE, OUT_OF_PLANE
from engine.model.components.steel import YIELD_STRENGTHS
from engine.model.frames.parts import FrameBar
from engine.text import Q, Sym, T

ROD = Topic("section", T("Tension in the rod"), "EN 1993-1-1 6.2.3; EN 1993-1-8 table 3.4")
# EN 1993-1-1 table 3.1.
_ULTIMATE_STRENGTHS = {"S235": 360.0, "S275": 430.0, "S355": 490.0, "S420": 520.0}
# The least share of a rod's area that a metric thread leaves, and EN 1993-1-8 3.6.1(3) for a cut thread.
_THREADED, _CUT_THREAD = 0.72, 0.85
# A free tip with the load on its top flange tips as if it were so many times as long.
_OVERHANG = 2.5


def _classed(analysis: Analysis, forces: DesignForces, index: int) -> SteelSection:
    """As wholly compressed, unless so little of a rolled web is compressed that it stays in class 2."""
    section = analysis.model.materials[index].steel
    assert section
    shape, N = section.shape, max(0.0, -float(forces.N[analysis.model.mesh.stations(index)].min()))
    if section.section_class > 2 and shape.form == "I":
        c, epsilon = shape.h_w - 2 * shape.r, math.sqrt(235 / section.f_y)
        alpha = min(1.0, 0.5 * (1 + N / (c * shape.t_w * section.f_y)))
        if c / shape.t_w <= 456 * epsilon / (13 * alpha - 1):
            section = replace(section, compressed=False)
    if section.section_class == 4 and not analysis.model.frame.bars[index].is_tie:
        cause = T("{name} in {grade} is in class 4, which is not covered.", name=shape.name, grade=section.grade)
        raise LaftError(cause, ("bars", index, "section"))
    return section


def _steel_bar(section: SteelSection, l_y: Any = None, l_z: Any = None, l_edge: Any = None) -> SteelBar:
    def buckling_length(given: Given, plane: int) -> Value:
        return given("l_cr,z", l_z, "m", OUT_OF_PLANE) if plane else given("l_cr,y", l_y, "m", IN_PLANE)

    unbraced = Unbraced(section, l_edge, LOADED_CONSTANT) if section.shape.form == "I" else None
    return SteelBar(section, buckling_length, (1.0, 1.0), unbraced)


def _lengths(analysis: Analysis, forces: DesignForces, rows: Rows, index: int) -> dict[str, Any]:
    """In second order the bar still buckles between its nodes, since steel has greater bows than timber."""
    topology, first_order = analysis.model.topology, analysis.model.frame.analysis == "first-order"
    l_y = buckling_lengths(analysis, forces, rows) if first_order else topology.run_of[index].length
    l_edge = np.where(rows.edge > 0, *topology.edge_lengths(index)).clip(1.0)
    if topology.overhangs(index):
        l_edge = np.where(l_edge < topology.unheld_length(index), l_edge, _OVERHANG * topology.line_of[index].length)
    return {"l_y": l_y, "l_z": topology.sideways_length(index), "l_edge": l_edge}


def _shear(bar: SteelBar, forces: Forces, given: Given) -> Value:
    return members.utilisation(forces.give(given, SHEARS[0], "kN"), bar.section.shear_resistance(given))


def _lateral(bar: SteelBar, forces: Forces, given: Given) -> Value:
    assert bar.unbraced
    return members.utilisation(forces.give(given, MOMENTS[0], "kNm"), bar.unbraced.resistance(given))


def _rod(annex: Annex, bar: FrameBar, forces: Forces, given: Given) -> Value:
    d, grade = given("d", bar.rod, "mm", T("Diameter")), Sym(bar.steel_grade)
    A = define("A", pi(d) * d**2 / 4, "mm2")
    f_y, f_u = (
        given("f_y", YIELD_STRENGTHS[bar.steel_grade], "MPa", grade),
        given("f_u", _ULTIMATE_STRENGTHS[bar.steel_grade], "MPa", grade),
    )
    gamma_0, gamma_2 = (
        annex.give(given, f"gamma_steel.M{i}", f"γ_M{i}", meaning=T("Material factor for steel")) for i in (0, 2)
    )
    A_s = define("A_s", given("k_s", _THREADED, "", T("The least share that a metric thread leaves")) * A, "mm2")
    cut = given("k_t", _CUT_THREAD, "", T("For a cut thread"))
    thread = define("F_t,Rd", cut * 0.9 * f_u * A_s / gamma_2, "kN", clause="EN 1993-1-8 table 3.4")
    resistance = define("N_t,Rd", minimum(members.axial_resistance(A, f_y, gamma_0), thread), "kN")
    return members.utilisation(forces.give(given, TENSION, "kN"), resistance)


def steel_checks(analysis: Analysis, forces: DesignForces) -> Iterator[Check]:
    for index, bar in enumerate(analysis.model.frame.bars):
        if not bar.steel:
            continue
        rows = rows_of(analysis, [index], by_edge=False, whole=False)
        sizes = sizes_at(analysis, forces, rows, False)
        if bar.rod:
            rod = Rating(analysis, forces, rows, sizes, lambda bar: bar, {"bar": bar}, timber=False)
            yield from rod.checks(ROD, partial(_rod, analysis.model.basis.annex))
            continue
        make = partial(_steel_bar, _classed(analysis, forces, index))
        rating = Rating(analysis, forces, rows, sizes, make, {}, timber=False)
        yield from rating.checks(SECTION, SteelBar.section_utilisation)
        if bar.is_tie:
            continue
        yield from rating.checks(SHEAR, _shear)
        rows = rows_of(analysis, [index], by_edge=True, whole=True)
        sizes, lengths = sizes_at(analysis, forces, rows, True), _lengths(analysis, forces, rows, index)
        rating = Rating(analysis, forces, rows, sizes, make, lengths, timber=False)
        yield from rating.checks(BUCKLING, SteelBar.buckling_utilisation)
        if bar.shape and bar.shape.form == "I":
            yield from rating.checks(LATERAL_BUCKLING, _lateral)


def steel_fire_points(analysis: Analysis, forces: DesignForces, minutes: float) -> Iterator[OpenPoint]:
    """Each force at its greatest in fire, which is on the safe side."""
    for index, bar in enumerate(analysis.model.frame.bars):
        if bar.rod:
            words = T(
                "R{minutes} is not checked for the steel rod {name}. Protect it.",
                minutes=Q(minutes, "", 0),
                name=bar.name,
            )
            yield OpenPoint(words, topic="steel_fire", place=bar.name)
        elif bar.steel:
            section, rows = _classed(analysis, forces, index), rows_of(analysis, [index], by_edge=True, whole=True)
            everywhere = sizes_at(analysis, forces, rows_of(analysis, [index], by_edge=False, whole=False), False)
            size = {name: float(values.max()) for name, values in everywhere.items()}
            lengths = _lengths(analysis, forces, rows, index)
            worst = int(sizes_at(analysis, forces, rows, True)[COMPRESSION][0].argmax())
            l_y = float(np.broadcast_to(lengths["l_y"], (2, len(forces.k_mod)))[0, worst])
            steel = _steel_bar(section, l_y, lengths["l_z"], float(lengths["l_edge"].max()))
            point = fire.fire_point(section, minutes, partial(_when_hot, steel, size))
            yield replace(point, words=Sym("{name}: {words}", name=bar.name, words=point.words), place=bar.name)


def _when_hot(bar: SteelBar, size: dict[str, float], hot: fire.Heated) -> float:
    slender = [float(bar.slenderness(plain, plane)) for plane in (0, 1)]
    n = [size[COMPRESSION] / hot.axial(each) for each in slender]
    M_Rd = hot.moment(0, float(bar.unbraced.slenderness(plain)) if bar.unbraced else 0.0)
    bending = interaction_factor(hot.slenderness(slender[0]), n[0]) * size[MOMENTS[0]] / M_Rd
    return max(max(*n, size[TENSION] / hot.axial(0.0)) + bending, size[SHEARS[0]] / hot.shear(0))
