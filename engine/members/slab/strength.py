"""Bending, shear, rolling shear and bearing of a slab, cold or in fire."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.codes.en1995 import bearing, bending
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.transfer import support_title
from engine.formula import Given, Value, plain
from engine.members.clt.layup import Lamella
from engine.members.clt.strip import SHEAR_TOPICS, Strip, strip_of
from engine.members.common.bearing import BearingTerms, Pressing
from engine.members.common.rectangular import BURNT_THROUGH
from engine.members.common.reinforcement import Seating, with_screws
from engine.members.slab.detail import Loaded, SlabDetail
from engine.members.spanning.fields import Field
from engine.members.spanning.splices import Lying, lying_on_supports
from engine.model.layup import ALONG
from engine.model.reinforcement import BearingScrew
from engine.model.slab import Slab
from engine.text import T

BENDING = Topic("bending", T("Bending"), "EN 1995-1-1 6.1.6")
BEARING = Topic("bearing", T("Bearing"), "EN 1995-1-1 6.1.5")

_ROOM = T("Room to spread: the end distance, or half the way to the next contact")


def strength_checks(loaded: Loaded, fields: list[Field]) -> Iterator[Check]:
    layup, strip = loaded.layup, strip_of(loaded.layup, ALONG)
    if not strip.exists:
        yield from (Check(layup.topic(t), math.inf, reason=BURNT_THROUGH) for t in (BENDING, *SHEAR_TOPICS.values()))
        return
    topic = layup.topic(BENDING)
    for field, M in zip(fields, loaded.moments, strict=True):
        for layer in strip.outermost:
            place = T("{field}, layer {n}", field=field.title, n=layer.number)
            yield evaluate(topic, partial(_bending, strip, layer, M), place, M.x, effect=M)
    for rolling in sorted(strip.sheared):
        topic = layup.topic(SHEAR_TOPICS[rolling])
        for field, V in zip(fields, loaded.shears, strict=True):
            yield evaluate(topic, partial(_shear, strip, rolling, V), field.title, V.x, effect=V)


def _bending(strip: Strip, layer: Lamella, M: Effect, given: Given) -> Value:
    return bending.bending_utilisation(*strip.bending(given, M.give(given, "M", "kNm"), layer, M))


def _shear(strip: Strip, rolling: bool, V: Effect, given: Given) -> Value:
    return strip.shear_utilisation(given, V.give(given, "V", "kN"), V, rolling)


def bearing_checks(detail: SlabDetail) -> Iterator[Check]:
    ends = lying_on_supports(detail.statics)
    forces = detail.statics.combiner.worst(Situation.ULTIMATE, np.array([end.reaction for end in ends]))
    for end, force in zip(ends, forces, strict=True):
        if detail.bearings[end.support] is not None:
            yield from _on_seat(detail, end, force)


def _on_seat(detail: SlabDetail, end: Lying, force: Effect) -> list[Check]:
    slab, index, topic = detail.slab, end.support, BEARING._replace(title=end.titled(BEARING.title))
    x = slab.support_positions[index]
    check = evaluate(topic, partial(_bearing, detail, end, force), support_title(index), x, effect=force)

    def reinforced(screw: BearingScrew, number: int) -> Slab:
        return slab.reinforced(index, screw, number * (2 if end.side else 1))

    screws = end.screws_of(slab.all_supports[index].screws)
    return with_screws(check, force, partial(_seating, detail, end, force), slab.screw, screws, reinforced)


def _seating(detail: SlabDetail, end: Lying, force: Effect) -> Seating:
    slab, layup, length = detail.slab, detail.cold, end.part_of(detail.bearings[end.support] or 0.0)
    grade = min((layer.grade for layer in layup.lamellas), key=lambda grade: grade["rho_k"])
    width, x = strip_of(layup, ALONG).width(plain), slab.support_positions[end.support]
    (left, right), (start, stop) = _surroundings(detail, end)[0], end.timber(slab)
    sizes, to_end = (length, width, width, layup.thickness), max(0.0, min(x - start, stop - x) - length / 2)
    terms, highest = partial(_bearing_terms, detail, end), float(force.table.k_mod.max())
    return Seating(detail.statics.combiner.basis, grade, *sizes, (left, right), to_end, terms, highest)


def _bearing(detail: SlabDetail, end: Lying, force: Effect, given: Given) -> Value:
    if force.value < 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    return _bearing_terms(detail, end, given, force).utilisation(force.give(given, "F", "kN", "F_c,90,d"))


def _bearing_terms(detail: SlabDetail, end: Lying, given: Given, force: Pressing) -> BearingTerms:
    layup, face = detail.cold, detail.cold.lamellas[-1]
    rooms, clear = _surroundings(detail, end)
    l = given("l", end.part_of(detail.bearings[end.support] or 0.0), "mm", T("Contact length"))
    # The stress spreads along the grain only.
    spreads = [
        bearing.spread.named(f"Δl_{n}")(l, given(f"a_{n}", room, "mm", _ROOM))
        if face.angle == ALONG
        else given(f"Δl_{n}", 0.0, "mm", T("The bottom layer runs along the support"))
        for n, room in enumerate(rooms, 1)
    ]
    area = bearing.effective_area(strip_of(layup, ALONG).width(given), l, *spreads)
    f_k = layup.declared(given, "f_c_z")
    if f_k is None:
        f_k = min((layer.grade for layer in layup.lamellas), key=lambda grade: grade["f_c_90_k"]).give(
            given, "f_c_90_k"
        )
    l_1 = given("l_1", clear, "mm", T("Clear distance to the next support or point load"))
    k_c_90 = bearing.bearing_factor("solid", False, l, l_1, given("h", layup.thickness, "mm", T("Thickness")))
    return BearingTerms(area, k_c_90, layup.design_strength(given, "f_c,90,d", f_k, force))


def _surroundings(detail: SlabDetail, end: Lying) -> tuple[list[float], float]:
    """The room on each side of a support, and its clear distance to the next contact."""
    slab, halves = detail.slab, [(length or 0.0) / 2 for length in detail.bearings]
    index, (start, stop) = end.support, end.timber(slab)
    x, half = slab.support_positions[index], end.part_of(halves[index])
    rooms, gaps = [x - start - half, stop - x - half], [slab.length]
    for side, other in enumerate((index - 1, index + 1)):
        if 0 <= other < len(halves) and start <= slab.support_positions[other] <= stop:
            gaps.append(abs(slab.support_positions[other] - x) - half - halves[other])
            rooms[side] = gaps[-1] / 2
    points = (load.start for load in detail.statics.placed if load.shape == "point" and load.size)
    gaps += [abs(at - x) - half for at in points if start <= at <= stop]
    return [max(0.0, room) for room in rooms], max(0.0, min(gaps))
