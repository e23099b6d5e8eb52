"""The shipped catalogue of connectors, and a project's own."""

from collections.abc import Sequence
from functools import cache

from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.connections.products import ConnectorProduct
from engine.resources import read_toml
from engine.storage.decoding import decode
from engine.text import T


@cache
def shipped_connectors() -> tuple[ConnectorProduct, ...]:
    tables = read_toml("connections/connectors.toml")["connectors"]
    return tuple(decode(ConnectorProduct, {"name": name, **table}) for name, table in tables.items())


def is_specified(product: ConnectorProduct) -> bool:
    """It is no maker's product, but the capacities that the one which is ordered must have."""
    return product.source == "Laft" and product in shipped_connectors()


def _folded(name: str) -> str:
    return "".join(name.split()).casefold().replace("×", "x")


class Connectors:
    """Finds products by name, whatever the case and spacing. A project's own stands before a shipped one."""

    def __init__(self, own: Sequence[ConnectorProduct] = ()) -> None:
        self._own = tuple(own)

    @property
    def products(self) -> tuple[ConnectorProduct, ...]:
        return (*self._own, *shipped_connectors())

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(product.name for product in self.products))

    def find(self, name: str) -> ConnectorProduct:
        for product in self.products:
            if _folded(product.name) == _folded(name):
                return product
        raise LaftError(
            with_suggestion(T('unknown product "{name}".', name=excerpt(name)), name, self.names), ("product",)
        )
