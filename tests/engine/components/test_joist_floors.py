"""Joist floors: against span tables, a grillage and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import Beam, BuildUp, BuildUpLayer, Floor, Load, Project, Support, Vibration
from engine.analysis.ribbed_plate import Flange, Rib, flexibility
from engine.building.checking import check_project
from engine.building.ready_made.adding import with_ready_made
from engine.building.ready_made.floor_joists import FloorJoists
from engine.building.sizing.project import size

# An ordinary floor's whole weight, with its joists. The tables do not give theirs.
LOADS = (Load(action="permanent", area=0.6e-3), Load(action="imposed-A", area=2e-3))
GLUED = Vibration(deck="particleboard-22")
# Depth, spacing and clear span of 48 mm joists under the comfort criterion: C24, and Inntre's table for K-bjelke.
TABLES = [(198, 600, 3100), (198, 400, 3400), (198, 300, 3600), (250, 600, 3780), (300, 600, 4410), (300, 300, 5050)]


def joists(span=3000.0, h=198.0, spacing=600.0, vibration=GLUED, on=None, loads=LOADS):
    supports = (Support(bearing=90.0), Support(bearing=90.0, on=on))
    sizes = {"b": 48.0, "h": float(h), "spans": (float(span),), "spacing": float(spacing), "self_weight": False}
    return Beam(name="J", material="C24", restraint="top", supports=supports, loads=loads, vibration=vibration, **sizes)


def girder(h=405.0):
    supports = (Support(bearing=140.0),) * 2
    return Beam(name="B", material="GL30c", b=140.0, h=h, spans=(4000.0,), supports=supports, restraint="top")


def project(*members):
    return Project(floors=(Floor(name="1", members=members),))


def vibration_of(*members, name="J"):
    checks = check_project(project(*members)).results[name].checks
    return [check for check in checks if check.id == "vibration"]


def passes(member):
    return all(check.status == "ok" for check in vibration_of(member))


def longest_clear_span(h, spacing):
    low, high = 2000.0, 6000.0
    while high - low > 5:
        middle = (low + high) / 2
        low, high = (middle, high) if passes(joists(middle + 90, h, spacing)) else (low, middle)
    return low


@pytest.mark.parametrize(("h", "spacing", "clear"), TABLES)
def test_spans_are_those_of_the_norwegian_tables(h, spacing, clear):
    assert longest_clear_span(h, spacing) == pytest.approx(clear, rel=0.05)


def test_the_series_agrees_with_a_grillage():
    """21 joists and 39 strips across them, joined by the flexibility method."""
    span, s, EI, D, joist_count, strips = 3200.0, 600.0, 3.4e11, 3e7, 21, 39

    def simple_beam(places, length, stiffness):
        a, b = np.minimum.outer(places, places), length - np.maximum.outer(places, places)
        return np.linalg.inv(a * b * (length**2 - a**2 - b**2) / (6 * stiffness * length))

    along = simple_beam(np.arange(1, strips + 1) * span / (strips + 1), span, EI)
    across = simple_beam(np.arange(1, joist_count + 1) * s, (joist_count + 1) * s, D * span / (strips + 1))
    matrix = np.kron(np.eye(joist_count), along) + np.kron(across, np.eye(strips))
    load = np.eye(len(matrix))[len(matrix) // 2]
    expected = np.linalg.solve(matrix, load) @ load
    assert flexibility(span, s, Rib(EI, math.inf, 1e8), (), 0.0, D) == pytest.approx(expected, rel=2e-3)


def test_close_ribs_without_stiffness_leave_a_plate_strip():
    """Timoshenko and Woinowsky-Krieger: 0.01696·P·a²/D."""
    assert flexibility(1000.0, 100.0, Rib(1e-6, math.inf, 1.0), (), 1.0, 0.0) == pytest.approx(0.01696e6, rel=2e-3)


def test_slip_agrees_with_newmarks_solution():
    span, EI, EA, flange = 3200.0, 3.4e11, 1e8, Flange(2.8e7, 110.0, 14.0)
    series = EA * flange.EA / (EA + flange.EA)
    whole = EI + series * flange.z**2
    alpha = math.sqrt(flange.slip * whole / (series * EI))
    slip = (whole / EI - 1) / (2 * whole * alpha**3) * (alpha * span / 2 - math.tanh(alpha * span / 2))
    found = flexibility(span, 600.0, Rib(EI, math.inf, EA), (flange,), 0.0, 0.0)
    assert found == pytest.approx(span**3 / (48 * whole) + slip, rel=1e-4)


def test_a_row_is_checked_under_a_floors_load_only():
    assert not passes(joists(vibration=Vibration()))
    assert not vibration_of(joists(vibration=Vibration(), loads=(Load(action="imposed-H", area=0.75e-3),)))
    assert not vibration_of(joists(vibration=Vibration(criterion="none")))


def test_a_beam_below_adds_its_give():
    result = check_project(project(joists(on="B"), girder()))
    alone, beam = result.results["J"], result.results["B"]
    EI, GA = 13000 * 140 * 405**3 / 12, 650 * 140 * 405 * 5 / 6
    EI /= 1 + math.pi**2 * EI / (GA * 4000**2)
    mass = sum(reaction.forces["permanent", None].full for reaction in beam.reactions) / 4000 / 9810
    f_b, f_1 = math.pi / (2 * 4000**2) * math.sqrt(EI / mass), alone.values["frequency_1"].value
    w = alone.values["w_1kN"].value + 1000 * 4000**3 / (48 * EI) / 4
    f = (f_1**-2 + f_b**-2) ** -0.5
    found = [check.utilisation for check in beam.checks if check.id == "vibration"]
    assert found == pytest.approx([10 / f, w / 1.3, w / (f / 18.7) ** 2.27])
    assert all(check.derive() is not None for check in (*alone.checks, *beam.checks) if check.id == "vibration")


def test_edits_give_the_same_as_a_fresh_check():
    row, beam = joists(on="B"), girder()
    before = check_project(project(row, beam))
    for members in ((row, girder(225.0)), (replace(row, vibration=Vibration(deck="boards-21")), beam)):
        edited, fresh = check_project(project(*members), before), check_project(project(*members))
        assert edited.results["B"].utilisation == fresh.results["B"].utilisation > 1


def test_sizing_leaves_the_beam_its_share():
    sized = size(check_project(project(joists(3150.0, on="B"), girder(135.0))))
    assert sized.after.ok
    assert sized.after.members["B"].h <= 450


def test_the_ready_made_joists_pass():
    flooring = BuildUp(name="Floor", layers=(BuildUpLayer(name="All", weight=0.5e-3),))
    answers = FloorJoists(span=3600.0, flooring=flooring, deck="particleboard-22")
    result = check_project(with_ready_made(project(), 0, 0, "J", answers)).results["J"]
    assert result.status == "ok"
    assert result.governing.id == "vibration"
