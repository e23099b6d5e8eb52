"""Values that are entered on a placed member although the plan would give them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from engine.errors import FieldPath
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.records.fields import Field, fields_of
from engine.model.records.paths import value_at, with_value
from engine.plan.deriving import Plan, derive
from engine.plan.entered import with_members, without_plain_supports

_STANDING = ("length", "height", "on", "at", "across", "offset", "eccentricity")
_BY_ROLE = {"beam": ("spans", "overhangs"), "deck": ("spans", "overhangs"), "column": _STANDING, "wall": _STANDING}
_BY_ROLE["bay"] = _STANDING
_LINK = ("on", "at")
# In mm.
_SAME = 0.5


class Overridden(NamedTuple):
    """`planned` is what the plan gives, where it is `known`: the plan may fail without the override."""

    path: FieldPath
    field: Field
    entered: Any
    planned: Any
    known: bool

    @property
    def differs(self) -> bool:
        return not (self.known and _alike(self.entered, self.planned))


def planned_paths(member: Member) -> Iterator[FieldPath]:
    """The values that the plan gives unless they are entered."""
    if not (isinstance(member, PlacedMember) and member.place):
        return
    yield from ((name,) for name in _BY_ROLE[member.role] if name in fields_of(type(member)))
    if member.kind == "slab":
        yield ("width",)
    for index in range(len(getattr(member, "supports", ()))):
        yield from (("supports", index, name) for name in _LINK)


def field_at(member: Member, path: FieldPath) -> Field:
    return fields_of(type(value_at(member, path[:-1])))[str(path[-1])]


def overridden_paths(entered: Member) -> list[FieldPath]:
    return [path for path in planned_paths(entered) if value_at(entered, path) != field_at(entered, path).default]


def is_from_plan(derived: Member, entered: Member, path: FieldPath) -> bool:
    """Whether the plan has filled in the value at `path`."""
    # Overhangs of nothing are the plan's too, although it had nothing to fill in.
    if not (isinstance(derived, PlacedMember) and derived.derived and path[0] in (*derived.derived, "overhangs")):
        return False
    if len(path) == 1:
        return path[0] != "supports" and getattr(entered, str(path[0])) == field_at(entered, path).default
    return path in planned_paths(derived) and path not in overridden_paths(entered)


def released(entered: Member, *paths: FieldPath) -> Member:
    """With these values left to the plan. A link and its position go together."""
    member = entered
    for path in paths:
        for each in [(*path[:-1], name) for name in _LINK] if path[-1] == "on" else [path]:
            member = with_value(member, each, field_at(member, each).default)
    return without_plain_supports(member)


def overrides_in(project: Project, plan: Plan) -> dict[str, list[Overridden]]:
    """By member. What the plan would give is found by deriving it without them."""
    found = [(member, paths) for member in project.members if (paths := overridden_paths(member))]
    if not found:
        return {}
    plain = derive(with_members(project, {m.name: released(m, *paths) for m, paths in found}), plan)
    compared = {m.name: [_compared(m, path, plain) for path in paths] for m, paths in found}
    return {name: [each for each in own if not _adds_to_plan(each)] for name, own in compared.items()}


def _adds_to_plan(override: Overridden) -> bool:
    return override.path == ("eccentricity",) and not override.planned


def _compared(entered: Member, path: FieldPath, plain: Plan) -> Overridden:
    member = plain.members[entered.name].spelled_out()
    known = entered.name not in plain.faults and path in planned_paths(member)
    planned = value_at(member, path) if known else None
    return Overridden(path, field_at(entered, path), value_at(entered, path), planned, known)


def _alike(one: Any, other: Any) -> bool:
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_alike, one, other))
    return abs(one - other) <= _SAME if isinstance(one, float) and isinstance(other, float) else bool(one == other)
