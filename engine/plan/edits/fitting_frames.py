"""A frame keeps the span of its place when that place is drawn or moved."""

from engine.errors import LaftError
from engine.model.edits.frame_shape import with_span
from engine.model.frames.frame import Frame
from engine.model.project import Project
from engine.plan.entered import with_members
from engine.plan.frames import extent_of
from engine.plan.placements import GridLines, Storey, placement_of

# In mm.
_SHORTEST = 100.0


def _place_length(frame: Frame, project: Project) -> float | None:
    if not frame.place or any(problem.path == ("place",) for problem in frame.place_problems()):
        return None
    try:
        return extent_of(placement_of(frame, Storey(0, 0.0, 0.0), GridLines.of(project.grid)))[1]
    except LaftError:
        return None


def fitted(frame: Frame, project: Project) -> Frame:
    """Its heights stay."""
    length = _place_length(frame, project) if frame.can_be_drawn else None
    if length is None or abs(length - frame.span) <= 1 or min(length, frame.span) < _SHORTEST:
        return frame
    return with_span(frame, round(length))


def with_frames_fitted(project: Project, before: Project) -> Project:
    """Those whose place has got another length. `before` has the same members in the same order."""
    changed = {
        frame.name: fitted(frame, project)
        for frame, old in zip(project.members, before.members, strict=True)
        if isinstance(frame, Frame) and isinstance(old, Frame)
        if _place_length(frame, project) != _place_length(old, before)
    }
    return with_members(project, changed) if changed else project
