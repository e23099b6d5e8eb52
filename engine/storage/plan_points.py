"""Points in plan as text: each coordinate is a length, a grid line, or a grid line plus or minus a length."""

import re
from functools import lru_cache

from engine.errors import LaftError
from engine.model.grid import Coordinate, PlanPoint, is_length
from engine.storage.quantities import format_for_file, in_full, parse_quantity
from engine.text import T

_HEAD = re.compile(r"(.[^+\-−]*)(.*)", re.DOTALL)


def read_point(raw: object) -> PlanPoint:
    if not isinstance(raw, list) or len(raw) != 2 or not all(type(part) in (str, int) for part in raw):
        raise LaftError(T('a point is x and y in quotes, such as ["A + 1.2 m", "3 m"].'))
    return PlanPoint(read_coordinate(str(raw[0])), read_coordinate(str(raw[1])))


@lru_cache(maxsize=4096)
def read_coordinate(text: str) -> Coordinate:
    """A leading name or bare number is a grid line."""
    if not (parts := _HEAD.fullmatch(text.strip())):
        raise LaftError(T("must not be empty."))
    head, rest = parts[1].strip(), parts[2]
    if is_length(head):
        return Coordinate(parse_quantity(text, "m"))
    return Coordinate(parse_quantity(rest.removeprefix("+"), "m") if rest else 0.0, head)


def point_text(point: PlanPoint) -> str:
    """For reading, in the language's own numbers: A + 1.2 m / 3."""
    return " / ".join(map(coordinate_text, point))


def coordinate_text(coordinate: Coordinate) -> str:
    offset, line = coordinate
    if line is None:
        return in_full(offset, "m")
    return f"{line} {'+' if offset > 0 else '−'} {in_full(abs(offset), 'm')}" if offset else line


def written_point(point: PlanPoint) -> list[str]:
    return [written_coordinate(point.x), written_coordinate(point.y)]


def written_coordinate(coordinate: Coordinate) -> str:
    offset, line = coordinate
    if line is None:
        return format_for_file(offset, "m")
    return f"{line} {'+' if offset > 0 else '-'} {format_for_file(abs(offset), 'm')}" if offset else line
