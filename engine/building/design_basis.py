"""The design basis chapter: the standards, annex values and materials that this project uses."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import groupby

from engine import units
from engine.building.annex_words import ANNEX_FAMILIES, COLD, IN_FIRE, described, qualifier, symbol_of, unit_of
from engine.building.checking import ProjectResult
from engine.building.values_to_confirm import Marked, marked
from engine.design.annex import DURATIONS, Annex
from engine.design.basis import Basis
from engine.design.materials import FAMILIES, PROPERTIES, Grade
from engine.errors import LaftError
from engine.model.loads import ACTIONS, ENTERED_ACTIONS, PERMANENT
from engine.model.member import FIRE_RATINGS, SERVICE_CLASSES, Member, TimberMember
from engine.model.records.fields import Record, fields_of
from engine.report import Block, Cell, Chapter, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

RESPONSIBILITY = T(
    "Laft is an aid to calculation. A qualified engineer remains responsible for the input, the structural model "
    "and the results, and for all that is listed as not checked."
)

_PER_ACTION = ("duration", "psi_0", "psi_1", "psi_2")
_MATERIALS_ACROSS = 5
_MAIN_PROPERTIES = ("f_m_k", "f_v_k", "f_c_0_k", "f_c_90_k", "E_0_mean", "rho_mean")


def design_basis(result: ProjectResult) -> list[Chapter]:
    return [Chapter("basis", T("Design basis"), partial(_blocks, result))]


def _blocks(result: ProjectResult) -> Iterator[Block]:
    settings, annex = result.project.settings, result.basis.annex
    yield Paragraph(RESPONSIBILITY)
    yield Table(
        (),
        [
            (T("Standards"), joined([*annex.standards, *_also_cited(result)], "; ")),
            (T("National annex"), annex.name),
            (T("Reliability class"), str(settings.reliability_class)),
            (T("Service class"), SERVICE_CLASSES[settings.service_class]),
            (T("Fire rating"), FIRE_RATINGS[settings.fire]),
        ],
    )
    yield Paragraph(T("A member may have its own service class and fire rating; its input table says so."), "note")
    grades = _grades_in_use(result)
    yield Heading(T("Annex values in use"))
    yield from _annex_blocks(result)
    if weak := [one for one in marked_values(result) if one.used]:
        yield Heading(T("Weakly sourced values in use"))
        header = [T("Meaning"), T("Value"), T("Remark")]
        yield Table(header, [(one.meaning, one.shown, annex.mark(one.key)) for one in weak])
    if annex.overridden:
        yield Heading(T("Overrides"))
        yield Paragraph(T("These values replace those of annex {name}.", name=annex.name), "warning")
        rows = [
            (described(key), symbol_of(key), _value(annex.defaults, key), _value(annex.values, key))
            for key in annex.values
            if key in annex.overridden
        ]
        yield Table([T("Meaning"), T("Symbol"), T("Annex value"), T("Value used")], rows)
    if grades:
        yield Heading(T("Materials in use"))
        across = math.ceil(len(grades) / math.ceil(len(grades) / _MATERIALS_ACROSS))
        yield from (_material_table(grades[n : n + across]) for n in range(0, len(grades), across))
    if any(grade.changed for grade in grades):
        yield Paragraph(T("* Given in the project, in place of the base material's value."), "note")


def basis_in_brief(result: ProjectResult, member: Member) -> Iterator[Paragraph]:
    """For a sheet that has no chapters: what the member's checks stand on, and all that departs from the annex."""
    annex = result.basis.annex
    words: Words
    for name in dict.fromkeys(_texts(member, "material")):
        with suppress(LaftError):  # the member's own error names an unknown material
            grade = result.basis.materials.find(name)
            values = [
                Sym("{symbol} = {value}", symbol=Sym(spec.symbol), value=_property(grade, key))
                for key, spec in PROPERTIES.items()
                if key in grade.changed or (key in _MAIN_PROPERTIES and key in grade.properties)
            ]
            words = Sym("{name} ({source}): {values}.", name=name, source=grade.source, values=joined(values, "; "))
            changed = [T("* Given in the project, in place of the base material's value.")] if grade.changed else []
            yield Paragraph(joined([words, *changed], " "), "note")
    if annex.overridden:
        replaced = [
            Sym("{what} {value}", what=described(key), value=_value(annex.values, key))
            for key in sorted(annex.overridden)
        ]
        words = T("These values replace those of annex {name}.", name=annex.name)
        yield Paragraph(joined([words, joined(replaced, "; ")], " "), "warning")
    if weak := [
        Sym("{what} = {value}", what=one.meaning, value=one.shown)
        for one in marked_values(result)
        if one.used and not one.confirmation
    ]:
        yield Paragraph(T("To confirm against the standard: {values}.", values=joined(weak, "; ")), "note")
    words = T(
        "Standards: {standards}. Reliability class {number}.",
        standards=joined([*annex.standards, *_also_cited(result)], "; "),
        number=result.project.settings.reliability_class,
    )
    yield Paragraph(joined([words, RESPONSIBILITY], " "), "note")


def _also_cited(result: ProjectResult) -> list[str]:
    """The Eurocodes that checks refer to and the annex does not cover, such as those for steel."""
    clauses = " ".join({check.topic.clause for entry in result.results.values() for check in entry.checks})
    clauses += " EN 1993-1-1" if result.stability else ""
    clauses += " EN 1998-1" if result.stability and result.stability.screening else ""
    covered = " ".join(result.basis.annex.standards)
    return sorted({code + part for code, part in re.findall(r"(EN 19\d\d)((?:-\d+)*)", clauses) if code not in covered})


def marked_values(result: ProjectResult) -> list[Marked]:
    return marked(result, _general_keys(result), _actions_in_use(result))


