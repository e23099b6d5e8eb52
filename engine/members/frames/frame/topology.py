"""Which bars continue each other, so that a member gives the same result however many bars it is drawn as."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, takewhile
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.model.frames.frame import Frame

# A greater kink than this is a corner.
_IN_LINE = math.radians(20)
# In mm.
_TOUCHING = 10.0
# A bar, and which of its ends.
_End: TypeAlias = tuple[int, int]
_Along = TypeVar("_Along", float, Floats)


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
        self._angles = [line.end_angles() for line in frame.centre_lines]
        self._pairs = dict(self._in_line())
        # Between the points that hold them in the plane, and out of it.
        self.runs = list(self._chains(lambda end, _: self._is_junction(end)))
        self.lines = list(self._chains(lambda end, _: self.ends[end[0]][end[1]] in self.held))
        self.run_of = {bar: run for run in self.runs for bar, _ in run.bars}
        self.line_of = {bar: line for line in self.lines for bar, _ in line.bars}

    @cached_property
    def piece_of(self) -> dict[int, Chain]:
        """The bars that can be one piece of timber, through any nodes."""
        return {bar: piece for piece in self._chains(self._is_hinge) for bar, _ in piece.bars}

    @cached_property
    def struts(self) -> list[Chain]:
        """The parts of the runs that have one section and no hinge, and so buckle as one bar."""
        sections = [(bar.breadth, bar.depths, bar.section, bar.material) for bar in self._frame.bars]

        def stops(end: _End, other: _End) -> bool:
            return self._is_junction(end) or self._is_hinge(end, other) or sections[end[0]] != sections[other[0]]

        return list(self._chains(stops))

    @cached_property
    def standing(self) -> set[int]:
        """The bars that are in line with one that ends at a support."""
        whole = self._chains(lambda end, other: False)
        return {bar for chain in whole if not self.supported.isdisjoint(chain.nodes) for bar, _ in chain.bars}

    def _is_junction(self, end: _End) -> bool:
        node = self.ends[end[0]][end[1]]
        return len(self.meeting[node]) > 2 or node in self.supported

    def _is_hinge(self, *ends: _End) -> bool:
        return any(self._frame.bars[bar].hinged[side] for bar, side in ends)

    def along_run(self, bar: int, share: _Along) -> tuple[_Along, _Along]:
        """From a share of a bar's length, the distances to the two ends of its run."""
        run, lengths = self.run_of[bar], self._frame.bar_lengths
        before = sum(lengths[each] for each, _ in takewhile(lambda each: each[0] != bar, run.bars))
        along = before + lengths[bar] * (share if dict(run.bars)[bar] > 0 else 1 - share)
        return along, run.length - along

    def kink(self, end: _End, other: _End) -> float:
        """How far the way turns to the left, from the one bar into the other."""
        return math.remainder(self._angles[other[0]][other[1]] - self._angles[end[0]][end[1]] - math.pi, math.tau)

    def turn(self, bar: int, length: float) -> float:
        """The angle that its line turns through in this length. It is positive if the top is the outer edge."""
        line, centre_lines, whole = self.line_of[bar], self._frame.centre_lines, 0.0
        for each, way in line.bars:
            own = centre_lines[each]
            if own.rise:
                whole += way * math.copysign(self._bend(each), own.rise * own.top)
        for (one, way), (following, its_way) in pairwise(line.bars):
            ends = (one, int(way > 0)), (following, int(its_way < 0))
            whole -= 0.0 if self._is_hinge(*ends) else self.kink(*ends)
        own = centre_lines[bar]
        near = min(abs(whole), self._bend(bar) * length / self._frame.bar_lengths[bar]) if own.rise else 0.0
        size = max(near, abs(whole) * min(length / line.length, 1.0))
        return math.copysign(size, whole * dict(line.bars)[bar] * own.top)

    def _bend(self, bar: int) -> float:
        return abs(math.remainder(self._angles[bar][0] - self._angles[bar][1] + math.pi, math.tau))

    def is_tip(self, node: int) -> bool:
        return len(self.meeting[node]) == 1 and node not in self.supported

    def continues(self, end: tuple[int, int], other: tuple[int, int]) -> bool:
        return self._pairs.get(end) == other

    def runs_on(self, bar: int, side: int) -> bool:
        return (bar, side) in self._pairs and not self._is_hinge((bar, side), self._pairs[bar, side])

    def is_continued(self, bar: int) -> bool:
        return (bar, 0) in self._pairs or (bar, 1) in self._pairs

    def _in_line(self) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
        for ends in self.meeting.values():
            bending = [end for end in ends if not self._frame.bars[end[0]].is_tie]
            kinks = [(abs(self.kink(a, b)), a, b) for a, b in combinations(bending, 2)]
            taken: set[tuple[int, int]] = set()
            for kink, a, b in sorted(kinks):
                if kink < _IN_LINE and taken.isdisjoint((a, b)):
                    taken |= {a, b}
                    yield from ((a, b), (b, a))

    def _chains(self, stops: Callable[[_End, _End], bool]) -> Iterator[Chain]:
        done: set[int] = set()
        for first in range(len(self.ends)):
            if first in done:
                continue
            done.add(first)
            bars, nodes = [(first, 1)], []
            for way in (0, 1):
                bar, side = first, way
                while (
                    (other := self._pairs.get((bar, side))) and other[0] not in done and not stops((bar, side), other)
                ):
                    bar, side = other[0], 1 - other[1]
                    done.add(bar)
                    bars.insert(len(bars) if way else 0, (bar, 1 if side == way else -1))
                nodes.append(self.ends[bar][side])
            length = sum(self._frame.bar_lengths[bar] for bar, _ in bars)
            yield Chain(tuple(bars), (nodes[0], nodes[1]), length, any(map(self.is_tip, nodes)))

    def unheld_length(self, bar: int) -> float:
        """Out of the plane, where neither edge is held. A tip that nothing holds doubles it."""
        return self.line_of[bar].length * (2 if self.overhangs(bar) else 1)

    def overhangs(self, bar: int) -> bool:
        return any(self.is_tip(node) and node not in self.held for node in self.line_of[bar].nodes)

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
