"""What a beam's fields assume while they are left alone."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.design.checks import Check
from engine.design.effects import Effect
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.design.transfer import support_title
from engine.members.linear.beam.design import check
from engine.members.linear.beam.detail import BeamDetail
from engine.model.components.slope import LEVEL
from engine.model.linear.beam import Beam
from engine.model.records.paths import with_value
from engine.text import Q, T

# The share of the depth that practice cuts away at most.
DEEPEST_BIRDSMOUTH = 1 / 3
# Joists lie at most this far apart, in mm.
JOIST_SPACING = 1250.0
# Where no width is given: the most imposed load that one joist gets in a dwelling or an office, in kN/m.
JOIST_LOAD = 3.6


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    beam = result.member
    assert isinstance(beam, Beam)
    unchecked = beam.spacing is None and beam.vibration.criterion is None and not beam.vibration.asked_for
    if unchecked and is_floor_joist(beam):
        words = T(
            "This is loaded as a floor joist, but its vibration is not checked, and that usually governs. "
            "Choose a criterion under Floor vibration."
        )
        yield OpenPoint(words, topic="vibration", field=("vibration", "criterion"))
    if result.status == "ok":
        yield from _line_loads(result.detail_as(BeamDetail).beam, context)
        yield from _uncut_seats(result.detail_as(BeamDetail), context)
    if beam.l_ef is not None:
        yield from _bottom_edge(beam, result, context)


def is_floor_joist(beam: Beam) -> bool:
    floor = [
        load
        for load in beam.loads
        if load.distributed and load.action.startswith("imposed") and load.action != "imposed-H"
    ]
    if not floor or beam.load_width is not None:
        return bool(floor) and (beam.load_width or 0.0) <= JOIST_SPACING
    return 0 < max(load.line or 0.0 for load in floor) <= JOIST_LOAD


def _line_loads(beam: Beam, context: Context) -> Iterator[OpenPoint]:
    """Only an area load brings Q_k with it, but a light line load is mostly a floor or roof times the spacing."""
    width = beam.load_width or JOIST_SPACING
    light = [
        load
        for load in beam.loads
        if load.action.startswith("imposed") and load.line_end is None and 0 < (load.line or 0.0) <= JOIST_LOAD
        # A named load brings its own.
        if not (load.origin and load.origin.source)
    ]
    if not light:
        return
    loads = tuple(replace(q, line=None, area=(q.line or 0.0) / width) if q in light else q for q in beam.loads)
    if worst := worst_if(lambda: check(replace(beam, width=width, loads=loads), context)):
        words = T(
            "An imposed line load brings no concentrated load Q_k with it. With Q_k, {outcome}. "
            "If it stands for a floor or roof, enter it as an area load.",
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="line_without_Q_k", field=("loads",))


def _uncut_seats(detail: BeamDetail, context: Context) -> Iterator[OpenPoint]:
    """A level seat is mostly cut into the rafter."""
    beam = detail.beam
    for index, (support, contact) in enumerate(zip(beam.all_supports, detail.contacts, strict=True)):
        if beam.angle and support.seat == LEVEL and support.birdsmouth is None and contact.length:
            depth = min(contact.length * math.sin(math.radians(abs(beam.angle))), beam.h * DEEPEST_BIRDSMOUTH)
            cut = replace(beam, supports=with_value(beam.all_supports, (index, "birdsmouth"), depth))
            if worst := worst_if(partial(check, cut, context)):
                words = T(
                    "The level seat at {place} is checked without a cut. With a birdsmouth of {depth}, {outcome}. "
                    "Enter its depth, or zero for a wedge or hanger.",
                    place=support_title(index),
                    depth=Q(depth, "mm", 0),
                    outcome=outcome(worst),
                )
                yield OpenPoint(
                    words, topic="birdsmouth", place=str(index + 1), field=("supports", index, "birdsmouth")
                )


def _bottom_edge(beam: Beam, result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    """An effective length is mostly the distance between purlins or joists, which hold only the top edge."""
    held = _hogging(result)
    if not held or any(each.status != "ok" for each in held):
        return
    free = max(_hogging(check(replace(beam, l_ef=None), context)), key=lambda each: each.rank)
    if free.status != "ok":
        words = T(
            "The effective length l_ef is taken to hold the bottom edge too, which uplift or hogging compresses. "
            "If only the supports hold that edge, {outcome}.",
            outcome=outcome(free),
        )
        yield OpenPoint(words, topic="bottom_edge", field=("l_ef",))


def _hogging(result: MemberResult) -> list[Check]:
    return [
        each
        for each in result.checks
        if each.id in ("ltb", "fire.ltb") and isinstance(each.effect, Effect) and each.effect.sense < 0
    ]
