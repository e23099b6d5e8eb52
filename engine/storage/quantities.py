"""Quantities as people write them: `7,3`, `7 300 mm`, `2 kN/m²`, `3,6*1,2`, `12 ft`."""

import re
from decimal import Decimal
from typing import NamedTuple

from engine import units
from engine.errors import LaftError, excerpt
from engine.storage.written_numbers import NUMBER, could_be_thousands, not_a_number, number_in, wrong_unit
from engine.text import Q, Sym, T, Words, joined, localised

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣－", "-"),
        **dict.fromkeys("·⋅∙∗", "*"),
        **dict.fromkeys("’′‘", "'"),
        **dict.fromkeys("”″“", '"'),
        # Raised digits keep their mark, or 3² would be 32.
        **{raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
        "⁻": "^-",
        "°": "deg",
        "×": "x",
        "÷": "/",
    }
)
# What may part a unit's names without changing it. `kN/m*2` is not kN/m², and `m*m` is not mm.
_IGNORED_IN_UNITS = re.compile(r"(?<=[a-z])(?:\*\*|\^)(?=\d)| ?(?=/)|(?<=/) |(?<=n) ?\*? ?(?=[ms])")
_BY_FOLDED_NAME = {name.casefold(): unit for name, unit in units.UNITS.items()}
_LONGEST = 400


class Reading(NamedTuple):
    """What an entry comes to, in internal units."""

    value: float
    # It has arithmetic, or a unit that is not in Laft's own table.
    computed: bool = False
    # A mass was taken as its weight.
    weighed: bool = False


def parse_quantity(text: str, unit: str, *, typed: bool = False) -> float:
    """`text` in internal units. It must measure what `unit` does.

    Text that is `typed` into a field may leave out the unit, which the field shows.
    """
    return read_quantity(text, unit, typed=typed).value


def read_quantity(text: str, unit: str, *, typed: bool = False) -> Reading:
    if len(text) > _LONGEST:
        raise LaftError(T('"{text}" is too long.', text=excerpt(text)))
    if re.search(r"\d[–—]\d", text):
        raise LaftError(T('"{text}" reads as a range. Give one value, or subtract with -.', text=excerpt(text)))
    tidy = _tidy(text)
    if match := NUMBER.match(digits := tidy[tidy.startswith(("+", "-")) :].lstrip()):
        written = digits[match.end() :].strip()
        known = unit if typed and not written else _known(written, unit)
        if known is not None:
            number = number_in(match, text, typed)
            return Reading(units.to_internal(number.copy_negate() if tidy[0] == "-" else number, known))
        if not written:
            number_in(match, text, typed)
            raise wrong_unit(text, unit, missing=True)
    if not tidy:
        raise not_a_number(text)
    # Only here is pint needed, and it is slow to load.
    from engine.storage.arithmetic import calculate

    number, weighed = calculate(tidy, text, unit, typed)
    return Reading(units.to_internal(number, unit) + 0.0, computed=True, weighed=weighed)


def _tidy(text: str) -> str:
    return " ".join(text.translate(_PLAIN).replace("''", '"').split())


def _known(written: str, expected: str) -> str | None:
    found = _BY_FOLDED_NAME.get(_IGNORED_IN_UNITS.sub("", written.casefold()))
    # Case is forgiven, except where it is all that tells milli from mega.
    if found is None or (found.name[:2] in ("MN", "mm") and written[:2] in ("mN", "Mm")):
        return None
    return found.name if found.measures == units.UNITS[expected].measures else None


def parse_unit(written: str, expected: str, text: str) -> str:
    """The known unit that `written` spells, where `text` is the whole entry for the message."""
    if (known := _known(_tidy(written), expected)) is None:
        raise wrong_unit(text, expected, missing=not written)
    return known


def is_bare(text: str) -> bool:
    """Whether it is a number or arithmetic without any unit."""
    return re.fullmatch(r"[-+*/().,\deE ]+", _tidy(text)) is not None


def section_sizes(text: str) -> tuple[str, str] | None:
    """The two entries in `48x198`. A unit at the end is that of both."""
    parts = re.split(r" ?[xX] ?", _tidy(text)) if len(text) <= _LONGEST else []
    if len(parts) != 2 or not all(parts):
        return None
    first, second = parts
    unit = re.search(r"""[A-Za-z]+$|['"]$""", second)
    return f"({first}) {unit[0]}" if unit and is_bare(first) else first, second


def shown_back(text: str, unit: str) -> Words | None:
    """What a typed entry comes to. None if that goes without saying, or if it cannot be read."""
    try:
        reading = read_quantity(text, unit, typed=True)
    except LaftError:
        return None
    tidy = _tidy(text)
    doubtful = [match for match in NUMBER.finditer(tidy) if could_be_thousands(match)]
    if re.fullmatch(r"[-+]?[\d.,]+", tidy) and not doubtful:
        return None
    parts: list[Words] = [Sym("= {value}", value=in_full(reading.value, unit))]
    if reading.weighed:
        parts.append(T("the weight of this mass, with g = {g}", g=Q(units.GRAVITY, "m/s2")))
    for match in doubtful[:1]:
        number = Decimal(f"{match[1]}.{match[3]}").normalize()
        parts.append(T("{text} is read as {number}", text=match[0], number=localised(f"{number:f}")))
    return joined(parts, " · ")


def in_full(value: float, unit: str) -> str:
    space = "" if unit in ("", "deg") else " "
    return f"{format_for_field(float(f'{value:.7g}'), unit)}{space}{units.printed(unit)}"


def format_for_file(value: float, unit: str) -> str:
    return f"{units.exact_digits(value, unit)} {unit}"


def format_for_field(value: float, unit: str) -> str:
    """The number to put in an input field that shows `unit` beside it."""
    return localised(units.exact_digits(float(f"{value:.12g}"), unit))
