"""Change one field as a form does: whatever is coupled to it follows."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from engine import units
from engine.errors import FieldPath
from engine.model.edits import naming
from engine.model.edits.frame_parts import joints_in_step
from engine.model.edits.lasting_ids import before_renaming
from engine.model.edits.slopes import with_slopes_in_step
from engine.model.grid import Coordinate, PlanPoint
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.fields import Field, Record, fields_of
from engine.model.records.paths import value_at, with_value

R = TypeVar("R", bound=Record)


class Changes(dict[str, Any]):
    """As the value of an edit whose path leads to a record: new values for several of its fields."""


def edited(record: R, path: FieldPath, value: Any) -> R:
    """Like `with_value`, but each record on the path is spelled out first and adjusted afterwards."""
    before = record.spelled_out()
    if not path:
        value = replace(before, **value) if isinstance(value, Changes) else value
        replacement: R = value.adjusted(before) if type(value) is type(before) else value
        return replacement
    name = str(path[0])
    after = replace(before, **{name: _edited(getattr(before, name), path[1:], value)})
    if name in after.alternatives and getattr(after, name) is not None:
        after = _cleared(after, [other for other in after.alternatives if other != name])
    after = _cleared(after, [f for f in fields_of(type(after)) if before.applies(f) and not after.applies(f)])
    after = after.adjusted(before)
    return record if after == before else after


def _edited(node: Any, path: FieldPath, value: Any) -> Any:
    if isinstance(node, Record) and (path or value is not None):
        return edited(node, path, value)
    if not path:
        return value
    index = int(path[0])
    return (*node[:index], _edited(node[index], path[1:], value), *node[index + 1 :])


def _cleared(record: R, names: list[str]) -> R:
    fields = fields_of(type(record))
    defaults: dict[str, Any] = {name: fields[name].default for name in names if not fields[name].required}
    return replace(record, **defaults) if defaults else record


def with_edit(project: Project, root: FieldPath, path: FieldPath, value: Any) -> Project:
    """Edit the record at `root`. A new name carries its links along, and a new carrier gets a position."""
    before = value_at(project, root)
    if path[-1:] == ("name",) and (thing := value_at(before.spelled_out(), path[:-1])).referred_as:
        naming.require_free(project, thing.referred_as, value, thing.name)
        known = with_value(project, root, before_renaming(before, project)) if isinstance(thing, Member) else project
        renamed = with_value(known, (*root, *path), value)
        return naming.relinked(renamed, thing.referred_as, {thing.name: value})
    after = edited(before, path, value)
    if isinstance(after, Member) and path[-1:] == ("on",):
        after = _placed(after, before, project)
    if after is before:
        return project
    project = with_slopes_in_step(with_value(project, root, after), project)
    if isinstance(after, Member) and (
        riders := riders_in_step(after, before, project.members) | joints_in_step(after, before, project.members)
    ):
        floors = (
            replace(floor, members=tuple(riders.get(member.name, member) for member in floor.members))
            for floor in project.floors
        )
        return replace(project, floors=tuple(floors))
    return project


def riders_in_step(carrier: Member, before: Member, others: Iterable[Member]) -> dict[str, Member]:
    """Those of `others` that rest on an edited member and move with it as its own loads do, by name."""
    moved: dict[str, Member] = {}
    if type(carrier) is type(before) and (stretch := carrier.stretch(before)):
        for member in others:
            for index, (on, at, _) in enumerate(member.rests()):
                if on == carrier.name != member.name and at is not None and stretch.place(at) != at:
                    moved[member.name] = moved.get(member.name, member).resting(index, on, stretch.place(at))
    return moved


def _placed(member: Member, before: Member, project: Project) -> Member:
    for rest, old in zip(member.rests(), before.rests(), strict=False):
        if rest.on != old.on and "at" in fields_of(type(value_at(member, rest.path))):
            carrier = next((other for other in project.members if other.name == rest.on), None)
            at = carrier.landing() if carrier and not member.gives_line_load else None
            member = with_value(member, (*rest.path, "at"), at)
    return member


def first_value(field: Field) -> Any:
    """A valid value to start one entry of this field from."""
    spec = field.spec
    if issubclass(field.type, Record):
        return first_record(field.type)
    if field.type is PlanPoint:
        return PlanPoint(Coordinate(), Coordinate())
    if spec.choices:
        return next(iter(spec.choices))
    if field.type in (str, bool):
        return field.type()
    number = min(max(1.0, spec.low or 0.0), 1.0 + (spec.low or 0.0) if spec.high is None else spec.high)
    return round(number) if field.type is int else units.to_internal(number, spec.unit)


def is_needed(field: Field) -> bool:
    """Whether the field is required, or has a default that is only a blank among its choices."""
    return field.required or (field.default == "" and "" not in (field.spec.choices or ("",)))


def first_record(record_type: type[R]) -> R:
    """The record's own `first()` if it has one, and else a record with only what is required."""
    if first := getattr(record_type, "first", None):
        own: R = first()
        return own
    fields = fields_of(record_type)
    required = {name: field for name, field in fields.items() if is_needed(field)}
    values: dict[str, Any] = {n: (first_value(f),) if f.many else first_value(f) for n, f in required.items()}
    record = record_type(**values)
    if record.alternatives and all(getattr(record, name) is None for name in record.alternatives):
        return edited(record, record.alternatives[:1], first_value(fields[record.alternatives[0]]))
    return record


def differences(old: Any, new: Any, path: FieldPath = ()) -> Iterator[FieldPath]:
    """The deepest places at which two versions differ."""
    if old is new or old == new:
        return
    if isinstance(old, Record) and type(old) is type(new):
        for name in fields_of(type(old)):
            yield from differences(getattr(old, name), getattr(new, name), (*path, name))
    elif isinstance(old, tuple) and isinstance(new, tuple) and len(old) == len(new):
        for index, (a, b) in enumerate(zip(old, new, strict=True)):
            yield from differences(a, b, (*path, index))
    else:
        yield path
