"""Move a frame's nodes: one at a time, or together by the main dimensions that its shape has."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from engine.errors import LaftError
from engine.model.edits.frame_parts import with_positions_kept
from engine.model.frames import templates
from engine.model.frames.frame import STEEP, Frame
from engine.model.frames.parts import FrameBar, FrameNode
from engine.text import T

# In mm.
_LEVEL = 1.5


def moved(frame: Frame, places: Mapping[str, tuple[float, float]], taller: float = 1.0) -> Frame:
    """A circular bar keeps its angle, and a parabola's rise becomes `taller`."""
    nodes = tuple(
        replace(node, x=round(places[node.name][0], 1), y=round(places[node.name][1], 1))
        if node.name in places
        else node
        for node in frame.nodes
    )
    after = replace(frame, nodes=nodes)
    if any(bar.rise for bar in frame.bars):
        bars = [
            replace(bar, rise=round(bar.rise * (taller if old.parabolic else new.chord / max(old.chord, 1.0)), 1))
            for bar, old, new in zip(frame.bars, frame.centre_lines, after.centre_lines, strict=True)
        ]
        after = replace(after, bars=tuple(bars))
    return with_positions_kept(after, frame) if all(line.chord for line in after.centre_lines) else after


def with_node_at(frame: Frame, name: str, axis: str, value: float, image: str | None = None) -> Frame:
    """Its mirror `image` moves with it."""
    node = frame.nodes[frame.node_index[name]]
    x, y = (value, node.y) if axis == "x" else (node.x, value)
    places = {name: (x, y)}
    if image not in (None, name):
        places[image] = frame.nodes[frame.node_index[image]].x + node.x - x, y
    return moved(frame, places)


def _each(frame: Frame, place: Callable[[FrameNode], tuple[float, float]], taller: float = 1.0) -> Frame:
    return moved(frame, {node.name: place(node) for node in frame.nodes}, taller)


def _knee_nodes(frame: Frame) -> list[FrameNode]:
    """The tops of the posts that stand on the lowest supports, and the far ends of curved knees on them."""
    lowest, supported = min(node.y for node in frame.nodes), {support.node for support in frame.supports}
    feet = {node.name for node in frame.nodes if node.name in supported and node.y - lowest < _LEVEL}
    tops = {
        bar.end if bar.start in feet else bar.start
        for bar, line in zip(frame.bars, frame.centre_lines, strict=True)
        if {bar.start, bar.end} & feet and abs(math.sin(line.angle)) > STEEP and not (bar.rise or all(bar.hinged))
    }
    bent = {n for bar in frame.bars if bar.rise and bar.curve == "circle" for n in (bar.start, bar.end)}
    knees = [bar for bar in frame.bars if {bar.start, bar.end} <= bent and bar.rise and {bar.start, bar.end} & tops]
    names = tops | {name for bar in knees for name in (bar.start, bar.end)}
    return [node for node in frame.nodes if node.name in names]


def levels(frame: Frame) -> tuple[float, float, float]:
    """The foot, the eaves and the top. Without posts the eaves are at the foot."""
    foot, top = min(node.y for node in frame.nodes), max(node.y for node in frame.nodes)
    return foot, max((node.y for node in _knee_nodes(frame)), default=foot), top


def with_span(frame: Frame, span: float) -> Frame:
    """The left end stays, and curved knees keep their size."""
    (left, right), knees = frame.extent, _knee_nodes(frame)
    kept = max((min(node.x - left, right - node.x) for node in knees), default=0.0)
    kept = kept if 2.2 * kept < min(span, right - left) else 0.0
    old, new = ([left, left + kept, end - kept, end] for end in (right, left + span))
    return _each(frame, lambda node: (float(np.interp(node.x, old, new)), node.y))


def with_rise(frame: Frame, rise: float) -> Frame:
    _, eaves, top = levels(frame)
    taller = rise / (top - eaves)
    return _each(frame, lambda node: (node.x, min(node.y, eaves) + max(node.y - eaves, 0.0) * taller), taller)


