"""The layers and build-ups that come with Laft, named in the current language."""

import tomllib
from functools import cache
from typing import Any

from engine.model.basis.sources import BuildUp, BuildUpLayer
from engine.resources import RESOURCES
from engine.storage.decoding import decode
from engine.text import current_language


@cache
def _library() -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "loads" / "build_ups.toml").read_text(encoding="utf-8"))


def _worded(words: dict[str, str]) -> str:
    return words.get(current_language(), words["en"])


def _layer(layer: str, **own: str) -> BuildUpLayer:
    entry = {**_library()["layers"][layer], **own}
    source = _worded(_library()["sources"][entry.pop("source")])
    return decode(BuildUpLayer, {**entry, "name": _worded(entry["name"]), "source": source})


def common_layers() -> list[BuildUpLayer]:
    return [_layer(key) for key in _library()["layers"]]


def common_build_ups(use: str | None = None) -> list[BuildUp]:
    """All, or those for one use: `roof`, `floor`, `wall`, `on_slab` or `roof_on_slab`."""
    return [
        BuildUp(name=_worded(entry["name"]), layers=tuple(_layer(**layer) for layer in entry["layers"]))
        for entry in _library()["build_ups"]
        if use in (None, entry["use"])
    ]
