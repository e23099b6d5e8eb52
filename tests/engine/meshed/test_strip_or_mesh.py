"""One structure gets one verdict as a strip or as a mesh, and mirrored. The margins are those of the manual."""

from dataclasses import replace
from random import Random

import pytest
from pytest import approx

from engine import (
    Load,
    Slab,
    SlabOpening,
    SlabPanel,
    SlabPanelLoad,
    SlabSupport,
    Wall,
    WallLoad,
    WallOpening,
    WallPanel,
    WallPanelLoad,
)
from engine.building.checking import check_project
from engine.model.components.layup import crosswise
from tests.helpers import kN, kN_m2, m, project_of, result_of, worst

SLABS, WALLS, MIRRORED = 0.02, (0.98, 1.10), 0.01
LAYUPS = [(30, 30, 30), (40, 20, 40), (30, 20, 30, 20, 30), (40, 30, 40, 30, 40)]


def clt(random):
    return {"material": "C24", "layers": crosswise(*random.choice(LAYUPS))}


def used(result):
    return {check.id: check.utilisation for check in result.governing_by_topic if not check.utilisation < 0.05}


@pytest.mark.parametrize("seed", range(8))
def test_a_slab_is_the_same_as_a_strip_and_as_a_mesh(seed):
    random = Random(seed)
    common, spans = clt(random), tuple(random.randrange(2500, 5000, 100) * 1.0 for _ in range(random.randint(1, 3)))
    left, right = (random.choice([0.0, 0.0, 300.0, 800.0, 1500.0]) for _ in range(2))
    sizes = {"permanent": random.uniform(0.5, 2), random.choice(["imposed-A", "snow"]): random.uniform(1.5, 4)}
    loads = tuple(Load(action=action, area=size * kN_m2) for action, size in sizes.items())
    strip = result_of(Slab(name="S", **common, spans=spans, overhangs=(left, right), loads=loads))
    panel = SlabPanel(
        name="S",
        **common,
        length=left + sum(spans) + right,
        width=1 * m,
        supports=tuple(SlabSupport(x=left + sum(spans[:count])) for count in range(len(spans) + 1)),
        loads=tuple(SlabPanelLoad(action=action, area=size * kN_m2) for action, size in sizes.items()),
        mesh=200.0,
    )
    meshed = result_of(panel)
    for own, other in (("bending_x", "bending"), ("rolling_shear_x", "rolling_shear"), ("w_inst",) * 2, ("w_fin",) * 2):
        assert worst(meshed, own).utilisation == approx(worst(strip, other).utilisation, rel=SLABS), own


@pytest.mark.parametrize("seed", range(8))
def test_a_wall_is_the_same_as_a_strip_and_as_a_mesh(seed):
    random = Random(seed)
    common = clt(random) | {"height": random.uniform(2.4, 4) * m, "length": random.uniform(1, 3) * m}
    sizes = {"permanent": random.uniform(30, 150), random.choice(["imposed-A", "snow"]): random.uniform(10, 80)}
    wind = {"action": "wind", "area": random.uniform(0.3, 1.5) * kN_m2}
    loads = (WallLoad(**wind), *(WallLoad(action=action, axial=size) for action, size in sizes.items()))
    strip = result_of(Wall(name="W", **common, loads=loads))
    loads = (WallPanelLoad(**wind), *(WallPanelLoad(action=action, line=size) for action, size in sizes.items()))
    meshed = result_of(WallPanel(name="W", **common, loads=loads))
    assert WALLS[0] < worst(meshed, "buckling").utilisation / worst(strip, "buckling").utilisation < WALLS[1]


@pytest.mark.parametrize("seed", range(3))
def test_a_mirrored_wall_and_the_wall_under_it_keep_their_utilisations(seed, unrefined):
    random = Random(seed)
    common, length = clt(random) | {"height": 2.6 * m, "length": 4 * m}, 4 * m
    door = WallOpening(x=random.uniform(0.4, 2) * m, width=random.uniform(0.8, 1.4) * m, height=2 * m)
    at = random.uniform(0.2, 3.8) * m

    def results(door, at):
        loads = (WallPanelLoad(action="permanent", line=20.0), WallPanelLoad(action="imposed-A", point=40 * kN, at=at))
        upper = WallPanel(name="U", **common, openings=(door,), loads=loads, mesh=250.0, on="L")
        return check_project(project_of(upper, Wall(name="L", **common))).results

    own, mirrored = results(door, at), results(replace(door, x=length - door.x - door.width), length - at)
    for name in "UL":
        assert used(mirrored[name]) == approx(used(own[name]), rel=MIRRORED, nan_ok=True)


@pytest.mark.parametrize("seed", range(3))
def test_a_mirrored_slab_keeps_its_utilisations(seed):
    random = Random(seed)
    common, length, width = clt(random), 4.5 * m, 3 * m
    inset, short, x, y = (random.uniform(*limits) * m for limits in ((0.3, 0.9), (0.4, 1), (1.2, 2.5), (0.4, 1.6)))

    def result(flipped):
        stretch = {"start": short} if flipped else {"end": width - short}
        lines = (length - inset, 0.0) if flipped else (inset, length)
        corner = {"x": length - x - 800, "y": width - y - 800} if flipped else {"x": x, "y": y}
        panel = SlabPanel(
            name="S",
            **common,
            length=length,
            width=width,
            supports=(SlabSupport(x=lines[0], **stretch), SlabSupport(x=lines[1])),
            openings=(SlabOpening(**corner, length=800.0, width=800.0),),
            loads=(SlabPanelLoad(action="imposed-A", area=2 * kN_m2),),
            mesh=300.0,
        )
        return result_of(panel)

    assert used(result(True)) == approx(used(result(False)), rel=MIRRORED, nan_ok=True)
