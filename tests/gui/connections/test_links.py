"""A connection that follows a member: how it is added, and what its form and sketch show."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from engine import Beam, Column, Wall
from engine.building.checking import check_project
from engine.building.connecting import places_on, starters_at
from engine.model.components.spanning import Support
from engine.model.connections.base import Connection, Link
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.kinds import KINDS
from engine.model.meshed.tower import Tower
from tests.gui.driving import editor_of, enter, member, pick
from tests.gui.sketch_driver import Driver, choose
from tests.helpers import project_of

BEAM = replace(Beam.starter("B"), b=115.0, h=360.0, supports=(Support(), Support(on="C")))
END = replace(FastenerGroup.starter("End"), link=Link(member="B", support=2), forces=())


@pytest.fixture
def end(window):
    window.files.adopt(project_of(END, BEAM, Column.starter("C")), None)
    return window


def test_the_form_shows_the_timber_that_is_checked_and_keeps_what_was_entered(end):
    rows = editor_of(end, "timber").form.rows
    assert [rows[name].editor.entry.text() for name in ("t", "h", "end")] == ["115", "360", "100"]
    assert rows["t"].replaced_label.text() == "As the linked member. Entered: 140 mm"
    assert rows["end"].replaced_label is None

    enter(rows["end"].editor.entry, "110")
    assert member(end).timber == replace(END.timber, end=110.0)
    enter(rows["t"].editor.entry, "100")
    assert rows["t"].editor.entry.text() == "100"
    assert rows["t"].replaced_label.isHidden()
    end.document.commit(end.document.with_member(replace(BEAM, h=450.0)), "")
    assert rows["h"].editor.entry.text() == "450"


def test_the_link_offers_the_supports_that_its_member_has(end):
    rows = editor_of(end, "link").form.rows
    assert [text for _, text in rows["support"].editor.options()] == ["–", "1", "2: C"]
    assert rows["joint"].isHidden()
    pick(rows["support"].editor.picker, "1")
    assert member(end).link.support == 1


def test_a_connection_is_added_at_a_support_without_sample_forces(end):
    end.document.select("B")
    end.menus.add_menu.popup(end.pos())
    choose("Connection at B", "Support 1", "Beam end with a slotted-in plate")
    added = member(end)
    assert (added.link, added.forces) == (Link(member="B", support=1), ())
    assert end.document.current.checks

    end.menus.add_menu.popup(end.pos())
    menu = QApplication.activePopupWidget()
    assert not any("Connection at" in action.text() for action in menu.actions() if action.isVisible())
    menu.close()


@pytest.mark.parametrize("kind", [Beam, Column, Wall])
def test_every_connection_on_offer_can_be_checked(kind):
    source = kind.starter("M")
    result = check_project(project_of(source))
    link = next(iter(places_on(result.results["M"])))
    made = [starter.make(str(starter.title)) for starter in starters_at(result, link)]
    assert len(made) > 2
    assert not any(one.name == "Shear plates" for one in made)
    assert all(one.utilisation > 0 for one in check_project(project_of(source, *made)).results.values())


@pytest.mark.parametrize("kind", [kind for kind in KINDS.values() if issubclass(kind, Connection)])
def test_a_connection_is_drawn_while_its_tower_is_analysed(window, kind):
    joint = replace(kind.starter("J"), link=Link(member="T", joint="vertical"))
    window.files.adopt(project_of(joint, Tower.starter("T")), None)
    window.document.analyses.stop()
    sketch = Driver(window.workspace.member_area.view)
    assert window.document.current.stale
    assert sketch.canvas.scene.handles
    assert sketch.texts[-1] == "Drawn as entered, without the forces that it follows."
    assert not any(text.startswith("On one screw") for text in sketch.texts)
    assert editor_of(window, "link").form.rows["joint"].editor.picker.currentText() == "Between walls"


def test_a_drag_in_a_sketch_without_forces_keeps_the_link(window):
    window.files.adopt(project_of(END, replace(BEAM, b=-1.0), Column.starter("C")), None)
    QApplication.processEvents()
    Driver(window.workspace.member_area.view).drag((0, "a1"), 20)
    assert member(window).pattern.a1 > END.pattern.a1
    assert replace(member(window), pattern=END.pattern) == END
    assert window.document.current.status == "error"
