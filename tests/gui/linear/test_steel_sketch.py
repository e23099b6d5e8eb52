"""Steel members are dragged like timber ones."""

from dataclasses import replace

import pytest

from engine import SteelBeam, SteelColumn
from gui.document.open_project import Document
from gui.sketches import create_view
from tests.gui.sketch_driver import Driver
from tests.helpers import project_of


@pytest.mark.parametrize("section", ["HEA 200", "no such section"])
@pytest.mark.parametrize(
    ("kind", "handle", "move"), [(SteelBeam, ("support", 1), (35, 0)), (SteelColumn, ("head", 0), (0, -25))]
)
def test_a_drag_lengthens_the_member_also_while_it_is_in_error(qtbot, kind, handle, move, section):
    member = replace(kind.starter("M"), section=section)
    document = Document(project_of(member))
    view = create_view(kind.kind, document)
    qtbot.addWidget(view)
    for signal in (document.changed, document.selection_changed):
        signal.connect(lambda: view.show_result(document.current))
    document.select("M")
    view.show_result(document.current)
    view.resize(900, 760)
    with qtbot.waitActive(view):
        view.show()
        view.activateWindow()
    Driver(view).drag(handle, *move)
    assert document.current.member.length > member.length
    assert (document.current.status == "error") == (member.shape is None)
