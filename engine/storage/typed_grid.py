"""A grid as it is typed: `3*6 4,8` is three bays of 6 m and one of 4.8 m."""

import re
from collections.abc import Sequence
from itertools import groupby

from engine.errors import LaftError, excerpt
from engine.storage.plan_points import read_coordinate
from engine.storage.quantities import format_for_field, parse_quantity
from engine.text import Q, T

_MOST_BAYS = 199
# In mm.
_NARROWEST, _WIDEST = 10.0, 200_000.0
_REPEATED = re.compile(r"(\d{1,6})\*(.+)")


def read_spacings(text: str) -> list[float]:
    joined = re.sub(r"\s+(?=[^\W\d])", "", re.sub(r"\s*[*x×]\s*", "*", text))
    spacings: list[float] = []
    for entry in re.split(r"[\s;]+|,\s", joined):
        if not entry:
            continue
        times, length = match.groups() if (match := _REPEATED.fullmatch(entry)) else ("1", entry)
        if "*" in length or not int(times):
            raise LaftError(T('"{text}" is not a number of bays times their width.', text=excerpt(entry)))
        spacing = parse_quantity(length, "m", typed=True)
        if not _NARROWEST <= spacing <= _WIDEST:
            low, high, given = (Q(each, "m") for each in (_NARROWEST, _WIDEST, spacing))
            raise LaftError(T("A bay is from {low} to {high} wide, not {given}.", low=low, high=high, given=given))
        if len(spacings) + int(times) > _MOST_BAYS:
            raise LaftError(T("A grid has at most {most} bays each way.", most=_MOST_BAYS))
        spacings += [spacing] * int(times)
    return spacings


def written_spacings(spacings: Sequence[float]) -> str:
    runs = ((len(list(run)), format_for_field(spacing, "m")) for spacing, run in groupby(spacings))
    return " ".join(f"{times}*{text}" if times > 1 else text for times, text in runs)


def read_line_name(text: str) -> str:
    """A name that a point's coordinate can begin with."""
    name = text.strip()
    try:
        if read_coordinate(name).line == name:
            return name
    except LaftError:
        pass
    raise LaftError(T("A grid line needs a name that does not read as a length, without plus or minus in it."))
