"""Two promises: the public face only grows, and a file of format 1 keeps opening.

The samples in tests/format_1 stand for users' files. Never edit what they hold; add members or files for new keys.
"""

import inspect
import re
import tomllib

import pytest

import engine
from engine.model.kinds import KINDS
from engine.model.member import Member
from engine.model.records.fields import fields_of
from tests.manual import DOCS
from tests.manual.keys import records
from tests.public_face import SAMPLES, broken, checked, current, frozen


def test_nothing_public_is_removed_or_changed():
    assert sorted(broken()) == []


def test_what_is_added_is_frozen_too():
    assert sorted(current() - frozen()) == [], "if these are to stay, run: python -m tests.public_face"


@pytest.mark.parametrize("file", SAMPLES, ids=lambda file: file.stem)
def test_a_sample_opens_whole_and_survives_saving(file, tmp_path):
    result = checked(file)
    assert {
        name: str(each.all_messages[0].words) for name, each in result.results.items() if each.status == "error"
    } == {}
    engine.save(result.project, tmp_path / "saved.laft")
    assert engine.load(tmp_path / "saved.laft") == result.project


def declared(record, field):
    return next(base.__name__ for base in record.__mro__ if field.name in inspect.get_annotations(base)), field.key


def keys_in(record, table):
    record = KINDS[table["kind"]] if record is Member else record
    yield record.__name__, ""
    for field in fields_of(record).values():
        if field.key not in table:
            continue
        yield declared(record, field)
        value = table[field.key]
        if field.spec.layout == "named":
            value = [{"name": name, **entry} for name, entry in value.items()]
        elif field.spec.layout == "pairs":
            value = [{"key": key, "value": entry} for key, entry in value.items()]
        for entry in (value if field.many else [value]) if field.nested else ():
            yield from keys_in(field.type, entry)


def test_the_samples_use_every_record_and_key():
    used = {key for file in SAMPLES for key in keys_in(engine.Project, tomllib.loads(file.read_text("utf-8")))}
    keys = {declared(record, field) for record in records() for field in fields_of(record).values()}
    assert sorted((keys | {(record.__name__, "") for record in records()}) - used) == []


def test_the_manual_names_every_flag_json_key_check_and_value():
    text = "\n".join(file.read_text("utf-8") for file in DOCS.rglob("*.md") if file.name != "keys.md")
    named = set(re.findall(r"[\w-]+", " ".join(re.findall(r"`([^`\n]+)`", text))))
    words = set()
    for subject, entry in current():
        if subject.startswith(("json of", "checks of")):
            words.add(entry.rpartition(".")[2])
        elif subject.startswith("values of"):
            name = entry.split()[0]
            words.add(re.sub(r"^(wall|floor|beam|column)_|(?<=uplift_)\d+$", "", name))
        elif subject.startswith("laft") and entry.startswith("--"):
            words.add(entry.split()[0])
    assert sorted(words - named - {"*", "uplift_"}) == []
