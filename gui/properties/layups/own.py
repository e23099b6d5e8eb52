"""The layups that the user has named. They are kept with the preferences, for all projects."""

from collections.abc import Iterable
from contextlib import suppress

from engine.components.clt.catalogue import NamedLayup
from engine.errors import LaftError
from engine.model.validation import validate
from engine.storage.decoding import decode
from engine.storage.encoding import encode, to_toml
from engine.storage.parsing import parse_toml
from gui.desktop import preferences

_KEY = "layups"


def own_products() -> list[NamedLayup]:
    products = []
    for text in preferences.texts(_KEY):
        with suppress(LaftError):
            product = decode(NamedLayup, parse_toml(text))
            validate(product)
            products.append(product)
    return products


def keep_products(products: Iterable[NamedLayup]) -> None:
    preferences.remember(_KEY, [to_toml(encode(product)) for product in products])
