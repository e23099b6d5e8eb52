"""Check a column from design forces that were found elsewhere."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.bar import TOPICS, Bar
from engine.components.sections.rectangular import Section, sections_of
from engine.components.upright.post import given_sizes
from engine.design.annex import DURATIONS
from engine.design.basis import Basis
from engine.design.checks import Check, evaluate
from engine.design.concurrent import MOMENTS, GivenForces
from engine.design.effects import Origin
from engine.formula import Given, Value
from engine.members.linear.column.restraints import ColumnRestraints
from engine.model.components.posts import IN_FIRE, DesignForces
from engine.model.linear.column import Column
from engine.text import T


def check_design_forces(
    column: Column, basis: Basis, forces: Sequence[DesignForces], origins: Sequence[Origin] = ()
) -> list[Check]:
    """The governing check of each topic. The column's own loads play no part; `origins` tell how the forces arose."""
    listed = as_given(column, basis, forces, origins)
    return [
        check
        for section in sections_of(column, basis)
        for check in _checks(column, section, listed[bool(section.fire_minutes)])
    ]


def as_given(
    column: Column, basis: Basis, forces: Sequence[DesignForces], origins: Sequence[Origin] = ()
) -> tuple[list[GivenForces], list[GivenForces]]:
    """The cold forces, and those in fire."""
    found: tuple[list[GivenForces], list[GivenForces]] = ([], [])
    for index, entry in enumerate(forces):
        origin = origins[index] if origins else None
        title = origin.combination.words if origin else entry.name or T("Given forces {n}", n=index + 1)
        k_mod = partial(_k_mod, basis, basis.service_class(column), entry.duration)
        found[entry.duration == IN_FIRE].append(GivenForces(given_sizes(entry), k_mod, title, origin))
    return found


def _k_mod(basis: Basis, service_class: int, duration: str, given: Given) -> Value:
    meaning = T("Service class {n}, {duration} load", n=service_class, duration=DURATIONS[duration])
    return basis.annex.give(given, f"k_mod.SC{service_class}.{duration}", "k_mod", meaning=meaning)


def _checks(column: Column, section: Section, listed: Sequence[GivenForces]) -> Iterator[Check]:
    bar = Bar(section, ColumnRestraints(column), tuple(any(forces.has(name) for forces in listed) for name in MOMENTS))
    if burnt := bar.burnt_through():
        yield from burnt
    elif not listed:
        reason = T("No design forces are given for this situation.")
        yield from (Check(section.topic(topic), math.nan, reason=reason) for topic in TOPICS)
    else:
        for topic, criterion, _, place in bar.verifications:
            checks = (evaluate(topic, partial(criterion, forces), place, None, forces.words) for forces in listed)
            yield max(checks, key=lambda check: check.rank)
