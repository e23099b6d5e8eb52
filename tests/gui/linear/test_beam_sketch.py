"""The beam's sketch, worked with the mouse and the keys."""

import math
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from engine.drawing.shapes import Ink, Path
from engine.model.components.notches import Notch
from engine.model.components.spanning import Support
from engine.model.connections.base import Link
from engine.model.kinds import KINDS
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from gui.canvas.entry import Entry
from gui.document.open_project import Document
from gui.sketches import create_view
from tests.gui.sketch_driver import Driver, choose
from tests.helpers import kN, kN_m2, m, project_of, worst

Key = Qt.Key
LOADS = (
    Load(action="permanent", area=2 * kN_m2),
    Load(action="imposed-A", line=4.0, start=1 * m, end=3 * m),
    Load(action="snow", point=10 * kN, at=7 * m),
)
BEAM = Beam(name="B", material="GL30c", b=140.0, h=450.0, spans=(5 * m, 5 * m), width=3 * m, loads=LOADS)
AREA, LINE, POINT = (("load", entry, 0) for entry in range(3))


@pytest.fixture
def sketch(qtbot):
    def show(*members, **settings):
        document = Document(project_of(*members or [BEAM], **settings))
        view = create_view(document.project.members[0].kind, document)
        qtbot.addWidget(view)
        for signal in (document.changed, document.selection_changed):
            signal.connect(lambda: view.show_result(document.current))
        document.select(document.project.members[0].name)
        view.resize(900, 760)
        with qtbot.waitActive(view):
            view.show()
            view.activateWindow()
        return Driver(view)

    return show


def test_a_dragged_support_is_followed_live_and_is_one_undo_step(sketch):
    s = sketch()
    before = s.document.current.utilisation
    s.pull(("support", 1), s.pixels(1 * m))
    assert s.member.spans == (6 * m, 4 * m)
    assert s.document.current.utilisation > before
    assert "From support 1: 6 m" in s.texts
    assert s.document.undo_stack.count() == 0
    s.release()
    assert s.document.undo_stack.count() == 1
    s.document.undo_stack.undo()
    assert s.member == BEAM


def test_escape_cancels_a_drag(sketch):
    s = sketch()
    s.pull(("support", 1), 60)
    s.press(Key.Key_Escape)
    s.move(s.pointer + QPoint(20, 0))
    s.release()
    assert (s.member, s.document.undo_stack.count(), s.document.previewing) == (BEAM, 0, False)


def test_a_click_or_a_drag_that_comes_back_changes_nothing(sketch):
    s = sketch(replace(BEAM, spans=(5013.0, 5 * m)))
    s.click(("support", 1))
    start = s.at(("support", 1))
    s.pull(("support", 1), 60)
    s.move(start)
    s.release()
    assert s.document.undo_stack.count() == 0


def test_shift_turns_snapping_off(sketch):
    s = sketch()
    s.drag(("support", 1), 35)
    assert s.member.spans[0] % 50 == 0
    s.document.undo_stack.undo()
    s.drag(("support", 1), 35, modifier=Qt.KeyboardModifier.ShiftModifier)
    assert s.member.spans[0] % 50 != 0


@pytest.mark.parametrize(("side", "dx"), [(0, -40), (1, 40), (0, 80), (1, -80)])
def test_an_end_stays_under_the_pointer_and_the_other_stands_still(sketch, side, dx):
    s = sketch()
    other = s.at(("end", 1 - side))
    s.pull(("end", side), dx)
    assert abs(s.at(("end", side)).x() - s.pointer.x()) <= 2
    body = next(shape for shape in s.canvas.scene.drawing.shapes if getattr(shape, "fill", None) is Ink.TIMBER)
    assert round((max, min)[side](x for x, _ in body.points)) == other.x()
    assert (s.member.overhangs[side] > 0) == (abs(dx) == 40)


def test_loads_are_dragged_along_and_in_size(sketch):
    s = sketch()
    s.drag(POINT, s.pixels(1 * m), 2)
    s.drag(LINE, s.pixels(0.5 * m))
    s.drag((LINE, 1), s.pixels(1 * m))
    assert s.member.loads[1:] == (replace(LOADS[1], start=1.5 * m, end=4.5 * m), replace(LOADS[2], at=8 * m))
    s.drag(POINT, 1, -12)
    s.pull(AREA, 0, -12)
    assert abs(s.at(AREA).y() - s.pointer.y()) <= 2
    s.release()
    assert s.member.loads[0].area > 2 * kN_m2
    assert (s.member.loads[2].point > 10 * kN, s.member.loads[2].at) == (True, 8 * m)


def test_a_corner_makes_a_trapezoid(sketch):
    s = sketch()
    s.drag((LINE, 0), 0, 200)
    assert (s.member.loads[1].line, s.member.loads[1].line_end) == (0, 4.0)


