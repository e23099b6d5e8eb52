"""Copy, array and mirror members, and copy them to other storeys."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from engine.errors import LaftError
from engine.model.edits.arranging import carrying_only, copies, unlinked, with_members
from engine.model.edits.naming import member_names
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.plan.edits.drawing import Drawn, footprint
from engine.plan.edits.moving import members_shifted, shifted, with_each
from engine.plan.edits.points import retied, with_points
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.snapping import Guide
from engine.plan.edits.storeys import name_on_storey, ready_to_draw
from engine.plan.placements import XY, GridLines, Placement, placement_of, storeys_of
from engine.text import T

_OTHER_SIDE = {"left": "right", "right": "left"}
# In mm.
_BESIDE = 600.0
Change = Callable[[PlacedMember], PlacedMember]


def members_copied(project: Project, names: Collection[str], by: XY, times: int = 1) -> Drawn:
    """Each copy is `by` from the one before it."""
    lines = GridLines.of(project.grid)
    steps = [partial(shifted, by=(by[0] * n, by[1] * n), lines=lines) for n in range(1, times + 1)]
    return _copied(project, names, [(step, None) for step in steps])


def members_mirrored(project: Project, names: Collection[str], a: XY, b: XY, keep: bool = True) -> Drawn:
    """About the line through two points. With `keep`, the originals stay."""
    if math.dist(a, b) < 1:
        raise LaftError(T("The two points are the same."))
    change = partial(_mirrored, a=a, b=b, project=project)
    return _copied(project, names, [(change, None)]) if keep else Drawn(with_each(project, names, change), tuple(names))


def copied_to_storeys(project: Project, names: Collection[str], floors: Iterable[int]) -> Drawn:
    return _copied(project, names, [(_off_foundation, floor) for floor in floors])


def set_beside(project: Project, names: Collection[str]) -> Project:
    """Copies that lie on their likes move off them together: one beam, wall or post a step, and more their width."""
    placements = [each for floor in range(len(project.floors)) for each in storey_placements(project, floor).values()]
    own = [each for each in placements if each.name in names]
    occupied = {footprint(each) for each in placements if each.name not in names}
    if occupied.isdisjoint(map(footprint, own)):
        return project
    if len(own) == 1 and len(own[0].points) == 2:
        step = -_BESIDE * own[0].along[1], _BESIDE * own[0].along[0]
    else:
        xs = [x for each in own for x, _ in each.points]
        step = max(xs) - min(xs) + _BESIDE, 0.0
    for n in range(1, len(occupied) + 2):
        moved = members_shifted(project, [each.name for each in own], (n * step[0], n * step[1]))
        if occupied.isdisjoint(footprint(storey_placements(moved, p.storey.floor)[p.name]) for p in own[:1]):
            break
    return moved


def _off_foundation(member: PlacedMember) -> PlacedMember:
    """On another storey it must find what is under it, or its load would bypass that."""
    changes: dict[str, Any] = {"foundation": False} if getattr(member, "foundation", False) else {}
    return replace(member, **changes)


def _clad_to(member: PlacedMember, old: float | None, new: float | None) -> PlacedMember:
    """A wall's build-up that covers its storey's height covers that of a higher storey too."""
    if member.role != "wall" or not old or not new or new <= old:
        return member
    loads = getattr(member, "loads", ())
    changes: dict[str, Any] = {"loads": tuple(replace(q, width=new) if q.width == old else q for q in loads)}
    return replace(member, **changes)


def mirror_image(xy: XY, a: XY, b: XY) -> XY:
    angle, x, y = 2 * math.atan2(b[1] - a[1], b[0] - a[0]), xy[0] - a[0], xy[1] - a[1]
    return a[0] + math.cos(angle) * x + math.sin(angle) * y, a[1] + math.sin(angle) * x - math.cos(angle) * y


def _mirrored(member: PlacedMember, a: XY, b: XY, project: Project) -> PlacedMember:
    """Its points keep their order, so all that is measured from its start, and its slope, are mirrored with it."""
    lines, angle = GridLines.of(project.grid), 2 * math.atan2(b[1] - a[1], b[0] - a[0])
    own: Any = member
    changes: dict[str, Any] = {}
    if member.role in ("deck", "column"):
        changes["direction"] = round(math.degrees(angle) - own.direction, 6) % 360
    if len({"left", "right"} & set(sides := getattr(member, "fire_sides", None) or ())) == 1:
        changes["fire_sides"] = tuple(_OTHER_SIDE.get(side, side) for side in sides)
    direction = placement_of(member, storeys_of(project)[0], lines).direction
    if getattr(member, "slope", None) and own.loads and math.cos(angle - 2 * direction) < 0:
        # It has become the roof's other slope. Where the two differ in pitch, the zone must stay with the pitch.
        even = {s.name for s in project.snow_loads if s.shape == "duopitch" and s.pitch_right in (None, s.pitch)}
        changes["loads"] = tuple(
            replace(load, zone=_OTHER_SIDE.get(load.zone, load.zone)) if load.source in even else load
            for load in own.loads
        )
    return with_points(
        replace(member, **changes), lambda point: retied(point, mirror_image(lines.xy(point), a, b), lines)
    )


def _copied(project: Project, names: Collection[str], rounds: Sequence[tuple[Change, int | None]]) -> Drawn:
    """Each round copies all of them once, to their own storeys or to the given one."""
    chosen = set(names)
    origins: dict[str, str] = {}
    sources = [(f, storey_placements(project, f)) for f in range(len(project.floors))]
    originals = [
        (f, member)
        for f, placements in sources
        for member in project.floors[f].members
        if member.name in chosen and member.name in placements and isinstance(member, PlacedMember)
    ]
    if not originals:
        raise LaftError(T("Select members in the plan first."))
    for floor in {target for _, target in rounds if target is not None}:
        project = ready_to_draw(project, floor)
    lines, storeys, taken = GridLines.of(project.grid), storeys_of(project), member_names(project)
    occupied = {footprint(p) for f in range(len(storeys)) for p in storey_placements(project, f).values()}
    for change, target in rounds:
        kept, floors, wishes = [], [], {}
        for f, original in originals:
            floor = f if target is None else target
            member = _clad_to(change(original), project.floors[f].height, project.floors[floor].height)
            if (spot := footprint(placement_of(member, storeys[floor], lines))) not in occupied:
                occupied.add(spot)
                kept.append(member)
                floors.append(floor)
                wishes[member.name] = name_on_storey(project, member.name, f, floor)
        fresh = copies(kept, taken, wishes)
        together = {member.name for member in fresh}
        taken |= together
        origins |= {new.name: old.name for new, old in zip(fresh, kept, strict=True)}
        # A link that was entered by hand is to what stands under the original.
        loose = [carrying_only(unlinked(member, together), together) for member in fresh]
        for floor in set(floors):
            added = [member for member, f in zip(loose, floors, strict=True) if f == floor]
            project = with_members(project, floor, len(project.floors[floor].members), added)
    if not origins:
        raise LaftError(T("That place is taken already."))
    return Drawn(_with_crossings(project, origins), tuple(origins))


def _with_crossings(project: Project, origins: Mapping[str, str]) -> Project:
    """Where a copy crosses a beam, the one lies over the other as their originals do."""
    over = {member.name: getattr(member, "over", ()) for member in project.members}
    if not any(over.values()):
        return project
    beams = [p for f in range(len(project.floors)) for p in storey_placements(project, f).values() if p.role == "beam"]
    by_name = {beam.name: beam for beam in beams}

    def lies_over(upper: Placement, lower: Placement) -> bool:
        if upper.storey != lower.storey or not (upper.name in origins or lower.name in origins):
            return False
        first, second = (by_name[origins.get(beam.name, beam.name)] for beam in (upper, lower))
        # On another storey, the beam at the same place in plan stands for the original's carrier.
        listed = any(set(by_name[name].points) == set(second.points) for name in over[first.name] if name in by_name)
        return listed and _axis(upper).crossing(_axis(lower)) is not None

    def relisted(member: PlacedMember) -> PlacedMember:
        found = [beam.name for beam in beams if lies_over(by_name[member.name], beam)]
        changes: dict[str, Any] = {"over": (*(() if member.name in origins else over[member.name]), *found)}
        return member if changes["over"] == over[member.name] else replace(member, **changes)

    return with_each(project, [name for name in by_name if over[origins.get(name, name)]], relisted)


def _axis(beam: Placement) -> Guide:
    return Guide(beam.points[0], beam.points[1])
