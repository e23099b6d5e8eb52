"""Where the bracing meets beams, posts, towers and the whole building's equilibrium."""

from dataclasses import replace

import pytest

from engine import Beam, Bracing, Column, Stability, Support, WallLoad
from engine.building.anchors.anchoring import anchor_walls
from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from engine.design.bracing import SHAKING
from engine.model.edits.arranging import with_members as with_added
from engine.plan.entered import with_members
from tests.bayed_buildings import bay, tower
from tests.braced_buildings import force, shared, with_floors
from tests.engine.building.test_bracing import ring, room, topics, windy
from tests.engine.dossier.test_printed_steps import faults_in
from tests.engine.meshed.tower_samples import core
from tests.helpers import project_of
from tests.plans import beam, deck, plan, post, wall
from tests.shaken_buildings import shaken


def used(result, topic):
    return [check.utilisation for check in result.checks if check.id == topic]


@pytest.mark.parametrize("diaphragm", ["rigid", "flexible", "both"])
def test_walls_that_meet_in_a_point_hold_no_floor(diaphragm):
    walls = [wall("W", (0, 1), (0, 7)), wall("S", (4, 0), (8, 0))]
    result = check_project(with_floors(plan(walls), [force(10, 90, (4, 0))], diaphragm=diaphragm))
    assert (result.stability.status, result.bracing.free[0].kind) == ("error", "twist")


def test_a_force_beyond_a_flexible_floor_is_told():
    for x, told in ((8, False), (11, True)):
        result = check_project(with_floors(plan(ring("W")), [force(10, 90, (x, 0))], diaphragm="flexible"))
        assert ("flexible_overhang" in topics(result)) == told


@pytest.mark.parametrize(("action", "factor"), [("wind", 1.5), ("imposed-A", 1.5), ("permanent", 1.2)])
def test_a_floors_own_force_tips_and_slides_the_building(action, factor):
    calm = windy(plan(room("R")), stability=Stability(wind="Wind", roof_uplift=False))
    before = check_project(calm)
    after = check_project(with_floors(calm, [force(40, 270, action=action)]), before)
    # 32 kN hold it, 2 m from the long edge. The force acts 3 m up, across the eaves.
    more = [
        b - a
        for topic in ("overturning", "sliding")
        for a, b in zip(*(used(r.stability, topic) for r in (before, after)), strict=True)
    ]
    sliding = factor * 40 / (0.4 * 0.9 * 32)
    assert more == pytest.approx([factor * 40 * 3 / (0.9 * 32 * 2), 0, sliding, sliding], abs=1e-6)


def test_the_steps_with_a_floors_force_and_a_beam_under_a_wall_are_printed_truly():
    project = with_floors(shaken(plan(room("R"))), [force(9, 30, action="permanent"), force(5, 0)])
    for result in map(check_project, (project, on_a_beam(2, 4))):
        checks = [*result.stability.checks, *(check for own in result.results.values() for check in own.checks)]
        new = [check for check in checks if check.id in ("overturning", "sliding", "racking_strut")]
        assert new
        assert not [fault for check in new for fault in faults_in([check.derive()])]


def test_wind_that_reaches_no_bracing_is_told():
    typed = plan(room("R", loads=(WallLoad(action="wind", area=1e-3),)))
    for project in (typed, replace(windy(plan(room("R"))), wind_loads=())):
        assert topics(check_project(project)) == ["no_storey_forces"]


def test_a_lifted_roof_tips_the_building_from_where_it_is():
    roof, *walls = room("R")
    lifted = shaken(plan([replace(roof, level=3e3), *walls]))
    tall = shaken(with_floors(plan([roof, *walls]), height=6e3))
    first, second = (check_project(with_floors(each, [force(5, 90, action="permanent")])) for each in (lifted, tall))
    assert first.basis.stability.pushed[0].moments == pytest.approx((30e6, 0), abs=1)
    assert used(first.stability, "overturning")[-1] == pytest.approx(used(second.stability, "overturning")[-1])


def test_a_mezzanine_is_told():
    mezzanine = deck("M", (0, 0), (3, 0), (3, 4), (0, 4), direction=90.0, level=-3e3)
    assert "low_deck" in topics(check_project(windy(with_floors(plan([*room("R"), mezzanine]), height=6e3))))


def beside_a_tower(members, *forces, share=1.0):
    project = with_floors(windy(plan(members), stability=Stability(wind="Wind")), forces)
    own = core(storeys=(6e3,), loads=(), bracing=Bracing(share_0=share))
    return check_project(with_added(project, 0, 0, [own]), defer=True)


def test_a_tower_must_take_all_that_the_plan_cannot():
    frame = [beam("B", (0, 0), (4, 0), 1.0), post("A", (0, 0)), post("C", (4, 0))]
    whole = beside_a_tower(frame)
    assert (whole.bracing.checks, "core" in topics(whole)) == ((), True)
    for result in (beside_a_tower(frame, share=0.5), beside_a_tower(frame, force(10, 0))):
        assert [check.status for check in result.bracing.checks] == ["error"]
    assert "core_share" in topics(beside_a_tower(room("R"), share=0.5))


def on_a_beam(start, end, *between, **fields):
    upper = [wall("U", (0, start), (0, end)), *ring("U", 0, 0, 8, 6)[:3]]
    lower = [beam("B", (0, 0), (0, 6), **fields), *(post(f"P{y}", (0, y)) for y in between), *ring("L", 0, 0, 8, 6)[:3]]
    return with_floors(plan(upper, lower), [force(40, 90, (4, 3))], diaphragm="rigid")


