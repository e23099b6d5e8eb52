"""Bending, shear and lateral-torsional buckling of a beam, cold or in fire."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.components import bar
from engine.components.sections.rectangular import BURNT_THROUGH, Section
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Extremes
from engine.design.checks import Check, evaluate
from engine.design.effects import Effect
from engine.design.transfer import Arrival
from engine.formula import plain
from engine.members.linear.beam.detail import BeamDetail
from engine.model.linear.beam import Beam
from engine.text import T

# Below this l·h/b², k_crit is 1 for any timber.
_STOCKY = 100.0


def strength_checks(
    detail: BeamDetail, section: Section, moments: Sequence[Extremes], shears: Sequence[Extremes]
) -> Iterator[Check]:
    statics = detail.statics
    bending_topic, shear_topic, buckling_topic = map(section.topic, (bar.BENDING, bar.SHEAR, bar.LATERAL_BUCKLING))
    if section.burnt_through:
        yield from (Check(t, math.inf, reason=BURNT_THROUGH) for t in (bending_topic, shear_topic, buckling_topic))
        return
    for extremes in moments:
        M = statics.worst_of(extremes, section.situation)
        yield evaluate(bending_topic, partial(bar.bending_alone, section, M), extremes.field.title, M.x, effect=M)
        if (hogging := extremes.negative) and section.grade.approval.sagging_only:
            yield sagging_only(section, extremes.field, hogging)
    for extremes in shears:
        V = statics.worst_of(extremes, section.situation)
        yield evaluate(shear_topic, partial(bar.shear_alone, section, V), extremes.field.title, V.x, effect=V)
    for extremes in moments:
        field = extremes.field
        for M in extremes.both or [statics.worst_of(extremes, section.situation)]:
            place = (
                T("{field}, sagging", field=field.title) if M.sense > 0 else T("{field}, hogging", field=field.title)
            )
            twisting = _twisting(detail, field, M)
            yield evaluate(
                buckling_topic, partial(bar.lateral_buckling_alone, section, twisting, M), place, M.x, effect=M
            )


def sagging_only(section: Section, field: Field, M: Effect) -> Check:
    reason = T("The strength of {name} holds for sagging only, and this beam hogs.", name=section.grade.name)
    place = T("{field}, hogging", field=field.title)
    return Check(section.topic(bar.BENDING), math.nan, place, M.x, M.words, reason=reason, effect=M)


def shear_cuts(beam: Beam) -> list[float]:
    supports = beam.support_positions if beam.shear_reduction else ()
    return [x + side * beam.depth_at(x) for x in supports for side in (-1, 1)]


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
        depths = {end: beam.depth_at(end) for end in (field.start, field.end)}
        if field.length > sum(depths.values()):
            skip[:, piece] = [end in supports and abs(x - end) < h for end, h in depths.items()]
    return skip[0], skip[1]


def held_every(beam: Beam, section: Section, arrivals: Sequence[Arrival]) -> float | None:
    """A row holds the top only where its members are. None where they are too close for that to matter."""
    spacing = max(arrival.reaction.spacing or 0.0 for arrival in arrivals) if beam.restraint == "top" else 0.0
    if not spacing:
        return None
    depth = max(beam.shape.main_depths) if beam.shape else beam.h
    return spacing if spacing * depth > _STOCKY * section.ply_sizes(plain)[0] ** 2 else None


def _twisting(detail: BeamDetail, field: Field, M: Effect) -> bar.Twisting | None:
    if detail.beam.restraint == "top" and M.sense > 0:
        # The load comes where the top is held, so its height adds nothing to the length.
        return bar.Twisting(field.length, 1.0, min(held, field.length)) if (held := detail.held_every) else None
    return twisting_in(detail, field)


def twisting_in(detail: BeamDetail, field: Field) -> bar.Twisting:
    # A constant moment is the worst in a span. An overhang's root can turn in plan, so table 6.1 is not safe there.
    ratio = 2.0 if field.span is None else 0.9 if _simple_and_uniform(detail) else 1.0
    return bar.Twisting(field.length / detail.beam.cosine, ratio, detail.beam.l_ef)


def _simple_and_uniform(detail: BeamDetail) -> bool:
    statics = detail.statics
    if len(statics.fields) > 1 or any(statics.structure.fixed):
        return False
    whole = ("line", 0.0, detail.beam.length)
    return all((load.shape, load.start, load.end) == whole and load.size == load.size_at_end for load in statics.placed)
