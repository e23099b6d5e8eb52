"""What the plan and the dossier show of the bracing."""

import re

import numpy as np
import pytest

from engine.building.checking import check_project
from engine.building.plan_views.bracing_sheets import sharing_blocks
from engine.building.plan_views.motions import motions_of
from engine.building.plan_views.storey import storey_drawing
from engine.drawing.shapes import Label
from engine.report import Derivation, Table
from tests.braced_buildings import force, with_floors
from tests.engine.building.test_bracing import ring, room
from tests.engine.dossier.test_printed_steps import faults_in
from tests.plans import plan, wall


def printed(cell):
    return float(str(cell).replace("−", "-").split()[0].rstrip("°"))


def four_walls():
    walls = [
        wall("West", (0, 1), (0, 7), stiffness=30e3),
        wall("East", (12, 3), (12, 6), stiffness=10e3),
        wall("South", (4, 0), (8, 0), stiffness=15e3),
        wall("North", (2, 8), (5, 8), stiffness=8e3),
    ]
    return with_floors(plan(walls), (force(60, 90, (6, 0)),), diaphragm="rigid")


def by_hand(table):
    """From the printed digits alone, as the chapter tells."""
    x, y, angle, k, unstrained, _ = np.array([[printed(cell) for cell in row[1:7]] for row in table.rows]).T
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    a = np.array([cos, sin, x * sin - y * cos])
    load = [printed(size) for size in re.findall(r"= (\S+)", str(table.caption))]
    return k * (np.linalg.solve(a * k @ a.T, load + a @ (k * unstrained)) @ a - unstrained), load


def tables(result):
    return [block for block in sharing_blocks(result) if isinstance(block, Table) and len(block.header) > 5]


def test_one_storey_is_the_textbook_s_sharing():
    (table,) = tables(check_project(four_walls()))
    shears, load = by_hand(table)
    assert [printed(row[5]) for row in table.rows] == [0, 0, 0, 0]
    assert np.abs(shears) == pytest.approx([33.542, 26.458, 5.314, 5.314], abs=0.01)
    assert load[:2] == [0, 60]


def test_a_checker_gets_each_wall_s_share_from_the_printed_digits():
    upper = [*room("U", 0, 0, 8, 4), wall("Skew", (2, 1), (4, 3))]
    project = with_floors(plan(upper, room("L", 0, 0, 8, 4)), (force(20, 90, (1, 0)),), (force(30, 90, (2, 0)),))
    result = check_project(project)
    found = tables(result)
    for table, whole in zip(found, (20, 50), strict=True):
        shears, load = by_hand(table)
        assert shears == pytest.approx([printed(row[6]) for row in table.rows], abs=0.06)
        assert load[:2] == [0, whole]
    (worked,) = [block for block in sharing_blocks(result) if isinstance(block, Derivation)]
    assert abs(worked.results[0].value) == pytest.approx(1e3 * max(abs(printed(r[6])) for r in found[1].rows), abs=5)
    assert list(faults_in(worked.results)) == []


def labels(result):
    return {str(shape.words) for shape in storey_drawing(result, 0, 600, 400).shapes if isinstance(shape, Label)}


def test_the_plan_shows_the_direction_that_nothing_braces():
    parallel = with_floors(plan([one for one in ring("") if one.name in "SN"]), (force(10, 0),))
    assert "Not braced this way" in labels(check_project(parallel))
    assert "Not braced this way" not in labels(check_project(four_walls()))


def test_the_swayed_shape_turns_about_the_far_side_of_the_centre_of_stiffness():
    (motion,) = motions_of(check_project(four_walls()).sharing)
    sway = motion.sways(1.0)[0]
    west, east = sway.y, sway.y + 12e3 * sway.turn
    assert east / west == pytest.approx((26.458 / 10) / (33.542 / 30), rel=1e-3)
