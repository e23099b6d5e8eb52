import errno
import json
import os
import random
import re
import tomllib
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine import Beam, LaftError, Load, Material
from engine.model.kinds import KINDS
from engine.resources import RESOURCES
from engine.storage.project_file import dumps, fingerprint, loads
from tests.helpers import project_of

CLEAN = """format = 1

[project]
name = "Blåbærstien 3"

[project.overrides]
k_cr = 0.67
gamma_M.glulam = 1.2

[materials.Stiv]
base = "GL30c"
E_0_mean = "13500 MPa"

[[floors]]
name = "Første"

[[floors.members]]
name = "B1"
kind = "beam"
material = "GL30c"
b = "140 mm"
h = "405 mm"
spans = ["4.2 m"]
width = "2.5 m"
supports = [{ on = "B2", at = "1.5 m" }, { bearing = "90 mm" }]
loads = [{ action = "snow", area = "1.6 kN/m2" }]

[[floors.members]]
name = "B2"
kind = "beam"
material = "Stiv"
b = "115 mm"
h = "315 mm"
spans = ["3 m"]
"""


@pytest.fixture
def file(tmp_path):
    return tmp_path / "særoppgave på øya.laft"


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("1.6 kN/m2", "1,6\xa0KN/m²").replace("4.2 m", "4 200 mm").encode("cp1252"),
        CLEAN.replace("GL30c", "gl30c").replace("snow", "Snow").replace("0.67", '"0,67"').encode(),
    ],
    ids=range(8),
)
def test_files_as_people_save_them(file, content):
    file.write_bytes(content)
    assert engine.check(engine.load(file)) == engine.check(loads(CLEAN))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace('b = "140 mm"', 'b = "140 mm'), "line 21 is not valid TOML"),
        (CLEAN.replace("0.67", "0,67"), "decimal comma needs quotes"),
        (CLEAN.replace("format = 1", "format = 2"), "newer Laft"),
        (CLEAN.replace("format = 1", ""), "format: is missing"),
        (CLEAN.replace('name = "Blå', 'nme = "Blå'), 'project.nme: unknown key. Did you mean "name"'),
        (CLEAN.replace("k_cr", "kcr"), 'overrides.kcr: unknown key. Did you mean "k_cr"'),
        (CLEAN.replace("0.67", "67"), "overrides.k_cr: must be a plain number from 0.1 to 1"),
        (CLEAN.replace("0.67", "nan"), "k_cr: must be a finite number"),
        (CLEAN.replace('base = "GL30c"', 'base = "Stiv"'), "materials.Stiv.base: unknown material"),
        (CLEAN.replace('name = "B2"', 'name = "B1"'), 'More than one member has the name "B1"'),
        ("format = 1\nx = " + "[" * 100_000, "nested"),
        ("format = 1\nx = " + "[" * 60 + "]" * 60, "nested"),
        ("format = 1\n" + "a." * 200_000 + "a = 1", "nested"),
        ("format = " + "9" * 9000, "too large"),
        ("format = 0x" + "f" * 9000, "too large"),
        ("format = 1\n" + "[[floors.members]]\n" * 10_001, "the limit is 10000"),
        ("#" * (21 * 2**20), "limit of 20 MB"),
        ("PK\3\4\0\0", "not a text file"),
    ],
    ids=lambda text: text[-24:],
)
def test_unusable_file_names_the_cause(file, content, cause):
    file.write_text(content, encoding="utf-8")
    with pytest.raises(LaftError, match=re.escape(cause)):
        engine.check(engine.load(file))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"140 mm"', '"140 kN"', 'b: "140 kN" has the wrong unit'),
        ('"140 mm"', "140", 'b: "140" needs a unit'),
        ('"140 mm"', '"1,400 mm"', "ambiguous"),
        ("width =", "widht =", 'widht: unknown key. Did you mean "width"'),
        ('"snow"', '"snoww"', 'Did you mean "snow"'),
        ('["4.2 m"]', json.dumps(["1 m"] * 51), "spans: has 51 entries; the limit is 50"),
        ('kind = "beam"', 'kind = "bem"\nwhen = 2020-05-17', 'Did you mean "beam"'),
    ],
    ids=range(7),
)
def test_bad_member_is_marked_blocks_its_carrier_and_is_saved_intact(old, new, cause):
    text = CLEAN.replace(old, new, 1)
    bad, carrier = engine.check(loads(text))["members"]
    assert bad["status"] == carrier["status"] == "error"
    assert bad["messages"][0].startswith("B1: ") and cause in bad["messages"][0]
    assert tomllib.loads(dumps(loads(text)))["floors"] == tomllib.loads(text)["floors"]


names = st.text(min_size=1, max_size=12).filter(str.strip)
lengths = st.floats(10, 1e4)


@given(names, names, lengths, st.lists(lengths, max_size=3), st.floats(-50, 50).map(lambda x: round(x, 9)))
def test_save_and_load_round_trip(name, material, size, spans, line):
    beam = replace(Beam.starter(name), h=size, spans=tuple(spans), loads=(Load(action="wind", line=line, case=name),))
    own = Material(name=material, base="C24", rho_mean=size * 1e-14 + 1e-10)
    project = project_of(beam, name=name, materials=(own,), overrides={"k_mod.SC1.short": 0.85, "uls": "6.10"})
    assert loads(dumps(project)) == project


