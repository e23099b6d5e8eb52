"""Which bars continue each other, so that a member gives the same result however many bars it is drawn as."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from engine.model.frames.frame import Frame

# A greater kink than this is a corner.
_IN_LINE = math.radians(20)
# In mm.
_TOUCHING = 10.0


class Chain(NamedTuple):
    """Bars in line, each with 1 if it runs the chain's way and else -1. `nodes` are the chain's own two ends."""

    bars: tuple[tuple[int, int], ...]
    nodes: tuple[int, int]
    length: float
    # One of its ends meets nothing.
    free: bool


class Topology:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self.ends = [(frame.node_index[bar.start], frame.node_index[bar.end]) for bar in frame.bars]
        self.supported = {frame.node_index[support.node] for support in frame.supports}
        # The bars at each node, each with which of its ends that is.
        self.meeting: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for bar, nodes in enumerate(self.ends):
            for side, node in enumerate(nodes):
                self.meeting[node].append((bar, side))
        self.held = self.supported | {index for index, node in enumerate(frame.nodes) if node.held}
        self._pairs = dict(self._in_line())
        # Between the points that hold them in the plane, and out of it.
        self.runs = list(self._chains(lambda node: len(self.meeting[node]) > 2 or node in self.supported))
        self.lines = list(self._chains(self.held.__contains__))
        self.run_of = {bar: run for run in self.runs for bar, _ in run.bars}
        self.line_of = {bar: line for line in self.lines for bar, _ in line.bars}

    def is_tip(self, node: int) -> bool:
        return len(self.meeting[node]) == 1 and node not in self.supported

    def continues(self, end: tuple[int, int], other: tuple[int, int]) -> bool:
        return self._pairs.get(end) == other

    def is_continued(self, bar: int) -> bool:
        return (bar, 0) in self._pairs or (bar, 1) in self._pairs

    def _in_line(self) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
        angles = [line.end_angles() for line in self._frame.centre_lines]
        for ends in self.meeting.values():
            bending = [end for end in ends if not self._frame.bars[end[0]].is_tie]
            kinks = [
                (abs((angles[a[0]][a[1]] - angles[b[0]][b[1]]) % math.tau - math.pi), a, b)
                for a, b in combinations(bending, 2)
            ]
            taken: set[tuple[int, int]] = set()
            for kink, a, b in sorted(kinks):
                if kink < _IN_LINE and taken.isdisjoint((a, b)):
                    taken |= {a, b}
                    yield from ((a, b), (b, a))

    def _chains(self, stops: Callable[[int], bool]) -> Iterator[Chain]:
        done: set[int] = set()
        for first in range(len(self.ends)):
            if first in done:
                continue
            done.add(first)
            bars, nodes = [(first, 1)], []
            for way in (0, 1):
                bar, side = first, way
                while (
                    not stops(self.ends[bar][side]) and (other := self._pairs.get((bar, side))) and other[0] not in done
                ):
                    bar, side = other[0], 1 - other[1]
                    done.add(bar)
                    bars.insert(len(bars) if way else 0, (bar, 1 if side == way else -1))
                nodes.append(self.ends[bar][side])
            length = sum(self._frame.bar_lengths[bar] for bar, _ in bars)
            yield Chain(tuple(bars), (nodes[0], nodes[1]), length, any(map(self.is_tip, nodes)))

    def unheld_length(self, bar: int) -> float:
        """Out of the plane, where neither edge is held. A tip that nothing holds doubles it."""
        line = self.line_of[bar]
        return line.length * (2 if any(self.is_tip(node) and node not in self.held for node in line.nodes) else 1)

    def edge_lengths(self, bar: int) -> tuple[float, float]:
        """Between what holds the top edge, and the bottom edge."""
        own, whole = self._frame.bars[bar], self.unheld_length(bar)
        top, bottom = (
            whole if every is None else min(every, whole) for every in (own.top_held_every, own.bottom_held_every)
        )
        return top, bottom

    def sideways_length(self, bar: int) -> float:
        """A bar that is held along one edge only still buckles by twisting about it, as if it were 4·h long."""
        lengths = self.edge_lengths(bar)
        return max(min(lengths), min(max(lengths), 4 * max(self._frame.bars[bar].depths)), 1.0)

    def assumed_held(self, bar: int) -> Iterator[int]:
        """The nodes that must be held out of the plane, though nothing is said to: the line's ends, and its hinges."""
        bars = self._frame.bars
        hinges = [node for node, hinged in zip(self.ends[bar], bars[bar].hinged, strict=True) if hinged]
        for node in {*self.line_of[bar].nodes, *hinges} - self.held:
            ends = self.meeting[node]
            by_edge = any(
                bars[each].top_held_every is not None or bars[each].bottom_held_every is not None for each, _ in ends
            )
            # A web bar is held by the chord that it meets, but a deck does not hold a knee's inner edge.
            knee = sum(not bars[each].hinged[side] and (each, side) not in self._pairs for each, side in ends) > 1
            if not self.is_tip(node) and (knee or not by_edge):
                yield node

    def loose_nodes(self) -> Iterator[tuple[int, int]]:
        """Each node that lies on a straight bar without being joined to it, with that bar."""
        places = np.array([(node.x, node.y) for node in self._frame.nodes])
        starts, ends = places[np.array(self.ends).T]
        along, apart = ends - starts, places[:, None] - starts
        shares = ((apart * along).sum(axis=2) / (along**2).sum(axis=1)).clip(0, 1)
        near = ((apart - shares[:, :, None] * along) ** 2).sum(axis=2) < _TOUCHING**2
        for node, bar in np.argwhere(near).tolist():
            if node not in self.ends[bar] and not self._frame.bars[bar].rise:
                yield node, bar
