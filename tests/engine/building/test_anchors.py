"""Hold-downs, shear brackets and the foundations' horizontal loads, against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest

from engine import Beam, Column, Connector, Support, Wall, load
from engine.building.anchors.anchoring import anchor_walls
from engine.building.anchors.schedule import anchors_data, connector_counts
from engine.building.checking import check_project
from engine.building.foundations.horizontal import all_balances
from engine.building.summary import as_data
from engine.components.sizers.base import sizer_of
from engine.model.components.walls import WallLoad
from engine.model.connections.base import Link
from engine.model.connections.products import ConnectorProduct, Resistance
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import Sheathing
from engine.plan.entered import with_members
from engine.resources import RESOURCES
from tests.braced_buildings import force, random_building, with_floors
from tests.braced_buildings import project_of as braced_project
from tests.helpers import project_of, result_of, worst
from tests.plans import beam, plan, post, stud_wall, wall

EXAMPLES = RESOURCES / "examples"
# Wind is instantaneous, and a joint has γ_M = 1.3.
K = 1.1 / 1.3
OSB = (Sheathing(panel="osb-3"),)
OWN = (
    ConnectorProduct(
        name="H", source="A", date="1", width=60.0, tension=Resistance(timber=20e3, concrete=50e3, stiffness=5e3)
    ),
    ConnectorProduct(
        name="S", source="A", date="1", width=200.0, shear=Resistance(timber=10e3, concrete=50e3, stiffness=3e3)
    ),
)


def panel(H=30.0, length=3000.0, **fields):
    loads = (WallLoad(action="permanent", axial=5.0), WallLoad(action="wind", racking=H * 1e3))
    return replace(
        Wall.starter("W"), **{"height": 3e3, "length": length, "self_weight": False, "loads": loads} | fields
    )


def alone(*members):
    return check_project(replace(project_of(*members), connectors=OWN))


def topics(own):
    return [getattr(message, "topic", None) for message in own.messages]


def pulls(result, name):
    return {
        a.joint: a.force.value / 1e3 for a in result.results[name].anchors() if a.direction == "tension" and a.force
    }


def box(*tested, make=wall, **fields):
    """Storeys of a 3.6 m square. `tested` are the members on its west side, and the wind there goes to them alone."""
    storeys = [
        [
            *own,
            make(f"E{n}", (3.6, 0), (3.6, 3.6), **fields),
            make(f"S{n}", (0.3, -0.5), (3.3, -0.5), **fields),
            make(f"N{n}", (0.3, 4.1), (3.3, 4.1), **fields),
        ]
        for n, own in enumerate(tested)
    ]
    pushes = [[force(4, 90, (0, 1.8))]] * len(storeys)
    return replace(with_floors(plan(*storeys), *pushes, diaphragm="flexible"), connectors=OWN)


def test_a_panel_counts_its_anchors():
    own = alone(panel(hold_down="H", shear_bracket="S")).results["W"]
    pull = (1.5 * 30 * 3 - 0.9 * 15 * 1.35) / 2.7
    assert worst(own, "hold_down").utilisation == pytest.approx(pull / (3 * 20 * K))
    assert worst(own, "shear_bracket").utilisation == pytest.approx(45 / (6 * 10 * K))
    assert (own.values["hold_downs"].value, own.values["shear_brackets"].value) == (6, 6)
    assert own.status == "ok"
    assert "uplift" not in topics(own)


def test_uplift_stays_open_without_a_hold_down():
    assert topics(alone(panel(shear_bracket="S")).results["W"]).count("uplift") == 2


def test_a_wide_row_of_hold_downs_has_a_shorter_arm():
    own = result_of(panel(length=1500.0, hold_down="WHT Plate C 540"))
    moment = 1.5 * 30 * 3 - 0.9 * 7.5 * 0.675
    assert worst(own, "hold_down").utilisation == pytest.approx(moment / (1.425 - 3 * 0.07) / (3 * 48.2))
    assert worst(own, "hold_down_fit").status == "fail"


def test_too_few_fail_and_sizing_counts_them():
    few = panel(hold_down="H", hold_downs=1, shear_bracket="S", shear_brackets=2)
    own = alone(few).results["W"]
    assert worst(own, "hold_down").status == worst(own, "shear_bracket").status == "fail"
    sized = sizer_of(few).with_parts(few, own, (), 0.8)
    assert (sized.hold_downs, sized.shear_brackets) == (4, 7)


@pytest.mark.parametrize("fields", [{"hold_down": "S"}, {"shear_bracket": "H"}, {"hold_down": "?"}, {"hold_downs": 2}])
def test_what_cannot_hold_is_refused(fields):
    assert alone(panel(**fields)).results["W"].error.path[0] in fields


def test_a_product_for_the_wrong_base_is_an_open_point():
    assert "anchor_base" in topics(result_of(panel(hold_down="WHT Plate T 600, 8 × 80")))
    upper = panel(hold_down="WHT Plate C 540", on="Low")
    assert "anchor_top" in topics(alone(upper, panel(name="Low")).results["W"])


@pytest.mark.parametrize("starter", [Wall.starter("W"), StudWall.starter("W")], ids=["clt", "studs"])
def test_a_lift_along_the_foot_is_held(starter):
    kind = type(starter.loads[0])
    loads = (kind(action="permanent", axial=2.0), kind(action="wind", axial=-12.0))
    lifted = replace(starter, length=6e3, loads=loads, self_weight=False, hold_down="H")
    own = alone(replace(lifted, openings=()) if hasattr(lifted, "openings") else lifted).results["W"]
    along = next(each for each in own.anchors() if each.joint == "foot")
    assert (along.force.value, along.number) == (pytest.approx((18 - 1.8) * 6e3), 6)
    assert "uplift" not in topics(own)


@pytest.mark.parametrize("upper", [wall, stud_wall])
@pytest.mark.parametrize("lower", [wall, stud_wall])
def test_the_moment_from_above_comes_down_once(upper, lower):
    def west(make, name):
        return [
            make(
                name,
                (0, 0),
                (0, 3.6),
                **({"sheathing": (Sheathing(panel="osb-3"),), "sheet_width": 1800.0} if make is stud_wall else {}),
            )
        ]

    result = check_project(box(west(upper, "U"), west(lower, "L")))
    arms = {wall: 3.24, stud_wall: 3.6}
    assert pulls(result, "U")["anchor_start"] == pytest.approx(1.5 * 12 / arms[upper])
    # The end studs above stand a little in from the ends.
    assert pulls(result, "L")["anchor_start"] == pytest.approx(1.5 * 36 / arms[lower], rel=0.02)


def test_a_wall_across_two_walls_pulls_on_each():
    lower = [wall("A", (0, 0), (0, 1.8), stiffness=1e3), wall("B", (0, 1.8), (0, 3.6), stiffness=1e3)]
    result = check_project(box([wall("U", (0, 0), (0, 3.6))], lower))
    # Each has 4 kN of its own. The pull of 12/3.24 kN stands 0.18 m from the outer end.
    expected = 1.5 * (12 + 12 / 3.24 * (1.71 - 0.18)) / 1.62
    assert pulls(result, "A")["anchor_start"] == pulls(result, "B")["anchor_end"] == pytest.approx(expected)
    assert all(own.holds for each in all_balances(result) for own in each)


def test_a_wall_on_a_beam_lifts_the_columns():
    frame = [beam("B", (0, 0), (0, 3.6)), post("P", (0, 0)), post("Q", (0, 3.6)), wall("L", (-1, 0), (-1, 3.6))]
    result = check_project(box([wall("U", (0, 0), (0, 3.6))], frame))
    wind = result.results["P"].reactions[0].forces["wind", None]
    assert wind.least <= -12e3 / 3.6 <= -wind.greatest * 0.85
    assert "uplift" in topics(result.results["P"])
    own = all_balances(result)[0][0]
    assert own.holds
    assert (own.overturning[1], own.at_feet[1], own.by_vertical_forces[1]) == pytest.approx((36e6, 24e6, 12e6))


def test_an_entered_shear_passes_through_a_beam_and_its_columns():
    carrier = replace(Beam.starter("B"), supports=(Support(on="C"), Support(bearing=140.0)))
    result = alone(panel(H=5.0, on="B", at=0.0), carrier, Column.starter("C"))
    found = as_data(result)["horizontal"]["foundations"]
    assert {each["member"]: each["design"]["shear"] for each in found} == {"B": 7.5, "C": 7.5}
    assert all("racking_path" in topics(result.results[name]) for name in "BC")


@pytest.mark.parametrize("seed", range(3))
def test_the_foundations_take_the_loads_and_their_overturning(seed):
    panels, pushes = random_building(seed)
    models = all_balances(check_project(braced_project(panels, pushes)))
    forces = np.array([(kN * np.cos(np.radians(angle)), kN * np.sin(np.radians(angle))) for kN, angle, _ in pushes])
    levels = 3.0 * np.arange(len(pushes), 0, -1)
    for own in (each[0] for each in models):
        assert own.holds
        assert own.taken / 1e3 == pytest.approx(forces.sum(axis=0))
        assert (own.at_feet + own.by_vertical_forces) / 1e6 == pytest.approx(levels @ forces)
        assert not own._replace(taken=own.taken * 1.001).holds


def test_connectors_stiffen_the_wall():
    def give(project, last=None):
        result = check_project(project, last)
        return result, next(each.flexibility for each in result.sharing.layout.braces if each.name == "W")

    project = box([wall("W", (0, 0), (0, 3.6), hold_down="H", hold_downs=2, shear_bracket="S", shear_brackets=4)])
    result, own = give(project)
    assert (1 / own.sliding, 1 / own.rocking, own.assumed) == (pytest.approx(12e3), pytest.approx(1e4 * 3240**2), ())
    softer = replace(OWN[1], shear=replace(OWN[1].shear, stiffness=1e3))
    assert 1 / give(replace(project, connectors=(OWN[0], softer)), result)[1].sliding == pytest.approx(4e3)


def test_one_action_anchors_all_walls():
    project = box([stud_wall("U", (0, 0), (0, 3.6), sheathing=OSB)], [wall("L", (0, 0), (0, 3.6))])
    anchored = anchor_walls(check_project(project))
    result = check_project(anchored.project)
    assert (set(anchored.changed), anchored.left) == ({"U", "L"}, ())
    assert all(row["utilisation"] is not None and row["utilisation"] <= 1 for row in anchors_data(result))
    assert connector_counts(result) == {
        ("Level 0", "Spec HD-T 30"): 2,
        ("Level 0", "Spec SB-T 10"): 2,
        ("Level 1", "H"): 2,
        ("Level 1", "S"): 2,
    }
    assert not anchor_walls(result).changed
    fewer = with_members(anchored.project, {"L": replace(anchored.project.floors[1].members[0], shear_brackets=1)})
    assert anchor_walls(check_project(fewer)).project == anchored.project


def test_a_linked_connector_is_in_the_schedule_and_is_left_alone():
    linked = Connector(name="C", product="S", link=Link(member="W", joint="foot"))
    result = alone(panel(), linked)
    shear = next(row for row in anchors_data(result) if row["acts"] == "shear")
    assert (shear["connections"], shear["number"], shear["force"]) == (["C"], 6, pytest.approx(45.0))
    assert anchor_walls(result).project.members[0].shear_bracket is None


def test_a_connector_on_a_part_of_the_foot_does_not_anchor_it_all():
    linked = Connector(name="C", product="S", link=Link(member="W", joint="foot"), length=1000.0)
    for count, expected in ((1, ([], 0)), (3, (["C"], 6))):
        shear = anchors_data(alone(panel(), replace(linked, count=count)))[-1]
        assert (shear["connections"], shear["number"]) == expected


def test_a_number_goes_with_its_product():
    before = panel(hold_down="H", hold_downs=3, shear_bracket="S", shear_brackets=7)
    after = replace(before, hold_down=None).adjusted(before)
    assert (after.hold_downs, after.shear_brackets, after.applies("hold_downs")) == (None, 7, False)


def test_brackets_take_the_place_of_the_buildings_sliding_only_when_all_walls_have_them():
    project = load(EXAMPLES / "house.laft")
    result = check_project(project)
    assert result.ok
    assert "sliding" not in {check.id for check in result.stability.checks}
    lower = next(each for each in project.members if each.name == "Lower wall")
    loose = check_project(with_members(project, {lower.name: replace(lower, shear_bracket=None)}), result)
    assert "sliding" in {check.id for check in loose.stability.checks}


def test_an_earthquake_reaches_the_anchors_and_the_foundations():
    project = load(EXAMPLES / "house.laft")
    shaken = replace(project.stability.earthquake, seismic_class="II", gamma_I=1.0, acceleration=3e3)
    result = check_project(replace(project, stability=replace(project.stability, earthquake=shaken)))
    data, forces = as_data(result), result.braced["Gable wall 1A"].forces
    # It is a design value, beside which the weights lean with ψ_2.
    least = forces["earthquake", None].shear / 1e3
    rows = [row for row in data["anchors"] if row["member"] == "Gable wall 1A"]
    assert all("Earthquake" in row["combination"] for row in rows)
    assert least < rows[-1]["force"] < least + 1.0
    ground = next(each for each in data["horizontal"]["foundations"] if each["member"] == "Gable wall 1A")
    assert (ground["loads"]["earthquake"]["shear"], ground["design"]["shear"]) == pytest.approx(
        (least, rows[-1]["force"])
    )
