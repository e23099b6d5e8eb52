"""A picture of a new building, from its geometry alone."""

from itertools import pairwise

from engine.building.checking import check_project
from engine.building.new_building.framing import framed
from engine.building.new_building.hall import framed_hall
from engine.building.new_building.questions import NewBuilding, NewHall
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.structure import FIRST_CAMERA, Structure, picture
from engine.drawing.shapes import Drawing, Label
from engine.model.project import Project
from engine.plan.deriving import derive
from engine.text import Q, T

_TIMBER = {"deck": "#e3c79a", "wall": "#d9b779", "beam": "#b5803c", "column": "#b5803c", "bay": "#7d8794"}
_CAPTION = 24.0
# In mm² of floor. Beyond it, single joists and studs are too fine to see.
_LARGEST_IN_FULL = 400e6


def preview(answers: NewBuilding | NewHall, width: float, height: float) -> Drawing:
    project = framed_hall(answers) if isinstance(answers, NewHall) else framed(answers)
    plan = derive(project)
    view = StoreyView(check_project(Project()), project, 0, plan.lines, plan.placements, plan.faults)
    draft = isinstance(answers, NewBuilding) and answers.length * answers.width * answers.storeys > _LARGEST_IN_FULL
    shapes = picture(
        Structure(view, draft=draft),
        FIRST_CAMERA._replace(cut_open=True),
        (width, height - _CAPTION),
        lambda name: _TIMBER[plan.placements[name].role],
        turning=False,
    ).drawing.shapes
    carrying = plan.lines.x if isinstance(answers, NewHall) else plan.lines.y
    span = max(b - a for a, b in pairwise(sorted(carrying.values())))
    words = T("Members: {count}. Longest span of a deck: {span}.", count=len(project.members), span=Q(span, "m"))
    return Drawing(width, height, [*shapes, Label((width / 2, height - 6), words, align="centre")])
