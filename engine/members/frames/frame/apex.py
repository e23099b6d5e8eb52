"""EN 1995-1-1 6.4.3 where two tapered bars continue each other at their deep ends, as a double-tapered beam."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.codes.en1995 import bending, shaped, shear
from engine.components.sections.rectangular import Section
from engine.design.checks import Check, Topic
from engine.design.combinations import Situation
from engine.design.concurrent import MOMENTS, SHEARS, Forces
from engine.formula import Given, Value, define
from engine.members.frames.frame.analysis import Analysis, DesignForces
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.rating import Rating, Rows, sizes_at
from engine.text import T

APEX_BENDING = Topic("apex_bending", T("Bending at the apex"), "EN 1995-1-1 6.4.3")
APEX_TENSION = Topic("apex_tension", T("Tension across the grain at the apex"), "EN 1995-1-1 6.4.3")


class _Apex(NamedTuple):
    section: Section
    angle: float
    # Of curved bars: the radius of their lamellas, and their volume.
    radius: float
    volume: float

    def _alpha(self, given: Given) -> Value:
        return given("α_ap", self.angle, "deg", T("Angle of the taper"))

    def _curvature(self, given: Given) -> Value | None:
        if math.isinf(self.radius):
            return None
        return self.section.sizes(given)[1] / given("r", self.radius, "mm", T("Radius of the lamellas"))

    def bending(self, forces: Forces, given: Given) -> Value:
        (b, h), M = self.section.sizes(given), forces.give(given, MOMENTS[0], "kNm")
        k_l = shaped.apex_bending_factor(self._alpha(given), self._curvature(given))
        stress = define("σ_m,d", k_l * 6 * M / (b * h**2), "MPa", clause="EN 1995-1-1 (6.42)")
        return bending.bending_utilisation(stress, self.section.strength(given, "f_m_k", forces))

    def tension(self, forces: Forces, given: Given) -> Value:
        section, (b, h) = self.section, self.section.sizes(given)
        k_p = shaped.apex_tension_factor(self._alpha(given), self._curvature(given))
        stress = shaped.apex_tension_stress(k_p, forces.give(given, MOMENTS[0], "kNm"), b, h)
        tau = shear.shear_stress(forces.give(given, SHEARS[0], "kN"), section.shear_width(given), h)
        k_dis = shaped.DISTRIBUTION if math.isinf(self.radius) else shaped.DISTRIBUTION_CAMBERED
        k_dis = given("k_dis", k_dis, "", T("Stress distribution at the apex"))
        if self.volume > b * h**2:
            k_vol = shaped.volume_factor(given("V", self.volume, "m3", T("Volume of the curved bars in line")))
        else:
            k_vol = shaped.volume_factor(define("V", b * h**2, "m3"))
        across = shaped.apex_tension_utilisation(stress, k_dis, k_vol, section.strength(given, "f_t_90_k", forces))
        return shaped.tension_with_shear_utilisation(tau, section.strength(given, "f_v_k", forces), across)


def curved_volume(model: FrameModel, bar: int) -> float:
    """Of the curved bars that are one piece with this one."""
    bars = ((model.frame.bars[i], model.frame.bar_lengths[i]) for i, _ in model.topology.piece_of[bar].bars)
    return sum(length * each.breadth * sum(each.depths) / 2 for each, length in bars if each.rise)


def _apexes(model: FrameModel) -> Iterator[tuple[int, int, float]]:
    """Each bar at an apex, with which of its ends that is, and the slope of its top. One of the two may be even."""
    frame, topology = model.frame, model.topology
    for ends in topology.meeting.values():
        rises = {
            (bar, side): (own.depths[side] - own.depths[1 - side]) / frame.bar_lengths[bar]
            for bar, side in ends
            if model.materials[bar].timber and not (own := frame.bars[bar]).hinged[side]
        }
        for end, rise in rises.items():
            for other, its_rise in rises.items():
                if rise > 0 and rise + its_rise > 1e-3 and topology.continues(end, other):
                    taper, kink = math.atan(max(rise, its_rise)), abs(topology.kink(end, other))
                    yield *end, math.degrees(max(taper, kink) if frame.bars[end[0]].rise else taper)


def apex_checks(analysis: Analysis, forces: DesignForces) -> Iterator[Check]:
    model = analysis.model
    for index, side, angle in _apexes(model):
        bar = model.frame.bars[index]
        like = model.materials[index].timber[-1 if forces.situation is Situation.FIRE else 0]
        # Under a straight top, the soffit curves twice as much as the centre line.
        radius = model.frame.centre_lines[index].radius(np.array([float(side)])).item() / 2
        make = partial(_Apex, replace(like, h=bar.depths[side]), angle, radius, curved_volume(model, index))
        # The apex splits under the moment that compresses its sawn edge.
        opening = {"top": 1.0, "bottom": -1.0, None: 0.0}[bar.sawn_edge]
        for topic, criterion, edge in ((APEX_BENDING, _Apex.bending, 0.0), (APEX_TENSION, _Apex.tension, opening)):
            rows = Rows(np.array([model.end_station(index, side)]), np.array([[edge]]), np.array([0]), False)
            rating = Rating(analysis, forces, rows, sizes_at(analysis, forces, rows, False), make, {})
            yield from rating.checks(like.topic(topic), criterion)
