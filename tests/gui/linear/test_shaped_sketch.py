"""A shaped beam's sketch, worked with the mouse."""

from dataclasses import replace

from pytest import approx

from tests.gui.linear.test_beam_sketch import sketch
from tests.manual.shaped_beams import CAMBERED, DOUBLE_TAPERED

__all__ = ["sketch"]


def test_the_depths_and_the_apex_are_dragged(sketch):
    s = sketch(DOUBLE_TAPERED)
    before = s.at("apex")
    s.pull("apex", 0, -10)
    assert s.at("apex").y() == approx(before.y() - 10, abs=1)
    s.release()
    assert s.member.h_apex > 1430
    s.drag("apex", -s.pixels(2000))
    assert s.member.apex_at == approx(8000, abs=100)
    s.drag(("depth", "right"), 0, 6)
    s.drag(("depth", "left"), 0, -6)
    assert s.member.h_right < 800 < s.member.h


def test_the_apex_cannot_be_dragged_into_a_valley(sketch):
    s = sketch(DOUBLE_TAPERED)
    s.drag("apex", 0, 80)
    assert s.member.h_apex == 800
    assert s.document.current.error is None


def test_the_soffit_is_dragged(sketch):
    s = sketch(CAMBERED)
    s.drag("radius", 20)
    s.drag("soffit", 0, -8)
    assert s.member.radius > 15000
    assert s.member.soffit_pitch > 5


def test_a_beam_in_error_is_still_drawn(sketch):
    for changes in ({"radius": 900000.0}, {"h_apex": 10.0}, {"soffit_pitch": None}):
        s = sketch(replace(CAMBERED, **changes))
        assert s.document.current.error
        assert s.at(("depth", "left"))
