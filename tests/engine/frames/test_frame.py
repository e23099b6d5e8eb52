"""The kind `frame`, against beams and columns of the same shape and against hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine import Beam, Column, Frame, FrameBar, FrameCarried, FrameLoad, FrameNode, FrameSupport, Load, Support
from engine.building.checking import check_project
from engine.building.connecting import starters_closing
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.anchors import attempts, link_for
from engine.formula import plain
from engine.members.frames.frame import combining
from engine.model.components.posts import ColumnLoad
from tests.helpers import PROJECTS, checked, derived, kN, project_of, result_of, worst

SAMPLE = PROJECTS.parent / "format_1" / "frames.laft"


def frame(places, bars, supports, *loads, **more):
    """A bar is named by its nodes, and has fields of its own where it is a pair."""
    listed = [(each, {}) if isinstance(each, str) else each for each in bars]
    return Frame(
        name="F",
        material="GL30c",
        nodes=tuple(FrameNode(name=name, x=float(x), y=float(y)) for name, (x, y) in places.items()),
        bars=tuple(FrameBar(name=n, start=n[0], end=n[1], **{"b": 140.0, "h": 315.0, **own}) for n, own in listed),
        supports=tuple(FrameSupport(node=node, type=kind) for node, kind in supports.items()),
        loads=loads,
        **more,
    )


def rated(result, *ids):
    return [worst(result, each).utilisation for each in ids]


def topics(result):
    return {getattr(message, "topic", None) for message in result.messages}


SIMPLE = {"A": "pinned", "B": "roller"}
LEVEL = {"A": (0, 0), "B": (5000, 0)}
UPRIGHT = {"A": (0, 0), "B": (0, 5000)}
PORTAL = {"A": (0, 0), "B": (0, 4000), "C": (6000, 4000), "D": (6000, 0)}


def test_two_spans_agree_with_a_beam_under_patterned_load_and_in_fire():
    sizes = (("permanent", 1e-3), ("imposed-A", 2e-3), ("snow", 1e-3))
    beam = Beam(
        name="B",
        material="GL30c",
        b=140,
        h=315,
        spans=(5000, 4000),
        width=2000,
        loads=tuple(Load(action=a, area=q) for a, q in sizes),
    )
    own = frame(
        {**LEVEL, "C": (9000, 0)},
        ["AB", "CB"],
        {**SIMPLE, "C": "roller"},
        *(FrameLoad(action=a, area=q, bars=("AB", "CB")) for a, q in sizes),
        width=2000.0,
    )
    expected, found = result_of(beam), result_of(own)
    assert rated(found, "section", "shear", "w_inst", "w_fin") == approx(
        rated(expected, "bending", "shear", "w_inst", "w_fin"), rel=5e-3
    )
    for ours, theirs in zip(found.reactions, expected.reactions, strict=True):
        assert np.array([ours.forces[key][:3] for key in theirs.forces]) == approx(
            np.array([f[:3] for f in theirs.forces.values()])
        )
    burning = result_of(replace(own, fire_sides=beam.fire_sides), fire="R30")
    assert rated(burning, "fire.section") == approx(rated(result_of(beam, fire="R30"), "fire.bending"), rel=0.01)


def test_Q_k_governs_a_short_bar():
    beam = Beam(
        name="B", material="GL30c", b=140, h=315, spans=(1000,), width=300, loads=(Load(action="imposed-A", area=2e-3),)
    )
    own = frame(
        {"A": (0, 0), "B": (1000, 0)},
        ["AB"],
        SIMPLE,
        FrameLoad(action="imposed-A", area=2e-3, bars=("AB",)),
        width=300.0,
    )
    assert rated(result_of(own), "section", "shear") == approx(rated(result_of(beam), "bending", "shear"), rel=0.02)


def pressed(size=150 * kN, node="B"):
    return FrameLoad(action="permanent", point=size, node=node)


def test_a_pinned_post_agrees_with_a_column():
    loads = ColumnLoad(action="permanent", axial=100 * kN), ColumnLoad(action="wind", line=6.0)
    column = Column(name="C", material="GL30c", b=200, h=180, length=5000, loads=loads)
    wind = FrameLoad(action="wind", line=6.0, bars=("AB",))
    own = frame(
        UPRIGHT, [("AB", {"b": 200.0, "h": 180.0})], {"A": "pinned", "B": "horizontal"}, pressed(100 * kN), wind
    )
    assert rated(result_of(own), "buckling", "shear") == approx(rated(result_of(column), "buckling", "shear"))


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_a_post_is_the_same_in_one_bar_or_three(analysis):
    held, more = {"A": "pinned", "B": "horizontal"}, {"analysis": analysis, "shear_deformation": False}
    thin = {"b": 200.0, "h": 140.0}
    whole = frame(UPRIGHT, [("AB", thin)], held, pressed(70 * kN), **more)
    split = frame(
        {**UPRIGHT, "C": (0, 1500), "D": (0, 2500)},
        [(n, thin) for n in ("AC", "DC", "DB")],
        held,
        pressed(70 * kN),
        **more,
    )
    ids = "section", "buckling", "ltb"
    assert rated(result_of(split), *ids) == approx(rated(result_of(whole), *ids), rel=0.03)


def test_second_order_amplifies_the_bow_with_the_design_stiffness():
    own = frame(
        UPRIGHT,
        [("AB", {"b": 200.0, "h": 140.0})],
        {"A": "pinned", "B": "horizontal"},
        pressed(),
        analysis="second-order",
        self_weight=False,
        shear_deformation=False,
    )
    N, N_cr = 1.35 * 150 * kN, math.pi**2 * 13000 / 1.15 * 200 * 140**3 / 12 / 5000**2
    snow = FrameLoad(action="snow", point=90 * kN, node="B")
    assert abs(result_of(replace(own, loads=(snow,))).detail.forces.M).max() == approx(
        N / 1.5 * 12.5 / (1 - N / 1.5 / N_cr), rel=2e-3
    )
    assert worst(result_of(replace(own, loads=(pressed(160 * kN),))), "stability").utilisation == math.inf


def test_buckling_lengths_of_a_cantilever_and_a_sway_frame():
    plain_bars = {"self_weight": False, "shear_deformation": False}
    mast = result_of(frame(UPRIGHT, ["AB"], {"A": "fixed"}, pressed(20 * kN), **plain_bars))
    assert [derived(worst(mast, "buckling"))[name] for name in ("l_ef,y", "l_ef,z")] == approx([10, 10], rel=1e-3)
    portal = frame(
        PORTAL, ["AB", "BC", "CD"], {"A": "pinned", "D": "pinned"}, pressed(), pressed(node="C"), **plain_bars
    )
    # The root of x·tan x = 6·h/l, with x = π/β.
    assert derived(worst(result_of(portal), "buckling"))["l_ef,y"] == approx(4 * math.pi / 1.2646, rel=3e-3)


def test_a_post_that_only_braces_a_leaning_one_is_amplified():
    push = FrameLoad(action="permanent", point=kN, node="B", direction="right")
    bars = ["AB", ("BC", {"hinges": "both"}), ("CD", {"hinges": "both"})]
    own = frame(
        PORTAL,
        bars,
        {"A": "fixed", "D": "pinned"},
        push,
        pressed(100 * kN, "C"),
        self_weight=False,
        shear_deformation=False,
    )
    N_cr = 3 * 10800 * 140 * 315**3 / 12 / 4000**2 * 0.6 / 1.15
    assert abs(result_of(own).detail.forces.M).max() == approx(1.35 * kN * 4000 / (1 - 135 * kN / N_cr), rel=0.01)


def test_a_held_top_does_not_hold_a_compressed_bottom():
    def tipping(line, **held):
        bar = ("BA", {"b": 66.0, "h": 450.0, **held})
        return derived(
            worst(result_of(frame(LEVEL, [bar], SIMPLE, FrameLoad(action="wind", line=line, bars=("BA",)))), "ltb")
        )

    assert tipping(5.0, top_held_every=0.0)["k_crit"] == 1
    assert tipping(-5.0, top_held_every=0.0)["l_ef"] == tipping(5.0)["l_ef"] == approx(5.9)


def test_a_mechanism_is_an_error_with_its_mode():
    found = result_of(
        frame(PORTAL, [(n, {"hinges": "both"}) for n in ("AB", "BC", "CD")], {"A": "pinned", "D": "pinned"})
    )
    assert found.status == "error" and "mechanism" in str(found.error)
    assert abs(found.detail.mode[:, 0]).max() > 1e3 * abs(found.detail.mode[:, 1]).max()


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_crossed_rods(analysis):
    rod, panel = {"b": None, "h": None, "rod": 16.0}, [(n, {"hinges": "both"}) for n in ("AB", "BC", "CD")]
    winds = [FrameLoad(action="wind", case=str(s), point=s * 10 * kN, node="B", direction="right") for s in (1, -1)]
    braced = frame(
        PORTAL, [*panel, ("AC", rod), ("DB", rod)], {"A": "pinned", "D": "pinned"}, *winds, analysis=analysis
    )
    ties = [derived(c)["N_t,d"] for c in result_of(braced).checks if c.place in ("AC", "DB")]
    # The imperfections add a little.
    assert np.divide(ties, 15 * math.hypot(4, 6) / 6) == approx([1.005] * 2, abs=0.00501)
    assert "mechanism" in str(result_of(replace(braced, bars=braced.bars[:4], loads=(winds[0],))).error)


def test_slip_and_its_creep_add_to_the_deflection():
    def sinking(**joint):
        places = {**LEVEL, "C": (2500, 2500)}
        bars = [("AC", {"hinges": "both"}), ("CB", {"hinges": "both"}), ("AB", {"hinges": "both", **joint})]
        found = result_of(frame(places, bars, SIMPLE, pressed(20 * kN, "C"), self_weight=False))
        return np.array([derived(worst(found, "w_fin"))[name] for name in ("w_inst", "w_fin")])

    # The tie has half of the load, so each joint adds P/(4·K).
    assert sinking(end_stiffness=10e3) - sinking() == approx([1.0, 1 + 2 * 0.6], rel=1e-6)


def test_a_curved_bar_agrees_with_the_published_beam():
    """Porteous and Kermani's curved beam has k_l 1.0198 and k_p 0.01299 at h/r = 960/18480."""
    rise = 18480 - math.sqrt(18480**2 - 2500**2)
    bar = ("AB", {"b": 175.0, "h": 960.0, "rise": rise, "lamella": 30.0, "top_held_every": 0.0})
    found = result_of(frame(LEVEL, [bar], SIMPLE, FrameLoad(action="snow", line=60.0, bars=("AB",))))
    assert [derived(worst(found, "apex_bending"))["k_l"], derived(worst(found, "apex_tension"))["k_p"]] == approx(
        [1.0198, 0.01299], rel=4e-4
    )


