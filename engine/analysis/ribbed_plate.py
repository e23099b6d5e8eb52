"""A wide plate on equal ribs, simply supported, under a point load at the middle of one rib.

The deflection is a sine series along the span. Across it, each term is a sum of waves over the row of ribs, in which
the plate is continuous and the ribs are springs. The ribs' torsion is left out, which is on the safe side.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats

_ORDERS = np.arange(1, 60, 2)[:, None]
# The phase from one rib to the next, and the waves that have the same phase at every rib.
_PHASES = (np.arange(24) + 0.5) * math.pi / 24
_WAVES = (_PHASES + 2 * math.pi * np.arange(-4, 5)[:, None])[:, None, :]


class Flange(NamedTuple):
    """A sheet that works with a rib: `z` from the rib's centre, joined with `slip` per length (infinite if glued)."""

    EA: float
    z: float
    slip: float


class Rib(NamedTuple):
    EI: float
    GA: float
    EA: float


def _composite(rib: Rib, flanges: Sequence[Flange], wave: Floats) -> Floats:
    """The bending stiffness under a sine load, for which the γ method is exact."""
    acting = [(flange.EA / (1 + wave**2 * flange.EA / flange.slip), flange.z) for flange in flanges]
    axial, first, second = (sum((EA * z**power for EA, z in acting), 0 * wave) for power in range(3))
    found: Floats = rib.EI + second - first**2 / (rib.EA + axial)
    return found


@lru_cache(maxsize=256)
def flexibility(span: float, spacing: float, rib: Rib, flanges: tuple[Flange, ...], plate: float, bars: float) -> float:
    """The deflection under a unit load. Per width, `plate` is stiff both ways, and `bars` only across the ribs."""
    if not (plate or bars or flanges):
        return span**3 / (48 * rib.EI) + span / (4 * rib.GA)
    along = _ORDERS * math.pi / span
    stiffness = 1 / (1 / (_composite(rib, flanges, along) * along**4) + 1 / (rib.GA * along**2))
    if plate or bars:
        across = _WAVES / spacing
        stiffness = stiffness + spacing / (1 / (plate * (along**2 + across**2) ** 2 + bars * across**4)).sum(axis=0)
    return 2 / span * float((1 / stiffness).mean(axis=1).sum())
