"""The one error type that reaches users."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

from engine.text import Sym, T, Words

FieldPath: TypeAlias = tuple[str | int, ...]

# Faults in Laft itself are logged here. Users get a sentence, never the traceback.
LOG = logging.getLogger("laft")
LOG.addHandler(logging.NullHandler())


_keys_shown = ContextVar("keys_shown", default=False)


@contextmanager
def by_key() -> Iterator[None]:
    """For the commands and the API, whose users mend a file: faults name fields by their keys."""
    token = _keys_shown.set(True)
    try:
        yield
    finally:
        _keys_shown.reset(token)


class KeyOrLabel(Sym):
    """Its argument `label`, or within `by_key` its argument `key`."""

    __slots__ = ()

    def _localised(self) -> str:
        return "{key}" if _keys_shown.get() else "{label}"


class LaftError(Exception):
    """Input that Laft cannot use. The message names the place and the cause."""

    def __init__(self, cause: Words, path: FieldPath = ()) -> None:
        super().__init__(cause, path)
        self.cause = cause
        self.path = path
        # The whole message with the fields' labels, once the record that the path starts at is known.
        self.by_label: Words | None = None

    def under(self, *parents: str | int) -> "LaftError":
        return type(self)(self.cause, (*parents, *self.path))

    @property
    def words(self) -> Words:
        keyed = Sym("{field}: {cause}", field=path_name(self.path), cause=self.cause) if self.path else self.cause
        return keyed if self.by_label in (None, keyed) else KeyOrLabel("", key=keyed, label=self.by_label or "")

    def __str__(self) -> str:
        with by_key():
            return str(self.words)


class NotGiven(LaftError):
    """A value that one check needs is missing. The other checks can still be made."""


def internal_error(error: Exception) -> LaftError:
    if isinstance(error, MemoryError):
        cause = T(
            "There is not enough memory. Close other programs, or reduce the number of members, load cases or elements."
        )
        return LaftError(cause)
    LOG.error("Unexpected error", exc_info=error)
    return LaftError(T("Laft met an unexpected error ({cause}). Please report it.", cause=excerpt(repr(error))))


def path_name(path: FieldPath) -> str:
    """`("loads", 1, "at")` as `loads[2].at`: people count from one."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{excerpt(part)}" for part in path).lstrip(".")


def excerpt(value: object) -> str:
    text = str(value)
    return text if len(text) <= 60 else f"{text[:57]}…"


def with_suggestion(cause: Words, typed: str, known: Sequence[str]) -> Words:
    from difflib import get_close_matches

    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(typed[:60].casefold(), by_folded, n=1, cutoff=0.4)
    return T('{cause} Did you mean "{name}"?', cause=cause, name=by_folded[nearest[0]]) if nearest else cause