def test_fingerprint_follows_the_input_and_not_its_spelling():
    assert fingerprint(loads(CLEAN)) == fingerprint(loads(CLEAN.replace("4.2 m", "4200 mm")))
    assert fingerprint(loads(CLEAN)) != fingerprint(loads(CLEAN.replace("4.2 m", "4201 mm")))


ODD_VALUES = [
    '""',
    "0",
    "-1",
    "1e308",
    "nan",
    "true",
    "[]",
    "{}",
    "[[]]",
    "[{}]",
    '"0 mm"',
    '"1e9 m"',
    '"-3 kN"',
    '"B1"',
    "12:00:00",
]
VALUE = re.compile(r'(?<== )(?:"[^"\n]*"|[\w.+-]+|\[[^\]\n]*\])')
SAMPLES = [CLEAN, (RESOURCES / "examples" / "beam.laft").read_text(encoding="utf-8")]


@settings(max_examples=400)
@given(st.sampled_from(SAMPLES), st.data())
def test_a_damaged_file_gives_a_result_or_the_products_own_error(text, data):
    for _ in range(data.draw(st.integers(1, 2))):
        start, end = data.draw(st.sampled_from([match.span() for match in VALUE.finditer(text)]))
        text = text[:start] + data.draw(st.sampled_from(ODD_VALUES) | st.text(max_size=4)) + text[end:]
    try:
        project = loads(text)
        assert json.dumps(engine.check(project), allow_nan=False)
        assert dumps(loads(dumps(project))) == dumps(project)
    except LaftError as error:
        assert str(error)


ODD_NUMBERS = ["0", "-1", "1e-9", "0.01", "1", "2", "45", "90", "1000", "1e6", "1e12"]
NUMBER = re.compile(r'(?<=[ "\[])-?\d+(?:\.\d+)?(?=[ ",\]\n])')


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", KINDS)
def test_odd_numbers_in_any_kind_give_no_internal_error_and_no_pass_without_a_number(kind, caplog, two_meshes):
    member, chance = KINDS[kind].starter("M"), random.Random(kind)
    text = dumps(project_of(member))
    places = [match.span() for match in NUMBER.finditer(text, text.index("[[floors]]"))]
    for _ in range(8 if member.slow else 60):
        start, end = chance.choice(places)
        odd = chance.choice([*ODD_NUMBERS, *(f"{float(text[start:end]) * factor:g}" for factor in (-1, 0.1, 0.5, 10))])
        data = engine.check(loads(text[:start] + odd + text[end:]))
        assert json.dumps(data, allow_nan=False)
        (result,) = data["members"]
        if result["status"] == "ok":
            assert all(0 <= check["utilisation"] <= 1 for check in result["checks"])
        assert result["status"] != "error" or result["messages"]
    assert not caplog.records


def test_an_axial_load_on_a_beam_is_not_taken_for_a_misspelling():
    beam = replace(Beam.starter("B"), loads=(Load(action="snow", line=1.0),))
    (result,) = engine.check(loads(dumps(project_of(beam)).replace("line =", "axial =")))["members"]
    assert "axial: only columns, walls and towers" in result["messages"][0]


def test_endless_loads_are_refused_before_they_are_parsed():
    with pytest.raises(LaftError, match="far above the limit"):
        loads(CLEAN + "loads = [" + '{ action = "snow" },' * 200_000)


def test_saving_keeps_the_last_version_as_a_backup(file):
    first, second = loads(CLEAN), loads(CLEAN.replace("4.2 m", "5 m"))
    for project in (first, second, second):
        engine.save(project, file)
    assert (engine.load(file), engine.load(f"{file}.bak")) == (second, first)
    assert len(list(file.parent.iterdir())) == 2


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [
        ("fsync", errno.ENOSPC, "No space"),
        ("replace", errno.EACCES, "open in another program"),
        ("replace", errno.EROFS, "Read-only"),
    ],
)
def test_failed_save_says_why_and_leaves_the_old_file_whole(file, monkeypatch, call, code, words):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    file.write_text(CLEAN, encoding="utf-8")
    monkeypatch.setattr(os, call, refuse)
    with pytest.raises(LaftError, match=words):
        engine.save(project_of(), file)
    assert file.read_text(encoding="utf-8") == CLEAN
    assert list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.encode().replace("Første".encode(), "Første".encode("cp1252")), "line 15 has a character in another"),
        (CLEAN.replace('"Første"', "“Første”").encode(), "line 15 .* curly quotes"),
        (CLEAN.replace('h = "315', 'h\xa0= "315').encode(), "no-break spaces"),
    ],
    ids=range(3),
)
def test_text_pasted_from_elsewhere_is_explained_and_not_garbled(file, content, cause):
    file.write_bytes(content)
    with pytest.raises(LaftError, match=cause):
        engine.load(file)
