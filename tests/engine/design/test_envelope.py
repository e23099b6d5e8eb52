"""The envelope against brute force: every subset, leader, case and pattern, written out from EN 1990."""

from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import Beam, Load
from engine.analysis.beam.solver import solve
from engine.analysis.beam.structure import LineLoad, Loading, PointLoad
from engine.components.spanning.statics import Query
from engine.design.combinations import Situation
from tests.helpers import derived, m, result_of, worst

# k_mod, ψ0, ψ1, ψ2
VALUES = {
    "NO": {
        "imposed-A": (0.8, 0.7, 0.5, 0.3),
        "imposed-E": (0.7, 1.0, 0.9, 0.8),
        "imposed-H": (0.9, 0, 0, 0),
        "snow": (0.9, 0.7, 0.5, 0.2),
        "wind": (1.1, 0.6, 0.2, 0),
    },
    "EN": {
        "imposed-A": (0.8, 0.7, 0.5, 0.3),
        "imposed-E": (0.7, 1.0, 0.9, 0.8),
        "imposed-H": (0.9, 0, 0, 0),
        "snow": (0.8, 0.5, 0.2, 0),
        "wind": (0.9, 0.6, 0.2, 0),
    },
}
CASES = {"imposed-A": [None], "imposed-E": ["a", "b"], "imposed-H": [None]}
FLOORS = ["imposed-A", "imposed-E"]


def every_combination(annex, situation, actions):
    """The factors on each action, already divided by k_mod."""
    values = VALUES[annex]
    for subset in (s for size in range(len(actions) + 1) for s in combinations(actions, size)):
        if "imposed-H" in subset and {"snow", "wind"} & set(subset):
            continue
        k_mod = max([0.6, *(values[action][0] for action in subset)])
        for first in subset or [None]:
            lead = FLOORS if first in FLOORS else [first]
            share = {a: 1 if a in lead else values[a][1] for a in subset}
            if situation is Situation.FIRE:
                yield {"permanent": 1, **{a: values[a][2 if a in lead else 3] for a in subset}}
            elif situation is Situation.FINAL:
                yield {"permanent": 1.6, **{a: share[a] + 0.6 * values[a][3] for a in subset}}
            else:
                for gamma in (1.2 if annex == "NO" else 1.35, 1.0):
                    yield {"permanent": gamma / k_mod, **{a: 1.5 * share[a] / k_mod for a in subset}}
                    if annex == "NO":
                        high = 1.35 if gamma > 1 else 1.0
                        yield {"permanent": high / k_mod, **{a: 1.5 * values[a][1] / k_mod for a in subset}}


def arrangements(beam, structure, action, curve):
    """The curve, densely sampled, for each case and on/off pattern of one action."""
    loads = [load for load in beam.loads if load.action == action]
    edges = sorted({0.0, *beam.support_positions, beam.length})
    cuts = [x for load in beam.loads for x in (load.at,) if x is not None]
    for case in {load.case for load in loads} - {None} or {None}:
        for pattern in product((1, 0), repeat=len(edges) - 1) if any(load.patterned for load in loads) else [()]:
            loading = Loading(1)
            for load in (load for load in loads if load.case in (None, case)):
                for field, (a, b) in enumerate(pairwise(edges)):
                    if load.patterned and not pattern[field]:
                        continue
                    if load.line is not None:
                        loading.lines.append(LineLoad(0, a, b, load.line, load.line))
                    elif a < load.at < b:
                        loading.points.append(PointLoad(0, load.at, load.point))
            solution = solve(structure, loading, cuts)
            yield solution.sample(getattr(solution, curve), 1500)[1][0]


@st.composite
def beams(draw):
    spans = tuple(draw(st.lists(st.integers(20, 70).map(lambda n: 100.0 * n), min_size=1, max_size=3)))
    overhang = draw(st.sampled_from([0.0, 1200.0]))
    size = st.integers(-8, 12).map(float)
    loads = [Load(action="permanent", line=draw(size))]
    for action in draw(st.lists(st.sampled_from(list(VALUES["NO"])), min_size=1, max_size=5)):
        # Patterned loads with and without a case are patterned apart, which the last test below covers.
        case = draw(st.sampled_from(CASES.get(action, [None, "a", "b"])))
        if draw(st.booleans()):
            loads.append(Load(action=action, case=case, line=draw(size)))
        else:
            at = 50.0 + 100 * draw(st.integers(0, int(sum(spans) / 100) - 1))
            loads.append(Load(action=action, case=case, point=3e3 * draw(size), at=at))
    return Beam(
        name="B",
        material="GL30c",
        b=140,
        h=450,
        spans=spans,
        overhangs=(overhang, 0.0),
        loads=tuple(loads),
        self_weight=False,
    )


