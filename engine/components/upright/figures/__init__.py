"""The sketch and the diagrams of an upright member, for the window and the dossier alike."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.loading.cases import envelope_of
from engine.components.upright.figures.elevation import Stance
from engine.components.upright.figures.panel import Panel, fitted_layout
from engine.components.upright.statics import UprightStatics
from engine.design.combinations import Situation
from engine.drawing.labels import Labels
from engine.drawing.shapes import Drawing
from engine.report import Figure
from engine.text import Sym, T

__all__ = ["Stance", "figures"]

_HEIGHT = 190.0


def figures(statics: UprightStatics, stances: Sequence[Stance], fire: bool) -> Iterator[Figure]:
    """A figure for each plane: the loads, and beside them the envelopes."""
    for stance in stances:
        words = T("Characteristic loads, and envelopes of all combinations")
        caption = Sym("{plane}. {words}", plane=stance.title, words=words) if len(stances) > 1 else words
        yield Figure(partial(_draw, statics, stance, Situation.ULTIMATE), caption)
        if fire and statics.solutions[stance.plane]:
            yield Figure(partial(_draw, statics, stance, Situation.FIRE), T("Envelopes in fire"))


def _draw(statics: UprightStatics, stance: Stance, situation: Situation, width: float) -> Drawing:
    labels, layout = Labels(Drawing(width, 0)), fitted_layout(stance, statics.loads, width, 0.0, _HEIGHT)
    panel = Panel(labels, stance, statics.loads, layout)
    panel.draw_diagrams(statics, envelope_of(statics.combiner, situation), deflected=situation is not Situation.FIRE)
    labels.drawing.height = panel.bottom
    return labels.drawing
