"""What a frame's input takes for granted, where that can turn its verdict."""

from collections.abc import Iterator
from dataclasses import replace

from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.members.frames.frame.design import check
from engine.members.frames.frame.detail import FrameDetail
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.open_points import JOIST_SPACING, light_loads
from engine.members.frames.frame.trusses import truss_of
from engine.model.frames.frame import Frame
from engine.text import T


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    if result.status == "ok":
        model = result.detail_as(FrameDetail).model
        yield from _line_loads(model.frame, context)
        yield from _held_apart(model, context)


def _held_apart(model: FrameModel, context: Context) -> Iterator[OpenPoint]:
    """Two pins take the tension out of a truss's bottom chord, but walls and posts are too soft for that."""
    frame, meeting = model.frame, model.topology.meeting
    if len(frame.supports) != 2 or any(each.type != "pinned" for each in frame.supports) or frame.stands:
        return
    first, second = frame.supports
    truss, nodes = truss_of(model).bars, [frame.node_index[each.node] for each in frame.supports]
    if not all(any(bar in truss for bar, _ in meeting[node]) for node in nodes):
        return
    if worst := worst_if(lambda: check(replace(frame, supports=(first, replace(second, type="roller"))), context)):
        words = T(
            "Both supports are taken to hold the truss horizontally, which relieves its bottom chord. If one gives "
            "way, {outcome}. Make it a roller.",
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="yielding_support", field=("supports", 1, "type"))


def _line_loads(frame: Frame, context: Context) -> Iterator[OpenPoint]:
    """Only an area load brings Q_k with it, but a light line load is mostly a floor or roof times the spacing."""
    if not (light := light_loads(frame)):
        return
    width = frame.load_width or JOIST_SPACING
    loads = tuple(replace(q, line=None, area=(q.line or 0.0) / width) if q in light else q for q in frame.loads)
    if worst := worst_if(lambda: check(replace(frame, width=None if frame.spacing else width, loads=loads), context)):
        words = T(
            "An imposed line load brings no concentrated load Q_k with it. With Q_k, {outcome}. "
            "If it stands for a floor or roof, enter it as an area load.",
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="line_without_Q_k", field=("loads",))
