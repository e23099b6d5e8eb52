"""A checker's pocket calculator: every printed step is recomputed from the rounded values printed before it.

The arithmetic is pint's, so a step with the wrong dimension fails too. Every sample project takes part.
"""

import math
import operator
from itertools import pairwise

import pytest

from engine import units
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.drawing.typeset.rounding import Rounding
from engine.formula import Constant, Symbol, choose, define, round_up, steps, traced
from engine.model.kinds import KINDS
from engine.report import Derivation, Table
from engine.resources import RESOURCES
from engine.text import format_number
from tests.helpers import SAMPLE_FILES, checked, hand_linked, project_of
from tests.pint_units import pint_unit, read_number, read_quantity, registry

# The promise is 0.1 %; the rest allows for constants printed to seven digits.
TOLERANCE = 1.01e-3

RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


def of_number(function, unit=""):
    return lambda x: registry.Quantity(function(x.m_as(unit)))


OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": lambda base, exponent: base ** exponent.m_as(""),
    "neg": operator.neg,
    "abs": abs,
    "sqrt": lambda x: x**0.5,
    "min": lambda *values: min(comparable(values)),
    "max": lambda *values: max(comparable(values)),
    "exp": of_number(math.exp),
    "ln": of_number(math.log),
    "log10": of_number(math.log10),
    "sin": of_number(math.sin, "radian"),
    "cos": of_number(math.cos, "radian"),
    "tan": of_number(math.tan, "radian"),
    "ceil": of_number(lambda x: math.ceil(round(x, 9))),
}


def comparable(values):
    """In one unit. A bare zero may stand beside any quantity."""
    unit = next((value.units for value in values if not value.unitless), registry.dimensionless)
    converted = [0.0 if value.unitless and value.m == 0 else value.m_as(unit) for value in values]
    return [registry.Quantity(float(f"{number:.13g}"), unit) for number in converted]


def recomputed(expression, rounding):
    if isinstance(expression, Symbol):
        return read_quantity(rounding.number(expression), expression.unit)
    if isinstance(expression, Constant):
        # Without a unit it may be an exponent such as 1/3, which must stay exact for the dimensions.
        shown = expression.value / units.factor(expression.unit)
        return read_quantity(format_number(shown, significant=7 if expression.unit else 15), expression.unit)
    operands = [recomputed(operand, rounding) for operand in expression.operands]
    if expression.name == "when":
        terms = comparable([recomputed(term, rounding) for term in expression.condition.terms])
        for relation, pair in zip(expression.condition.relations, pairwise(terms), strict=True):
            assert RELATIONS[relation](*pair), f"the printed condition {pair[0]} {relation} {pair[1]} is false"
        return operands[0]
    if expression.name == "*" and any(isinstance(part, Constant) and not part.value for part in expression.operands):
        return registry.Quantity(0.0)  # an empty sum is a bare zero, whatever it is a sum of
    if expression.name == "in_unit":
        return registry.Quantity(operands[0].m_as(pint_unit(expression.unit)))
    if expression.name == "with_unit":
        return registry.Quantity(operands[0].m_as(""), pint_unit(expression.unit))
    return OPERATIONS[expression.name](*(comparable(operands) if expression.name in "+-" else operands))


def faults_in(results):
    symbols = steps(*results)
    rounding, values = Rounding(symbols), {}
    for symbol in symbols:
        first = values.setdefault(symbol.name, symbol.value)
        if not math.isclose(first, symbol.value, rel_tol=1e-9, abs_tol=1e-12):
            yield f"{symbol.name} has two values"
        if symbol.definition is None or not math.isfinite(symbol.value):
            continue
        try:
            quantity = recomputed(symbol.definition, rounding)
            number = 0.0 if quantity.unitless and quantity.m == 0 else quantity.m_as(pint_unit(symbol.unit))
        except (AssertionError, ArithmeticError, TypeError) as error:
            yield f"{symbol.name}: {error}"
            continue
        if number != pytest.approx(read_number(rounding.number(symbol)), rel=TOLERANCE, abs=1e-9):
            yield f"{symbol.name} is printed as {rounding.number(symbol)}, but its step gives {number}"


