"""Drawing in the plan with real mouse and key events."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import Beam, Column
from gui.forms.questions import QuestionsDialog
from tests.gui.driving import enter, pick, press, type_text
from tests.gui.plan_driver import PlanDriver
from tests.helpers import project_of

Key = Qt.Key
SHIFT = Qt.KeyboardModifier.ShiftModifier


def typed(text):
    type_text(text)
    press(Key.Key_Return)


class Drawer(PlanDriver):
    def at(self, x, y):
        """A little beside the place, as a hand would."""
        return self.pixel(x, y) + QPointF(2, -3)

    def tap(self, *places):
        for place in places:
            self.click(self.at(*place))

    def box(self, start, end):
        self.drag(self.at(*start), self.at(*end))

    def choose(self, *titles):
        """In the menu that is open."""
        menu = QApplication.activePopupWidget()
        for title in titles:
            action = next(action for action in menu.actions() if action.text() == title)
            menu.setActiveAction(action)
            QTest.keyClick(menu, Key.Key_Return)
            menu = QApplication.activePopupWidget()
        self.back()

    def back(self):
        """Without a window manager, the window is not active again by itself."""
        self.window.activateWindow()
        QApplication.processEvents()

    def placed(self, role):
        return {name: one.points for name, one in self.canvas.view.placements.items() if one.role == role}

    def member(self, name):
        return next(member for member in self.document.project.members if member.name == name)

    @property
    def steps(self):
        return self.document.undo_stack.count()

    @property
    def fault(self):
        return self.editor._fault.text() if self.editor._fault.isVisible() else ""


@pytest.fixture
def empty(window):
    window.files.new()
    window.menus.actions["plan"].trigger()
    return Drawer(window)


@pytest.fixture
def plan(empty):
    """The bays are 2 × 3.6 m along x, and 9 m along y."""
    press(Key.Key_G)
    typed("2*3,6")
    typed("9")
    return empty


def test_a_typed_grid_is_named_and_a_bad_one_stays_to_be_mended(empty):
    press(Key.Key_G)
    typed("3*6000")
    assert "bay is from" in empty.fault
    assert empty.steps == 0
    enter(QApplication.focusWidget(), "3*6 4,8")
    typed("2*4")
    assert empty.canvas.view.lines.x == {"A": 0, "B": 6000, "C": 12_000, "D": 18_000, "E": 22_800}
    assert empty.canvas.view.lines.y == {"1": 0, "2": 4000, "3": 8000}
    assert empty.canvas.hasFocus()


def test_grid_lines_are_added_renamed_and_deleted(plan):
    plan.tap((-600, 4000), (3600, 2000))
    typed("Mid")
    assert plan.canvas.view.lines == (
        {"A": 0, "Mid": 3600, "C": 7200},
        {"1": 0, "1'": pytest.approx(4000, abs=150), "2": 9000},
    )
    plan.tap((3600, 2000))
    enter(QApplication.focusWidget(), "")
    assert list(plan.canvas.view.lines.x) == ["A", "C"]


def test_a_two_storey_house_is_three_drags_one_menu_choice_and_the_snow(plan, window):
    press(Key.Key_W)
    plan.box((-500, -300), (7700, 9300))
    press(Key.Key_D)
    plan.box((0, 0), (7200, 9000))
    press(Key.Key_S)
    plan.choose("Repeat it above without its decks")
    press(Key.Key_R)
    plan.box((0, 0), (7200, 9000))
    dialog = window.findChild(QuestionsDialog)
    dialog.inputs["ground_snow"].setText("3.5")
    QTest.keyClick(dialog.inputs["ground_snow"], Key.Key_Return)
    project, result = plan.document.project, plan.document.result
    assert [[member.name for member in floor.members] for floor in project.floors] == [
        ["W2-1", "W2-2", "W2-3", "W2-4", "W2-5", "D2-1", "D2-2"],
        ["W1-1", "W1-2", "W1-3", "W1-4", "W1-5", "D1-1"],
    ]
    assert plan.steps == 6
    assert [len(plan.member(name).loads) for name in ("D1-1", "D2-1", "D2-2")] == [2, 2, 2]
    assert {name: str(each.error) for name, each in result.results.items() if each.status == "error"} == {}
    assert {rest.on for rest in result.members["D2-2"].rests()} == {"W2-4", "W2-5"}


def test_boxes_fill_the_grid_with_columns_and_beams_of_the_chosen_kind(plan):
    press(Key.Key_C)
    plan.tap((0, 0))
    pick(plan.canvas.tool.bar.kind, "Steel")
    plan.box((-500, -300), (7700, 9300))
    assert [member.kind for member in plan.document.project.members] == ["column"] + ["steel_column"] * 5
    plan.tap((0, 0))
    assert "taken" in plan.fault
    press(Key.Key_B)
    enter(plan.canvas.tool.bar.section, "90x315")
    plan.box((0, 0), (7200, 9000))
    assert len(plan.placed("beam")) == 7
    assert (plan.member("B1-7").b, plan.member("B1-7").h) == (90, 315)
    press(Key.Key_D)
    plan.tap((1500, 3000))
    assert set(plan.placed("deck")["D1-1"]) == {(0, 0), (3600, 0), (3600, 9000), (0, 9000)}
    assert plan.member("D1-1").direction == 0
    assert not plan.canvas.view.faults
    assert plan.steps == 6


def test_walls_are_chained_with_ortho_and_typed_lengths(plan):
    press(Key.Key_W)
    plan.tap((0, 0))
    plan.click(plan.at(3600, 800), SHIFT)
    plan.move(plan.at(3600, 5000))
    typed("2,45")
    typed("-3,6; 0")
    plan.tap((0, 0))
    corners = [(0, 0), (3600, 0), (3600, 2450), (0, 2450), (0, 0)]
    assert list(plan.placed("wall").values()) == [(corners[n], corners[n + 1]) for n in range(4)]
    assert not plan.canvas.tool.points


def test_the_keyboard_alone_draws(plan):
    for key in (Key.Key_B, Key.Key_Return, Key.Key_Right, Key.Key_Right, Key.Key_Return):
        press(key)
    typed("@A; 2 - 1 m")
    typed("4 < -90")
    assert list(plan.placed("beam").values()) == [((0, 0), (3600, 0)), ((0, 8000), (0, 4000))]
    for key in (Key.Key_D, Key.Key_Up, Key.Key_Up, Key.Key_Right, Key.Key_Return):
        press(key)
    assert set(plan.placed("deck")["D1-1"]) == {(0, 0), (3600, 0), (3600, 9000), (0, 9000)}


def test_an_outline_closes_on_its_first_corner_and_must_not_cross_itself(plan):
    press(Key.Key_D)
    plan.tap((0, 0), (7200, 9000), (7200, 0), (0, 9000), (0, 0))
    assert "cross itself" in plan.fault
    plan.tap((0, 0), (7200, 0), (3600, 9000), (0, 9000), (0, 0))
    assert plan.placed("deck") == {"D1-1": ((0, 0), (7200, 0), (3600, 9000), (0, 9000))}


def test_openings_and_loads_go_to_the_member_under_them(plan):
    press(Key.Key_W)
    plan.box((0, 0), (7200, 9000))
    press(Key.Key_D)
    plan.tap((1500, 3000))
    press(Key.Key_O)
    plan.tap((0, 4500))
    assert [(o.x, o.width, o.sill) for o in plan.member("W1-3").openings] == [(3900, 1200, 900)]
    plan.box((0, 6000), (3600, 9000))
    assert len(plan.member("D1-1").openings[0].place) == 4
    press(Key.Key_L)
    plan.box((1000, 1000), (2000, 2000))
    pick(plan.canvas.tool.shape, "Point load")
    enter(plan.canvas.tool.size, "2,5")
    plan.tap((1500, 3000), (5000, 3000))
    assert "within one deck" in plan.fault
    assert [(load.area, load.point, len(load.place)) for load in plan.member("D1-1").loads[2:]] == [
        (1e-3, None, 4),
        (None, 2500, 1),
    ]


def test_the_selection_is_moved_arrayed_mirrored_and_copied_upstairs(plan):
    press(Key.Key_M)
    assert "Select members" in plan.fault
    press(Key.Key_C)
    plan.tap((0, 0))
    press(Key.Key_M)
    plan.tap((0, 0))
    typed("1; 1")
    press(Key.Key_A)
    plan.tap((1000, 1000))
    typed("0; 2")
    press(Key.Key_I)
    plan.tap((3600, 0), (3600, 9000))
    press(Key.Key_S)
    plan.choose("Copy the selection to", "A new storey above")
    columns = {name: points[0] for name, points in plan.placed("column").items()}
    assert [columns[f"C1-{n}"] for n in (1, 4, 5, 7)] == [(1000, 1000), (1000, 7000), (6200, 3000), (6200, 7000)]
    assert plan.document.result.members["C2-5"].on == "C1-5"
    assert (plan.steps, plan.canvas.floor, plan.document.project.floors[0].name) == (7, 0, "Level 2")
    plan.document.undo_stack.undo()
    assert len(plan.document.project.floors) == 1


def test_old_members_are_placed_one_after_the_other(window):
    window.files.adopt(project_of(Beam.starter("B"), Column.starter("Left"), Column.starter("Right")), None)
    window.menus.actions["plan"].trigger()
    plan = Drawer(window)
    press(Key.Key_G)
    typed("4,2")
    typed("3")
    press(Key.Key_P)
    plan.tap((0, 0), (4200, 0), (0, 0), (4200, 0))
    beam = plan.document.result.members["B"]
    assert (beam.spans, [rest.on for rest in beam.rests()]) == ((4200,), ["Left", "Right"])
    assert "has its place" in plan.editor.hint.text()
    plan.document.select("B")
    press(Key.Key_U)
    assert (plan.member("B").place, plan.member("B").spans) == ((), (4200,))


def test_a_braced_bay_is_drawn_from_column_to_column(plan):
    for key in (Key.Key_C, Key.Key_B):
        press(key)
        plan.box((-500, -300), (7700, 300))
    press(Key.Key_X)
    plan.tap((0, 0), (3600, 0))
    (name,) = plan.placed("bay")
    assert [rest.on for rest in plan.document.result.members[name].rests()] == list(plan.placed("column"))[:2]
