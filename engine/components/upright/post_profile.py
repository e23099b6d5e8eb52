"""A column as the figures of upright members see it."""

from engine.components.upright.figures import Profile
from engine.components.upright.loading import UprightLoads
from engine.drawing.shapes import Ink
from engine.drawing.symbols import metres
from engine.model.components.upright import ENDS
from engine.model.linear.steel_column import Post, SteelColumn
from engine.text import Q, Sym, T, Words

_UNKNOWN_DEPTH = 100.0


def buckling_lengths(column: Post) -> list[float]:
    planes = ((column.buckling_length_y, column.ends_y), (column.buckling_length_z, column.ends_z))
    return [entered or ENDS[ends].factor * column.length for entered, ends in planes]


def profiles_of(column: Post, loads: UprightLoads, both: bool = False) -> list[Profile]:
    """The plane of z is shown only where `both` are asked for, or it has loads or end conditions of its own."""
    section: Words = Sym("{material}  {b} × {h}", material=column.material[:16], b=Q(column.b), h=Q(column.h))
    if (plies := getattr(column, "plies", 1)) > 1:
        section = T("{section}, {count} plies", section=section, count=plies)
    steel = isinstance(column, SteelColumn)
    if isinstance(column, SteelColumn):
        section = Sym("{material}  {section}", material=column.material[:16], section=column.section[:24])
    y, z = (metres(length) for length in buckling_lengths(column))

    def profile(plane: int, *lengths: Q) -> Profile:
        title = T("Bending about z, across b") if plane else T("Bending about y, across h")
        depth, ends = (plies * column.b, column.ends_z) if plane else (column.h, column.ends_y)
        if len(set(lengths)) > 1:
            buckling = Sym("l_ef,y {y}  l_ef,z {z}", y=y, z=z)
        else:
            buckling = Sym("l_ef,z {l}" if plane else "l_ef {l}" if len(lengths) > 1 else "l_ef,y {l}", l=lengths[0])
        # A steel section whose name is at fault has no size.
        depth = depth or _UNKNOWN_DEPTH
        drawn = Profile(plane, title, column.length, depth, ends, column.loads, (section, buckling), column.on)
        return drawn._replace(layers=[(depth, Ink.STEEL)]) if steel else drawn

    if both or loads.sideways[1] or any(load.offsets[1] for load in loads.axial) or column.ends_z != column.ends_y:
        return [profile(0, y), profile(1, z)]
    return [profile(0, y, z)]
