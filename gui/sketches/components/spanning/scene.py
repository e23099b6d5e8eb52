"""Lay out a spanning member's sketch above its diagrams, and gather its handles."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from engine.components.loading.diagram_cases import all_shown, find_shown
from engine.components.loading.positions import Placed, place_load
from engine.components.spanning.figures import Profile
from engine.components.spanning.figures.diagrams import Diagrams, height_for
from engine.components.spanning.figures.elevation import Elevation, fitted_axis
from engine.components.spanning.figures.loads import LoadStack, fitted_sizes
from engine.components.spanning.loading import place_loads
from engine.components.spanning.statics import Statics
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.transfer import Arrival
from engine.drawing.labels import Labels, Side, beside
from engine.drawing.palette import utilisation_ink
from engine.drawing.scale import Scale, round_step
from engine.drawing.shapes import Box, Circle, Drawing, Ink, Path, Point
from engine.errors import LaftError
from engine.model.components.spanning import SpanningMember
from engine.model.loads import Origin
from engine.text import Sym, T, format_utilisation
from gui.canvas import Case, Handle, Knob, Scene, Stage
from gui.sketches.components.spanning.additions import additions
from gui.sketches.components.spanning.geometry import drawable
from gui.sketches.components.spanning.geometry_handles import LEFT_END_HANDLES, GeometryHandles
from gui.sketches.components.spanning.load_handles import LoadHandles, magnets_of

_HEADROOM, _EDGE, _RING = 22.0, 16.0, 7.0
_LOWEST_STRIP, _TALLEST_STRIP = 68.0, 190.0


def spanning_scene(
    result: MemberResult, stage: Stage, profile: Profile, statics: Statics | None, section: Sequence[Knob] = ()
) -> Scene:
    """`statics` is None for a member in error. `section` is what a double click on the member's body asks for."""
    assert isinstance(result.member, SpanningMember)
    member = drawable(result.member)
    if not 1 <= profile.depth <= 1e4:
        profile = profile._replace(depth=200.0)
    placed = statics.placed if statics else _drawable_loads(member, profile, stage)
    labels = Labels(Drawing(stage.width, stage.height))

    axis = _axis(member, profile, stage)
    sizes = stage.keep("sizes", fitted_sizes(placed, min(max(stage.height / 26, 16), 32)))
    stack = LoadStack(member, profile, placed, axis, sizes, stage.width)
    top = stage.keep("top", round(stack.height + _HEADROOM))
    loads = stack.draw(labels, top, _faulty_load(result))
    unlinked = T("rests on…") if len(stage.project.members) > 1 else None
    if stage.check and stage.check.x is not None:
        # The caption makes way for the check's ring.
        x, y = axis(stage.check.x), top + profile.depth * axis.factor / 2
        labels.reserve(Box(x, y, x, y).grown(_RING))
    elevation = Elevation(labels, member, profile, axis, top, placed, unlinked)

    handles = stage.needed(
        GeometryHandles(member, stage.project, axis, elevation),
        LoadHandles(result.member, member.length, stage.project, axis, sizes).of(
            loads, magnets_of(member), profile.load_width
        ),
    )
    if section and elevation.caption:
        handles.append(
            Handle("section", T("section"), elevation.caption.centre, elevation.caption.grown(2), typed=section)
        )
    step = round_step(2 / axis.factor)
    scene = Scene(
        labels.drawing,
        handles,
        actions=lambda point: additions(
            stage.project, member, round(axis.value_at(point[0]) / step) * step, profile.load_width > 0
        ),
    )
    below = elevation.dimension_line + 24
    if statics:
        _add_diagrams(scene, labels, result, statics, stage, axis, top, below)
    else:
        labels.drawing.height = max(stage.height, below)
        labels.near(
            (stage.width / 2, below + 40), ["below"], T("The diagrams return when the error is mended."), Ink.MUTED
        )
    if stage.check and stage.check.x is not None:
        _mark(labels, stage.check, (axis(stage.check.x), elevation.body.centre[1]), below)
    return scene


def _axis(member: SpanningMember, profile: Profile, stage: Stage) -> Scale:
    margin = max(48.0, 0.09 * stage.width)
    axis, length = stage.keep("axis", (fitted_axis(member, profile, stage.width, margin), member.length))
    # An end that is dragged out of sight stays at the edge, and the rest slides away from it.
    if stage.dragged in LEFT_END_HANDLES:
        return Scale(max(axis(length - member.length), _EDGE), axis.factor)
    return Scale(axis.origin - max(0.0, axis(member.length) - stage.width + _EDGE), axis.factor)


def _add_diagrams(
    scene: Scene,
    labels: Labels,
    result: MemberResult,
    statics: Statics,
    stage: Stage,
    axis: Scale,
    top: float,
    below: float,
) -> None:
    choices = (
        statics.combiner,
        statics.shares,
        any(check.id.startswith("fire.") for check in result.checks),
        stage.check,
    )
    # A check that Q_k governs has an analysis of its own.
    behind = statics.behind(stage.check)
    shown = find_shown(stage.case, *choices, behind.combiner)
    solved = behind if shown.forces.envelope is behind.combiner.envelope else statics
    diagrams = Diagrams(solved, shown.forces, [shown.deflection], hasty=stage.dragged is not None)
    count = len(diagrams.curves)
    height = math.floor(min(max((stage.height - below - height_for(0, 0)) / count, _LOWEST_STRIP), _TALLEST_STRIP))
    # In a drag a diagram keeps its scale until it would outgrow its strip.
    ranges = [curves.range for curves in diagrams.curves]
    ranges = [
        (min(low, a), max(high, b)) for (low, high), (a, b) in zip(ranges, stage.keep("ranges", ranges), strict=True)
    ]
    diagrams.draw(labels, axis, below, height, ranges)
    labels.drawing.height = below + height_for(count, height)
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
