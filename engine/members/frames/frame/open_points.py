"""Open points for what a frame's model takes for granted."""

import math
from collections.abc import Iterator

import numpy as np

from engine.design.open_points import OpenPoint
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces
from engine.members.frames.frame.combining import ALL_OF_THEM
from engine.members.frames.frame.model import FrameModel
from engine.model.basis.sources import SnowLoad, WindLoad
from engine.model.frames.frame import STEEP, Frame
from engine.model.frames.parts import FrameLoad
from engine.model.frames.vaults import vaults_of
from engine.text import Q, T

# The tangent of the pitch from which snow lies unevenly on a roof's two sides.
_PITCHED = 0.05
# In MPa. A bar with no compression, and less bending stress than this, cannot tip.
_BENT = 1.0
# In degrees: how far a roof may be from the pitch of its named snow or wind.
_SAME_PITCH = 2.0
# The widest spacing of a floor's joists in mm, and the most imposed load that one gets in kN/m.
JOIST_SPACING, _JOIST_LOAD = 1250.0, 3.6
# A spacing over its bay's length, from which a node gets clearly more than its share.
_WIDER = 1.05


def carries_a_floor(model: FrameModel) -> bool:
    return any(part.action.startswith("imposed") and part.action != "imposed-H" for part in model.loads.parts)


def light_loads(frame: Frame) -> list[FrameLoad]:
    """The typed imposed line loads that may stand for a floor or roof on one joist."""
    typed = (load for load in frame.loads if load.action.startswith("imposed") and not load.origin)
    return [load for load in typed if load.line_end is None and 0 < (load.line or 0.0) <= _JOIST_LOAD]


def frame_points(analysis: Analysis, forces: DesignForces) -> Iterator[OpenPoint]:
    model, frame = analysis.model, analysis.model.frame
    stressed = (forces.N.min(axis=1) < -NO_FORCE) | (
        6 * np.abs(forces.M).max(axis=1) > _BENT * (model.b * model.h**2).ravel()
    )
    bars = set(model.bar_of_station[stressed].tolist())
    nodes = sorted({node for i in bars if not frame.bars[i].is_tie for node in model.topology.assumed_held(i)})
    if nodes:
        words = T(
            "The frame is taken to be held out of its plane at {nodes}. Brace it there, and mark those nodes as held.",
            nodes=", ".join(frame.nodes[node].name for node in nodes),
        )
        yield OpenPoint(words, topic="held_sideways", size=Q(len(nodes), "", 0), field=("nodes", nodes[0], "held"))
    if not analysis.complete:
        words = T(
            "The loads give more than {most} combinations. Those that are worst for each force are solved, which may "
            "miss the worst for a check. Pattern fewer loads, or keep a margin.",
            most=ALL_OF_THEM,
        )
        yield OpenPoint(words, topic="some_combinations", field=("loads",))
    yield from _snow_points(model)
    yield from _floor_points(analysis)
    yield from _pitch_points(model)
    yield from _placed_points(model)
    for node, bar in model.topology.loose_nodes():
        words = T(
            '"{node}" lies on "{bar}", but is not joined to it. If it should be, split the bar there.',
            node=frame.nodes[node].name,
            bar=frame.bars[bar].name,
        )
        yield OpenPoint(words, topic="loose_node", place=f"{frame.bars[bar].name}@{frame.nodes[node].name}")


def _snow_points(model: FrameModel) -> Iterator[OpenPoint]:
    frame, loads = model.frame, model.loads
    snow = [i for i, part in enumerate(loads.parts) if part.action == "snow"]
    lying = [load for load in loads.placed if load.column in snow and load.shape == "line" and load.bar is not None]
    slopes = np.tan(model.mesh.tangent[model.loading.along_y[:, :, snow].any(axis=(1, 2))])
    if not (len(slopes) and slopes.max() > _PITCHED and slopes.min() < -_PITCHED):
        return
    even = all(load.size == load.size_at_end for load in lying)
    if even and any(vaults_of(frame, (frame.bars[load.bar or 0].name for load in lying))):
        words = T(
            "The roof is cylindrical, and its drifted snow by EN 1991-1-3 5.3.5 often governs. "
            "Put a named snow load without a case on its bars, which brings the drifts."
        )
        yield OpenPoint(words, topic="uneven_snow", field=("loads",))
    elif even and len(snow) == 1 and not loads.parts[snow[0]].optional:
        words = T(
            "The snow lies evenly on both sides, but uneven snow often governs a frame. "
            "Use a duopitch snow load, give it cases, or make it patterned."
        )
        yield OpenPoint(words, topic="uneven_snow", field=("loads",))


