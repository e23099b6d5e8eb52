import pytest

from engine import units
from tests.pint_units import pint_unit, registry

# Minutes of fire and degrees are kept as they are, so the units made of them have a base of their own.
OWN_BASE = {"fire duration": "min", "charring rate": "mm/min", "angle": "degree"}
BASE = {"[length]": registry.mm, "[mass]": registry.tonne, "[time]": registry.second}


def internal_unit(unit):
    if unit.measures in OWN_BASE:
        return registry.Unit(OWN_BASE[unit.measures])
    product = registry.dimensionless
    for dimension, power in pint_unit(unit.name).dimensionality.items():
        product *= BASE[dimension] ** power
    return product


@pytest.mark.parametrize("unit", units.UNITS.values(), ids=lambda unit: unit.name or "none")
def test_each_factor_is_pints(unit):
    expected = registry.Quantity(1.0, pint_unit(unit.name)).m_as(internal_unit(unit))
    assert units.factor(unit.name) == pytest.approx(expected, rel=1e-12)


def test_units_that_measure_the_same_have_the_same_dimension():
    dimensions = {}
    for unit in units.UNITS.values():
        own = pint_unit(unit.name).dimensionality
        assert dimensions.setdefault(unit.measures, own) == own, unit.name


def test_gravity():
    assert registry.Quantity(9.81, "m/s**2").m_as("mm/s**2") == pytest.approx(units.GRAVITY)
