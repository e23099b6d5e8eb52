"""Lay out a spanning member's sketch above its diagrams, and gather its handles."""

import math
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import replace

from engine.components.loading.diagram_cases import all_shown, find_shown
from engine.components.loading.positions import Placed, place_load
from engine.components.spanning.figures import Profile
from engine.components.spanning.figures.diagrams import Diagrams, height_for
from engine.components.spanning.figures.elevation import Elevation, body_depth, fitted_axis
from engine.components.spanning.figures.loads import LoadStack, fitted_sizes
from engine.components.spanning.figures.posts import NAME_ROOM, draw_posts
from engine.components.spanning.loading import place_loads
from engine.components.spanning.statics import Statics
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.transfer import Arrival
from engine.drawing.diagram import ALONG, spanning_all
from engine.drawing.labels import Labels, Side, beside
from engine.drawing.palette import utilisation_ink
from engine.drawing.scale import PlotAxis, Scale, round_step
from engine.drawing.shapes import Box, Circle, Drawing, Ink, Path, Plot, Point
from engine.errors import LaftError
from engine.model.components.spanning import SpanningMember
from engine.model.loads import Origin
from engine.text import Sym, T, format_utilisation
from gui.canvas import Case, Handle, Knob, Scene, Stage, field_knob
from gui.sketches.components.spanning.additions import additions
from gui.sketches.components.spanning.geometry import drawable
from gui.sketches.components.spanning.geometry_handles import LEFT_END_HANDLES, GeometryHandles
from gui.sketches.components.spanning.holes import hole_handles
from gui.sketches.components.spanning.load_handles import LoadHandles, magnets_of
from gui.sketches.components.spanning.shape_handles import shape_handles

_HEADROOM, _EDGE, _RING = 22.0, 16.0, 7.0
_LOWEST_STRIP, _FAIR_STRIP, _TALLEST_STRIP = 50.0, 76.0, 190.0
# From the member's lower edge to the diagrams, with tags under the supports.
_DIMENSIONS = 78.0