def _general_keys(result: ProjectResult) -> list[str]:
    basis, annex = result.basis, result.basis.annex
    members = [entry.member for entry in result.results.values() if not entry.error]
    timber = [member for member in members if isinstance(member, TimberMember)]
    used = {member.annex_family for member in members} | {f"RC{basis.settings.reliability_class}"}
    used |= {basis.materials.find(member.material).family for member in timber if not member.annex_family}
    used |= {grade.family for member in timber for grade in _post_grades(member, basis)}
    used |= {f"SC{basis.service_class(member)}" for member in timber} or {f"SC{basis.settings.service_class}"}
    unused = {*ANNEX_FAMILIES, *(f"{kind}{n}" for kind in ("SC", "RC") for n in (1, 2, 3))} - used
    unused |= {"reduced"} if annex.word("uls") == "6.10" else set()
    unused |= set() if "clt" in used else {"beta_0"}
    groups = {**COLD, **(IN_FIRE if any(map(basis.fire_minutes, timber)) else {})}
    return [
        key for g in groups for key in annex.values if key.partition(".")[0] == g and unused.isdisjoint(key.split("."))
    ]


def _annex_blocks(result: ProjectResult) -> Iterator[Block]:
    annex, keys, groups = result.basis.annex, _general_keys(result), {**COLD, **IN_FIRE}
    rows: list[list[Cell]] = []
    for (group, origin, _), same in groupby(
        keys, lambda k: (k.partition(".")[0], annex.origin(k), k.partition(".SC")[2][:1])
    ):
        meaning, symbol, _ = groups[group]
        rows.append([meaning, Sym(symbol), joined([_qualified(annex, key) for key in same], "; "), origin])
    yield Table([T("Meaning"), T("Symbol"), T("Value"), T("Source")], rows)

    actions = _actions_in_use(result)
    if actions:
        header = [T("Action"), T("Load duration"), Sym("ψ_0"), Sym("ψ_1"), Sym("ψ_2"), T("Source")]
        yield Table(header, [_action_row(annex, action) for action in actions])
    yield Paragraph(T("Other annex values, such as those for snow and wind, are printed where they are used."), "note")


def _post_grades(member: TimberMember, basis: Basis) -> Iterator[Grade]:
    """Those of the parts that have a section of their own, such as a tower's columns."""
    for record in _records(member):
        if {"material", "b", "h"} <= fields_of(type(record)).keys():
            yield from map(basis.materials.find, _texts(record, "material"))


def _records(record: Record) -> Iterator[Record]:
    for name in fields_of(type(record)):
        if isinstance(value := getattr(record, name), Record):
            yield from (value, *_records(value))


def _value(values: Mapping[str, float | str], key: str) -> Words:
    value, unit = values[key], unit_of(key)
    if isinstance(value, str):
        return DURATIONS.get(value, value)
    return Q(value * units.factor(unit), unit, len(units.exact_digits(value, "").partition(".")[2][:6]))


def _qualified(annex: Annex, key: str) -> Words:
    qualifiers = [qualifier(part) for part in key.split(".")[1:] if not part.startswith("RC")]
    if key.startswith("k_mod.") and not key.endswith(f".{next(iter(DURATIONS))}"):
        qualifiers = qualifiers[1:]
    value = _value(annex.values, key)
    return Sym("{what}:\N{NO-BREAK SPACE}{value}", what=joined(qualifiers), value=value) if qualifiers else value


def _actions_in_use(result: ProjectResult) -> list[str]:
    found = set()
    for entry in result.results.values():
        found |= {action for action, _ in entry.applied} | set(_texts(entry.member, "action"))
        found |= {action for reaction in entry.reactions for action, _ in reaction.forces}
    return [action for action in ENTERED_ACTIONS if action in found and action != PERMANENT]


def _action_row(annex: Annex, action: str) -> list[Cell]:
    keys = [f"{group}.{action}" for group in _PER_ACTION]
    origins = list(dict.fromkeys(map(annex.origin, keys)))
    return [ACTIONS[action], *(_value(annex.values, key) for key in keys), joined(origins, "; ")]


def _texts(record: Record, wanted: str) -> Iterator[str]:
    """The values, at any depth, of the fields that are named `wanted` or refer to such a thing."""
    for field in fields_of(type(record)).values():
        if field.nested or wanted in (field.name, field.spec.refers):
            value = getattr(record, field.name)
            for item in value if isinstance(value, tuple) else (value,):
                if isinstance(item, Record):
                    yield from _texts(item, wanted)
                elif isinstance(item, str):
                    yield item


def _grades_in_use(result: ProjectResult) -> list[Grade]:
    grades = []
    for name in dict.fromkeys(name for member in result.members.values() for name in _texts(member, "material")):
        with suppress(LaftError):  # the member's own error names an unknown material
            grades.append(result.basis.materials.find(name))
    return list(dict.fromkeys(grades))


def _material_table(grades: list[Grade]) -> Table:
    rows: list[list[Cell]] = [
        [T("Source or base"), "", *(grade.source for grade in grades)],
        [T("Type"), "", *(FAMILIES[grade.family] for grade in grades)],
    ]
    for key, spec in PROPERTIES.items():
        if any(key in grade.properties for grade in grades):
            rows.append([spec.label, Sym(spec.symbol), *(_property(grade, key) for grade in grades)])
    return Table([T("Property"), T("Symbol"), *(grade.name for grade in grades)], rows)


def _property(grade: Grade, key: str) -> Words:
    if key not in grade.properties:
        return "–"
    value = Q(grade[key], PROPERTIES[key].unit)
    return Sym("* {value}", value=value) if key in grade.changed else value
