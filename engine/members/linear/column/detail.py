"""A column's analysis, as its report and sketch read it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.analysis import rectangle
from engine.components.sections.rectangular import Section
from engine.components.upright.statics import UprightStatics
from engine.design.checks import Check
from engine.design.results import Detail
from engine.formula import Given, Value, define, plain_once
from engine.model.linear.column import Column

_SECOND_MOMENTS = (rectangle.second_moment, rectangle.second_moment.named("I_z"))


@dataclass(frozen=True)
class ColumnDetail(Detail):
    column: Column
    # Cold, and then burnt where there is a fire rating.
    sections: Sequence[Section]
    # None where design forces are given.
    statics: UprightStatics | None
    # The sill's check by each bearing method.
    sill: Mapping[str, Check]


@plain_once
def stiffnesses(section: Section, given: Given, plane: int) -> tuple[Value, Value]:
    b, h = section.cold_sizes(given)
    second_moment = section.about_z(given, _SECOND_MOMENTS[1], cold=True) if plane else _SECOND_MOMENTS[plane](b, h)
    return (
        define(f"EI_{'yz'[plane]}", section.grade.give(given, "E_0_mean") * second_moment, "kNm2"),
        define("GA_s", section.grade.give(given, "G_mean") * rectangle.shear_area(b, h), "kN"),
    )
