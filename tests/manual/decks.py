"""The figures of decks that are placed in plan."""

from tests.engine.plan.deck_plans import checked, deck, ends_of, level_lines, load
from tests.manual.figures import Row
from tests.placed_buildings import box

TITLE = "Decks in plan"
INTRODUCTION = "Line loads are in kN/m, and forces in kN. Shear deformation is left out.\n"

_G = ("permanent", None)


def continuity():
    """The three-moment equation, for a deck under 1 kN/m²."""
    for title, ys, depth, figures in (
        ("Spans of 4 + 4 m", (0, 4, 8), 8, "1.500; 5.000; 1.500"),
        ("Spans of 6 + 2 m", (0, 6, 8), 8, "2.417; 6.333; −0.750"),
        ("A span of 4 m and an overhang of 1.5 m", (0, 4), 5.5, "1.719; 3.781"),
    ):
        result = checked(deck(box(0, 0, 6, depth), load(1)), level_lines(*ys)).results["Deck"]
        yield Row(title, figures, [reaction.forces[_G].full for reaction in result.reactions])


def skew():
    """By statics: 2 kN/m² on a span that grows from 3 to 6 m over a width of 6 m."""
    result = checked(deck([(0, 0), (6, 0), (6, 6), (0, 3)], load(2)), [[(0, 0), (6, 0)], [(0, 3), (6, 6)]])
    square, oblique = (reaction.peak[_G][:2] for reaction in result.results["Deck"].reactions)
    yield Row("On the square support, least; greatest", "3.000; 6.000", square)
    yield Row("On the skew support, least; greatest", "2.683; 5.367", oblique)
    yield Row("The skew beam's reactions", "12.00; 15.00", ends_of(result, "B1"))


TABLES = (("Continuous strips", continuity), ("A skew support", skew))
