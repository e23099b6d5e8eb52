"""How much a brace tilts because the beams under it bend."""

from collections.abc import Sequence

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1993 import members
from engine.design.basis import Basis
from engine.errors import LaftError
from engine.members import fault_of
from engine.model.components.steel import SteelMember
from engine.model.linear.beam import Beam
from engine.plan.deriving import Plan
from engine.plan.placements import Placement

_SHEAR_AREA = 5 / 6


def tilt_on_beams(plan: Plan, basis: Basis, own: Placement, lever_arm: float) -> tuple[float, bool]:
    """The foot's rotation for a unit moment, and whether that is all that gives way under it.

    The moment is a pair of forces `lever_arm` apart, and the brace does not stiffen the beams.
    """
    length = own.distance_along(own.points[-1])
    places = np.array(own.points[0]) + np.outer([(length - lever_arm) / 2, (length + lever_arm) / 2], own.along)
    standing = [rest.on for rest in plan.members[own.name].rests()] if own.role == "bay" else [own.name] * 2
    loads: dict[str, list[tuple[float, float]]] = {}
    for name, (x, y), sense in zip(standing, places.tolist(), (1.0, -1.0), strict=False):
        under = [each for each in plan.bearings.get(name or "", ()) if each.where]
        reach = [[own.distance_along(xy) - own.distance_along((x, y)) for xy in each.where] for each in under]
        gaps = [max(min(each), -max(each)) for each in reach]
        carrier = plan.placements.get(under[gaps.index(min(gaps))].on or "") if under else None
        if carrier and carrier.role in ("beam", "deck"):
            loads.setdefault(carrier.name, []).append((carrier.distance_along((x, y)), sense / lever_arm))
    tilt, whole = 0.0, True
    for name, forces in loads.items():
        beam, rests = plan.placements[name], plan.bearings.get(name, ())
        supports = sorted({round(beam.distance_along(each.where[0])) for each in rests if each.where})
        if beam.role == "deck" or len(supports) < 2 or (section := _section(plan, basis, name)) is None:
            whole = False
            continue
        tilt += _work(supports, np.array(forces), *section)
        roles = {plan.placements[each.on].role for each in rests if each.on and each.on in plan.placements}
        whole &= roles.isdisjoint({"beam", "deck"}) and _is_plain(plan, name)
    return tilt, whole


def _is_plain(plan: Plan, name: str) -> bool:
    return not any(getattr(plan.members[name], key, None) for key in ("hinges", "h_right", "h_apex", "radius"))


def _section(plan: Plan, basis: Basis, name: str) -> tuple[float, float] | None:
    """EI and GA, with mean stiffnesses."""
    beam = plan.members[name]
    if fault_of(beam):
        return None
    if isinstance(beam, SteelMember) and beam.shape:
        return members.E * beam.shape.inertia[0], np.inf
    if not isinstance(beam, Beam):
        return None
    try:
        grade, area = basis.materials.find(beam.material), beam.plies * beam.b * beam.h
        return grade["E_0_mean"] * area * beam.h**2 / 12, grade["G_mean"] * _SHEAR_AREA * area
    except LaftError:
        return None


def _work(supports: Sequence[float], loads: Floats, EI: float, GA: float) -> float:
    """Σ force times deflection of a continuous beam. `loads` has a row of place and force for each."""
    count, places = len(supports), np.concatenate([supports, loads[:, 0]])
    apart = np.abs(places[:, None] - places)
    # Forces in equilibrium deflect a free beam by this, and by a straight line.
    bent = apart**3 / (12 * EI) - apart / (2 * GA)
    line = np.column_stack([np.ones(len(places)), places])
    matrix = np.block([[bent[:count, :count], line[:count]], [line[:count].T, np.zeros((2, 2))]])
    known = np.vstack([bent[:count, count:], line[count:].T]) @ loads[:, 1]
    forces = np.concatenate([np.linalg.solve(matrix, -known)[:count], loads[:, 1]])
    return max(float(forces @ bent @ forces), 0.0)
