"""Which of a frame's bars are a truss, and which limit of EN 1995-1-1 9.2.1 holds for them."""

from collections import defaultdict
from typing import NamedTuple

from engine.codes.en1995.trusses import LOADED_AT_NODES, SIMPLIFIED
from engine.members.frames.frame.loads import Placed
from engine.members.frames.frame.model import FrameModel


class Truss(NamedTuple):
    # The timber bars that are sides of triangles.
    bars: frozenset[int]
    # None unless the loads are mainly at the nodes.
    limit: float | None


def truss_of(model: FrameModel) -> Truss:
    """Its model is simplified if all bars are pinned, even where a chord runs through a node."""
    topology, bars, neighbours = model.topology, model.frame.bars, defaultdict[int, set[int]](set)
    for first, last in (run.nodes for run in topology.runs):
        neighbours[first].add(last)
        neighbours[last].add(first)
    sides = (run for run in topology.runs if neighbours[run.nodes[0]] & neighbours[run.nodes[1]] - {*run.nodes})
    own = frozenset(bar for run in sides for bar, _ in run.bars if not bars[bar].steel)
    if not own or _share_at_nodes(model, own) <= 0.5:
        return Truss(own, None)
    pinned = all(all(bars[bar].hinged) for bar in own) and any(map(topology.is_continued, own))
    return Truss(own, SIMPLIFIED if pinned else LOADED_AT_NODES)


def _share_at_nodes(model: FrameModel, bars: frozenset[int]) -> float:
    """Of the characteristic loads, without the bars' own weight."""
    at_nodes = between = 0.0
    for load in model.loads.placed:
        if load.shape == "moment" or load.column >= len(model.loads.parts):
            continue
        size = (abs(load.size) + abs(load.size_at_end)) / 2
        if load.bar is not None and load.shape == "line":
            size *= (load.end - load.start) * model.frame.bar_lengths[load.bar]
        if load.bar is None or _at_a_node(model, load):
            at_nodes += size
        elif load.bar in bars or model.topology.is_continued(load.bar):
            between += size
    return at_nodes / max(at_nodes + between, 1.0)


def _at_a_node(model: FrameModel, load: Placed) -> bool:
    assert load.bar is not None
    depth = max(model.frame.bars[load.bar].depths)
    return load.shape == "point" and min(model.topology.along_run(load.bar, load.start)) <= depth
