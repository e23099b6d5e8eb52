"""Give the plan its envelope, and each member on the outside its exposure."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeGuard

from engine.model.components.walls import WallLoad
from engine.model.exposure import Exposure, OnRoof, Outline
from engine.model.frames.frame import Frame
from engine.model.loads import Load
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.plan.envelope.outline import Envelope, Part
from engine.plan.placements import Placement

__all__ = ["Envelope", "bare", "cover_all_of", "envelope_in", "exposed", "is_outside", "winds_on"]

_SLOPES = {"left": 0, "right": 1}
# These get the building's wind where they are outside, unless they have one of their own.
_CLAD = {"wall": WallLoad, "deck": Load}
# The share of a wall or roof that loads must cover, to count as on all of it.
_ALL_OVER = 0.95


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
    winds = [load.name for load in project.wind_loads]
    wind = project.stability.wind if project.stability else next(iter(winds), None)
    if old and old.bare is plan and old.weather == (weather, ridged, winds, wind):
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
        if not isinstance(member := members.get(name), PlacedMember):
            continue
        loads = getattr(member, "loads", ())
        if wind and key == "exposure" and member.role in _CLAD and is_outside(envelope.exposures[name]):
            has_own = cover_all_of(member, winds_on(member, winds))
            loads = loads if has_own else (*loads, _CLAD[member.role](source=wind))
        # The others are not checked again when the building's outside changes.
        if any(load.source in weather for load in loads):
            last = old.members.get(name) if old and old.bare.members.get(name) is member else None
            changes: dict[str, Any] = {key: exposure, "loads": loads}
            same = all(getattr(last, field, None) == value for field, value in changes.items())
            members[name] = last if last and same else replace(member, **changes)
    kept: dict[str, Any] = {each.name: getattr(plan, each.name) for each in fields(Plan)} | {"members": members}
    kept["weather"] = weather, ridged, winds, wind
    return ExposedPlan(**kept, envelope=envelope, bare=plan, parts=parts, of_parts=of_parts)


def winds_on(member: Member, named: Collection[str]) -> list[Load]:
    """The wind on its face. What racks a wall or presses on its head is not that."""
    found = [load for load in getattr(member, "loads", ()) if load.action == "wind" or load.source in named]
    return (
        [load for load in found if _is_on_face(load)] if getattr(member, "role", None) in ("wall", "column") else found
    )


def cover_all_of(member: Member, loads: Sequence[Load], parts: Sequence[Outline] = ()) -> bool:
    """Of a wall, a frame's roof, or a deck or its `parts` in plan. A sign's wind or a drift is not enough."""
    spread = [q for q in loads if q.source or q.area is not None or q.line is not None]
    if isinstance(member, Frame):
        # A faulty frame is not checked, and its bars cannot be measured.
        return any(member.problems()) or _cover_roof_of(member, spread)
    if not spread or any(not (q.place or q.start) and q.end is None for q in spread):
        return bool(spread)
    import shapely

    from engine.plan.envelope.shapes import area_of

    layout = getattr(member, "layout", None)
    length = getattr(member, "length" if layout else "height", 0.0)
    if layout:
        outlines = [tuple(map(layout.axes.uv, part)) for part in parts] or [layout.outline]
        whole = shapely.union_all([area_of(outline) for outline in outlines])
        in_plan = max(u for u, _ in layout.outline) / length
        strips = [q.extent(length) for q in spread if not q.place]
        loaded = [shapely.box(start * in_plan, 0, end * in_plan, layout.width) for start, end in strips if end > start]
        drawn = [area_of(layout.located(q.place)) for q in spread if len(q.place) > 2]
        return bool(shapely.union_all([*loaded, *drawn]).intersection(whole).area >= _ALL_OVER * whole.area)
    return _covered([q.extent(length) for q in spread if not q.place]) >= _ALL_OVER * length


def _cover_roof_of(frame: Frame, loads: Sequence[Load]) -> bool:
    """Measured in plan, so that the webs and the bottom chord under a loaded top chord need no load."""
    x = {node.name: node.x - frame.extent[0] for node in frame.nodes}
    roof = {bar.name: (x[bar.start], x[bar.end]) for bar in frame.bars if bar.name not in frame.legs}
    lengths = {bar.name: length for bar, length in zip(frame.bars, frame.bar_lengths, strict=True)}
    whole, loaded = [(min(ends), max(ends)) for ends in roof.values()], []
    for load in loads:
        bars = [(name, lengths[name]) for name in getattr(load, "bars", ()) if name in lengths]
        # Its start and end run along its bars, one after the other.
        start, end = load.extent(sum(length for _, length in bars))
        for name, length in bars:
            if name in roof:
                first, last = roof[name]
                ends = [first + (last - first) * min(max(at / length, 0.0), 1.0) for at in (start, end)]
                loaded.append((min(ends), max(ends)))
            start, end = start - length, end - length
    return _covered(loaded) >= _ALL_OVER * _covered(whole)


def _covered(stretches: Sequence[tuple[float, float]]) -> float:
    reached = covered = 0.0
    for start, end in sorted(stretches):
        covered, reached = covered + max(end - max(start, reached), 0.0), max(reached, end)
    return covered


def _is_on_face(load: Load) -> bool:
    if load.source is not None:
        zone = (load.zone or "").strip().upper()
        return zone == "FORCE" or zone[:1] in "ABCDE"
    return not any(getattr(load, name, None) for name in ("racking", "axial", "axial_point"))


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
            yield Part(own, own.storey.base + height if height else own.z, low=plan.stops_short(name))


def _deck(deck: Member, own: Placement, ridged: set[str]) -> Part:
    from engine.plan.decks.deriving import height_at

    x, y = own.points[0]
    p, q = (round((height_at(deck, own, point) - own.z) / 1e6, 12) for point in ((x + 1e6, y), (x, y + 1e6)))
    zones = {(load.zone or "").strip().casefold() for load in getattr(deck, "loads", ()) if load.source in ridged}
    slope = _SLOPES.get(zones.pop()) if len(zones) == 1 else None
    return Part(replace(own, width=0.0), max(height_at(deck, own, point) for point in own.points), (p, q), slope)


def is_outside(exposure: Exposure) -> bool:
    return bool(exposure.parts if isinstance(exposure, OnRoof) else exposure.faces)
