"""Notched ends: splitting at the corner, and bending of what is left."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from engine.analysis import rectangle
from engine.analysis.arrays import Floats
from engine.codes.en1995 import bending, holes, shear, strength
from engine.components.sections.rectangular import BURNT_THROUGH, Section, with_depth
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.formula import Given, Value, define, minimum, plain
from engine.members.linear.beam import crack_screws
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.long_notches import sections_along
from engine.model.components.holes import CrackScrew
from engine.model.components.notches import Notch
from engine.text import T, Words

NOTCH = Topic("notch", T("Notched end"), "EN 1995-1-1 6.5.2")
NOTCH_BENDING = Topic("notch_bending", T("Bending at a notch"), "EN 1995-1-1 6.1.6")
NOTCH_SCREWS = Topic("notch_screws", T("Screws at a notch"), holes.METHOD)


def notch_checks(detail: BeamDetail, shallowest: Section) -> Iterator[Check]:
    solution, incline = detail.statics.solution, detail.statics.incline
    for entered in detail.beam.notches:
        notch = _clear_of_the_seat(detail, entered)
        left, section = notch.end == "left", with_depth(shallowest, detail.beam.depth_at_notch(notch))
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
            along = _bending_along(detail, shallowest, entered, place) if topic is NOTCH_BENDING else ()
            check = max((*candidates, *along), key=lambda check: check.rank)
            uncounted = topic is NOTCH and notch.screws and section.fire_minutes and not check.reason
            yield check._replace(reason=crack_screws.NOT_IN_FIRE) if uncounted else check
        if notch.screws and not section.fire_minutes:
            yield crack_screws.room_check(section, detail.beam.crack_screw, notch.screws, place, corner)
            yield _screw_check(detail, section, notch, np.array(forces), place, corner)


def _bending_along(detail: BeamDetail, shallowest: Section, notch: Notch, place: Words) -> Iterator[Check]:
    """Under a load within a long notch, or along its taper, the stress may be higher than at the corner."""
    solution = detail.statics.solution
    for x, cut in sections_along(detail.beam, notch, solution.edges.tolist()):
        section, there = with_depth(shallowest, detail.beam.depth_at(x)), replace(notch, depth=cut)
        moments = np.array([solution.at(solution.moment, x, from_left=side) for side in (True, False)])
        if cut >= section.h:
            yield Check(section.topic(NOTCH_BENDING), math.inf, place, x, reason=BURNT_THROUGH)
        elif M := max(both_ways(detail, section, moments), key=lambda effect: effect.severity, default=None):
            yield evaluate(section.topic(NOTCH_BENDING), partial(_bending, section, there, M), place, x, effect=M)


def _clear_of_the_seat(detail: BeamDetail, notch: Notch) -> Notch:
    """A corner in the soffit cannot lie over the contact that the bearing counts on."""
    half = (detail.contacts[0 if notch.end == "left" else -1].length or 0.0) / 2
    return replace(notch, distance=half) if notch.side == "bottom" and notch.distance < half else notch


def _screw_check(detail: BeamDetail, section: Section, notch: Notch, forces: Floats, place: Words, x: float) -> Check:
    if notch.distance > _remaining_depth(section, notch, plain) / 3:
        reason = T("The method holds only where the corner is within a third of the remaining depth from the support.")
        return Check(NOTCH_SCREWS, math.nan, place, x, reason=reason)
    opening, worst = 1 if notch.side == "bottom" else -1, detail.statics.combiner.worst
    # A screw's steel takes no k_mod, so the largest force may govern too.
    effects = [V for by_k_mod in (True, False) for V in worst(section.situation, forces, opening, by_k_mod=by_k_mod)]
    screw = detail.beam.crack_screw
    checks = (evaluate(NOTCH_SCREWS, partial(_screws, section, notch, screw, V), place, x, effect=V) for V in effects)
    return max(checks, key=lambda check: check.rank)


def _screws(section: Section, notch: Notch, screw: CrackScrew, V: Effect, given: Given) -> Value:
    if V.severity <= 0:
        return given("η", 0.0, "", T("The force closes the notch"))
    h, h_ef = section.sizes(given)[1], _remaining_depth(section, notch, given)
    force = holes.tension_at_notch(V.give(given, "V", "kN"), define("α", h_ef / h))
    reach = define("h_r", minimum(h_ef, h - h_ef), "mm")
    return strength.utilisation(force, crack_screws.resistance(given, section, screw, notch.screws or 1, reach, V))


def both_ways(detail: BeamDetail, section: Section, parts: Floats) -> list[Effect]:
    effects = (detail.statics.combiner.worst(section.situation, parts, sense) for sense in (1, -1))
    return [effect for listed in effects for effect in listed if effect.severity >= 0]


def _remaining_depth(section: Section, notch: Notch, given: Given) -> Value:
    return define("h_ef", section.sizes(given)[1] - given("h_n", notch.depth, "mm", T("Cut depth")), "mm")


def splitting(section: Section, notch: Notch, V: Effect, given: Given) -> Value:
    h = section.sizes(given)[1]
    h_ef = _remaining_depth(section, notch, given)
    stress = shear.shear_stress(V.give(given, "V", "kN"), section.shear_width(given), h_ef)
    if notch.screws and not section.fire_minutes:
        k_v = given("k_v", 1.0, "", T("Screws take the tension across the grain"))
    elif (notch.side == "bottom") == (V.sense > 0):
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
