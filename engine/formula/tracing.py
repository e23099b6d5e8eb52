"""Run one piece of code for its number or for its derivation."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, Generic, ParamSpec, Protocol, TypeAlias, TypeVar, cast

from engine.formula.expression import Expr, Symbol, Value, as_expression
from engine.immutable import immutable
from engine.text import Words

P = ParamSpec("P")
Step = TypeVar("Step", bound=Callable[..., Any])


class Given(Protocol):
    """Brings an input into a calculation."""

    def __call__(self, name: str, value: Value, unit: str = "", note: Words | None = None) -> Value: ...


Calculation: TypeAlias = Callable[[Given], Value]


def plain(name: str, value: Value, unit: str = "", note: Words | None = None) -> Value:
    return value


def traced(name: str, value: Value, unit: str = "", note: Words | None = None) -> Value:
    return Symbol(float(value), name, unit, note)


def plain_once(step: Step) -> Step:
    """Keep the plain result of `step(owner, given, *arguments)`. The owner is immutable, and hashed by identity."""
    kept: Callable[..., object] = lru_cache(maxsize=1024)(step)

    @wraps(step)
    def call(owner: object, given: Given, *arguments: object) -> object:
        return (kept if given is plain else step)(owner, given, *arguments)

    return cast(Step, call)


def define(name: str, value: Value, unit: str = "", note: Words | None = None, clause: str = "") -> Value:
    """Name an intermediate result, so that it gets a line of its own."""
    return Symbol(value.value, name, unit, note, value, clause) if isinstance(value, Expr) else value


@immutable()
class Formula(Generic[P]):
    function: Callable[P, Value]
    name: str
    unit: str
    clause: str

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Value:
        result = self.function(*args, **kwargs)
        for argument in (result, *args, *kwargs.values()) if kwargs else (result, *args):
            if type(argument) is not float and isinstance(argument, Expr):
                return define(self.name, as_expression(result), self.unit, clause=self.clause)
        return result

    def named(self, name: str, unit: str | None = None) -> "Formula[P]":
        return Formula(self.function, name, self.unit if unit is None else unit, self.clause)


def formula(name: str, unit: str = "", clause: str = "") -> Callable[[Callable[P, Value]], Formula[P]]:
    """Mark a function as a printed step, with its result's symbol and unit."""
    return lambda function: Formula(function, name, unit, clause)
