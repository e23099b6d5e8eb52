"""Tapered and curved beams, against closed forms and sums over thin slices."""

import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from engine import ApexReinforcement, Hole, Load, Support
from engine.building.ready_made.shaped_beams import CurvedBeam
from engine.components.sizers.base import sizer_of
from engine.components.sizers.stock import Offer, Option
from engine.model.components.notches import Notch
from engine.plan.solids import Setting, solids_of
from tests.helpers import derived, result_of, worst
from tests.manual import shaped_beams
from tests.manual.shaped_beams import CAMBERED, DOUBLE_TAPERED

E, G, WEIGHT = 13000.0, 650.0, 430e-9 * 9.81
DEAD = Load(action="permanent", line=10.0)
SINGLE = replace(
    DOUBLE_TAPERED, h=400.0, h_apex=None, h_right=1200.0, spans=(10000.0,), self_weight=False, loads=(DEAD,)
)
CURVED = replace(CAMBERED, h=900.0, h_apex=None, soffit_pitch=12.0, self_weight=False, loads=(DEAD,))


def slices(length, count=40000):
    return (np.arange(count) + 0.5) * length / count, length / count


@pytest.mark.parametrize("table", [table for _, table in shaped_beams.TABLES])
def test_published_examples(table):
    assert [(row.title, row.found) for row in table() if not row.agrees] == []


def test_the_worst_section_of_a_single_taper_is_the_closed_form():
    result = result_of(replace(SINGLE, depth_factor=False))
    edge = worst(result, "tapered_edge")
    assert edge.x == approx(10000 / (1 + 1200 / 400), abs=1)
    assert derived(edge)["σ_m,d"] == approx(0.75 * 13.5 * 1e8 / (190 * 400 * 1200))
    assert worst(result, "shear").x == approx(0, abs=0.01)


def test_a_mirrored_beam_gives_the_same():
    one = replace(DOUBLE_TAPERED, h_right=600.0, apex_at=7000.0, fire="R60", holes=(Hole(at=3000.0, depth=120.0),))
    other = replace(one, h=600.0, h_right=800.0, apex_at=13000.0, holes=(Hole(at=17000.0, depth=120.0),))
    first, second = ({c.id: c.utilisation for c in result_of(beam).governing_by_topic} for beam in (one, other))
    assert first == approx(second, rel=1e-5)


def test_a_continuous_beam_shares_its_load_by_its_true_stiffness():
    beam = replace(SINGLE, h_right=None, h_apex=1000.0, spans=(8000.0, 8000.0), supports=())
    x, _ = slices(8000.0)
    h = 400 + 600 * x / 8000
    bending, shear = 12 / (E * 190 * h**3), 1.2 / (G * 190 * h)
    # One span is a cantilever from the middle support, propped at its tip.
    prop = (10 * x**3 / 2 * bending + 10 * x * shear).sum() / (x**2 * bending + shear).sum()
    assert result_of(beam).reactions[0].forces["permanent", None].greatest == approx(prop, rel=1e-6)


def test_self_weight_and_volume_follow_the_outline():
    result = result_of(replace(SINGLE, self_weight=True, loads=()))
    left, right = (reaction.forces["permanent", None].greatest for reaction in result.reactions)
    assert (left, right) == approx([WEIGHT * 190 * 10000 * depths / 6 for depths in (2000, 2800)])
    beta = math.radians(12)
    axis = 2 * beta * 15450 + 2 * (8000 - 15450 * math.sin(beta)) / math.cos(beta)
    assert CURVED.pieces()[0].volume == approx(180 * 900 * axis, rel=1e-5)


def test_uplift_puts_the_tapered_edge_in_tension():
    result = result_of(replace(SINGLE, depth_factor=False, loads=(Load(action="wind", line=-5.0),)))
    k_m_alpha = (1 + (30 * 0.08 / (0.75 * 3.5)) ** 2 + (30 * 0.08**2 / 0.5) ** 2) ** -0.5
    assert derived(worst(result, "tapered_edge"))["k_m,α"] == approx(k_m_alpha)
    assert worst(result, "ltb").utilisation > worst(result, "tapered_edge").utilisation


