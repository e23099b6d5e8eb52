"""What the checks of a sloping beam or slab under axial force share."""

from engine.analysis.arrays import Floats
from engine.components.spanning.statics import Statics
from engine.design.concurrent import COMPRESSION, MOMENTS, TENSION, Demand
from engine.design.interaction import Effects
from engine.formula import Given, Value, cos, define
from engine.text import T

# The root of an overhang can turn, so it buckles over more than twice its length.
_OVERHANG = 2.5


def acting_together(
    statics: Statics, axial: Floats, moment: Floats, sense: int = 0, edges: Floats | None = None
) -> Effects:
    """The greatest N with the greatest M of each combination, wherever each of them is."""
    edges = statics.solution.edges if edges is None else edges
    demands = {COMPRESSION: (axial, -1), TENSION: (axial, 1), MOMENTS[0]: (moment, sense)}
    return Effects.of(statics.combiner.envelope, {name: Demand(*each, edges) for name, each in demands.items()})


def buckling_length(statics: Statics, given: Given, axis: str = "y") -> Value:
    """That of the worst span or overhang, along the slope."""
    in_plan = max(field.length * (_OVERHANG if field.span is None else 1.0) for field in statics.fields)
    length = given("l_plan", in_plan, "m", T("The longest span in plan, or 2.5 times an overhang"))
    return define(f"l_ef,{axis}", length / cos(given("α", abs(statics.member.angle), "deg", T("Slope"))), "m")