def with_eaves(frame: Frame, height: float) -> Frame:
    foot, eaves, _ = levels(frame)
    post, more = min(node.y for node in _knee_nodes(frame)) - foot, foot + height - eaves
    if post + more < 100:
        raise LaftError(T("The posts would vanish."))
    return _each(frame, lambda node: (node.x, node.y + more * min((node.y - foot) / post, 1.0)))


def _rafter_through(frame: Frame, name: str) -> tuple[FrameNode, FrameNode] | None:
    """The nodes below and above on a straight, sloping line through this one."""
    node = frame.nodes[frame.node_index[name]]
    ends = (bar.end if bar.start == name else bar.start for bar in frame.bars if name in (bar.start, bar.end))
    others = [frame.nodes[frame.node_index[end]] for end in ends]
    for low in (each for each in others if each.y < node.y - _LEVEL):
        for high in (each for each in others if each.y > node.y + _LEVEL):
            if abs(np.interp(node.y, (low.y, high.y), (low.x, high.x)) - node.x) < 4 * _LEVEL:
                return low, high
    return None


def collar_of(frame: Frame) -> FrameBar | None:
    """A level bar between two rafters."""
    for bar, line in zip(frame.bars, frame.centre_lines, strict=True):
        level = abs(line.start[1] - line.end[1]) < _LEVEL
        if level and _rafter_through(frame, bar.start) and _rafter_through(frame, bar.end):
            return bar
    return None


def with_collar(frame: Frame, height: float) -> Frame:
    """Its ends slide along the rafters."""
    collar, y, places = collar_of(frame), levels(frame)[0] + height, {}
    for name in (collar.start, collar.end) if collar else ():
        ends = _rafter_through(frame, name) or ()
        places[name] = float(np.interp(y, [end.y for end in ends], [end.x for end in ends])), y
    return moved(frame, places)


def _truss(frame: Frame, panels: int) -> templates.Layout:
    (left, right), (foot, _, top) = frame.extent, levels(frame)
    layout = templates.parallel_chord_truss(right - left, top - foot, panels)
    return layout._replace(nodes=tuple(replace(node, x=node.x + left, y=node.y + foot) for node in layout.nodes))


def panels_of(frame: Frame) -> int | None:
    """For as long as it has the nodes and bars of the parallel-chord template."""
    panels = len(frame.nodes) // 2
    if not 2 <= panels <= templates.MOST_PANELS or frame.nodes[0].name != "T0":
        return None
    layout = _truss(frame, panels)
    same = [(b.name, b.start, b.end) for b in frame.bars] == [(b.name, b.start, b.end) for b in layout.bars]
    pairs = zip(frame.nodes, layout.nodes, strict=False)
    return panels if same and all(math.dist((a.x, a.y), (b.x, b.y)) < 5 for a, b in pairs) else None


def with_panels(frame: Frame, panels: int) -> Frame:
    """Each chord, and the web, is made like its first bar."""
    old, new = _truss(frame, len(frame.nodes) // 2), _truss(frame, panels)
    ends = {was.node: now.node for was, now in zip(old.supports, new.supports, strict=True)}
    spread = all(row.bars == old.roof for rows in (frame.loads, frame.carries) for row in rows)
    if not spread or any(support.node not in ends for support in frame.supports):
        raise LaftError(T("The panels can change while all loads cover the top chord, and the supports are its ends."))

    def role(bar: FrameBar) -> set[str]:
        return {bar.start[0], bar.end[0]}

    def made(bar: FrameBar) -> FrameBar:
        like = next(each for each in frame.bars if role(each) == role(bar))
        return replace(like, name=bar.name, start=bar.start, end=bar.end, hinges=bar.hinges).adjusted(like)

    def on_top(row: Any) -> Any:
        return replace(row, bars=new.roof)

    braced = all(node.held for node in frame.nodes if node.name[0] == "B")
    return replace(
        frame,
        nodes=tuple(replace(node, held=node.held and braced) for node in new.nodes),
        bars=tuple(map(made, new.bars)),
        supports=tuple(replace(support, node=ends[support.node]) for support in frame.supports),
        loads=tuple(map(on_top, frame.loads)),
        carries=tuple(map(on_top, frame.carries)),
    )
