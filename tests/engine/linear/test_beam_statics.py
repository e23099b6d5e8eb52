"""The beam solver against closed forms, a second solver and the laws of statics. Tolerances allow for rounding only."""

import math
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from engine.analysis.beam.solver import solve
from engine.analysis.beam.structure import LineLoad, Loading, PointLoad, Structure
from tests.engine.linear.reference_beam import ReferenceBeam

EI, GA, L, q, P = 2e13, 5e7, 6000.0, 10.0, 8000.0


def structure(supports, length=None, fixed=(), hinges=(), shear=math.inf):
    return Structure(length or supports[-1], supports, tuple(x in fixed for x in supports), hinges, EI, shear)


def solved(beam, lines=(), points=()):
    return solve(beam, Loading(1, [LineLoad(0, *line) for line in lines], [PointLoad(0, *point) for point in points]))


def at(solution, curve, x, **side):
    return solution.at(getattr(solution, curve), x, **side)[0]


def test_simple_span_with_shear_deformation():
    s = solved(structure((0.0, L), shear=GA), [(0, L, q, q)])
    assert at(s, "moment", L / 2) == approx(q * L**2 / 8)
    assert at(s, "deflection", L / 2) == approx(5 * q * L**4 / (384 * EI) + q * L**2 / (8 * GA))


def test_both_ends_fixed():
    s = solved(structure((0.0, L), fixed=(0.0, L)), [(0, L, q, q)])
    assert at(s, "moment", 0) == approx(-q * L**2 / 12)
    assert at(s, "deflection", L / 2) == approx(q * L**4 / (384 * EI))
    assert s.reaction_moments[:, 0] == approx([q * L**2 / 12, -q * L**2 / 12])


def test_shear_deformation_relieves_a_middle_support():
    s = solved(structure((0.0, L, 2 * L), shear=GA), [(0, 2 * L, q, q)])
    assert at(s, "moment", L) == approx(-q * L**2 / 8 / (1 + 3 * EI / (GA * L**2)))


@pytest.mark.parametrize(("root", "tip"), [(0.0, L), (L, 0.0)])
def test_load_exactly_on_a_cantilever_tip(root, tip):
    s = solved(structure((root,), length=L, fixed=(root,), shear=GA), points=[(tip, P)])
    assert at(s, "moment", root) == approx(-P * L)
    assert at(s, "deflection", tip) == approx(P * L**3 / (3 * EI) + P * L / GA)


@pytest.mark.parametrize("support", range(3))
def test_load_over_a_support_goes_straight_into_it(support):
    s = solved(structure((0.0, L, 2 * L)), points=[(support * L, P)])
    assert s.reactions[:, 0] == approx(P * np.eye(3)[support], abs=1e-6)
    assert np.abs(s.shear).max() < 1e-6


def test_triangular_load_from_zero():
    s = solved(structure((0.0, L)), [(0, L, 0, q)])
    assert s.reactions[:, 0] == approx([q * L / 6, q * L / 3])
    assert at(s, "moment", L / math.sqrt(3)) == approx(q * L**2 / (9 * math.sqrt(3)))


def test_applied_moment_leaves_reactions_in_balance():
    s = solved(structure((0.0, L)), points=[(L / 3, 0, 6e6)])
    assert s.reactions[:, 0] == approx([-1000, 1000])
    assert (at(s, "moment", L / 3, from_left=True), at(s, "moment", L / 3)) == approx((-2e6, 4e6))


def test_span_hinged_at_both_ends_hangs_from_the_overhangs():
    a = 1000.0
    beam = structure((0.0, L, 2 * L, 3 * L), hinges=(L + a, 2 * L - a))
    s = solved(beam, [(L + a, 2 * L - a, q, q)])
    hanging = q * (L - 2 * a) / 2
    assert at(s, "moment", 1.5 * L) == approx(q * (L - 2 * a) ** 2 / 8)
    for side in (True, False):
        assert at(s, "deflection", L + a, from_left=side) == approx(hanging * a**2 * (L + a) / (3 * EI))


def test_fifty_spans_stay_accurate():
    s = solved(structure(tuple(L * i for i in range(51))), [(0, 50 * L, q, q)])
    assert at(s, "moment", 25 * L) == approx(-q * L**2 / 12, rel=1e-10)
    assert at(s, "moment", 49 * L) == approx(-q * L**2 * (3 - math.sqrt(3)) / 12, rel=1e-10)


