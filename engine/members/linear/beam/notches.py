"""Notched ends: splitting at the corner, and bending of what is left."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from engine.analysis import rectangle
from engine.analysis.arrays import Floats
from engine.codes.en1995 import bending, shear
from engine.components.sections.rectangular import BURNT_THROUGH, Section
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.formula import Given, Value, define, plain
from engine.members.linear.beam.detail import BeamDetail
from engine.model.linear.beam import Notch
from engine.text import T

NOTCH = Topic("notch", T("Notched end"), "EN 1995-1-1 6.5.2")
NOTCH_BENDING = Topic("notch_bending", T("Bending at a notch"), "EN 1995-1-1 6.1.6")


def notch_checks(detail: BeamDetail, section: Section) -> Iterator[Check]:
    solution, incline = detail.statics.solution, detail.statics.incline
    for notch in detail.beam.notches:
        left = notch.end == "left"
        place, end = (T("left end"), 0.0) if left else (T("right end"), detail.beam.length)
        corner = notch.distance if left else end - notch.distance
        if section.burnt_through or _remaining_depth(section, notch, plain) <= 0:
            yield Check(section.topic(NOTCH), math.inf, place, corner, reason=BURNT_THROUGH)
            continue
        notch = replace(notch, distance=notch.distance / detail.beam.cosine) if incline else notch
        # The support's whole force: a load that stands over it may hang on the full depth beyond the corner.
        inwards = 1 if left else -1
        forces = [
            (incline.square if incline else solution.reactions)[0 if left else -1],
            inwards * solution.at(solution.shear, corner, from_left=not left),
        ]
        moments = [solution.at(solution.moment, corner, from_left=side) for side in (True, False)]
        for topic, calculation, parts in ((NOTCH, splitting, forces), (NOTCH_BENDING, _bending, moments)):
            candidates = (
                evaluate(
                    section.topic(topic), partial(calculation, section, notch, effect), place, corner, effect=effect
                )
                for effect in both_ways(detail, section, np.array(parts))
            )
            yield max(candidates, key=lambda check: check.rank)


def both_ways(detail: BeamDetail, section: Section, parts: Floats) -> list[Effect]:
    effects = (detail.statics.combiner.worst(section.situation, parts, sense) for sense in (1, -1))
    return [effect for listed in effects for effect in listed if effect.severity >= 0]


def _remaining_depth(section: Section, notch: Notch, given: Given) -> Value:
    return define("h_ef", section.sizes(given)[1] - given("h_n", notch.depth, "mm", T("Cut depth")), "mm")


def splitting(section: Section, notch: Notch, V: Effect, given: Given) -> Value:
    h = section.sizes(given)[1]
    h_ef = _remaining_depth(section, notch, given)
    stress = shear.shear_stress(V.give(given, "V", "kN"), section.shear_width(given), h_ef)
    if (notch.side == "bottom") == (V.sense > 0):
        k_n = given("k_n", shear.NOTCH_CONSTANTS[section.grade.family], "", T("Notch constant"))
        x = given("x", notch.distance, "mm", T("From the support's centre line to the notch's corner."))
        if section.fire_minutes:
            # The notch's upright face chars too, which moves the corner away from the support.
            x = define("x_fi", x + section.charring_depth(given), "mm")
        k_v = shear.notch_factor(k_n, given("i", notch.slope, "", T("Taper")), h, define("α", h_ef / h), x)
    else:
        k_v = given("k_v", 1.0, "", T("The force closes the notch"))
    return shear.notch_utilisation(stress, k_v, section.strength(given, "f_v_k", V))


def _bending(section: Section, notch: Notch, M: Effect, given: Given) -> Value:
    W = rectangle.section_modulus(section.sizes(given)[0], _remaining_depth(section, notch, given))
    stress = bending.bending_stress(M.give(given, "M", "kNm"), W)
    return bending.bending_utilisation(stress, section.bending_strength(given, M))
