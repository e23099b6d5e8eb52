"""Mathematical functions that take floats, arrays and expressions alike. Angles are in degrees."""

import math
import operator
from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from engine import units
from engine.formula.expression import Condition, Constant, Expr, Operation, Value, as_expression, value_of


def _function(name: str, on_float: Callable[..., float], on_array: Callable[..., Value]) -> Callable[..., Value]:
    def apply(*arguments: Value) -> Value:
        for argument in arguments:
            if type(argument) is float:
                continue
            if isinstance(argument, Expr):
                operands = tuple(map(as_expression, arguments))
                return Operation(on_float(*(operand.value for operand in operands)), name, operands)
            if isinstance(argument, np.ndarray):
                return on_array(*arguments)
        return on_float(*arguments)

    return apply


def _keeping_nan(pick: Callable[..., float]) -> Callable[..., float]:
    """Python's min and max can drop a NaN, and a lost NaN could become a pass."""

    def picked(*values: float) -> float:
        for value in values:
            if math.isnan(value):
                return math.nan
        return pick(values)

    return picked


sqrt = _function("sqrt", lambda x: math.sqrt(x) if x >= 0 else math.nan, np.sqrt)
exp = _function("exp", math.exp, np.exp)
ln = _function("ln", math.log, np.log)
log10 = _function("log10", math.log10, np.log10)
sin = _function("sin", lambda x: math.sin(math.radians(x)), lambda x: np.sin(np.radians(x)))
cos = _function("cos", lambda x: math.cos(math.radians(x)), lambda x: np.cos(np.radians(x)))
tan = _function("tan", lambda x: math.tan(math.radians(x)), lambda x: np.tan(np.radians(x)))
round_up = _function("ceil", lambda x: float(math.ceil(x - 1e-9)), lambda x: np.ceil(x - 1e-9))
minimum = _function("min", _keeping_nan(min), lambda *x: reduce(np.minimum, x))
maximum = _function("max", _keeping_nan(max), lambda *x: reduce(np.maximum, x))


def pi(like: Value) -> Value:
    """π, printed as a letter where `like` is being traced."""
    return Constant(math.pi, name="π") if isinstance(like, Expr) else math.pi


def total(terms: Iterable[Value]) -> Value:
    """A sum that prints without a leading zero."""
    listed = list(terms)
    return reduce(operator.add, listed) if listed else 0.0


def in_unit(value: Value, unit: str) -> Value:
    """The bare number of `unit`s in `value`, for an empirical formula."""
    if isinstance(value, Expr):
        return Operation(value.value / units.factor(unit), "in_unit", (value,), unit)
    return value / units.factor(unit)


def with_unit(number: Value, unit: str, like: Value = None) -> Value:
    """A bare number read as so many `unit`s. A constant prints its unit where `like` is being traced."""
    if isinstance(number, Expr):
        return Operation(number.value * units.factor(unit), "with_unit", (number,), unit)
    value = number * units.factor(unit)
    return Constant(value, unit) if isinstance(like, Expr) else value


def between(low: Value, value: Value, high: Value) -> Value:
    """The condition low < value ≤ high."""
    holds = (value_of(low) < value_of(value)) & (value_of(value) <= value_of(high))
    if isinstance(value, Expr):
        return Condition(holds, (as_expression(low), value, as_expression(high)), ("<", "≤"))
    return holds


def choose(*branches: tuple[Value, Callable[[], Value]]) -> Value:
    """The first branch whose condition holds, which is printed with it. NaN where none does."""
    for condition, _ in branches:
        if isinstance(condition, np.ndarray):
            with np.errstate(all="ignore"):
                return np.select([np.asarray(c) for c, _ in branches], [branch() for _, branch in branches], math.nan)
    for condition, branch in branches:
        if condition:
            result = branch()
            if isinstance(condition, Condition):
                return Operation(value_of(result), "when", (as_expression(result),), condition=condition)
            return result
    return math.nan
