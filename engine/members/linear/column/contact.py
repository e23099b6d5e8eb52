"""End grain on end grain, where a column carries one of another size, and under steel."""

from collections.abc import Iterator

from engine.components.bearings.end_grain import end_grain_check
from engine.components.sections.rectangular import Section
from engine.components.upright.post_sides import on_the_side
from engine.components.upright.statics import UprightStatics
from engine.design.checks import Check
from engine.design.results import Context
from engine.model.linear.column import Column


def contact_checks(own: Section, statics: UprightStatics, context: Context, column: Column) -> Iterator[Check]:
    """Where the overlap is a column's whole section, its own checks cover that material. Steel needs no check."""
    for arrival in context.arrivals:
        source, _, at, reaction = arrival
        h, b, material = reaction.footprint
        if reaction.steel and not material and not on_the_side(column, arrival):
            # A beam's bearing runs along the column's h.
            h, b, material = b, h, own.grade.name
        if not (b and h and material):
            continue
        # A placed beam may run along the column's b.
        sides = (own.h, own.b) if reaction.crosswise else (own.b, own.h)
        overlap, flange = (min(b, sides[0]), min(h, sides[1])), reaction.flange
        columns = [(own.grade.name, sides), *([] if reaction.steel else [(material, (b, h))])]
        covered = () if flange or reaction.ends else (name for name, sizes in columns if sizes == overlap)
        pressed = {name for name, _ in columns}.difference(covered)
        x, like = statics.length if at is None else at, statics.combiner
        if checks := [end_grain_check(name, overlap, source, reaction, x, like, flange) for name in sorted(pressed)]:
            yield max(checks, key=lambda check: check.rank)
