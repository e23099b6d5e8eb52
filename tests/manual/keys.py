"""keys.md, from the fields' metadata and the annex files."""

import inspect
import re
from collections import defaultdict

import engine
from engine.design.annex import annex
from engine.model.grid import PlanPoint
from engine.model.kinds import KINDS
from engine.model.member import Member
from engine.model.project import ANNEXES, Project
from engine.model.records.fields import Record, fields_of
from engine.storage.quantities import format_for_file
from tests.manual import table

INTRODUCTION = """\
# Keys

Every key of a [project file](file-format.md). `python -m tests.manual` writes this page from the fields themselves.

- A heading is a class of the [Python API](commands.md#python) with these arguments, or a group of keys that some share.
- A quantity may be given in any unit of the same measure. The unit here is the one that Laft writes.
- A blank default means that the key is unset, or an empty list or table, unless it is given.
- A table that is filed as `[key.NAME]` takes its `name` from that heading.
"""
_GROUPS = {
    "LoadSource": "named load",
    "ActionLoad": "load",
    "UprightLoad": "load on an upright member",
    "LayeredMember": "CLT member",
    "DesignCase": "row of forces",
}
_LAYOUTS = {
    "inline": "list of {record}",
    "sections": "a section in double brackets for each {record}",
    "named": "`[{key}.NAME]` for each {record}",
    "pairs": "a table of `key = value`; in Python a tuple of {record}",
}


def records():
    """Every record that a file can hold, each before those that it holds."""
    found = {}

    def visit(record):
        if record not in found:
            found[record] = None
            for field in fields_of(record).values():
                if field.nested and field.type is not Member:
                    visit(field.type)

    for record in (Project, *KINDS.values()):
        visit(record)
    return list(found)


def page():
    every = records()
    first_member = every.index(next(iter(KINDS.values())))
    described = set()
    parts = [INTRODUCTION, f"Members: {', '.join(f'[`{kind}`]({_anchor(cls)})' for kind, cls in KINDS.items())}.\n"]
    for title, group in (("The project", every[:first_member]), ("Members", every[first_member:])):
        parts.append(f"## {title}\n")
        for record in group:
            for each in (*reversed(_ancestors(record)), record):
                if each not in described:
                    described.add(each)
                    parts.append(_section(each))
    return "\n".join([*parts, _annex_values()])


def _own(record):
    return [field for name, field in fields_of(record).items() if name in inspect.get_annotations(record)]


def _ancestors(record):
    return [base for base in record.__mro__[1:] if issubclass(base, Record) and _own(base)]


def _title(record):
    if record.__name__ in engine.__all__:
        return record.__name__
    return "Every " + _GROUPS.get(record.__name__, re.sub(r"(?<=.)(?=[A-Z])", " ", record.__name__).lower())


def _anchor(record):
    return "#" + _title(record).lower().replace(" ", "-")


def _link(record):
    return f"[{_title(record).replace('Every', 'every')}]({_anchor(record)})"


def _section(record):
    lead = [f'{record.title}: `kind = "{record.kind}"`.'] if record in KINDS.values() else []
    if ancestors := _ancestors(record):
        lead.append(f"It also has the keys of {', '.join(map(_link, reversed(ancestors)))}.")
        dropped = {name for base in ancestors for name in fields_of(base)} - set(fields_of(record))
        lead += [f"It has no `{name}`." for name in sorted(dropped)]
    rows = [[f"`{field.key}`", _value(field), _default(field), _meaning(field)] for field in _own(record)]
    body = [" ".join(lead), table(["Key", "Value", "Default", "Meaning"], rows) if rows else ""]
    return "\n\n".join([f"### {_title(record)}", *filter(None, body)]) + "\n"


def _value(field):
    spec = field.spec
    if field.nested:
        record = "[member](#members)" if field.type is Member else _link(field.type)
        one = _LAYOUTS[spec.layout].format(key=field.key, record=record) if field.many else record
    else:
        one = ("list: " if field.many else "") + _scalar(field)
    return one + (f"; at most {spec.most}" if field.many and spec.most < 1000 else "")


def _scalar(field):
    spec = field.spec
    if spec.choices:
        return ", ".join(_choice(value, str(words)) for value, words in spec.choices.items())
    if field.type is PlanPoint:
        return 'point in plan, such as `["A + 1.2 m", "3"]`'
    if field.type in (bool, str, object):
        name = f"name of {'an' if spec.refers[:1] in tuple('aeiou') else 'a'} {spec.refers}" if spec.refers else "text"
        return {bool: "true or false", str: name, object: "number or text"}[field.type]
    low, high = (None if bound is None else _plain(bound) for bound in (spec.low, spec.high))
    bounds = f"{low} to {high}" if low and high else f"≥ {low}" if low else f"≤ {high}" if high else ""
    return ", ".join(filter(None, (spec.unit or ("whole number" if field.type is int else "number"), bounds)))


def _choice(value, words):
    """The window's words for a choice, where they say more than the value does."""
    words = re.sub(rf"^{re.escape(str(value))}°?, ", "", words)
    letters = [re.sub(r"\W", "", str(each)).lower() for each in (value, words)]
    return f"`{value}`" if letters[1] in letters[0] or words.endswith("-term") else f"`{value}` ({words})"


def _default(field):
    if field.required:
        return "required without `place`" if field.spec.from_place else "required"
    if field.nested or field.default in (None, "", ()):
        return ""
    return ", ".join(_written(field, value) for value in (field.default if field.many else [field.default]))


def _written(field, value):
    if isinstance(value, bool | str):
        return f"`{str(value).lower() if isinstance(value, bool) else value}`"
    return format_for_file(value, field.spec.unit) if field.spec.unit not in ("", "deg") else _plain(value)


def _meaning(field):
    return f"{field.spec.label}. {field.spec.help}" if field.spec.help else str(field.spec.label)


def _annex_values():
    annexes = [annex(name) for name in ANNEXES]
    groups = defaultdict(list)
    for key in dict.fromkeys(key for each in annexes for key in each.values):
        groups[key.rpartition(".")[0] or key].append(key)

    def listed(each, group, keys):
        return "; ".join(
            f"{f'`{key[len(group) + 1 :]}` ' if key != group else ''}{_plain(each.values[key])}"
            + ("†" if key in each.unconfirmed else "")
            for key in keys
            if key in each.values
        )

    rows = []
    for group, keys in groups.items():
        first, *others = (listed(each, group, keys) for each in annexes)
        rows.append([f"`{group}`", first, *("the same" if other == first else other for other in others)])
    return (
        "## Annex values\n\n"
        "The keys of [`[project.overrides]`](file-format.md#overrides): a group, or a group and one of its entries, "
        "such as\n`k_cr.glulam`. The annex files in `resources/annexes` give the units.\n"
        '† is shown as "confirm against the standard".\n\n'
        f"{table(['Group', *(f'`{name}`' for name in ANNEXES)], rows)}\n"
    )


def _plain(value):
    return value if isinstance(value, str) else f"{value:.10g}"
