"""The whole building, against a published block in Bergen (2020) with its slips corrected."""

import json
from dataclasses import replace

import pytest

from engine import (
    Earthquake,
    LaftError,
    Project,
    Site,
    SiteWind,
    Stability,
    Storey,
    StoreyWeight,
    WindLoad,
    check,
    save,
)
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.open_points.listing import Points, points_of
from engine.cli import run
from engine.codes import en1998, equilibrium
from engine.dossier.overview import has_failure, stability_findings
from engine.formula import plain, steps, traced
from engine.report import Derivation, Figure
from engine.text import Q
from engine.units import GRAVITY
from tests.helpers import derived, kN, kN_m2, m

SITE = Site(wind=SiteWind(v_b0=26 * m, terrain="II", c_0=0.9, k_I=1.75, transition=1.022))
BLOCK = WindLoad(name="W", length=29.49 * m, width=18.31 * m, height=12.422 * m, parapet=0.328 * m)
STOREYS = tuple(Storey(name=str(n), height=height * m) for n, height in enumerate((3.025, 3.025, 3.025, 3.347)))
WEIGHTS = tuple(StoreyWeight(storey=storey.name, weight=423.1 / 4 * GRAVITY) for storey in STOREYS)
QUAKE = Earthquake(
    edition="NA:2014", seismic_class="II", gamma_I=1, acceleration=850, S=1, T_B=0.1, T_C=0.2, T_D=1.7, regular=True
)


def project(wind=BLOCK, **changes):
    entered = Stability(**{"wind": "W", "storeys": STOREYS, "weights": WEIGHTS, "earthquake": QUAKE, **changes})
    return Project(site=SITE, wind_loads=(wind,), stability=entered)


def result(wind=BLOCK, **changes):
    return check_project(project(wind, **changes)).stability


def screening(**changes):
    return result(earthquake=replace(QUAKE, **changes)).screening


def test_the_sites_own_overturning_moment():
    assert derived(result().checks[0])["M_w,d"] == pytest.approx(4824, rel=5e-4)


def overturning_as_published():
    typed = replace(BLOCK, c_f=(1.12 + 0.618) * 0.85 / 1.3399)
    return result(typed, holding_weight=427.9 * kN / 0.9, roof_uplift=False, inclination=0.0).checks[0]


def test_core_and_walls_alone_do_not_hold_the_block():
    """The source took half the width as the lever arm, and passed with 6309 kNm. It is half the depth."""
    found = overturning_as_published()
    assert (derived(found)["M_dst,d"], derived(found)["M_stb,d"]) == pytest.approx((5311, 3917), rel=5e-4)
    assert (found.id, found.status) == ("overturning", "fail")


def test_sliding_by_hand():
    wind = 1.34 * (0.7595 + 0.419) * 0.85 * 29.49 * 12.75
    corners, edge = 2 * 6.211 * 2.4844, (29.49 - 12.422) * 2.4844
    suction = 1.589 * corners + 1.089 * edge + 29.49 * (0.7 * (12.422 - 2.4844) + 0.2 * (18.31 - 12.422))
    lift, weight = 1.34 * (suction + 0.2 * 29.49 * 18.31), 423.1 * 9.81
    expected = (1.5 * wind + 1.2 * weight / 300) / (0.4 * (0.9 * weight - 1.5 * lift) + 100)
    assert result(anchor_shear=100 * kN).checks[1].utilisation == pytest.approx(expected, rel=5e-4)


def test_storey_forces_are_the_wind_on_their_half_storeys():
    line = 1.34 * (0.7595 + 0.419) * 0.85 * 29.49
    expected = [line * height * kN for height in (0.328 + 1.5125, 3.025, 3.025, 3.186)]
    assert result().winds[0].storey_forces == pytest.approx(expected, rel=5e-4)


