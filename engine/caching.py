"""Keep what follows from immutable objects alone, so that a re-check repeats only the work that its edit reaches."""

from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar, TypeVarTuple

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


if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property:
        """That of `functools` has a lock in Python 3.11, which is slow, and makes the window wait for a job."""

        def __init__(self, function: Callable[[object], object]) -> None:
            self._function, self.__doc__ = function, function.__doc__

        def __set_name__(self, owner: type, name: str) -> None:
            self._name = name

        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            # Where two threads work it out at once, both get the first one's.
            return instance.__dict__.setdefault(self._name, self._function(instance))
