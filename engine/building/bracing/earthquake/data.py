"""The earthquake's analysis as plain data. In kN, m, t and s, and drifts in mm."""

import math
from typing import Any

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.earthquake.response import Response
from engine.building.bracing.earthquake.shaking import Shaking


def shaking_data(shaking: Shaking) -> dict[str, Any]:
    screening = shaking.screening
    return {
        "directions": [math.degrees(shaking.angle) + turn for turn in (0, 90)],
        "regular_in_plan": all(each.met for each in (screening.slenderness, *shaking.in_plan)),
        "regular_in_elevation": shaking.responses[0].regular_in_elevation,
        "masses": [
            {"mass": own.mass, "centre": (own.centre / 1e3).tolist(), "radius": own.radius / 1e3}
            for own in shaking.masses
        ],
        **_forces(*shaking.envelope),
        "models": list(map(_model, shaking.responses)),
    }


def _forces(shears: Floats, moments: Floats) -> dict[str, Any]:
    return {"shears": (shears / 1e3).round(6).tolist(), "moments": (moments / 1e6).round(6).tolist()}


def _model(response: Response) -> dict[str, Any]:
    solution, modes, freedoms = response.solution, response.modes, response.model.freedoms
    # For each plate, (corner, x or y, mode).
    shapes = [freedoms.at(n, plate.corners) @ modes.shapes for n, plate in enumerate(freedoms.layout.plates)]
    greatest = np.maximum(np.linalg.norm(np.concatenate(shapes), axis=1).max(axis=0), 1e-12)
    return {
        "method": "modal" if response.modal else "lateral-force",
        "fundamental_periods": response.fundamental_periods,
        "base_shears": (response.at_base[0] / 1e3).tolist(),
        "theta": float(response.thetas.max()),
        "amplification": response.amplification,
        **_forces(response.combined(solution.shears), response.combined(solution.moments)),
        "corners": [(plate.corners / 1e3).tolist() for plate in freedoms.layout.plates],
        "modes": [
            {
                "period": period,
                "effective_masses": (response.participation[mode] ** 2).tolist(),
                "shape": [(own[..., mode] / greatest[mode]).round(4).tolist() for own in shapes],
            }
            for mode, period in enumerate(modes.periods.tolist())
        ],
    }
