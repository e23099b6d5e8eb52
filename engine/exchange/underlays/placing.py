"""Where an underlay lies. Points are in the plan, in mm."""

import math
from dataclasses import replace

from engine.errors import LaftError
from engine.exchange.ifc_import.model import Model
from engine.exchange.underlays.files import kind_of
from engine.exchange.underlays.model_cut import at_origin, squared
from engine.exchange.underlays.sheet import Sheet
from engine.model.grid import FURTHEST
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.model.underlays import Underlay
from engine.model.validation import validate
from engine.plan.placements import XY
from engine.text import Q, T

# In mm from the plan's origin.
_NEAR = 100_000.0
# The lines of a page are paler than drawn ones to begin with.
_FADE_OF_PAPER = 0.25


def with_underlay(project: Project, floor: int, underlay: Underlay | None) -> Project:
    if underlay:
        validate(underlay)
    return with_value(project, ("floors", floor, "underlay"), underlay)


def is_revision(old: Underlay | None, file: str) -> bool:
    """The placing of a page means nothing to a DXF drawing or a model."""
    return old is not None and kind_of(old.file) == kind_of(file)


def first_placed(project: Project, floor: int, new: Underlay, sheet: Sheet, model: Model | None = None) -> Underlay:
    """In the model's axes, as the nearest storey's drawing, or else by its own unit, whichever brings it near."""
    new, kind = replace(new, scale=sheet.unit, hidden_layers=sheet.off), kind_of(new.file)
    if sheet.paper:
        new = replace(new, fade=_FADE_OF_PAPER)
    if model and project.model_origin:
        return at_origin(new, project.model_origin)
    nearest = sorted(range(len(project.floors)), key=lambda other: abs(other - floor))
    others = [own for other in nearest if (own := project.floors[other].underlay) and is_revision(own, new.file)]
    tries = [
        replace(new, scale=own.scale, x=own.x, y=own.y, rotation=own.rotation)
        for own in others
        if not sheet.paper or own.file == new.file
    ]
    if model:
        tries.append(at_origin(new, squared(sheet, model)))
    elif kind == "dxf" and project.model_origin:
        tries.append(at_origin(new, project.model_origin))
    for each in (*tries, new):
        if is_near(each, sheet):
            return each
    return moved(new, sheet.outline(new)[0], (0.0, 0.0))


def is_near(underlay: Underlay, sheet: Sheet) -> bool:
    return math.hypot(*sheet.middle(underlay)) < _NEAR + math.hypot(*sheet.size(underlay)) / 2


def moved(underlay: Underlay, start: XY, end: XY) -> Underlay:
    return replace(underlay, x=underlay.x + end[0] - start[0], y=underlay.y + end[1] - start[1])


def scaled(underlay: Underlay, first: XY, second: XY, length: float) -> Underlay:
    """The two points come `length` apart, and the first stays."""
    if not 0 < length <= FURTHEST * 1e3:
        raise LaftError(T("The length must be above 0 and at most {far}.", far=Q(FURTHEST * 1e3, "m")))
    return rescaled(underlay, underlay.scale * length / math.dist(first, second), first)


def rescaled(underlay: Underlay, scale: float, about: XY) -> Underlay:
    return _held(replace(underlay, scale=float(f"{scale:.12g}")), underlay, about)


def turned(underlay: Underlay, turn: float, about: XY) -> Underlay:
    return _held(replace(underlay, rotation=round((turn + 180) % 360 - 180, 9) + 0.0), underlay, about)


def aligned(underlay: Underlay, first: XY, second: XY) -> Underlay:
    """The line through the two points is turned onto the nearest of the plan's axes."""
    angle = math.degrees(math.atan2(second[1] - first[1], second[0] - first[0]))
    return turned(underlay, underlay.rotation - ((angle + 45) % 90 - 45), first)


def _held(new: Underlay, old: Underlay, point: XY) -> Underlay:
    return moved(new, new.to_plan(old.to_drawing(point)), point)
