"""The values marked "confirm": what each is, and whether a project uses it."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from engine import units
from engine.building.annex_words import COLD, IN_FIRE, described, unit_of
from engine.building.checking import ProjectResult
from engine.design.confirmations import (
    ACCELERATION,
    CLOSE_MEMBERS,
    OPPOSITE_FORCE,
    ROOF_ZONE,
    SEISMIC_GAMMA_M,
    Confirmation,
)
from engine.model.components.layup import LayeredMember
from engine.model.linear.beam import Beam
from engine.model.member import TimberMember
from engine.text import Q, T, Words

_RULES = {
    OPPOSITE_FORCE: T("Share of the opposite force, EN 1995-1-1 8.1.5"),
    ACCELERATION: T("Acceleration in wind, EN 1991-1-4 B.4"),
    ROOF_ZONE: T("Duopitch roof, c_pe in EN 1991-1-4 table 7.4a"),
    SEISMIC_GAMMA_M: T("Material factors in an earthquake, EN 1998-1 8.6"),
    CLOSE_MEMBERS: T("Joists, rafters and studs as a distributed load for k_c,90, EN 1995-1-1 6.1.5(4)"),
}


class Marked(NamedTuple):
    key: str
    value: float | str
    used: bool
    confirmation: Confirmation | None

    @property
    def meaning(self) -> Words:
        return _RULES.get(self.key) or described(self.key)

    @property
    def shown(self) -> Words:
        unit = unit_of(self.key)
        return self.value if isinstance(self.value, str) else Q(self.value * units.factor(unit), unit)


def marked(result: ProjectResult, general: Collection[str], actions: Collection[str]) -> list[Marked]:
    """`general` are the keys of the design basis's own table, and `actions` the variable actions in use."""
    annex = result.basis.annex
    used, known = set(general), {*COLD, *IN_FIRE}
    for group, keys in _uses(result, actions):
        known.add(group)
        used.update(keys)

    def is_used(key: str) -> bool:
        parts = key.split(".")
        groups = {".".join(parts[:depth]) for depth in range(1, len(parts) + 1)}
        # One whose use cannot be told is listed.
        return bool(groups & used) or not groups & known

    return [Marked(key, value, is_used(key), annex.confirmed.get(key)) for key, value in annex.marked.items()]


def _uses(result: ProjectResult, actions: Collection[str]) -> Iterator[tuple[str, list[str]]]:
    """Each group of keys, with the keys or groups in it that the project uses."""
    project, basis, members = result.project, result.basis, result.members.values()
    checks = {check.id for entry in result.results.values() for check in entry.checks}
    clauses = {check.topic.clause for entry in result.results.values() for check in entry.checks}
    values = {name for entry in result.results.values() for name in entry.values}
    kinds = {member.kind for member in members}
    burning = [member for member in members if isinstance(member, TimberMember) and basis.fire_minutes(member)]
    winds = [wind.entered for wind in basis.sources.wind.values()]
    shaken = bool(result.sharing and result.sharing.quake)
    whole = {
        SEISMIC_GAMMA_M: shaken,
        CLOSE_MEMBERS: any(
            isinstance(result.members.get(on or ""), Beam)
            for member in members
            if getattr(member, "spacing", None)
            for on in result.load_path.links[member.name].carriers
        ),
        "earthquake.damage": shaken,
        "vibration": "vibration" in checks,
        "block_shear": "block_shear" in checks,
        "charring": any(isinstance(member, LayeredMember) for member in burning),
        "k_s": "bracing_force" in values,
        "steel_ltb": "EN 1993-1-1 6.3.2.3" in clauses,
        OPPOSITE_FORCE: "fastener_group" in kinds,
        ACCELERATION: any(clause.endswith("B.4") for clause in clauses),
        ROOF_ZONE: any(wind.roof == "duopitch" and 5 <= abs(wind.pitch) < 15 for wind in winds),
    }
    yield from ((group, [group] if used else []) for group, used in whole.items())
    yield (
        "k_f",
        ["k_f.solid"] * ("column_head" in kinds or "bracing_force" in values)
        + ["k_f.system"] * ("bracing_load" in values),
    )
    yield "q_k", [f"q_k.{load.category}" for load in project.imposed_loads if load.q_k is None]
    letters = {action.removeprefix("imposed-") for action in actions}
    yield "Q_k", [key for key in basis.annex.marked if key.startswith("Q_k.") and key[4] in letters]
    yield "wind.c_f0", [f"wind.c_f0.{getattr(member, 'sides', 0)}" for member in members]
    region = project.site.wind.region if project.site.wind and project.site.altitude is not None else None
    yield from ((group, [f"{group}.{region}"]) for group in ("wind.H_0", "wind.H_top"))
    quake = project.stability.earthquake if project.stability else None
    yield "earthquake", [f"earthquake.{quake.edition.removeprefix('NA:')}"] if quake else []
