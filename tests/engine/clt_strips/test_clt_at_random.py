"""Whatever the layup and the fire, a member gives a verdict, its derivations its numbers, and its figures a drawing."""

import random

import numpy as np
import pytest
from pytest import approx

from engine import Beam, DeclaredStrengths, Gypsum, Layer, Load, Panel, Slab, Support, Vibration, Wall, WallLoad
from engine.building.checking import check_project
from engine.building.summary import as_data
from engine.model.clt_strips.panel import HEADER
from engine.report import Figure
from tests.helpers import project_of


def members(rng):
    pick = rng.choice
    layers = [
        Layer(t=pick([3, 10, 20, 45]), angle=pick([0, 90]), material=pick([None, "C16"]))
        for _ in range(rng.randint(0, 7))
    ]
    layers.insert(rng.randint(0, len(layers)), Layer(t=30))
    shared = {
        "material": "C24",
        "layers": tuple(layers),
        "edge_glued": pick([True, False]),
        "fall_off": pick([True, False]),
        "fire_faces": pick([1, 2]),
        "gypsum": pick([Gypsum(), Gypsum(boards=(12.5, 15), type="F", failure_time=pick([20, 70, 200]))]),
        "declared": pick(
            [
                DeclaredStrengths(),
                DeclaredStrengths(section=pick(["net", "gross"]), f_m_x=20, f_c_x=9, f_v_x=1, f_v_xy=3),
            ]
        ),
    }
    loads = (Load(action="permanent", area=1e-3), Load(action="imposed-A", area=2e-3), Load(action="wind", area=-3e-3))
    yield Slab(
        name="S",
        spans=(4000.0, 2500.0),
        overhangs=(pick([0.0, 1500.0]), pick([0.0, 900.0])),
        width=2000.0,
        supports=(Support(on="W", at=pick([None, 500.0])), Support(), Support(bearing=50)),
        loads=loads,
        vibration=Vibration(criterion=pick(["I", "comfort", "en1995"]), screed=50),
        **shared,
    )
    supports = (Support(on="W", at=pick([None, 0.0, 3000.0])), Support())
    yield Beam(name="B", material="GL30c", b=90, h=360, spans=(4000.0,), width=1e3, supports=supports, loads=loads)
    own = [
        WallLoad(action="wind", racking=2e4, case="a"),
        WallLoad(action="wind", area=-1e-3, case="b"),
        WallLoad(action="imposed-B", axial_point=9e3, x=1000.0, eccentricity=30),
        WallLoad(action="snow", axial=5, at=1000.0),
    ]
    yield Wall(
        name="W", height=2700.0, length=3000.0, on="V", loads=tuple(rng.sample(own, rng.randint(0, 4))), **shared
    )
    yield Wall(name="V", height=2700.0, length=3000.0, ends=pick(["pinned", "cantilever"]), **shared)
    yield Panel(name="P", forces=f"{HEADER}\n1,long,-90,9,9,2,1,5,1\n2,fire,9,0,{pick([0, 5])},1,0,1,0\n", **shared)


@pytest.mark.parametrize("seed", range(8))
def test_random_members(seed):
    rng = random.Random(seed)
    checked = check_project(project_of(*members(rng), fire=rng.choice(["R15", "R60", "R120"])))
    assert [member["status"] in ("ok", "fail") for member in as_data(checked)["members"]] == [True] * 5
    for result in checked.results.values():
        for check in (check for check in result.checks if check.calculation):
            assert check.derive().value == approx(check.utilisation)
        for figure in (block for block in result.report() if isinstance(block, Figure)):
            shapes = figure.draw(500).shapes
            assert all(np.isfinite(shape.points).all() for shape in shapes if hasattr(shape, "points"))
        assert all(joint.forces for joint in result.joints.values())
