"""A wind load's sizes and the storeys are left to the plan in the window."""

from dataclasses import replace

from engine import WindLoad
from engine.model.records.fields import fields_of
from engine.plan.entered import with_members
from gui.forms.values import as_text, from_text
from tests.engine.plan.test_zones import box
from tests.gui.pages.test_site import LEFT, go_to, tick


def test_a_size_that_is_cleared_is_left_to_the_plan():
    height = fields_of(WindLoad)["height"]
    assert replace(WindLoad.first(), height=from_text(height, "")).awaits_plan
    assert as_text(height, height.default) == ""


def test_the_first_wind_load_follows_the_plan_and_reaches_the_outer_walls(qtbot, window):
    bare = with_members(box(), {member.name: replace(member, loads=()) for member in box().members})
    window.files.adopt(replace(bare, wind_loads=()), None)
    go_to(qtbot, window, "project")
    qtbot.mouseClick(go_to(qtbot, window, "loads").rows["wind_loads"].editor.add_button, LEFT)
    (wind,) = window.document.project.wind_loads
    assert wind.awaits_plan
    assert [load.source for load in window.document.result.members["W1"].loads] == [wind.name]


def test_stability_starts_from_the_plan(qtbot, window):
    window.files.adopt(box(), None)
    go_to(qtbot, window, "project")
    tick(qtbot, go_to(qtbot, window, "stability").rows["stability"].editor)
    assert window.document.project.stability.storeys == ()
    qtbot.waitUntil(lambda: window.document.result.stability is not None)
    assert [(level.z, level.length) for level in window.document.result.stability.body.levels] == [(3e3, 20e3)]
