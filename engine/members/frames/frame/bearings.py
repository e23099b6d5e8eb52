"""Bearing on a frame's timber bars: at its supports, and under the members that rest on it."""

import math
from collections.abc import Iterator
from functools import partial

from engine.components.bearings.contact import AT_AN_ANGLE, CLAUSES, Contact, Pressing
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Combinations, Rule, Situation
from engine.design.concentrated import with_Q_k
from engine.design.effects import Combiner
from engine.design.open_points import OpenPoint
from engine.design.results import Context
from engine.formula import Given, Value
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces, State
from engine.members.frames.frame.supports import seat_length, seated_bar
from engine.model.frames.frame import STEEP
from engine.text import T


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
        if (size := forces.reactions.item(index, 1, column)) < NO_FORCE or not timber:
            continue
        if length is None:
            if sine < STEEP:
                words = T("The bearing at {place} is not checked. Enter its length.", place=support.node)
                yield OpenPoint(words, topic="bearing", place=support.node, field=("supports", index, "bearing"))
            continue
        seat, state = context.seats[index] if context.seats else None, State(forces, column)
        width = min(timber[0].b, (seat and seat.across) or math.inf)
        clear, angle = frame.bar_lengths[bar] - length, math.degrees(math.acos(sine))
        contact = Contact(timber[0], length, width, (0.0, max(clear / 2, 0.0)), 0.0, clear, angle=angle)
        method = AT_AN_ANGLE if sine > 0.01 else "eurocode"
        pressing = _Pressing(size, state.combination.table, state.combination.rule)
        topic = Topic("bearing", T("Bearing"), CLAUSES[method])
        yield evaluate(topic, partial(_pressed, contact, pressing, method), support.node, effect=state)


def _pressed(contact: Contact, pressing: Pressing, method: str, given: Given) -> Value:
    return contact.utilisation(given, pressing, method)


def top_bearing_checks(analysis: Analysis, context: Context) -> Iterator[Check]:
    """The contact spreads to one side only, and k_c,90 is 1."""
    model, topic = analysis.model, Topic("top_bearing", T("Bearing on top"), CLAUSES["eurocode"])
    for source, support, _, reaction in context.arrivals:
        under = {load.bar for load in model.loads.placed if load.via == (source, support) and load.bar is not None}
        sections = [model.materials[bar].timber[0] for bar in sorted(under) if model.materials[bar].timber]
        along, across, _ = reaction.footprint
        if not (sections and along and reaction.forces) or (reaction.per_length and not reaction.spacing):
            continue
        section, found = min(sections, key=lambda each: each.b), []
        contact = Contact(section, along, min(section.b, across or math.inf), (0.0, along), 0.0, 0.0)
        for each in (reaction, *(with_Q_k(reaction, action) for action in reaction.concentrated)):
            parts, sizes = each.as_parts(source)
            combiner = Combiner.of(model.basis, parts, analysis.combiner.service_class, section.grade.family)
            found += combiner.worst(Situation.ULTIMATE, sizes[None] * (reaction.spacing or 1.0))
        if (force := max(found, key=lambda effect: effect.severity)).value > 0:
            calculation = partial(_pressed, contact, force, "eurocode")
            yield evaluate(topic, calculation, T("under {name}", name=source), combination=force.words)
