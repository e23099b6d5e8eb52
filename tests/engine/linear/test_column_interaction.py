"""Forces that act together, against brute force: every subset, leader, case and pattern, with closed-form statics."""

import math
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine import Column, ColumnLoad, Eccentricity
from engine.analysis import arrangements
from engine.analysis.beam import bernstein, cubics
from engine.building.checking import check_project
from engine.design import interaction
from engine.model.loads import ENTERED_ACTIONS
from tests.helpers import derived, kN, project_of, result_of, worst

# The Norwegian annex: k_mod, ψ0, ψ1, ψ2.
VALUES = {
    "imposed-A": (0.8, 0.7, 0.5, 0.3),
    "imposed-E": (0.7, 1.0, 0.9, 0.8),
    "snow": (0.9, 0.7, 0.5, 0.2),
    "wind": (1.1, 0.6, 0.2, 0),
}
B, H, L = 140.0, 270.0, 3000.0
X = np.linspace(0, L, 601)


def effects(load, e_h=0.0, e_b=0.0):
    """N, then M_y and M_z along a pinned column."""
    moments = np.zeros((2, len(X)))
    if load.axial is not None:
        moments -= load.axial * np.outer([load.e_h or e_h, load.e_b or e_b], X / L)
    elif load.line is not None:
        rise = load.line_end - load.line
        moments[load.plane] = load.line * X * (L - X) / 2 + rise * X * (L**2 - X**2) / (6 * L)
    else:
        moments[load.plane] = load.point * np.minimum(X * (L - load.at), load.at * (L - X)) / L
    return np.concatenate([[load.axial or 0.0], moments.ravel()])


def states(sources, action):
    """Every way in which one action can act. Each patterned load is on or off."""
    own = [(load, effects(load, *e)) for loads, e in sources for load in loads if load.action == action]
    for case in {load.case for load, _ in own} - {None} or {None}:
        listed = [(0 * each, each) if q.patterned else (each,) for q, each in own if q.case in (None, case)]
        for acting in product(*listed):
            yield sum(acting, np.zeros(1 + 2 * len(X)))


def leads(action, lead):
    """The imposed categories lead together."""
    return action.split("-")[0] == lead.split("-")[0]


def combined(sources, fire):
    """Each combination's k_mod and effects."""
    present = sorted({load.action for loads, _ in sources for load in loads} - {"permanent"})
    (permanent,) = states(sources, "permanent")
    for picked in product(*([None, *states(sources, action)] for action in present)):
        acting = {action: state for action, state in zip(present, picked, strict=True) if state is not None}
        k_mod = max([0.6, *(VALUES[action][0] for action in acting)])
        for lead in acting or [None]:
            if fire:
                yield 1.0, permanent + sum(VALUES[a][2 if leads(a, lead) else 3] * s for a, s in acting.items())
                continue
            led = sum(1.5 * (1 if leads(a, lead) else VALUES[a][1]) * s for a, s in acting.items())
            unled = sum(1.5 * VALUES[a][1] * s for a, s in acting.items())
            for gamma, variable in ((1.2, led), (1.0, led), (1.35, unled), (1.0, unled)):
                yield k_mod, gamma * permanent + variable


def k_c(depth):
    relative = L * math.sqrt(12) / depth / math.pi * math.sqrt(24.5 / 10800)
    k = 0.5 * (1 + 0.1 * (relative - 0.3) + relative**2)
    return 1 / (k + math.sqrt(k * k - relative**2))


def brute_force(sources, fire):
    """GL30c, cold or after 30 minutes on three sides, with l_ef = 5 m."""
    k_mod, values = map(np.array, zip(*combined(sources, fire), strict=True))
    N = values[:, 0]
    M_y, M_z = np.abs(values[:, 1:]).reshape(len(N), 2, -1).max(axis=2).T
    b, h, k, k_h = (B - 56, H - 28, 1.15, (1, 1)) if fire else (B, H, k_mod / 1.15, ((600 / H) ** 0.1, 1.1))
    y = (M_y + fire * 14 * abs(N)) / (b * h * h / 6) / (k * k_h[0] * 30)
    z = M_z / (h * b * b / 6) / (k * k_h[1] * 30)
    c, t = np.maximum(N, 0) / (b * h * k * 24.5), np.maximum(-N, 0) / (b * h * k * 19.5)
    slenderness = math.sqrt(30 / (0.78 * b * b / (h * 5000) * 10800))
    assert 0.75 < slenderness < 1.4 if fire else slenderness < 0.75
    k_crit = min(1.0, 1.56 - 0.75 * slenderness)
    return {
        "section": (c**2 + t + np.maximum(y + 0.7 * z, 0.7 * y + z)).max(),
        "buckling": np.maximum(c / k_c(h) + y + 0.7 * z, c / k_c(b) + 0.7 * y + z).max(),
        "ltb": ((y / k_crit) ** 2 + c / k_c(b)).max(),
    }


