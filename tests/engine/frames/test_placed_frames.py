"""Frames in the plan: what they rest on and carry, their thrust, and their share as bracing."""

import math
from dataclasses import replace

import pytest

from engine import Beam, Column, Frame, FrameBar, FrameLoad, FrameNode, FrameSupport, Load
from engine.building.checking import check_project
from engine.building.foundations.area_proof import area_proof
from engine.building.foundations.equilibrium import equilibrium
from engine.building.foundations.horizontal import sideways
from engine.building.foundations.loads import foundations
from engine.building.open_points.listing import points_of
from engine.model.basis.site import Site, SiteSnow, SiteWind
from engine.model.basis.sources import SnowLoad, WindLoad
from engine.model.components.bracing import FloorForce
from engine.model.components.posts import ColumnLoad
from engine.model.grid import Coordinate, Grid, GridLine, PlanPoint
from engine.model.project import Floor, Project
from engine.plan.edits.moving import line_moved, point_moved
from engine.plan.edits.placing import member_detached, member_placed
from engine.plan.solids import solids
from tests.helpers import kN, kNm, m, result_of

G, S, W = ("permanent", None), ("snow", None), ("wind", None)
PITCH = math.degrees(math.atan(0.25))


def at(*points):
    return tuple(PlanPoint(Coordinate(x * m), Coordinate(y * m)) for x, y in points)


def bar(name, **more):
    return FrameBar(name=name, start=name[0], end=name[1], b=140.0, h=450.0, **more)


def frame(name, nodes, bars, supports, **more):
    nodes = tuple(FrameNode(name=node, x=x * m, y=y * m, held=True) for node, (x, y) in nodes.items())
    return Frame(name=name, material="GL30c", self_weight=False, nodes=nodes, bars=bars, supports=supports, **more)


def portal(name, y, **more):
    """Three-hinged: 8 m wide, 3 m to the eaves and 4 m to the ridge."""
    nodes = {"A": (0, 0), "B": (0, 3), "C": (4, 4), "D": (8, 3), "E": (8, 0)}
    bars = bar("AB"), bar("BC", hinges="end", top_held_every=m), bar("CD", top_held_every=m), bar("DE")
    return frame(name, nodes, bars, (FrameSupport(node="A"), FrameSupport(node="E")), place=at((0, y), (8, y)), **more)


def roof(tied=True, **more):
    bars = (
        bar("AB", hinges="both", top_held_every=600.0),
        bar("BC", hinges="both", top_held_every=600.0),
        bar("AC", hinges="both"),
    )
    supports = FrameSupport(node="A"), FrameSupport(node="C", type="roller" if tied else "pinned")
    return frame("Roof", {"A": (0, 0), "B": (4, 1), "C": (8, 0)}, bars[: 2 + tied], supports, **more)


def purlins(*loads):
    row = {"material": "C24", "b": 98.0, "h": 223.0, "spacing": m, "roll": PITCH, "direction": 90.0, "loads": loads}
    return [
        Beam(name=f"Purlins {x}", place=at((x, 0), (4, 0), (4, 4), (x, 4)), self_weight=False, **row) for x in (0, 8)
    ]


def post(name, x, y, **more):
    return Column(name=name, material="GL30c", b=200.0, h=300.0, self_weight=False, place=at((x, y)), **more)


def checked(*members, forces=(), **more):
    floor = Floor(name="Hall", height=3 * m, members=members, forces=forces, diaphragm="rigid")
    return check_project(Project(floors=(floor,), **more))


def topics(result, name):
    return {item.key.topic for item in points_of(result).items.values() if item.key.member == name}


def assert_balanced(result):
    proof = equilibrium(result)
    assert proof.holds
    assert not proof.mismatches
    assert all(each.holds for each in area_proof(result, proof).values())


