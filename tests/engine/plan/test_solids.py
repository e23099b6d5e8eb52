"""The solids of placed members, against volumes by hand, and their hiding against rays."""

import math

import numpy as np
import pytest

from engine.building.checking import check_project
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.structure import Structure, Sway, picture
from engine.drawing.camera import Camera
from engine.drawing.prisms import Prism, Prisms
from engine.plan.deriving import placed
from engine.plan.placements import GridLines
from engine.plan.solids import solids
from tests.placed_buildings import BEAM, CLT, ROW, box, building, house, member, storey


def solids_in(project):
    return solids({one.name: one for one in project.members}, placed(project)[0], GridLines.of(project.grid))


def volume(solid):
    areas = (np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) / 2 for ring in (solid.outline, *solid.holes))
    whole, *holes = (abs(area @ solid.sweep) for area in areas)
    return whole - sum(holes)


def corners(own):
    return np.array(
        [np.add(at, np.multiply(solid.sweep, end)) for solid in own for at in solid.outline for end in (0, 1)]
    )


def test_volumes_are_those_by_hand():
    found = {name: sum(map(volume, own)) for name, own in solids_in(house()).items()}
    assert found["Girder"] == pytest.approx(140 * 450 * 6000)
    assert found["Post"] == pytest.approx(140 * 180 * 2700)
    assert found["Floor"] == pytest.approx(120 * 6000 * 6000)
    assert found["Lower S"] == pytest.approx(120 * 6000 * 2700)
    assert found["Upper W"] == pytest.approx(120 * (6000 * 2400 + 6000 * 3000 / 2))
    assert found["Rafters S"] == pytest.approx(11 * 48 * 223 * 3000 * math.sqrt(2))


def test_beams_hang_under_their_lines_and_decks_lie_on_them():
    found = solids_in(house())
    assert corners(found["Ridge"]).min(axis=0) == pytest.approx([0, 2930, 7650])
    assert corners(found["Floor"])[:, 2].min() == 2700
    assert np.ptp(corners(found["Post"]), axis=0) == pytest.approx([180, 140, 2700])


def test_no_stud_stands_in_a_window():
    wall = solids_in(house())["Upper S"]
    for low, high in ((corners([solid]).min(axis=0), corners([solid]).max(axis=0)) for solid in wall):
        assert high[0] <= 1000 or low[0] >= 2200 or high[2] <= 2700 + 800 or low[2] >= 2700 + 1900
    assert [volume(solid) for solid in wall if solid.part == "lintel"] == pytest.approx([48 * 148 * 1296])


def test_joists_end_at_a_skew_edge_and_a_skew_beam_keeps_its_section():
    row = member("Row", "beam", [(0, 0), (6, 0), (6, 6), (0, 3)], ROW, "direction = 90")
    found = solids_in(building((0,), (0,), storey("Roof", 3, row, member("Skew", "beam", [(0, 3), (4, 6)], BEAM))))
    for joist in found["Row"]:
        assert joist.sweep[1] == pytest.approx(3000 + np.mean(joist.outline, axis=0)[0] / 2)
    assert volume(found["Skew"][0]) == pytest.approx(140 * 450 * 5000)


@pytest.mark.parametrize("seed", range(4))
def test_the_last_face_painted_is_the_first_that_a_ray_meets(seed):
    random, boxes = np.random.default_rng(seed), []
    for level in range(6):
        # Layers of long bars, across each other.
        for place in random.choice(8, 4, replace=False):
            low, size = np.array([random.uniform(0, 30), 10.0 * place, 6.0 * level]), np.array([50.0, 5.0, 6.0])
            turn = [1, 0, 2] if level % 2 else [0, 1, 2]
            boxes.append((low[turn], (low + size)[turn]))
    prisms = Prisms(
        [Prism([(a, b, c), (d, b, c), (d, e, c), (a, e, c)], (0, 0, f - c)) for (a, b, c), (d, e, f) in boxes]
    )
    axes = Camera(random.uniform(0, 360), random.uniform(-60, 60)).axes
    seen = prisms.corners @ axes.T + (200, 200, 0)
    order, (lows, highs) = prisms.in_order(seen, axes, (400, 400)), np.array(boxes).transpose(1, 0, 2)
    quads = seen[[prisms.faces[face][0] for face in order], :2]
    sides = np.roll(quads, -1, axis=1) - quads
    for origin in random.uniform(lows, highs, (10, *lows.shape)).reshape(-1, 3):
        ends = np.array([lows - origin, highs - origin]) / axes[2]
        enters, leaves = ends.min(axis=0).max(axis=1), ends.max(axis=0).min(axis=1)
        arms = (origin @ axes.T)[:2] + 200 - quads
        turns = sides[..., 0] * arms[..., 1] - sides[..., 1] * arms[..., 0]
        over = np.flatnonzero((turns > 0).all(axis=1) | (turns < 0).all(axis=1))
        assert prisms.owners[order[over[-1]]] == np.where(enters < leaves, leaves, -np.inf).argmax()


def test_a_storey_sways_with_its_floors():
    structure = Structure(StoreyView.of(check_project(house()), 0))
    heights, moves = (
        structure.prisms.corners[:, 2],
        structure.moved({1: Sway(100), 0: Sway(300)}) - structure.prisms.corners,
    )
    for height, move in ((0, 0), (2700, 100), (5100, 300), (8100, 300)):
        assert set(moves[np.isclose(heights, height), 0].round(6)) == {move}
    assert not moves[:, 1:].any()


def test_what_is_under_a_slab_is_picked_only_through_it():
    structure = Structure(StoreyView.of(check_project(house()), 0), floor=1)
    for cut_open, name in ((False, "Floor"), (True, "Girder")):
        shown = picture(structure, Camera(0, 90, cut_open=cut_open), (400, 400), lambda _: "#808080")
        assert shown.member_at((240, 200)) == name
        assert shown.member_at((240, 240)) == "Floor"
        assert shown.member_at((2, 2)) is None


def test_purlins_rise_across_the_roof_and_the_gable_follows():
    roof = member("Purlins", "beam", box(0, 0, 6, 3), ROW, "roll = 45")
    found = solids_in(building((0,), (0,), storey("Roof", 2, roof, member("Gable", "wall", [(0, 0), (0, 3)], CLT))))
    for purlin in found["Purlins"]:
        _, y, z = np.mean(purlin.outline, axis=0)
        assert (z - 2000 - y) / math.sqrt(2) == pytest.approx(223 / 2)
    assert volume(found["Gable"][0]) == pytest.approx(120 * 3000 * (2000 + 1500))
