"""Random buildings in an earthquake, and a second solver for them that shares no code with the program."""

import math
import random
from dataclasses import replace

import numpy as np
from scipy.linalg import eigh

from engine import Earthquake, Site, Stability, WallLoad, WindLoad
from engine.building.checking import check_project
from engine.model.basis.site import SiteWind
from engine.units import GRAVITY
from tests.braced_buildings import HEIGHT, assembled, project_of, random_building

# Ground A, with a_g = 0.68 m/s². Class IV is never excused.
SITE = {
    "edition": "NA:2014",
    "seismic_class": "IV",
    "gamma_I": 1.0,
    "acceleration": 850.0,
    "S": 1.0,
    "T_B": 0.1,
    "T_C": 0.2,
    "T_D": 1.7,
}


def shaken(project, **fields):
    stability = Stability(wind="Wind", earthquake=Earthquake(**SITE | fields))
    site = Site(wind=SiteWind(v_b0=22e3, terrain="IV"))
    return replace(project, site=site, wind_loads=(WindLoad(name="Wind"),), stability=stability)


def analysed(project):
    """Without waiting for the members' checks."""
    return check_project(project, overdue=lambda: True).sharing.quake


def spectrum(T):
    plateau = 680 * 2.5 / 1.5
    return min(680 * 2 / 3 + T / 0.1 * (plateau - 680 * 2 / 3), plateau, max(plateau * 0.2 / T * min(1.7 / T, 1), 136))


def cqc(effects, periods):
    def rho(r):
        return 0.02 * (1 + r) * r**1.5 / ((1 - r * r) ** 2 + 0.01 * r * (1 + r) ** 2)

    pairs = list(zip(effects, periods, strict=True))
    return np.sqrt(abs(sum(rho(T_i / T_j) * a * b for a, T_i in pairs for b, T_j in pairs)))


def loaded_building(seed):
    """The walls, and the weight per length on the head of each that has something to stand on."""
    (panels, pushes), rng = random_building(seed), random.Random(seed)
    return panels, {p.name: rng.uniform(10, 60) for p in panels if p.on or p.storey == len(pushes) - 1}


def storeys_of(panels):
    return range(1 + max(p.storey for p in panels))


def closed(panels):
    return [p._replace(hold_down=1e10) for p in panels]


def masses_of(panels, weights):
    """Each floor's mass, centre and polar moment."""
    for storey in storeys_of(panels):
        own = [(weights.get(p.name, 0) * p.length / GRAVITY, p) for p in panels if p.storey == storey]
        mass = sum(m for m, _ in own)
        centre = sum(m * p.middle for m, p in own) / mass
        yield mass, centre, sum(m * (p.length**2 / 12 + math.dist(p.middle, centre) ** 2) for m, p in own)


def by_laft(panels, weights):
    project = project_of(panels, [(0, 0)] * len(storeys_of(panels)))

    def loaded(wall):
        loads = (WallLoad(action="permanent", axial=weights[wall.name]),) if wall.name in weights else ()
        return replace(wall, loads=loads)

    floors = tuple(replace(floor, forces=(), members=tuple(map(loaded, floor.members))) for floor in project.floors)
    return analysed(shaken(replace(project, floors=floors)))


def by_second_solver(panels, weights, angle, modal):
    """The periods, and each wall's shear from both directions with their accidental torsion, in first order."""
    floors = list(masses_of(panels, weights))
    K, rows, moved = assembled(panels, len(floors))
    shears, M = np.array(list(rows.values())), 0 * K
    for storey, (mass, centre, polar) in enumerate(floors):
        M += sum(mass * np.outer(*[moved(storey, axis, centre)] * 2) for axis in np.eye(2))
        M[3 * storey + 2, 3 * storey + 2] += polar
    squares, shapes = (each[..., -3 * len(floors) :] for each in eigh(M, K))
    periods, shapes, total = 2 * math.pi * np.sqrt(squares), shapes / np.sqrt(squares), 0.0
    m, z = np.array([mass for mass, *_ in floors]), HEIGHT * np.arange(len(floors), 0, -1)
    for turn in (angle, angle + math.pi / 2):
        along, across = np.array([math.cos(turn), math.sin(turn)]), np.array([-math.sin(turn), math.cos(turn)])
        pushes = np.array([moved(storey, along, centre) for storey, (_, centre, _) in enumerate(floors)])
        u = np.linalg.solve(K, m * z / (m @ z) @ pushes)
        T_1 = 2 * math.pi * math.sqrt(u @ M @ u / (u @ K @ u))
        F_b = spectrum(T_1) * m.sum() * (0.85 if not modal and len(floors) > 2 and T_1 <= 0.4 else 1)
        sizes = [spectrum(T) * square for T, square in zip(periods, squares, strict=True)]
        modes = shapes * (m @ pushes @ shapes) * sizes
        torques = np.zeros(len(K))
        for storey, F in enumerate(F_b * m * z / (m @ z)):
            ends = [end for p in panels if p.storey == storey for end in (p.start, p.end)]
            torques[3 * storey + 2] = 0.05 * 1e3 * np.ptp(ends @ across) * F
        shaking = cqc((shears @ modes).T, periods) if modal else abs(F_b * shears @ u)
        total += (shaking + abs(shears @ np.linalg.solve(K, torques))) ** 2
    return periods[::-1], dict(zip(rows, np.sqrt(total), strict=True))
