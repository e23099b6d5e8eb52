"""The many steps of a meshed member's reaction, drawn as one load for each action."""

from collections.abc import Iterable, Iterator

from engine.components.loading.positions import Placed
from engine.design.stepped_loads import Step
from engine.drawing import symbols
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Ink, Shape


def gathered(placed: Iterable[Placed]) -> list[Placed]:
    """Each row of steps becomes one load with the size of its peak."""
    rows: dict[object, list[Placed]] = {}
    for index, load in enumerate(placed):
        source = load.arrival[:2] if load.arrival and load.arrival.reaction.stepped else index
        rows.setdefault((source, load.via, load.action, load.case), []).append(load)
    return [_as_one(row) if len(row) > 1 else row[0] for row in rows.values()]


def _as_one(row: list[Placed]) -> Placed:
    steps = tuple(Step(load.start, load.end, load.size) for load in row)
    return max(row, key=lambda load: abs(load.size))._replace(start=row[0].start, end=row[-1].end, steps=steps)


def step_blocks(load: Placed, axis: Scale, foot: float, height: float, ink: Ink, clear: Box) -> Iterator[Shape]:
    for start, end, size in load.steps:
        own, ends = height * abs(size / (load.size or 1.0)), ((axis(start), foot), (axis(end), foot))
        yield from symbols.load_block(*ends, (own, own), ink, pulls=(size < 0, size < 0), clear=clear)
