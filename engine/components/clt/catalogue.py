"""Layups to choose from: the makers', and any that the user has named."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Annotated

from engine.model.components.layup import UNDECLARED, DeclaredStrengths, Layer, LayeredMember, Layers
from engine.model.project import Project
from engine.model.records.fields import Record, Spec, record
from engine.resources import read_csv, read_toml
from engine.text import T


@record
class NamedLayup(Record):
    maker: Annotated[str, Spec(T("Maker"))] = ""
    name: Annotated[str, Spec(T("Name"))]
    layers: Layers
    declared: Annotated[DeclaredStrengths, Spec(T("Maker's element strengths"))] = UNDECLARED

    @property
    def thickness(self) -> float:
        return sum(layer.t for layer in self.layers)


@cache
def shipped_products() -> tuple[NamedLayup, ...]:
    extras, found = read_toml("materials/clt-products.toml"), []
    for row in read_csv("materials/clt-layups.csv"):
        extra, sizes = extras.get(f"{row['maker']} {row['name']}", {}), row["layers"].split("-")
        layers = zip(sizes, row["angles"].split("-"), extra.get("materials", [None] * len(sizes)), strict=True)
        found.append(
            NamedLayup(
                maker=row["maker"],
                name=row["name"],
                layers=tuple(Layer(t=float(t), angle=int(angle), material=material) for t, angle, material in layers),
                declared=DeclaredStrengths(**extra.get("declared", {})),
            )
        )
    return tuple(found)


def products_in(project: Project, maker: str) -> list[NamedLayup]:
    """Each layup that the project uses, named after the first member that has it."""
    found: dict[object, NamedLayup] = {}
    for member in project.members:
        if isinstance(member, LayeredMember) and member.layers and all(0 < layer.t < 1e3 for layer in member.layers):
            product = NamedLayup(maker=maker, name=member.name, layers=member.layers, declared=member.declared)
            found.setdefault((member.layers, member.declared), product)
    return list(found.values())


def search(products: Iterable[NamedLayup], query: str) -> list[NamedLayup]:
    """Every word must fit: a number is a thickness, and anything else a part of the maker, name or layers."""

    def fits(product: NamedLayup, word: str) -> bool:
        if re.fullmatch(r"[0-9]+", word):
            return f"{product.thickness:g}" == word or word in re.findall(r"\b[0-9]+\b", product.name)
        layers = "-".join(f"{layer.t:g}" for layer in product.layers)
        return word in f"{product.maker} {product.name} {layers}".casefold()

    return [product for product in products if all(fits(product, word) for word in query.casefold().split())]
