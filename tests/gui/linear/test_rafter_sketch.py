"""Rafters and rows in the window."""

from dataclasses import replace

from engine.building.open_points.listing import points_of
from gui.document.open_project import Document
from gui.pages.open_points.actions import PointButtons
from tests.engine.linear.test_rafters import RAFTER
from tests.engine.linear.test_rows import GIRDER, JOISTS
from tests.gui.driving import click
from tests.gui.linear.test_beam_sketch import sketch  # noqa: F401
from tests.helpers import project_of


def test_the_slope_is_dragged_and_the_axial_force_is_drawn(sketch):  # noqa: F811
    driver = sketch(RAFTER)
    assert "Axial force" in driver.texts
    driver.drag("slope", dy=20)
    assert driver.member.slope == 30


def test_a_counted_beam_is_made_a_row_from_its_open_point(qtbot):
    supports = (JOISTS.supports[0], replace(JOISTS.supports[1], at=2700.0))
    document = Document(project_of(replace(JOISTS, spacing=None, width=600.0, count=10, supports=supports), GIRDER))
    buttons = PointButtons(document)
    qtbot.addWidget(buttons)
    buttons.offer(
        [
            item
            for point in points_of(document.result).open_on("Girder")
            for item in point.items
            if item.warning.topic == "row"
        ]
    )
    click(buttons.row_button)
    assert document.project.members[0] == replace(JOISTS, count=10)
