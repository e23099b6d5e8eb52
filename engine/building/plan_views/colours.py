"""The colour of a member by its utilisation. The same colours read on light and on dark paper."""

import math
from typing import NamedTuple

from engine.design.results import MemberResult
from engine.text import Q, Sym, T, Words


class Band(NamedTuple):
    colour: str
    words: Words


_PASSING = {
    limit: Band(colour, Sym("≤ {limit}", limit=Q(limit)))
    for limit, colour in ((0.5, "#58a6c4"), (0.8, "#3fa56b"), (1.0, "#c2ad2b"))
}
FAILS, NOT_CHECKED = Band("#e0453a", T("Fails")), Band("#b85cc9", T("Not checked"))
STALE = Band("#98a2ae", T("Waiting"))
LEGEND = (*_PASSING.values(), FAILS, NOT_CHECKED, STALE)


def band_of(result: MemberResult | None) -> Band:
    if result is None or result.stale:
        return STALE
    if result.status == "ok":
        return next((band for limit, band in _PASSING.items() if result.utilisation <= limit), _PASSING[1.0])
    return NOT_CHECKED if math.isnan(result.utilisation) else FAILS
