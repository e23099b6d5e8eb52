"""Entries with `+ - * / ( )`, imperial units or a mass for a weight. Laft reads the signs, and pint does the units."""

import re
from decimal import Decimal
from typing import Any, NamedTuple

from engine import units
from engine.errors import LaftError, excerpt
from engine.storage.unit_registry import UNIT, Powers, powers_in, quantity
from engine.storage.written_numbers import NUMBER, bounded, not_a_number, number_in, wrong_unit
from engine.text import T

_DEEPEST = 10
_G = Decimal(str(units.GRAVITY)) / 1000
# Per metre of width, these have the dimension of something else: kNm/m is no force.
_PER_WIDTH = ("moment per length", "plate stiffness", "joint stiffness", "volume per area")

_INCHES = r"""(?: ?(?:"|in(?:ch|ches)?\b))"""
_MIXED_FRACTION = re.compile(rf"(?<![\d.,])(\d+)[ -](\d\d?/\d\d?)(?={_INCHES})")
_FEET_AND_INCHES = re.compile(rf"(?<![\d.,])(\d+) ?(?:' ?-?|ft) ?(\d[\d.,]*|\d+/\d+|\(\d+\+\d+/\d+\)){_INCHES}")
_REFUSED = (
    (r"(?i)(?<![a-z])nan(?![a-z])", T("nan is not a number.")),
    (r"(?i)(?<![a-z])inf(inity)?(?![a-z])|∞", T("infinity is not a number.")),
    (r"(?<![A-Za-z])(\^|\*\*)|(\^|\*\*)(?![234](?![\d.,]))", T("powers are not allowed; multiply instead.")),
    (r"(?<![A-Za-z])[xX] ?[\d(]|m ?[xX] ?\d", T("write * to multiply. Only a section's sizes take an x.")),
    (rf"ft-\d[\d.,]*{_INCHES}", T("write + or - with spaces between feet and inches.")),
    (r";", T("only one value fits here.")),
)


class Amount(NamedTuple):
    """A number, or a closing bracket, with the unit that follows it."""

    number: Decimal | None
    written: str = ""
    powers: Powers = ()


Token = Amount | str


def calculate(tidy: str, text: str, unit: str, typed: bool) -> tuple[Decimal, bool]:
    """The entry in `unit`, and whether a mass was taken as its weight. `text` is the entry as written."""
    for pattern, cause in _REFUSED:
        if re.search(pattern, tidy):
            raise _refusal(text, cause)
    tidy = _FEET_AND_INCHES.sub(r"(\1 ft+\2 in)", _MIXED_FRACTION.sub(r"(\1+\2)", tidy))
    tokens = _tokens(tidy, text, unit, typed)
    written = [token for token in tokens if isinstance(token, Amount) and token.written]
    if not written:
        number = _Sum(tokens, text).whole().magnitude
        if unit and not typed:
            raise wrong_unit(text, unit, missing=True)
        return bounded(number, text), False
    target = quantity(Decimal(1), powers_in(unit) or ())
    weighs = "[force]" in target.dimensionality and any(_mass_power(each.powers) for each in written)
    if weighs and any(isinstance(token, Amount) and token.number == _G for token in tokens):
        raise _refusal(text, T("leave out g. A mass is taken as its weight."))
    if len(written) == 1 and tokens[-1] is written[0]:
        tokens = _with_unit_on_all(tokens, written[0], text, unit if typed else None)
    # `10 kN/2 m` is per metre, but in `2 kN/m*7,2/2 m` the length is halved. Only one reading can fit the field.
    faults = []
    for halving in (False, True):
        try:
            value = _Sum(tokens, text, weighs, halving).whole()
        except LaftError as error:
            faults.append(error)
            continue
        if value.dimensionality == target.dimensionality and not _is_lookalike(written, unit, tidy):
            return bounded(value.m_as(target.units), text), weighs
    raise faults[0] if len(faults) == 2 else wrong_unit(text, unit)


def _refusal(text: str, cause: T) -> LaftError:
    return LaftError(T('"{text}" cannot be used: {cause}', text=excerpt(text), cause=cause))


def _mass_power(powers: Powers) -> int:
    return int(quantity(Decimal(1), powers).dimensionality["[mass]"])


