"""Where on a building a member can lie, if the wind from every side is to leave it in the zones that it names."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from engine.codes.en1991.zones import Patch

# A zone, and the direction of the wind that gives it.
Met = tuple[str, int]


class Cell(NamedTuple):
    """A stretch of roof or wall that lies in the same zones throughout."""

    length: float
    zones: frozenset[Met]


class _Box(NamedTuple):
    met: Met
    x: tuple[float, float]
    y: tuple[float, float]


def roof_lines(length: float, width: float, patches: dict[int, list[Patch]]) -> list[list[Cell]]:
    """The lines along and across the roof. x runs along the eaves, and a monopitch roof's low eave is at y = width."""
    boxes = []
    for angle, found in patches.items():
        for patch in found:
            met, u, v = (patch.zone, angle), (patch.u_0, patch.u_1), (patch.v_0, patch.v_1)
            if angle == 90:
                boxes += [_Box(met, u, v), _Box(met, _mirrored(u, length), v)]
                continue
            if angle == 0:
                boxes.append(_Box(met, v, _mirrored(u, width)))
            if angle == 180 or 180 not in patches:
                boxes.append(_Box(met, v, u))
    xs, ys = _stretches([box.x for box in boxes]), _stretches([box.y for box in boxes])
    grid = [[frozenset(box.met for box in boxes if _inside(x, box.x) and _inside(y, box.y)) for x in xs] for y in ys]
    along = [[Cell(b - a, zones) for (a, b), zones in zip(xs, row, strict=True)] for row in grid]
    across = [[Cell(b - a, row[index]) for (a, b), row in zip(ys, grid, strict=True)] for index in range(len(xs))]
    return along + across


def wall_lines(length: float, width: float, patches: dict[int, list[Patch]]) -> Iterator[list[Cell]]:
    """The long wall and the gable. Each is a side wall from both its ends, and windward and leeward in turn."""
    for side, facing, size in ((90, 0, length), (0, 90, width)):
        spans = [
            ((patch.zone, side), span)
            for patch in patches[side]
            if patch.zone in "ABC"
            for span in ((patch.u_0, patch.u_1), _mirrored((patch.u_0, patch.u_1), size))
        ]
        yield [
            Cell(x[1] - x[0], frozenset({("D", facing), ("E", facing), *(met for met, at in spans if _inside(x, at))}))
            for x in _stretches([at for _, at in spans])
        ]


def room(lines: Collection[Sequence[Cell]], covered: Callable[[Met], bool]) -> float:
    """The longest member that fits where all zones are covered: infinite from edge to edge, and -1 if none does."""
    longest = -1.0
    for line in lines:
        runs = [(fits, list(run)) for fits, run in groupby(line, lambda cell: all(map(covered, cell.zones)))]
        for fits, run in runs:
            if fits:
                longest = max(longest, sum(cell.length for cell in run) if len(runs) > 1 else float("inf"))
    return longest


def _mirrored(span: tuple[float, float], size: float) -> tuple[float, float]:
    return size - span[1], size - span[0]


def _stretches(spans: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    return list(pairwise(sorted({round(end) for span in spans for end in span})))


def _inside(stretch: tuple[float, float], span: tuple[float, float]) -> bool:
    return span[0] <= sum(stretch) / 2 <= span[1]
