"""The turn and deflection of a piece whose section varies, by collocation at its six Lobatto points.

Moment and shear do not depend on the stiffness within a piece, so they stay exact polynomials.
"""

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam.bernstein import ORDER

_INNER = np.sqrt(1 / 3 + np.array([2, -2]) * np.sqrt(7) / 21)
POINTS = (np.array([-1, *-_INNER, *_INNER[::-1], 1]) + 1) / 2
_DEGREES = np.arange(ORDER)
_AT_POINTS = POINTS[:, None] ** _DEGREES
_TO_POWERS = np.linalg.inv(_AT_POINTS)
_INTEGRAL = POINTS[:, None] ** (_DEGREES + 1) / (_DEGREES + 1) @ _TO_POWERS


def motions(moment: Floats, shear: Floats, lengths: Floats, bending: Floats, shearing: Floats) -> tuple[Floats, Floats]:
    """What the forces add to w and θ. All are power coefficients (piece, power, state).

    The flexibilities `bending` and `shearing` are those at the `POINTS`, as (piece, point).
    """
    integral = lengths[:, None, None] * _INTEGRAL
    turn = -integral @ (bending[..., None] * (_AT_POINTS @ moment))
    deflection = integral @ (turn + shearing[..., None] * (_AT_POINTS @ shear))
    return _TO_POWERS @ deflection, _TO_POWERS @ turn