def test_the_sawn_edge_is_the_worse_one_unless_given():
    def factor(**edge):
        bar = ("AB", {"h": 300.0, "h_end": 615.0, **edge})
        return derived(
            worst(
                result_of(frame(LEVEL, [bar], SIMPLE, FrameLoad(action="snow", line=9.0, bars=("AB",)))), "tapered_edge"
            )
        )["k_m,α"]

    assert factor() == factor(sawn_edge="bottom") < factor(sawn_edge="top") < 1


def test_chosen_combinations_find_the_worst_of_all(monkeypatch):
    places = {**PORTAL, "E": (11000, 4000), "F": (11000, 0), "G": (13000, 4000)}
    beams = ("BC", "CE", "EG")
    loads = [
        FrameLoad(action=a, line=q, bars=beams, pattern=a != "permanent")
        for a, q in (("permanent", 2.0), ("imposed-A", 5.0), ("snow", 3.0))
    ]
    own = frame(
        places,
        ["AB", "DC", "FE", *beams],
        dict.fromkeys("ADF", "pinned"),
        *loads,
        FrameLoad(action="wind", line=2.0, bars=("AB",)),
    )
    every = result_of(own)
    monkeypatch.setattr(combining, "ALL_OF_THEM", 100)
    monkeypatch.setattr(combining, "_every", combining._every.__wrapped__)
    chosen = result_of(own)
    topics = [{getattr(message, "topic", "") for message in each.messages} for each in (chosen, every)]
    assert topics[0] - topics[1] == {"some_combinations"}
    assert len(every.detail.forces.k_mod) > 3 * len(chosen.detail.forces.k_mod)
    assert [c.utilisation for c in chosen.checks] == approx([c.utilisation for c in every.checks], rel=0.01)