def spanning_scene(
    result: MemberResult,
    stage: Stage,
    profile: Profile,
    statics: Statics | None,
    section: Sequence[Knob] = (),
    spare: float = 0.0,
) -> Scene:
    """`statics` is None for a member in error. `section` is what a double click on the member's body asks for.

    A height of `spare` is left free at the bottom, unless the diagrams need it.
    """
    # Of a placed deck, the governing strip is drawn. Its supports and loads are edited in the plan and the form.
    own, strip = result.member, result.as_checked
    assert isinstance(own, SpanningMember)
    member = drawable(strip if isinstance(strip, SpanningMember) else own)
    if not 1 <= profile.depth <= 1e4:
        profile = profile._replace(depth=200.0)
    placed = statics.placed if statics else _drawable_loads(member, profile, stage)
    labels = Labels(Drawing(stage.width, stage.height))

    along, zoom = _axis(member, profile, stage)
    axis = along.scale
    depth = body_depth(profile, axis.factor / zoom)
    sizes = stage.kept.get("sizes") if stage.dragged else None
    sizes = stage.keep("sizes", sizes or _load_sizes(member, profile, placed, axis, depth, stage))
    stack = LoadStack(member, profile, placed, axis, sizes, stage.width)
    top: float = stage.keep("top", round(stack.height + _HEADROOM))
    if profile.shape:
        # The supports stand still, so that a dragged top edge follows the pointer.
        top = max(stage.keep("bottom", top + depth) - depth, 4.0)
    loads = stack.draw(labels, top, _faulty_load(result))
    unlinked = T("rests on…") if len(stage.project.members) > 1 else None
    if stage.check and stage.check.x is not None:
        # The caption makes way for the check's ring.
        x, y = axis(stage.check.x), top + depth / 2
        labels.reserve(Box(x, y, x, y).grown(_RING))
    elevation = Elevation(labels, member, profile, axis, top, placed, unlinked, zoom)
    posts = (
        draw_posts(labels, statics, axis, max(top - stack.height - 4, NAME_ROOM), elevation.body_at) if statics else []
    )

    movable = (
        GeometryHandles(member, stage.project, axis, elevation),
        LoadHandles(own, member.length, stage.project, axis, sizes).of(loads, magnets_of(member), profile.load_width),
    )
    handles = [] if strip else stage.needed(*movable)
    handles += [
        Handle(("post", number), T('load from "{name}"', name=name), box.centre, box, link=name)
        for number, (name, box) in enumerate(posts)
    ]
    handles += () if strip else hole_handles(member, elevation.holes, 1 / axis.factor, profile.depth / depth)
    handles += shape_handles(result.member, profile.shape, elevation, axis) if profile.shape else ()
    if elevation.ridge:
        degrees = field_knob(result.member, ("slope",), -math.copysign(0.5, member.angle), step=1.0)
        # It keeps its sign in a drag, since a level member has no figure to hold.
        dragged = degrees._replace(low=1.0) if member.angle > 0 else degrees._replace(high=-1.0)
        handles.append(Handle("slope", T("slope"), elevation.ridge, y=dragged, typed=[degrees]))
    if section and elevation.caption:
        handles.append(
            Handle("section", T("section"), elevation.caption.centre, elevation.caption.grown(2), typed=section)
        )
    step = round_step(2 / axis.factor)
    scene = Scene(
        labels.drawing,
        handles,
        actions=lambda point: additions(
            stage.project, drawable(own), round(axis.value_at(point[0]) / step) * step, profile.load_width > 0
        ),
    )
    below = elevation.dimension_line + 24
    labels.drawing.plots.append(Plot(Box(0, 0, stage.width, below + height_for(0, 0)), along, None))
    if statics:
        room = stage.height - below - height_for(0, 0)
        room -= stage.keep("spare", spare if room - spare >= 3 * _FAIR_STRIP else 0.0)
        _add_diagrams(
            scene, labels, result, statics, stage, (along, zoom), top, Box(0, below, stage.width, below + room)
        )
    else:
        labels.drawing.height = max(stage.height, below)
        why = T("Waiting for the analysis.") if result.stale else T("The diagrams return when the error is mended.")
        labels.near((stage.width / 2, below + 40), ["below"], why, Ink.MUTED)
    if stage.check and stage.check.x is not None:
        _mark(labels, stage.check, (axis(stage.check.x), elevation.body_at(stage.check.x).centre[1]), below)
    return scene


def _axis(member: SpanningMember, profile: Profile, stage: Stage) -> tuple[PlotAxis, float]:
    """With how many times it is enlarged."""
    fitted = fitted_axis(member, profile, stage.width, max(48.0, 0.09 * stage.width))
    along = PlotAxis.of(ALONG, fitted, (0.0, stage.width), stage.zoom, "m")
    along, zoom, length = stage.keep("axis", (along, along.scale.factor / fitted.factor, member.length))
    axis = along.scale
    # Unless zoomed, an end that is dragged out of sight stays at the edge, and the rest slides away from it.
    if stage.dragged in LEFT_END_HANDLES:
        origin = axis(length - member.length)
        origin = origin if zoom > 1 else max(origin, _EDGE)
    else:
        origin = axis.origin - (0.0 if zoom > 1 else max(0.0, axis(member.length) - stage.width + _EDGE))
    return along._replace(scale=Scale(origin, axis.factor)), zoom


def _load_sizes(
    member: SpanningMember, profile: Profile, placed: Sequence[Placed], axis: Scale, depth: float, stage: Stage
) -> dict[str, float]:
    """The loads are drawn lower where the diagrams would else be cramped."""
    room = stage.height - _HEADROOM - depth - _DIMENSIONS - height_for(4 if member.angle else 3, _FAIR_STRIP)
    for extra in (min(max(stage.height / 26, 16), 32), 10.0, 5.0):
        sizes = fitted_sizes(placed, extra)
        if LoadStack(member, profile, placed, axis, sizes, stage.width).height <= room:
            break
    return sizes