@pytest.mark.parametrize(
    ("situation", "curve"),
    [
        (Situation.ULTIMATE, "moment"),
        (Situation.ULTIMATE, "shear"),
        (Situation.FIRE, "moment"),
        (Situation.FINAL, "deflection"),
    ],
)
@given(beam=beams(), annex=st.sampled_from(["NO", "EN"]))
def test_envelope_equals_brute_force(situation, curve, beam, annex):
    statics = result_of(beam, annex=annex).detail.statics
    actions = sorted({load.action for load in beam.loads} - {"permanent"})
    curves = {a: np.array(list(arrangements(beam, statics.structure, a, curve))) for a in ("permanent", *actions)}
    (fields,) = statics.extremes(Query(getattr(statics.solution, curve), situation))
    for sense in (1, -1):
        worst_of = {action: (sense * listed).max(axis=0) for action, listed in curves.items()}
        brute = max(
            sum(factor * worst_of[action] for action, factor in factors.items()).max()
            for factors in every_combination(annex, situation, actions)
        )
        found = max((e.severity for field in fields for e in field.both if e.sense == sense), default=0.0)
        noise = 1e-7 * max(np.abs(listed).max() for listed in curves.values())
        # The samples can only fall short of a true peak, and by less than this.
        assert max(brute, 0) - noise <= found <= max(brute, 0) + 500 * noise


def uniform_beam(spans, *loads, **keys):
    return Beam(
        name="B",
        material="GL30c",
        b=140,
        h=600,
        spans=spans,
        loads=loads,
        self_weight=False,
        shear_deformation=False,
        **keys,
    )


def test_peak_between_grid_points_is_exact():
    result = result_of(uniform_beam((7 * m,), Load(action="permanent", line=0, line_end=10)))
    check = worst(result, "bending")
    assert check.x == approx(7 * m / 3**0.5, abs=0.2)
    assert derived(check)["M_G"] == approx(10 * 7**2 / (9 * 3**0.5), rel=1e-9)


def test_patterning_finds_what_odd_and_even_spans_miss():
    """Four equal spans: 1, 2 and 4 loaded give 27/224 qL² at the first inner support, against 3/28 with all."""
    check = worst(result_of(uniform_beam((5 * m,) * 4, Load(action="imposed-A", line=10))), "bending")
    assert derived(check)["M_QA"] == approx(-27 / 224 * 10 * 5**2)
    assert any(f"[span {a}, span {b}, span {c}]" in str(check.combination()) for a, b, c in ((1, 2, 4), (1, 3, 4)))


def test_largest_utilisation_governs_and_not_the_largest_load():
    loads = Load(action="permanent", line=10), Load(action="wind", line=1)
    values = derived(worst(result_of(uniform_beam((5 * m,), *loads)), "bending"))
    assert (values["k_mod"], values["M_d"]) == approx((0.6, 1.35 * 10 * 25 / 8))


def test_no_action_is_dropped():
    psi_0, imposed = {"snow": 0.7, "wind": 0.6}, [f"imposed-{category}" for category in "ABCDEFGH"]
    beam = uniform_beam((4 * m,), *(Load(action=action, line=1) for action in (*imposed, *psi_0)))
    w_inst = derived(worst(result_of(beam), "w_inst"))["w_inst"]
    # The seven categories of floors lead together, with snow and wind.
    assert w_inst == approx((7 + psi_0["snow"] + psi_0["wind"]) * 5 * 4000**4 / (384 * 13000 * 140 * 600**3 / 12))


def test_fifty_spans_and_every_action_are_within_reach():
    actions = [f"imposed-{category}" for category in "ABCDEFGH"]
    result = result_of(uniform_beam((3 * m,) * 50, *(Load(action=action, line=1) for action in actions)))
    middle = result.reactions[25].by_scenario()["imposed-A"]
    # An endless beam, in the worst pattern.
    assert middle.greatest == approx(3 * m * (3 + 3**0.5) / 4)


def test_the_worst_of_very_many_cases_acts_with_the_load_that_has_none():
    cases = [Load(action="snow", line=1 + n * 37 % 60 / 10, case=f"c{n // 2}") for n in range(120)]
    worst_pair = max(a.line + b.line for a, b in zip(cases[::2], cases[1::2], strict=True))
    result = result_of(uniform_beam((4 * m,), Load(action="snow", line=2), *cases))
    assert derived(worst(result, "bending"))["M_S"] == approx((2 + worst_pair) * 4**2 / 8)


def test_load_without_a_case_acts_with_every_case():
    cases = (Load(action="imposed-A", line=size, case=case) for size, case in ((2, "a"), (3, "b")))
    result = result_of(uniform_beam((4 * m,), Load(action="imposed-A", line=1), *cases))
    assert derived(worst(result, "bending"))["M_QA"] == approx((1 + 3) * 4**2 / 8)
    forces = result.reactions[0].by_scenario()
    assert (forces["imposed-A/a"].greatest, forces["imposed-A/b"].greatest) == approx((6000, 8000))