def test_thrust_is_passed_on_and_left_open():
    places = {"A": (0, 0), "C": (3000, 2000), "B": (6000, 0)}
    snow = FrameLoad(action="snow", line=4.0, bars=("AC", "CB"))
    found = result_of(
        frame(places, [("AC", {"hinges": "end"}), "CB"], dict.fromkeys("AB", "pinned"), snow, self_weight=False)
    )
    assert [each.thrust["snow", None].full for each in found.reactions] == approx([-9 * kN, 9 * kN])
    assert {"thrust", "uneven_snow", "held_sideways", "bearing"} <= topics(found)
    joint = found.joints["AC@C"]
    assert min(each.tension for each in joint.forces) * joint.length == approx(-13.5 * kN * 3 / math.hypot(3, 2))


@pytest.mark.parametrize("spacing", [None, 600.0])
def test_a_connection_closes_the_thrust(spacing):
    places, snow = (
        {"A": (0, 0), "C": (3000, 2000), "B": (6000, 0)},
        FrameLoad(action="snow", line=1.0, bars=("AC", "CB")),
    )
    own = frame(places, [("AC", {"hinges": "end"}), "CB"], dict.fromkeys("AB", "pinned"), snow, spacing=spacing)
    found = check_project(project_of(own))
    point = next(each for each in found.results["F"].messages if getattr(each, "topic", "") == "thrust")
    link = link_for(found.results["F"], point)
    fastened = check_project(project_of(own, starters_closing(found, link, point)[0].starter.make("Foot")))
    assert [attempt.shortfall for attempt in attempts(fastened, link, point)] == [None]


