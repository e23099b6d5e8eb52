"""Rules of detailing: spacings and distances in timber and steel, penetration and predrilling."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.codes.en1993 import joints
from engine.codes.en1995 import fasteners, spacing, strength
from engine.components.fasteners.fastener import Bed, Shaft, entered
from engine.components.fasteners.group import Group, Piece
from engine.design.checks import Check, Topic, evaluate
from engine.formula import Calculation, Given, Value, define, maximum, plain
from engine.text import Sym, T, Words, joined

SPACING = Topic("spacing", T("Spacing"), "EN 1995-1-1 8.3 to 8.7", detailing=True, tabled=True)
HOLES = Topic("hole_distance", T("Holes in the plate"), "EN 1993-1-8 table 3.3", detailing=True, tabled=True)
PENETRATION = Topic("penetration", T("Penetration"), "EN 1995-1-1 8.3.1.2, 8.7.2", detailing=True, tabled=True)
NUMBER = Topic("number", T("Number of fasteners"), "EN 1995-1-1 8.3.1.1(9)", detailing=True)
PREDRILLING = Topic("predrilling", T("Driving without predrilling"), "EN 1995-1-1 8.3.1.2(6)", detailing=True)

TITLES = {
    "a1": T("a_1 along the grain"),
    "a2": T("a_2 across the grain"),
    "end": T("a_3 to the end"),
    "lower": T("a_4 to the lower edge"),
    "upper": T("a_4 to the upper edge"),
}
_DENSE = units.to_internal(420, "kg/m3")
_ALPHA, _ACTUAL = T("The worst angle between a fastener's force and the grain"), T("As drawn")


class Distance(NamedTuple):
    """`part` is the key of the timber or plate, and `name` says which of its distances this is."""

    topic: Topic
    part: str
    name: str
    title: Words
    actual: float
    least: Calculation

    @property
    def required(self) -> float:
        return float(self.least(plain))

    @property
    def kept(self) -> bool:
        return self.check.status == "ok"

    @property
    def check(self) -> Check:
        if self.actual <= 0:
            return Check(self.topic, math.inf, self.title, reason=T("A fastener lies outside the timber."))
        check = evaluate(
            self.topic,
            lambda given: strength.utilisation(self.least(given), given("a", self.actual, "mm", _ACTUAL)),
            self.title,
        )
        # A distance that is just the least one must not fail on the last binary digit.
        return check._replace(utilisation=round(check.utilisation, 13))


def least_distance(given: Given, shaft: Shaft, bed: Bed, name: str, alpha: Value, steel: bool, axial: bool) -> Value:
    """`name` as in `codes.en1995.spacing`. `axial` brings in the rules for screws that are pulled."""
    d = shaft.give(given, "d")
    if shaft.screw and bed.face != "side":
        return spacing.for_screws_in_clt(name, d, bed.face)
    symbol = "a_min,v" if axial else "a_min"
    if shaft.like_nail:
        least = spacing.for_nails.named(symbol)(name, d, alpha, shaft.predrilled, bed.grade["rho_k"] > _DENSE, steel)
    else:
        least = (spacing.for_dowels if shaft.fastener.type == "dowel" else spacing.for_bolts).named(symbol)(
            name, d, alpha
        )
    return (
        define("a_min", maximum(least, spacing.for_axial_screws.named("a_min,ax")(name, d)), "mm") if axial else least
    )


def group_distances(group: Group) -> Iterator[Distance]:
    for piece in group.pieces:
        yield from _in_timber(group, piece)
    yield from _in_plate(group)


def _in_timber(group: Group, piece: Piece) -> Iterator[Distance]:
    shaft, sheared = group.shaft, np.hypot(*group.forces) > 1e-6
    along, across = piece.forces(group.forces)[:, sheared]
    angles = piece.angles(group.forces)[sheared]
    pulled = shaft.screw and bool((group.stacked.actions.transverse > 0).any())
    # The ETAs keep their distances for pulled screws to those that take no shear.
    axial = pulled and not (shaft.declared and sheared.any())

    def worst(*options: tuple[str, Floats]) -> Calculation:
        """Each rule grows or falls with the angle, so only the least and the greatest need trying."""

        def rule(name: str, alpha: float) -> Calculation:
            steel = group.planes.plate is not None
            return lambda given: least_distance(
                given, shaft, piece.bed, name, given("α", alpha, "deg", _ALPHA), steel, axial
            )

        tried = [rule(name, float(a)) for name, found in options if found.size for a in {found.min(), found.max()}]
        return max(tried or [rule(options[-1][0], 0.0)], key=lambda calculation: float(calculation(plain)))

    def distance(name: str, actual: float, least: Calculation) -> Distance:
        place = group.place_of(piece)
        return Distance(
            SPACING, piece.key, name, joined([place, TITLES[name]]) if place else TITLES[name], actual, least
        )

    lines = piece.lines
    if lines.per_row > 1:
        yield distance("a1", lines.a1, worst(("a1", angles)))
    if lines.rows > 1:
        yield distance("a2", lines.a2, worst(("a2", angles)))
    if piece.timber.end is not None:
        # A force square to the grain loads the end too (figure 8.7).
        loaded = along < 1e-6
        yield distance("end", piece.timber.end, worst(("a3t", angles[loaded]), ("a3c", angles[~loaded])))
    for name, sense, actual in zip(("lower", "upper"), (-1, 1), piece.known_edges, strict=True):
        if actual is not None:
            yield distance(name, actual, worst(("a4t", angles[sense * across > 1e-6]), ("a4c", angles)))


def _in_plate(group: Group) -> Iterator[Distance]:
    plate, pattern = group.planes.plate, group.pattern
    if plate is None:
        return
    hole = plate.hole_for(group.shaft.fastener)
    loaded = np.abs(group.forces).max(axis=(1, 2)) > 1e-6

    def distance(name: str, symbol: str, actual: float, factor: float) -> Distance:
        def least(given: Given) -> Value:
            return define("a_min", factor * entered(given, plate, "hole", hole), "mm", clause=HOLES.clause)

        return Distance(
            HOLES, "plate", name, joined([group.place, Sym(symbol)]) if group.place else Sym(symbol), actual, least
        )

    yield distance("e1", "e_1", plate.e1, joints.LEAST_END)
    yield distance("e2", "e_2", plate.e2, joints.LEAST_END)
    if pattern.per_row > 1:
        yield distance("a1", "p_1", pattern.a1, joints.LEAST_GAUGE if loaded[1] else joints.LEAST_PITCH)
    if pattern.rows > 1:
        yield distance("a2", "p_2", pattern.a2, joints.LEAST_GAUGE if loaded[0] else joints.LEAST_PITCH)


def penetration(shaft: Shaft, bed: Bed, pulled: bool, place: Words | None) -> Distance:
    """Of the point: 8 d for a smooth nail and 6 d otherwise, counted in thread where a screw is pulled."""
    diameters = 8 if shaft.fastener.type in ("nail", "square-nail") else 6
    title = T("the point in the timber")

    def least(given: Given) -> Value:
        d = shaft.give(given, "d")
        further = [spacing.in_clt_edge.named("a_min,CLT")(d)] if bed.face == "clt-edge" else []
        if pulled and bed.flattest < 45:
            epsilon = given("ε", bed.flattest, "deg", T("Angle between the screw and the grain"))
            further.append(spacing.thread_near_the_grain.named("a_min,ε")(d, epsilon))
        length = maximum(diameters * d, *further) if further else diameters * d
        return define("a_min", length, "mm", clause=PENETRATION.clause)

    actual = max(bed.length * (bed.thread if pulled and shaft.screw else 1.0), 1.0)
    return Distance(PENETRATION, "fastener", "length", joined([place, title]) if place else title, actual, least)


def clt_thickness(shaft: Shaft, bed: Bed, thickness: float | None, place: Words | None) -> Iterator[Distance]:
    def least(given: Given) -> Value:
        return spacing.in_clt_edge(shaft.give(given, "d"))

    if bed.face == "clt-edge" and thickness:
        title = T("the panel's thickness")
        yield Distance(SPACING, "fastener", "panel", joined([place, title]) if place else title, thickness, least)


def washer_room(group: Group) -> Iterator[Distance]:
    """A washer bears with all its area only where it clears its neighbours and stays on the timber."""
    shaft, pattern = group.shaft, group.pattern
    if shaft.fastener.washer is None or group.planes.layout == "side-plates":
        return
    rooms = [gap for count, gap in ((pattern.per_row, pattern.a1), (pattern.rows, pattern.a2)) if count > 1]
    rooms += [2 * a for piece in group.pieces for a in (piece.timber.end, *piece.known_edges) if a is not None]

    def least(given: Given) -> Value:
        return define("a_min", shaft.give(given, "washer"), "mm")

    if rooms:
        title = T("room for a washer")
        title_here = joined([group.place, title]) if group.place else title
        yield Distance(SPACING, "fastener", "washer", title_here, min(rooms), least)


def least_number(group: Group) -> Iterator[Check]:
    if group.count == 1 and group.shaft.like_nail:
        yield Check(NUMBER, math.inf, group.place, reason=T("A connection needs at least two nails or screws."))


def predrilling(shaft: Shaft, bed: Bed, thickness: float, place: Words | None) -> Iterator[Check]:
    """A screw that follows its ETA is left to it."""
    if shaft.predrilled or shaft.declared:
        return

    def need(given: Given) -> Value:
        d, rho_k = shaft.give(given, "d"), bed.give(given, "rho_k")
        t = given("t", thickness, "mm", T("Thickness"))
        return fasteners.predrilling_need(fasteners.least_undrilled_thickness(d, rho_k), t, d, rho_k)

    check = evaluate(PREDRILLING, need, place)
    yield check._replace(reason=T("The timber must be predrilled.")) if check.status == "fail" else check
