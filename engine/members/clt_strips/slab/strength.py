"""Bending, shear, rolling shear and bearing of a slab, cold or in fire."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from engine.codes.en1995 import bearing, bending
from engine.components.bearings.bearing_factor import explained, why_not_raised
from engine.components.bearings.contact import BearingTerms, Pressing
from engine.components.bearings.reinforcement import Seating, with_screws
from engine.components.bearings.through import with_crossings
from engine.components.clt.layup import Lamella, strength_across
from engine.components.clt.strip import SHEAR_TOPICS, Strip, strip_of
from engine.components.clt.through_bearing import on_strip, together, worst_of
from engine.components.clt.toe import toe_through
from engine.components.sections.rectangular import BURNT_THROUGH
from engine.components.spanning.fields import Field
from engine.components.spanning.splices import Lying, lying_on_supports
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.seats import THROUGH_BEARING, Crossing
from engine.design.transfer import support_title
from engine.formula import Given, Value, plain
from engine.members.clt_strips.slab.detail import Loaded, SlabDetail
from engine.model.clt_strips.slab import Slab
from engine.model.components.layup import ALONG, STRIP
from engine.model.components.reinforcement import BearingScrew
from engine.text import T

BENDING = Topic("bending", T("Bending"), "EN 1995-1-1 6.1.6")
BEARING = Topic("bearing", T("Bearing"), "EN 1995-1-1 6.1.5")

_Terms = Callable[[Given, Pressing], BearingTerms]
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


def through_checks(detail: SlabDetail, crossings: Sequence[Crossing]) -> Iterator[Check]:
    """The walls and posts that stand on the slab's seats press on its top there, and add to its reactions."""
    combiner = detail.statics.combiner
    for end in lying_on_supports(detail.statics):
        here = [crossing for crossing in crossings if crossing.support == end.support]
        length = end.part_of(detail.bearings[end.support] or 0.0)
        if not (here and length):
            continue
        above = {c.source: on_strip(c, end.part_of(c.share)) for c in here}
        forces = (
            with_crossings(combiner, end.reaction, [(c.source, above[c.source]) for c in g]) for g in together(here)
        )
        yield from max((_on_seat(detail, end, force, True) for force in forces), key=lambda checks: checks[0].rank)
        R_d = combiner.worst(Situation.ULTIMATE, end.reaction[None], by_k_mod=False)[0].value
        for crossing in (crossing for crossing in here if above[crossing.source]):
            part = crossing._replace(share=end.part_of(crossing.share))
            depth = min(length, (crossing.reaction.footprint.across or math.inf) * part.share)
            force = worst_of(combiner, (crossing.source, above[crossing.source]))
            calculation = partial(_bearing, partial(_bearing_terms, detail, end, squeezed=True, on_top=depth), force)
            x, place = detail.slab.support_positions[end.support], T("under {name}", name=crossing.source)
            yield evaluate(THROUGH_BEARING, calculation, place, x, effect=force)
            yield from toe_through(part, combiner, R_d, (depth, STRIP), partial(strength_across, detail.cold))


def _on_seat(detail: SlabDetail, end: Lying, force: Effect, squeezed: bool = False) -> list[Check]:
    slab, index, topic = detail.slab, end.support, THROUGH_BEARING if squeezed else BEARING
    topic, terms = (
        topic._replace(title=end.titled(topic.title)),
        partial(_bearing_terms, detail, end, squeezed=squeezed),
    )
    x = slab.support_positions[index]
    check = evaluate(topic, partial(_bearing, terms, force), support_title(index), x, effect=force)
    clear = 0.0 if squeezed else _surroundings(detail, end)[1]
    check = explained(check, why_not_raised("solid", False, 0.0, clear, detail.cold.thickness))

    def reinforced(screw: BearingScrew, number: int) -> Slab:
        return slab.reinforced(index, screw, number * (2 if end.side else 1))

    screws = end.screws_of(slab.all_supports[index].screws)
    return with_screws(check, force, partial(_seating, detail, end, force, terms), slab.screw, screws, reinforced)


def _seating(detail: SlabDetail, end: Lying, force: Effect, terms: _Terms) -> Seating:
    slab, layup, length = detail.slab, detail.cold, end.part_of(detail.bearings[end.support] or 0.0)
    grade = min((layer.grade for layer in layup.lamellas), key=lambda grade: grade["rho_k"])
    width, x = strip_of(layup, ALONG).width(plain), slab.support_positions[end.support]
    (left, right), (start, stop) = _surroundings(detail, end)[0], end.timber(slab)
    sizes, to_end = (length, width, width, layup.thickness), max(0.0, min(x - start, stop - x) - length / 2)
    highest = float(force.table.k_mod.max())
    return Seating(detail.statics.combiner.basis, grade, *sizes, (left, right), to_end, terms, highest)


def _bearing(terms: _Terms, force: Effect, given: Given) -> Value:
    if force.value < 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    return terms(given, force).utilisation(force.give(given, "F", "kN", "F_c,90,d"))


def _bearing_terms(
    detail: SlabDetail, end: Lying, given: Given, force: Pressing, squeezed: bool = False, on_top: float = 0.0
) -> BearingTerms:
    """`on_top` is the length of a contact on the upper face. A `squeezed` slab has a load right over its support."""
    layup, face = detail.cold, detail.cold.lamellas[0 if on_top else -1]
    rooms, clear = _surroundings(detail, end)
    l = given("l", on_top or end.part_of(detail.bearings[end.support] or 0.0), "mm", T("Contact length"))
    # The stress spreads along the grain only.
    spreads = [
        bearing.spread.named(f"Δl_{n}")(l, given(f"a_{n}", room, "mm", _ROOM))
        if face.angle == ALONG
        else given(f"Δl_{n}", 0.0, "mm", T("The outer layer runs along the support"))
        for n, room in enumerate(rooms, 1)
    ]
    area = bearing.effective_area(strip_of(layup, ALONG).width(given), l, *spreads)
    l_1 = given("l_1", 0.0 if squeezed else clear, "mm", T("Clear distance to the next support or point load"))
    k_c_90 = bearing.bearing_factor("solid", False, l, l_1, given("h", layup.thickness, "mm", T("Thickness")))
    return BearingTerms(area, k_c_90, strength_across(layup, given, force))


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