def derivations_in(project):
    for name, result in project.results.items():
        yield from ((f"{name}, {check.id}", [check.derive()]) for check in result.checks if check.calculation)
        yield from ((name, block.results) for block in result.report() if isinstance(block, Derivation))
    for chapter in chapters(project):
        yield from ((chapter.id, block.results) for block in chapter.blocks() if isinstance(block, Derivation))


@pytest.mark.parametrize("file", SAMPLE_FILES, ids=lambda file: file.stem)
def test_every_step_follows_from_what_is_printed(file):
    faults = {fault: place for place, results in derivations_in(checked(file)) for fault in faults_in(results)}
    assert not faults, "\n".join(f"{place}: {fault}" for fault, place in faults.items())


@pytest.mark.parametrize("file", SAMPLE_FILES, ids=lambda file: file.stem)
def test_the_derivation_ends_in_the_checks_own_number(file):
    for name, result in checked(file).results.items():
        for check in result.checks:
            if check.calculation:
                assert check.derive().value == pytest.approx(check.utilisation, rel=1e-9, abs=1e-12), (name, check.id)
            else:
                assert check.status != "ok", f"{name}: {check.id} passes without a calculation to print"


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_the_members_that_the_window_adds_follow_too(kind, two_meshes):
    project = check_project(project_of(*(starter.make(str(starter.title)) for starter in kind.starters())))
    assert not {fault: place for place, results in derivations_in(project) for fault in faults_in(results)}


def test_a_wrong_dimension_and_a_reused_name_are_found():
    b, h = traced("b", 90.0, "mm"), traced("h", 200.0, "mm")
    assert not list(faults_in([define("A", b * h, "mm2")]))
    assert list(faults_in([define("A", b * h, "mm3")]))
    assert list(faults_in([define("A", b * h + h, "mm2")]))
    assert list(faults_in([define("A", b * traced("b", 45.0, "mm"), "mm2")])) == ["b has two values"]


def printed(result):
    symbols = steps(result)
    assert not list(faults_in([result]))
    return {symbol.name: Rounding(symbols).number(symbol) for symbol in symbols}


def test_a_difference_of_near_numbers_gets_the_digits_it_needs():
    rest = define("w", traced("a", 12.345678, "mm") - traced("c", 12.341234, "mm"), "mm")
    assert printed(rest) == {"a": "12.345678", "c": "12.341234", "w": "0.004444"}
    product = define("A", traced("a", 12.345678, "mm") * traced("c", 12.341234, "mm"), "mm2")
    assert printed(product) == {"a": "12.35", "c": "12.34", "A": "152.4"}


def test_a_value_just_past_a_limit_does_not_print_as_the_limit():
    slenderness = traced("λ", 0.750004)
    assert printed(define("k", choose((slenderness > 0.75, lambda: 0.9))))["λ"] == "0.750004"
    assert printed(define("n", round_up(traced("x", 4.00003))))["x"] == "4.00003"
    assert printed(define("η", traced("E", 10.0002) / traced("R", 10.0)))["η"] == "1.00002"


def inputs_of(example, member, check_id):
    result = checked(hand_linked(example)).results[member]
    check = next(check for check in result.governing_by_topic if check.id == check_id)
    return {symbol.name for symbol in steps(check.derive()) if symbol.definition is None}


def test_a_towers_columns_and_joints_start_from_each_actions_share():
    column, anchor = inputs_of("tower", "Tower", "column.buckling"), inputs_of("tower", "Anchor plates", "lateral")
    assert {"N_c,G", "N_c,W"} <= column and "N_c,d" not in column
    assert {"n_G", "n_W", "v_W"} <= anchor and not {"n_d", "v_d"} & anchor


def test_a_groups_table_names_its_forces_as_its_derivations_do():
    bracket = checked(RESOURCES / "examples" / "connections.laft").results["Angle bracket"]
    headers = [[str(words) for words in block.header] for block in bracket.report() if isinstance(block, Table)]
    assert ["Combination", "V_g,d", "T_d", "k_mod"] in headers


def test_the_arm_of_a_building_with_a_set_back_starts_from_each_storey():
    overturning = checked(hand_linked("block")).stability.checks[0]
    inputs = {symbol.name for symbol in steps(overturning.derive()) if symbol.definition is None}
    assert {"W_G,1", "d_1", "W_G,4", "d_4"} <= inputs and "a_G" not in inputs
