"""A frame that stands on the foundation braces the building in its own plane."""

from dataclasses import replace

from engine.analysis.frame.structure import Mechanism
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.design.results import Context
from engine.errors import LaftError
from engine.members.frames.frame.model import FrameModel
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameLoad
from engine.model.loads import PERMANENT
from engine.text import T

# In N.
_PUSH = 1000.0


def flexibility(frame: Frame, basis: Basis) -> Flexibility | None:
    """In the softer of its two directions, since a tie may go slack."""
    if not frame.pushed:
        return None
    height = sum(frame.nodes[node].y - frame.foot_level for node in frame.pushed) / len(frame.pushed)
    give = max(_sway(frame, basis, force) for force in (_PUSH, -_PUSH)[: 1 + any(bar.is_tie for bar in frame.bars)])
    meaning = T("From the frame's analysis, with mean stiffness and K_ser")
    return Flexibility(height, give, calculation=lambda given: [given("k", 1 / give, "kN/mm", meaning)])


def _sway(frame: Frame, basis: Basis, force: float) -> float:
    each = force / len(frame.pushed)
    loads = tuple(
        FrameLoad(action=PERMANENT, point=each, node=frame.nodes[node].name, direction="right") for node in frame.pushed
    )
    model = FrameModel(replace(frame, loads=loads, self_weight=False), Context(basis))
    try:
        solver = model.solver("service")
        shape = solver.elements.shape(solver.solve(model.spans).u, model.spans)
    except Mechanism:
        raise LaftError(T("it is a mechanism under a horizontal load.")) from None
    ends = (model.topology.meeting[node][0] for node in frame.pushed)
    stations = (model.mesh.stations(bar).stop - 1 if side else model.mesh.stations(bar).start for bar, side in ends)
    return sum(shape.item(station, 0, 0) for station in stations) / len(frame.pushed) / force
