"""EN 1991-1-4 7.2: the pressure zones on the walls and roof of a rectangular building."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from engine.resources import read_csv

TABLES = {
    ("walls", 0): "7.1",
    ("flat", 0): "7.2",
    ("monopitch", 0): "7.3a",
    ("monopitch", 180): "7.3a",
    ("monopitch", 90): "7.3b",
    ("duopitch", 0): "7.4a",
    ("duopitch", 90): "7.4b",
}


class Coefficient(NamedTuple):
    c_pe_10: float
    c_pe_1: float
    confirm: bool = False


class Patch(NamedTuple):
    """A zone's place in plan: `u` runs with the wind from the windward face, and `v` across it."""

    zone: str
    u_0: float
    u_1: float
    v_0: float
    v_1: float

    @property
    def area(self) -> float:
        return (self.u_1 - self.u_0) * (self.v_1 - self.v_0)


def wall_patches(b: float, d: float, e: float) -> list[Patch]:
    """Figure 7.5, as lines in plan. The side zones are given for one side."""
    sides = [Patch("A", 0, e / 5, 0, 0), Patch("B", e / 5, e, 0, 0), Patch("C", e, d, 0, 0)]
    return [*_within(sides, d), Patch("D", 0, 0, 0, b), Patch("E", d, d, 0, b)]


def roof_patches(roof: str, direction: int, b: float, d: float, e: float) -> list[Patch]:
    """Figures 7.6 to 7.8. With the wind along a monopitch roof, the low eave is at v = b."""
    first, second = ("F_up", "F_low") if (roof, direction) == ("monopitch", 90) else ("F", "F")
    edge = [
        Patch(first, 0, e / 10, 0, e / 4),
        Patch("G", 0, e / 10, e / 4, b - e / 4),
        Patch(second, 0, e / 10, b - e / 4, b),
    ]
    if roof == "flat" or direction == 90:
        return _within([*edge, Patch("H", e / 10, e / 2, 0, b), Patch("I", e / 2, d, 0, b)], d)
    windward = [*edge, Patch("H", e / 10, d, 0, b)]
    if roof == "monopitch":
        return _within(windward, d)
    leeward = [Patch("J", d / 2, d / 2 + e / 10, 0, b), Patch("I", d / 2 + e / 10, d, 0, b)]
    return _within(windward, d / 2) + _within(leeward, d)


def _within(patches: list[Patch], d: float) -> list[Patch]:
    return [patch._replace(u_1=min(patch.u_1, d)) for patch in patches if patch.u_0 < d]


def coefficients(surface: str, direction: int, zone: str, at: float) -> list[Coefficient]:
    """A zone's one value, or its suction and pressure values. `at` is h/d, h_p/h or the pitch."""
    columns = _columns()[surface, direction, zone]
    rows = sorted({row for column in columns for row in column})
    if surface == "flat" and at < rows[1]:
        # A parapet below the table's lowest counts as a sharp eave.
        at = 0.0
    at = min(max(at, rows[0]), rows[-1])
    below, above = max(row for row in rows if row <= at), min(row for row in rows if row >= at)
    share = (at - below) / (above - below) if above > below else 0.0
    found = []
    # Only values of one sign are interpolated, and a sign that ends between two rows fades to zero.
    for column in (column for column in columns if below in column or above in column):
        low, high = (column.get(row, Coefficient(0.0, 0.0)) for row in (below, above))
        c_pe_10, c_pe_1 = (a + (b - a) * share for a, b in zip(low[:2], high[:2], strict=True))
        found.append(Coefficient(c_pe_10, c_pe_1, low.confirm or high.confirm))
    return sorted(found)


@cache
def cells_to_confirm() -> str:
    """The weakly sourced cells: zone, pitch, c_pe,10 and c_pe,1."""
    rows = (row for row in read_csv("loads/pressure_coefficients.csv") if row["confirm"])
    return "; ".join(f"{row['zone']}, {row['at']}°: {row['c_pe_10']} / {row['c_pe_1']}" for row in rows)


@cache
def _columns() -> dict[tuple[str, int, str], list[dict[float, Coefficient]]]:
    by_sign: dict[tuple[str, int, str], dict[str, dict[float, Coefficient]]] = defaultdict(lambda: defaultdict(dict))
    for row in read_csv("loads/pressure_coefficients.csv"):
        cell = Coefficient(float(row["c_pe_10"]), float(row["c_pe_1"]), bool(row["confirm"]))
        by_sign[row["surface"], int(row["direction"]), row["zone"]][row["sign"]][float(row["at"])] = cell
    return {key: list(signs.values()) for key, signs in by_sign.items()}
