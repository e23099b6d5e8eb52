import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from engine.drawing.metrics import text_width
from engine.drawing.shapes import Label
from engine.drawing.typeset import derivation_drawing, derivation_strips
from engine.drawing.typeset.boxes import Style, row
from engine.drawing.typeset.expressions import Setter
from engine.drawing.typeset.prose import lines_of
from engine.drawing.typeset.rounding import Rounding
from engine.formula import between, choose, define, in_unit, maximum, sqrt, steps, total, traced, with_unit
from engine.text import Sym, T, language

STYLE = Style(10.0)
a, b, c = traced("a", 2.0), traced("b", -3.0), traced("c", 5.0, "mm")


def labels(shapes):
    return [shape for shape in shapes if isinstance(shape, Label)]


def line(expression, values=False):
    """As one line of text, with ^ before what is raised."""
    rounding = Rounding(steps(define("x", expression))) if values else None
    shapes = row(*Setter(STYLE, math.inf, rounding).pieces(expression)).shapes(0, 0)
    return "".join(("^" if label.at[1] < 0 and label.size < 10 else "") + label.words for label in labels(shapes))


@pytest.mark.parametrize(
    ("expression", "names", "values"),
    [
        (a - (a + b), "a − (a + b)", "2 − (2 + (−3))"),
        (a + (a - b), "a + a − b", "2 + 2 − (−3)"),
        (b * (a + a), "b · (a + a)", "−3 · (2 + 2)"),
        (a + b * a, "a + b · a", "2 + (−3 · 2)"),
        (b**2, "b^2", "(−3)^2"),
        (-(a**2), "−a^2", "−2^2"),
        ((-a) ** 2, "(−a)^2", "(−2)^2"),
        (c**3, "c^3", "(5 mm)^3"),
        (traced("I", 2e7) ** 2, "I^2", "(2·10⁷)^2"),
        (a ** (1 / 3), "a^1/3", "2^1/3"),
        (maximum(a, b, 0.5), "max(a; b; 0.5)", "max(2; −3; 0.5)"),
        (abs(b), "|b|", "|−3|"),
        (with_unit(a + in_unit(c, "m"), "kN"), "(a + c[m]) kN", "(2 + 0.005) kN"),
    ],
)
def test_brackets_stand_where_they_are_needed(expression, names, values):
    assert (line(expression), line(expression, values=True)) == (names, values)


def combine(children):
    pairs = st.tuples(children, children)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        children.map(lambda x: -x),
        children.map(lambda x: x**2),
    )


@given(st.recursive(st.integers(-9, 9).map(lambda n: traced(f"n{n}", n)), combine, max_leaves=8))
def test_the_printed_line_reads_back_as_the_same_number(expression):
    shapes = row(*Setter(STYLE, math.inf, Rounding(steps(define("x", expression)))).pieces(expression)).shapes(0, 0)
    assume(len(labels(shapes)) == len(shapes))  # tall brackets are strokes
    source = line(expression, values=True).translate({ord("−"): "-", ord("·"): "*", ord("^"): "**"})
    assert eval(source) == expression.value


def long_step():
    terms = [
        traced(f"γ_{n}", 1.5, "", T("A note that is too long to stand beside its value"))
        * traced(f"M_{n}", -1e6 * n, "kNm")
        for n in range(1, 25)
    ]
    return define(
        "η",
        sqrt(abs(total(terms)) / maximum(*terms[:9], -terms[0])) * (1 + total(terms) / terms[0]),
        clause="EN 1990 (6.10)",
    )


@pytest.mark.parametrize("width", [160, 240, 400, 700])
def test_nothing_leaves_its_strip(width):
    for strip in derivation_strips([long_step()], width):
        for shape in strip.shapes:
            if isinstance(shape, Label):
                x, y = shape.at
                points = [(x, y - 0.73 * shape.size), (x + text_width(shape.words, shape.size, shape.bold), y)]
            else:
                points = shape.points
            assert all(-0.01 <= x <= width + 0.01 and -0.01 <= y <= strip.height + 0.01 for x, y in points)


def test_a_long_sum_is_broken_and_not_shrunk():
    assert min(label.size for label in labels(derivation_drawing([long_step()], 400).shapes)) == 11 * 0.75


def test_a_line_never_ends_in_the_first_factor_of_the_values():
    terms = total(traced(f"t_{n}", 100.0 + n, "mm") for n in range(9))
    shapes = derivation_strips([define("A", traced("b", 1000.0, "mm") * terms, "mm2")], 480)[-1].shapes
    name, factor = (next(label for label in labels(shapes) if words in label.words) for words in ("A", "1000 mm"))
    assert factor.at[1] > name.at[1]


@pytest.mark.parametrize("whole", ["1.5 × Wind [suction]", "[S1 (span 2)]"])
def test_a_line_does_not_break_inside_a_term_of_a_combination(whole):
    lines = lines_of(f"G + {whole}", STYLE, text_width(whole, STYLE.size) + 12)
    assert " ".join("".join(label.words for label in labels(lines[-1].shapes(0, 0))).split()) == whole


def test_a_step_has_its_formula_values_result_condition_and_clause():
    x = traced("λ", 0.8, "", T("Slenderness"))
    k = define("k", choose((x <= 0.75, lambda: 1.0), (between(0.75, x, 1.4), lambda: 1.56 - 0.75 * x)), clause="(6.34)")
    with language("nb"):
        words = " ".join(" ".join(label.words for label in labels(derivation_drawing([k], 700).shapes)).split())
    assert "λ = 0,8" in words and "k = 1,56 − 0,75 · λ = 1,56 − 0,75 · 0,8 = 0,96" in words
    assert words.endswith("0,75 < λ ≤ 1,4 (6.34)")


@given(st.text(st.sampled_from("aW <&>_{}æ木\n"), max_size=200), st.floats(15, 300))
def test_wrapped_text_keeps_every_character_within_the_width(typed, width):
    lines = lines_of(typed, STYLE, width)
    assert all(box.width <= width + 1e-5 for box in lines)
    shown = "".join(label.words for box in lines for label in labels(box.shapes(0, 0)))
    assert "".join(shown.split()) == "".join(typed.split())


def test_a_zero_gets_no_sign_and_an_empty_sum_no_formula():
    assert line(-traced("N", 0.0, "kN"), values=True) == "0 kN"
    drawing = derivation_drawing([define("ES", c * total([]), "kNm")], 400)
    assert "".join(label.words for label in labels(drawing.shapes)) == "c = 5 mmES = 0 kNm"


def test_a_subscript_that_is_a_word_is_translated_and_a_standards_own_is_not():
    product = traced("R_d,steel", 1.0) * traced("E_0,mean", 1.0)
    assert line(product) == "Rd,steel · E0,mean"
    with language("nb"):
        assert line(product) == "Rd,stål · E0,mean"
        assert [run.text for run in Sym("F_slab,d").runs()] == ["F", "dekke,d"]
    assert [run.text for run in Sym("F_slab,d").runs()] == ["F", "slab,d"]


def test_a_square_in_a_sentence_is_not_lowered_with_the_subscript():
    assert [tuple(run) for run in Sym("r_x² + 1").runs()] == [("r", False), ("x", True), ("² + 1", False)]
