"""File > Export IFC model."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog

from engine.storage.project_file import loads

POST = """
format = 1
[[floors]]
name = "Ground"
height = "2.5 m"
members = [
{ name = "C1", kind = "column", material = "C24", b = "98 mm", h = "98 mm", place = [["0 m", "0 m"]] },
{ name = "<b>Loose", kind = "beam", material = "C24", b = "48 mm", h = "198 mm", spans = ["2 m"] },
]
"""


def test_the_model_is_written_and_what_is_left_out_is_told(window, qtbot, boxes, monkeypatch, tmp_path):
    window.files.adopt(loads(POST), None)
    assert window.document.project.settings.id
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "post"), ""))
    next(each for each in window.findChildren(QAction) if each.text() == "Export IFC model…").trigger()
    qtbot.waitUntil(lambda: bool(boxes.texts), timeout=60_000)
    assert "no place in the plan: <b>Loose." in boxes.texts[0] and "IFCCOLUMN" in (tmp_path / "post.ifc").read_text()
