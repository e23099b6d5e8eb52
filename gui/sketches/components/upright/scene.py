"""Lay out an upright member's planes one below the other, and gather their handles."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from engine.components.loading.diagram_cases import all_shown, find_shown
from engine.components.upright.figures import Profile
from engine.components.upright.figures.panel import Panel, fitted_layout
from engine.components.upright.loading import UprightLoads
from engine.components.upright.statics import UprightStatics
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.drawing.labels import Labels, beside
from engine.drawing.palette import utilisation_ink
from engine.drawing.shapes import Circle, Drawing, Ink, Label, Path, Point
from engine.text import T, Words
from gui.canvas import Action, Case, Handle, Scene, Stage

_SHORTEST, _TALLEST, _HEADROOM, _TITLE = 150.0, 620.0, 14.0, 22.0


def upright_scene(
    result: MemberResult,
    stage: Stage,
    profiles: Sequence[Profile],
    loads: UprightLoads,
    statics: UprightStatics | None,
    handles: Callable[[Panel], Iterable[Handle]],
    additions: Callable[[int, float], Iterable[Action]],
    instead: Words = T("The diagrams return when the error is mended."),
) -> Scene:
    """`additions` gets a plane and a height. Without `statics`, `instead` stands where the diagrams would."""
    instead = T("Waiting for the analysis.") if result.stale else instead
    labels = Labels(Drawing(stage.width, stage.height))
    linkable = len(stage.project.members) > 1 and not getattr(result.member, "place", ())
    unlinked = T("rests on…") if linkable else None
    fire = any(check.id.startswith("fire.") for check in result.checks)
    panels: list[Panel] = []
    for profile in profiles:
        top = panels[-1].bottom if panels else 0.0
        bottom = min(top + _TALLEST, stage.height * (len(panels) + 1) / len(profiles))
        if len(profiles) > 1:
            labels.drawing.add(Path([(12, top), (stage.width - 12, top)], Ink.FAINT))
            labels.add(Label((12, top + 15), profile.title, size=10, bold=True))
        top += _TITLE if len(profiles) > 1 else _HEADROOM
        layout = stage.keep(
            ("layout", profile.plane), fitted_layout(profile, loads, stage.width, top, _SHORTEST, bottom)
        )
        panels.append(panel := Panel(labels, profile, loads, layout, unlinked, stage.zoom))
        if statics:
            choices = (statics.combiner, statics.shares, fire, stage.check)
            shown = find_shown(stage.case, *choices)
            compared = None if stage.compared is None else find_shown(stage.compared, *choices)
            panel.draw_diagrams(statics, shown, partial(stage.keep, ("ranges", profile.plane)), compared=compared)
        labels.drawing.plots += panel.plots(profile.title if len(profiles) > 1 else "")
        if stage.check and stage.check.x is not None:
            _mark(panel, stage.check, stage.check.x)
    if not statics:
        labels.place(
            [
                beside(
                    ((panels[0].right + stage.width) / 2, panels[0].elevation.body.centre[1]),
                    "centre",
                    instead,
                    Ink.MUTED,
                )
            ]
        )
    labels.drawing.height = panels[-1].bottom

    def actions(point: Point) -> Iterable[Action]:
        panel = next((panel for panel in panels if point[1] < panel.bottom), panels[-1])
        height = round(panel.layout.axis.value_at(point[1]) / 50) * 50.0
        return additions(panel.profile.plane, min(max(height, 0.0), panel.profile.length))

    in_sight = [
        handle
        for panel in panels
        for handle in handles(panel)
        if not panel.zoomed or panel.box.contains(handle.at) or handle.key == stage.dragged
    ]
    scene = Scene(labels.drawing, in_sight, actions=actions)
    if statics:
        choices = (statics.combiner, statics.shares, fire, stage.check)
        scene.cases = lambda: [Case(one.key, one.title) for one in all_shown(*choices)]
        scene.readout = lambda point: [shape for p in panels if p.diagrams for shape in p.diagrams.readout(point)]
    return scene


def _mark(panel: Panel, check: Check, x: float) -> None:
    y, ink, drawing = panel.layout.axis(x), utilisation_ink(check.utilisation), panel.drawing
    # Under everything else, so that it cuts through no number.
    drawing.shapes.insert(0, Path([(panel.layout.x, y), (drawing.width - 8, y)], ink, dashed=True))
    drawing.add(Circle((panel.layout.x, y), 7.0, ink, width=2.0))