def _floor_points(analysis: Analysis) -> Iterator[OpenPoint]:
    model, frame = analysis.model, analysis.model.frame
    joists = any(arrival.reaction.floor for arrival in model.context.arrivals)
    if carries_a_floor(model) and (joists or light_loads(frame) or (frame.load_width or math.inf) <= JOIST_SPACING):
        words = T("It carries a floor, but a frame's vibration is not checked, and that often governs.")
        yield OpenPoint(words, topic="vibration")
    for bar, spacing in analysis.single_forces.spacings.items():
        if spacing > _WIDER * (run := model.topology.run_of[bar]).length and not run.free and len(frame.bars) > 1:
            words = T(
                'The members on "{bar}" are further apart than its nodes, so the bars under it may get more than the '
                "line load gives them. Enter those members one by one, or as point loads.",
                bar=frame.bars[bar].name,
            )
            yield OpenPoint(words, topic="single_members", field=("loads",))
            return


def _placed_points(model: FrameModel) -> Iterator[OpenPoint]:
    frame = model.frame
    windy = {bar for load in frame.loads if load.action == "wind" for bar in load.bars}
    faces = frame.weather.faces if frame.weather and model.basis.sources.wind else ()
    if bare := [bar for bar, support in frame.legs.items() if faces and faces[support].faces and bar not in windy]:
        words = T("These legs are in an outer wall in the plan, but have no wind load: {names}", names=", ".join(bare))
        yield OpenPoint(words, topic="no_wind", place="legs", field=("loads",))
    for source, support, _, reaction in model.context.arrivals:
        under = {load.bar for load in model.loads.placed if load.via == (source, support) and load.bar is not None}
        for index in sorted(under) if reaction.spacing else ():
            if (held := frame.bars[index].top_held_every) is not None and held < (reaction.spacing or 0.0) - 1:
                words = T(
                    '"{bar}" is taken to be held every {held}, but the members of "{name}" are {spacing} apart.',
                    bar=frame.bars[index].name,
                    held=Q(held, "m"),
                    name=source,
                    spacing=Q(reaction.spacing or 0.0, "m"),
                )
                place = f"{frame.bars[index].name}, {source}"
                yield OpenPoint(words, topic="held_sideways", place=place, field=("bars", index, "top_held_every"))
    if frame.row_length:
        words = T("The roof on a row of frames is not checked as a diaphragm, and the row does not brace the building.")
        yield OpenPoint(words, topic="diaphragm")


def _pitch_points(model: FrameModel) -> Iterator[OpenPoint]:
    """A named load keeps its own pitch when the frame is given another."""
    frame = model.frame
    for load in frame.loads:
        source = model.basis.sources.find(load.origin.source) if load.origin and load.origin.source else None
        lines = [frame.centre_lines[frame.bar_index[name]] for name in load.bars]
        sines = [abs(math.sin(line.angle)) for line in lines if not line.rise]
        if frame.weather and frame.weather.slopes and getattr(source, "shape", "flat") == "flat":
            continue
        if not (load.origin and isinstance(source, SnowLoad | WindLoad) and sines) or min(sines) > STEEP:
            continue
        slope, pitch = math.degrees(math.asin(min(sines))), abs(source.pitch or 0.0)
        if isinstance(source, SnowLoad):
            # Only snow that slides off is less on a steeper roof.
            wrong = not source.guards and max(slope + _SAME_PITCH, 30.0) < min(pitch, source.pitch_right or pitch)
        else:
            wrong = abs(slope - pitch) > _SAME_PITCH and max(slope, pitch) >= 5
        if wrong:
            words = T(
                '"{name}" is for a pitch of {pitch}, but this member slopes {slope}. Make them agree.',
                name=source.name,
                pitch=Q(pitch, "deg"),
                slope=Q(round(slope, 1), "deg"),
            )
            yield OpenPoint(words, topic="slope", field=("loads", load.origin.entry, "source"))
            return
