"""Bending, shear and lateral-torsional buckling of a beam, cold or in fire."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995 import bending, shear
from engine.components.sections.rectangular import BURNT_THROUGH, Section
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Extremes
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.formula import Given, Value
from engine.members.linear.beam.detail import BeamDetail
from engine.model.linear.beam import Beam
from engine.text import T

BENDING = Topic("bending", T("Bending"), "EN 1995-1-1 6.1.6")
SHEAR = Topic("shear", T("Shear"), "EN 1995-1-1 6.1.7")
LATERAL_BUCKLING = Topic("ltb", T("Lateral-torsional buckling"), "EN 1995-1-1 6.3.3")

_HELD, _AS_ENTERED = T("The compressed edge is held"), T("Effective length, as entered")
_BETWEEN_RESTRAINTS = T("Length between lateral restraints")


def strength_checks(
    detail: BeamDetail, section: Section, moments: Sequence[Extremes], shears: Sequence[Extremes]
) -> Iterator[Check]:
    statics = detail.statics
    bending_topic, shear_topic, buckling_topic = map(section.topic, (BENDING, SHEAR, LATERAL_BUCKLING))
    if section.burnt_through:
        yield from (Check(t, math.inf, reason=BURNT_THROUGH) for t in (bending_topic, shear_topic, buckling_topic))
        return
    for extremes in moments:
        M = statics.worst_of(extremes, section.situation)
        yield evaluate(bending_topic, partial(_bending, section, M), extremes.field.title, M.x, effect=M)
        if (hogging := extremes.negative) and section.grade.approval.sagging_only:
            reason = T("The strength of {name} holds for sagging only, and this beam hogs.", name=section.grade.name)
            place = T("{field}, hogging", field=extremes.field.title)
            yield Check(bending_topic, math.nan, place, hogging.x, hogging.words, reason=reason, effect=hogging)
    for extremes in shears:
        V = statics.worst_of(extremes, section.situation)
        yield evaluate(shear_topic, partial(_shear, section, V), extremes.field.title, V.x, effect=V)
    for extremes in moments:
        field = extremes.field
        for M in extremes.both or [statics.worst_of(extremes, section.situation)]:
            place = (
                T("{field}, sagging", field=field.title) if M.sense > 0 else T("{field}, hogging", field=field.title)
            )
            yield evaluate(buckling_topic, partial(_lateral_buckling, detail, section, field, M), place, M.x, effect=M)


def shear_cuts(beam: Beam) -> list[float]:
    return [x + side * beam.h for x in beam.support_positions for side in (-1, 1)] if beam.shear_reduction else []


def near_supports(detail: BeamDetail) -> tuple[Floats, Floats] | None:
    """The pieces where positive and where negative shear may be disregarded.

    Only load that presses the beam onto a support goes there directly, so each side keeps one sign. A field
    too short to have a stretch beyond h keeps both.
    """
    beam, statics = detail.beam, detail.statics
    if not beam.shear_reduction:
        return None
    skip = np.zeros((2, len(statics.middles)))
    supports = beam.support_positions
    for piece, (x, index) in enumerate(zip(statics.middles, statics.piece_fields, strict=True)):
        field = statics.fields[index]
        if field.length > 2 * beam.h:
            skip[:, piece] = [end in supports and abs(x - end) < beam.h for end in (field.start, field.end)]
    return skip[0], skip[1]


def _bending(section: Section, M: Effect, given: Given) -> Value:
    stress = bending.bending_stress(M.give(given, "M", "kNm"), section.modulus(given))
    return bending.bending_utilisation(stress, section.bending_strength(given, M))


def _shear(section: Section, V: Effect, given: Given) -> Value:
    stress = shear.shear_stress(V.give(given, "V", "kN"), section.shear_width(given), section.sizes(given)[1])
    return shear.shear_utilisation(stress, section.strength(given, "f_v_k", V))


def _lateral_buckling(detail: BeamDetail, section: Section, field: Field, M: Effect, given: Given) -> Value:
    b, h = section.sizes(given)
    stress = bending.bending_stress(M.give(given, "M", "kNm"), section.modulus(given))
    if detail.beam.restraint == "top" and M.sense > 0:
        k_crit = given("k_crit", 1.0, "", _HELD)
    else:
        k_crit = section.lateral_buckling_factor(given, b, h, _effective_length(detail, field, given))
    return bending.lateral_buckling_utilisation(stress, k_crit, section.bending_strength(given, M))


def _effective_length(detail: BeamDetail, field: Field, given: Given) -> Value:
    beam = detail.beam
    if beam.l_ef is not None:
        return given("l_ef", beam.l_ef, "m", _AS_ENTERED)
    # A constant moment is the worst in a span. An overhang's root can turn in plan, so table 6.1 is not safe there.
    ratio = 2.0 if field.span is None else 0.9 if _simple_and_uniform(detail) else 1.0
    length = given("l", field.length, "m", _BETWEEN_RESTRAINTS)
    return bending.effective_length(ratio, length, detail.cold.cold_sizes(given)[1])


def _simple_and_uniform(detail: BeamDetail) -> bool:
    statics = detail.statics
    if len(statics.fields) > 1 or any(statics.structure.fixed):
        return False
    whole = ("line", 0.0, detail.beam.length)
    return all((load.shape, load.start, load.end) == whole and load.size == load.size_at_end for load in statics.placed)
