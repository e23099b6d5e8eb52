"""Frames and trusses that are drawn in the plan, and the purlins that lie on them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.building.ready_made.drawn import BEAMS
from engine.building.ready_made.drawn_decks import RoofSnow, with_wind
from engine.building.ready_made.loading import Loading
from engine.errors import LaftError
from engine.model.components.diaphragm import Diaphragm
from engine.model.frames import templates
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameLoad
from engine.model.frames.templates import Layout
from engine.model.linear.beam import Beam
from engine.model.loads import Load
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.sizing import FREE, Sizing
from engine.plan.edits.drawing import Drawn, at, with_drawn
from engine.plan.edits.points import tidy
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.storeys import ready_to_draw
from engine.plan.geometry import covers
from engine.plan.placements import XY
from engine.text import T, Text

Run = tuple[XY, XY]

_PURLINS = Beam(name="new", material="GL30c", b=90.0, h=225.0, spacing=templates.PURLINS, restraint="top")
# In mm.
_SHORTEST, _LONGEST = 2000.0, 50_000.0


class Template(NamedTuple):
    title: Text
    # From the span, the height to the eaves and the pitch.
    layout: Callable[[float, float, float], Layout]


HALL_FRAMES = (
    Template(T("Three-hinged frame"), templates.three_hinged_frame),
    Template(T("W truss"), lambda span, _, pitch: templates.w_truss(span, pitch)),
    Template(T("King-post truss"), lambda span, _, pitch: templates.king_post_truss(span, pitch)),
    Template(T("Tied roof"), lambda span, _, pitch: templates.tied_roof(span, pitch)),
)


def placed_frame(template: Template, span: float, eaves: float, pitch: float, wind: str | None) -> Frame:
    """The roof's loads come from the purlins, so it has only the wind on its legs."""
    layout = template.layout(span, eaves, pitch)
    legs = sum(layout.walls, ())
    return layout.frame("new", loads=(FrameLoad(source=wind, bars=legs),) if wind and legs else ())


def purlin_rows(
    first: Run, last: Run, pitch: float, loads: tuple[Load, ...], project: Project
) -> Iterator[PlacedMember]:
    """On each slope, from one frame to another, under a sheathing that braces the roof."""
    sheathing = Diaphragm(type="osb-18", spacing=75.0, chord_material="GL30c", chord_b=90.0, chord_h=225.0)
    ridge = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in (last, first)]
    for end, side in enumerate(("left", "right")):
        own = tuple(replace(load, zone=side) if load.zone == "left" else load for load in loads)
        row = replace(_PURLINS, roll=pitch, loads=own, diaphragm=sheathing)
        direction = math.degrees(math.atan2(last[0][1] - first[0][1], last[0][0] - first[0][0])) % 180
        yield at(replace(row, direction=direction), [first[end], last[end], *ridge], project)


def with_roofed_frames(
    project: Project, floor: int, template: Template, runs: Sequence[Run], answers: RoofSnow
) -> Drawn:
    """Equal frames side by side, with purlins over them all."""
    loading, pitch = Loading(project), answers.pitch or 0.0
    loads = answers.roof_loads(loading)
    project, frames = with_frames(with_wind(loading.project), floor, template, pitch, runs)
    project, purlins = with_drawn(project, floor, list(purlin_rows(runs[0], runs[-1], pitch, loads, project)))
    return Drawn(project, (*frames, *purlins))


def with_frames(project: Project, floor: int, template: Template, pitch: float, runs: Sequence[Run]) -> Drawn:
    """Each spans its run, and has its eaves at the storey's top."""
    project = ready_to_draw(project, floor)
    eaves, frames = project.floors[floor].height or 0.0, []
    wind = project.wind_loads[0].name if len(project.wind_loads) == 1 else None
    # Frames that are drawn together are sized alike.
    sizing = Sizing(group=str(template.title)) if len(runs) > 1 else FREE
    for run in runs:
        if not _SHORTEST <= (span := tidy(math.dist(*run))) <= _LONGEST:
            raise LaftError(T("A frame or truss spans from 2 m to 50 m."))
        frame = replace(placed_frame(template, span, eaves, pitch, wind), sizing=sizing)
        frames.append(at(frame, run, project))
    return with_drawn(project, floor, frames)


def with_braced_bay(project: Project, floor: int, bay: PlacedMember, run: Run) -> Drawn:
    """With a beam at its head, unless one runs there already."""
    project = ready_to_draw(project, floor)
    beams = (each for each in storey_placements(project, floor).values() if each.role == "beam" and not each.profile)
    headed = any(all(covers(beam, end) for end in run) for beam in beams)
    return with_drawn(project, floor, [at(each, run, project) for each in (bay, BEAMS[0].member())[: 2 - headed]])
