"""A wind load's sizes and the storeys are left to the plan in the window."""

from dataclasses import replace

from engine import WindLoad
from engine.model.records.fields import fields_of
from gui.forms.values import as_text, from_text
from tests.engine.plan.test_zones import box
from tests.gui.pages.test_site import go_to, tick


def test_a_size_that_is_cleared_is_left_to_the_plan():
    height = fields_of(WindLoad)["height"]
    assert replace(WindLoad.first(), height=from_text(height, "")).awaits_plan
    assert as_text(height, height.default) == ""


def test_stability_starts_from_the_plan(qtbot, window):
    window.files.adopt(box(), None)
    go_to(qtbot, window, "project")
    tick(qtbot, go_to(qtbot, window, "stability").rows["stability"].editor)
    assert window.document.project.stability.storeys == ()
    qtbot.waitUntil(lambda: window.document.result.stability is not None)
    assert [(level.z, level.length) for level in window.document.result.stability.body.levels] == [(3e3, 20e3)]
