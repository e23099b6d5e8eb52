"""Text widths from the shipped font, so that a drawing is laid out the same in the window and on paper."""

import struct
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path

from engine.resources import RESOURCES
from engine.text import Run, Text, Words, runs

FONT_FAMILY = "DejaVu Sans"

# All as shares of the font size.
SUBSCRIPT_SIZE = 0.75
SUBSCRIPT_DROP = 0.2
CAP_HEIGHT = 0.73
DESCENT = 0.24


def font_file(bold: bool = False) -> Path:
    return RESOURCES / "fonts" / ("DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")


def text_width(words: Words, size: float, bold: bool = False) -> float:
    """Without kerning, and with subscripts at their smaller size."""
    if isinstance(words, str):
        return size * em_width(words, bold)
    return size * sum(em_width(run.text, bold) * (SUBSCRIPT_SIZE if run.subscript else 1) for run in runs(words))


@lru_cache(maxsize=16384)
def em_width(text: str, bold: bool = False) -> float:
    """The width of plain text at size 1. A character that the font lacks counts as a full square."""
    advances = _advances(bold)
    return sum(advances.get(ord(character), 1.0) for character in text)


def elided(text: str, width: float, size: float, bold: bool = False) -> str:
    """`text`, cut short with an ellipsis if it is wider than `width`."""
    if em_width(text, bold) * size <= width:
        return text
    advances, room = _advances(bold), width / size - em_width("…", bold)
    for count, character in enumerate(text):
        room -= advances.get(ord(character), 1.0)
        if room < 0:
            return text[:count].rstrip() + "…"
    return text


def shortened(words: Words, width: float, size: float, bold: bool = False) -> Words:
    """Like `elided`, but subscripts stay subscripts."""
    if text_width(words, size, bold) <= width:
        return words
    kept, room = list[Run](), width - size * em_width("…", bold)
    for run in runs(words):
        own = size * (SUBSCRIPT_SIZE if run.subscript else 1)
        if (needed := own * em_width(run.text, bold)) > room:
            rest = "" if run.subscript else elided(run.text + "……", room + size * em_width("…", bold), size, bold)
            return _Runs([*kept, Run(rest.rstrip("…") + "…")])
        kept.append(run)
        room -= needed
    return words


class _Runs(Text):
    """Words that are already in a language."""

    __slots__ = ("_runs",)

    def __init__(self, pieces: list[Run]) -> None:
        super().__init__("".join("_" * run.subscript + run.text for run in pieces))
        self._runs = pieces

    def __str__(self) -> str:
        return self.template

    def runs(self) -> list[Run]:
        return self._runs


@cache
def _advances(bold: bool) -> dict[int, float]:
    data = font_file(bold).read_bytes()
    records = struct.iter_unpack(">4s4xI4x", data[12 : 12 + 16 * _short(data, 4)])
    tables = {tag.decode(): offset for tag, offset in records}
    em, count = _short(data, tables["head"] + 18), _short(data, tables["hhea"] + 34)
    widths = struct.unpack_from(f">{2 * count}H", data, tables["hmtx"])[::2]
    return {code: widths[min(glyph, count - 1)] / em for code, glyph in _glyphs(data, tables["cmap"])}


def _glyphs(data: bytes, cmap: int) -> Iterator[tuple[int, int]]:
    """Each character and its glyph, from the font's full Unicode table (format 12)."""
    records = struct.iter_unpack(">4xI", data[cmap + 4 : cmap + 4 + 8 * _short(data, cmap + 2)])
    table = next(cmap + offset for (offset,) in records if _short(data, cmap + offset) == 12)
    (groups,) = struct.unpack_from(">I", data, table + 12)
    for first, last, glyph in struct.iter_unpack(">III", data[table + 16 : table + 16 + 12 * groups]):
        yield from zip(range(first, last + 1), range(glyph, glyph + last - first + 1), strict=True)


def _short(data: bytes, offset: int) -> int:
    return int.from_bytes(data[offset : offset + 2], "big")
