"""The sketch and the diagrams of an upright member, for the window and the dossier alike."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.loading.diagram_cases import envelope_of
from engine.components.upright.figures.elevation import Profile
from engine.components.upright.figures.panel import Panel, fitted_layout
from engine.components.upright.statics import UprightStatics
from engine.design.combinations import Situation
from engine.drawing.labels import Labels
from engine.drawing.shapes import Drawing
from engine.report import Figure
from engine.text import Sym, T

__all__ = ["Profile", "figures"]

_HEIGHT = 190.0


def figures(statics: UprightStatics, profiles: Sequence[Profile], fire: bool) -> Iterator[Figure]:
    """A figure for each plane: the loads, and beside them the envelopes."""
    for profile in profiles:
        words = T("Characteristic loads, and envelopes of all combinations")
        caption = Sym("{plane}. {words}", plane=profile.title, words=words) if len(profiles) > 1 else words
        yield Figure(partial(_draw, statics, profile, Situation.ULTIMATE), caption, "diagrams")
        if fire and statics.solutions[profile.plane]:
            yield Figure(partial(_draw, statics, profile, Situation.FIRE), T("Envelopes in fire"))


def _draw(statics: UprightStatics, profile: Profile, situation: Situation, width: float) -> Drawing:
    labels, layout = Labels(Drawing(width, 0)), fitted_layout(profile, statics.loads, width, 0.0, _HEIGHT)
    panel = Panel(labels, profile, statics.loads, layout)
    panel.draw_diagrams(statics, envelope_of(statics.combiner, situation), deflected=situation is not Situation.FIRE)
    labels.drawing.height = panel.bottom
    return labels.drawing
