"""Random braced buildings, and a second solver for them that shares no code with the program."""

import math
import random
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine import FloorForce
from engine.building.bracing.sharing import share
from engine.design.basis import Basis
from engine.model.components.layup import crosswise
from engine.plan.deriving import derive
from tests.plans import plan, points, wall

HEIGHT, E, G, BRACKETS = 3000.0, 11000.0, 0.75 * 690.0, 4.0


class Panel(NamedTuple):
    """Five layers of C24, each `t` thick. Storey 0 is the top one, and points are in metres."""

    name: str
    storey: int
    start: tuple
    end: tuple
    t: float
    hold_down: float
    on: str | None

    @property
    def length(self):
        return 1e3 * math.dist(self.start, self.end)

    @property
    def middle(self):
        return 500 * np.add(self.start, self.end)

    @property
    def along(self):
        return 1e3 * np.subtract(self.end, self.start) / self.length


def force(kN, direction, at=None, action="wind", **fields):
    return FloorForce(action=action, force=kN * 1e3, direction=direction, at=at and points(at)[0], **fields)


def with_floors(project, *each, **common):
    """`each` has a floor's own forces, from the top down."""
    each = (*each, *[()] * len(project.floors))
    floors = (replace(floor, forces=tuple(own), **common) for floor, own in zip(project.floors, each, strict=False))
    return replace(project, floors=tuple(floors))


def shared(project):
    return share(project, derive(project), Basis.of(project))


def random_building(seed):
    """Skew stacks that narrow upwards, end early or start on a floor, with some walls drawn backwards."""
    rng = random.Random(seed)
    count, panels = rng.randint(2, 5), []
    for stack in range(8):
        angle = math.radians(90 * (stack % 2) + rng.choice((0, 0, rng.uniform(-30, 30))))
        x, y, half, on = 8.0 * (stack % 4), 9.0 * (stack // 4) + rng.uniform(-1, 1), rng.uniform(1.5, 3.0), None
        ends = sorted(rng.randrange(count) for _ in range(2))
        top, bottom = (0, count - 1) if stack in (0, 1, 3, 4) else ends
        for storey in range(bottom, top - 1, -1):
            line = [(x + s * half * math.cos(angle), y + s * half * math.sin(angle)) for s in rng.sample((-1, 1), 2)]
            sizes = rng.choice((20.0, 30.0, 40.0)), rng.uniform(4e3, 40e3)
            panels.append(Panel(name := f"W{stack}.{storey}", storey, *line, *sizes, on))
            half, on = half * rng.choice((1.0, 0.85)), name
    pushes = [(rng.uniform(10, 60), rng.uniform(0, 360), (rng.uniform(0, 24), rng.uniform(0, 9))) for _ in range(count)]
    return panels, pushes


def project_of(panels, pushes, diaphragm="rigid"):
    storeys = [
        [
            wall(
                p.name,
                p.start,
                p.end,
                layers=crosswise(*[p.t] * 5),
                hold_down_stiffness=p.hold_down,
                height=HEIGHT,
                length=p.length,
            )
            for p in panels
            if p.storey == storey
        ]
        for storey in range(len(pushes))
    ]
    return with_floors(plan(*storeys), *([force(*push)] for push in pushes), diaphragm=diaphragm)


def assembled(panels, storeys):
    """The matrix, each wall's shear as a row, and how a floor's point moves. Walls are Timoshenko beams on springs."""
    floors = 3 * storeys
    # Each wall has its foot's slide and turn, and its head's turn.
    first = {panel.name: floors + 3 * index for index, panel in enumerate(panels)}
    unit = np.eye(floors + 3 * len(panels))
    K, shears, by_name = 0 * unit, {}, {panel.name: panel for panel in panels}

    def moved(storey, along, at):
        if storey == storeys:
            return 0 * unit[0]
        return np.array([*along, at[0] * along[1] - at[1] * along[0]]) @ unit[3 * storey : 3 * storey + 3]

    for p in panels:
        slide, foot, head = unit[first[p.name] : first[p.name] + 3]
        EI, h = E * 3 * p.t * p.length**3 / 12, HEIGHT
        phi = 12 * EI / (G * 5 * p.t * p.length * h**2)
        a, b = (4 + phi) * h**2, (2 - phi) * h**2
        beam = np.array(
            [[12, 6 * h, -12, 6 * h], [6 * h, a, -6 * h, b], [-12, -6 * h, 12, -6 * h], [6 * h, b, -6 * h, a]]
        )
        ends = np.array([slide, foot, moved(p.storey, p.along, p.middle), head])
        K += ends.T @ beam @ ends * EI / (h**3 * (1 + phi))
        slip = slide - moved(p.storey + 1, p.along, p.middle)
        turn = foot - (unit[first[p.on] + 2] * (p.along @ by_name[p.on].along) if p.on else 0)
        K += BRACKETS * p.length * np.outer(slip, slip) + p.hold_down * (0.9 * p.length) ** 2 * np.outer(turn, turn)
        shears[p.name] = BRACKETS * p.length * slip
    return K, shears, moved


def by_displacements(panels, pushes):
    """Each wall's shear in kN."""
    K, shears, moved = assembled(panels, len(pushes))
    loads = sum(
        kN * moved(storey, (math.cos(math.radians(angle)), math.sin(math.radians(angle))), np.multiply(at, 1e3))
        for storey, (kN, angle, at) in enumerate(pushes)
    )
    motion = np.linalg.solve(K, loads)
    return {name: float(row @ motion) for name, row in shears.items()}


def by_laft(panels, pushes):
    sharing = shared(project_of(panels, pushes))
    lifted = next(each for each in sharing.solutions if each.model.lifted)
    return {brace.name: shear / 1e3 for brace, shear in zip(sharing.layout.braces, lifted.shears[:, 0], strict=True)}