SIZE = st.integers(-10, 12).map(float)
OFFSET = st.sampled_from([0.0, -90.0, 60.0, 150.0])


@st.composite
def loads(draw, axial_only=False):
    action = draw(st.sampled_from(["permanent", *VALUES]))
    case = draw(st.sampled_from([None, "a", "b"])) if action in ("snow", "wind") else None
    shape, axis = (
        "axial" if axial_only else draw(st.sampled_from(["axial", "line", "point"])),
        draw(st.sampled_from("yz")),
    )
    if shape == "axial":
        offsets = {} if axial_only else {"e_h": draw(OFFSET), "e_b": draw(OFFSET)}
        return ColumnLoad(action=action, case=case, axial=10 * kN * draw(SIZE), **offsets)
    if shape == "line":
        return ColumnLoad(action=action, case=case, line=draw(SIZE), line_end=draw(SIZE), axis=axis)
    return ColumnLoad(action=action, case=case, point=kN * draw(SIZE), at=100.0 * draw(st.integers(1, 29)), axis=axis)


def post(name, own, **fields):
    return Column(name=name, material="GL30c", b=B, h=H, length=L, self_weight=False, loads=tuple(own), **fields)


@pytest.mark.parametrize("at_once", [64, 4], ids=["all at once", "by branch and bound"])
@given(
    own=st.lists(loads(), min_size=1, max_size=7),
    above=st.lists(st.tuples(st.lists(loads(axial_only=True), max_size=2), st.tuples(OFFSET, OFFSET)), max_size=2),
)
def test_the_worst_combination_is_that_of_brute_force(at_once, own, above):
    own = [ColumnLoad(action="permanent", line=0.2, line_end=0.2), *own]
    posts = [post(f"P{i}", carried, on="C") for i, (carried, _) in enumerate(above)]
    offsets = tuple(Eccentricity(member=f"P{i}", e_h=e[0], e_b=e[1]) for i, (_, e) in enumerate(above))
    column = post("C", own, eccentricities=offsets, l_ef=5000.0, fire="R30", fire_sides=("bottom", "left", "right"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(interaction, "_AT_ONCE", at_once)
        result = check_project(project_of(*posts, column)).results["C"]
    for prefix in ("", "fire."):
        for name, expected in brute_force([(own, (0, 0)), *above], bool(prefix)).items():
            check = worst(result, prefix + name)
            # The brute force samples every 5 mm, which can miss 1e-5 of a peak.
            assert check.utilisation == approx(expected, rel=3e-5, abs=1e-9)
            assert check.derive().value == approx(check.utilisation, abs=1e-12)


def test_imposed_load_on_one_face_of_a_post_bends_it():
    """N_d = 150.4 kN and M_d = 90 × 0.15 kNm give 0.409 + 17.86/22.96 in (6.23)."""
    sizes = (("permanent", 25 * kN), ("imposed-C", 60 * kN))
    own = tuple(ColumnLoad(action=action, axial=size, e_h=e) for e in (150.0, -150.0) for action, size in sizes)
    check = worst(result_of(Column(name="C", material="GL30c", b=140, h=180, length=L, loads=own)), "buckling")
    assert (check.utilisation, derived(check)["M_y,d"]) == approx((1.187, 13.5), abs=1e-3)


def scattered(count, sideways, seed):
    random, own = np.random.default_rng(seed), [ColumnLoad(action="permanent", line=0.2, line_end=0.2)]
    for index in range(count):
        size, e_h, e_b = random.uniform(-1, 1, 3).tolist()
        kind = {"action": "imposed-A", "case": (None, None, None, None, "a", "b")[index % 6], "pattern": index != 4}
        if sideways and index % 2:
            own.append(ColumnLoad(**kind, point=4 * kN * size, at=5.0 * round(300 + 280 * e_h), axis="yz"[e_b > 0]))
        else:
            own.append(ColumnLoad(**kind, axial=20 * kN * (size + 0.5), e_h=150 * e_h, e_b=100 * e_b))
    return own


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("sideways", "most"), [(False, 2500), (True, 2500), (True, 0)])
def test_many_imposed_loads_are_on_or_off_singly(monkeypatch, sideways, most, seed):
    monkeypatch.setattr(arrangements, "_MOST_CORNERS", most)
    own = scattered(10, sideways, seed)
    result = result_of(post("C", own, l_ef=5000.0))
    for name, expected in brute_force([(own, (0, 0))], False).items():
        assert worst(result, name).utilisation == approx(expected, rel=3e-5)


@pytest.mark.parametrize("sideways", [False, True])
def test_the_cost_does_not_follow_the_number_of_subsets(monkeypatch, sideways):
    tried, measure = [], interaction.Interaction._measure

    def counted(self, trials, depth):
        tried.append(len(trials.rows))
        return measure(self, trials, depth)

    monkeypatch.setattr(interaction.Interaction, "_measure", counted)
    assert result_of(post("C", scattered(36, sideways, 1))).status != "error"
    assert sum(tried) < 2**30 / 1000


def test_pressure_and_suction_are_never_mixed():
    own = [
        ColumnLoad(action="permanent", axial=100 * kN),
        ColumnLoad(action="wind", case="down", axial=20 * kN),
        ColumnLoad(action="wind", case="across", axial=-10 * kN),
        ColumnLoad(action="wind", case="across", line=15.0),
    ]
    check = worst(result_of(post("C", own)), "buckling")
    assert derived(check)["N_c,d"] == approx(1.2 * 100 - 1.5 * 10)
    assert derived(check)["M_y,d"] == approx(1.5 * 15 * 3**2 / 8)
    assert "across" in str(check.combination())
    assert check.x == approx(L / 2)


def test_the_search_tries_few_of_a_million_arrangements(monkeypatch):
    """Ten actions with three cases each, all bending both ways: 4¹⁰ arrangements under each of 74 rules."""
    random = np.random.default_rng(1)
    own = [
        ColumnLoad(action=action, case=case, axial=kN * random.uniform(-20, 40), e_h=e_h, e_b=e_b)
        for action in list(ENTERED_ACTIONS)[1:]
        for case, (e_h, e_b) in zip("abc", random.uniform(-100, 100, (3, 2)).tolist(), strict=True)
    ]
    tried, measure = [], interaction.Interaction._measure

    def counted(*arguments):
        found = measure(*arguments)
        tried.append(len(found.trials.rows))
        return found

    monkeypatch.setattr(interaction.Interaction, "_measure", counted)
    assert result_of(post("C", own)).status != "error"
    assert sum(tried) < 4**10 / 2


@given(st.lists(st.integers(-9, 9), min_size=4, max_size=4))
def test_a_cubic_peaks_at_one_of_its_candidates(powers):
    _, values = cubics.candidates(np.array([*powers, 0, 0]) @ bernstein.FROM_POWERS @ cubics.FROM_QUINTIC)
    sampled = np.polyval(powers[::-1], np.linspace(0, 1, 10001))
    assert (values.min(), values.max()) == approx((sampled.min(), sampled.max()), abs=1e-6)


@pytest.mark.parametrize("sense", [-1, 0, 1])
def test_many_curves_peak_where_dense_samples_do(sense):
    controls = np.random.default_rng(0).normal(size=(2, 30, 20, 4))
    controls[0, 0, 3, 1] = math.nan
    t = np.linspace(0, 1, 2001)
    samples = controls @ np.array([math.comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4)])
    expected = (samples * sense if sense else abs(samples)).max(axis=(0, 2, 3))
    assert interaction._greatest(controls.reshape(2, 30, -1), sense, True) == approx(expected, rel=1e-5, nan_ok=True)


@pytest.mark.parametrize("limit", ["_MOST_SEARCHED", "_MOST_IN_ALL_SEARCHES", "_MOST_SORTED"])
def test_too_many_arrangements_are_refused_with_what_to_reduce(monkeypatch, limit):
    own = [ColumnLoad(action="imposed-A", axial=kN, at=200.0 * i, e_h=20.0 * (-1) ** i) for i in range(1, 10)]
    column = Column(name="C", material="GL30c", b=200.0, h=200.0, length=3000.0, loads=tuple(own))
    assert result_of(column).status == "ok"
    monkeypatch.setattr(f"engine.analysis.effort.{limit}", 10)
    assert "Reduce the number of load cases" in str(result_of(column).error)