def _add_diagrams(
    scene: Scene,
    labels: Labels,
    result: MemberResult,
    statics: Statics,
    stage: Stage,
    axis: tuple[PlotAxis, float],
    top: float,
    room: Box,
) -> None:
    """`top` is that of the member. The strips share the height of `room`."""
    along, zoom = axis
    choices = (
        statics.combiner,
        statics.shares,
        any(check.id.startswith("fire.") for check in result.checks),
        stage.check,
    )
    # A check that Q_k governs has an analysis of its own.
    behind = statics.behind(stage.check)

    def diagrams_of(case: Hashable) -> Diagrams:
        shown = find_shown(case, *choices, behind.combiner)
        solved = behind if shown.forces.envelope is behind.combiner.envelope else statics
        return Diagrams(solved, shown.forces, [shown.deflection], stage.dragged is not None, zoom)

    diagrams = diagrams_of(stage.case)
    diagrams.compared = None if stage.compared is None else diagrams_of(stage.compared)
    count = len(diagrams.curves)
    height = math.floor(min(max(room.height / count, _LOWEST_STRIP), _TALLEST_STRIP))
    ranges = spanning_all(*([curves.range for curves in case.curves] for case in (diagrams, diagrams.compared) if case))
    # In a drag a diagram keeps its scale until it would outgrow its strip.
    diagrams.draw(labels, along.scale, room.top, height, spanning_all(ranges, stage.keep("ranges", ranges)))
    labels.drawing.height = room.top + height_for(count, height)
    labels.drawing.plots += diagrams.plots(along)
    scene.cases = lambda: [Case(one.key, one.title) for one in all_shown(*choices, behind.combiner)]
    scene.readout = lambda point: diagrams.readout(point[0], top) if point[1] >= top else ()


def _mark(labels: Labels, check: Check, point: Point, diagrams_top: float) -> None:
    x, ink, drawing = point[0], utilisation_ink(check.utilisation), labels.drawing
    # Under everything else, so that it cuts through no number.
    drawing.shapes.insert(0, Path([(x, diagrams_top), (x, drawing.height - 6)], ink, dashed=True))
    drawing.add(Circle(point, _RING, ink, width=2.0))
    words = Sym("{check}  {value}", check=check.topic.title, value=format_utilisation(check.utilisation))
    sides: tuple[Side, ...] = ("below right", "below left", "above right", "above left")
    labels.place(beside((x, diagrams_top + 1), side, words, ink, 10, bold=True, gap=5) for side in sides)


def _faulty_load(result: MemberResult) -> int | None:
    path = result.error.path if result.error else ()
    return path[1] if len(path) > 1 and path[0] == "loads" and isinstance(path[1], int) else None


def _drawable_loads(member: SpanningMember, profile: Profile, stage: Stage) -> list[Placed]:
    """What is known of the loads without an analysis, brought onto the member."""
    length, placed = member.length, []
    for entry, load in enumerate(member.loads):
        named = None if load.source is None else Origin(entry, load.source, "")
        placed.append(place_load(replace(load, origin=named), entry, length, profile.load_width))
    bare = replace(member, loads=())
    for name, index in stage.project.load_path.above[member.name]:
        source = stage.project.results[name]
        if source.reactions:
            at = source.member.rests()[index].at
            with suppress(LaftError):
                placed += place_loads(
                    bare, 0.0, 0.0, [Arrival(name, index, min(at or 0.0, length), source.reactions[index])]
                )
    return [
        _on_member(load, length)
        for load in placed
        if math.isfinite(load.start + load.end + load.size + load.size_at_end)
    ]


def _on_member(load: Placed, length: float) -> Placed:
    start, end = sorted(min(max(x, 0.0), length) for x in (load.start, load.end))
    return load._replace(start=start, end=end)