@pytest.mark.parametrize(
    ("beam", "loose"),
    [
        (structure((0.0, L), hinges=(2000.0,)), (0.0, 2000.0)),
        (structure((0.0,), length=L), (0.0, L)),
        (structure((0.0, L), length=L + 900, hinges=(L,)), (L, L + 900)),
        (structure((0.0, L, 2 * L), hinges=(L,)), None),
        (structure((0.0, L), fixed=(0.0,), hinges=(2000.0,)), None),
    ],
)
def test_mechanisms(beam, loose):
    assert beam.loose_stretch() == loose


def steps(low, high):
    return st.integers(low, high).map(lambda n: 250.0 * n)


@st.composite
def loaded_beams(draw):
    supports = tuple(accumulate(draw(st.lists(steps(4, 30), min_size=1, max_size=4)), initial=draw(steps(0, 6))))
    length = supports[-1] + draw(steps(0, 6))
    place, size = steps(0, int(length / 250)), st.integers(-20, 20).map(float)
    fixed = draw(st.sets(st.sampled_from(supports), max_size=2))
    hinges = tuple(sorted(draw(st.sets(place, max_size=2)) - {0.0, length} - fixed))
    beam = structure(supports, length, fixed, hinges, draw(st.sampled_from([GA, math.inf])))
    assume(beam.loose_stretch() is None)
    extents = draw(st.lists(st.lists(place, min_size=2, max_size=2, unique=True), min_size=1, max_size=3))
    lines = [(*sorted(extent), draw(size), draw(size)) for extent in extents]
    points = [(x, 1e3 * draw(size), 1e6 * draw(size) * (x not in hinges)) for x in draw(st.lists(place, max_size=3))]
    return beam, lines, points


@given(loaded_beams())
def test_agrees_with_finite_elements(case):
    beam, lines, points = case
    stations = np.arange(0.0, beam.length, 750.0).tolist()
    s, reference = solved(*case), ReferenceBeam(beam, lines, points, stations)
    assert s.reactions[:, 0] == approx(reference.reactions, rel=1e-6, abs=0.1)
    assert s.reaction_moments[:, 0] == approx(reference.reaction_moments, rel=1e-6, abs=100)
    for x in stations:
        moment, shear = reference.forces_at(x)
        assert at(s, "deflection", x) == approx(reference.deflection[x], rel=1e-6, abs=1e-6)
        assert at(s, "moment", x) == approx(moment, rel=1e-6, abs=100)
        assert at(s, "shear", x) == approx(shear, rel=1e-6, abs=0.1)


@given(loaded_beams())
def test_equilibrium(case):
    beam, lines, points = case
    s = solved(*case)
    force = sum((p + r) * (b - a) / 2 for a, b, p, r in lines) + sum(point[1] for point in points)
    moment = sum((b - a) * (p * (2 * a + b) + r * (a + 2 * b)) / 6 for a, b, p, r in lines)
    moment += sum(x * size + turning for x, size, turning in points)
    assert s.reactions.sum() == approx(force, abs=1e-3)
    assert s.reactions[:, 0] @ beam.supports + s.reaction_moments.sum() == approx(moment, abs=10)


@given(loaded_beams())
def test_mirror_symmetry(case):
    beam, lines, points = case
    end = beam.length
    supports, hinges = (tuple(end - x for x in reversed(places)) for places in (beam.supports, beam.hinges))
    mirrored = solved(
        Structure(end, supports, beam.fixed[::-1], hinges, EI, beam.shear_stiffness),
        [(end - b, end - a, r, p) for a, b, p, r in lines],
        [(end - x, size, -turning) for x, size, turning in points],
    )
    s = solved(*case)
    assert mirrored.moment[::-1, :, ::-1] == approx(s.moment, abs=1)
    assert mirrored.deflection[::-1, :, ::-1] == approx(s.deflection, abs=1e-6)
    assert mirrored.shear[::-1, :, ::-1] == approx(-s.shear, abs=1e-3)


@given(loaded_beams())
def test_superposition(case):
    beam, lines, points = case
    apart = solve(beam, Loading(2, [LineLoad(0, *line) for line in lines], [PointLoad(1, *point) for point in points]))
    assert apart.moment.sum(axis=1) == approx(solved(*case).moment[:, 0], abs=1)