def test_purlins_load_two_frames_whose_thrust_reaches_the_foundation():
    result = checked(*purlins(Load(action="snow", area=2e-3)), portal("F1", 0), portal("F2", 4))
    left, right = result.results["F1"].reactions
    # q = 4 kN/m, so V = q·L/2 and H = q·L²/(8·f).
    assert (left.forces[S].full, right.thrust[S].full) == pytest.approx((16 * kN, 8 * kN))
    on_ground = sideways(result, foundations(result))
    assert [(each.direction, each.forces[S].shear) for each in on_ground] == [(0, pytest.approx(8 * kN))] * 4
    assert "thrust" not in topics(result, "F1")
    assert_balanced(result)
    snow = FrameLoad(action="snow", area=2e-3, bars=("BC", "CD"))
    typed = replace(portal("F1", 0), place=(), width=2 * m, loads=(snow,))
    placed = {(each.id, str(each.place)): each.utilisation for each in result.results["F1"].checks}
    for each in result_of(typed).checks:
        assert placed[each.id, str(each.place)] == pytest.approx(each.utilisation, rel=1e-6, abs=1e-9)


def test_one_slope_has_pressure_while_the_other_has_suction():
    winds = Load(action="wind", case="pressure", area=1e-3), Load(action="wind", case="suction", area=-1e-3)
    result = checked(*purlins(*winds), portal("F1", 0), portal("F2", 4))
    loads = (FrameLoad(action="wind", line=size, bars=(name,)) for name, size in (("BC", 2.0), ("CD", -2.0)))
    twin = result_of(replace(portal("F1", 0), place=(), loads=tuple(loads)))
    placed, typed = (each.detail.forces.reactions[:, 0].sum(axis=0) for each in (result.results["F1"], twin))
    # Both slopes push the same way, each with 2 kN/m over its rise of 1 m.
    assert (placed.min(), placed.max(), typed.min()) == pytest.approx((-6 * kN, 6 * kN, -6 * kN))
    assert_balanced(result)


@pytest.mark.parametrize(("direction", "plane"), [(0.0, 0), (90.0, 1)])
def test_a_cantilever_column_is_checked_for_the_thrust(direction, plane):
    ends = {"ends_y": "cantilever", "ends_z": "cantilever", "direction": direction}
    snow = (FrameLoad(action="snow", line=2.0, bars=("AB", "BC")),)
    result = checked(
        roof(False, place=at((0, 0), (8, 0)), loads=snow), post("C1", 0, 0, **ends), post("C2", 8, 0, **ends)
    )
    assert result.results["C2"].reactions[0].at_foot[plane][S] == pytest.approx((16 * kN, 48 * kNm))
    loads = (
        ColumnLoad(action="snow", axial=8 * kN),
        ColumnLoad(action="snow", point=16 * kN, at=3 * m, axis="yz"[plane]),
    )
    twin = result_of(replace(post("C", 0, 0, **ends), place=(), direction=0.0, length=3 * m, loads=loads))
    assert result.results["C2"].utilisation == pytest.approx(twin.utilisation)
    assert "yielding_support" in topics(result, "Roof")
    assert_balanced(result)


def test_a_thrust_on_pinned_columns_is_an_open_point():
    snow = (FrameLoad(action="snow", line=2.0, bars=("AB", "BC")),)
    result = checked(roof(False, place=at((0, 0), (8, 0)), loads=snow), post("C1", 0, 0), post("C2", 8, 0))
    assert "thrust" in topics(result, "Roof")


