"""The masses that sway with each plate, and the forces and the matrix that they give."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.freedoms import Freedoms, Rigid
from engine.building.bracing.layout import Layout
from engine.building.bracing.loads import Spread
from engine.building.stability.floor_weights import floor_weights, together
from engine.design.basis import Basis
from engine.model.loads import PERMANENT
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.units import GRAVITY


class Mass(NamedTuple):
    """In tonnes, shared evenly by `points`. `radius` is that of gyration about their centre."""

    mass: float
    points: Floats
    radius: float

    @property
    def centre(self) -> Floats:
        centre: Floats = self.points.mean(axis=0)
        return centre


def plate_masses(
    project: Project, plan: Plan, basis: Basis, layout: Layout, weights: Sequence[Mapping[str, Spread]]
) -> tuple[Mass, ...]:
    """EN 1998-1 (3.17), with φ = 1. The radius is the plan's where a floor is one plate, so outer walls raise it."""

    def lasting(action: str) -> float:
        return 1.0 if action == PERMANENT else basis.annex.number(f"psi_2.{action}")

    planned = {
        floor.floor: together(weight.times(lasting(action)) for action, weight in floor.by_action.items())
        for floor in floor_weights(project, plan, basis)
    }
    found = []
    for index, (plate, own) in enumerate(zip(layout.plates, weights, strict=True)):
        weight = sum(lasting(action) * force for action, (force, _) in own.items())
        shares = (lasting(action) * force / weight * points for action, (force, points) in own.items())
        points = sum(shares, np.zeros(2)) if weight else layout.spread(index)
        whole, square = planned.get(plate.floor), float(points.var(axis=0).sum())
        if whole and whole.force > 0 and whole.polar > 0 and len(layout.on_floor(plate.floor)) == 1:
            square = whole.polar / whole.force
        found.append(Mass(weight / GRAVITY, points, math.sqrt(square)))
    return tuple(found)


class Inertia(NamedTuple):
    """The masses on one set of freedoms. The last axis of an array is the earthquake's direction."""

    matrix: Floats
    # The freedoms of a building that moves as a whole, by one unit.
    moved: Floats
    # Forces without a resultant that give each plate a unit torque, as a shift of its mass across the direction does.
    twisted: Floats
    # (freedom, plate): 1 for a plate's own.
    owner: Floats


def inertia_of(freedoms: Freedoms, masses: Sequence[Mass], directions: Floats) -> Inertia:
    """A flexible plate gives each line of bracing the mass of half its spans."""
    size = freedoms.size
    matrix, (moved, twisted), owner = np.zeros((size, size)), np.zeros((2, size, 2)), np.zeros((size, len(masses)))
    for plate, (field, own, mass) in enumerate(zip(freedoms.fields, freedoms.slices, masses, strict=True)):
        owner[own, plate] = 1.0
        if isinstance(field, Rigid):
            at_centre, turning = field.at(mass.centre[None])[0], np.array([0.0, 0.0, 1 / field.radius])
            matrix[own, own] = mass.mass * (at_centre.T @ at_centre + mass.radius**2 * np.outer(turning, turning))
            moved[own], twisted[own] = np.eye(3, 2) @ directions.T, turning[:, None]
            continue
        motions = field.at(mass.points)
        matrix[own, own] = np.diag(mass.mass * np.linalg.norm(motions, axis=1).mean(axis=0))
        moved[own] = (field.axes @ directions.T).repeat([len(lines) for lines in field.lines], axis=0)
        offsets = (mass.points - mass.centre) @ directions[::-1].T * (-1.0, 1.0)
        shares = offsets / np.maximum((offsets**2).sum(axis=0), 1.0)
        twisted[own] = np.einsum("pd,di,pif->fd", shares, directions, motions)
    return Inertia(matrix, moved, twisted, owner)
