"""The horizontal foundation loads, as the dossier and the spreadsheet have them."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from engine.building.checking import ProjectResult
from engine.building.foundations.horizontal import Balance, Sideways, all_balances, on_ground
from engine.components.loading.tables import action_title
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words

TITLE = T("Horizontal loads")
_CASES_ACROSS = 6


def horizontal_blocks(result: ProjectResult, loads: Sequence[Sideways]) -> Iterator[Block]:
    if not loads:
        return
    yield Heading(TITLE)
    yield Paragraph(
        T(
            "The shear acts along each wall or bay and the moment in its plane, either way. The moment is what gives "
            "the greatest and least vertical loads above, so do not add it to those."
        )
    )
    if any(result.members[each.member].kind in ("frame", "column", "steel_column") for each in loads):
        words = T(
            "A frame's shear is its thrust, which acts outwards under its weight and snow. The moment at a fixed foot "
            "comes on top of the vertical load. Both hold the member's share as bracing."
        )
        yield Paragraph(words)
    yield _design_table(loads)
    rows: list[list[Cell]] = [
        ["" if n else each.title, action_title(*key), Q(shear, "kN", 2), Q(moment, "kNm", 2)]
        for each in loads
        for n, (key, (shear, moment)) in enumerate(each.forces.items())
    ]
    header = [T("Foundation"), T("Action"), T("Shear"), T("Moment")]
    yield Table(header, rows, T("For each action, the greatest of all cases. A weight acts by its lean"))
    if result.sharing and (models := all_balances(result)):
        layout = result.sharing.layout
        yield from _proof(models)
        yield from _by_case([layout.braces[index].name for index in on_ground(layout)], models)


def _design_table(loads: Sequence[Sideways]) -> Table:
    rows: list[list[Cell]] = []
    for each in loads:
        shear, moment = each.design
        words = shear.words() if shear.row == moment.row else Sym("{a}; {b}", a=shear.words(), b=moment.words())
        direction = "–" if each.direction is None else Q(round(each.direction) % 180, "deg", 0)
        rows.append([each.title, direction, Q(shear.value, "kN", 2), Q(moment.value, "kNm", 2), words])
    return Table([T("Foundation"), T("Direction"), T("Shear"), T("Moment"), T("Combination")], rows, T("Design loads"))


def _proof(models: Sequence[Sequence[Balance]]) -> Iterator[Block]:
    columns = {
        "applied": (T("Load"), "kN"),
        "taken": (T("Sum of shears"), "kN"),
        "overturning": (T("Overturning"), "kNm"),
        "from_heights": (T("From heights"), "kNm"),
        "at_feet": (T("Sum of moments"), "kNm"),
        "by_vertical_forces": (T("As vertical forces"), "kNm"),
    }
    for name in ("from_heights", "by_vertical_forces"):
        if all(np.abs(getattr(own, name)).max() < 1e3 for own in models[0]):
            del columns[name]
    rows: list[list[Cell]] = []
    for number, own in enumerate(models[0], 1):
        size = math.hypot(*own.applied)
        along = own.applied / size if size else np.array([1.0, 0.0])
        sizes = (Q(float(getattr(own, name) @ along), unit, 1) for name, (_, unit) in columns.items())
        rows.append([Sym("{n}: {title}", n=number, title=own.case.title), *sizes])
    caption = T("Loads in, shears and moments out: in first order, along each case's resultant")
    yield Table([T("Case"), *(title for title, _ in columns.values())], rows, caption)
    if "from_heights" in columns:
        words = T("From heights: a roof pushes its walls above the storey's top, which adds to the overturning.")
        yield Paragraph(words, "note")
    if "by_vertical_forces" in columns:
        words = T("As vertical forces: the moments of walls on beams, decks or several walls, which those carry down.")
        yield Paragraph(words, "note")
    if all(own.holds for each in models for own in each):
        yield Paragraph(T("The shears and moments equal the loads along x and y, in every case and model."))
    else:
        yield Paragraph(T("The reactions do not equal the loads. Do not use these figures."), "fail")


def _by_case(names: Sequence[str], models: Sequence[Sequence[Balance]]) -> Iterator[Table]:
    cases = [index for index, own in enumerate(models[0]) if not own.case.lean]
    for start in range(0, len(cases), _CASES_ACROSS):
        shown, rows = cases[start : start + _CASES_ACROSS], list[list[Cell]]()
        for n, name in enumerate(names):
            for first, field, title, unit in ((name, "shears", T("Shear"), "kN"), ("", "moments", T("Moment"), "kNm")):
                sizes = (max((getattr(each[case], field)[n] for each in models), key=abs) for case in shown)
                rows.append([first, title, *(Q(float(size), unit, 1) for size in sizes)])
        header = [T("Foundation"), T("Value"), *(T("Case {n}", n=case + 1) for case in shown)]
        yield Table(
            header, rows, T("For each case, the greatest of the models, positive from a wall's start to its end")
        )


def case_table(result: ProjectResult) -> Table | None:
    """Every model and case. The rows of one of each are in equilibrium."""
    if not (result.sharing and (models := all_balances(result))):
        return None
    layout, rows = result.sharing.layout, list[list[Cell]]()
    for number, (solution, cases) in enumerate(zip(result.sharing.solutions, models, strict=True), 1):
        floors = T("Flexible") if solution.model.freedoms.flexible else T("Rigid")
        state = T("hold-downs pulled") if solution.model.lifted else T("hold-downs closed")
        model: Words = Sym("{n}: {floors}, {state}", n=number, floors=floors, state=state)
        for own in cases:
            for index, shear, moment in zip(on_ground(layout), own.shears, own.moments, strict=True):
                place = (Q(float(size), "m", 3) for size in layout.middles[index])
                forces = (Q(float(size), "kN", 2) for size in shear * layout.along[index])
                moments = (Q(float(size), "kNm", 2) for size in moment * layout.along[index])
                rows.append([layout.braces[index].name, model, own.case.title, *place, *forces, *moments])
    tipping = (T("Moment that tips along {axis}", axis=axis) for axis in "xy")
    return Table([T("Foundation"), T("Model"), T("Case"), "x", "y", "F_x", "F_y", *tipping], rows)
