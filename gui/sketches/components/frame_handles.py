"""What can be done to a frame's nodes, bars, supports and loads in its sketch."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtWidgets import QApplication, QInputDialog

from engine.building.checking import ProjectResult
from engine.drawing.scale import round_step
from engine.drawing.shapes import Box, Point
from engine.members.frames.frame.figures import View
from engine.model.edits import editing, frame_parts
from engine.model.edits.frame_shape import with_node_at
from engine.model.frames.frame import Frame
from engine.model.frames.parts import SUPPORT_TYPES, FrameLoad
from engine.model.frames.symmetry import mirrored_nodes
from engine.model.loads import ENTERED_ACTIONS, PERMANENT
from engine.model.records.paths import value_at, with_value
from engine.text import T, Words, tr
from gui.canvas import Action, Edited, Handle, Knob, field_knob
from gui.forms.values import zone_text
from gui.sketches.components.loads import load_actions, with_load, without_load

# In pixels: how near the pointer is to a bar that it is on.
_ON_A_BAR = 10.0
_SHARES = np.linspace(0.0, 1.0, 41)


def _around(at: Point, reach: float) -> Box:
    return Box(*at, *at).grown(reach)


class Editing:
    def __init__(self, frame: Frame, view: View, project: ProjectResult) -> None:
        self._frame, self._view, self._project = frame, view, project

    def _with_joints(self, edited: Frame) -> Edited:
        return edited, *frame_parts.joints_in_step(edited, self._frame, self._project.project.members).values()

    def _rename(self, rows: str, index: int) -> Action:
        def edit() -> Edited:
            old = value_at(self._frame, (rows, index, "name"))
            name, taken = QInputDialog.getText(QApplication.activeWindow(), tr("Rename"), tr("Name"), text=old)
            return self._with_joints(editing.edited(self._frame, (rows, index, "name"), name.strip() if taken else old))

        return Action(T("Rename…"), edit)

    def _set(self, title: Words, path: tuple[str | int, ...], value: object, checked: bool | None = None) -> Action:
        return Action(title, partial(editing.edited, self._frame, path, value), checked=checked)

    def nodes(self) -> Iterator[Handle]:
        frame, images = self._frame, mirrored_nodes(self._frame)
        for index, node in enumerate(frame.nodes):
            x, y = (self._coordinate(index, axis, images.get(node.name)) for axis in "xy")
            yield Handle(
                ("node", index),
                T("Node {name}", name=node.name),
                self._view.point(node.x, node.y),
                x=None if images.get(node.name) == node.name else x,
                y=y,
                free=True,
                typed=(x, y),
                delete=partial(frame_parts.without_node, frame, node.name),
                actions=partial(self._node_actions, index),
            )

    def _coordinate(self, index: int, axis: str, image: str | None) -> Knob:
        frame, name = self._frame, self._frame.nodes[index].name
        return field_knob(
            frame,
            ("nodes", index, axis),
            (1 if axis == "x" else -1) / self._view.scale,
            apply=lambda edited, value: with_node_at(edited, name, axis, value, image),
            magnets=[getattr(node, axis) for node in frame.nodes if node.name != image or node.name == name],
        )

    def _node_actions(self, index: int) -> Iterator[Action]:
        frame, node = self._frame, self._frame.nodes[index]
        joined = {name for bar in frame.bars if node.name in (bar.start, bar.end) for name in (bar.start, bar.end)}
        others = [other.name for other in frame.nodes if other.name not in joined]
        yield Action(
            T("Add a bar to"), children=[Action(n, partial(frame_parts.with_bar, frame, node.name, n)) for n in others]
        )
        yield self._supports(node.name)
        yield self._set(T("Held sideways"), ("nodes", index, "held"), not node.held, node.held)
        yield self._new_loads(T("Add point load"), FrameLoad(action=PERMANENT, point=5e3, node=node.name))
        yield from self._old_loads([n for n, load in enumerate(frame.loads) if load.node == node.name])
        yield self._rename("nodes", index)

    def _supports(self, node: str) -> Action:
        now = next((support.type for support in self._frame.supports if support.node == node), None)
        choices = [
            Action(title, partial(frame_parts.with_support, self._frame, node, kind), checked=kind == now)
            for kind, title in ((None, T("None")), *SUPPORT_TYPES.items())
        ]
        return Action(T("Support"), children=choices)

    def _new_loads(self, title: Words, load: FrameLoad) -> Action:
        focus = ("load", len(self._frame.loads))
        choices = [
            Action(words, partial(with_load, self._frame, replace(load, action=action)), focus=focus)
            for action, words in ENTERED_ACTIONS.items()
        ]
        return Action(title, children=choices)

    def _old_loads(self, entries: list[int]) -> Iterator[Action]:
        """Only the first case of each action is drawn, so the others are reached from here."""
        if entries:
            choices = [Action(self._load_title(n), partial(without_load, self._frame, n)) for n in entries]
            yield Action(T("Delete load"), children=choices)

    def _load_title(self, entry: int) -> Words:
        load = self._frame.loads[entry]
        what = load.name or load.source or ENTERED_ACTIONS.get(load.action, "")
        return T("Load {n}, {what}", n=entry + 1, what=what)

    def _along(self, index: int) -> np.ndarray:
        return self._view.points(*self._frame.centre_lines[index].at(_SHARES)[:2])

    def bars(self) -> Iterator[Handle]:
        frame = self._frame
        for index, bar in enumerate(frame.bars):
            sizes = [key for key in ("b", "h", "h_end", "rod", "rise") if getattr(bar, key)]
            at = tuple(self._along(index)[len(_SHARES) // 2].tolist())
            yield Handle(
                ("bar", index),
                T("Bar {name}", name=bar.name),
                at,
                _around(at, 11.0),
                typed=[field_knob(frame, ("bars", index, key)) for key in sizes],
                delete=partial(frame_parts.without_bars, frame, [bar.name]),
                actions=partial(self._bar_actions, index),
            )

    def _bar_actions(self, index: int) -> Iterator[Action]:
        frame, bar = self._frame, self._frame.bars[index]
        (first, last), path = bar.hinged, ("bars", index)
        for node, now, ends in (
            () if bar.is_tie else ((bar.start, first, (not first, last)), (bar.end, last, (first, not last)))
        ):
            edit = partial(with_value, frame, path, frame_parts.hinged(bar, *ends))
            yield Action(T("Hinge at {node}", node=node), edit, checked=now)
        if not bar.rod:
            yield self._set(T("Tension only"), (*path, "tie"), not bar.tie, bar.tie)
        yield from self._old_loads([n for n, load in enumerate(frame.loads) if bar.name in load.bars])
        yield self._rename("bars", index)

    def supports(self) -> Iterator[Handle]:
        frame = self._frame
        for index, support in enumerate(frame.supports):
            node = frame.nodes[frame.node_index[support.node]]
            x, y = self._view.point(node.x, node.y)
            yield Handle(
                ("support", index),
                T("Support at {node}", node=support.node),
                (x, y + 14),
                Box(x - 12, y + 5, x + 12, y + 23),
                typed=[field_knob(frame, ("supports", index, "bearing"))],
                delete=partial(frame_parts.with_support, frame, support.node, None),
                actions=partial(self._support_actions, support.node),
                rest=index,
            )

    def _support_actions(self, node: str) -> list[Action]:
        return [self._supports(node)]

    def loads(self, places: Mapping[int, Point]) -> Iterator[Handle]:
        frame = self._frame
        for entry, at in sorted(places.items()):
            keys = ("area", "line", "line_end", "point", "moment", "at", "start", "end")
            given = [key for key in keys if getattr(frame.loads[entry], key) is not None]
            yield Handle(
                ("load", entry),
                self._load_title(entry),
                at,
                _around(at, 9.0),
                typed=[field_knob(frame, ("loads", entry, key)) for key in given],
                delete=partial(without_load, frame, entry),
                actions=partial(load_actions, frame, entry),
            )

    def additions(self, point: Point) -> Iterator[Action]:
        frame, view = self._frame, self._view
        nearest = sorted(frame.nodes, key=lambda node: math.dist(view.point(node.x, node.y), point))
        if math.dist(view.point(nearest[0].x, nearest[0].y), point) <= _ON_A_BAR:
            # From the keyboard there is no pointer to place a node with, so it starts beside this one.
            outwards = 1 if 2 * nearest[0].x > sum(frame.extent) else -1
            yield self._new_node((point[0] + 40 * outwards, point[1]), [nearest[0].name])
            return
        gaps = np.array([np.hypot(*(self._along(index) - point).T) for index in range(len(frame.bars))])
        index, step = divmod(int(gaps.argmin()), len(_SHARES))
        if gaps.min() <= _ON_A_BAR and not frame.bars[index].is_tie:
            yield from self._on_bar(index, float(_SHARES[step]))
            return
        yield self._new_node(point, [nearest[0].name])
        yield self._new_node(point, [node.name for node in nearest[:2]])

    def _new_node(self, point: Point, joined_to: list[str]) -> Action:
        view, step = self._view, round_step(6 / self._view.scale)
        x, y = (round(pixels / view.scale / step) * step for pixels in (point[0] - view.left, view.bottom - point[1]))
        edit = partial(frame_parts.with_node, self._frame, float(x), float(y), joined_to)
        title = T("Add a node, joined to {nodes}", nodes=", ".join(joined_to))
        return Action(title, edit, focus=("node", len(self._frame.nodes)))

    def _on_bar(self, index: int, share: float) -> Iterator[Action]:
        frame, bars = self._frame, (self._frame.bars[index].name,)
        yield Action(
            T("Add a node here"),
            lambda: self._with_joints(frame_parts.split(frame, index, share)),
            focus=("node", len(frame.nodes)),
        )
        at = round(share * frame.bar_lengths[index] // 10) * 10.0
        yield self._new_loads(T("Add point load"), FrameLoad(action=PERMANENT, point=5e3, at=at, bars=bars))
        plumb = abs(math.cos(frame.centre_lines[index].angle)) < 0.01
        line = FrameLoad(action=PERMANENT, line=1.0, bars=bars, direction="square" if plumb else None)
        yield self._new_loads(T("Add line load"), line)

        def named(name: str) -> Action:
            def add(zone: str | None) -> Edited:
                return with_load(frame, FrameLoad(source=name, zone=zone, bars=bars))

            zones = [Action(zone_text(z), partial(add, z)) for z in self._project.basis.sources.usual_zones(name)]
            return Action(name, children=zones) if zones else Action(name, partial(add, None))

        if sources := self._project.project.load_sources:
            yield Action(T("Add named load"), children=[named(source.name) for source in sources])
