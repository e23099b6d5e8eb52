"""A calculation is printed once in a dossier. A later member with the very same one says where it stands."""

import hashlib
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from engine.dossier.cross_references import form_of
from engine.formula import Symbol, steps
from engine.report import Block, Derivation, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

# More than are printed, and fewer than mirrored members agree to.
_DIGITS = 6
# A shorter table takes no more room than a sentence about it.
_SHORTEST_TABLE = 6


class Source(NamedTuple):
    """The member that a calculation is printed under, and the key of the mark there."""

    member: str
    key: str


class PrintedCalculations:
    def __init__(self) -> None:
        self._sources: dict[bytes, Source] = {}

    def earlier(self, results: Sequence[Symbol], here: Source) -> Source | None:
        """Where another member has the same formulas with the same values. If none has, they count as printed here."""
        return self._earlier([_step(each) for each in steps(*results)], here)

    def _earlier(self, content: object, here: Source) -> Source | None:
        found = self._sources.setdefault(hashlib.blake2b(repr(content).encode(), digest_size=16).digest(), here)
        return None if found.member == here.member else found

    def shortened(self, blocks: Iterable[Block], here: Source) -> Iterator[Block]:
        """A repeated derivation keeps its results, and a repeated table its title."""
        for source, run in groupby(self._with_sources(blocks, here), key=lambda pair: pair[0]):
            if source is None:
                yield from (block for _, block in run)
                continue
            same = [block for _, block in run]
            if derived := [block for block in same if isinstance(block, Derivation)]:
                yield from (replace(results_only(block), tone="note") for block in derived)
                yield Paragraph(T('Derived under "{place}", with the same values.', place=source.member), "note")
            for table in (block for block in same if isinstance(block, Table)):
                words = T('The table is the same as under "{place}".', place=source.member)
                yield Paragraph(Sym("{a}: {b}", a=table.caption, b=words) if table.caption else words, "note")

    def _with_sources(self, blocks: Iterable[Block], here: Source) -> Iterator[tuple[Source | None, Block]]:
        heading: Words = ""
        for block in blocks:
            heading, source = block.words if isinstance(block, Heading) else heading, None
            if isinstance(block, Derivation) and not block.tabled:
                source = self.earlier(block.results, here)
            elif isinstance(block, Table) and len(block.rows) >= _SHORTEST_TABLE and block.sheet != "reactions":
                rows = ([heading, block.caption], block.header, *block.rows)
                source = self._earlier([[str(cell) for cell in row] for row in rows], here)
            yield source, block


def _step(symbol: Symbol) -> Hashable:
    form = None if symbol.definition is None else form_of(symbol.definition, _DIGITS)
    return symbol.name, f"{symbol.value + 0.0:.{_DIGITS}g}", symbol.unit, str(symbol.clause), form


def results_only(block: Derivation) -> Paragraph:
    results = joined([Sym("{a} = {b}", a=Sym(r.name), b=Q(r.value, r.unit)) for r in block.results], "; ")
    return Paragraph(Sym("{caption}: {results}", caption=block.caption, results=results) if block.caption else results)
