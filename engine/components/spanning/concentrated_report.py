"""The concentrated loads in a spanning member's chapter, and the diagrams of the combinations that they govern."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.loading.diagram_cases import Blend
from engine.components.loading.tables import action_title, size_range
from engine.components.spanning.figures.diagrams import Diagrams, height_for
from engine.components.spanning.figures.elevation import Profile, fitted_axis
from engine.components.spanning.statics import Statics
from engine.design.checks import Check
from engine.drawing.labels import Labels
from engine.drawing.shapes import Drawing
from engine.report import Block, Cell, Figure, Heading, Paragraph, Table
from engine.text import Q, T, Words, joined

_MARGIN, _STRIP_HEIGHT = 44.0, 104.0
_RULE = T(
    "Q_k stands at its worst position for each strength check, in place of all other loads of its category. "
    "The envelope diagrams include it at those positions. The deflections and the table of reactions do not."
)
_SPREAD = T("One strip takes all of it: it is spread over 1 m across the span, or the slab's width if that is less.")
_NOWHERE = T("It governs no check.")


def concentrated_blocks(statics: Statics, profile: Profile, checks: Sequence[Check]) -> Iterator[Block]:
    if not statics.spots:
        return
    yield Heading(T("Concentrated load"))
    rows: list[list[Cell]] = [
        [action_title(spot.action), spot.origin, Q(spot.size, "kN"), size_range(*spot.stretch, "m")]
        for spot in statics.spots
    ]
    yield Table([T("Concentrated load"), T("Origin"), T("Size"), T("Position")], rows, sheet="loads")
    governed = [check for check in checks if statics.behind(check) is not statics]
    titles = joined(list(dict.fromkeys(check.title for check in governed)), "; ")
    notes: list[Words] = [_RULE, *([_SPREAD] if statics.member.strip_width else [])]
    yield Paragraph(joined([*notes, T("It governs: {checks}.", checks=titles) if governed else _NOWHERE], " "), "note")
    if (worst := max(governed, key=lambda check: check.rank, default=None)) and worst.effect:
        combination = worst.effect.combination
        blend = Blend(combination.words, combination.envelope, None, combination.weights)
        caption = T("Governing combination: {check}", check=worst.title)
        yield Figure(partial(_draw, statics.behind(worst), profile, blend), caption)


def _draw(statics: Statics, profile: Profile, blend: Blend, width: float) -> Drawing:
    diagrams = Diagrams(statics, blend, [])
    labels = Labels(Drawing(width, height_for(len(diagrams.curves), _STRIP_HEIGHT)))
    axis = fitted_axis(statics.member, profile, width, _MARGIN)
    diagrams.draw(labels, axis, 0, _STRIP_HEIGHT, [curves.range for curves in diagrams.curves])
    return labels.drawing