def test_a_pitched_roof_pushes_with_both_slopes():
    house = WindLoad(name="W", length=10 * m, width=8 * m, height=12.5 * m, roof="duopitch", pitch=45)
    forces = result(house).winds[0]
    drag = 10 * (0.7 * 1 + 0.6 * 3 + 0.3 * 1 + 0.2 * 3) * m**2
    assert (forces.roof.push, forces.wall_top) == pytest.approx((forces.body.wind.q_p * drag, 8.5 * m))


def test_a_set_back_shortens_the_lever_arm():
    storeys = (replace(STOREYS[0], width=10 * m), *STOREYS[1:])
    assert derived(result(storeys=storeys).checks[0])["a_G"] == pytest.approx((10 + 3 * 18.31) / 8)


def one_floors_imperfection():
    floor = [
        StoreyWeight(storey="1", action=a, weight=q * 310.5 * kN) for a, q in (("permanent", 1.608), ("imposed-A", 2))
    ]
    limit = result(weights=tuple(floor), inclination=0.003).screening.base_shear_limit(traced)
    return next(step.value for step in steps(limit) if step.name == "H_i")


def test_imperfection():
    assert equilibrium.height_reduction(12.62 * m) == pytest.approx(2 / 3)
    assert [equilibrium.number_reduction(n) for n in (2, 3)] == pytest.approx([0.866, 0.816], abs=5e-4)
    assert result(columns_in_row=2).body.inclination(plain) == pytest.approx(2 / 3 * 0.866 / 200, rel=1e-4)
    assert one_floors_imperfection() == pytest.approx(3361, abs=0.5)


def test_the_blocks_base_shear():
    """The source rounds T_1 before it goes on."""
    found = {step.name: Q(step.value, step.unit).shown for step in steps(screening().base_shear(traced))}
    expected = {"a_g": 0.68, "T_1": 0.331, "S_d": 0.685, "m": 423.1, "λ": 0.85, "F_b": 246.3}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)
    assert en1998.base_shear_limit(424, 150, 1.15, 1.0) == pytest.approx(912.5, abs=0.05)


def test_earthquake_forces_grow_with_the_level():
    levels = [12.422, 9.397, 6.372, 3.347]
    assert screening().storey_forces == pytest.approx([246.3 * kN * z / sum(levels) for z in levels], rel=1e-3)


def test_the_mass_includes_the_lasting_share_of_imposed_load():
    weights = (*WEIGHTS, StoreyWeight(storey="1", action="imposed-A", weight=100 * GRAVITY))
    assert result(weights=weights).screening.mass(plain) == pytest.approx(423.1 + 30)


def test_the_set_back_makes_design_necessary():
    assert result().earthquake == "omitted"
    found = result(storeys=(replace(STOREYS[0], width=13.8 * m), *STOREYS[1:]))
    assert (str(found.screening.regularity[1].found), found.earthquake) == ("0.246", "required")
    assert "required, and is not done here" in str(found.messages[0].words)
    assert found.messages[0] in stability_findings(found, Points({}, (), (), {}))


@pytest.mark.parametrize(("period", "S_d"), [(0, 2 / 3), (0.05, 7 / 6), (0.15, 5 / 3), (1, 1 / 3), (3, 0.2)])
def test_the_spectrum(period, S_d):
    assert en1998.design_spectrum(period, 1.0, 1.0, 1.5, 0.1, 0.2, 1.7, 0.2) == pytest.approx(S_d)


def test_the_spectrums_last_branch():
    assert en1998.design_spectrum(2.5, 1.0, 1.5, 1.0, 0.2, 0.8, 2.0, 0.2) == pytest.approx(3.75 * 1.6 / 6.25)


