"""Run one piece of code for its number or for its derivation."""

from collections.abc import Callable
from functools import lru_cache, partial, wraps
from typing import Any, ParamSpec, Protocol, TypeAlias, TypeVar, cast

from engine.formula.expression import Expr, Symbol, Value, as_expression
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


class Formula(Protocol[P]):
    clause: str

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Value: ...

    def named(self, name: str, unit: str | None = None, clause: str | None = None) -> "Formula[P]":
        """The same step under another symbol, or as another equation of the standard."""


def formula(name: str, unit: str = "", clause: str = "") -> Callable[[Callable[P, Value]], Formula[P]]:
    """Mark a function as a printed step, with its result's symbol and unit."""
    return lambda function: _step(function, name, unit, clause)


def _step(function: Callable[P, Value], name: str, unit: str, clause: str) -> Formula[P]:
    """A closure, which is called in half the time that an object is."""
    run: Callable[..., Value] = function

    def call(*args: Value, **kwargs: Value) -> Value:
        result = run(*args, **kwargs) if kwargs else run(*args)
        if type(result) is float and not kwargs:
            for argument in args:
                if type(argument) is not float:
                    break
            else:
                return result
        for argument in (result, *args, *kwargs.values()):
            if isinstance(argument, Expr):
                return define(name, as_expression(result), unit, clause=clause)
        return result

    vars(call).update(clause=clause, named=partial(_renamed, function, (unit, clause)))
    return cast("Formula[P]", call)


@lru_cache(maxsize=2048)
def _renamed(
    function: Callable[..., Value], own: tuple[str, str], name: str, unit: str | None = None, clause: str | None = None
) -> Formula[...]:
    return _step(function, name, own[0] if unit is None else unit, own[1] if clause is None else clause)