def _is_lookalike(written: list[Amount], unit: str, tidy: str) -> bool:
    """Whether the entry has the field's dimension but measures something else."""
    measures = units.UNITS[unit].measures
    if measures in _PER_WIDTH and not re.search(r"/[ \d.,]*[A-Za-z]", tidy):
        return True
    others = {known.measures for known in units.UNITS.values() if powers_in(known.name) == written[0].powers}
    alone = all(each.powers == written[0].powers for each in written) and bool(unit)
    return alone and bool(others) and measures not in others and not others.isdisjoint(_PER_WIDTH)


def _tokens(tidy: str, text: str, unit: str, typed: bool) -> list[Token]:
    tokens: list[Token] = []
    at = depth = 0
    while at < len(tidy):
        sign, number = tidy[at], None
        if match := NUMBER.match(tidy, at):
            number, at = number_in(match, text, typed), match.end()
        elif sign in " +-*/()":
            at, depth = at + 1, depth + (sign == "(") - (sign == ")")
            if depth > _DEEPEST:
                raise _refusal(text, T("the brackets are nested too deeply."))
            if sign != ")":
                tokens += sign.strip()
                continue
        else:
            raise not_a_number(text)
        named = UNIT.match(tidy, at + (tidy[at : at + 1] == " "))
        if (powers := powers_in(named[0]) if named else ()) is None:
            raise wrong_unit(text, unit)
        tokens.append(Amount(number, named[0] if named else "", powers))
        at = named.end() if named else at
    return tokens


def _with_unit_on_all(tokens: list[Token], last: Amount, text: str, field_unit: str | None) -> list[Token]:
    """A lone unit at the end is that of the whole entry."""
    depth, adds = 0, False
    for before, token in zip([None, *tokens], tokens, strict=False):
        depth += (token == "(") - (isinstance(token, Amount) and token.number is None)
        adds |= depth == 0 and token in ("+", "-") and isinstance(before, Amount)
    # In a field that shows metres, `5,4+600 mm` is hardly meant as 605.4 mm.
    if adds and field_unit is not None and last.powers != powers_in(field_unit):
        raise _unlike_terms(text)
    return ["(", *tokens[:-1], Amount(last.number), last._replace(number=None)]


def _unlike_terms(text: str) -> LaftError:
    return _refusal(text, T("each term of a sum needs a unit, and all must measure the same."))


class _Sum:
    """Works through the tokens. With `halving`, `7,2/2 m` is 3.6 m wherever it stands."""

    def __init__(self, tokens: list[Token], text: str, weighs: bool = False, halving: bool = False) -> None:
        self._left, self._text, self._weighs, self._halving = tokens[::-1], text, weighs, halving

    def whole(self) -> Any:
        value = self._sum()
        if self._left:
            raise not_a_number(self._text)
        return value

    def _take(self, *signs: str) -> Token | None:
        return self._left.pop() if self._left and self._left[-1] in signs else None

    def _sum(self) -> Any:
        value = self._product()
        while sign := self._take("+", "-"):
            term = self._product()
            if term.dimensionality != value.dimensionality or (term.dimensionless and term.units != value.units):
                raise _unlike_terms(self._text)
            value = value + term if sign == "+" else value - term
        return value

    def _product(self) -> Any:
        number, unit, bare = self._factor()
        value = number * unit
        while sign := self._take("*", "/"):
            after_bare = bare
            number, unit, bare = self._factor()
            if sign == "*":
                value = value * number * unit
            elif not number.magnitude:
                raise _refusal(self._text, T("it has a division by zero."))
            else:
                value = value / number * unit if self._halving and after_bare else value / number / unit
        return value

    def _factor(self) -> tuple[Any, Any, bool]:
        """What stands before a unit, that unit, and whether the two make a plain number."""
        negative = self._take("+", "-") == "-"
        inner = self._sum() if self._take("(") else None
        token = self._left.pop() if self._left else None
        if not isinstance(token, Amount) or (token.number is None) == (inner is None):
            raise not_a_number(self._text)
        number = inner if token.number is None else quantity(token.number)
        unit = quantity(Decimal(1), token.powers)
        if self._weighs and (mass := _mass_power(token.powers)):
            unit = unit * quantity(_G**mass, (("N", mass), ("kg", -mass)))
        assert number is not None
        return -number if negative else number, unit, not token.powers and number.dimensionless
