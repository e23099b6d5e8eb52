"""Blocks: what results say about themselves, for the dossier and the window to lay out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, TypeVar

from engine.drawing.shapes import Drawing
from engine.formula import Symbol
from engine.text import Words

Tone: TypeAlias = Literal["plain", "note", "warning", "fail"]
# Where a block stands on a member's compact sheet. Blocks without a part are in the full calculations only.
SheetPart: TypeAlias = Literal["sketch", "section", "loads", "diagrams", "reactions"]


@dataclass(frozen=True)
class Heading:
    words: Words


@dataclass(frozen=True)
class Paragraph:
    words: Words
    tone: Tone = "plain"


def warnings_among(messages: Iterable[Paragraph]) -> list[Words]:
    """What a verdict does not cover, and the reader must act on."""
    return [message.words for message in messages if message.tone == "warning"]


@dataclass(frozen=True)
class Utilisation:
    """A table cell with its verdict: infinite where no capacity is left, NaN where not evaluated."""

    value: float
    # A pass that leaves points open does not look like a clean one.
    open_points: bool = False


Cell: TypeAlias = Words | Utilisation


@dataclass(frozen=True)
class Table:
    """Without a header, a list of names and values. `Q` cells line up as numbers."""

    header: Sequence[Words]
    rows: Sequence[Sequence[Cell]]
    caption: Words | None = None
    # The last row is the sum of the others.
    total: bool = False
    sheet: SheetPart | None = None


@dataclass(frozen=True)
class Derivation:
    """Traced results, printed with every step that leads to them."""

    results: Sequence[Symbol]
    caption: Words | None = None
    # The inputs that have no note stand in the table above, and are not listed again.
    tabled: bool = False
    sheet: SheetPart | None = None


@dataclass(frozen=True)
class Figure:
    """`draw` gets the width on offer, in pixels, and chooses its own height."""

    draw: Callable[[float], Drawing]
    caption: Words | None = None
    sheet: SheetPart | None = None


Block: TypeAlias = Heading | Paragraph | Table | Derivation | Figure

_Marked = TypeVar("_Marked", Table, Derivation, Figure)


def on_sheet(part: SheetPart, block: _Marked) -> _Marked:
    return replace(block, sheet=part)


@dataclass(frozen=True)
class Chapter:
    """A part of the report that is about the whole project."""

    id: str
    title: Words
    blocks: Callable[[], Iterable[Block]]
