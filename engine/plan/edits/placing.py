"""Give a typed member a place in the plan, and take one out of the plan with its values written down."""

from dataclasses import replace
from typing import Any

from engine.errors import FieldPath, LaftError, excerpt
from engine.model.components.spanning import SpanningMember
from engine.model.edits.arranging import place_of
from engine.model.edits.frame_shape import levels
from engine.model.edits.naming import linked_from
from engine.model.frames.frame import Frame
from engine.model.grid import PlanPoint
from engine.model.member import Member
from engine.model.placing import PLAN, PlacedMember
from engine.model.project import Project
from engine.model.records.fields import fields_of
from engine.model.records.paths import value_at, with_value
from engine.plan.deriving import Plan, derive
from engine.plan.edits.fitting_frames import fitted
from engine.plan.entered import is_placed, with_members
from engine.plan.overrides import overridden_paths, released
from engine.text import T

_USUAL_STOREY = 3000.0
_OF_A_LINK = ("on", "at", "across", "offset")


def member_placed(project: Project, name: str, place: tuple[PlanPoint, ...], direction: float = 0.0) -> Project:
    """It loses the typed values that the plan gives, and keeps its links to members that are not in the plan.

    `direction` is that of a deck or a column. Raises LaftError if the place does not suit the member.
    """
    floor, index = place_of(project, name)
    member = project.floors[floor].members[index]
    if not isinstance(member, PlacedMember):
        raise LaftError(T("This kind of member has no place in the plan."))
    turned: dict[str, Any] = {"direction": direction} if member.role in ("deck", "column") else {}
    # A bay gets its force from the building.
    turned |= {"racking": 0.0} if member.role == "bay" else {}
    member = replace(member, place=place, **turned)
    if isinstance(member, Frame) and not any(member.place_problems()):
        member = fitted(member, project)
    for problem in member.place_problems():
        raise problem
    if project.floors[floor].height is None:
        project = with_value(project, ("floors", floor, "height"), _height_of(member, *project.floors[floor].members))
    project = with_members(project, {name: member})
    # Those that were placed before it have kept their links to it.
    riders = [other.name for other in project.members if is_placed(other) and name in linked_from(other)]
    for each in (name, *riders):
        project = _left_to_plan(project, each)
    return project


def _height_of(*members: Member) -> float:
    upright = (each for each in members if isinstance(each, PlacedMember) and each.role in ("column", "wall"))
    heights = (getattr(each, "length" if each.role == "column" else "height") for each in upright)
    eaves = (levels(each)[1] - levels(each)[0] for each in members if isinstance(each, Frame) and each.can_be_drawn)
    return next(filter(None, (*heights, *eaves)), _USUAL_STOREY)


def _left_to_plan(project: Project, name: str) -> Project:
    """Its spans stay where the plan alone cannot find all of its supports yet."""
    members = {member.name: member for member in project.members}
    member = members[name]

    def leads_out(path: FieldPath) -> bool:
        on = value_at(member, path[:-1]).on if path[-1] in _OF_A_LINK else None
        return on is not None and not is_placed(members.get(on))

    paths = [path for path in overridden_paths(member) if not leads_out(path) and path != ("eccentricity",)]
    links = [path for path in paths if path[-1] in _OF_A_LINK]
    bare, spanned = (with_members(project, {name: released(member, *each)}) for each in (paths, links))
    typed_supports = isinstance(member, SpanningMember) and any(map(leads_out, overridden_paths(member)))
    if typed_supports and not _as_many_supports(derive(bare), member) and name not in derive(spanned).faults:
        return spanned
    return bare


def _as_many_supports(plan: Plan, member: Member) -> bool:
    return member.name not in plan.faults and len(plan.members[member.name].rests()) == len(member.rests())


def member_detached(project: Project, plan: Plan, name: str) -> Project:
    """Raises LaftError where typed values cannot say what the plan says, since load would then be lost."""
    member = plan.members[name]
    if not (isinstance(member, PlacedMember) and member.place):
        return project
    if member.plan_fault:
        raise LaftError(T('"{name}" is in error in the plan. Mend that first.', name=excerpt(name)))
    if member.role == "bay" or not _can_be_typed(member):
        raise LaftError(T('"{name}" has a shape or supports that only the plan can describe.', name=excerpt(name)))
    changed = {name: _typed(member, plan)}
    for rider in project.members:
        derived = plan.members[rider.name]
        if is_placed(rider) and any(rest.on == name for rest in derived.rests()):
            changed[rider.name] = _linked_by_hand(rider, derived, name)
    project = with_members(project, changed)
    after = derive(project, plan)
    for other in changed.keys() - {name}:
        if other in after.faults or _needs_placed_carriers(plan.members[other]):
            raise LaftError(T('"{name}" rests on it in the plan. Take that out first.', name=excerpt(other)))
    return project


def _needs_placed_carriers(member: Member) -> bool:
    return isinstance(member, PlacedMember) and (member.role == "deck" or bool(member.foot))


def _can_be_typed(member: PlacedMember) -> bool:
    if member.foot or not getattr(member, "load_bearing", True):
        return False
    if not isinstance(member, SpanningMember) or (layout := member.layout) is None:
        return True
    band, *others = layout.bands
    skew = band.left.skew or band.right.skew or any(bearer.edge.skew for bearer in layout.bearers)
    drawn = member.openings or any(load.place for load in member.loads)
    return not (others or skew or drawn) and all(bearer.at is None for bearer in layout.bearers)


def _typed(member: PlacedMember, plan: Plan) -> Member:
    fields = fields_of(type(member)).values()
    cleared: dict[str, Any] = {field.name: field.default for field in fields if field.spec.group is PLAN}
    if isinstance(member, SpanningMember):
        cleared["layout"] = None
        for index, contact in enumerate(member.contacts):
            support = member.supports[index]
            # A typed beam is taken to run along its column's h, and across its wall.
            if any(contact) and support.bearing is None and (seat := plan.members[support.on or ""].seat()):
                length = contact.length or min(filter(None, seat), default=None)
                member = with_value(member, ("supports", index, "bearing"), length)
    if isinstance(member, Frame):
        cleared |= {"footings": (), "row_length": None, "pushed": (), "weather": None}
    return replace(member, **cleared, derived=None, contacts=())


def _linked_by_hand(entered: Member, derived: Member, carrier: str) -> Member:
    changes: dict[str, Any]
    if isinstance(derived, SpanningMember):
        typed = {carrier, *(rest.on for rest in entered.rests())}
        supports = [each if each.on in typed else replace(each, on=None, at=None) for each in derived.supports]
        changes = {"spans": derived.spans, "overhangs": derived.overhangs, "supports": tuple(supports)}
    elif isinstance(derived, Frame) and isinstance(entered, Frame):
        pairs = zip(derived.supports, entered.supports, strict=True)
        changes = {"supports": tuple(found if found.on == carrier else own for found, own in pairs)}
    else:
        changes = {key: getattr(derived, key) for key in _OF_A_LINK if hasattr(derived, key)}
    return replace(entered, **changes)
