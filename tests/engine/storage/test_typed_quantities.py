import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import LaftError, units
from engine.storage.quantities import format_for_file, parse_quantity
from engine.text import language


@pytest.mark.parametrize(
    "text",
    [
        "7.3 m",
        "7,3 m",
        "7300 mm",
        "7 300 mm",
        "7\xa0300\xa0mm",
        "7\u202f300 mm",
        "7300mm",
        " 730 CM ",
        "+7.3e3 mm",
        "7 300,0 mm",
    ],
)
def test_a_length_as_people_write_it(text):
    assert parse_quantity(text, "m") == 7300


@pytest.mark.parametrize("text", ["2 kN/m2", "2 kN/m²", "2 kN/m^2", "2 KN/M2", "2 kN / m**2", "2 kPa", "0,002 N/mm²"])
def test_a_pressure_as_people_write_it(text):
    assert parse_quantity(text, "kN/m2") == 0.002


def test_moment_and_true_minus():
    assert parse_quantity("−1,5 kN·m", "kNm") == parse_quantity("-1.5 kNm", "kNm") == -1.5e6


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,200 mm", "ambiguous"),
        ("1.200,5 mm", "not a number"),
        ("7 30 mm", "not a number"),
        ("7.3", "needs a unit"),
        ("7.3 kN", "wrong unit"),
        ("7 Mm", "wrong unit"),
        ("nan m", "not a number"),
        ("inf m", "not a number"),
        ("9**9**9 m", "powers"),
        ("1e999 m", "too large"),
        ("", "not a number"),
        pytest.param("9" * 10_000 + " m", "too long", id="endless"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(LaftError, match=cause):
        parse_quantity(text, "m")


def test_a_field_supplies_its_unit_and_a_norwegian_window_its_decimal_sign():
    assert parse_quantity("7,3", "m", typed=True) == 7300
    with language("nb"):
        assert parse_quantity("1,200", "m", typed=True) == 1200
        with pytest.raises(LaftError):
            parse_quantity("1,200 m", "m")


@settings(max_examples=400)
@given(
    st.text(max_size=12) | st.text("0123456789 .,eE+-*^/mkN²\xa0٣", max_size=14),
    st.sampled_from(["", "m", "kN/m2"]),
    st.booleans(),
)
def test_any_text_gives_a_finite_number_or_the_products_own_error(text, unit, typed):
    try:
        assert math.isfinite(parse_quantity(text, unit, typed=typed))
    except LaftError as error:
        assert str(error)


@settings(max_examples=200)
@given(st.floats(-1e12, 1e12).filter(lambda x: x == 0 or abs(x) > 1e-30), st.sampled_from(sorted(units.UNITS)))
def test_a_value_survives_the_file_exactly(value, unit):
    assert parse_quantity(format_for_file(value, unit), unit) == value
