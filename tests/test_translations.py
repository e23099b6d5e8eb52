"""Everything that a user reads exists in Norwegian. `python -m tests.catalogue` adds new sentences to the catalogue."""

import ast
import re
from functools import cache
from string import Formatter

import polib
import pytest
from pypdf import PdfReader

from engine import LaftError, load, text, write_dossier
from engine.building.checking import check_project
from engine.clauses import cited
from engine.components.loading.tables import action_title
from engine.storage.project_file import dumps, loads
from engine.text import catalogue, language
from gui.files.examples import EXAMPLES, load_example
from tests.catalogue import CATALOGUE, calls, english_in, sentences

FILES = sorted(EXAMPLES.glob("*.laft"))
UPDATE = "run `python -m tests.catalogue` and fill in the empty msgstr lines of nb.po"


@cache
def parsed():
    return {entry.msgid: entry.msgstr for entry in polib.pofile(str(CATALOGUE))}


def test_every_sentence_is_translated():
    assert [sentence for sentence in sentences() if not catalogue("nb").get(sentence)] == [], UPDATE


def test_no_entry_is_obsolete():
    assert parsed().keys() - sentences().keys() == set(), UPDATE


def test_every_sentence_is_a_literal():
    assert [(file, node.lineno) for file, node in calls() if not isinstance(node, ast.Constant)] == []


def test_a_translation_keeps_places_keys_shortcut_and_ending():
    def marks(sentence):
        places = {name for _, name, _, _ in Formatter().parse(sentence) if name}
        return places, set(re.findall(r"`.*?`|%\d|&|\b\w{1,2}_\w+|[.…:?]$", sentence))

    assert [english for english, norwegian in catalogue("nb").items() if marks(english) != marks(norwegian)] == []


def test_the_quick_reader_agrees_with_a_full_parser():
    assert catalogue("nb") == {english: norwegian for english, norwegian in parsed().items() if norwegian}


def test_a_catalogue_may_be_wrapped_and_saved_on_windows(tmp_path, monkeypatch):
    entries = {'A "long"\nline \\ ' * 12 + "end": 'En "lang"\nlinje ' * 12 + "slutt", "Beam": "Bjelke", "New": ""}
    wrapped = polib.POFile(wrapwidth=40)
    wrapped.extend(polib.POEntry(msgid=english, msgstr=other) for english, other in entries.items())
    (tmp_path / "translations").mkdir()
    wrapped.save(str(tmp_path / "translations" / "xx.po"), newline="\r\n")
    monkeypatch.setattr(text, "RESOURCES", tmp_path)
    assert catalogue.__wrapped__("xx") == {english: other for english, other in entries.items() if other}


@pytest.mark.parametrize(
    ("clause", "norwegian"),
    [
        ("EN 1993-1-8 table 3.4, 3.6.1(10)", "EN 1993-1-8 tabell 3.4, 3.6.1(10)"),
        ("EN 1995-1-1 annex A", "EN 1995-1-1 tillegg A"),
        ("EN 1995-1-1 8.3 to 8.7", "EN 1995-1-1 8.3 til 8.7"),
        ("My own table 3 {x}", "My own table 3 {x}"),
    ],
)
def test_a_clause_is_cited_in_the_readers_language(clause, norwegian):
    assert str(cited(clause)) == clause
    with language("nb"):
        assert str(cited(clause)) == norwegian


def test_only_the_cases_that_laft_makes_are_translated():
    with language("nb"):
        assert [str(action_title("wind", case)) for case in ("suction", "Beam")] == ["Vind [sug]", "Vind [Beam]"]


def test_a_system_error_is_in_norwegian(tmp_path):
    with language("nb"), pytest.raises(LaftError, match="kan ikke leses: Filen eller mappen finnes ikke"):
        load(tmp_path / "borte.laft")


@pytest.mark.parametrize("name", ["beam", "house", "connections"])
def test_a_translated_example_gives_the_same_results(name):
    file = EXAMPLES / f"{name}.laft"
    assert load_example(file) == load(file)
    with language("nb"):
        translated = load_example(file)
    assert translated.settings.name != load(file).settings.name
    english, norwegian = (check_project(project).results.values() for project in (load(file), translated))
    assert sorted(each.utilisation for each in norwegian) == pytest.approx(sorted(each.utilisation for each in english))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_translated_example_keeps_its_names_apart_and_its_links(file):
    with language("nb"):
        project = load_example(file)
    names = {member.name for member in project.members}
    assert len(names) == len(project.members)
    assert loads(dumps(project)) == project
    assert {rest.on for member in project.members for rest in member.rests()} <= {None, *names}


@pytest.mark.parametrize("name", ["house", "connections"])
def test_a_norwegian_dossier_has_no_english(name, tmp_path):
    with language("nb"):
        project = load_example(EXAMPLES / f"{name}.laft")
    one_of_each = {member.kind: member.name for member in project.members}

    write_dossier(project, tmp_path / "out.pdf", language="nb", members=list(one_of_each.values()))
    printed = "\n".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
    assert "Utnyttelse" in printed
    # Subscripts come out as words of their own, and the standard's E_mean and f_v,net are the same in Norwegian.
    assert english_in(printed) <= {"mean", "net"}