def test_no_drag_however_wild_gives_an_error(sketch):
    notch = Notch(end="left", depth=100.0, distance=100.0)
    loads = (*LOADS, Load(action="wind", moment=-3e6, at=9 * m))
    beam = replace(BEAM, hinges=(6 * m,), overhangs=(0.0, 1 * m), notches=(notch,), loads=loads, precamber=(5.0, 5.0))
    s = sketch(beam)
    for handle in [handle for handle in s.canvas.scene.handles if handle.draggable]:
        for dx, dy in [(900, 0), (-900, 0)] * bool(handle.x) + [(0, 500), (0, -500)] * bool(handle.y):
            s.pull(handle.key, dx, dy)
            assert s.document.current.error is None, (handle.key, dx, dy)
            s.press(Key.Key_Escape)
            s.release()


def test_a_drag_stops_short_of_a_mechanism_and_says_why(sketch):
    s = sketch(replace(BEAM, hinges=(6 * m,), overhangs=(0.0, 2 * m)))
    s.pull(("hinge", 0), s.pixels(5 * m))
    assert s.member.hinges[0] <= 10 * m
    assert any("mechanism" in text for text in s.texts)


def test_a_typed_span_moves_what_lies_beyond(sketch):
    s = sketch()
    s.type_in(("field", 0, True), "7 300 mm")
    assert (s.member.spans, s.member.loads[2].at) == ((7.3 * m, 5 * m), 9.3 * m)
    s.type_in(LINE, "2,5", "4", "6")
    assert s.member.loads[1] == replace(LOADS[1], line=2.5, start=4 * m, end=6 * m)
    assert s.document.undo_stack.count() == 2


@pytest.mark.parametrize(
    ("key", "texts", "cause"),
    [
        (("field", 0, True), ["-3"], "must be at least"),
        (("field", 0, True), ["3 kN"], "wrong unit"),
        (POINT, ["5", "12"], "must be at most 10"),
        (LINE, ["5", "4", "2"], "must end after it starts"),
    ],
)
def test_a_bad_value_is_explained_in_place(sketch, key, texts, cause):
    s = sketch()
    s.type_in(key, *texts)
    entry = s.canvas.findChild(Entry)
    assert entry.problem.isVisible()
    assert cause in entry.problem.text()
    s.press(Key.Key_Escape)
    assert (s.member, s.canvas.hasFocus()) == (BEAM, True)


def test_the_menu_adds_where_it_was_opened(sketch):
    s = sketch()
    place = s.at(("end", 0)) + QPoint(s.pixels(2 * m), 0)
    s.right_click(place)
    choose("Add point load", "Wind")
    assert s.member.loads[3] == Load(action="wind", point=10 * kN, at=2 * m)
    s.right_click(place)
    choose("Add support")
    assert s.member.spans == (2 * m, 3 * m, 5 * m)
    s.right_click(s.at(("support", 0)))
    choose("Fixed")
    assert s.member.supports == (Support(fixed=True), Support(), Support(), Support())


def test_everything_works_by_keyboard(sketch):
    s = sketch()
    s.tab_to(("support", 1))
    s.press(Key.Key_Right, Key.Key_Right, Key.Key_Left)
    assert s.member.spans == (5050, 4950)
    s.press(Key.Key_Return, Key.Key_4, Key.Key_Return)
    assert s.member.spans == (4 * m, 6 * m)
    s.press(Key.Key_Insert)
    choose("Add hinge")
    assert (s.member.hinges, s.canvas.focused) == ((2 * m,), ("hinge", 0))
    s.press(Key.Key_Delete)
    s.tab_to(POINT)
    s.press(Key.Key_Up)
    assert s.member.loads[2].point > 10 * kN
    s.press(Key.Key_Delete)
    assert (s.member.hinges, s.member.loads) == ((), LOADS[:2])


def test_tab_leaves_the_sketch_after_its_last_handle(sketch):
    s = sketch()
    s.tab_to("section")
    s.press(Key.Key_Tab)
    assert not s.canvas.hasFocus()


def test_hovering_gives_a_cursor_and_a_hint(sketch):
    s = sketch()
    s.move(s.at(("support", 1)))
    assert s.canvas.cursor().shape() == Qt.CursorShape.SizeHorCursor
    assert s.view.hint.text().startswith("support 2")


def test_the_readout_and_the_peaks_of_a_chosen_case_are_the_closed_form(sketch):
    loads = (Load(action="permanent", line=1.0), Load(action="snow", line=4.0))
    s = sketch(replace(BEAM, spans=(8 * m,), loads=loads))
    s.view.chooser.setCurrentText("Snow")
    assert {"32.0", "16.0", "−16.0"} <= set(s.texts)
    s.move(QPoint(s.at(("end", 0)).x() + s.pixels(2 * m), 500))
    assert {"x = 2 m", "24.0 kNm", "8.0 kN"} <= set(s.texts)


def test_the_selected_check_is_marked_and_its_combination_offered(sketch):
    s = sketch(fire="R30")
    check = worst(s.document.current, "fire.bending")
    s.view.mark(check)
    assert any(text.startswith("Bending in fire") for text in s.texts)
    s.view.chooser.setCurrentText(f"Governing combination: {check.title}")
    assert any("6.11b" in text for text in s.texts)


