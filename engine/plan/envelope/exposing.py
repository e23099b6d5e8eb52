"""Give the plan its envelope, and each member on the outside its exposure."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeGuard

from engine.model.exposure import Exposure, OnRoof
from engine.model.frames.frame import Frame
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.plan.envelope.outline import Envelope, Part
from engine.plan.placements import Placement

__all__ = ["Envelope", "bare", "envelope_in", "exposed", "is_outside"]

_SLOPES = {"left": 0, "right": 1}


@dataclass(frozen=True, eq=False, kw_only=True)
class ExposedPlan(Plan):
    envelope: Envelope
    # What the next edit can reuse.
    bare: Plan = field(repr=False)
    parts: tuple[Part, ...] = field(repr=False)
    of_parts: Envelope = field(repr=False)
    weather: object = field(repr=False)


def bare(plan: Plan | None) -> Plan | None:
    return plan.bare if isinstance(plan, ExposedPlan) else plan


def envelope_in(plan: Plan) -> Envelope | None:
    """None without places, and on a site without snow and wind."""
    return plan.envelope if isinstance(plan, ExposedPlan) else None


def exposed(plan: Plan, project: Project, previous: Plan | None = None) -> Plan:
    """A member whose exposure is as it was in `previous` stays the same object."""
    if not (plan.placements and (project.site.snow or project.site.wind)):
        return plan
    old = previous if isinstance(previous, ExposedPlan) else None
    weather = {load.name for load in (*project.snow_loads, *project.wind_loads)}
    ridged = {load.name for load in project.snow_loads if load.shape == "duopitch"}
    if old and old.bare is plan and old.weather == (weather, ridged):
        return old
    from engine.plan.envelope.building import envelope_of

    parts = tuple(_parts(plan, ridged))
    envelope = of_parts = old.of_parts if old and old.parts == parts else envelope_of(parts)
    members = dict(plan.members)
    found: dict[str, tuple[str, object]] = {name: ("exposure", each) for name, each in envelope.exposures.items()}
    if frames := [(each, own) for own in plan.placements.values() if _is_frame(each := members[own.name], own)]:
        from engine.plan.envelope.frames import take_weather

        exposures = dict(envelope.exposures)
        found |= {own.name: ("weather", take_weather(frame, own, exposures)) for frame, own in frames}
        envelope = envelope._replace(exposures=exposures)
    for name, (key, exposure) in found.items():
        member = members.get(name)
        # The others are not checked again when the building's outside changes.
        if isinstance(member, PlacedMember) and any(load.source in weather for load in getattr(member, "loads", ())):
            last = old.members.get(name) if old and old.bare.members.get(name) is member else None
            same = last is not None and getattr(last, key, None) == exposure
            changes: dict[str, Any] = {key: exposure}
            members[name] = last if last and same else replace(member, **changes)
    kept: dict[str, Any] = {each.name: getattr(plan, each.name) for each in fields(Plan)} | {"members": members}
    return ExposedPlan(**kept, envelope=envelope, bare=plan, parts=parts, of_parts=of_parts, weather=(weather, ridged))


def _is_frame(member: Member, own: Placement) -> TypeGuard[Frame]:
    return isinstance(member, Frame) and bool(own.profile)


def _parts(plan: Plan, ridged: set[str]) -> Iterator[Part]:
    for name, own in plan.placements.items():
        member = plan.members[name]
        if _is_frame(member, own):
            from engine.plan.envelope.frames import frame_parts

            yield from frame_parts(member, own)
        elif own.role == "deck":
            yield _deck(member, own, ridged)
        elif own.role == "beam":
            # Its section has no say.
            yield Part(replace(own, width=0.0), max(map(own.z_at, own.points)))
        else:
            height = getattr(member, "length" if own.role == "column" else "height", None)
            yield Part(own, own.storey.base + height if height else own.z)


def _deck(deck: Member, own: Placement, ridged: set[str]) -> Part:
    from engine.plan.decks.deriving import height_at

    x, y = own.points[0]
    p, q = (round((height_at(deck, own, point) - own.z) / 1e6, 12) for point in ((x + 1e6, y), (x, y + 1e6)))
    zones = {(load.zone or "").strip().casefold() for load in getattr(deck, "loads", ()) if load.source in ridged}
    slope = _SLOPES.get(zones.pop()) if len(zones) == 1 else None
    return Part(replace(own, width=0.0), max(height_at(deck, own, point) for point in own.points), (p, q), slope)


def is_outside(exposure: Exposure) -> bool:
    return bool(exposure.parts if isinstance(exposure, OnRoof) else exposure.faces)
