"""The grid, and points in plan that may be tied to its lines."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated, NamedTuple

from engine.errors import LaftError, excerpt
from engine.model.records.fields import Record, Spec, record
from engine.text import T

# Metres from the origin.
FURTHEST = 10_000


class Coordinate(NamedTuple):
    """`offset` in mm from the grid line named `line`, or from the origin."""

    offset: float = 0.0
    line: str | None = None


class PlanPoint(NamedTuple):
    x: Coordinate
    y: Coordinate


@record
class GridLine(Record):
    name: Annotated[str, Spec(T("Name"), key="key")]
    at: Annotated[float, Spec(T("At"), "m", low=-FURTHEST, high=FURTHEST, key="value")]

    def problems(self) -> Iterator[LaftError]:
        if not self.name or self.name != self.name.strip() or any(sign in self.name[1:] for sign in "+-−"):
            yield LaftError(T("a grid line needs a name without plus or minus in it."))


@record
class Grid(Record):
    x: Annotated[tuple[GridLine, ...], Spec(T("Grid lines along x"), layout="pairs", most=200)] = ()
    y: Annotated[tuple[GridLine, ...], Spec(T("Grid lines along y"), layout="pairs", most=200)] = ()

    def problems(self) -> Iterator[LaftError]:
        for axis, lines in (("x", self.x), ("y", self.y)):
            for name, count in Counter(line.name for line in lines).items():
                if count > 1:
                    yield LaftError(T('the name "{name}" is taken.', name=excerpt(name)), (axis,))
