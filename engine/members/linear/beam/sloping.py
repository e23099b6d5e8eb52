"""A rafter under axial force with bending, and at its birdsmouths, cold or in fire."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein
from engine.components import bar
from engine.components.sections.rectangular import BURNT_THROUGH, Section
from engine.components.spanning.axial import acting_together, buckling_length
from engine.components.spanning.incline import Incline
from engine.design.checks import Check, evaluate
from engine.design.concurrent import COMPRESSION, MOMENTS
from engine.design.interaction import Interaction
from engine.design.transfer import support_title
from engine.formula import Given, Value, plain
from engine.members.linear.beam import notches
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.strength import twisting_in
from engine.model.components.notches import Notch
from engine.text import T

BIRDSMOUTH = notches.NOTCH._replace(title=T("Birdsmouth"))
NET_SECTION = notches.NOTCH_BENDING._replace(title=T("Bending at a birdsmouth"), clause=bar.SECTION.clause)

_BOTH_SIDES = np.arange(3.0)
# Table 6.1 lets l_ef be this share of the distance between the restraints.
_LEAST_RATIO = 0.8


class BeamRestraints(NamedTuple):
    detail: BeamDetail

    @property
    def length(self) -> float:
        return self.detail.beam.true_length

    def buckling_length(self, given: Given, plane: int) -> Value:
        beam, statics = self.detail.beam, self.detail.statics
        if plane and beam.restraint == "top":
            return given("l_ef,z", 0.0, "m", T("The top edge is held"))
        if plane and beam.l_ef and beam.l_ef / _LEAST_RATIO < buckling_length(statics, plain):
            return given("l_ef,z", beam.l_ef / _LEAST_RATIO, "m", T("Between the restraints that l_ef stands for"))
        return buckling_length(statics, given, "yz"[plane])

    def twisting(self, plane: int) -> bar.Twisting:
        fields = (twisting_in(self.detail, field) for field in self.detail.statics.fields)
        return max(fields, key=lambda each: each.length * each.ratio)


def slope_checks(detail: BeamDetail, section: Section) -> Iterator[Check]:
    if (incline := detail.statics.incline) is None or section.burnt_through:
        return
    yield from _axial_checks(detail, section, incline)
    for index, support in enumerate(detail.beam.all_supports):
        if support.birdsmouth:
            yield from _birdsmouth_checks(detail, section, incline, index, support.birdsmouth)


def _axial_checks(detail: BeamDetail, section: Section, incline: Incline) -> Iterator[Check]:
    statics, member = detail.statics, bar.Bar(section, BeamRestraints(detail), (True, False))

    def interaction(sense: int) -> Interaction:
        effects = acting_together(statics, incline.axial, statics.solution.moment, sense)
        return Interaction(statics.combiner, section.situation, effects)

    either_way = interaction(0)
    stressed, buckling, _, twisting, *_ = member.verifications
    yield from (either_way.check(*each) for each in (stressed, buckling))
    # A held top edge leaves only hogging.
    free = interaction(-1) if detail.beam.restraint == "top" else either_way
    if free.worst(twisting.criterion, (MOMENTS[0], COMPRESSION)).has(MOMENTS[0]):
        yield free.check(*twisting._replace(place=T("with axial force")))


def _birdsmouth_checks(
    detail: BeamDetail, section: Section, incline: Incline, index: int, depth: float
) -> Iterator[Check]:
    beam, statics, solution = detail.beam, detail.statics, detail.statics.solution
    x, place = beam.support_positions[index], support_title(index)
    net = _cut(section, depth)
    if net.burnt_through:
        yield Check(section.topic(BIRDSMOUTH), math.inf, place, x, reason=BURNT_THROUGH)
        return

    def beside(curves: Floats) -> Floats:
        """Left and right of the support, as (side, part)."""
        return np.array([solution.at(curves, x, from_left=side) for side in (True, False)])

    # Positive where it opens the cut. Without an overhang, that is the support's whole force.
    shears = incline.square[index][None] if beam.ends_at(index) else beside(solution.shear) * [[-1], [1]]
    # Over an inner support the cut lies in the compressed edge, and does not split.
    outer = index in (0, len(beam.spans))
    seat = max(detail.contacts[index].plate or 0.0, depth / math.sin(math.radians(abs(beam.angle))))
    notch = Notch(end="left", depth=depth, distance=seat / 2)
    splitting = (
        evaluate(
            section.topic(BIRDSMOUTH),
            partial(notches.splitting, section, notch if outer else _closed(notch, V.sense), V),
            place,
            x,
            effect=V,
        )
        for V in notches.both_ways(detail, section, shears)
    )
    yield max(splitting, key=lambda check: check.rank)

    # The net section's centre lies half the cut above the axial force.
    N = beside(incline.axial)
    axial, moment = (
        values[:, :, None].repeat(bernstein.ORDER, 2) for values in (N, beside(solution.moment) + N * depth / 2)
    )
    interaction = Interaction(
        statics.combiner, section.situation, acting_together(statics, axial, moment, 0, _BOTH_SIDES)
    )
    stressed = bar.Bar(net, BeamRestraints(detail), (True, False)).verifications[0]
    yield interaction.check(section.topic(NET_SECTION), stressed.criterion, stressed.uses, place)._replace(x=x)


# A section keeps what it has worked out while the rafter's spans and loads change.
@lru_cache(maxsize=64)
def _cut(section: Section, depth: float) -> Section:
    return replace(section, h=section.h - depth)


def _closed(notch: Notch, sense: int) -> Notch:
    return replace(notch, side="top" if sense > 0 else "bottom")
