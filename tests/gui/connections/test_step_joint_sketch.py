"""A step joint's sketch, worked with the mouse."""

from engine import StepJoint
from tests.gui.linear.test_beam_sketch import sketch

__all__ = ["sketch"]


def test_the_notch_and_the_tie_s_end_are_dragged(sketch):
    s = sketch(StepJoint.starter("Heel"))
    s.drag("depth", 0, 20)
    assert s.member.depth > 45 and s.document.current.governing.id == "step_cut"
    s.drag("ahead", -20)
    assert s.member.end_distance > 240
