"""How a column is held against buckling, for the checks of a bar."""

from typing import NamedTuple

from engine.caching import by_identity
from engine.components.bar import Bar, Twisting, shifted_planes
from engine.components.sections.rectangular import Section
from engine.components.upright.statics import buckling_length
from engine.formula import Given, Value, plain
from engine.model.linear.column import Column


class ColumnRestraints(NamedTuple):
    """For each plane, `uniform` tells whether an even load alone bends the column."""

    column: Column
    uniform: tuple[bool, ...] = (False, False)

    @property
    def length(self) -> float:
        return self.column.length

    def buckling_length(self, given: Given, plane: int) -> Value:
        column = self.column
        if plane:
            return buckling_length(given, column.length, column.ends_z, column.buckling_length_z, "z")
        return buckling_length(given, column.length, column.ends_y, column.buckling_length_y, "y")

    def twisting(self, plane: int) -> Twisting:
        # Bracing that shortens the buckling length may hold one edge only, so it does not count here.
        length = max(self.length, self.buckling_length(plain, 1 - plane))
        return Twisting(length, 0.9 if self.uniform[plane] else 1.0, self.column.l_ef, "l_r")


@by_identity
def bar_of(column: Column, section: Section, bent_y: bool, bent_z: bool, even_y: bool, even_z: bool) -> Bar:
    """The same one while only the loads from above change, with all that it has worked out."""
    shifted_y, shifted_z = shifted_planes(section)
    return Bar(
        section, ColumnRestraints(column, (even_y and not shifted_y, even_z and not shifted_z)), (bent_y, bent_z)
    )
