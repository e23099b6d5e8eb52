"""One frame of a drag in the real window: the mouse event, the re-check and every repaint.

The building view is on show beside the sketches of the block and the cabin.
"""

import math
import tempfile
import time
from dataclasses import replace
from functools import partial
from itertools import cycle
from statistics import mean, median, quantiles
from unittest.mock import patch

from PySide6.QtCore import QPoint, QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Beam, FrameLoad, Load, Slab, Support, load
from engine.model.frames import templates
from engine.model.project import Floor
from engine.resources import RESOURCES
from gui.start import resume_collecting
from gui.window.main_window import MainWindow
from tests.benchmarks.measuring import seconds, show
from tests.gui.sketch_driver import Driver
from tests.helpers import hand_linked, project_of

FRAME = 16
FRAMES = 120
LINES = {"permanent": 8.0, "imposed-A": 6.0, "snow": 4.0, "wind": 2.0}
BEAM = Beam(
    name="B",
    material="GL30c",
    b=215,
    h=585,
    spans=(6500.0, 5000.0, 7000.0),
    supports=(Support(bearing=225),) * 4,
    loads=tuple(Load(action=action, line=line) for action, line in LINES.items()),
)
TAPERED = replace(
    BEAM,
    b=190,
    h=700,
    h_apex=1500,
    spans=(18000.0,),
    supports=(Support(bearing=360),) * 2,
    loads=(Load(action="permanent", line=4.0), Load(action="snow", line=10.0), Load(action="wind", line=-3.0)),
)
# The roof beams, whose whole frame has the target too.
ROOF_BEAMS = ("Block, beam B4-2", "Block, beam B4-4")
# A placed beam's support moves the plan, and with it the envelope and the bracing. Its figure has no target.
PLACED = "Placed block, beam B4-2"


def scenarios():
    block = load(hand_linked("block"))
    unrelated = Floor(name="Unrelated", members=tuple(Beam.starter(f"U{n}") for n in range(1000)))
    yield "Three-span beam", project_of(BEAM, fire="R60"), "B"
    slab = replace(Slab.starter("S"), spans=BEAM.spans, supports=BEAM.supports)
    yield "Three-span slab", project_of(slab, fire="R60"), "S"
    yield "Double-tapered beam", project_of(TAPERED, fire="R60"), "B"
    yield "Block, beam B4-2", block, "B4-2"
    yield "The same with 1,000 more members", replace(block, floors=(*block.floors, unrelated)), "B4-2"
    yield "Block, beam B4-4", block, "B4-4"
    yield "Block, slab S4", block, "S4"
    yield PLACED, load(RESOURCES / "examples" / "block.laft"), "B4-2"
    cabin = load(hand_linked("cabin"))
    yield "Cabin, rafters with eaves and wind", cabin, "Front rafters"
    yield "Cabin, a row of floor joists", cabin, "Floor joists"
    yield "Cabin, a stud wall with two openings", cabin, "Front wall", ("width", 0)


def measure(window, title, project, name, handle=("support", 1)):
    document = window.document
    window.files.adopt(project, None)
    while window.document.result.waiting:
        QApplication.processEvents()
    document.select(name)
    window.workspace.show_building(len(project.members) > 1)
    QTest.qWait(200)
    sketch = Driver(window.workspace.member_area.view)
    sketch.pull(handle, -8)
    places = cycle([sketch.pointer - QPoint(8 + 12 * abs(step - 6), 0) for step in range(12)])

    def frame():
        before, taken = document.project, seconds(partial(sketch.move, next(places)))
        assert document.project != before, "each frame must be a new design"
        return taken

    count = FRAMES // 5 if title == PLACED else FRAMES
    frames = [frame() for _ in range(count)]
    show(f"{title}: median frame", median(frames) * 1e3, "ms", at_most=None if title == PLACED else FRAME)
    show("  the mean frame", mean(frames) * 1e3, "ms")
    show("  nine frames in ten are within", quantiles(frames, n=10)[-1] * 1e3, "ms")
    with (
        patch.multiple("gui.document.open_project", _QUICK=math.inf, _CHECKING=math.inf),
        patch("gui.controls.jobs.PATIENCE", None),
    ):
        whole = [frame() for _ in range(count)]
    assert not document.result.waiting
    reached = len(document.result.load_path.reached_by([name]))
    what = f"  a whole frame, with the lists and {reached} of {len(project.members)} members"
    show(what, median(whole) * 1e3, "ms", at_most=FRAME if title in ROOF_BEAMS else None)
    sketch.release()
    history = (document.undo_stack.undo, document.undo_stack.redo) * 5
    edits = [seconds(step) + seconds(QApplication.processEvents) for step in history]
    show("  undo or redo of the drag", median(edits) * 1e3, "ms")
    document.undo_stack.setClean()


def measure_frame(window, title, layout, pattern=True):
    """The pointer moves 60 times a second. The outline follows each move, and the checks as often as they can."""
    loads = [FrameLoad(action="permanent", line=2.4, bars=layout.roof)]
    loads += [FrameLoad(action="snow", line=8.0, bars=layout.roof, pattern=pattern)]
    window.files.adopt(project_of(layout.frame("F", loads=tuple(loads))), None)
    QTest.qWait(200)
    sketch, document = Driver(window.workspace.member_area.view), window.document
    sketch.pull(("node", 1), dy=-8)
    frames, checks = [], 0
    for step in range(2 * FRAMES):
        before = document.project
        frames.append(seconds(partial(sketch.move, sketch.pointer - QPoint(0, 4 + 4 * abs(step % 12 - 6)))))
        checks += document.project is not before
        time.sleep(max(FRAME / 1000 - frames[-1], 0.0))
    show(f"{title}, a node: median frame", median(frames) * 1e3, "ms", at_most=FRAME)
    show("  the mean frame", mean(frames) * 1e3, "ms")
    show("  nine frames in ten are within", quantiles(frames, n=10)[-1] * 1e3, "ms")
    show("  the longest frame", max(frames) * 1e3, "ms")
    show("  frames with new forces and a new verdict", 100 * checks / len(frames), "%")
    sketch.release()
    document.undo_stack.setClean()


def main():
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        application = QApplication([])
        window = MainWindow()
        window.resize(1500, 920)
        window.show()
        window.activateWindow()
        resume_collecting()
        for scenario in scenarios():
            measure(window, *scenario)
        measure_frame(window, "W truss", templates.w_truss(14000.0, 25.0))
        truss = templates.parallel_chord_truss(30000.0, 2500.0, 10)
        measure_frame(window, "30 m truss of 39 bars, even snow", truss, pattern=False)
        measure_frame(window, "The same, with snow on or off in each panel", truss)
        measure_frame(window, "Three-hinged frame", templates.three_hinged_frame(16000.0, 4000.0, 18.0))
        application.quit()