def test_the_combination_with_the_concentrated_load_can_be_drawn(sketch):
    loads = (Load(action="imposed-A", area=2 * kN_m2),)
    s = sketch(replace(BEAM, spans=(2 * m,), width=0.6 * m, loads=loads, self_weight=False))
    check = worst(s.document.current, "bending")
    s.view.mark(check)
    s.view.chooser.setCurrentText(f"Governing combination: {check.title}")
    assert "1.50" in s.texts
    assert any("Q_k at 1" in text for text in s.texts)


@pytest.mark.parametrize(
    "changes",
    [
        {"spans": (-5 * m, 5 * m)},
        {"spans": ()},
        {"spans": (math.nan,)},
        {"overhangs": ()},
        {"h": 0.0},
        {"width": None},
        {"material": "Cheese"},
        {"hinges": (2 * m, 3 * m, 40 * m)},
        {"supports": (Support(on="Nowhere"),)},
        {"loads": (Load(action="hail", line=1.0), Load(action="snow"), Load(source="Nothing"))},
        {"loads": (Load(action="snow", line=1.0, start=20 * m, end=2 * m), Load(action="snow", point=1.0))},
    ],
)
def test_a_member_in_error_is_still_drawn_and_every_handle_answers(sketch, changes):
    s = sketch(replace(BEAM, **changes))
    assert s.document.current.error
    handles = s.canvas.scene.handles
    assert len(handles) >= 5
    for handle in handles:
        if handle.draggable:
            s.pull(handle.key, 30 * bool(handle.x), -10)
            s.press(Key.Key_Escape)
            s.release()
        s.right_click(s.at(handle.key))
        QApplication.activePopupWidget().close()
        if handle.delete:
            handle.delete()


def test_a_load_off_the_beam_is_mended_by_dragging_it(sketch):
    s = sketch(replace(BEAM, loads=(Load(action="snow", point=10 * kN, at=14 * m),)))
    s.drag(AREA, -s.pixels(2 * m))
    assert (s.member.loads[0].at, s.document.current.error) == (8 * m, None)


def linked():
    return BEAM.resting(0, "Girder", 2 * m), replace(BEAM, name="Girder", loads=())


def test_links_lead_down_and_up_on_a_click(sketch):
    s = sketch(*linked())
    s.click(("rest", 0))
    assert s.document.selection == ("Girder",)
    s.click((("load", ("B", 0), 0), "source"))
    assert s.document.selection == ("B",)


def test_a_carrier_is_picked_from_a_list_without_those_that_make_a_cycle(sketch):
    s = sketch(*linked())
    s.click(("rest", 2))
    choose("Girder")
    assert s.member.supports[2] == Support(on="Girder", at=2.5 * m)
    s.document.select("Girder")
    s.click(("rest", 0))
    menu = QApplication.activePopupWidget()
    assert [action.text() for action in menu.actions()] == ["Nothing in this project"]
    menu.close()


def test_an_arriving_load_is_dragged_and_keeps_its_place_when_the_left_end_moves(sketch):
    s = sketch(*linked())
    s.document.select("Girder")
    s.drag(("load", ("B", 0), 0), s.pixels(1 * m))
    assert s.document.result.members["B"].supports[0].at == 3 * m
    s.drag(("end", 0), -s.pixels(0.5 * m))
    assert s.document.result.members["B"].supports[0].at == 3.5 * m


def test_a_connection_keeps_its_support_when_others_come_and_go(sketch):
    s = sketch(BEAM, replace(KINDS["end_bearing"].starter("Shoe"), link=Link(member="B", support=3)))
    s.right_click(s.at(("end", 0)) + QPoint(s.pixels(2 * m), 0))
    choose("Add support")
    assert s.document.result.members["Shoe"].link.support == 4
    s.click(("support", 3))
    s.press(Key.Key_Delete)
    assert (len(s.member.spans), '"Shoe" takes its forces' in s.view.hint.text()) == (3, True)
    s.click(("support", 1))
    s.press(Key.Key_Delete)
    assert (s.member, s.document.result.members["Shoe"].link.support) == (BEAM, 3)


def test_screws_under_a_post_are_drawn_from_the_top(sketch):
    def lines(screws):
        post = replace(Column.starter("Post"), on="B", at=2 * m)
        shapes = sketch(replace(BEAM, top_screws=screws), post).canvas.scene.drawing.shapes
        return {tuple(map(tuple, shape.points)) for shape in shapes if isinstance(shape, Path)}

    screws = sorted(lines(3) - lines(None))
    assert len(screws) == 3
    assert all(head[0] == tip[0] and head[1] < tip[1] for head, tip in screws)


@pytest.mark.parametrize("key", [("support", 1), ("end", 1)])
def test_a_frame_of_a_drag_looks_as_if_all_of_it_were_painted_anew(sketch, key):
    s = sketch()
    s.pull(key, -60)
    kept = s.canvas.grab().toImage()
    s.canvas._backdrop.forget()
    assert kept == s.canvas.grab().toImage()
