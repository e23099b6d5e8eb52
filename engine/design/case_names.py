"""Case names that differ only in letter case, spaces, Unicode form or the language of Laft's own names are one."""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache

from engine.design.site.building_wind import ONE_SIDED, PRESSURE, SUCTION
from engine.design.site.roof_snow import SLOPE_CASES
from engine.design.transfer import LoadKey
from engine.text import LANGUAGES, catalogue

OWN_CASES = (PRESSURE, SUCTION, *ONE_SIDED, *SLOPE_CASES)


def folded(key: LoadKey) -> LoadKey:
    """The same for all spellings of a case."""
    action, case = key
    if case is None:
        return key
    letters = _letters(case)
    return action, _own_names().get(letters, letters)


@lru_cache(maxsize=256)
def spellings(keys: frozenset[LoadKey]) -> Mapping[LoadKey, LoadKey]:
    """The keys that give way to another spelling among them: Laft's own, or else the first in the alphabet."""
    if len(keys) < 2 or all(case is None or case in OWN_CASES for _, case in keys):
        return {}
    alike: dict[LoadKey, list[LoadKey]] = defaultdict(list)
    for key in sorted(keys, key=lambda key: (key[1] not in OWN_CASES, (key[1] or "").strip(), len(key[1] or ""))):
        alike[folded(key)].append(key)
    return {other: first for first, *others in alike.values() for other in others}


def _letters(name: str) -> str:
    lowered = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return "".join(c for c in lowered if not c.isspace() and unicodedata.category(c) != "Cf")


@cache
def _own_names() -> dict[str, str]:
    return {_letters(catalogue(code).get(name, name)): name for code in LANGUAGES for name in OWN_CASES}
