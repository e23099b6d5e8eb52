"""What a material's name tells. A strength class is taken only where the name states it."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

from engine.design.materials import shipped_grades
from engine.exchange.ifc_import.model import MaterialLayer
from engine.model.components.steel import YIELD_STRENGTHS
from engine.text import T

Family: TypeAlias = Literal["timber", "steel", "mineral", "unknown"]

FAMILY_WORDS = {
    "timber": T("timber"),
    "steel": T("steel or other metal"),
    "mineral": T("concrete or masonry"),
    "unknown": T("unknown material"),
}
_CLT = r"\bclt|\bbsp\b|\bklh\b|\bkl.?tr[eä]|x.?lam|cross.?lam|massivtre|krysslimt|brettsperr"
_WORDS: dict[Family, str] = {
    "mineral": r"concrete|beton|béton|hormig|calcestr|masonry|brick|stone|stein\b|mauer|ziegel|tegl|tegel|\bmur|leca"
    r"|\bcmu\b|\b[cl]c?\d\d ?/ ?\d\d|\bb[2-6][05]\b",
    "steel": r"steel|stahl|stål|staal|acier|acero|teräs|metal|alumin|\bs ?(235|275|355|420|460)",
    "timber": r"timber|wood|lumber|holz|hout|\bbois|madera|legno|puu|tre\b|trevirke|trä|træ|spruce|\bpine\b|\bfir\b"
    rf"|\bgran\b|furu|fichte|glulam|\bbsh\b|\bkvh\b|\blvl|kerto|\bgl ?\d\d|\bc ?(14|18|22|24|27)\b|{_CLT}",
}


class Substance(NamedTuple):
    family: Family
    # Empty where it is not stated.
    grade: str = ""
    clt: bool = False
    # Of the layer that carries, in a wall or slab of layers.
    core: float = 0.0


@cache
def substance_of(layers: Sequence[MaterialLayer]) -> Substance:
    """The thickest layer that is recognised decides. Materials that are no layers must agree."""
    known = [each for each in map(_one, layers) if each.family != "unknown"]
    if not known:
        return Substance("unknown")
    thickest = max(known, key=lambda each: each.core)
    if not thickest.core and len({each.family for each in known}) > 1:
        return Substance("unknown")
    grades = {each.grade for each in known if each.family == thickest.family}
    return thickest._replace(grade=thickest.grade if len(grades) == 1 else "")


def _one(layer: MaterialLayer) -> Substance:
    text = f"{layer.name} {layer.category}".casefold().replace("_", " ")
    found = [family for family, words in _WORDS.items() if re.search(words, text)]
    # Reinforced concrete is often named with its steel.
    if not found or ("timber" in found and len(found) > 1):
        return Substance("unknown")
    names = {"timber": tuple(shipped_grades()), "steel": tuple(YIELD_STRENGTHS)}.get(found[0], ())
    stated = [name for name in names if re.search(_pattern(name), text)]
    return Substance(found[0], stated[0] if len(stated) == 1 else "", bool(re.search(_CLT, text)), layer.thickness)


def _pattern(grade: str) -> str:
    """With or without spaces between its parts. A steel grade may go on, as S355J2 does."""
    parts = " ?".join(map(re.escape, re.findall(r"[\d.]+|[^\d.]+", grade.casefold())))
    return rf"\b{parts}(?!\d)" if grade in YIELD_STRENGTHS else rf"\b{parts}\b(?!\.\d)"
