"""Words and numbers for people. They are put into a language when shown, not when made.

One result therefore serves a Norwegian window and an English dossier. A plain `str` is always
shown as it is, which keeps users' own text out of translation and markup.
"""

import json
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from string import Formatter
from typing import NamedTuple, TypeAlias

from engine import units
from engine.resources import RESOURCES

LANGUAGES = {"en": "English", "nb": "Norsk bokmål"}

_default_language = "en"
_chosen_language: ContextVar[str | None] = ContextVar("language", default=None)


def composed(text: str) -> str:
    """With each å as one character, however it was typed. For comparing names."""
    return unicodedata.normalize("NFC", text)


def set_default_language(code: str) -> None:
    global _default_language
    _default_language = code


def current_language() -> str:
    return _chosen_language.get() or _default_language


@contextmanager
def language(code: str) -> Iterator[None]:
    token = _chosen_language.set(code)
    try:
        yield
    finally:
        _chosen_language.reset(token)


_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"\n?)+)', re.MULTILINE)


@cache
def catalogue(code: str) -> dict[str, str]:
    if code == "en":
        return {}
    # A full PO parser would be felt at every start. The strings are quoted as in JSON, and may go on over lines.
    entries = _ENTRY.findall((RESOURCES / "translations" / f"{code}.po").read_text(encoding="utf-8"))
    quoted = ",".join(string.replace('"\n"', "") for entry in entries for string in entry)
    strings = json.loads(f"[{quoted}]")
    return {english: other for english, other in zip(strings[::2], strings[1::2], strict=True) if english and other}


def localised(digits: str) -> str:
    return digits.replace(".", ",") if current_language() == "nb" else digits


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def format_number(value: float, decimals: int | None = None, significant: int = 4) -> str:
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if decimals is not None:
        digits = f"{round(value, decimals) + 0.0:.{decimals}f}"
    elif value == 0:
        digits = "0"
    elif 1e-4 <= abs(value) < 1e6:
        digits = f"{value:.{max(0, significant - 1 - math.floor(math.log10(abs(value))))}f}"
        digits = digits.rstrip("0").rstrip(".") if "." in digits else digits
    else:
        mantissa, exponent = f"{value:.{significant - 1}e}".split("e")
        digits = f"{mantissa.rstrip('0').rstrip('.')}·10{str(int(exponent)).translate(_RAISED)}"
    return localised(digits.replace("-", "−"))


def format_utilisation(value: float) -> str:
    """Two decimals, and never a failing value that reads as 1.00."""
    return format_number(max(value, 1.01) if value > 1 else value, 2)


class Q(NamedTuple):
    """An internal value and the unit to show it in."""

    value: float
    unit: str = ""
    decimals: int | None = None

    @property
    def shown(self) -> float:
        return self.value / units.factor(self.unit)

    @property
    def digits(self) -> str:
        return format_number(self.shown, self.decimals)

    def __str__(self) -> str:
        space = "" if self.unit in ("", "deg") else "\N{NO-BREAK SPACE}"
        return f"{self.digits}{space}{units.printed(self.unit)}"


class Run(NamedTuple):
    text: str
    subscript: bool = False


class Text:
    """A translatable sentence with {named} places. `k_mod` in the sentence itself gets its subscript."""

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, /, **arguments: "Words | int") -> None:
        self.template = template
        self.arguments = arguments

    def _localised(self) -> str:
        return catalogue(current_language()).get(self.template, self.template)

    def __str__(self) -> str:
        template = self._localised()
        return template.format_map(self.arguments) if self.arguments else template

    def runs(self) -> list[Run]:
        found: list[Run] = []
        for literal, name in _parsed(self._localised(), current_language()):
            found += literal
            if name:
                found += runs(self.arguments[name])
        return found

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and (self.template, self.arguments) == (other.template, other.arguments)

    def __hash__(self) -> int:
        return hash((self.template, frozenset(self.arguments.values()))) if self.arguments else hash(self.template)

    def __repr__(self) -> str:
        return f"T({str(self)!r})"


T = Text


class Sym(Text):
    """Symbols and punctuation that are the same in every language, such as `σ_m,d` or `{a}: {b}`."""

    __slots__ = ()

    def _localised(self) -> str:
        return self.template


class Recurring(Sym):
    """Long words that many results share. They are put together once for each language."""

    __slots__ = ("_said",)

    def __init__(self, template: str, /, **arguments: "Words | int") -> None:
        super().__init__(template, **arguments)
        self._said: dict[str, str] = {}

    def __str__(self) -> str:
        if (code := current_language()) not in self._said:
            self._said[code] = super().__str__()
        return self._said[code]


Words: TypeAlias = Text | Q | str

_SUBSCRIPT = re.compile(r"(?<![\w])([^\W\d_]{1,2})_([^\W_²³]+(?:,[^\W_²³]+)*)(?![^\W²³])")


# Subscripts that are English words. Those of the standards' own symbols, as in E_mean, stay in every language.
SUBSCRIPT_WORDS = {
    word: f"{word} (subscript)"
    for word in (
        *("cold", "concrete", "edge", "end", "gross", "hole", "leg", "low", "part", "pry", "req", "roof", "rope"),
        *("row", "slab", "steel", "thick", "thin", "timber", "top", "up", "walls"),
    )
}


def subscript_in(code: str, index: str) -> str:
    """The subscript `index`, such as `d,steel`, in a language."""
    return ",".join(catalogue(code).get(SUBSCRIPT_WORDS.get(part, ""), part) for part in index.split(","))


@lru_cache(maxsize=4096)
def _parsed(template: str, code: str) -> list[tuple[tuple[Run, ...], str | None]]:
    """Each stretch of the sentence's own words, with the name of the place that follows it."""
    return [(_subscripted(literal, code), name) for literal, name, _, _ in Formatter().parse(template)]


def _subscripted(literal: str, code: str) -> tuple[Run, ...]:
    found, done = [], 0
    for match in _SUBSCRIPT.finditer(literal):
        found += [Run(literal[done : match.end(1)]), Run(subscript_in(code, match[2]), subscript=True)]
        done = match.end()
    return (*found, Run(literal[done:])) if literal[done:] else tuple(found)


def runs(words: Words | int) -> list[Run]:
    return words.runs() if isinstance(words, Text) else [Run(str(words))]


def joined(parts: Sequence[Words], separator: str = ", ") -> Text:
    return Sym(separator.join(f"{{p{i}}}" for i in range(len(parts))), **{f"p{i}": p for i, p in enumerate(parts)})


def shipped(words: str) -> Text:
    """Words from Laft's own resources, which tests/catalogue.py gathers from there. Never a user's text."""
    return Text(words)


def tr(template: str, /, **arguments: Words | int) -> str:
    """Translate now, for a widget."""
    return str(Text(template, **arguments))
