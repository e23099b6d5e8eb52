"""The ends of a frame's bars, by the names that connections follow."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.model.body import Body, Ply
from engine.model.frames.parts import FrameBar, FrameNode


class BarEnd(NamedTuple):
    bar: FrameBar
    node: str
    depth: float
    # Of the bar's chord, away from the node.
    direction: float

    @property
    def joint(self) -> str:
        return f"{self.bar.name}@{self.node}"

    def body(self, frame: str, material: str) -> Body | None:
        """`material` is the frame's. A steel bar has none."""
        ply = Ply(self.bar.breadth, True, self.bar.material or material)
        return None if self.bar.steel else Body(frame, False, ((ply,),), self.depth)

    def angle_to(self, other: "BarEnd") -> float:
        """In degrees, from 0 to 180."""
        return abs(math.degrees(math.remainder(self.direction - other.direction, math.tau)))


def bar_ends(bars: tuple[FrameBar, ...], nodes: tuple[FrameNode, ...]) -> Iterator[BarEnd]:
    by_name = {node.name: node for node in nodes}
    for bar in bars:
        start, end = by_name[bar.start], by_name[bar.end]
        for here, there, depth in zip((start, end), (end, start), bar.depths, strict=True):
            yield BarEnd(bar, here.name, depth, math.atan2(there.y - here.y, there.x - here.x))