def test_frames_and_fixed_columns_share_a_force_by_their_stiffness():
    ends = {"ends_y": "cantilever", "ends_z": "cantilever"}
    forces = tuple(
        FloorForce(action="wind", force=20 * kN, direction=a, case=str(a), at=at((4, 2))[0]) for a in (0, 90)
    )
    members = portal("F1", 0), portal("F2", 4), post("C1", 2, 2, **ends), post("C2", 6, 2, **ends)
    result = checked(*members, forces=forces)
    # By virtual work: a unit force at the knees gives each of them 1.5 kNm. E is 13 000 and G 650 MPa.
    A, rafter = 140 * 450, math.hypot(4 * m, m)
    bending = 2 * 1500**2 * (3 * m + rafter) / 3 / (13_000 * A * 450**2 / 12)
    shear = 2 * (0.5**2 * 3 * m + 1500**2 / rafter) / (650 * A / 1.2)
    axial = 2 * (0.375**2 * 3 * m + (0.375 * m / rafter) ** 2 * rafter) / (13_000 * A)
    k_frame = 1 / (bending + shear + axial)
    k_column = 1 / ((3 * m) ** 3 / (3 * 13_000 * 200 * 300**3 / 12) + 3 * m / (650 * 200 * 300 / 1.2))
    share = 10 * kN * k_frame / (k_frame + k_column)
    assert result.results["F1"].values["storey_shear"].value == pytest.approx(share)
    knee = abs(result.results["F1"].detail.forces.M).max()
    assert knee == pytest.approx(1.5 * share * 1.5 * m)
    along, across = result.results["C1"].reactions[0].at_foot
    assert along[W] == pytest.approx((10 * kN - share, 3 * m * (10 * kN - share)))
    assert across[W] == pytest.approx((10 * kN, 30 * kNm))
    assert sum(each.forces[W].shear for each in sideways(result, foundations(result))) == pytest.approx(40 * kN)


def test_a_soft_foot_lengthens_the_buckling_length():
    column = post("C", 0, 0, ends_y="cantilever", loads=(ColumnLoad(action="snow", axial=300 * kN),))
    # With K_u = π²·EI/(5·l), it is three times the length.
    soft = replace(column, foot_stiffness=1.5 * math.pi**2 * 13_000 * 200 * 300**3 / 12 / (5 * 3 * m))
    found, expected = (checked(each).results["C"] for each in (soft, replace(column, buckling_length_y=9 * m)))
    assert found.utilisation == pytest.approx(expected.utilisation)


def on_beams(row):
    beams = (Beam(name=f"B{x}", material="GL30c", b=140.0, h=450.0, place=at((x, 0), (x, 6))) for x in (0, 8))
    return row, *beams, *(post(f"C{x}{y}", x, y) for x in (0, 8) for y in (0, 6))


def test_a_row_of_trusses_takes_its_snow_and_wind_from_the_plan():
    loads = tuple(FrameLoad(source=name, bars=("AB", "BC")) for name in ("Snow", "Wind"))
    row = roof(place=at((0, 0), (8, 0), (8, 6), (0, 6)), spacing=600.0, loads=loads)
    site = Site(snow=SiteSnow(s_k0=3e-3), wind=SiteWind(v_b0=22e3, terrain="II", z=4 * m))
    result = checked(
        *on_beams(row), site=site, snow_loads=(SnowLoad(name="Snow"),), wind_loads=(WindLoad(name="Wind"),)
    )
    left = result.results["Roof"].reactions[0]
    # 0.8 × 3 kN/m² on both slopes, and then half of it on the far one.
    assert [left.forces["snow", case].full for case in ("balanced", "half right")] == pytest.approx([9.6, 8.4])
    assert result.results["B0"].reactions[0].forces["snow", "balanced"].full == pytest.approx(28.8 * kN)
    typed = tuple(FrameLoad(source="Wind", zone="F G H I J", bars=(name,)) for name in ("AB", "BC"))
    worst = check_project(
        replace(
            result.project, floors=(replace(result.project.floors[0], members=on_beams(replace(row, loads=typed))),)
        )
    )
    assert worst.results["Roof"].reactions[0].forces[W].least < left.forces[W].least < 0 < left.forces[W].greatest
    assert len(solids(result.members, result.plan.placements, result.plan.lines)["Roof"]) == 11 * 3
    assert sum(piece.volume for piece in result.members["Roof"].pieces()) == pytest.approx(11 * 140 * 450 * 16_246)
    assert_balanced(result)


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (roof(place=at((0, 0), (7, 0))), "Change the span or the place"),
        (roof(place=at((0, 9), (8, 9))), "rests on nothing"),
        (roof(place=at((0, 0), (8, 0), (8, 7), (0, 7)), spacing=600.0), "along the whole row"),
        (roof(place=at((0, 0), (8, 0), (8, 6), (0, 5)), spacing=600.0), "rectangle"),
        (roof(place=at((0, 0), (8, 0)), spacing=600.0), "four corners"),
        (replace(roof(place=at((0, 0), (8, 0))), nodes=()), "must not be empty"),
    ],
)
def test_a_frame_that_does_not_fit_is_in_error(member, words):
    assert words in str(checked(*on_beams(member)).results["Roof"].error.words)


