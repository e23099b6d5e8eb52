"""A frame's analysis, as its sketch, its report and its connections read it."""

from dataclasses import dataclass

from engine.analysis.arrays import Floats
from engine.design.results import Detail
from engine.members.frames.frame.analysis import Analysis, DesignForces
from engine.members.frames.frame.deflection import Deflections
from engine.members.frames.frame.model import FrameModel


@dataclass(frozen=True, eq=False)
class FrameDetail(Detail):
    model: FrameModel
    analysis: Analysis
    forces: DesignForces
    deflections: Deflections
    in_fire: DesignForces | None

    def buckling_mode(self) -> Floats:
        """(station, 2), in the combination that is nearest to buckling."""
        number = int(self.forces.nearness.argmax())
        return self.forces.buckled.elements.shape(self.forces.buckling.modes[:, number : number + 1])[:, :, 0]


@dataclass(frozen=True, eq=False)
class MechanismDetail(Detail):
    """Of a frame in error because it can move. `mode` is (station, 2), of any size."""

    model: FrameModel
    mode: Floats
