"""The bracing as plain data, with all that it takes to recompute one wall's share. In kN and m, and motions in mm."""

import math
from collections.abc import Iterator
from typing import Any

from engine.building.bracing.centres import floor_states, stiffness_centre
from engine.building.bracing.earthquake.data import shaking_data
from engine.building.bracing.sharing import Solution
from engine.building.bracing.verdict import BracingResult
from engine.plan.placements import XY


def bracing_data(result: BracingResult) -> dict[str, Any]:
    sharing, floors = result.sharing, result.project.floors
    layout, alpha_cr = sharing.layout, result.sway.critical_factor if result.sway else math.inf
    return {
        "amplification": sharing.amplification,
        "buckling_factor": alpha_cr if math.isfinite(alpha_cr) else None,
        "free": [
            {
                "part": own.plate,
                "motion": own.kind,
                "at": _metres(own.point),
                "direction": math.degrees(own.direction) if own.kind == "slide" else None,
            }
            for own in result.free
        ],
        "parts": [{"floor": floors[plate.floor].name, "centre": _metres(plate.centre)} for plate in layout.plates],
        "braces": [
            {
                "name": brace.name,
                "part": brace.head,
                "line": list(map(_metres, brace.line)),
                "stiffness": brace.flexibility.stiffness(lifted=False) / 1e3,
                "stiffness_lifted": brace.flexibility.stiffness() / 1e3,
            }
            for brace in layout.braces
        ],
        "models": [
            {
                "flexible": [floors[floor].name for floor in sorted(each.model.freedoms.flexible)],
                "lifted": each.model.lifted,
                "stiffness_centres": [_metres(stiffness_centre(each.model, n)) for n in range(len(layout.plates))],
                "cases": list(_cases(result, each)),
            }
            for each in sharing.solutions
        ],
        "earthquake": shaking_data(sharing.quake) if sharing.quake else None,
    }


def _cases(result: BracingResult, solution: Solution) -> Iterator[dict[str, Any]]:
    for index, case in enumerate(result.sharing.cases):
        yield {
            "action": case.action,
            "title": str(case.title),
            "parts": [
                {
                    "force": [size / 1e3 for size in state.force],
                    "torque": state.torque / 1e6,
                    "at": _metres(state.load_centre),
                    "displacement": list(state.displacement),
                    "twist": state.twist,
                }
                for state in floor_states(solution, case, index)
            ],
            "shears": (solution.shears[:, index] / 1e3).round(6).tolist(),
            "moments": (solution.moments[:, index] / 1e6).round(6).tolist(),
        }


def _metres(point: XY | None) -> list[float] | None:
    return None if point is None else [size / 1e3 for size in point]
