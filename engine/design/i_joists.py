"""The I-joists on offer: a project's own, the office's and the shipped ones, and the factors of their webs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from engine.design.annex import DURATIONS, Annex
from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.basis.i_joists import IJoistProduct
from engine.model.validation import validate
from engine.resources import read_toml
from engine.storage import office
from engine.storage.decoding import decode
from engine.storage.encoding import encode
from engine.text import Sym, T

_TOPIC, _FILE = "i_joists", "materials/i-joists.toml"


def _products(table: Mapping[str, Any]) -> tuple[IJoistProduct, ...]:
    entries = table.get(_TOPIC, {})
    if not isinstance(entries, dict) or not all(isinstance(entry, dict) for entry in entries.values()):
        raise LaftError(T("needs one table for each product."), (_TOPIC,))
    return tuple(decode(IJoistProduct, {"name": name, **entry}) for name, entry in entries.items())


@cache
def shipped_i_joists() -> tuple[IJoistProduct, ...]:
    return _products(read_toml(_FILE))


def office_i_joists() -> tuple[IJoistProduct, ...]:
    path = office.path_of(_TOPIC)
    try:
        state = path.stat()
    except OSError:
        return _read_office(str(path), 0, 0)
    return _read_office(str(path), state.st_mtime_ns, state.st_size)


@lru_cache(maxsize=4)
def _read_office(path: str, *_version: int) -> tuple[IJoistProduct, ...]:
    table = office.read(_TOPIC)
    try:
        products = _products(table)
        for product in products:
            validate(product)
    except LaftError as error:
        raise LaftError(Sym("{file}: {cause}", file=path, cause=error.words)) from None
    return products


def keep_for_office(products: Sequence[IJoistProduct]) -> None:
    added = {each.name: {key: value for key, value in encode(each).items() if key != "name"} for each in products}
    office.update(_TOPIC, lambda table: {**table, _TOPIC: {**table.get(_TOPIC, {}), **added}})


def all_i_joists(own: Sequence[IJoistProduct]) -> tuple[IJoistProduct, ...]:
    """Of one series and size, the first counts."""
    return (*own, *office_i_joists(), *shipped_i_joists())


def series_of(own: Sequence[IJoistProduct], series: str) -> list[IJoistProduct]:
    products = all_i_joists(own)
    if found := [each for each in products if each.series.strip().casefold() == series.strip().casefold()]:
        return found
    cause = T('unknown series "{name}".', name=excerpt(series))
    raise LaftError(with_suggestion(cause, series, [each.series for each in products]), ("series",))


def find_i_joist(own: Sequence[IJoistProduct], series: str, b: float, h: float) -> IJoistProduct:
    products = series_of(own, series)
    for product in products:
        if abs(product.b - b) < 0.5 and abs(product.h - h) < 0.5:
            return product
    sizes = ", ".join(dict.fromkeys(f"{each.b:g} × {each.h:g}" for each in products))
    raise LaftError(T("the series has no such size. It has {sizes}.", sizes=sizes), ("h",))


@lru_cache(maxsize=16)
def annex_of_web(annex: Annex, web: str, service_class: int) -> Annex:
    """The annex with the web's k_mod and k_def in place of solid timber's, marked as values to confirm."""
    table = read_toml(_FILE)["webs"][web][f"SC{service_class}"]
    values = {f"k_mod.SC{service_class}.{name}": k for name, k in zip(DURATIONS, table["k_mod"], strict=True)}
    values[f"k_def.solid.SC{service_class}"] = table["k_def"]
    return replace(
        annex,
        values=annex.values | values,
        marked=annex.marked | values,
        overridden=annex.overridden.difference(values),
    )
