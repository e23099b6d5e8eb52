"""What one mesh gave, and what the step from one mesh to the next says about a verdict."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.shells.detail import ShellDetail
from engine.design.results import MemberResult
from engine.text import Q

TOLERANCE = 0.03
# An error that falls as the element size does has twice the last step still to come. One more is a margin.
_STEPS_TO_COME = 3
# However little it moved, a figure that has not settled may be out by this share.
_DOUBT = 1 / 3


class Trend(NamedTuple):
    """A utilisation on the last two meshes."""

    before: float
    last: float

    @property
    def rise(self) -> float:
        return self.last - self.before

    @property
    def change(self) -> float:
        return abs(self.rise) / max(self.last, self.before, 1e-9)

    @property
    def is_steady(self) -> bool:
        """A pass must also have room for two more such rises, which is about what is left."""
        return self.change < TOLERANCE and not self.last <= 1 < self.last + 2 * self.rise

    @property
    def is_clear(self) -> bool:
        """Too far from 1 to get there."""
        towards = self.rise if self.last <= 1 else -self.rise
        return abs(1 - self.last) > max(_STEPS_TO_COME * towards, abs(self.rise), _DOUBT * min(self.last, 1))

    @property
    def is_settled(self) -> bool:
        return self.is_steady or self.is_clear

    @property
    def has_verdict(self) -> bool:
        """A failure that finer meshes only worsen stands."""
        return self.is_settled or 1 < self.before <= self.last


class Reading(NamedTuple):
    """What one mesh gave. `utilisations` are the greatest by check id, and `peaks` those round each of the model's."""

    elements: int
    unknowns: int
    utilisations: Mapping[str, float]
    peaks: Floats
    values: Mapping[str, Q]
    # By joint: the greatest shear, tension and compression.
    joints: Mapping[str, Floats]

    @classmethod
    def of(cls, result: MemberResult) -> "Reading":
        greatest: dict[str, float] = {}
        for check in result.checks:
            if math.isfinite(check.utilisation):
                greatest[check.id] = max(greatest.get(check.id, 0.0), check.utilisation)
        structure = result.detail_as(ShellDetail).model.structure
        joints = {
            name: np.array([(abs(f.shear), f.tension, -f.tension) for f in joint.forces]).max(axis=0).clip(0)
            for name, joint in result.joints.items()
            if joint.forces
        }
        return cls(
            len(structure.quads),
            structure.unknowns,
            greatest,
            _at_peaks(result.detail_as(ShellDetail)),
            result.values,
            joints,
        )


def _at_peaks(detail: ShellDetail) -> Floats:
    from scipy.spatial import KDTree

    model, verified = detail.model, detail.verified
    at_nodes = np.zeros(len(model.structure.points))
    np.maximum.at(at_nodes, model.structure.quads, verified.utilisations[:, None])
    around = KDTree(model.structure.points).query_ball_point(model.peaks, verified.statics.averaging / 2)
    return np.array([at_nodes[nodes].max(initial=0.0) for nodes in around])
