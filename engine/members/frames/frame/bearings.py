"""Bearing on a frame's timber bars: at its supports, and under the members that rest on it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.bearings.contact import AT_AN_ANGLE, CLAUSES, Contact, Pressing
from engine.components.bearings.through import with_crossing_loads, with_crossings
from engine.components.steel.contact import post_on_steel
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Combinations, Rule, Situation
from engine.design.concentrated import with_Q_k
from engine.design.effects import Combiner
from engine.design.open_points import OpenPoint
from engine.design.results import Context
from engine.design.seats import THROUGH_BEARING, Crossing, hangs
from engine.design.transfer import Flange, Reaction, summed
from engine.formula import Given, Value
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces, State
from engine.members.frames.frame.supports import seat_length, seated_bar
from engine.model.frames.frame import STEEP
from engine.model.loads import SAME_PLACE
from engine.text import Q, T

# A wall or slab presses evenly, and one metre of it is checked.
_METRE = 1000.0


class _Pressing:
    def __init__(self, size: float, table: Combinations, rule: Rule) -> None:
        self._size, self._table, self._rule = size, table, rule

    def give(self, given: Given, symbol: str, unit: str, name: str = "") -> Value:
        return given(name or symbol, self._size, unit, T("From the frame's analysis"))

    def give_k_mod(self, given: Given) -> Value:
        return self._table.give_k_mod(given, self._rule)


def bearing_checks(analysis: Analysis, forces: DesignForces, context: Context) -> Iterator[Check | OpenPoint]:
    frame = analysis.model.frame
    for index, support in enumerate(frame.supports):
        bar, sine = seated_bar(analysis, index)
        timber, length = analysis.model.materials[bar].timber, seat_length(analysis, context, index)
        column = int((forces.reactions[index, 1] / forces.k_mod).argmax())
        if hangs(context.shares, index):
            words = T(
                'At {place} it hangs on the side of "{name}". The hanger or ledge is not checked here.',
                place=support.node,
                name=support.on or "",
            )
            greatest = max(float(forces.reactions[index, 1].max()), 0.0)
            yield OpenPoint(words, topic="hanger", size=Q(greatest, "kN"), support=index)
            continue
        if (size := forces.reactions.item(index, 1, column)) < NO_FORCE or not timber:
            continue
        if length is None:
            if sine < STEEP:
                words = T("The bearing at {place} is not checked. Enter its length.", place=support.node)
                yield OpenPoint(words, topic="bearing", place=support.node, field=("supports", index, "bearing"))
            continue
        state, (contact, method) = State(forces, column), _on_seat(analysis, context, index, length)
        pressing = _Pressing(size, state.combination.table, state.combination.rule)
        topic = Topic("bearing", T("Bearing"), CLAUSES[method])
        yield evaluate(topic, partial(_pressed, contact, pressing, method), support.node, effect=state)
        share = context.shares[index] if context.shares else None
        if share and share.seat.along and length > share.seat.along + SAME_PLACE:
            words = T(
                "The bearing at {place} is longer than the member below ({size}). Its plate is not checked.",
                place=support.node,
                size=Q(share.seat.along, "mm"),
            )
            field = "supports", index, "bearing"
            yield OpenPoint(words, topic="bearing_plate", size=Q(length, "mm"), field=field, support=index)


def _on_seat(analysis: Analysis, context: Context, support: int, length: float) -> tuple[Contact, str]:
    (bar, sine), seat = seated_bar(analysis, support), context.seats[support] if context.seats else None
    section = analysis.model.materials[bar].timber[0]
    width = min(section.b, (seat and seat.across) or math.inf)
    clear, angle = analysis.model.frame.bar_lengths[bar] - length, math.degrees(math.acos(sine))
    contact = Contact(section, length, width, (0.0, max(clear / 2, 0.0)), 0.0, clear, angle=angle)
    return contact, AT_AN_ANGLE if sine > 0.01 else "eurocode"


def through_checks(analysis: Analysis, context: Context, crossings: Sequence[Crossing]) -> Iterator[Check]:
    """The posts and walls that stand on a frame's seat press through it, over the shorter of the two contacts."""
    frame, parts = analysis.model.frame, len(analysis.model.loads.parts)
    for index, support in enumerate(frame.supports):
        bar, here = seated_bar(analysis, index)[0], [each for each in crossings if each.support == index]
        if not (here and analysis.model.materials[bar].timber and (length := seat_length(analysis, context, index))):
            continue
        forces = []
        for _, source, reaction, share, _ in here:
            along = (frame.spacing or frame.bars[bar].breadth) if reaction.per_length else 1.0
            forces.append((source, summed([reaction.peak or reaction.forces], [share * along])))
            top = reaction.footprint.across if reaction.per_length else reaction.footprint.along
            length = min(length, top * share) if top else length
        force = with_crossings(analysis.combiner, analysis.by_part.reactions[index, 1, :parts], forces)
        contact, method = _on_seat(analysis, context, index, length)
        # It is pressed from both sides.
        contact = replace(contact, clear_distance=0.0)
        check = evaluate(THROUGH_BEARING, partial(_pressed, contact, force, method), support.node, None, force.words)
        cause = T(
            "The load of {names} crosses the beam's grain. If something carries it past, "
            'enter that there, under "Carried past by".',
            names=", ".join(each.source for each in here),
        )
        yield check._replace(reason=check.reason or cause)


def _pressed(contact: Contact, pressing: Pressing, method: str, given: Given) -> Value:
    return contact.utilisation(given, pressing, method)


def top_bearing_checks(analysis: Analysis, context: Context) -> Iterator[Check]:
    """The contact spreads to one side only, and k_c,90 is 1."""
    model, topic = analysis.model, Topic("top_bearing", T("Bearing on top"), CLAUSES["eurocode"])
    for source, support, at, reaction in with_crossing_loads(context.arrivals):
        under = {load.bar for load in model.loads.placed if load.via == (source, support) and load.bar is not None}
        sections = [model.materials[bar].timber[0] for bar in sorted(under) if model.materials[bar].timber]
        for bar in sorted(under):
            if steel := model.materials[bar].steel:
                flange = Flange.of(steel.shape, steel.f_y) if steel.shape.form == "I" else None
                yield from post_on_steel(
                    source, reaction, (steel.shape.b, math.inf), at or 0.0, analysis.combiner, flange
                )
        along, across, _ = reaction.footprint
        even = reaction.per_length and not reaction.spacing
        if not (sections and (along := _METRE if even else along) and reaction.forces):
            continue
        section, found = min(sections, key=lambda each: each.b), []
        contact = Contact(section, along, min(section.b, across or math.inf), (0.0, 0.0 if even else along), 0.0, 0.0)
        for each in (reaction, *(with_Q_k(reaction, action) for action in reaction.concentrated)):
            parts, sizes = Reaction(summed([(even and each.peak) or each.forces, each.crossed])).as_parts(source)
            combiner = Combiner.of(model.basis, parts, analysis.combiner.service_class, section.grade.family)
            found += combiner.worst(Situation.ULTIMATE, sizes[None] * (along if even else reaction.spacing or 1.0))
        if (force := max(found, key=lambda effect: effect.severity)).value > 0:
            calculation = partial(_pressed, contact, force, "eurocode")
            yield evaluate(topic, calculation, T("under {name}", name=source), combination=force.words)
