"""How the horizontal loads are shared, storey by storey, and one wall's share worked out."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.building.bracing.sharing import Sharing
from engine.building.bracing.storey_share import BraceShare, StoreyShare, pushing_cases, worst
from engine.building.checking import ProjectResult
from engine.building.plan_views.bracing import bracing_shapes
from engine.building.plan_views.free_motions import free_motions
from engine.building.plan_views.grid_lines import grid_heads, grid_lines
from engine.building.plan_views.members import frame
from engine.building.plan_views.storey import Layer, storey_drawing
from engine.codes.en1995.racking_stiffness import brace_drift, brace_shear
from engine.formula import Given, Value, traced
from engine.report import Block, Cell, Derivation, Figure, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words, joined

_TALLEST = 380.0
_METHOD = T(
    "A wall or bay takes V = k·(δ − δ_0). Its stiffness k is derived in its own chapter, and δ is the floor's motion "
    "along it, against the floor below. δ_0 is the part of that motion which the moment from above and the tilt of "
    "the storeys below cause. It comes from solving all storeys together, and is zero in a building of one storey. "
    "Each plan shows the case in which the storey's most loaded brace gets its greatest force, on a rigid floor where "
    "the floor may be rigid. The dashed outline is the floor's motion, magnified."
)


def sharing_blocks(result: ProjectResult) -> Iterator[Block]:
    if not (result.bracing and (sharing := result.bracing.sharing).loaded):
        return
    floors = result.project.floors
    for floor in dict.fromkeys(motion.floor for motion in result.bracing.free):
        yield _plan(result, floor, free_motions, T("{storey}: what nothing resists", storey=floors[floor].name))
    storeys = {floor: shown for floor in range(len(floors)) if (shown := worst(sharing, floor))}
    if not storeys:
        return
    yield Heading(T("Sharing of the horizontal loads"))
    yield Paragraph(_METHOD)
    parts = []
    for floor, shown in storeys.items():
        own = [StoreyShare(sharing, shown, plate) for plate in sharing.layout.on_floor(floor)]
        parts += (own := [part for part in own if part.braces])
        if own:
            yield _plan(result, floor, partial(bracing_shapes, shown=shown), _title(result, own[0]))
            yield from (_table(result, part) for part in own)
    if parts:
        part, brace = max(((p, b) for p in parts for b in p.braces), key=lambda pair: abs(pair[1].shear))
        yield from _worked(result, part, brace)


def _plan(result: ProjectResult, floor: int, layer: Layer, caption: Words) -> Figure:
    layers = (grid_lines, frame, layer, grid_heads)
    return Figure(lambda width: storey_drawing(result, floor, width, _TALLEST, layers), caption, "sketch")


def assumptions_of(part: StoreyShare) -> Words:
    floor = T("rigid floor") if part.rigid else T("flexible floor")
    return joined([floor, T("hold-downs pulled") if part.solution.model.lifted else T("hold-downs closed")])


def _title(result: ProjectResult, part: StoreyShare) -> Words:
    storey = result.project.floors[part.layout.plates[part.plate].floor].name
    case = part.sharing.cases[part.shown.case].title
    return Sym("{storey}: {case} ({model})", storey=storey, case=case, model=assumptions_of(part))


def _greatest(sharing: Sharing, index: int, flexible: bool) -> Cell:
    floor, cases = sharing.layout.braces[index].floor, pushing_cases(sharing)
    own = [each for each in sharing.solutions if (floor in each.model.freedoms.flexible) == flexible]
    return Q(max(float(np.abs(each.shears[index, cases]).max()) for each in own), "kN", 1) if own else "–"


def _table(result: ProjectResult, part: StoreyShare) -> Table:
    rows: list[list[Cell]] = [
        [
            each.brace.name,
            *(Q(round(size, 3) + 0.0, "m", 3) for size in each.at),
            Q(math.degrees(each.brace.direction), "deg", 1),
            Q(each.stiffness, "kN/mm", 3),
            Q(round(each.unstrained, 6) + 0.0, "mm", 3),
            Q(round(each.shear, 3) + 0.0, "kN", 2),
            *(_greatest(part.sharing, index, flexible) for flexible in (False, True)),
            Utilisation(result.results[each.brace.name].utilisation),
        ]
        for index, each in zip(part.layout.at_head[part.plate], part.braces, strict=True)
    ]
    header = [T("Member"), *map(Sym, ("x", "y", "α", "k", "δ_0", "V")), T("Rigid"), T("Flexible"), T("Utilisation")]
    F_x, F_y, torque = (round(size, 3) + 0.0 for size in part.load.tolist())
    caption = T(
        "The storey's load is F_x = {F_x}, F_y = {F_y} and M = {M}, about ({x}; {y}), from where x and y are measured. "
        "Rigid and Flexible are the greatest V of all cases, characteristic and in first order.",
        F_x=Q(F_x, "kN", 2),
        F_y=Q(F_y, "kN", 2),
        M=Q(torque, "kNm", 2),
        x=Q(part.centre[0], "m", 3),
        y=Q(part.centre[1], "m", 3),
    )
    return Table(header, rows, caption)


def _worked(result: ProjectResult, part: StoreyShare, each: BraceShare) -> Iterator[Block]:
    yield Heading(T("The share of {name}", name=each.brace.name))
    if part.rigid:
        yield Paragraph(
            T(
                "Each brace has a = (cos α; sin α; r), with r = x·sin α − y·cos α. The floor's motion (u; v; φ) solves "
                "Σ k·a·aᵀ · (u; v; φ) = (F_x; F_y; M) + Σ k·δ_0·a, with the sums over the storey's table."
            )
        )
        # From N and mm to kN and m, for motions in mm and mrad.
        scale = np.array([1.0, 1.0, 1e-3])
        matrix, right = part.matrix * np.outer(scale, scale) / 1e3, part.right_side * scale / 1e3
        rows: list[list[Cell]] = [
            [Sym(name), *(Q(round(size, 6) + 0.0, "", 3) for size in (*row, side))]
            for name, row, side in zip(("F_x, kN", "F_y, kN", "M, kNm"), matrix.tolist(), right.tolist(), strict=True)
        ]
        header = [T("Equation"), *map(Sym, ("u, mm", "v, mm", "φ, mrad")), T("Equals")]
        yield Table(header, rows, _title(result, part))
    else:
        yield Paragraph(T("The floor spans simply between the lines of walls, and a line's walls move together."))
    yield Derivation([_shear(part, each, traced)], _title(result, part))


def _shear(part: StoreyShare, each: BraceShare, given: Given) -> Value:
    if part.rigid:
        (u, v, twist), (cos, sin, r) = part.motion.round(12).tolist(), each.lever.round(9).tolist()
        motion = given("u", u, "mm"), given("v", v, "mm"), given("φ", twist)
        drift = brace_drift(*motion, given("cos α", cos), given("sin α", sin), given("r", r, "mm"))
    else:
        drift = given("δ", each.drift, "mm")
    return brace_shear(given("k", each.stiffness, "kN/mm"), drift, given("δ_0", round(each.unstrained, 9), "mm"))
