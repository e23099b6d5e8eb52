"""Random buildings' wall forces and periods against OpenSeesPy, and what the sharing adds to the drag of a wall."""

import math
from dataclasses import replace
from itertools import count
from statistics import median
from time import process_time

import numpy as np

from engine import Site, Stability, WindLoad
from engine.building.bracing.sharing import share
from engine.building.checking import check_project
from engine.model.basis.site import SiteWind
from engine.plan.entered import with_members
from tests import shaken_buildings as shaken
from tests.benchmarks.measuring import show
from tests.braced_buildings import BRACKETS, HEIGHT, E, G, by_laft, random_building
from tests.placed_buildings import box
from tests.plans import deck, plan, points, wall

BUILDINGS = 40


def built(panels, centres):
    """In space: each wall is a beam with no stiffness across its plane, on springs, between rigid diaphragms."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags, storeys, heads, springs = count(1), len(centres), {}, {}
    tied = {storey: [] for storey in range(storeys + 1)}

    def node(xy, storey, *fixed):
        ops.node(tag := next(tags), *map(float, xy), HEIGHT * (storeys - storey))
        if fixed:
            ops.fix(tag, *fixed)
        return tag

    def spring(stiffness):
        ops.uniaxialMaterial("Elastic", tag := next(tags), stiffness)
        return tag

    for p in panels:
        if p.on:
            base = heads[p.on]
        else:
            grounded = int(p.storey + 1 == storeys)
            base = node(p.middle, p.storey + 1, grounded, grounded, 1, 1, 1, grounded)
            tied[p.storey + 1].append(base)
        foot, heads[p.name] = node(p.middle, p.storey + 1), node(p.middle, p.storey)
        tied[p.storey].append(heads[p.name])
        (x, y), area = p.along.tolist(), 5 * p.t * p.length
        sizes = BRACKETS * p.length, 1e6, 1e6, 1e9, p.hold_down * (0.9 * p.length) ** 2, 1e9
        materials, springs[p.name] = [spring(size) for size in sizes], next(tags)
        ops.element(
            "zeroLength",
            springs[p.name],
            base,
            foot,
            "-mat",
            *materials,
            "-dir",
            *range(1, 7),
            "-orient",
            x,
            y,
            0,
            -y,
            x,
            0,
        )
        ops.geomTransf("Linear", axes := next(tags), x, y, 0.0)
        section = E, G, area, 1.0, 3 * p.t * p.length**3 / 12, 1.0, area, area
        ops.element("ElasticTimoshenkoBeam", next(tags), foot, heads[p.name], *section, axes)
    masters = [node(centre, storey, 0, 0, 1, 1, 1, 0) for storey, centre in enumerate(centres)]
    for storey, master in enumerate(masters):
        ops.rigidDiaphragm(3, master, *tied[storey])
    ops.constraints("Transformation")
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    return ops, masters, springs


def with_opensees(panels, pushes):
    ops, masters, springs = built(panels, [(1e3 * x, 1e3 * y) for *_, (x, y) in pushes])
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for master, (kN, angle, _) in zip(masters, pushes, strict=True):
        ops.load(master, kN * math.cos(math.radians(angle)), kN * math.sin(math.radians(angle)), 0, 0, 0, 0)
    assert ops.analyze(1) == 0
    return {name: ops.basicForce(tag)[0] for name, tag in springs.items()}


def shaken_in_opensees(panels, weights, angle):
    """The periods, and each wall's shear by CQC for shaking along `angle`, from OpenSees' own spectrum analysis."""
    floors = list(shaken.masses_of(panels, weights))
    ops, masters, springs = built(panels, [centre for _, centre, _ in floors])
    for master, (mass, _, polar) in zip(masters, floors, strict=True):
        ops.mass(master, mass, mass, 0, 0, 0, polar)
    periods = 2 * math.pi / np.sqrt(ops.eigen("-fullGenLapack", 3 * len(floors)))
    ops.modalProperties()
    shears = np.zeros((len(periods), len(springs)))
    for mode, period in enumerate(periods):
        for axis, part in ((1, math.cos(angle)), (2, math.sin(angle))):
            size = shaken.spectrum(period)
            ops.responseSpectrumAnalysis(axis, "-Tn", 0.0, 99.0, "-Sa", size, size, "-mode", mode + 1)
            shears[mode] += [part * ops.basicForce(tag)[0] for tag in springs.values()]
    return periods, dict(zip(springs, shaken.cqc(shears, periods), strict=True))


def earthquakes():
    worst = np.zeros(2)
    for seed in range(BUILDINGS):
        panels, weights = shaken.loaded_building(seed)
        quake = shaken.by_laft(panels, weights)
        response = replace(quake.responses[-1], regular_in_elevation=False)
        periods, shears = shaken_in_opensees(panels, weights, quake.angle)
        other = np.array([shears[brace.name] for brace in quake.layout.braces])
        ratios = response.modes.periods / periods, response.by_direction(response.solution.shears)[0][:, 0] / other
        worst = np.maximum(worst, [np.abs(own - 1).max() for own in ratios])
    for what, size in zip(("period", "modal wall force"), worst, strict=True):
        show(f"The worst {what} of {BUILDINGS} buildings differs from OpenSeesPy's by", 100 * size, "%", at_most=2)


def block():
    """Five storeys of 30 × 12 m, with 26 walls on each."""
    storeys = []
    for n in range(5):
        members = [wall(f"X{n}.{x}.{y}", (x, y), (x, y + 6), self_weight=True) for x in range(0, 31, 5) for y in (0, 6)]
        members += [
            wall(f"Y{n}.{x}.{y}", (x, y), (x + 3, y), self_weight=True) for x in range(1, 30, 5) for y in (0, 12)
        ]
        storeys.append([deck(f"D{n}", *box(0, 0, 30, 12)), *members])
    site = Site(wind=SiteWind(v_b0=26e3, terrain="II"))
    return replace(plan(*storeys), site=site, wind_loads=(WindLoad(name="Wind"),), stability=Stability(wind="Wind"))


def drag():
    """A large plan checks nothing while a wall is dragged, so this is a part of the wait after it."""
    result, ratios = check_project(block()), []
    for step in range(1, 10):
        moved = replace(result.project.floors[0].members[-1], place=points((26, 12), (29 - step / 10, 12)))
        project, last, start = with_members(result.project, {moved.name: moved}), result, process_time()
        result = check_project(project, last, overdue=lambda: True)
        middle = process_time()
        assert share(project, result.plan, result.basis, last.sharing).braced
        ratios.append((process_time() - middle) / (middle - start))
    show(f"Sharing between {len(result.braced)} walls, of an edit's first step", 100 * median(ratios), "%")


def main():
    drag()
    earthquakes()
    worst = 0.0
    for seed in range(BUILDINGS):
        own, other = (solver(*random_building(seed)) for solver in (by_laft, with_opensees))
        worst = max(worst, *(abs(own[name] - shear) / max(abs(shear), 1.0) for name, shear in other.items()))
    show(f"The worst wall force of {BUILDINGS} buildings differs from OpenSeesPy's by", 100 * worst, "%", at_most=2)