def test_uplift_alone_does_not_open_the_apex():
    result = result_of(replace(CURVED, loads=(Load(action="wind", line=-5.0),)))
    assert worst(result, "apex_tension").utilisation == 0
    assert worst(result, "apex_bending").utilisation > 0


def test_Q_k_is_tried_where_the_stress_is_greatest():
    roof = replace(SINGLE, width=100.0, depth_factor=False, loads=(Load(action="imposed-A", area=1e-4),))
    x, _ = slices(10000.0)
    stress = 1.5 * 2000 * x * (1 - x / 10000) * 6 / (190 * (400 + 0.08 * x) ** 2)
    assert derived(worst(result_of(roof), "bending"))["σ_m,d"] == approx(stress.max(), rel=2e-3)


def test_shear_meets_tension_at_the_end_of_the_apex_zone():
    result = result_of(CURVED)
    half = np.linspace(0, 15000 * math.sin(math.radians(12)), 500)
    tension = worst(result, "apex_tension").utilisation * (1 - (half / 8000) ** 2)
    shear = 1.5 * 13.5 * half / (0.8 * 180 * 900) / (0.6 * 3.5 / 1.15)
    assert worst(result, "apex_shear").utilisation == approx((tension + shear).max(), rel=1e-4)


def test_tight_lamellas_lower_the_bending_strength():
    result = result_of(replace(CURVED, radius=6000.0, lamella=40.0))
    assert derived(worst(result, "apex_bending"))["k_r"] == approx(0.91)


def test_the_supports_of_a_level_beam_part_by_the_stretch_of_its_soffit():
    result = result_of(replace(SINGLE, h_right=400.0))
    assert result.values["support_spread"].value == approx(
        1.6 * 400 * 10 * 1e12 / (24 * E * 190 * 400**3 / 12), rel=1e-4
    )
    assert "movement" in {getattr(message, "topic", "") for message in result_of(CURVED).messages}


def test_the_remedy_for_a_split_apex_passes_and_is_not_counted_in_fire():
    reinforced = worst(result_of(CAMBERED), "apex_tension").remedy.apply()
    result = result_of(replace(reinforced, fire="R30"))
    ids = {check.id: check for check in result.checks}
    assert ids["apex_reinforcement"].status == ids["apex_reinforcement_room"].status == "ok"
    assert "apex_tension" not in ids
    assert "fire.apex_tension" in ids


def test_a_glued_in_rod_is_held_by_its_bond_or_its_steel():
    found = derived(
        worst(
            result_of(replace(CURVED, apex_reinforcement=ApexReinforcement(spacing=600.0, rod=20.0))),
            "apex_reinforcement",
        )
    )
    assert found["F_t,90,d"] == approx(found["σ_t,90,d"] * 180 * 600 / 1000)
    assert found["F_t,90,Rd"] == approx(0.6 / 1.3 * math.pi * 20 * 417 * (5.25 - 0.005 * 417) / 2 / 1000)


def test_holes_notches_and_connections_have_the_local_depth():
    cuts = {"holes": (Hole(at=7540.0, depth=80.0),), "notches": (Notch(end="right", depth=100.0, distance=200.0),)}
    result = result_of(replace(SINGLE, **cuts))
    level = {h: result_of(replace(SINGLE, h=h, h_right=None, **cuts)) for h in (1000.0, 1184.0)}
    for name, h in (("hole_tension", 1000.0), ("hole_shear", 1000.0), ("notch", 1184.0)):
        assert worst(result, name).utilisation == approx(worst(level[h], name).utilisation)
    assert worst(result, "hole_bending").utilisation > 1.05 * worst(level[1000.0], "hole_bending").utilisation
    assert [SINGLE.body(support, None).h for support in (0, 1, None)] == [400, 1200, 400]