@pytest.mark.parametrize(
    ("changes", "excused"),
    [
        ({}, False),
        ({"seismic_class": "I"}, True),
        ({"acceleration": 600}, True),
        ({"acceleration": 612.5}, False),
        ({"acceleration": 600, "seismic_class": "IV"}, False),
        ({"T_1": 0.6}, True),
        ({"T_1": 0.6, "q": 2}, False),
        ({"regular": True, "q": 2}, False),
        ({"regular": True, "acceleration": 2500}, False),
        ({"edition": "NA:2021", "regular": True}, False),
        ({"edition": "NA:2021", "acceleration": 500}, True),
        ({"edition": "NA:2021", "acceleration": 300, "S": 2}, True),
        ({"edition": "NA:2021", "acceleration": 310, "S": 2}, False),
        ({"edition": "NA:2021", "T_1": 0.6}, True),
        ({"edition": "NA:2021", "acceleration": 100, "seismic_class": "IIIb"}, False),
        ({"edition": "EN", "seismic_class": "I"}, False),
        ({"edition": "EN", "acceleration": 380, "S": 1.6}, True),
    ],
)
def test_when_design_may_be_omitted(changes, excused):
    assert screening(**{"regular": False, **changes}).excused is excused


def test_a_failure_reaches_the_table_the_json_the_exit_code_and_the_dossier(tmp_path, capsys):
    file, light = str(tmp_path / "light.laft"), project(holding_weight=400 * kN, anchor_shear=10 * kN)
    save(light, file)
    assert run(["check", file]) == 1
    assert any("Stability" in line and "FAIL" in line for line in capsys.readouterr().out.splitlines())
    assert run(["check", file, "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["stability"]["status"] == "fail"
    checked = check_project(light)
    assert has_failure(next(chapter for chapter in chapters(checked) if chapter.id == "stability").blocks())
    assert has_failure(stability_findings(checked.stability, points_of(checked)))
    save(project(), file)
    assert run(["check", file]) == 0


def test_a_building_without_weight_fails():
    found = check(project(weights=()))["stability"]
    assert (found["status"], found["utilisation"], found["earthquake"]) == ("fail", None, "required")


def test_storeys_that_outgrow_the_wind_load_are_not_evaluated():
    found = result(storeys=(*STOREYS, Storey(name="5", height=3 * m)))
    assert found.status == "error"
    assert "high in all" in str(found.messages[0].words)


def test_a_slender_building_needs_its_structural_factor():
    tower = WindLoad(name="W", length=6 * m, width=6 * m, height=36 * m)
    assert result(tower).status == "error"
    found = {step.name: step.value for step in steps(*result(tower, c_s_c_d=1.1).winds[0].resultants(traced))}
    assert found["w_6"] == pytest.approx(1.1 * found["c_f"] * found["q_p"])


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"storeys": STOREYS[:1]}, r"weights\[2\].storey"),
        ({"weights": (StoreyWeight(storey="1", source="W", area=1.0),)}, r"weights\[1\].source"),
        ({"weights": (StoreyWeight(storey="1", area=kN_m2),)}, "needs either"),
        ({"earthquake": replace(QUAKE, T_C=2)}, "earthquake.T_C"),
    ],
)
def test_input_that_does_not_fit_is_refused(changes, said):
    with pytest.raises(LaftError, match=said):
        check(project(**changes))


@pytest.mark.parametrize(("roof", "pitch"), [("flat", 0), ("monopitch", 20), ("duopitch", 75), ("duopitch", -20)])
@pytest.mark.parametrize("length", [2.0, 8.0, 60.0])
def test_the_chapters_print_the_numbers_that_were_checked(roof, pitch, length):
    shape = {"roof": roof, "pitch": pitch, "length": length * m} | ({"parapet": 0.0} if pitch else {})
    checked = check_project(project(replace(BLOCK, **shape)))
    for each in (each for each in checked.stability.checks if each.calculation):
        assert each.derive().value == pytest.approx(each.utilisation)
    for block in (block for chapter in chapters(checked) for block in chapter.blocks()):
        if isinstance(block, Figure):
            assert block.draw(420).shapes
        elif isinstance(block, Derivation):
            names = [step.name for step in steps(*block.results)]
            assert len(names) == len(set(names))
