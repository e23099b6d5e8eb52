"""From a few answers to a building that passes."""

import math
from dataclasses import replace
from itertools import product

import pytest

from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.new_building.framing import bays, framed
from engine.building.new_building.questions import ROOFS, SYSTEMS, NewBuilding
from engine.building.new_building.sized import loaded, new_building
from engine.errors import LaftError
from engine.model.basis.site import SiteSnow
from engine.model.components.spanning import DeckOpening
from engine.model.loads import Load
from engine.model.records.paths import with_value
from engine.model.validation import validate
from engine.plan.deriving import derive
from engine.plan.edits.drawing import at, rectangle
from engine.storage.municipalities import Municipality
from engine.storage.project_file import dumps, loads
from tests.helpers import kN, kN_m2, m

SMALL = NewBuilding(length=4 * m, width=3 * m, ground_snow=3.5 * kN_m2, wind_speed=22 * m, terrain="III")


def test_bays_are_few_and_round():
    assert bays(10_000, 4000) == [3300, 3400, 3300]
    assert bays(4000, 4000) == [4000]


@pytest.mark.parametrize(("system", "roof"), list(product(SYSTEMS, ROOFS)))
def test_every_member_finds_its_supports(system, roof):
    answers = NewBuilding(length=25.35 * m, width=14.13 * m, system=system, roof=roof)
    project = framed(answers)
    plan = derive(project)
    assert not plan.faults
    assert len(plan.placements) == len(project.members)
    assert (max(plan.lines.x.values()), max(plan.lines.y.values())) == (answers.length, answers.width)


@pytest.mark.parametrize(
    ("system", "roof", "storeys"), [("light-frame", "flat", 1), ("post-and-beam", "flat", 2), ("clt", "monopitch", 2)]
)
def test_it_passes_and_all_its_load_reaches_the_ground(system, roof, storeys):
    shares = []
    result = new_building(replace(SMALL, system=system, roof=roof, storeys=storeys), shares.append)
    assert result.ok
    assert (shares[0], shares[-1]) == (0, 1)
    assert loads(dumps(result.project)) == result.project
    proof = equilibrium(result)
    assert proof.holds
    on_plan = 4 * (3 if roof == "flat" else 3 + 2 * 0.5)
    snow = max(balance.foundations for (action, _), balance in proof.balances.items() if action == "snow")
    assert snow == pytest.approx(0.8 * 3.5 * on_plan * kN)


def test_a_municipality_gives_the_snow_and_the_wind():
    place = Municipality(name="Here", snow=SiteSnow(s_k0=4.5 * kN_m2), v_b0=28 * m)
    assert not any(NewBuilding.asks(name, {"place": place}, None) for name in ("ground_snow", "wind_speed"))
    site = NewBuilding(place=place, altitude=50 * m, terrain="III").site()
    assert (site.snow.s_k0, site.wind.v_b0, site.wind.terrain) == (4.5 * kN_m2, 28 * m, "III")


def test_an_outer_wall_reaches_the_roof_and_its_build_up_follows_its_height():
    project = loaded(replace(SMALL, system="clt", roof="monopitch", storeys=1))
    gable = next(each.name for each in project.members if each.sizing.group.startswith("End walls"))
    weights = []
    for height in (2.5 * m, 3.5 * m):
        result = check_project(with_value(project, ("floors", 0, "height"), height))
        own = result.members[gable].height
        assert own == pytest.approx(height + 3 * m * math.tan(math.radians(22)), abs=0.1)
        weights.append(result.results[gable].reactions[0].forces["permanent", None].full / ((height + own) / 2))
    assert weights[0] == pytest.approx(weights[1])


def test_a_wall_under_a_ceiling_ends_there():
    project = loaded(replace(SMALL, length=14 * m, system="clt", roof="monopitch", storeys=1))
    roof = project.members[0]
    ceiling = replace(roof, name="Ceiling", slope=None, level=0.0, loads=())
    cross = next(each.name for each in project.members if each.sizing.group.startswith("Cross walls"))
    assert derive(project).members[cross].height > 3.5 * m
    with_ceiling = with_value(project, ("floors", 0, "members"), (*project.members, ceiling))
    assert derive(with_ceiling).members[cross].height == 2.8 * m


def test_a_high_light_frame_is_refused():
    with pytest.raises(LaftError, match="light frame"):
        validate(replace(SMALL, storeys=4))


def test_an_opening_that_leaves_an_overhang_is_named_as_the_cause():
    project = framed(replace(SMALL, width=8 * m, storeys=1, roof="flat"))
    deck = at(project.members[0], rectangle((0, 0), (4 * m, 8 * m)), project)
    hole = DeckOpening(place=at(deck, rectangle((m, 0), (2 * m, m)), project).place)
    deck = replace(deck, openings=(hole,), loads=(Load(action="permanent", area=2 * kN_m2),))
    result = check_project(with_value(project, ("floors", 0, "members", 0), deck)).results[deck.name]
    assert result.status == "fail"
    assert any("draw a trimmer" in str(message.words) for message in result.messages)


def test_a_building_that_the_wind_lifts_gets_anchors():
    stormy = replace(SMALL, length=6 * m, width=4 * m, storeys=1, roof="flat", wind_speed=30 * m, terrain="I")
    result = new_building(stormy)
    assert result.ok
    assert result.project.stability.anchor_shear > 0
