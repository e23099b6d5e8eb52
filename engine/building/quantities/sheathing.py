"""The sheets of a stud wall and their fasteners."""

import math
from collections.abc import Iterator

from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import PANELS, Sheathing
from engine.model.pieces import Piece
from engine.text import Q, Sym, T, Words

# EN 1995-1-1 10.8.2: on an inner stud the fasteners stand twice the edge spacing apart, but at most this, in mm.
_INNER = 300.0


def sheathing_pieces(wall: StudWall) -> Iterator[Piece]:
    """The openings are taken off the area, and there is no waste."""
    area = wall.length * wall.height - sum(opening.width * opening.height for opening in wall.openings)
    for side in wall.sheathing:
        size: Words = Sym("{panel}, {a} × {t}", panel=PANELS[side.panel], a=Q(area, "m2", 1), t=Q(side.t, "mm"))
        yield Piece(size, area * side.t, product="sheathing", density=side.density)
        number = _fasteners(wall, side)
        size = T("{number} of {size}", number=number, size=Sym("{d} × {l}", d=Q(side.d), l=Q(side.length, "mm")))
        yield Piece(size, number * math.pi * side.d**2 / 4 * side.length, product="screws")


def _fasteners(wall: StudWall, side: Sheathing) -> int:
    """Of sheets as high as the wall. Those that an opening takes away are needed round it."""
    sheets = math.ceil(wall.length / wall.sheet_width - 1e-9)
    inner = max(0, math.ceil(wall.length / wall.spacing - 1e-9) - sheets)
    edges = 2 * (wall.length + sheets * wall.height) / side.spacing
    return math.ceil(edges + inner * wall.height / min(2 * side.spacing, _INNER) - 1e-9)
