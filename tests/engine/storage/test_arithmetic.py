import subprocess
import sys
from pathlib import Path

import pytest

from engine import LaftError, units
from engine.storage.quantities import format_for_file, parse_quantity, section_sizes, shown_back
from tests.pint_units import registry


@pytest.mark.parametrize(
    ("text", "unit", "plain"),
    [
        ("3,6*1,2", "m", "4320 mm"),
        ("6000/2", "mm", "3 m"),
        ("5,4+0,6", "m", "6 m"),
        ("5,4+0,6 m", "m", "6 m"),
        ("7,2/2 m", "mm", "3.6 m"),
        ("(5400+600) mm", "m", "6 m"),
        ("5,4 m + 600 mm", "m", "6 m"),
        ("1 200*2", "mm", "2.4 m"),
        ("10-2-3", "m", "5 m"),
        ("2+3*4/2/3", "m", "4 m"),
        ("−(1+2)·2", "kN", "-6 kN"),
        ("6 − 0,6", "m", "5.4 m"),
        ("2,5 kN/m2*3,6 m", "kN/m", "9 kN/m"),
        ("2,5 kN/m²·7,2/2 m", "kN/m", "9 kN/m"),
        ("2 kN/m2*3,6", "kN/m2", "7.2 kN/m2"),
        ("3 kN/m*2", "kN/m", "6 kN/m"),
        ("10 kN/2 m", "kN/m", "5 kN/m"),
        ("12 ft", "m", "3657.6 mm"),
        ("5' 6\"", "m", "1676.4 mm"),
        ("5’-6”", "m", "1676.4 mm"),
        ("-5ft2in", "m", "-1574.8 mm"),
        ("5' 6 1/2\"", "m", "1689.1 mm"),
        ("5-1/2 in", "mm", "139.7 mm"),
        ("2 kip", "kN", "8896.443230521 N"),
        ("250 kg/m2", "kN/m2", "2.4525 kN/m2"),
        ("250 kg/m2+0,5 kN/m2", "kN/m2", "2.9525 kN/m2"),
        ("500 kg/m3*200 mm", "kN/m2", "0.981 kN/m2"),
        ("2 t", "kN", "19.62 kN"),
        ("2*250 kg/m2", "kg/m2", "500 kg/m2"),
        ("2*3", "%", "6 %"),
        ("1,5 h", "min", "90 min"),
    ],
)
def test_an_entry_comes_to_exactly_its_plain_value(text, unit, plain):
    assert parse_quantity(text, unit, typed=True) == parse_quantity(plain, unit)


@pytest.mark.parametrize(
    ("name", "unit", "theirs"),
    [
        ("psf", "kPa", "lbf/ft**2"),
        ("ksf", "kPa", "kip/ft**2"),
        ("psi", "MPa", "psi"),
        ("ksi", "MPa", "ksi"),
        ("plf", "kN/m", "lbf/ft"),
        ("klf", "kN/m", "kip/ft"),
        ("lb", "kg", "lb"),
        ("yd", "m", "yard"),
        ("mph", "m/s", "mph"),
    ],
)
def test_imperial_units_are_those_of_pints_own_table(name, unit, theirs):
    expected = registry.Quantity(40, theirs).m_as(unit)
    assert parse_quantity(f"40 {name}", unit) / units.factor(unit) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("unit", sorted(units.UNITS))
def test_every_unit_can_be_computed_with_and_the_result_survives_the_file(unit):
    assert parse_quantity(f"2*3,5 {unit}", unit) == parse_quantity(f"7 {unit}", unit)
    value = parse_quantity(f"1000/7 {unit}", unit)
    assert parse_quantity(format_for_file(value, unit), unit) == value


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("2^3", "m", "powers"),
        ("3²", "m", "powers"),
        ("2*nan", "m", "nan is"),
        ("-Infinity", "m", "infinity"),
        ("1/(2-2)", "m", "division by zero"),
        ("0 kN/0 m", "kN/m", "division by zero"),
        ("1/1e-999", "m", "too large"),
        ("(" * 150 + "1" + ")" * 150, "m", "nested"),
        ("-" * 300 + "1", "m", "not a number"),
        ("(1+2", "m", "not a number"),
        ("1+2)", "m", "not a number"),
        ("2(3)", "m", "not a number"),
        ("6 6", "m", "not a number"),
        ("1'200", "mm", "not a number"),
        ("kN/m2*3,6", "kN/m2", "not a number"),
        ("6; 6", "m", "one value"),
        ("12 ft-6 in", "m", "feet and inches"),
        ("3x6", "m", "to multiply"),
        ("3–4", "m", "range"),
        ("2*1,200", "m", "ambiguous"),
        ("5,4+600 mm", "m", "each term"),
        ("1 m+1 kN", "m", "each term"),
        ("1+10%", "", "each term"),
        ("3 kN/m*2", "kN/m2", "wrong unit"),
        ("5 m*m", "mm", "wrong unit"),
        ("2 m*3 m", "m", "wrong unit"),
        ("6 m/2 m", "m", "wrong unit"),
        ("2 kip", "kNm/m", "wrong unit"),
        ("2*5 kNm/m", "kN", "wrong unit"),
        ("5 kN/m3", "kg/m3", "wrong unit"),
        ("2 ton", "kN", "wrong unit"),
        ("250 kg/m2*9,81", "kN/m2", "leave out g"),
    ],
)
def test_what_is_refused_by_name(text, unit, cause):
    with pytest.raises(LaftError, match=cause):
        parse_quantity(text, unit, typed=True)


def test_in_a_file_arithmetic_needs_a_unit_and_a_point_is_decimal():
    assert parse_quantity("5400+600 mm", "m") == 6000
    assert parse_quantity("2.800 kN/m2", "kN/m2") == 0.0028
    with pytest.raises(LaftError, match="needs a unit"):
        parse_quantity("3*6", "m")


def test_what_is_shown_back():
    assert shown_back("7,3", "m") is None
    assert str(shown_back("3*6", "m")) == "= 18 m"
    assert str(shown_back("1 200", "mm")) == "= 1200 mm"
    assert str(shown_back("2.800 N/m2", "kN/m2")) == "= 0.0028 kN/m² · 2.800 is read as 2.8"
    assert str(shown_back("250 kg/m2", "kN/m2")).startswith("= 2.4525 kN/m² · the weight of this mass")


def test_a_unit_after_two_sizes_is_that_of_both():
    assert [parse_quantity(part, "mm", typed=True) for part in section_sizes("9 × 31,5 cm")] == [90, 315]


def test_plain_metric_values_do_not_load_pint():
    code = "import sys, engine.storage.quantities as q; q.parse_quantity('2,5 m', 'mm'); print('pint' in sys.modules)"
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=Path(units.__file__).parents[1]).strip() == b"False"
    )
