"""Records compare, hash and print as frozen dataclasses do."""

import inspect
from dataclasses import FrozenInstanceError, dataclass, replace

import pytest

from engine import Beam, Load, Support


def test_records_are_equal_by_their_fields():
    beam = Beam.starter("B")
    assert beam == Beam.starter("B")
    assert beam != replace(beam, h=beam.h + 1)
    assert beam != replace(beam, name="C")
    assert len({beam, Beam.starter("B"), Beam.starter("C")}) == 2


def test_records_of_different_classes_differ():
    @dataclass(frozen=True, kw_only=True, eq=False)
    class Other(Support):
        pass

    assert Support() != Other()


def test_where_a_load_comes_from_is_neither_compared_nor_printed():
    load = Load(action="snow", line=2.0)
    traced = replace(load, origin=object())
    assert (traced, hash(traced), repr(traced)) == (load, hash(load), repr(load))
    assert eval(repr(traced)) == load


def test_a_record_cannot_be_changed():
    with pytest.raises(FrozenInstanceError):
        Beam.starter("B").h = 1.0


@pytest.mark.parametrize(("values", "named"), [({"action": "snow", "lien": 2.0}, "lien"), ({}, "name")])
def test_an_unknown_or_missing_keyword_is_named(values, named):
    with pytest.raises(TypeError, match=named):
        (Load if values else Beam)(**values)


def test_the_signature_lists_the_keywords_with_their_defaults():
    parameters = inspect.signature(Beam).parameters
    assert parameters["name"].default is inspect.Parameter.empty
    assert parameters["self_weight"].default is True