def test_a_row_of_purlins_loads_the_uppermost_bars_and_all_is_in_equilibrium():
    truss = replace(Frame.starter("F"), loads=(), self_weight=False)
    joists = Beam(
        name="J",
        material="C24",
        b=48,
        h=198,
        spans=(2400,),
        spacing=600,
        supports=(Support(on="F"), Support()),
        loads=(Load(action="snow", area=2e-3), Load(action="wind", area=-1e-3)),
    )
    found = check_project(project_of(joists, truss))
    assert found.results["F"].reactions[0].forces["snow", None].full == approx(2.4 * 3000)
    assert {load.bar for load in found.results["F"].detail.model.loads.placed} == {0, 1}
    assert equilibrium(found).holds
    hung = check_project(project_of(joists, replace(truss, carries=(FrameCarried(member="J", bars=("AC",)),))))
    assert {load.bar for load in hung.results["F"].detail.model.loads.placed} == {2}


def test_named_wind_presses_one_side_while_it_sucks_at_the_other():
    found = checked(SAMPLE).results["Hall"]
    by_part = found.detail.analysis.by_part.reactions[:, 0].sum(axis=0)
    swings = [size for part, size in zip(found.detail.model.loads.parts, by_part, strict=True) if part.optional]
    assert min(swings) == approx(-max(swings)) and max(swings) > kN
    assert {"snow/half left", "snow/balanced"} <= set(found.reactions[0].by_scenario())
    assert "snow_slopes" not in topics(found)


def test_every_check_of_the_sample_prints_what_it_computed():
    found = checked(SAMPLE)
    assert found.ok and equilibrium(found).holds
    for check in (check for each in found.results.values() for check in each.checks):
        assert [check.calculation(plain), check.derive().value] == approx([check.utilisation] * 2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supports": (FrameSupport(node="a"),)}, 'no "a"'),
        ({"loads": (FrameLoad(action="snow", line=1.0),)}, "bars, node"),
        ({"loads": (FrameLoad(action="snow", line=1.0, bars=("AB",)),)}, "no length to act over"),
        ({"loads": (FrameLoad(action="snow", line=1.0, bars=("BC", "BC")),)}, "twice"),
        ({"loads": (FrameLoad(action="wind", point=1.0, node="B"),)}, "down or right"),
        ({"carries": (FrameCarried(member="X", bars=()),)}, "empty"),
        ({"supports": (FrameSupport(node="A", type="roller"),)}, "mechanism"),
    ],
)
def test_bad_input_is_told(change, message):
    assert message in str(result_of(replace(frame(PORTAL, ["AB", "BC", "CD"], {"A": "fixed"}), **change)).error)
