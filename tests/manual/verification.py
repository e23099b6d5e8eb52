"""verification.md: the published figures, and Laft's from the tests' own cases."""

from functools import cache

from tests.manual import (
    block,
    bracing,
    decks,
    diaphragms,
    earthquake,
    frames,
    holes,
    joints,
    joists,
    purlins,
    rafters,
    shaped_beams,
    steel,
    stud_walls,
    table,
    tower,
)
from tests.manual.figures import ROUNDING

INTRODUCTION = """\
# Verification

Published figures beside Laft's. `python -m tests.manual` computes this page, and a test fails if it is out of date or a
figure leaves its tolerance.

**The program's authors made this comparison. No independent engineer has reviewed it.** The main sources are two
student designs, which have slips of their own, and the figures were taken from a summary of each source. Where a slip
is named, the corrected value is a recalculation made for this project, not a published one. Agreement here shows that
these cases are calculated as their sources meant. It does not show that every other case is right.

A figure agrees when it is within one unit of its last printed digit or {rounding} %, unless its remark says otherwise.
Of {count} figures, {plain} agree in that way, {corrected} agree with a corrected value, {wide} have a wider
tolerance, and {loose} differ and are only set side by side. The wider tolerances were set after the comparison, to keep
a difference from growing. A number without a unit is a utilisation or a factor.
"""
NOT_COMPARED = """\
## Not compared

- The block's carbon totals, whose factors are not published, and its bolted side plates, whose calculation mixes two
  diameters and takes the plate's thickness for the timber's.
- The block's wind and imperfection totals in the earthquake test, and its slabs' utilisations in fire, where the source
  uses the cold k_mod and no k_fi.
- The tower's roof overhang, which the thesis calculates as a cantilever with a stiffness of its own.
- Openings in walls, two-way slabs, joint slip, gust response, notches, nails and gypsum protection have no published
  case here. The tests hold them against closed forms and calculations by the program's authors only.
- The annex values themselves: see [Theory](theory.md).
"""


@cache
def chapters():
    """Each chapter's title and introduction, and its tables' titles, introductions and rows."""
    return [
        (source.TITLE, source.INTRODUCTION, [(title, make.__doc__, list(make())) for title, make in source.TABLES])
        for source in (
            block,
            tower,
            joints,
            stud_walls,
            bracing,
            diaphragms,
            earthquake,
            rafters,
            purlins,
            holes,
            shaped_beams,
            frames,
            steel,
            joists,
            decks,
        )
    ]


def rows():
    return [row for _, _, tables in chapters() for _, _, rows in tables for row in rows]


def page():
    def count(wanted):
        return sum(len(row.pairs()) for row in rows() if wanted(row))

    parts = [
        INTRODUCTION.format(
            rounding=f"{100 * ROUNDING:g}",
            count=count(lambda row: True),
            plain=count(lambda row: row.within == ROUNDING and not row.corrected),
            corrected=count(lambda row: row.within == ROUNDING and row.corrected),
            wide=count(lambda row: row.within not in (None, ROUNDING)),
            loose=count(lambda row: row.within is None),
        )
    ]
    for title, introduction, tables in chapters():
        parts.append(f"## {title}\n\n{introduction}")
        for name, about, entries in tables:
            words = "\n".join(line.strip() for line in about.splitlines()).strip() + "\n\n" if about else ""
            cells = [row.cells for row in entries]
            parts.append(f"### {name}\n\n{words}{table(['Figure', 'Published', 'Laft', 'Remark'], cells)}\n")
    return "\n".join([*parts, NOT_COMPARED])
