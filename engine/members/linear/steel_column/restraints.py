"""How a steel post is held, and the shape of its moments."""

from engine.components.steel import lateral
from engine.components.steel.bar import SteelBar
from engine.components.steel.section import SteelSection
from engine.components.upright.loading import UprightLoads
from engine.components.upright.statics import buckling_length
from engine.formula import Given, Value, plain
from engine.model.linear.steel_column import SteelColumn

# EN 1993-1-1 table B.3: a moment at one end, and a uniform load. Any other diagram is taken as constant.
_AT_HEAD, _UNIFORM, _CONSTANT = 0.6, 0.95, 1.0


def bar_of(column: SteelColumn, section: SteelSection, loads: UprightLoads | None) -> SteelBar:
    planes = ((column.ends_y, column.buckling_length_y), (column.ends_z, column.buckling_length_z))

    def length(given: Given, plane: int) -> Value:
        return buckling_length(given, column.length, *planes[plane], "yz"[plane])

    # Bracing between the ends leaves a part of the diagram only, and a longer buckling length tells of sway.
    whole = [ends == "pinned" and entered in (None, column.length) for ends, entered in planes]
    whole[0] &= section.shape.form != "I" or column.l_ef is None
    C_m = tuple(_moment_factor(loads, i, column.length) if loads and whole[i] else _CONSTANT for i in (0, 1))
    if section.shape.form != "I":
        return SteelBar(section, length, C_m, None)
    free = column.l_ef or max(column.length, length(plain, 1), length(plain, 0) if column.ends_y == "cantilever" else 0)
    moments = lateral.LOADED_CONSTANT if loads is None or loads.sideways[0] else lateral.CONSTANT
    if C_m[0] == _UNIFORM and free == column.length:
        moments = lateral.UNIFORM_LOAD
    return SteelBar(section, length, C_m, lateral.Unbraced(section, free, moments))


def _moment_factor(loads: UprightLoads, plane: int, length: float) -> float:
    sideways, eccentric = loads.sideways[plane], [load for load in loads.axial if load.offsets[plane]]
    if all(load.at == length for load in eccentric) and all((q.shape, q.start) == ("moment", length) for q in sideways):
        return _AT_HEAD
    uniform = all((q.shape, q.start, q.end, q.size) == ("line", 0.0, length, q.size_at_end) for q in sideways)
    return _UNIFORM if uniform and not eccentric else _CONSTANT