def test_a_wall_tilts_with_the_beam_under_it():
    def tilt(project):
        return next(brace.flexibility.carriers for brace in shared(project).layout.braces if brace.name == "U")

    # Each half is a simple span of 3 m, with 1/z at 0.9 m from the middle.
    EI, GA, z, a, b = 13000 * 140 * 450**3 / 12, 650 * 140 * 450 * 5 / 6, 1800, 900, 2100
    assert tilt(on_a_beam(2, 4)) == pytest.approx(2 / z**2 * (a**2 * b**2 / (3 * EI * 3000) + a * b / (GA * 3000)))
    assert tilt(on_a_beam(2, 4, 2.1, 3.9)) == pytest.approx(0, abs=1e-18)
    stiff, soft = (check_project(on_a_beam(2, 4, h=h)) for h in (900.0, 180.0))
    assert soft.braced["UE"].storey_shear > 1.02 * stiff.braced["UE"].storey_shear
    assert "suspended" not in topics(soft)


def test_a_beam_takes_the_shear_of_its_wall_along_itself():
    result = check_project(on_a_beam(2, 4, restraint="top"))
    own, shear = result.results["B"], result.braced["U"].storey_shear
    # Tension governs: f_t,0,k = 19.5 MPa with k_h = 1.03.
    axial = 1.5 * shear / (140 * 450 * 1.1 * 19.5 * (600 / 450) ** 0.1 / 1.15)
    assert used(own, "racking_strut")[0] - max(used(own, "bending")) == pytest.approx(axial, rel=0.15)


def test_a_bay_on_a_beam_tilts_with_it_and_pushes_along_it():
    frame = [post("P", (0, 2)), post("Q", (0, 4)), beam("H", (0, 2), (0, 4))]
    result = check_project(with_added(with_members(on_a_beam(2, 4), {"U": bay("U", (0, 2), (0, 4))}), 0, 0, frame))
    assert result.sharing.layout.braces[result.sharing.layout.index["U"]].flexibility.carriers > 0
    assert used(result.results["B"], "racking_strut")[0] > max(used(result.results["B"], "bending"))


def test_a_free_standing_post_is_bent_by_the_wall_on_its_beam():
    racked = replace(wall("W", (0, 0), (2, 0)), place=(), height=2.4e3, length=2e3, on="B", at=0.0)
    racked = replace(racked, loads=(WallLoad(action="wind", racking=10e3),))
    carrier = replace(Beam.starter("B"), supports=(Support(on="C"), Support(bearing=140.0)))
    pinned, free = (
        check_project(project_of(racked, carrier, replace(Column.starter("C"), ends_y=ends))).results["C"]
        for ends in ("pinned", "cantilever")
    )
    # 40.5 kNm on 140 × 180 are 54 MPa, against 32.
    assert (pinned.status, free.status, free.member.loads) == ("ok", "fail", ())
    assert free.utilisation > 54 / 32
    assert list(free.report())


def test_a_head_beam_gathers_the_force_of_its_bays():
    def head(*ends):
        members = [post(f"C{x}", (x, 0)) for x in (0, 4, 8, 12)] + [bay(f"X{x}", (x, 0), (x + 4, 0)) for x in ends]
        members += [beam("B", (0, 0), (12, 0), b=90.0, h=180.0), *(wall(f"W{x}", (x, 1), (x, 5)) for x in (0, 12))]
        return used(check_project(with_floors(plan(members), [force(30, 0, (0, 0))])).results["X0"], "head_beam")

    assert head(0, 4) == pytest.approx(head(0), rel=0.01)


def test_posts_and_bays_are_anchored():
    anchored = anchor_walls(check_project(with_floors(tower(2), [force(8, 0)], [force(8, 0)])))
    result = check_project(anchored.project)
    assert (anchored.left, result.ok) == ((), True)
    # 4 kN at 3 and 6 m lift a post by 1.5 × 9 kN, and the brackets take 1.5 × 8 kN at 8 kN each.
    products = {m.link.member: (m.product, m.number, m.count) for m in anchored.project.members if hasattr(m, "link")}
    assert (products["C1 0 0"], products["South 1"]) == (("Spec HD-C 30", 1, 1), ("Spec SB-C 10", 2, 2))
    assert products["C0 0 0"][0] == "Spec HD-T 30"
    left = [key for key, item in points_of(result).items.items() if item.open]
    assert not [key for key in left if key.place == "foot" or (key.topic == "uplift" and key.member[0] == "C")]
    assert not anchor_walls(result).changed
    assert "South 2" in anchor_walls(check_project(tower(3))).left


def test_the_earthquake_governs_a_bay():
    project = with_floors(tower(1, diagonals="rods", rod=10), [])
    project = shaken(with_added(project, 0, 0, [deck("Roof", (0, 0), (4, 0), (4, 4), (0, 4))]))
    project = with_members(
        project, {"Roof": replace(project.members[0], loads=(replace(project.members[0].loads[0], area=2e-2),))}
    )
    result = check_project(project)
    thread = next(check for check in result.results["South 0"].checks if check.id == "thread")
    shear = result.braced["South 0"].forces[SHAKING].shear + result.braced["South 0"].forces["permanent", None].shear
    assert "6.12b" in str(thread.combination())
    assert thread.utilisation == pytest.approx(1.25 * shear / (0.85 * 0.9 * 470 * 58 / 1.25), rel=0.01)
