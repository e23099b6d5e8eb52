"""What a member is made of, for quantities and carbon."""

import math
from typing import NamedTuple

from engine.text import Q, Sym, T, Words, joined

TIMBER_PRODUCTS = {"solid": T("Sawn timber"), "glulam": T("Glulam"), "clt": T("CLT"), "lvl": T("LVL")}
OTHER_PRODUCTS = {"concrete": T("Concrete"), "steel": T("Steel"), "screws": T("Screws and fasteners")}
PRODUCTS = {**TIMBER_PRODUCTS, **OTHER_PRODUCTS, "sheathing": T("Sheathing")}


class Piece(NamedTuple):
    """Timber names its `material`, whose family is the product unless that is given. Steel has only a product."""

    size: Words
    volume: float
    material: str = ""
    product: str = ""
    # What had to be assumed to get a volume.
    caveat: Words | None = None
    # Where the product has none of its own.
    density: float | None = None


def prism(*sides: float, number: int = 1, material: str = "", product: str = "", caveat: Words | None = None) -> Piece:
    size: Words = Sym("{sides}\N{NO-BREAK SPACE}mm", sides=joined([Q(side) for side in sides], " × "))
    if number != 1:
        size = T("{number} of {size}", number=number, size=size)
    return Piece(size, number * math.prod(sides), material, product, caveat)
