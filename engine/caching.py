"""Keep what follows from immutable objects alone, so that a re-check repeats only the work that its edit reaches."""

from collections.abc import Callable
from typing import TypeVar, TypeVarTuple

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

_MOST = 256


def by_identity(function: Callable[[*Arguments], Result]) -> Callable[[*Arguments], Result]:
    """Like `lru_cache`, but for the very same arguments, which spares hashing and comparing whole records."""
    # An entry holds its arguments, so that no other object can come by their ids.
    kept: dict[tuple[int, ...], tuple[object, Result]] = {}

    def remembered(*arguments: *Arguments) -> Result:
        key = tuple(map(id, arguments))
        if (entry := kept.get(key)) is None:
            if len(kept) >= _MOST:
                kept.clear()
            entry = kept[key] = arguments, function(*arguments)
        return entry[1]

    return remembered


def once(function: Callable[[], Result]) -> Callable[[], Result]:
    """Like `functools.cache`, which takes long to set up."""
    kept: list[Result] = []

    def remembered() -> Result:
        if not kept:
            kept.append(function())
        return kept[0]

    return remembered
