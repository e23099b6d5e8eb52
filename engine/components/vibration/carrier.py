"""A joist floor together with the beam or lintel under it, also where stud walls stand between them.

The check is the beam's, since only the beam knows all the mass that it carries. So results still pass only downwards.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine import units
from engine.codes.en1995 import joist_floors, vibration
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Statics
from engine.components.vibration.floor import Bay, Deck, Give, bays
from engine.components.vibration.verdict import Verdict
from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival
from engine.formula import Given, Value, define, maximum
from engine.model.components.vibration import USUAL
from engine.model.loads import SAME_PLACE
from engine.report import Paragraph
from engine.text import T, Words


def passing_floor(result: MemberResult, verdict: Verdict) -> MemberResult:
    """The row's result, with its floor in each reaction for a beam below to find."""
    if not (verdict.entries and result.member.gives_line_load):
        return result
    return replace(result, reactions=tuple(replace(reaction, floor=verdict) for reaction in result.reactions))


def floors_on(arrivals: Sequence[Arrival]) -> Iterator[tuple[Arrival, Verdict]]:
    """Those that arrive themselves, and those on the stud walls that arrive, each placed on this member."""
    for arrival in arrivals:
        if isinstance(arrival.reaction.floor, Verdict):
            yield arrival, arrival.reaction.floor
        for row, floor in floors_on(arrival.reaction.floors):
            if arrival.at is None:
                yield row, floor
                continue
            at, room = row.at or 0.0, (arrival.reaction.extent or math.inf) - (row.at or 0.0)
            extent = room if row.at is None else min(room, row.reaction.extent or room)
            yield row._replace(at=arrival.at + at, reaction=replace(row.reaction, extent=extent)), floor


def on_lintel(
    floors: Sequence[tuple[Arrival, Verdict]], field: Field, stiffness: tuple[float, float], weight: float
) -> Iterator[Check]:
    """`stiffness` is EI and GA, and `weight` the even permanent load that has the lintel's modal mass."""
    bay = Bay(Deck(USUAL, 1.0, stiffness[0]), field, (), (weight,), False)
    for arrival, floor in floors:
        if under := list(_under(arrival, bay, field.end)):
            yield from floor.on_beam(arrival, field, partial(Give, partial(_give, bay, under, stiffness[1]))).checks


def with_floors_above(result: MemberResult, context: Context) -> MemberResult:
    statics = getattr(result.detail, "statics", None)
    if not (context.arrivals and isinstance(statics, Statics) and (floors := list(floors_on(context.arrivals)))):
        return result
    own = list(bays(Deck(USUAL, 1.0, statics.structure.bending_stiffness), statics))
    if own[0].hinged or result.member.gives_line_load:
        words = T("Its give is not counted in the vibration of the floor that it carries.")
        return replace(result, messages=(*result.messages, OpenPoint(words, topic="floor_give")))
    checks: list[Check] = []
    figures: list[tuple[Check, Words]] = []
    for arrival, floor in floors:
        for bay in own:
            if under := list(_under(arrival, bay, statics.structure.length)):
                give = partial(_give, bay, under, statics.structure.shear_stiffness)
                together = floor.on_beam(arrival, bay.field, partial(Give, give))
                checks += together.checks
                figures += [together.decisive] if together.decisive else []
    result = replace(result, checks=(*result.checks, *checks))
    notes = [
        Paragraph(T("{place}: {figures}. Stiffen this beam or the joists.", place=check.title, figures=words), "note")
        for check, words in figures
        if check is result.governing and check.status != "ok"
    ]
    scope = [words for words in result.not_checked if words != T("Vibration.")]
    scope.append(T("The give of what carries this beam, in the floor's vibration."))
    return replace(result, messages=(*result.messages, *notes), not_checked=tuple(scope))


def _under(arrival: Arrival, bay: Bay, length: float) -> Iterator[tuple[float, bool]]:
    """The length of each part of the bay that has joists on it, and whether it is an overhang."""
    start, extent = arrival.at or 0.0, arrival.reaction.extent
    end = length if arrival.at is None or extent is None else start + extent
    for field in (bay.field, *bay.overhangs):
        if min(end, field.end) - max(start, field.start) > SAME_PLACE:
            yield field.length, field.span is None


def _give(bay: Bay, under: list[tuple[float, bool]], GA: float, given: Given) -> tuple[Value, Value]:
    """The beam's frequency, and its deflection under 1 kN. Each span is taken as simply supported."""
    l, EI = given("l_b", bay.field.length, "m", T("Span of the beam")), bay.deck.along
    stiffness = given("EI_beam", EI, "kNm2", T("Stiffness of the beam"))
    if not math.isinf(GA):
        shear = given("GA_beam", GA, "kN", T("Shear stiffness of the beam"))
        stiffness = joist_floors.with_shear.named("EI_beam,app")(stiffness, shear, l)
    load = max(bay.loads[0], 1e-6)
    q = given("q_b", load, "kN/m", T("Permanent load, weighted by the mode's shape"))
    tips = [
        (given(f"c_b,{n}", field.length, "m", field.title), given(f"q_b,{n}", weight, "kN/m", field.title) / q)
        for n, (field, weight) in enumerate(zip(bay.overhangs, bay.loads[1:], strict=True), 1)
    ]
    rule = vibration.cantilever_frequency if bay.cantilever else vibration.frequency
    span = vibration.equivalent_span.named("l_b,eq")(l, tips) if tips else l
    f_b = rule.named("f_b")(span, stiffness, q / given("g", units.GRAVITY, "m/s2", T("Gravity")))
    if not (tip := max((length for length, free in under if free), default=0.0)):
        return f_b, joist_floors.beam_give(l, stiffness)
    c = given("c_b", tip, "m", T("Overhang"))
    at_tip = joist_floors.tip_give.named("w_b,tip")(c, 0 * l if bay.cantilever else l, stiffness)
    return f_b, define("w_b", maximum(at_tip, joist_floors.beam_give.named("w_b,span")(l, stiffness)), "mm")
