"""Checks that have nothing to resist, and so need no derivation."""

from engine.formula import Expr, Operation, Symbol

_AS_THE_FIRST_OPERAND = ("/", "**", "neg", "abs", "sqrt", "when", "in_unit", "with_unit")
_AS_ALL_OPERANDS = ("+", "-", "min", "max")


def zero_inputs(expression: Expr) -> list[Symbol] | None:
    """The inputs whose being zero makes this zero, whatever the others are. None where it takes a calculation."""
    if expression.value != 0:
        return None
    if isinstance(expression, Symbol):
        return [expression] if expression.definition is None else zero_inputs(expression.definition)
    if not isinstance(expression, Operation):
        return []
    found = [zero_inputs(operand) for operand in expression.operands]
    if expression.name == "*":
        return found[0] or found[1]
    if expression.name in _AS_THE_FIRST_OPERAND:
        return found[0]
    if expression.name in _AS_ALL_OPERANDS and None not in found:
        return list({symbol.name: symbol for symbols in found for symbol in symbols or ()}.values())
    return None
