"""The stud wall's sketch, worked with the mouse."""

from dataclasses import replace

import pytest

from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import StudWallOpening
from gui.document.open_project import Document
from gui.sketches import create_view
from tests.gui.sketch_driver import Driver
from tests.helpers import project_of

WALL = replace(StudWall.starter("W"), openings=(StudWallOpening(x=1200.0, sill=800.0),))


@pytest.fixture
def sketch(qtbot):
    document = Document(project_of(WALL))
    view = create_view("stud_wall", document)
    qtbot.addWidget(view)
    for signal in (document.changed, document.selection_changed):
        signal.connect(lambda: view.show_result(document.current))
    document.select("W")
    view.resize(860, 640)
    with qtbot.waitActive(view):
        view.show()
        view.activateWindow()
    return Driver(view), document


def test_the_size_and_the_openings_are_dragged(sketch):
    driver, document = sketch
    driver.drag("end", -60, 0)
    driver.drag("head", 0, -20)
    driver.drag(("width", 0), 40, 0)
    wall = document.current.member
    assert wall.length < WALL.length and wall.height > WALL.height and wall.openings[0].width > 1200


def test_an_opening_stops_where_its_studs_meet_the_end(sketch):
    driver, document = sketch
    driver.drag(("opening", 0), -330, 0)
    assert document.current.member.openings[0].x == 96 and not document.current.error