def test_placing_fits_the_span_and_taking_out_keeps_the_links():
    loaded = roof(loads=(FrameLoad(action="snow", line=2.0, bars=("AB", "BC")),))
    project = member_placed(checked(loaded, post("C1", 0, 0), post("C2", 6, 0)).project, "Roof", at((0, 0), (6, 0)))
    result = check_project(project)
    for each in (result, check_project(member_detached(project, result.plan, "Roof"))):
        assert each.results["C2"].reactions[0].forces[S].full == pytest.approx(6 * kN)


def test_a_frame_follows_its_grid_line_and_its_end():
    tied = replace(portal("F", 0), place=(*at((0, 0)), PlanPoint(Coordinate(0.0, "B"), Coordinate())))
    project = checked(tied, grid=Grid(x=(GridLine(name="B", at=8 * m),))).project
    for moved in (line_moved(project, "x", "B", 10 * m), point_moved(project, "F", 0, (-2 * m, 0.0))):
        assert [(node.x, node.y) for node in moved.members[0].nodes][2:4] == [(5 * m, 4 * m), (10 * m, 3 * m)]
        assert not check_project(moved).plan.faults


def test_the_roof_is_told_what_holding_its_members_takes():
    result = checked(*purlins(Load(action="snow", area=2e-3)), portal("F1", 0), portal("F2", 4))
    values = result.results["F1"].values
    # The rafter's mean compression: the thrust of 12 kN and half of the 24 kN, along the slope.
    N = (12 * kN * 4 + 12 * kN) / math.hypot(4, 1)
    assert values["bracing_force"].value == pytest.approx(N / 80, rel=0.02)
    assert values["bracing_stiffness"].value == pytest.approx(4 * N / m, rel=0.02)
    point = next(item for item in points_of(result).items.values() if item.key.topic == "roof_bracing")
    assert point.warning.size.value == pytest.approx(2 * N / (30 * 8 * m), rel=0.02)


def test_a_beam_is_held_for_the_force_that_it_would_buckle_with():
    deck = Beam(name="Deck", material="C24", b=98.0, h=223.0, spacing=m, direction=90.0, self_weight=False)
    deck = replace(deck, place=at((0, 0), (20, 0), (20, 4), (0, 4)), loads=(Load(action="snow", area=2e-3),))
    section = {"material": "GL30c", "b": 140.0, "h": 1200.0, "restraint": "top", "self_weight": False}
    beams = (Beam(name=f"B{y}", place=at((0, y), (20, y)), **section) for y in (0, 4))
    values = checked(deck, *beams, *(post(f"C{x}{y}", x, y) for x in (0, 20) for y in (0, 4))).results["B0"].values
    # (6.32) with l_ef = l + 2·h gives λ > 1.4, so k_crit = σ_crit/f_m,k.
    k_crit = 0.78 * 140**2 * 10_800 / (1200 * 22_400) / 30
    N = (1 - k_crit) * 300 * kNm / 1200
    assert values["bracing_force"].value == pytest.approx(N / 80)
    assert values["bracing_load"].value == pytest.approx(math.sqrt(15 / 20) * N / (30 * 20 * m))
