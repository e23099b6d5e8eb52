"""The governing peak of every diagram has its label, however crowded the figure is."""

import random
from dataclasses import replace

import pytest

from engine.drawing.diagram import Strip
from engine.drawing.shapes import Label
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.posts import ColumnLoad
from engine.model.components.upright import ENDS
from engine.model.components.walls import WallLoad
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from engine.report import Figure
from tests.helpers import kN, m, result_of


def figures_of(member, width):
    result = result_of(member)
    assert result.error is None
    return [block.draw(width) for block in result.report() if isinstance(block, Figure)]


def at_random(kind, pick):
    starter, action = kind.starter("M"), pick.choice(["wind", "snow", "imposed-A"])
    if kind in (Beam, Slab):
        spans = tuple(pick.choice([300.0, 2 * m, 7 * m]) for _ in range(pick.randint(1, 6)))
        point = Load(action=action, point=pick.uniform(-90, 90) * kN, at=pick.uniform(0, sum(spans)))
        loads = (Load(action="permanent", line=pick.uniform(1, 9)), point)
        return replace(starter, spans=spans, overhangs=(0.0, pick.choice([0.0, 900.0])), supports=(), loads=loads)
    ends, load = pick.choice(list(ENDS)), ColumnLoad if kind is Column else WallLoad
    loads = (
        load(action="permanent", axial=pick.uniform(1, 90) * (kN if kind is Column else 1)),
        load(action=action, line=pick.uniform(-20, 20)),
        load(action=action, point=pick.uniform(-30, 30) * kN, at=pick.uniform(0.1, 2.7) * m),
    )
    return replace(starter, loads=loads, **({"ends_y": ends} if kind is Column else {"ends": ends}))


@pytest.mark.parametrize("kind", [Beam, Slab, Column, Wall])
def test_the_largest_drawn_value_of_every_diagram_is_labelled(kind, monkeypatch):
    drawn, shapes = [], Strip.shapes
    monkeypatch.setattr(Strip, "shapes", lambda strip, curves: drawn.append(curves) or shapes(strip, curves))
    pick, count = random.Random(1), 0
    for _ in range(12):
        result = result_of(at_random(kind, pick))
        for figure in (block for block in result.report() if isinstance(block, Figure)):
            drawn.clear()
            labels = [shape for shape in figure.draw(pick.choice([480, 640, 900])).shapes if isinstance(shape, Label)]
            for curves in drawn:
                if largest := max(map(abs, curves.range)):
                    texts = [str(label.words).replace("−", "") for label in labels if label.ink == curves.ink]
                    numbers = [float(text) for text in texts if text.replace(".", "").isdigit()]
                    wanted = curves.quantity(largest, unit=False).value
                    assert any(number == pytest.approx(wanted, rel=0.02, abs=0.006) for number in numbers)
                    count += 1
    assert count >= 36


def test_a_cantilever_column_labels_the_moment_at_its_foot():
    wind = ColumnLoad(action="wind", line=8.0)
    column = replace(Column.starter("C"), length=5 * m, ends_y="cantilever", loads=(wind,))
    labels = [shape for drawing in figures_of(column, 640) for shape in drawing.shapes if isinstance(shape, Label)]
    # 1.5 · 8 · 5² / 2
    assert "150.0" in [str(label.words).lstrip("−") for label in labels]
