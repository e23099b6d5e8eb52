"""The grid, and points in plan that may be tied to its lines."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Annotated, NamedTuple

from engine.errors import LaftError, excerpt
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, T

# Metres from the origin.
FURTHEST = 10_000

_LENGTH = re.compile(r"""[+\-−(\s]*[\d.,].*?(?:[mcd]?m|ft|in|['"])[\s\d.,*/()'"a-z]*""", re.DOTALL)
# Such as 2' or 3": a grid line that was put in between two others.
_PRIMED = re.compile(r"""\d+['"]+""")


def is_length(text: str) -> bool:
    """Whether a coordinate that starts with this text is a length, and not a grid line."""
    return text.startswith("(") or bool(_LENGTH.fullmatch(text) and not _PRIMED.fullmatch(text))


def _name_problems(name: str) -> Iterator[LaftError]:
    if not name or name != name.strip() or any(sign in name[1:] for sign in "+-−"):
        yield LaftError(T("a grid line needs a name without plus or minus in it."))
    elif is_length(name):
        yield LaftError(T('"{name}" reads as a length, so it cannot name a grid line.', name=excerpt(name)))


class Coordinate(NamedTuple):
    """`offset` in mm from the grid line named `line`, or from the origin."""

    offset: float = 0.0
    line: str | None = None


class PlanPoint(NamedTuple):
    x: Coordinate
    y: Coordinate

    def problems(self) -> Iterator[LaftError]:
        for coordinate in self:
            if not (isinstance(coordinate, Coordinate) and abs(coordinate.offset) <= FURTHEST * 1e3):
                yield LaftError(T("must lie within {far} of the origin.", far=Q(FURTHEST * 1e3, "m")))
            elif coordinate.line is not None:
                yield from _name_problems(coordinate.line)


@record
class GridLine(Record):
    name: Annotated[str, Spec(T("Name"), key="key")]
    at: Annotated[float, Spec(T("At"), "m", low=-FURTHEST, high=FURTHEST, key="value")]

    def problems(self) -> Iterator[LaftError]:
        return _name_problems(self.name)


@record
class Grid(Record):
    x: Annotated[tuple[GridLine, ...], Spec(T("Grid lines along x"), layout="pairs", most=200)] = ()
    y: Annotated[tuple[GridLine, ...], Spec(T("Grid lines along y"), layout="pairs", most=200)] = ()

    def problems(self) -> Iterator[LaftError]:
        for axis, lines in (("x", self.x), ("y", self.y)):
            for name, count in Counter(line.name for line in lines).items():
                if count > 1:
                    yield LaftError(T('the name "{name}" is taken.', name=excerpt(name)), (axis,))
