"""Regularity in plan and in elevation, EN 1998-1 4.2.3, from the braces and the masses."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from engine.analysis.arrays import Floats
from engine.building.bracing.earthquake.masses import Mass
from engine.building.bracing.freedoms import Rigid
from engine.building.bracing.layout import Layout
from engine.building.bracing.plates import Plate
from engine.building.stability.earthquake import Criterion
from engine.text import Q, Sym, T, Words

# The standard asks for no abrupt change, and gives no figures. These are Laft's.
_SOFT_STOREY, _SOFT_ABOVE, _HEAVY_FLOOR = 0.7, 0.5, 1.5
# A brace goes on down if this share of its length stands on others.
_STANDS = 0.9


class StoreyStiffness(NamedTuple):
    """Of the braces under one plate, each alone and with closed hold-downs. The pairs go with the two directions."""

    lateral: Floats
    # From the centre of mass to that of stiffness.
    eccentricity: Floats
    torsional_radius: Floats


def storey_stiffness(layout: Layout, plate: int, mass: Mass, directions: Floats) -> StoreyStiffness:
    own, (x, y) = layout.at_head[plate], mass.centre
    strains = np.einsum("bi,bif->bf", layout.along[own], Rigid((x, y), 1.0).at(layout.middles[own]))
    strains[:, :2] = strains[:, :2] @ directions.T
    K = strains.T * [layout.braces[index].flexibility.stiffness(lifted=False) for index in own] @ strains
    coupled = np.linalg.solve(K[:2, :2], K[:2, 2])
    lateral, torsional = K.diagonal()[:2], K[2, 2] - K[2, :2] @ coupled
    return StoreyStiffness(lateral, coupled[::-1] * (1.0, -1.0), np.sqrt(max(torsional, 0.0) / lateral[::-1]))


def in_plan(
    layout: Layout, masses: Sequence[Mass], storeys: Sequence[StoreyStiffness], flexible: int
) -> list[Criterion]:
    eccentric = max(float((np.abs(own.eccentricity) / np.maximum(own.torsional_radius, 1.0)).max()) for own in storeys)
    twisting = min(own.torsional_radius.min() / max(m.radius, 1.0) for own, m in zip(storeys, masses, strict=True))
    return [
        _within(T("Eccentricity over torsional radius, e_0/r"), eccentric, high=0.3),
        _within(T("Torsional radius over radius of gyration, r/l_s"), twisting, low=1.0),
        _within(T("Greatest re-entrant corner, over the floor's area"), max(map(_notch, layout.plates)), high=0.05),
        _none(T("Floors that are entered as flexible"), flexible),
    ]


def in_elevation(layout: Layout, masses: Sequence[Mass], storeys: Sequence[StoreyStiffness]) -> list[Criterion]:
    ending = [b for b in layout.braces if b.foot is not None and sum(share for _, share in b.under) < _STANDS]
    grounded = [b for b in layout.braces if b.foot is None and not b.under and b.floor != layout.plates[-1].floor]
    pairs = [(upper, lower) for upper, lower in enumerate(layout.below) if lower is not None]
    softer = [float(ratio) for upper, lower in pairs for ratio in storeys[lower].lateral / storeys[upper].lateral]
    # A roof may be as light as it likes.
    heavier = [(a, b) for a, b in pairs] + [(b, a) for a, b in pairs if a in layout.below]
    heaviest = max((masses[a].mass / masses[b].mass if masses[b].mass else math.inf for a, b in heavier), default=1.0)
    return [
        _none(T("Braces that stop above the foundation, or start on a higher one"), len(ending) + len(grounded)),
        _none(T("Further separate parts of floors"), len(layout.plates) - len({p.floor for p in layout.plates})),
        _within(T("A storey's stiffness over that of the one above"), min(softer, default=1.0), low=_SOFT_STOREY),
        _within(T("A storey's stiffness over that of the one below"), 1 / max(softer, default=1.0), low=_SOFT_ABOVE),
        _within(T("A floor's mass over that of the next"), min(heaviest, 999.0), high=_HEAVY_FLOOR),
    ]


@lru_cache(maxsize=64)
def _notch(plate: Plate) -> float:
    outline = shapely.Polygon(max(shapely.get_parts(plate.near), key=shapely.area).exterior)
    return float(max(shapely.area(shapely.get_parts(outline.convex_hull - outline)), default=0.0) / plate.shape.area)


def _within(title: Words, found: float, low: float = 0.0, high: float = math.inf) -> Criterion:
    limit = Sym("≥ {limit}", limit=Q(low)) if low else Sym("≤ {limit}", limit=Q(high))
    return Criterion(title, Q(float(found), "", 3), limit, bool(low - 1e-9 <= found <= high + 1e-9))


def _none(title: Words, count: int) -> Criterion:
    return Criterion(title, Q(count, "", 0), "0", not count)
