"""Compression across the grain under a wall or post that stands on a slab."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.bearings.contact import BearingTerms
from engine.components.clt.layup import Layup, strength_across
from engine.components.clt.through_bearing import worst_of
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival, summed
from engine.errors import NotGiven
from engine.formula import Given, Value, define
from engine.members.clt_strips.slab.detail import SlabDetail
from engine.model.components.layup import STRIP
from engine.text import T

TOP_BEARING = Topic("top_bearing", T("Bearing on top"), "EN 1995-1-1 6.1.5")


def top_checks(detail: SlabDetail, arrivals: Sequence[Arrival]) -> Iterator[Check]:
    for arrival in arrivals:
        reaction = arrival.reaction
        length = STRIP if reaction.per_length else reaction.footprint.along
        forces = summed([reaction.peak or reaction.forces], [STRIP if reaction.per_length else 1.0])
        if forces:
            force = worst_of(detail.statics.combiner, (arrival.source, forces))
            calculation = partial(_bearing, detail.cold, length, reaction.footprint.across, force)
            yield evaluate(TOP_BEARING, calculation, T("under {name}", name=arrival.source), arrival.at, effect=force)


def punching_points(arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    for arrival in arrivals:
        if arrival.reaction.local and not arrival.reaction.per_length:
            words = T('Punching and bending across the span under "{name}" are not checked.', name=arrival.source)
            yield OpenPoint(words, topic="punching", place=arrival.source)


def _bearing(layup: Layup, length: float | None, width: float | None, force: Effect, given: Given) -> Value:
    if force.value < 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    if not (length and width):
        raise NotGiven(T("The size of the contact is not known. Give the bearing length."))
    area = given("l", length, "mm", T("Contact length")) * given("b_c", width, "mm", T("Contact width on the strip"))
    k_c_90 = given("k_c,90", 1.0, "", T("Not raised, and no spread is counted"))
    terms = BearingTerms(define("A_ef", area, "mm2"), k_c_90, strength_across(layup, given, force))
    return terms.utilisation(force.give(given, "F", "kN", "F_c,90,d"))
