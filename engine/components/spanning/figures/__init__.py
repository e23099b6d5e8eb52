"""The sketch and the diagrams of a spanning member, for the window and the dossier alike."""

from collections.abc import Iterator
from functools import partial

from engine.components.loading.diagram_cases import envelope_of
from engine.components.spanning.figures.diagrams import Diagrams, height_for
from engine.components.spanning.figures.elevation import Elevation, Profile, fitted_axis
from engine.components.spanning.figures.loads import LoadStack, fitted_sizes
from engine.components.spanning.figures.posts import NAME_ROOM, draw_posts
from engine.components.spanning.statics import Statics
from engine.design.combinations import Situation
from engine.drawing.labels import Labels
from engine.drawing.shapes import Drawing
from engine.report import Figure
from engine.text import T

__all__ = ["Profile", "diagram_figures", "sketch_figure"]

_MARGIN = 44.0
_STRIP_HEIGHT = 104.0


def sketch_figure(statics: Statics, profile: Profile) -> Figure:
    return Figure(partial(_draw_sketch, statics, profile), T("Geometry and characteristic loads"))


def diagram_figures(statics: Statics, profile: Profile, fire: bool) -> Iterator[Figure]:
    draw = partial(_draw_diagrams, statics, profile)
    yield Figure(partial(draw, Situation.ULTIMATE), T("Envelopes of all combinations and load patterns"))
    yield Figure(partial(_draw_deflections, statics, profile))
    if fire:
        yield Figure(partial(draw, Situation.FIRE), T("Envelopes in fire"))


def _draw_sketch(statics: Statics, profile: Profile, width: float) -> Drawing:
    member, labels = statics.member, Labels(Drawing(width, 0))
    axis = fitted_axis(member, profile, width, _MARGIN)
    stack = LoadStack(member, profile, statics.placed, axis, fitted_sizes(statics.placed, 16), width)
    top = stack.height + 6 + (NAME_ROOM if statics.standing else 0.0)
    stack.draw(labels, top)
    elevation = Elevation(labels, member, profile, axis, top, statics.placed)
    draw_posts(labels, statics, axis, top - stack.height - 4, elevation.body_at)
    labels.drawing.height = elevation.bottom
    return labels.drawing


def _draw_diagrams(statics: Statics, profile: Profile, situation: Situation, width: float) -> Drawing:
    diagrams = Diagrams(statics, envelope_of(statics.combiner, situation).forces, [])
    labels = Labels(Drawing(width, height_for(len(diagrams.curves), _STRIP_HEIGHT)))
    axis = fitted_axis(statics.member, profile, width, _MARGIN)
    diagrams.draw(labels, axis, 0, _STRIP_HEIGHT, [curves.range for curves in diagrams.curves])
    return labels.drawing


def _draw_deflections(statics: Statics, profile: Profile, width: float) -> Drawing:
    """A figure of their own, so that a page may end between the forces and them."""
    shown = envelope_of(statics.combiner, Situation.ULTIMATE)
    deflections = [envelope_of(statics.combiner, Situation.CHARACTERISTIC).deflection, shown.deflection]
    diagrams = Diagrams(statics, shown.forces, deflections)
    labels = Labels(Drawing(width, len(deflections) * _STRIP_HEIGHT))
    axis, ranges = fitted_axis(statics.member, profile, width, _MARGIN), [curves.range for curves in diagrams.curves]
    diagrams.draw_strips(labels, axis, 0, _STRIP_HEIGHT, ranges, first=len(ranges) - len(deflections))
    return labels.drawing
