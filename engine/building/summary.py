"""A project's result as plain data. The keys are public: add to them, never change them."""

import math
from collections.abc import Mapping
from typing import Any

from engine import units
from engine.building.anchors.schedule import anchors_data
from engine.building.checking import ProjectResult
from engine.building.foundations.equilibrium import Equilibrium, equilibrium, loses_load
from engine.building.foundations.horizontal import horizontal_data
from engine.building.foundations.loads import Foundation, foundations
from engine.building.open_points.listing import Item, Point, Points, points_of
from engine.building.stability import StabilityResult
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.transfer import Reaction
from engine.errors import by_key
from engine.report import warnings_among
from engine.text import Q

RESULT_FORMAT = 1


@by_key()
def as_data(result: ProjectResult) -> dict[str, Any]:
    points, listed = points_of(result), foundations(result)
    return {
        "format": RESULT_FORMAT,
        "site": {"values": _values(result.basis.climate.values)},
        "stability": _stability(result.stability, len(points.open_on(None))) if result.stability else None,
        "bracing": _bracing(result),
        "members": [
            _member(floor.name, result.results[member.name], points)
            for floor in result.project.floors
            for member in floor.members
        ],
        "foundations": [_foundation(foundation) for foundation in listed],
        "horizontal": horizontal_data(result, listed),
        "anchors": anchors_data(result),
        "equilibrium": _equilibrium(result, equilibrium(result)),
        "open_points": len(points.open),
        "points": [_point(point) for point in (*points.open, *points.closed)],
    }


def _bracing(result: ProjectResult) -> dict[str, Any] | None:
    if result.bracing is None:
        return None
    from engine.building.bracing.data import bracing_data

    return bracing_data(result.bracing)


def _point(point: Point) -> dict[str, Any]:
    return {"open": point.open, "parts": [_part(item) for item in point.items]}


def _part(item: Item) -> dict[str, Any]:
    size = item.warning.size
    return {
        **item.key._asdict(),
        "text": str(item.warning.words),
        "size": _finite(abs(size.shown)) if size else None,
        "unit": size.unit if size else "",
        "open": item.open,
        "connection": item.connection,
        "reason": item.closure.reason if item.closure else None,
        "initials": item.closure.initials if item.closure else None,
        "remark": str(item.remark or ""),
    }


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _values(values: Mapping[str, Q]) -> dict[str, Any]:
    return {name: {"value": _finite(value.shown), "unit": value.unit} for name, value in values.items()}


def _member(floor: str, result: MemberResult, points: Points) -> dict[str, Any]:
    between = points.between_members(result.member.name)
    return {
        "name": result.member.name,
        "floor": floor,
        "kind": result.member.written_kind,
        "status": result.status,
        "utilisation": _finite(result.utilisation),
        "checks": [_check(check) for check in result.checks],
        "reactions": [_reaction(reaction) for reaction in result.own_reactions],
        "values": _values(result.values),
        "messages": [str(message.words) for message in (*result.all_messages, *between)],
        "open_points": len(points.open_on(result.member.name)),
        "warnings": [str(words) for words in warnings_among((*result.messages, *between))],
        "not_checked": [str(words) for words in result.not_checked],
    }


def _stability(result: StabilityResult, open_points: int) -> dict[str, Any]:
    return {
        "status": result.status,
        "utilisation": _finite(result.utilisation),
        "checks": [_check(check) for check in result.checks],
        "earthquake": result.earthquake,
        "messages": [str(message.words) for message in result.messages],
        "open_points": open_points,
        "warnings": [str(words) for words in warnings_among(result.messages)],
        "not_checked": [str(words) for words in result.not_checked],
    }


def _check(check: Check) -> dict[str, Any]:
    return {
        "id": check.id,
        "status": check.status,
        "utilisation": _finite(check.utilisation),
        "clause": check.topic.clause,
        "combination": str(check.combination()) if check.combination else "",
        "place": str(check.place or ""),
    }


def _reaction(reaction: Reaction) -> dict[str, dict[str, float]]:
    unit = units.factor("kN/m" if reaction.per_length else "kN")
    forces = reaction.by_scenario().items()
    return {key: {"max": force.greatest / unit, "min": force.least / unit} for key, force in forces}


def _foundation(foundation: Foundation) -> dict[str, Any]:
    evaluated = foundation.reaction is not None
    design = {limit: Q(effect.value, foundation.unit).shown for limit, effect in foundation.design.items()}
    return {
        "member": foundation.member,
        "support": foundation.support + 1,
        "unit": foundation.unit,
        "loads": _reaction(foundation.reaction) if foundation.reaction else None,
        "design": design if evaluated else None,
    }


def _equilibrium(result: ProjectResult, proof: Equilibrium) -> dict[str, Any]:
    return {
        "holds": proof.holds and not loses_load(result, proof),
        "actions": {
            f"{action}/{case}" if case else action: {
                name: Q(getattr(balance, name), "kN").shown for name in ("applied", "gained", "foundations")
            }
            for (action, case), balance in proof.balances.items()
        },
    }