@pytest.mark.parametrize(
    ("beam", "key"),
    [
        (replace(DOUBLE_TAPERED, slope=5.0), "h_apex"),
        (replace(DOUBLE_TAPERED, h_apex=700.0), "h_apex"),
        (replace(DOUBLE_TAPERED, apex_at=21000.0), "apex_at"),
        (replace(DOUBLE_TAPERED, material="C24"), "material"),
        (replace(DOUBLE_TAPERED, holes=(Hole(at=9500.0, depth=100.0),)), "holes"),
        (replace(SINGLE, apex_reinforcement=ApexReinforcement()), "apex_reinforcement"),
        (replace(SINGLE, h_right=5000.0), "h_right"),
        (replace(CURVED, soffit_pitch=None), "soffit_pitch"),
        (replace(CURVED, radius=60000.0), "radius"),
        (replace(CURVED, supports=(Support(fixed=True), Support())), "radius"),
    ],
)
def test_what_cannot_be_checked_is_refused(beam, key):
    result = result_of(beam)
    assert result.status == "error"
    assert result.error.path[0] == key


def test_sizing_keeps_the_pitch_and_counts_the_true_volume():
    sized = Option(165.0, 900.0).on(DOUBLE_TAPERED)
    assert (sized.h, sized.h_apex) == (900, 1530)
    assert sizer_of(sized).volume(DOUBLE_TAPERED, Option(165.0, 900.0)).value == approx(165 * 1215 * 20000)


def test_a_flat_roof_gets_no_curved_beam():
    assert [problem.path for problem in CurvedBeam(span=18000.0, width=6000.0, pitch=0.0).problems()] == [("pitch",)]


def test_a_placed_beam_has_its_true_solid():
    shape = replace(DOUBLE_TAPERED, h_right=600.0, apex_at=7000.0)
    (solid,) = solids_of(
        shape, Setting(SimpleNamespace(role="beam", z=5000.0, points=((0.0, 0.0), (0.0, 20000.0)), along=(0.0, 1.0)))
    )
    corners = {(round(y), round(z)) for _, y, z in solid.outline}
    assert corners == {(0, 4400), (20000, 4400), (20000, 5000), (7000, 5830), (0, 5200)}
    assert math.hypot(*solid.sweep) == 190


@pytest.mark.parametrize(
    "beam", [DOUBLE_TAPERED, CAMBERED, replace(CURVED, fire="R60"), replace(SINGLE, h=300.0, b=90.0)]
)
def test_the_bounds_that_spare_trials_never_exceed_the_truth(beam):
    sizer, failed = sizer_of(beam), result_of(beam)
    options = [Option(b, beam.h + added) for b, added in ((190.0, 0.0), (140.0, 500.0), (215.0, 200.0), (265.0, -90.0))]
    bounds = sizer.least_utilisations(failed, Offer(tuple(options)), 0.0)
    assert bounds.min() > 0
    assert all(bounds <= [result_of(option.on(beam)).utilisation * (1 + 1e-9) for option in options])


@pytest.mark.parametrize("reduced", [False, True])
def test_a_taper_of_nothing_is_a_plain_beam(reduced):
    loads = (DEAD, Load(action="imposed-A", area=2e-3), Load(action="wind", point=-9e4, at=8300.0))
    plain = replace(
        SINGLE,
        h_right=None,
        spans=(5000.0, 6500.0),
        overhangs=(900.0, 0.0),
        hinges=(6800.0,),
        width=300.0,
        fire="R30",
        supports=(Support(bearing=150.0), Support(bearing=150.0), Support(bearing=150.0, fixed=True)),
        loads=loads,
        self_weight=True,
        shear_reduction=reduced,
    )
    first, second = (
        {(check.id, str(check.place)): check.utilisation for check in result_of(beam).checks}
        for beam in (plain, replace(plain, h_right=400.0))
    )
    assert len(first) > 20
    assert second == approx(first, rel=2e-3)
