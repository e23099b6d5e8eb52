"""The bracing in the plan and in 3D, by mouse and keys."""

from engine.drawing.shapes import Label
from tests.engine.building.test_bracing_seen import four_walls
from tests.gui.driving import click, pick
from tests.gui.plan_driver import PlanDriver
from tests.manual.earthquake import stack


def shown(canvas):
    shapes = (shape for layer in canvas.layers for shape in layer(canvas.view, canvas.viewport))
    return " ".join(str(shape.words) for shape in shapes if isinstance(shape, Label))


def test_the_forces_follow_a_dragged_wall(window, qtbot):
    window.files.adopt(four_walls(), None)
    plan = PlanDriver(window)
    click(plan.editor.switch["Bracing"])
    assert all(words in shown(plan.canvas) for words in ("West · 33.5", "East · 26.5", "F = 60.0", "Centre of"))
    plan.press(plan.pixel(12_000, 3500))
    for x in (11_000, 9000):
        plan.move(plan.pixel(x, 3500))
    # By hand, with the wall at x = 9 m: 60·10/40 + 60·3.75·10·6.75/941.4.
    qtbot.waitUntil(lambda: "East · 31.1" in shown(plan.canvas))
    plan.release()
    click(plan.editor.switch["Plan"])
    assert "kN" not in shown(plan.canvas)


def test_the_3d_view_sways_and_comes_to_rest(window):
    window.files.adopt(four_walls(), None)
    editor = PlanDriver(window).editor
    click(editor.switch["3D"])
    space = editor.space
    still = space.orbit.pixmap().toImage()
    pick(space.motions, space.motions.itemText(1))
    assert space.orbit.pixmap().toImage() != still
    pick(space.motions, "At rest")
    space.orbit.redraw()
    assert space.orbit._sways is None


def test_the_earthquake_is_a_case_of_its_own(window):
    window.files.adopt(stack((20, 40)), None)
    plan = PlanDriver(window)
    click(plan.editor.switch["Bracing"])
    pick(plan.editor.bracing.cases, "Earthquake")
    # By hand: 20 t · 0.68 · 2.5 / 1.5, of which a long wall takes √(0.51² + 0.02²).
    assert "S0 · 11.6" in shown(plan.canvas)
