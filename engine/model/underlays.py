"""The architect's drawing beneath a storey's plan, and where the plan lies in the architect's model."""

import math
from collections.abc import Iterator
from typing import Annotated

from engine.errors import LaftError
from engine.model.records.fields import Record, Spec, record
from engine.text import T


@record
class Underlay(Record):
    """A reference to a file. Its points are scaled and turned about its own origin, which lies at `x`, `y`."""

    file: Annotated[str, Spec(T("File"), help=T("From the project's folder, or a whole path."))]
    page: Annotated[int, Spec(T("Page"), low=1, high=10_000)] = 1
    cut: Annotated[float, Spec(T("Cut at"), "m", help=T("The height in an IFC model's own axes."))] = 1200.0
    scale: Annotated[
        float, Spec(T("Scale"), low=1e-6, high=1e9, help=T("Millimetres in the plan to a unit of the drawing."))
    ] = 1.0
    x: Annotated[float, Spec(T("Origin, x"), "m")] = 0.0
    y: Annotated[float, Spec(T("Origin, y"), "m")] = 0.0
    rotation: Annotated[float, Spec(T("Turned"), "deg", low=-360, high=360)] = 0.0
    fade: Annotated[float, Spec(T("Fade"), low=0, high=1, help=T("At 1 it is hidden."))] = 0.5
    hidden_layers: Annotated[tuple[str, ...], Spec(T("Hidden layers"), most=10_000)] = ()

    def problems(self) -> Iterator[LaftError]:
        if not self.file.strip():
            yield LaftError(T("is missing."), ("file",))

    def to_plan(self, point: tuple[float, float]) -> tuple[float, float]:
        x, y = _turned(point, self.rotation)
        return self.x + self.scale * x, self.y + self.scale * y

    def to_drawing(self, point: tuple[float, float]) -> tuple[float, float]:
        return _turned(((point[0] - self.x) / self.scale, (point[1] - self.y) / self.scale), -self.rotation)


@record
class ModelOrigin(Record):
    """The plan's origin, at the foot of the lowest storey, and the angle of its x axis, in the model's axes."""

    x: Annotated[float, Spec(T("Origin, x"), "m")] = 0.0
    y: Annotated[float, Spec(T("Origin, y"), "m")] = 0.0
    z: Annotated[float, Spec(T("Origin, z"), "m")] = 0.0
    rotation: Annotated[float, Spec(T("Turned"), "deg", low=-360, high=360)] = 0.0

    def to_model(self, point: tuple[float, float]) -> tuple[float, float]:
        x, y = _turned(point, self.rotation)
        return self.x + x, self.y + y

    def to_plan(self, point: tuple[float, float]) -> tuple[float, float]:
        return _turned((point[0] - self.x, point[1] - self.y), -self.rotation)


def _turned(point: tuple[float, float], degrees: float) -> tuple[float, float]:
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return float(point[0] * cos - point[1] * sin), float(point[0] * sin + point[1] * cos)
