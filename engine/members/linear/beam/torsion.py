"""A beam whose loads stand beside its centre line. Every support holds it against twisting."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein
from engine.codes.en1995 import shear, torsion
from engine.components.sections.rectangular import Section
from engine.design.checks import Check, Topic
from engine.design.combinations import Situation
from engine.design.concurrent import SHEARS, Demand, Forces
from engine.design.interaction import Effects, Interaction
from engine.design.open_points import OpenPoint
from engine.design.transfer import support_title
from engine.formula import Given, Value, plain
from engine.members.linear.beam.detail import BeamDetail
from engine.text import Q, T

TORSION = Topic("torsion", T("Torsion"), "EN 1995-1-1 6.1.8")
WITH_SHEAR = Topic("torsion_shear", T("Torsion with shear"), "DIN EN 1995-1-1/NA")
_TORQUE = "M_tor"


def torques(detail: BeamDetail) -> tuple[Floats, Floats]:
    """The curves, and what each support takes.

    The torque steps as e times the shear force does, and its mean over a span is nil, since both ends are held.
    """
    beam, statics, solution = detail.beam, detail.statics, detail.statics.solution
    edges, supports = solution.edges, beam.support_positions
    weight = detail.cold.weight(plain) if beam.self_weight else 0.0
    x = np.linspace(edges[:-1], edges[1:], bernstein.ORDER, axis=1)
    curves, held = solution.shear.copy(), solution.reactions.copy()
    for index, field in enumerate(statics.fields):
        own, ends = statics.piece_fields == index, (field.start, field.end)
        bearing = [supports.index(end) for end in ends if end in supports]
        if field.span is None:
            unloaded = field.end if field.start in supports else field.start
        else:
            unloaded = sum(ends) / 2
            mean = np.diff(edges)[own] @ curves[own].mean(axis=2) / field.length
            curves[own] -= mean[:, None]
            held[bearing] -= [mean, -mean]
        # The self-weight is in the first part, and acts on the centre line.
        curves[own, 0] -= weight * (unloaded - x[own])
        held[bearing, 0] -= weight * field.length / len(bearing)
    e = beam.eccentricity or 0.0
    return e * curves, e * held


def torsion_checks(detail: BeamDetail, section: Section) -> Iterator[Check]:
    if not detail.beam.eccentricity or section.burnt_through:
        return
    combiner, solution = detail.statics.combiner, detail.statics.solution
    curves = {_TORQUE: torques(detail)[0], SHEARS[0]: solution.shear}
    effects = Effects.of(combiner.envelope, {name: Demand(each, 0, solution.edges) for name, each in curves.items()})
    interaction = Interaction(combiner, section.situation, effects)
    yield interaction.check(section.topic(TORSION), partial(_twisted, section), [_TORQUE])
    yield interaction.check(section.topic(WITH_SHEAR), partial(_with_shear, section), [*curves])


def _twisted(section: Section, forces: Forces, given: Given) -> Value:
    b, h = section.sizes(given)
    r = torsion.side_ratio(b, h)
    stress = torsion.torsional_stress(forces.give(given, _TORQUE, "kNm"), torsion.section_modulus(b, h, r))
    return torsion.torsion_utilisation(stress, torsion.shape_factor(r), section.strength(given, "f_v_k", forces))


def _with_shear(section: Section, forces: Forces, given: Given) -> Value:
    stress = shear.shear_stress(
        forces.give(given, SHEARS[0], "kN"), section.shear_width(given), section.sizes(given)[1]
    )
    return torsion.with_shear(_twisted(section, forces, given), stress, section.strength(given, "f_v_k", forces))


def torque_points(detail: BeamDetail) -> Iterator[OpenPoint]:
    if not detail.beam.eccentricity:
        return
    found = [
        each.statics.combiner.worst(Situation.ULTIMATE, held, sense, by_k_mod=False)
        for each in detail.with_each_Q_k
        for held in [torques(each)[1]]
        for sense in (1, -1)
    ]
    for index, effects in enumerate(zip(*found, strict=True)):
        torque = Q(max(abs(effect.value) for effect in effects), "kNm")
        words = T(
            "At {place} the beam must be held against a torque of {torque}. Nothing here takes it.",
            place=support_title(index),
            torque=torque,
        )
        yield OpenPoint(words, topic="torque", place=str(index + 1), size=torque)
