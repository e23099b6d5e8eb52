"""Rolled and hollow steel sections: their names, and their properties from the nominal dimensions."""

import math
import re
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from engine.resources import read_csv, read_toml

# The area between a square corner and its rounding, over r²; its centroid from the sides, over r; its own I, over r⁴.
_FILLET, _FILLET_CENTRE, _FILLET_INERTIA = 1 - math.pi / 4, 0.22337, 0.007545
# In mm. A thicker wall has a lower yield strength, and EN 1993-1-1 does not cover a thinner one.
THINNEST_WALL, THICKEST_WALL = 2.5, 40.0
# A flatter tube can buckle laterally.
FLATTEST_TUBE = 3.0


class Shape(NamedTuple):
    """Pairs are about y, and about z."""

    name: str
    form: Literal["I", "box", "round"]
    h: float
    b: float
    t_w: float
    t_f: float
    # The root radius, or a tube's outer corner radius.
    r: float
    A: float
    inertia: tuple[float, float]
    W_pl: tuple[float, float]
    I_t: float = 0.0
    I_w: float = 0.0
    cold_formed: bool = False

    @property
    def h_w(self) -> float:
        return self.h - 2 * self.t_f

    @property
    def series(self) -> str:
        return "I" if self.form == "I" else self.name[:3]

    def W_el(self, plane: int) -> float:
        return 2 * self.inertia[plane] / (self.b if plane else self.h)


def _fillets(r: float, distance: float) -> tuple[float, float, float]:
    """A, I and W_pl of four fillets, with their centroids at `distance` from the axis."""
    area = 4 * _FILLET * r**2
    return area, area * distance**2 + 4 * _FILLET_INERTIA * r**4, area * distance


def _rolled(name: str, h: float, b: float, t_w: float, t_f: float, r: float) -> Shape:
    h_w = h - 2 * t_f
    area, I_y, W_y = _fillets(r, h_w / 2 - _FILLET_CENTRE * r)
    _, I_z, W_z = _fillets(r, t_w / 2 + _FILLET_CENTRE * r)
    inertia = I_y + (b * h**3 - (b - t_w) * h_w**3) / 12, I_z + (2 * t_f * b**3 + h_w * t_w**3) / 12
    W_pl = W_y + b * t_f * (h - t_f) + t_w * h_w**2 / 4, W_z + t_f * b**2 / 2 + h_w * t_w**2 / 4
    # The diameter of the circle that fits where the web meets a flange.
    bulb = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
    I_t = 2 / 3 * (b - 0.63 * t_f) * t_f**3 + h_w * t_w**3 / 3 + 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * bulb**4
    I_w = t_f * b**3 * (h - t_f) ** 2 / 24
    return Shape(name, "I", h, b, t_w, t_f, r, area + 2 * b * t_f + h_w * t_w, inertia, W_pl, I_t, I_w)


def _rounded(h: float, b: float, r: float) -> tuple[float, float, float]:
    area, inertia, W_pl = _fillets(r, h / 2 - _FILLET_CENTRE * r)
    return b * h - area, b * h**3 / 12 - inertia, b * h**2 / 4 - W_pl


def _box(h: float, b: float, t: float, cold: bool) -> Shape:
    outer = t * (1.5 if not cold else 2.0 if t <= 6 else 2.5 if t <= 10 else 3.0)
    inner = outer - t if cold else t
    (A, I_y, W_y), (_, I_z, W_z) = (
        (x - y for x, y in zip(_rounded(d, w, outer), _rounded(d - 2 * t, w - 2 * t, inner), strict=True))
        for d, w in ((h, b), (b, h))
    )
    name = f"{'SHS' if h == b else 'RHS'} {h:g}x{b:g}x{t:g}"
    return Shape(name, "box", h, b, t, t, outer, A, (I_y, I_z), (W_y, W_z), cold_formed=cold)


def _round(d: float, t: float, cold: bool) -> Shape:
    bore = d - 2 * t
    A, inertia, W_pl = math.pi * (d**2 - bore**2) / 4, math.pi * (d**4 - bore**4) / 64, (d**3 - bore**3) / 6
    return Shape(f"CHS {d:g}x{t:g}", "round", d, d, t, t, d / 2, A, (inertia,) * 2, (W_pl,) * 2, cold_formed=cold)


@cache
def rolled_shapes() -> dict[str, Shape]:
    rows = read_csv("materials/rolled-sections.csv")
    return {row["name"]: _rolled(row["name"], *(float(row[k]) for k in ("h", "b", "t_w", "t_f", "r"))) for row in rows}


@cache
def hollow_names() -> tuple[str, ...]:
    listed = read_toml("materials/hollow-sections.toml")
    return tuple(f"{series} {size}x{t:g}" for series in listed for size, walls in listed[series].items() for t in walls)


@lru_cache(maxsize=512)
def shape_named(name: str, cold_formed: bool = True) -> Shape | None:
    """Spaces and case do not matter, and HE 200 A is HEA 200. A tube may have any sizes within the rules' scope."""
    text = re.sub(r"\s", "", name.upper()).replace("×", "X").replace(",", ".")
    if rolled := re.fullmatch(r"(IPE|HEA|HEB)(\d+)", re.sub(r"^HE(\d+)([AB])$", r"HE\2\1", text)):
        return rolled_shapes().get(f"{rolled[1]} {rolled[2]}")
    if not re.fullmatch(r"[SRC]HS\d{1,3}(\.\d+)?(X\d{1,3}(\.\d+)?){1,2}", text):
        return None
    series, (*sides, t) = text[:3], map(float, text[3:].split("X"))
    h, b = sides[0], sides[-1]
    if not (THINNEST_WALL <= t <= THICKEST_WALL and min(h, b) >= 6 * t and max(h, b) <= FLATTEST_TUBE * min(h, b)):
        return None
    if series == "CHS":
        return _round(h, t, cold_formed) if len(sides) == 1 else None
    return _box(h, b, t, cold_formed) if (h == b if series == "SHS" else len(sides) == 2) else None
