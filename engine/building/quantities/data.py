"""Quantities as plain data, in m³ and kg. The keys are public: add to them, never change them."""

from typing import Any

from engine.building.quantities.carbon import STAGES, Account
from engine.building.quantities.schedule import Line, Sum
from engine.building.quantities.takeoff import Takeoff
from engine.building.summary import RESULT_FORMAT
from engine.model.basis.carbon import Carbon
from engine.text import Q


def quantities_data(takeoff: Takeoff) -> dict[str, Any]:
    schedule, settings = takeoff.schedule, takeoff.settings
    return {
        "format": RESULT_FORMAT,
        **_amounts(schedule.total),
        "members": [_member(lines) for lines in schedule.grouped(lambda line: line.member.name).values()],
        "floors": _sums(schedule.grouped(lambda line: line.floor)),
        "kinds": _sums(schedule.grouped(lambda line: line.member.kind)),
        "materials": _sums(schedule.grouped(lambda line: line.stock.name or line.stock.product)),
        "connectors": [
            {"floor": floor, "product": name, "count": n} for (floor, name), n in takeoff.connectors.items()
        ],
        "not_counted": [*schedule.left_out, *schedule.sizeless],
        "carbon": _account(takeoff.timber, settings),
        "alternative": _account(takeoff.alternative, settings) if settings.alternative else None,
        "messages": [str(message.words) for message in takeoff.messages()],
    }


def _amounts(total: Sum) -> dict[str, float]:
    return {"count": total.members, "volume": Q(total.volume, "m3").shown, "mass": Q(total.mass, "kg").shown}


def _sums(groups: dict[str, list[Line]]) -> dict[str, Any]:
    return {name: _amounts(Sum.of(lines)) for name, lines in groups.items()}


def _member(lines: list[Line]) -> dict[str, Any]:
    member = lines[0].member
    return {"name": member.name, "floor": lines[0].floor, "kind": member.kind, **_amounts(Sum.of(lines))}


def _account(account: Account, settings: Carbon) -> dict[str, Any]:
    area = Q(settings.floor_area, "m2").shown if settings.floor_area else None

    def figures(emission: float | None) -> dict[str, float | None] | None:
        if emission is None:
            return None
        kg = Q(emission, "kg").shown
        return {"kg": kg, "per_m2": area and kg / area, "per_m2_year": area and kg / area / settings.years}

    return {
        "factors": settings.factors,
        "includes_biogenic": account.includes_biogenic,
        "complete": account.complete,
        **{stage: figures(account.emission(stage)) for stage in STAGES},
        "total": figures(account.total),
        "biogenic": figures(account.stored),
    }
