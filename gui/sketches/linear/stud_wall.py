"""The sketch of a stud wall: its framing, in which the length, the height and the openings are dragged."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from engine.building.checking import ProjectResult
from engine.design.results import MemberResult
from engine.drawing.labels import beside, box_of
from engine.drawing.metrics import elided
from engine.drawing.shapes import Box, Colour, Ink, Label, Point
from engine.members.linear.stud_wall.detail import StudWallDetail
from engine.members.linear.stud_wall.elevation import Elevation
from engine.model.components.walls import WallLoad
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import StudWallOpening
from engine.model.loads import ENTERED_ACTIONS
from engine.model.validation import fault_of
from engine.text import T, Words
from gui.canvas import Action, Edited, Handle, Knob, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.loads import load_actions, named_loads, without_load

_TALLEST = 560.0


def create_view(document: Document) -> SketchView:
    return SketchView(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    wall, detail = result.member, result.detail if isinstance(result.detail, StudWallDetail) else None
    assert isinstance(wall, StudWall)
    inks: dict[Words, Colour] = {c.place: Ink.FAIL for c in result.checks if c.place and c.status == "fail"}
    if stage.check and stage.check.place:
        inks.setdefault(stage.check.place, Ink.ACCENT)
    drawn = detail.frame.wall if detail else _drawable(wall)
    face = Elevation(drawn, detail, stage.width, min(stage.height, _TALLEST), stage.keep, inks)
    if wall.on is not None or (len(stage.project.members) > 1 and not wall.place):
        face.drawing.add(_tag(wall, face))
    openings = _opening_handles(wall, face) if len(face.openings) == len(wall.openings) else ()
    handles = stage.needed(_handles(wall, face), openings, _load_handles(wall, face, stage), _rest(wall, face, stage))
    return Scene(face.drawing, handles, actions=partial(_additions, stage.project, wall, face))


def _drawable(wall: StudWall) -> StudWall:
    """A wall in error, with numbers that can be drawn."""
    usual = StudWall.starter(wall.name)
    sizes = (wall.length, wall.height, *(size for o in wall.openings for size in (o.width, o.height, o.lintel_h)))
    if not (all(10 <= size <= 1e5 for size in sizes) and all(0 <= o.x + o.sill <= 1e5 for o in wall.openings)):
        return usual
    frame = replace(usual, b=wall.b, h=wall.h, spacing=wall.spacing, top_plates=wall.top_plates)
    return replace(usual if fault_of(frame) else frame, length=wall.length, height=wall.height, openings=wall.openings)


def _handles(wall: StudWall, face: Elevation) -> Iterator[Handle]:
    body, per_pixel = face.body, 1 / face.axis.factor
    shortest = max([300.0, *(wall.jambs(opening)[1] for opening in wall.openings)])
    lowest = max([300.0, *(o.sill + o.height + o.lintel_h + wall.top_plates * wall.b for o in wall.openings)])
    length = field_knob(wall, ("length",), per_pixel, low=shortest)
    height = field_knob(wall, ("height",), -per_pixel, low=lowest)
    yield Handle("end", T("length"), (body.right, body.centre[1]), x=length)
    yield Handle("length", T("length"), face.length.centre, face.length, typed=[length], stop=False)
    yield Handle("head", T("height"), (body.right, body.top), y=height)
    yield Handle("height", T("height"), face.height.centre, face.height, typed=[height], stop=False)
    section = [field_knob(wall, (name,)) for name in ("b", "h", "spacing")]
    yield Handle("section", T("section"), face.caption.centre, face.caption, typed=section)


def _rest(wall: StudWall, face: Elevation, stage: Stage) -> Iterator[Handle]:
    title = T("foot") if wall.on is None else T('link to "{name}"', name=wall.on)
    unlink = None if wall.on is None else partial(wall.resting, 0, None, None)
    box = box_of(label := _tag(wall, face)).grown(3)
    if wall.on is not None or (len(stage.project.members) > 1 and not wall.place):
        yield Handle(("rest", 0), title, label.at, box, delete=unlink, link=wall.on, rest=0)


def _tag(wall: StudWall, face: Elevation) -> Label:
    words = T("rests on…") if wall.on is None else elided(wall.on, 160, 10)
    return beside((face.body.centre[0], face.body.bottom + 73), "below", words, Ink.ACCENT, 10)


def _opening_handles(wall: StudWall, face: Elevation) -> Iterator[Handle]:
    per_pixel = 1 / face.axis.factor
    for index, (opening, hole, lintel) in enumerate(zip(wall.openings, face.openings, face.lintels, strict=True)):

        def knob(name: str, scale: float = 0.0, index: int = index, **bounds: float) -> Knob:
            return field_knob(wall, ("openings", index, name), scale, **bounds)

        left, right = wall.jambs(opening)
        others = [wall.jambs(other) for other in wall.openings if other is not opening]
        before = left - max([0.0, *(end for start, end in others if start < left)])
        after = min([wall.length, *(start for start, _ in others if start > left)]) - right
        above = wall.height - wall.top_plates * wall.b - opening.lintel_h - opening.sill - opening.height
        x = knob("x", per_pixel, low=opening.x - before, high=opening.x + after)
        sill = knob("sill", -per_pixel, high=max(0.0, opening.sill + above))
        width = knob("width", per_pixel, high=max(200.0, opening.width + after))
        height = knob("height", -per_pixel, high=max(200.0, opening.height + above))
        title, without = T("opening {n}", n=index + 1), wall.openings[:index] + wall.openings[index + 1 :]
        delete, typed = partial(replace, wall, openings=without), [x, width, height, sill]
        yield Handle(("opening", index), title, hole.centre, hole, x=x, y=sill, typed=typed, delete=delete)
        yield Handle(("width", index), T("width"), (hole.right, hole.centre[1]), x=width)
        yield Handle(("top", index), T("height"), (hole.centre[0], hole.top), y=height)
        sizes = [knob(name) for name in ("lintel_b", "lintel_h", "lintel_plies", "jack_studs", "king_studs")]
        yield Handle(("lintel", index), T("lintel"), lintel.centre, lintel, typed=sizes)


def _load_handles(wall: StudWall, face: Elevation, stage: Stage) -> Iterator[Handle]:
    per_pixel, members, seen = 1 / face.axis.factor, stage.project.members, set[object]()

    def moved(source: str, support: int, before: StudWall, at: float) -> Edited:
        return before, members[source].resting(support, wall.name, at)

    def own(entry: int, box: Box) -> Handle:
        load = wall.loads[entry]
        sizes = [name for name in ("axial", "axial_point", "racking", "x") if getattr(load, name) is not None]
        return Handle(
            ("load", entry),
            load.name or T("load {n}", n=entry + 1),
            box.centre,
            box,
            x=None if load.x is None else field_knob(wall, ("loads", entry, "x"), per_pixel, high=wall.length),
            typed=[field_knob(wall, ("loads", entry, name)) for name in sizes],
            delete=partial(without_load, wall, entry),
            actions=partial(load_actions, wall, entry),
        )

    for load, box in face.loads:
        if (key := load.arrival[:2] if load.arrival else load.entry) in seen:
            continue
        seen.add(key)
        if load.arrival and load.arrival.source in members:
            source, support, at, reaction = load.arrival[:4]
            handle = Handle(("from", source, support), T('load from "{name}"', name=source), box.centre, box)
            knob = Knob(T("At"), at or 0.0, "m", partial(moved, source, support), per_pixel, low=0.0, high=wall.length)
            yield handle._replace(link=source) if reaction.per_length else handle._replace(x=knob)
        elif load.entry is not None:
            yield own(load.entry, box)
    yield from (own(entry, box) for entry, box in face.racking if entry < len(wall.loads))


def _additions(project: ProjectResult, wall: StudWall, face: Elevation, point: Point) -> Iterator[Action]:
    x = min(max(round(face.axis.value_at(point[0]) / 50) * 50.0, 0.0), wall.length)

    def adding(title: Words, **fields: Any) -> Action:
        def add(action: str) -> StudWall:
            return replace(wall, loads=(*wall.loads, WallLoad(action=action, **fields)))

        return Action(
            title, children=[Action(words, partial(add, action)) for action, words in ENTERED_ACTIONS.items()]
        )

    head = min(2100.0, wall.height - wall.top_plates * wall.b - StudWallOpening().lintel_h)
    for title, width, sill in ((T("Add window"), 1200.0, 900.0), (T("Add door"), 900.0, 0.0)):
        start = max(2 * wall.b, min(x - width / 2, wall.length - width - 2 * wall.b))
        opening = StudWallOpening(x=start, width=width, height=head - sill, sill=sill)
        if not fault_of(opened := replace(wall, openings=(*wall.openings, opening))):
            yield Action(title, partial(replace, opened), focus=("opening", len(wall.openings)))
    yield from named_loads(project, wall)
    yield adding(T("Add axial load"), axial=10.0)
    yield adding(T("Add axial point load"), axial_point=10e3, x=x)
    yield adding(T("Add area load"), area=1e-3)
    yield adding(T("Add racking force"), racking=5e3)
