"""Whatever Laft saves, it opens."""

import random
import unicodedata
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

import engine
from engine import Beam, Column, Floor, LaftError, Load, Material, Panel, Project, units
from engine.model.edits.editing import with_edit
from engine.model.kinds import KINDS
from engine.model.member import Member
from engine.model.records.fields import Record, fields_of
from engine.storage import force_table, parsing
from engine.storage.encoding import encode
from engine.storage.project_file import dumps, loads
from engine.storage.size_limit import file_size
from tests.helpers import SAMPLE_FILES, project_of
from tests.public_face import SAMPLES

WORDS = [
    *("Reaction", "kind", "action = 1", "blåbær", "梁", "🪵", "<b>&amp;", "{x}", "%s", "=A1", "1,5", "true", "C:\\new"),
    *('"', "'", '"""', "'''", "\\", "\\u00e5", "#", "# no comment", "[", "]", "}", ",", ";", ".", " ", "a." * 30),
    *(
        "\n",
        "\r",
        "\r\n",
        "\t",
        "\0",
        "\x1a",
        "\x7f",
        "\x85",
        "\u2028",
        "\ufeff",
        "\n[[floors.members]]\n",
        "\n" + "1." * 30,
    ),
]
NUMBERS = [0.0, 1.0, -1.0, 1 / 3, 0.1 + 0.2, 1.234, 1e-7, 5e-324, 2.2250738585072014e-308, 1e9, -1e9, 123456.789]


def any_text(chance):
    return "".join(chance.choices(WORDS, k=chance.randint(1, 4))) + chance.choice(["", "\n"])


def any_value(field, chance):
    spec = field.spec
    if field.type is Member:
        return any_record(chance.choice(list(KINDS.values())), chance)
    if field.type is engine.PlanPoint:
        lines = [None, "A", "1", "2'", "B.1", "Å", "-1", "2a"]
        return engine.PlanPoint(
            *(engine.Coordinate(chance.choice(NUMBERS[:7]) * 1e3, chance.choice(lines)) for _ in "xy")
        )
    if field.nested:
        return any_record(field.type, chance)
    if spec.choices:
        return chance.choice(list(spec.choices))
    if field.type is bool:
        return chance.random() < 0.5
    if field.type is str or (field.type is object and chance.random() < 0.5):
        return any_text(chance)
    low, high = -1e9 if spec.low is None else spec.low, 1e9 if spec.high is None else spec.high
    number = min(max(chance.choice([*NUMBERS, chance.uniform(low, high)]), low), high)
    return int(number) if field.type is int else number * units.factor(spec.unit)


def any_record(record_type, chance):
    values = {}
    for name, field in fields_of(record_type).items():
        if field.required or chance.random() < 0.5:
            items = [any_value(field, chance) for _ in range(chance.randint(0, 2) if field.many else 1)]
            if field.spec.layout in ("named", "pairs"):
                items = {getattr(item, "key", None) or item.name: item for item in items}.values()
            values[name] = tuple(items) if field.many else items[0]
    return record_type(**values)


def types_in(value):
    if isinstance(value, Record):
        return {type(value)}.union(*map(types_in, vars(value).values()))
    return set().union(*map(types_in, value)) if isinstance(value, tuple) else set()


def test_any_project_is_either_refused_or_opens_as_it_was(tmp_path, monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: None)
    chance, saved, file = random.Random(1), set(), tmp_path / "a.laft"
    site = engine.load(next(f for f in SAMPLE_FILES if engine.load(f).stability))
    for _ in range(20):
        whole = any_record(Project, chance)
        members = tuple(
            replace(any_record(kind, chance), name=f"{n}{any_text(chance)}") for n, kind in enumerate(KINDS.values())
        )
        # One part at a time, since a whole project of nonsense is nearly always refused.
        parts = [
            replace(site, floors=(), **{name: getattr(whole, name)}) for name in fields_of(Project) if name != "floors"
        ]
        for project in (Project(floors=(Floor(name=any_text(chance), members=members),)), *parts):
            with suppress(LaftError):
                file.unlink(missing_ok=True)
                engine.save(project, file)
            if file.exists():
                assert engine.load(file) == project
                saved |= types_in(project)
    assert saved >= {Project, Floor, Material, engine.Closure, engine.Override, *KINDS.values()}


