"""Frozen dataclasses that are quick to make, for the few classes that each check makes many of."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def immutable(*, eq: bool = True) -> Callable[[type[_Class]], type[_Class]]:
    """The type checker forbids assignment. Forbidding it at run time too makes each field five times as slow to set."""
    return dataclass(eq=eq, unsafe_hash=eq)
