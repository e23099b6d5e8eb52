"""Laft's own pint registry. Pint gets known names from here and never the user's text, as it reads `7,3 m` as 73 m."""

import re
from decimal import Decimal
from functools import cache
from typing import Any

from engine.resources import RESOURCES

_FILE = RESOURCES / "units.txt"
_SIGNS = {"%": "percent", "'": "ft", '"': "inch"}
_NAME = r"""(?:[A-Za-z]+|[%'"])(?:(?:\^|\*\*)?[234](?![\d.,]))?"""
# An operator belongs to the unit only where another name follows it, so `kN/m2*3,6` ends after the 2.
UNIT = re.compile(rf"{_NAME}(?:(?: ?[*/] ?|[ -])(?![xX]\b){_NAME})*", re.ASCII)
_PART = re.compile(r"""(/?) ?([A-Za-z]+|[%'"])(?:(?:\^|\*\*)?([234]))?""")
_FORCE_TIMES = re.compile(r"(mn|kn|n)(mm|cm|m|s)")

Powers = tuple[tuple[str, int], ...]


@cache
def _names() -> dict[str, str]:
    lines = (line.split(" = ") for line in _FILE.read_text(encoding="utf-8").splitlines() if line[:1].isalpha())
    return {alias.casefold(): line[0] for line in lines for alias in (line[0], *line[3:])} | _SIGNS


def powers_in(written: str) -> Powers | None:
    """`kNm2/m` as kN, m² and m⁻¹. None if a name is unknown."""
    found = []
    for slash, name, power in _PART.findall(written):
        # Case is forgiven, except where it is all that tells milli from mega.
        if name[:2] in ("mN", "Mm"):
            return None
        sign, folded = -1 if slash else 1, name.casefold()
        if product := _FORCE_TIMES.fullmatch(folded):
            found.append((_names()[product[1]], sign))
            folded = product[2]
        if folded not in _names():
            return None
        found.append((_names()[folded], sign * int(power or 1)))
    return tuple(found)


@cache
def _registry() -> Any:
    import pint

    # With floats, one whole millimetre in sixty comes out inexact when it is typed in metres.
    registry: Any = pint.UnitRegistry(None, non_int_type=Decimal)
    registry.load_definitions(_FILE.read_text(encoding="utf-8").splitlines())
    return registry


def quantity(number: Decimal, powers: Powers = ()) -> Any:
    registry = _registry()
    unit = registry.UnitsContainer()
    for name, power in powers:
        unit = unit.add(name, power)
    return registry.Quantity(number, unit)
