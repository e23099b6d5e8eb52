"""The sketch of a wall: its governing strip, and below that its face where loads act along it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from engine.building.checking import ProjectResult
from engine.components.upright.figures.panel import Panel
from engine.design.results import MemberResult
from engine.drawing.scale import round_step
from engine.drawing.shapes import Ink, Label, Path
from engine.members.clt_strips.wall.detail import WallDetail
from engine.members.clt_strips.wall.figures import FACE_HEIGHT, Face, has_face, profile_of
from engine.members.clt_strips.wall.plan import Plan
from engine.members.clt_strips.wall.strips import RACKING, common_loads
from engine.model.clt_strips.wall import Wall
from engine.model.components.layup import DIRECTIONS, crosswise
from engine.model.components.upright import END_CHOICES
from engine.model.components.walls import WallLoad
from engine.model.loads import ENTERED_ACTIONS
from engine.text import T, Words
from gui.canvas import Action, Edited, Handle, Knob, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.loads import named_loads, without_load
from gui.sketches.components.upright import upright_scene
from gui.sketches.components.upright.load_handles import LoadHandles
from gui.sketches.components.upright.parts import drawable_loads, rest_handles

_USUAL_LENGTH = 3000.0


def create_view(document: Document) -> SketchView:
    return SketchView(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    wall, detail = result.member, result.detail if isinstance(result.detail, WallDetail) else None
    assert isinstance(wall, Wall)
    place, statics = detail.strip_at(stage.check.place if stage.check else None) if detail else (None, None)
    drawn = wall if detail else _drawable(wall)
    loads = statics.loads if statics else drawable_loads(common_loads(Plan(drawn, _USUAL_LENGTH, 0.0)), drawn.height)
    faced = stage.keep("faced", bool(detail and has_face(detail))) and detail is not None
    above = replace(stage, height=stage.height - FACE_HEIGHT) if faced else stage
    tools = partial(_handles, wall), partial(_additions, stage.project, wall)
    scene = upright_scene(result, above, [profile_of(drawn)], loads, statics, *tools)
    if faced and detail:
        drawing, top = scene.drawing, scene.drawing.height
        drawing.height += FACE_HEIGHT
        drawing.add(Path([(12, top), (stage.width - 12, top)], Ink.FAINT))
        if place:
            drawing.add(Label((12, top + 14), T("The strip above: {place}", place=place), Ink.MUTED, 10))
        face = Face(drawing, top, detail, stage.keep)
        scene.handles = [*scene.handles, *_face_handles(wall, face), *_arrival_handles(wall, face, stage)]
    return scene


def _drawable(wall: Wall) -> Wall:
    """A wall in error, with numbers that can be drawn."""
    layers = tuple(layer for layer in wall.layers if 1 <= layer.t <= 1e3 and layer.angle in DIRECTIONS)
    return replace(
        wall,
        height=wall.height if 10 <= wall.height <= 2e5 else 2700.0,
        layers=layers or crosswise(100),
        ends=wall.ends if wall.ends in END_CHOICES else "pinned",
        buckling_length=None,
    )


def _handles(wall: Wall, panel: Panel) -> Iterator[Handle]:
    def ends() -> Iterator[Action]:
        for key, title in END_CHOICES.items():
            yield Action(title, partial(replace, wall, ends=key), checked=key == wall.ends)

    drawn, per_pixel = panel.elevation, 1 / panel.layout.axis.factor
    height = field_knob(wall, ("height",), per_pixel)
    yield Handle("head", T("head"), (panel.layout.x, drawn.body.top), drawn.head, y=height, actions=ends)
    yield Handle("height", T("height"), drawn.dimension.centre, drawn.dimension, typed=[height])
    yield Handle("foot", T("foot"), drawn.foot.centre, drawn.foot, actions=ends, rest=0)
    yield from rest_handles(wall, panel)
    layers = [field_knob(wall, ("layers", index, "t")) for index in range(len(wall.layers))]
    if (box := drawn.captions[0]) and layers:
        yield Handle("section", T("section"), box.centre, box.grown(2), typed=layers)
    # What racking adds to the strip is a result, and is changed on the face.
    panel.axial = [one for one in panel.axial if not (one.load.origin and one.load.origin.title == RACKING)]
    yield from LoadHandles(wall, panel, "eccentricity")
    offset = field_knob(wall, ("eccentricity",), -per_pixel, step=5.0, magnets=(0.0,))
    for number, one in enumerate(panel.axial):
        if one.load.arrival:
            title = T('load from "{name}"', name=one.load.arrival.source)
            yield Handle(("arrival", number), title, one.box.centre, one.box, x=offset)


def _face_handles(wall: Wall, face: Face) -> Iterator[Handle]:
    per_pixel = 1 / face.axis.factor
    length = field_knob(wall, ("length",), per_pixel, value=face.length)
    yield Handle("end", T("length"), (face.body.right, face.body.centre[1]), x=length)
    yield Handle("length", T("length"), face.dimension.centre, face.dimension, typed=[length], stop=False)
    for entry, field, grip, box in face.arrows:
        load = wall.loads[entry]
        growth = -math.copysign(1 / face.pixels_per_force, getattr(load, field))
        size = field_knob(wall, ("loads", entry, field), growth, step=round_step(0.8 * abs(growth)))
        title = load.name or T("load {n}", n=entry + 1)
        handle = Handle(("face", entry), title, grip, box, x=size, delete=partial(without_load, wall, entry))
        if load.x is not None:
            handle = handle._replace(x=field_knob(wall, ("loads", entry, "x"), per_pixel, high=face.length), y=size)
        yield handle


def _arrival_handles(wall: Wall, face: Face, stage: Stage) -> Iterator[Handle]:
    """A member that rests right on the wall is dragged along it. One further up is a link."""
    members = stage.project.members

    def moved(source: str, support: int, before: Wall, at: float) -> Edited:
        return before, members[source].resting(support, wall.name, at)

    for patch, box in face.patches:
        source, support = patch.arrival[:2]
        if patch.entry is not None or source not in members:
            continue
        handle = Handle(("from", source, support), T('load from "{name}"', name=source), box.centre, box, link=source)
        if (source, support) in stage.project.load_path.above[wall.name]:
            at, apply = members[source].rests()[support].at or 0.0, partial(moved, source, support)
            knob = Knob(T("At"), at, "m", apply, 1 / face.axis.factor, low=0.0, high=wall.length or math.inf)
            handle = handle._replace(x=knob, link=None)
        yield handle


def _additions(project: ProjectResult, wall: Wall, plane: int, x: float) -> Iterator[Action]:
    length = wall.length or _USUAL_LENGTH

    def adding(title: Words, **fields: Any) -> Action:
        def add(action: str) -> Wall:
            load = WallLoad(action=action, **fields)
            # What acts along the wall needs its length.
            own = length if load.racking or load.axial_point else wall.length
            return replace(wall, length=own, loads=(*wall.loads, load))

        return Action(
            title, children=[Action(words, partial(add, action)) for action, words in ENTERED_ACTIONS.items()]
        )

    yield from named_loads(project, wall)
    yield adding(T("Add axial load"), axial=10.0)
    yield adding(T("Add axial point load"), axial_point=10e3, x=length / 2)
    yield adding(T("Add area load"), area=1e-3)
    yield adding(T("Add point load"), point=1e3, at=x)
    yield adding(T("Add racking force"), racking=10e3)
