"""A strut that is notched into a tie."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.connections.base import Connection, Forces
from engine.model.member import GEOMETRY, SECTION, MaterialName
from engine.model.records.fields import Spec, record
from engine.text import T

FLATTEST, STEEPEST = 10.0, 75.0
_FACES = {"front": T("Front notch, on the bisector"), "heel": T("Heel notch, square to the strut")}
_AHEAD = T("From the bottom of the notch to the tie's end, along the grain.")


@record
class StepJoint(Connection):
    kind = "step_joint"
    title = T("Step joint")
    along_a_joint = False

    material: MaterialName
    b: Annotated[float, Spec(T("Width"), "mm", symbol="b", low=10, high=2000, group=SECTION)]
    h: Annotated[float, Spec(T("Depth of the tie"), "mm", symbol="h", low=10, high=5000, group=SECTION)]
    strut_h: Annotated[float, Spec(T("Depth of the strut"), "mm", symbol="h_s", low=10, high=5000, group=SECTION)]
    angle: Annotated[float, Spec(T("Angle"), "deg", symbol="γ", low=FLATTEST, high=STEEPEST, group=GEOMETRY)]
    notch: Annotated[str, Spec(T("Notch"), choices=_FACES, group=GEOMETRY)] = "front"
    depth: Annotated[float, Spec(T("Cut depth"), "mm", symbol="t_v", low=5, high=1000, group=GEOMETRY)]
    end_distance: Annotated[
        float, Spec(T("Timber ahead of the notch"), "mm", symbol="l_v", low=10, high=5000, help=_AHEAD, group=GEOMETRY)
    ]

    @classmethod
    def starter(cls, name: str) -> Self:
        forces = (Forces(duration="short", tension=-30e3),)
        return cls(
            name=name,
            material="GL30c",
            b=140.0,
            h=180.0,
            strut_h=180.0,
            angle=35.0,
            depth=30.0,
            end_distance=240.0,
            forces=forces,
        )

    def applies(self, name: str) -> bool:
        return name != "length" and super().applies(name)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.depth >= min(self.h, self.strut_h):
            yield LaftError(T("must be less than the depths of the tie and the strut."), ("depth",))
        if self.link.member and self.link.joint is None:
            yield LaftError(T("a step joint follows the end of a frame's bar."), ("link", "joint"))
