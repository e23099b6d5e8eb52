"""The sketch of a post, in timber or steel."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from engine.building.checking import ProjectResult
from engine.components.upright.figures.loads import DrawnAxial
from engine.components.upright.figures.panel import Panel
from engine.components.upright.loading import UprightLoads, gather
from engine.components.upright.post_profile import buckling_lengths, profiles_of
from engine.design.results import MemberResult
from engine.design.transfer import Arrival
from engine.model.components.posts import ColumnLoad, Eccentricity
from engine.model.components.upright import END_CHOICES
from engine.model.linear.column import Column
from engine.model.linear.steel_column import Post
from engine.model.loads import ENTERED_ACTIONS
from engine.text import T, Words
from gui.canvas import Action, Handle, Knob, Scene, Stage, field_knob
from gui.sketches.components.loads import SHORTEST, named_loads
from gui.sketches.components.upright import upright_scene
from gui.sketches.components.upright.load_handles import LoadHandles
from gui.sketches.components.upright.parts import drawable_loads, rest_handles

_OFFSETS = ("e_h", "e_b")


def post_scene(result: MemberResult, stage: Stage) -> Scene:
    assert isinstance(result.member, Post)
    statics = getattr(result.detail, "statics", None)
    column = result.member if statics else _drawable(result.member)
    loads = statics.loads if statics else _drawable_loads(column, stage)
    # A drag must not take away the plane that it is in.
    planes = stage.keep("planes", len(profiles_of(column, loads)))
    scene = partial(upright_scene, result, stage, profiles_of(column, loads, planes > 1), loads, statics)
    tools = partial(_handles, column), partial(_additions, stage.project, column)
    return scene(*tools) if result.error else scene(*tools, T("Given design forces have no diagrams."))


def _drawable(column: Post) -> Post:
    """A column in error, with numbers that can be drawn."""

    def sane(value: float | None, usual: float | None) -> Any:
        return value if value is not None and 10 <= value <= 2e5 else usual

    sizes = {
        name: sane(getattr(column, name), usual) for name, usual in (("b", 140.0), ("h", 180.0), ("length", 2700.0))
    }
    sizes = sizes if isinstance(column, Column) else {"length": sizes["length"]}
    sizes |= {name: sane(getattr(column, name), None) for name in ("buckling_length_y", "buckling_length_z")}
    sizes |= {name: "pinned" for name in ("ends_y", "ends_z") if getattr(column, name) not in END_CHOICES}
    return replace(column, **sizes)


def _drawable_loads(column: Post, stage: Stage) -> UprightLoads:
    """What is known of the loads without an analysis, brought onto the column."""
    arrivals = [
        Arrival(name, index, None, reactions[index])
        for name, index in stage.project.load_path.above[column.name]
        if (reactions := stage.project.results[name].reactions) and not reactions[index].per_length
    ]
    entries = [load if load.axis == "z" else replace(load, axis="y") for load in column.loads]
    return drawable_loads(gather(entries, column.length, column.width or 0.0, 0.0, arrivals), column.length)


def _handles(column: Post, panel: Panel) -> Iterator[Handle]:
    plane, drawn, per_pixel = panel.profile.plane, panel.elevation, 1 / panel.layout.axis.factor
    ends = partial(_end_actions, column)
    length = field_knob(column, ("length",), per_pixel, low=SHORTEST)
    yield Handle(("head", plane), T("head"), (panel.layout.x, drawn.body.top), drawn.head, y=length, actions=ends)
    yield Handle(("length", plane), T("length"), drawn.dimension.centre, drawn.dimension, typed=[length])
    yield Handle(("foot", plane), T("foot"), drawn.foot.centre, drawn.foot, actions=ends, rest=0)
    yield from rest_handles(column, panel)
    section = [field_knob(column, ("b",)), field_knob(column, ("h",))] if isinstance(column, Column) else []
    lengths = [
        field_knob(column, (f"buckling_length_{axis}",), value=value)
        for axis, value in zip("yz", buckling_lengths(column), strict=True)
    ]
    captions = (("section", T("section"), section), ("buckling", T("buckling length"), lengths))
    for (key, title, knobs), box in zip(captions, drawn.captions, strict=True):
        if box and knobs:
            yield Handle((key, plane), title, box.centre, box.grown(2), typed=knobs)
    yield from LoadHandles(column, panel, _OFFSETS[plane])
    for axial in panel.axial:
        if axial.load.arrival:
            yield from _arriving(axial, axial.load.arrival, plane, -per_pixel)


def _arriving(drawn: DrawnAxial, arrival: Arrival, plane: int, per_pixel: float) -> Iterator[Handle]:
    key, title = ("arrival", plane, *arrival[:2]), T('load from "{name}"', name=arrival.source)

    def apply(column: Post, e: float) -> Post:
        offsets = [*drawn.load.offsets]
        offsets[plane] = e
        others = tuple(entry for entry in column.eccentricities if entry.member != arrival.source)
        needed = any(offsets) or any(entry.member is None for entry in others)
        own = Eccentricity(member=arrival.source, e_h=offsets[0], e_b=offsets[1])
        return replace(column, eccentricities=(*others, own) if needed else others)

    knob = Knob(T("Eccentricity"), drawn.load.offsets[plane], "mm", apply, per_pixel, 5.0, -5000.0, 5000.0, (0.0,))
    yield Handle(key, title, drawn.box.centre, drawn.box, x=knob)
    if drawn.tag:
        yield Handle((key, "source"), title, drawn.tag.centre, drawn.tag, link=arrival.source)


def _end_actions(column: Post) -> Iterator[Action]:
    def choice(names: tuple[str, ...], ends: str) -> Action:
        changes: dict[str, Any] = dict.fromkeys(names, ends)
        edited = replace(column, **changes)
        return Action(END_CHOICES[ends], lambda: edited, checked=edited == column)

    def ending(*names: str) -> list[Action]:
        return [choice(names, ends) for ends in END_CHOICES]

    yield Action(T("Ends, about both axes"), children=ending("ends_y", "ends_z"))
    yield Action(T("Ends, about y"), children=ending("ends_y"))
    yield Action(T("Ends, about z"), children=ending("ends_z"))


def _additions(project: ProjectResult, column: Post, plane: int, x: float) -> Iterator[Action]:
    if column.design_forces:
        return

    def adding(title: Words, **fields: Any) -> Action:
        def add(action: str) -> Post:
            return replace(column, loads=(*column.loads, ColumnLoad(action=action, **fields)))

        return Action(
            title, children=[Action(words, partial(add, action)) for action, words in ENTERED_ACTIONS.items()]
        )

    axis = "yz"[plane]
    yield from named_loads(project, column)
    yield adding(T("Add axial load"), axial=20e3)
    if column.width:
        yield adding(T("Add area load"), area=1e-3, axis=axis)
    yield adding(T("Add line load"), line=2.0, axis=axis)
    yield adding(T("Add point load"), point=5e3, at=x, axis=axis)
    yield adding(T("Add moment"), moment=5e6, at=x, axis=axis)
    if not plane:
        yield adding(T("Add line load about z"), line=2.0, axis="z")
