"""The plan as a whole: a pure function from the project to its linked members and its faults of geometry."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.errors import LaftError, excerpt
from engine.model.member import Member, UnreadableMember
from engine.model.placing import PlacedMember
from engine.model.project import Floor, Project
from engine.model.records.fields import fields_of
from engine.model.validation import fault_of, validate_without_members
from engine.plan.bearings import Bearing, Fault
from engine.plan.faults import located
from engine.plan.geometry import NEAR, length_of
from engine.plan.placements import GridLines, Placement, Storey, placement_of, storeys_of
from engine.text import T

if TYPE_CHECKING:
    from engine.plan.storeys import LinkedStorey

__all__ = ["Bearing", "Fault", "Plan", "derive", "placed"]


# In mm: the most that a floor's depth takes from a wall's height.
_CLEAR = 1000.0


class _Spot(NamedTuple):
    """A member as entered, where it stands, and what is wrong with its own input."""

    member: PlacedMember
    placement: Placement | None
    error: LaftError | None


class _Made(NamedTuple):
    source: PlacedMember
    changes: dict[str, Any]
    member: PlacedMember


@dataclass(frozen=True, eq=False)
class Plan:
    lines: GridLines
    storeys: tuple[Storey, ...]
    # As drawn, but that a column's or wall's `z` is the head that it reaches up to.
    placements: Mapping[str, Placement]
    # Every member of the project in its order: an unplaced one as entered, and a placed one as derived.
    members: Mapping[str, Member]
    # In the order of the derived member's rests.
    bearings: Mapping[str, tuple[Bearing, ...]]
    faults: Mapping[str, Fault]
    # What the next derivation can reuse.
    floors: tuple[Floor, ...] = field(default=(), repr=False)
    spots: Mapping[str, _Spot] = field(default_factory=dict, repr=False)
    made: Mapping[str, _Made] = field(default_factory=dict, repr=False)
    work: tuple["LinkedStorey", ...] = field(default=(), repr=False)
    windy: bool = False

    def stops_short(self, name: str) -> bool:
        """Whether a wall carries nothing, and is entered to end far below the floor over it, as a railing is."""
        own, height = self.placements[name], getattr(self.members[name], "height", 0.0)
        low = own.role == "wall" and 0 < height < own.storey.top - own.storey.base - _CLEAR
        return low and name not in self.work[own.storey.floor].framing.heads


def placed(project: Project, previous: Plan | None = None) -> tuple[dict[str, Placement], dict[str, Fault]]:
    """The geometry alone. With `previous` it is quick enough for every frame of a drag."""
    spots = _spots(project, previous)
    placements = {name: spot.placement for name, spot in spots.items() if spot.placement}
    return placements, {name: Fault(spot.error) for name, spot in spots.items() if spot.error}


def _spots(project: Project, previous: Plan | None) -> dict[str, _Spot]:
    lines, spots, earlier = GridLines.of(project.grid), {}, previous.spots if previous else {}
    same_grid = previous is not None and previous.lines == lines
    for floor, storey in zip(project.floors, storeys_of(project), strict=True):
        for member in floor.members:
            if not (getattr(member, "place", None) and isinstance(member, PlacedMember)):
                continue
            old = earlier.get(member.name)
            if old and old.member is member and old.placement and not old.error and old.placement.storey == storey:
                try:
                    if same_grid or tuple(map(lines.xy, member.place)) == old.placement.points:
                        spots[member.name] = old
                        continue
                except LaftError:
                    pass
            sound = old is not None and old.member is member and not old.error
            spots[member.name] = _spot(member, None if sound else fault_of(member), storey, lines)
    return spots


def _spot(member: PlacedMember, error: LaftError | None, storey: Storey, lines: GridLines) -> _Spot:
    """A member with a fault in its section still stands where it does."""
    try:
        if error and (error.path[:1] in (("place",), ("direction",), ("level",), ("slope",)) or _misplaced(member)):
            raise error
        placement = placement_of(member, storey, lines)
        if placement.role in ("beam", "wall", "bay") and length_of(placement) < NEAR:
            raise LaftError(T("its two ends are in the same place."), ("place",))
    except LaftError as fault:
        return _Spot(member, None, error or fault)
    if storey.top == storey.base:
        error = error or LaftError(T("its storey needs a height."))
    return _Spot(member, placement, error)


def _misplaced(member: PlacedMember) -> bool:
    return any(problem.path == ("place",) for problem in member.place_problems())


def _same_structure(project: Project, floors: tuple[Floor, ...]) -> bool:
    """An underlay has no say in the plan."""
    if project.floors is floors:
        return True
    same = len(project.floors) == len(floors) and all(
        new is old or (new.members is old.members and replace(new, underlay=old.underlay) == old)
        for new, old in zip(project.floors, floors, strict=True)
    )
    if same:
        validate_without_members(project)
    return same


def derive(project: Project, previous: Plan | None = None) -> Plan:
    """A member that is derived as it was in `previous` stays the same object. Raises LaftError for the project."""
    lines, windy = GridLines.of(project.grid), bool(project.wind_loads)
    if previous and previous.lines == lines and previous.windy == windy and _same_structure(project, previous.floors):
        return previous
    members = {member.name: member for floor in project.floors for member in floor.members}
    storeys = storeys_of(project)
    named_once = len(members) == sum(len(floor.members) for floor in project.floors)
    if not (named_once and previous and previous.storeys == storeys):
        validate_without_members(project)
    spots = _spots(project, previous)
    if not spots:
        return Plan(lines, storeys, {}, members, {}, {}, project.floors, windy=windy)
    # A project without places does not wait for the rules to be imported.
    from engine.plan.storeys import link_storeys

    placements = {name: spot.placement for name, spot in spots.items() if spot.placement}
    faults = {name: Fault(spot.error) for name, spot in spots.items() if spot.error}
    work = link_storeys(project.floors, lines, placements, faults.keys(), previous.work if previous else (), windy)
    bearings: dict[str, tuple[Bearing, ...]] = {}
    changes: dict[str, dict[str, Any]] = {}
    for storey in work:
        bearings |= storey.bearings
        changes |= storey.changes
        members |= storey.decks
        placements |= storey.raised
        faults = {name: located(fault, lines) for name, fault in storey.faults.items()} | faults
    faults |= _loaded_partitions(members, spots)
    for name, fault in faults.items():
        changes[name] = {**changes.get(name, {}), "plan_fault": (fault.error.cause, fault.error.path)}
    for culprit, name in _in_doubt(project, spots, faults, work):
        if "plan_fault" not in changes.get(name, {}):
            cause = T('not evaluated, because "{name}" is in error.', name=excerpt(culprit))
            changes[name] = {**changes.get(name, {}), "plan_fault": (cause, ())}
    made, earlier = dict[str, _Made](), previous.made if previous else {}
    for name, own in changes.items():
        source, old = members[name], earlier.get(name)
        if isinstance(source, PlacedMember):
            made[name] = old if old and old.source is source and old.changes == own else _make(source, own)
            members[name] = made[name].member
    return Plan(lines, storeys, placements, members, bearings, faults, project.floors, spots, made, work, windy)


def _make(source: PlacedMember, changes: dict[str, Any]) -> _Made:
    fields = fields_of(type(source))
    filled = frozenset(name for name, value in changes.items() if name in fields and value != getattr(source, name))
    derived = source.derived if changes.keys() == {"plan_fault"} else filled
    return _Made(source, changes, replace(source, **changes, derived=derived))


def _loaded_partitions(members: Mapping[str, Member], spots: Mapping[str, _Spot]) -> dict[str, Fault]:
    """The plan puts nothing on a wall that is not load-bearing, but a link that is entered may."""
    partitions = {name for name, spot in spots.items() if not getattr(spot.member, "load_bearing", True)}
    return {
        on: Fault(LaftError(T('cannot carry "{name}".', name=excerpt(name)), ("load_bearing",)))
        for name, member in (members.items() if partitions else ())
        for on in (getattr(member, "on", None), *(support.on for support in getattr(member, "supports", ())))
        if on is not None and on in partitions
    }


def _in_doubt(
    project: Project, spots: Mapping[str, _Spot], faults: Mapping[str, Fault], work: tuple["LinkedStorey", ...]
) -> Iterator[tuple[str, str]]:
    """Each member in error, with those that it might have loaded."""
    for index, floor in enumerate(project.floors):
        lost: set[bool] = set()
        for member in floor.members:
            if member.name in faults and (placement := spots[member.name].placement):
                yield from ((member.name, name) for name in work[index].under(placement))
            elif member.name in faults or (isinstance(member, UnreadableMember) and "place" in member.entry):
                # It could be anywhere, so all that can carry its kind is in doubt.
                role = getattr(member, "role", None)
                for upright in {role in ("column", "wall")} - lost if role else {False, True} - lost:
                    lost.add(upright)
                    yield from ((member.name, name) for name in work[index].could_carry(upright))
