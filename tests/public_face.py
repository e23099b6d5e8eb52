"""All that users' files and scripts may depend on. `python -m tests.public_face` freezes what is new."""

import argparse
import inspect
import json
import re
import tomllib
from collections import defaultdict
from functools import cache
from pathlib import Path
from unittest import mock

import engine
from engine import cli
from engine.building.checking import check_project
from engine.building.quantities.data import quantities_data
from engine.building.quantities.takeoff import Takeoff
from engine.building.summary import as_data
from engine.components.shells.convergence import Refinement
from engine.design.annex import override_keys
from engine.design.connectors import shipped_connectors
from engine.design.materials import shipped_grades
from engine.model.kinds import KINDS
from engine.model.project import ANNEXES
from engine.model.records.fields import fields_of
from engine.units import UNITS
from tests.manual.keys import records

FOLDER = Path(__file__).parent / "format_1"
SAMPLES = sorted(FOLDER.glob("*.laft"))
FROZEN = FOLDER / "public_face.toml"
# Tables of the JSON whose keys come from the project.
_BY_NAME = {"reactions[]", "loads", "actions", "values", "floors", "kinds", "materials"}


@cache
def checked(sample):
    """A meshed member is judged on the mesh that it asks for and a coarser one, since finer ones add no names."""
    with mock.patch.object(Refinement, "wants_finer", False):
        return check_project(engine.load(sample))


def frozen():
    return {
        (subject, entry) for subject, entries in tomllib.loads(FROZEN.read_text("utf-8")).items() for entry in entries
    }


@cache
def current():
    """Pairs of a subject and one fact about it. A fact that changes is one removed and one added."""
    return {*_python(), *_commands(), *_file(), *_results()}


def _python():
    for name in engine.__all__:
        yield "python", name
        if inspect.isfunction(function := getattr(engine, name)):
            parameters = inspect.signature(function).parameters.values()
            yield f"python {name}", "requires " + " ".join(p.name for p in parameters if p.default is p.empty)
            for index, parameter in enumerate(parameters, 1):
                place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else index
                yield f"python {name}", f"{place}: {parameter.replace(annotation=parameter.empty)}"


def _commands():
    yield "exit codes", f"passed {cli.PASSED}, not passed {cli.NOT_PASSED}, unusable {cli.UNUSABLE}"
    commands = next(action for action in cli._parser()._actions if isinstance(action, argparse._SubParsersAction))
    for name, parser in {"": cli._parser(), **commands.choices}.items():
        subject = f"laft {name}".strip()
        yield subject, "requires " + " ".join(action.dest for action in parser._actions if action.required and name)
        for action in parser._actions:
            for flag in action.option_strings:
                yield subject, flag
                yield from ((subject, f"{flag} {choice}") for choice in action.choices or ())


def _file():
    yield from (("kinds", f"{kind}: {record.__name__}") for kind, record in KINDS.items())
    yield from (("units", unit) for unit in UNITS)
    yield from (("materials", grade.name) for grade in shipped_grades().values())
    yield from (("connectors", product.name) for product in shipped_connectors())
    yield from ((f"annex {name}", key) for name in ANNEXES for key in override_keys(name))
    for record in records():
        subject, fields = record.__name__, fields_of(record).values()
        yield subject, "requires " + " ".join(sorted(field.key for field in fields if field.required))
        for field in fields:
            yield subject, _described(field)
            yield from ((f"{subject}.{field.key}", str(choice)) for choice in field.spec.choices or ())


def _described(field):
    """The key, what it holds and its default, in internal units."""
    holds = UNITS[field.spec.unit].measures if field.type is float else field.type.__name__
    name = field.key if field.key == field.name else f"{field.key} ({field.name})"
    layout = f"{field.spec.layout} list of " if field.many else ""
    unset = field.required or field.default is None or field.nested
    return f"{name}: {layout}{holds}" + ("" if unset else f" = {field.default!r}")


def _results():
    for result in map(checked, SAMPLES):
        data = as_data(result)
        yield from (("json of check", path) for path in _paths(data))
        yield from (("json of quantities", path) for path in _paths(quantities_data(Takeoff.of(result))))
        parts = {"site": data["site"], "stability": data["stability"] or {}}
        for subject, part in (*parts.items(), *((member["kind"], member) for member in data["members"])):
            yield from ((f"checks of {subject}", check["id"]) for check in part.get("checks", ()))
            for name, value in part.get("values", {}).items():
                # How many meshes are tried is a result, and no promise.
                name = re.sub(r"^(mesh_\w+_)\d+$", r"\g<1>1", name)
                yield f"values of {subject}", f"{name} [{value['unit']}]"


def _paths(data, path=""):
    if isinstance(data, list):
        for item in data:
            yield from _paths(item, f"{path}[]")
    elif isinstance(data, dict):
        for key, value in data.items():
            below = f"{path}.{'*' if path.rpartition('.')[2] in _BY_NAME else key}"
            yield below[1:]
            yield from _paths(value, below)


def broken():
    """What is frozen and gone. To require fewer keys than before, and give them defaults, breaks nothing."""
    now = current()
    required = {subject: set(entry.split()) for subject, entry in now if entry.startswith("requires ")}
    without_defaults = {(subject, entry.partition(" = ")[0]) for subject, entry in now}
    return {
        (subject, entry)
        for subject, entry in frozen() - now - without_defaults
        if not (subject in required and required[subject] <= set(entry.split()))
    }


def update():
    by_subject = defaultdict(list)
    for subject, entry in sorted(current() | frozen()):
        by_subject[subject].append(entry)
    lines = [f"{json.dumps(subject)} = {json.dumps(entries)}\n" for subject, entries in by_subject.items()]
    heading = "# Entries may be added, by `python -m tests.public_face`, but never removed or changed.\n"
    FROZEN.write_text(heading + "".join(lines), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    update()
