"""The manual is current, its examples run and its links lead somewhere."""

import re
import sys
import tomllib
from types import ModuleType

import pytest

import engine
from engine.design import annex as annexes
from engine.model.kinds import KINDS
from engine.model.records.fields import fields_of
from engine.model.validation import validate
from engine.storage.decoding import decode
from engine.storage.encoding import encode
from engine.storage.project_file import loads
from tests.manual import DOCS, FILES, keys, linked, verification

PAGES = {name: file.read_text(encoding="utf-8") for name, file in FILES.items()}
OUT_OF_DATE = "run: python -m tests.manual"
NUMBER = re.compile(r"(\d+(?:\.\d+)?)")


def blocks(language):
    return [
        pytest.param(code, id=f"{name}-{index}")
        for name, text in PAGES.items()
        for index, code in enumerate(re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL), 1)
    ]


def prose(text):
    return re.sub(r"```.*?```", "", text, flags=re.DOTALL)


def anchors(text):
    headings = re.findall(r"^#+ (.*)", prose(text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_keys_are_current():
    assert PAGES["keys.md"] == linked(keys.page(), "keys.md"), OUT_OF_DATE


def test_the_python_api_has_every_record_and_no_other():
    functions = {"LaftError", "check", "load", "save", "write_dossier"}
    assert set(engine.__all__) == {record.__name__ for record in keys.records()} | functions | {
        "PlanPoint",
        "Coordinate",
    }


def test_every_published_figure_is_within_its_tolerance():
    assert [row.cells for row in verification.rows() if not row.agrees] == []


def test_the_verification_is_current():
    """Another machine may round a last digit the other way."""
    written, computed = (
        NUMBER.split(text) for text in (PAGES["verification.md"], linked(verification.page(), "verification.md"))
    )
    assert written[::2] == computed[::2], OUT_OF_DATE
    for old, new in zip(written[1::2], computed[1::2], strict=True):
        assert abs(float(old) - float(new)) <= 1.001 * 10 ** -len(old.partition(".")[2]), OUT_OF_DATE


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(PAGES[name])):
        file, _, anchor = target.partition("#")
        # An installed manual has nothing around it.
        path = (FILES[name].parent / (file or name)).resolve()
        assert path.is_file() and path.is_relative_to(DOCS.resolve()), target
        assert not anchor or anchor in anchors(PAGES[path.name]), target


def test_the_front_page_leads_to_every_page():
    assert len(FILES) == len(list(DOCS.rglob("*.md")))
    links = {name: f"({file.relative_to(DOCS).as_posix()})" for name, file in FILES.items()}
    assert {name for name, link in links.items() if link not in PAGES["README.md"]} == {"README.md"}


@pytest.mark.parametrize("text", blocks("toml"))
def test_an_example_loads(text, monkeypatch):
    table = tomllib.loads(text)
    if "base" in table:
        shipped = annexes.read_toml
        monkeypatch.setattr(annexes, "read_toml", lambda name: table if "XX" in name else shipped(name))
        assert annexes.annex("XX").values.keys() == annexes.annex("EN").values.keys()
    elif table.keys() <= {"format", *(field.key for field in fields_of(engine.Project).values())}:
        assert_project_loads(text, table)
    else:
        assert_some_kind_has(table)


def assert_project_loads(text, table):
    if "stability" in table and "wind_loads" not in table:
        decode(engine.Project, table)
        return
    if isinstance(table.get("floors"), dict):
        text = text.replace("[[floors.members]]", '[[floors]]\nname = "Floor"\n[[floors.members]]', 1)
    project = loads(text if "format" in table else f"format = 1\n{text}")
    for member in project.members:
        validate(member)
        assert member.kind in KINDS, member.cause


def assert_some_kind_has(table):
    kinds = [kind for kind in KINDS.values() if table.keys() <= fields_of(kind).keys()]
    assert kinds
    starter = encode(kinds[0].starter("M"))
    del starter["kind"]
    decode(kinds[0], starter | table)


@pytest.mark.parametrize("code", [block for block in blocks("python") if not block.values[0].startswith("# ")])
def test_a_script_runs(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert any(file.read_bytes().startswith(b"%PDF") for file in tmp_path.iterdir())


def test_the_example_of_a_new_kind_is_saved_checked_and_printed(tmp_path, monkeypatch):
    for path, code in re.findall(r"```python\n# (engine/\S+)\.py\n(.*?)```", PAGES["architecture.md"], re.DOTALL):
        module = ModuleType(path.replace("/", "."))
        monkeypatch.setitem(sys.modules, module.__name__, module)
        exec(code, module.__dict__)
    monkeypatch.setitem(KINDS, "tie", sys.modules["engine.model.linear.tie"].Tie)
    floor = engine.Floor(name="Roof", members=(KINDS["tie"].starter("T"),))
    engine.save(engine.Project(floors=(floor,)), tmp_path / "tie.laft")
    project = engine.load(tmp_path / "tie.laft")
    assert engine.check(project)["members"][0]["utilisation"] == pytest.approx(20e3 / 48 / 148 / (0.6 * 14.5 / 1.25))
    engine.write_dossier(project, tmp_path / "tie.pdf")


def test_the_paths_and_commands_that_it_names_exist():
    text = "\n".join(map(prose, PAGES.values()))
    paths = re.findall(r"`(?:python )?((?:engine|gui|tests|resources|packaging)/[\w/.-]*)", text)
    modules = [name.replace(".", "/") for name in re.findall(r"python -m (tests[\w.]+)", text)]
    missing = [
        path for path in paths + modules if not any((DOCS.parent / f"{path}{end}").exists() for end in ("", ".py"))
    ]
    assert [path for path in missing if not re.search("KIND|CODE", path)] == []
