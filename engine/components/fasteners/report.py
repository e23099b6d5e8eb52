"""The tables and figures that connections share."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.components.fasteners.cases import SYMBOLS, UNITS, Case
from engine.components.fasteners.distances import Distance
from engine.components.fasteners.fastener_checks import EVERYWHERE, Spot, angles_at, lateral, slip_modulus
from engine.components.fasteners.group import Group
from engine.components.fasteners.group_figure import draw_group, natural_height
from engine.components.fasteners.mode_figure import describe, draw_modes
from engine.components.fasteners.planes import ModeSet, Planes
from engine.drawing.shapes import Box, Drawing
from engine.formula import plain, traced
from engine.report import Block, Cell, Derivation, Figure, Heading, Table, Utilisation
from engine.text import Q, Sym, T, Words

_MOST_CASES = 24


def case_table(cases: Sequence[Case], caption: Words | None = None) -> Table:
    """Of many cases, those in which a force is at its greatest or least for its load duration."""
    forces, k_mod = np.array([case.actions for case in cases]), np.array([case.k_mod for case in cases])
    shown = range(len(cases)) if len(cases) <= _MOST_CASES else _extremes(forces, k_mod)
    used = [(column, name) for column, name in enumerate(SYMBOLS) if forces[:, column].any()]
    symbols = [Sym(cases[int(np.abs(forces[:, column]).argmax())].symbols[column]) for column, _ in used]
    header = [T("Combination"), *symbols, Sym("k_mod")]
    rows: list[list[Cell]] = [
        [cases[i].words(), *(Q(forces[i, column], UNITS[name], 2) for column, name in used), Q(k_mod[i], "", 2)]
        for i in shown
    ]
    if len(rows) < len(cases):
        caption = T("The extreme design forces of {count} cases, all of which are checked", count=len(cases))
    return Table(header, rows, caption or T("Design forces"), sheet="loads")


def _extremes(forces: np.ndarray, k_mod: np.ndarray) -> list[int]:
    groups = [np.flatnonzero(k_mod == value) for value in set(k_mod.tolist())]
    return sorted({int(i) for rows in groups for pick in (np.argmin, np.argmax) for i in rows[pick(forces[rows], 0)]})


def distance_table(distances: Sequence[Distance]) -> Table:
    rows: list[list[Cell]] = [
        [
            one.topic.title,
            one.title,
            Q(one.required, "mm", 1),
            Q(one.actual, "mm", 1),
            Utilisation(one.check.utilisation),
        ]
        for one in distances
    ]
    return Table([T("Rule"), T("Distance"), T("Least"), T("As drawn"), T("Ratio")], rows, T("Spacings and distances"))


def mode_blocks(planes: Planes, sets: Sequence[ModeSet]) -> Iterator[Block]:
    def draw(width: float) -> Drawing:
        drawing = Drawing(width, 0)
        drawing.height = draw_modes(drawing, 0, planes, sets)
        return drawing

    rows: list[list[Cell]] = [
        [
            f"({letter})",
            describe(planes.layout, letter),
            Q(modes.bare[letter], "kN", 2),
            Q(modes.full[letter] - modes.bare[letter], "kN", 2),
            Q(modes.full[letter], "kN", 2),
            T("governs") if letter == modes.weakest else "",
        ]
        for modes in sets
        for letter in modes.full
    ]
    header: list[Words] = [T("Mode"), T("What yields"), T("Johansen part"), T("Rope effect"), Sym("F_v,Rk"), ""]
    yield Table(header, rows, T("Failure modes of the governing fastener, for each shear plane"))
    yield Figure(draw, T("The failure modes, with the governing one marked"))
    yield Derivation([slip_modulus(traced, planes)], T("Slip modulus for each fastener and shear plane"))


def group_blocks(group: Group, distances: Sequence[Distance], spot: Spot) -> Iterator[Block]:
    case = spot.case or 0

    def draw(width: float) -> Drawing:
        drawing = Drawing(width, natural_height(group, width))
        draw_group(drawing, Box(0, 0, width, drawing.height), group, distances, case)
        return drawing

    yield Heading(T("Fasteners: {place}", place=group.place) if group.place else T("Fasteners"))
    caption = T("Dimensions in mm, and the forces on the timber in kN under {case}", case=group.cases[case].words())
    yield Figure(draw, caption, "sketch")
    yield case_table(group.cases, T("Design forces: {place}", place=group.place) if group.place else None)
    yield _fastener_table(group, case)
    yield from mode_blocks(group.planes, group.planes.mode_sets(plain, *angles_at(plain, group, spot)))
    if distances:
        yield distance_table(distances)


def _fastener_table(group: Group, case: int) -> Table:
    forces = group.forces[:, :, case]
    with np.errstate(all="ignore"):
        utilisations = lateral(plain, group, EVERYWHERE)[:, case]
    angles = [piece.angles(forces) for piece in group.pieces]
    rows: list[list[Cell]] = [
        [
            str(i + 1),
            *(Q(at, "mm", 0) for at in group.points[:, i]),
            *(Q(force, "kN", 2) for force in (*forces[:, i], np.hypot(*forces[:, i]))),
            *(Q(angle[i], "deg", 1) for angle in angles),
            Utilisation(float(utilisations[i])),
        ]
        for i in range(group.count)
    ]
    header = [
        T("No."),
        *map(Sym, ("x", "y", "F_x", "F_y", "F_Ed")),
        *(Sym(f"α_{p.bed.index}") for p in group.pieces),
        Sym("η"),
    ]
    return Table(header, rows, T("The force on each fastener, from the group's centre"))
