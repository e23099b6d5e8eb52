"""One number as people write it: `7,3`, `7 300` or `7.3e3`."""

import re
from decimal import Decimal

from engine.errors import LaftError, excerpt
from engine.text import T, current_language

NUMBER = re.compile(
    r"(?=[.,]?\d)([1-9]\d{0,2}(?: \d{3})+(?!\d)|\d*)(?:([.,])(\d*))?(?:[eE]([+-]?\d{1,3})(?!\d))?", re.ASCII
)


def number_in(match: re.Match[str], text: str, typed: bool) -> Decimal:
    """The value of a match of `NUMBER`, where `text` is the whole entry for the message."""
    whole, separator, fraction, exponent = match.groups("")
    if separator == "," and could_be_thousands(match) and not (typed and current_language() == "nb"):
        raise LaftError(
            T(
                '"{text}" is ambiguous: write {decimal} or {thousands}.',
                text=excerpt(text),
                decimal=f"{whole}.{fraction}",
                thousands=whole + fraction,
            )
        )
    return bounded(Decimal(f"{whole.replace(' ', '') or 0}.{fraction or 0}e{exponent or 0}"), text)


def could_be_thousands(match: re.Match[str]) -> bool:
    whole, _, fraction, exponent = match.groups("")
    return len(fraction) == 3 and 0 < len(whole) <= 3 and whole[0] != "0" and not exponent


def bounded(number: Decimal, text: str) -> Decimal:
    if number and number.adjusted() > 30:
        raise LaftError(T('"{text}" is too large.', text=excerpt(text)))
    return number


def not_a_number(text: str) -> LaftError:
    return LaftError(T('"{text}" is not a number.', text=excerpt(text)))


def wrong_unit(text: str, expected: str, *, missing: bool = False) -> LaftError:
    if not expected:
        return LaftError(T('"{text}" must be a plain number.', text=excerpt(text)))
    if missing:
        return LaftError(T('"{text}" needs a unit, such as {unit}.', text=excerpt(text), unit=expected))
    return LaftError(T('"{text}" has the wrong unit; use {unit} or the like.', text=excerpt(text), unit=expected))
