"""Charring behind gypsum and with falling layers, worked by hand from EN 1995-1-2 3.4.3."""

from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, Gypsum, Slab
from engine.formula import plain, traced
from engine.model.components.layup import crosswise
from tests.helpers import derived, result_of, worst

SLAB = replace(Slab.starter("S"), layers=crosswise(40, 30, 20, 30, 20))


def fire_of(rating, **changes):
    return result_of(replace(SLAB, **changes), fire=rating).detail.fire


@pytest.mark.parametrize(
    ("rating", "changes", "depth"),
    [
        ("R30", {}, 19.5),
        ("R45", {}, 20 + 1.3 * (45 - 20 / 0.65)),
        ("R60", {}, 50 + 1.3 * (60 - 20 / 0.65 - 25 / 1.3 - 5 / 0.65)),
        ("R60", {"fall_off": False}, 39),
        ("R15", {"gypsum": Gypsum(boards=(12.5,))}, 0),
        ("R30", {"gypsum": Gypsum(boards=(12.5,))}, 1.3 * (30 - 21)),
        ("R30", {"gypsum": Gypsum(boards=(12.5,), open_joints=True)}, 1.3 * 12 + 0.65 * 6),
        ("R60", {"gypsum": Gypsum(boards=(12.5,)), "fall_off": False}, 25 + 0.65 * (60 - 21 - 25 / 1.3)),
        ("R45", {"gypsum": Gypsum(boards=(12.5, 12.5))}, 1.3 * (45 - 38.5)),
        ("R60", {"gypsum": Gypsum(boards=(15,), type="F", failure_time=55)}, 0.73 * 0.65 * 27 + 1.3 * 5),
        ("R60", {"gypsum": Gypsum(boards=(15, 15), type="F", failure_time=50)}, 1.3 * 10),
    ],
)
def test_char_depth(rating, changes, depth):
    fire = fire_of(rating, **changes)
    assert fire.char_depth(plain, True) == approx(depth)
    assert fire.effective_depth(traced, True).value == approx(depth + 7)


def test_each_face_chars_through_its_own_layers():
    left = fire_of("R45", fire_faces=2, zero_strength_layer=8).left.lamellas
    assert left[0].top == approx(40)
    assert left[-1].top + left[-1].t == approx(140 - 38.5 - 8)


@pytest.mark.parametrize(
    ("member", "check"), [(Beam.starter("B"), "fire.bending"), (Column.starter("C"), "fire.buckling")]
)
def test_beams_and_columns_behind_gypsum(member, check):
    protected = replace(member, gypsum=Gypsum(boards=(12.5,)), zero_strength_layer=9)
    found = derived(worst(result_of(protected, fire="R60"), check))
    assert found["b_fi"] == approx(140 - 2 * (25 + 0.7 * (60 - 21 - 25 / 1.4) + 9))


def test_a_failure_time_needs_fire_boards():
    assert "type F" in str(result_of(replace(SLAB, gypsum=Gypsum(boards=(12.5,), failure_time=60))).error)
