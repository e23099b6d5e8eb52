"""Section values and the panel check, against the published tower and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from engine.components.clt.layup import what_is_left
from engine.components.clt.panel_check import PanelForces, panel_checks, panel_utilisations
from engine.components.clt.strip import strip_of
from engine.model.components.layup import DeclaredStrengths, Layer, crosswise
from tests.engine.clt_strips.samples import SPLITKON, TOWER_LAYERS, layup
from tests.helpers import derived


def one_row(section, **forces):
    row = PanelForces(*(np.array([forces.get(name, 0.0)]) for name in PanelForces._fields))
    return {check.id: check for check in panel_checks(section, row, 0.9, str)}


def test_the_tower_layup_has_the_published_stiffness():
    values = layup(TOWER_LAYERS, edge_glued=True).sections[0]
    assert approx((2.747e13, 3.568e7), rel=2e-4) == (values.EI, values.GA)
    assert round(values.EI / (1000 * 300**3 / 12)) == 12209


def test_the_tower_layup_has_the_published_net_values():
    section = layup(TOWER_LAYERS)
    assert [section.sections[angle].EI / 12200 for angle in (0, 90)] == approx([2.249e9, 1.307e8], rel=3e-4)
    assert strip_of(section, 90).first_moments[4] / 12200 == approx(1.508e6, rel=3e-4)


def test_a_solid_section_gives_the_rectangle():
    section = layup((Layer(t=20), Layer(t=70), Layer(t=10)))
    assert approx(11000 * 1000 * 100**3 / 12) == section.sections[0].EI
    assert max(strip_of(section, 0).first_moments.values()) == approx(11000 * 1000 * 100**2 / 8)
    assert 90 not in section.sections


def test_an_unsymmetric_layup_has_its_own_neutral_axis():
    section = layup(crosswise(40, 20, 20))
    z_0 = (40 * 20 + 20 * 70) / 60
    assert section.sections[0].z_0 == approx(z_0)
    assert strip_of(section, 0).outermost[0].number == 3
    assert strip_of(section, 0).first_moments[2] == approx(11000 * 1000 * 20 * (70 - z_0))
    assert math.isinf(section.sections[90].GA)


@pytest.mark.parametrize(("depth", "left"), [(49, [30, 20, 30]), (47, [30, 20, 30, 3]), (130, [])])
def test_a_remnant_under_3_mm_is_dropped(depth, left):
    assert [layer.t for layer in what_is_left(layup(crosswise(30, 20, 30, 20, 30)), 0, depth).lamellas] == left


@pytest.mark.parametrize(
    ("forces", "check", "published"),
    [
        ({"N_x": 964.5, "M_x": 31.06e3}, "bending_x", 0.501),
        ({"N_x": -961.4, "M_x": 13.21e3}, "bending_x", 0.152),
        ({"V_xz": 60.49}, "shear_x", 0.548),
        ({"V_yz": 2.8}, "shear_y", 0.064),
        ({"N_xy": 98.42}, "net_shear_x", 0.155),
        ({"N_xy": 98.42}, "net_shear_y", 0.427),
    ],
)
def test_the_published_panel_checks(forces, check, published):
    """The thesis rounds its section values to four figures, and its results to three decimals."""
    found = one_row(layup(TOWER_LAYERS, declared=SPLITKON), **forces)[check]
    assert found.utilisation == approx(published, abs=0.001)
    assert derived(found)["η"] == approx(found.utilisation)


def test_strengths_declared_on_the_gross_section():
    declared = DeclaredStrengths(section="gross", f_t_x=15.2, f_m_x=28.6)
    found = one_row(layup(TOWER_LAYERS, declared=declared), N_x=900.0, M_x=30e3)["bending_x"]
    assert found.utilisation == approx((900 / 300 / 15.2 + 30e3 * 6 / 300**2 / 28.6) / 0.72)


def test_in_plane_shear_by_hand():
    found = one_row(layup(crosswise(30, 40, 30), board_width=100), N_xy=-50.0)
    stresses = {"gross_shear": 0.5 / 3.5, "net_shear_y": 1.25 / 3.9, "glue_torsion": 3 * 50 / (2 * 100) / 2.5}
    assert {key: found[key].utilisation * 0.72 for key in stresses} == approx(stresses)


def test_the_weaker_inner_grade_can_govern():
    found = one_row(layup(TOWER_LAYERS), N_x=1000.0)["axial_x"]
    assert found.utilisation == approx(1000 * 11500 / (180 * 13000 + 40 * 11500) / (0.72 * 15))


def test_the_traced_row_is_the_worst_of_all():
    random = np.random.default_rng(1)
    forces = PanelForces(*random.normal(size=(7, 500)) * np.array([300, 100, 50, 2e4, 2e3, 30, 10])[:, None])
    section, k_mod = layup(TOWER_LAYERS[1:]), random.choice([0.6, 0.9], 500)
    everywhere = panel_utilisations(section, forces, k_mod)
    for check in panel_checks(section, forces, k_mod, str):
        assert check.derive().value == approx(everywhere[check.topic].max())
        assert check.place == str(everywhere[check.topic].argmax())


def test_forces_that_nothing_carries_and_missing_numbers_never_pass():
    assert one_row(layup((Layer(t=60),)), M_y=1.0)["bending_y"].status == "fail"
    assert one_row(layup(TOWER_LAYERS), N_x=math.nan)["bending_x"].status == "error"