@pytest.mark.parametrize(
    "name", [n for n in engine.__all__ if Record in getattr(getattr(engine, n), "__mro__", ()) and n != "Project"]
)
def test_every_kind_of_record_reads_back(name):
    from engine.storage.decoding import decode
    from engine.storage.encoding import to_toml

    chance, record_type = random.Random(name), getattr(engine, name)
    for _ in range(10):
        record = any_record(record_type, chance)
        table = parsing.parse_toml(to_toml(encode(record)))
        if isinstance(record, Member):
            del table["kind"]
        assert decode(record_type, table) == record


@pytest.mark.parametrize(
    "project",
    [
        project_of(Beam.starter("\ud800"), Beam.starter("\ud801")),
        project_of(replace(Beam.starter("B"), count=10**80)),
        project_of(overrides={"k_cr": float("nan")}),
    ],
    ids=["half characters", "huge count", "no number"],
)
def test_what_would_not_open_is_not_saved(project, tmp_path):
    with pytest.raises(LaftError):
        engine.save(project, tmp_path / "a.laft")
    assert not list(tmp_path.iterdir())


def test_rows_of_forces_read_back_whatever_their_names():
    chance = random.Random(2)
    forces = np.array([chance.choices(NUMBERS[:9], k=300) for _ in range(7)])
    table = force_table.ForceTable([any_text(chance) for _ in range(300)], ["short"] * 300, forces).written()
    panel = loads(dumps(project_of(replace(Panel.starter("P"), forces=table.text())))).members[0]
    force_table._recent.clear()
    read = force_table.table_of(panel.forces)
    assert (read.names, read.forces.tolist()) == (table.names, table.forces.tolist())


@pytest.mark.parametrize("line", ["Reaction 1,short\n", "[[floors.members]]\n"])
def test_text_counts_towards_no_limit(line):
    project = project_of(replace(Panel.starter("P"), forces=line * 125_000))
    assert loads(dumps(project)) == project


@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "[[{}]]", "x = {{ {} = 1 }}", "x = [{{ y = 1, {} = 1 }}]"])
@pytest.mark.parametrize("part", ["a.", '"a\\"" . ', "'#'."])
def test_an_endless_key_is_refused_before_it_is_parsed(form, part, monkeypatch):
    monkeypatch.delattr(parsing.tomllib, "loads")
    with pytest.raises(LaftError, match="nested more than 24"):
        loads("format = 1\n" + form.format(part * 100_000 + "a"))


def test_the_size_is_known_without_saving():
    for file in SAMPLES:
        project = engine.load(file)
        assert file_size(project) == len(dumps(project).encode())


def linked(name, link):
    beam = Beam.starter("B")
    beam = replace(beam, material=link, loads=(Load(source=link),), width=1e3).resting(0, link, None)
    project = project_of(beam, Column.starter(name), materials=(Material(name=name, base="GL30c"),))
    return replace(project, imposed_loads=(engine.ImposedLoad(name=name, category="A"),))


@pytest.mark.parametrize("forms", [("NFC", "NFD"), ("NFD", "NFC")])
def test_a_name_in_another_unicode_form_is_found(forms):
    name, link = (unicodedata.normalize(form, "Ås") for form in forms)
    assert loads(dumps(linked(name, link))) == linked(name, name)
    assert [member["status"] != "error" for member in engine.check(linked(name, link))["members"]] == [True, True]
    with pytest.raises(LaftError, match="is taken"):
        with_edit(linked(name, name), ("floors", 0, "members", 0), ("name",), link)


def test_two_members_whose_names_look_alike_stay_two():
    beam = Beam.starter("B").resting(0, "å", None).resting(1, "a\u030a", None)
    project = project_of(beam, Column.starter("å"), Column.starter("a\u030a"))
    assert loads(dumps(project)) == project
