"""Add, split and delete the parts of a plane frame, so that whatever names them stays valid."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from string import ascii_uppercase
from typing import Any

import numpy as np

from engine.errors import LaftError
from engine.model.connections.base import Connection
from engine.model.edits.naming import free_name
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameBar, FrameNode, FrameSupport
from engine.model.frames.renaming import new_names
from engine.model.member import Member
from engine.text import T


def free_node_name(frame: Frame) -> str:
    letters = (letter for letter in ascii_uppercase if letter not in frame.node_index)
    return next(letters, free_name("N1", frame.node_index))


def hinged(bar: FrameBar, start: bool, end: bool) -> FrameBar:
    return replace(bar, hinges=("none", "start", "end", "both")[start + 2 * end]).adjusted(bar)


def with_bar(frame: Frame, start: str, end: str, hinges: str = "both") -> Frame:
    """It gets the section of the lightest timber bar, but none of its restraints."""
    timber = [bar for bar in frame.bars if not bar.steel]
    like = min(timber, key=lambda bar: bar.breadth * bar.depths[0], default=frame.bars[0])
    section: dict[str, Any] = {key: getattr(like, key) for key in ("b", "h", "material", "section", "rod")}
    bar = FrameBar(name=free_name(start + end, frame.bar_index), start=start, end=end, hinges=hinges, **section)
    return replace(frame, bars=(*frame.bars, bar))


def with_node(frame: Frame, x: float, y: float, joined_to: Iterable[str]) -> Frame:
    """Two hinged bars hold it. A single bar is rigid, as an overhang is."""
    node, others = FrameNode(name=free_node_name(frame), x=x, y=y), list(joined_to)
    frame = replace(frame, nodes=(*frame.nodes, node))
    for other in others:
        frame = with_bar(frame, other, node.name, "both" if len(others) > 1 else "none")
    return frame


def split(frame: Frame, index: int, share: float) -> Frame:
    """Two bars that are rigidly joined at a new node, with the same shape and loads as the one."""
    bar, line = frame.bars[index], frame.centre_lines[index]
    x, y = (round(each.item(), 1) for each in line.at(np.array([share]))[:2])
    node, (h, h_end) = FrameNode(name=free_node_name(frame), x=x, y=y), bar.depths
    rises = [0.0, 0.0]
    if bar.rise and line.parabolic:
        along = (x - line.start[0]) / (line.end[0] - line.start[0])
        rises = [bar.rise * along**2, bar.rise * (1 - along) ** 2]
    elif bar.rise:
        radius = line.radius(np.zeros(1)).item()
        rises = [np.sign(bar.rise) * radius * (1 - np.cos(s * line.length / radius / 2)) for s in (share, 1 - share)]
    between = round(h + (h_end - h) * share, 1)
    first = replace(bar, end=node.name, rise=round(float(rises[0]), 1), h_end=bar.h_end and between)
    name = free_name(node.name + bar.end, frame.bar_index)
    second = replace(bar, name=name, start=node.name, rise=round(float(rises[1]), 1), h=bar.h and between)
    halves = hinged(first, bar.hinged[0], False), hinged(second, False, bar.hinged[1])

    def on_both(row: Any) -> Any:
        return replace(row, bars=tuple(n for each in row.bars for n in ((each, name) if each == bar.name else (each,))))

    after = replace(
        frame,
        nodes=(*frame.nodes, node),
        bars=(*frame.bars[:index], *halves, *frame.bars[index + 1 :]),
        loads=tuple(map(on_both, frame.loads)),
        carries=tuple(map(on_both, frame.carries)),
    )
    if any(half.top != line.top for half in after.centre_lines[index : index + 2]):
        raise LaftError(T("A node there would change which edge of the bar is its top."))
    return with_positions_kept(after, frame)


def with_positions_kept(frame: Frame, before: Frame) -> Frame:
    """Each load keeps its share of the bars that it lies on."""
    loads = []
    for load, old in zip(frame.loads, before.loads, strict=True):
        places = {key: at for key in ("start", "end", "at") if (at := getattr(load, key)) and load.bars}
        if places and (was := before.length_under(old)):
            length = frame.length_under(load)
            moved: dict[str, Any] = {key: min(round(at * length / was, 1), length) for key, at in places.items()}
            load = replace(load, **moved)
        loads.append(load)
    return replace(frame, loads=tuple(loads))


def without_bars(frame: Frame, names: Collection[str]) -> Frame:
    """The nodes, supports and loads that only these bars had go with them."""
    bars = tuple(bar for bar in frame.bars if bar.name not in names)
    used = {name for bar in bars for name in (bar.start, bar.end)}

    def on_the_rest(row: Any) -> Any:
        return replace(row, bars=tuple(name for name in row.bars if name not in names))

    for number, load in enumerate(frame.loads, 1):
        placed = any(each is not None for each in (load.start, load.end, load.at, load.line_end))
        if placed and on_the_rest(load).bars not in ((), load.bars):
            raise LaftError(T("Load {n} is placed along this bar and others. Change it first.", n=number))
    return replace(
        frame,
        nodes=tuple(node for node in frame.nodes if node.name in used),
        bars=bars,
        supports=tuple(support for support in frame.supports if support.node in used),
        loads=tuple(load for load in map(on_the_rest, frame.loads) if load.bars or load.node in used),
        carries=tuple(entry for entry in map(on_the_rest, frame.carries) if entry.bars),
    )


def without_node(frame: Frame, name: str) -> Frame:
    return without_bars(frame, [bar.name for bar in frame.bars if name in (bar.start, bar.end)])


def with_support(frame: Frame, node: str, kind: str | None) -> Frame:
    if kind is None:
        return replace(frame, supports=tuple(each for each in frame.supports if each.node != node))
    if all(each.node != node for each in frame.supports):
        return replace(frame, supports=(*frame.supports, FrameSupport(node=node, type=kind)))
    return replace(frame, supports=tuple(replace(s, type=kind) if s.node == node else s for s in frame.supports))


def joints_in_step(frame: Member, before: Member, others: Iterable[Member]) -> dict[str, Member]:
    """The connections whose `BAR@NODE` has another name after a renaming or a split, by name."""
    if not (isinstance(frame, Frame) and isinstance(before, Frame)):
        return {}
    nodes, joints = new_names(frame.nodes, before.nodes), {}
    for bar in before.bars:
        for side in ("start", "end"):
            node = nodes.get(was := getattr(bar, side), was)
            there = [each.name for each in frame.bars if getattr(each, side) == node]
            heirs = [bar.name] if bar.name in there else [name for name in there if name not in before.bar_index]
            if len(heirs) == 1 and (heirs[0], node) != (bar.name, was):
                joints[f"{bar.name}@{was}"] = f"{heirs[0]}@{node}"
    return {
        each.name: replace(each, link=replace(each.link, joint=joints[each.link.joint]))
        for each in others
        if isinstance(each, Connection) and each.link.member == frame.name and each.link.joint in joints
    }
