"""The figures of modal analysis and of the lateral force method."""

import math
from dataclasses import replace

import numpy as np

from engine import Load
from engine.analysis.modes import complete_quadratic, modes_of
from engine.units import GRAVITY
from tests.braced_buildings import with_floors
from tests.manual.figures import Row
from tests.placed_buildings import box
from tests.plans import deck, plan, wall
from tests.shaken_buildings import analysed, shaken

TITLE = "Earthquake"
INTRODUCTION = "Forces are in kN, masses in t, periods in s and displacements in mm.\n"


def stack(*storeys, height=3e3, diaphragm="rigid", **fields):
    """Each storey, from the top down, has its mass in t and its stiffness each way in kN/mm. It is 8 × 4 m."""
    corners, floors = box(0, 0, 8, 4), []
    for n, (mass, k) in enumerate(storeys):
        loads = (Load(action="permanent", area=mass * GRAVITY / 32e6),)
        ends = zip("SENW", corners, (*corners[1:], corners[0]), strict=True)
        walls = [wall(f"{side}{n}", start, end, stiffness=500.0 * k) for side, start, end in ends]
        floors.append([deck(f"D{n}", *corners, direction=90.0, loads=loads), *walls])
    project = with_floors(plan(*floors), diaphragm=diaphragm)
    return shaken(replace(project, floors=tuple(replace(own, height=height) for own in project.floors)), **fields)


def close_modes():
    """Clough and Penzien, example E26.8, with the figures of Solvia's manual: one mass on three freedoms."""
    flexibility = np.array([[13, 3, 12], [3, 25, -3], [12, -3, 19]]) / 6
    modes = modes_of(np.linalg.inv(flexibility), 0.01 * np.eye(3))
    omega = 2 * math.pi / modes.periods
    moved = 1e3 * modes.shapes * (0.01 * modes.shapes[0] * (2.27, 2.45, 6.98) / omega**2)
    yield Row("ω, 1/s", "4.59; 4.83; 14.56", omega)
    yield Row("ρ_12", "0.79280", modes.correlation[0, 1])
    yield Row("The first mode's displacements × 1000", "36.202; −11.549; 49.548", moved[:, 0])
    yield Row("By CQC", "46.53; 19.18; 52.53", complete_quadratic(moved, modes.correlation))


def two_storeys():
    """By hand: 100 and 80 t on 200 and 150 kN/mm, from below, on ground A with a_g = 0.68 m/s² and q = 1.5."""
    response = replace(analysed(stack((80, 150), (100, 200))).responses[0], regular_in_elevation=False)
    # Each period comes twice, once for each direction.
    periods, effective = response.modes.periods, response.participation[:, 0] ** 2
    pairs = [np.isclose(periods, T) for T in (periods[0], periods[effective > 1e-6][-1])]
    yield Row("Periods", "0.2189; 0.0931", [periods[pair][0] for pair in pairs])
    yield Row("Effective masses", "166.13; 13.87", [effective[pair].sum() for pair in pairs])
    yield Row(
        "The modes' base shears",
        "172.04; 15.07",
        [(effective * response.accelerations)[pair].sum() / 1e3 for pair in pairs],
    )
    remark = "The hand calculation combines by SRSS, and Laft by CQC."
    yield Row("Storey shears, from the top", "102.97; 172.70", response.storey_shears[:, 0] / 1e3, remark, within=None)
    yield Row("The upper storey's drift, before q", "0.686", response.mean_drifts[0, 0], remark, within=None)


def block():
    """The block's 423.1 t on four storeys, here with walls that give the source's period of 0.331 s."""
    # Rayleigh's period of four like storeys under (4.11) is 2π·√(2086·m/(252·k)).
    mass = 423.1 / 4
    k = 2086 / 252 * mass * (2 * math.pi / 0.331) ** 2 / 1e3
    response = analysed(stack(*[(mass, k)] * 4)).responses[0]
    yield Row("T_1; λ", "0.331; 0.85", [response.fundamental_periods[0], response.corrections[0]])
    yield Row("Base shear", "246.3", response.storey_shears[-1, 0] / 1e3)


TABLES = [
    ("Close modes", close_modes),
    ("Two storeys by their modes", two_storeys),
    ("The lateral force method", block),
]
