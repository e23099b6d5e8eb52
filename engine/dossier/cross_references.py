"""A step is printed once in a chapter. Later derivations take its value, and say where it stands."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from engine.formula import Expr, Operation, Symbol
from engine.formula.expression import symbols_in
from engine.text import T, Words

_DIGITS = 12


class Recall:
    def __init__(self) -> None:
        self._places: dict[Hashable, Words] = {}
        self._ratios: dict[Hashable, tuple[Symbol, Words]] = {}

    def twin(self, utilisation: Symbol) -> tuple[Symbol, Words] | None:
        """An earlier partial utilisation with the same formula and operands, and its place."""
        return self._ratios.get(form_of(utilisation.definition)) if utilisation.definition is not None else None

    def steps(self, results: Sequence[Symbol], place: Words | None) -> list[Symbol]:
        """What to print for `results`, which are always derived. `place` names where, for those that come later."""
        found: dict[tuple[str, float], Symbol] = {}
        wanted = {(result.name, result.value) for result in results}

        def visit(symbol: Symbol) -> None:
            key = symbol.name, symbol.value
            if key in found:
                return
            if key not in wanted and (earlier := self._places.get(_identity(symbol))) is not None:
                symbol = replace(symbol, definition=None, note=T('Derived under "{place}"', place=earlier))
            for used in symbols_in(symbol.definition):
                visit(used)
            found[key] = symbol

        for result in results:
            visit(result)
        for symbol in found.values():
            if place and symbol.definition is not None:
                self._places.setdefault(_identity(symbol), place)
                if symbol.name.startswith("η_"):
                    self._ratios.setdefault(form_of(symbol.definition), (symbol, place))
        return list(found.values())


def _identity(symbol: Symbol) -> Hashable:
    """Equal values that were reached from other operands, or by another clause, are different steps."""
    operands = tuple((used.name, _settled(used.value)) for used in symbols_in(symbol.definition))
    return symbol.name, _settled(symbol.value), symbol.unit, symbol.definition is None, symbol.clause, operands


def form_of(expression: Expr, digits: int = _DIGITS) -> Hashable:
    if isinstance(expression, Operation):
        return expression.name, *(form_of(each, digits) for each in expression.operands)
    return expression.name if isinstance(expression, Symbol) else "", _settled(expression.value, digits)


def _settled(value: float, digits: int = _DIGITS) -> str:
    """One force, read from either side of a support, differs in its last bits."""
    return f"{value + 0.0:.{digits}g}"
