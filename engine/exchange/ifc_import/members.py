"""The members that a proposal stands for. What the model does not tell is assumed only with a remark."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from engine.exchange.ifc_import.forms import Form, WallOpening
from engine.exchange.ifc_import.proposals import SHORTEST, Proposal
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.deck_layout import DeckOpening
from engine.model.components.layup import Layer, crosswise
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.linear.steel_beam import SteelBeam
from engine.model.linear.steel_column import SteelColumn
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import StudWallOpening
from engine.model.placing import PlacedMember
from engine.plan.edits.points import tied
from engine.plan.placements import XY, GridLines
from engine.text import T, Words, localised

# No material or section has this name, so a member that has it is in error.
NOT_CHOSEN = "not chosen"
_STUD, _SPACING = 48.0, 600.0


def section_words(proposal: Proposal) -> str:
    form = proposal.form
    if proposal.entry:
        member = proposal.entry.member
        layers = getattr(member, "layers", ())
        return str(getattr(member, "section", "")) or _layup(layers) or f"{getattr(member, 'b', 0):g} × {form.h:g}"
    if proposal.make == "steel":
        return proposal.steel_section or "?"
    if proposal.make == "clt":
        return _layup(_layers(proposal))
    b, h = (_STUD, _core(proposal)) if form.shape in ("wall", "slab") else (form.b, form.h)
    spacing = _SPACING if form.shape in ("wall", "slab") else form.spacing
    return localised(f"{b:g} × {h:g}" + f" c/c {spacing:g}" * bool(spacing))


def assumptions(proposal: Proposal) -> Iterator[Words]:
    yield from proposal.remarks
    if proposal.entry:
        return
    if proposal.substance.family == "mineral":
        yield T("A timber member stands in for the model's concrete or masonry, which Laft does not check.")
    elif proposal.substance.family == "steel" and proposal.make != "steel":
        yield T("It is of metal in the model, and is taken as timber.")
    elif proposal.substance.family == "unknown":
        yield T("The model does not tell what it is made of.")
    if proposal.form.shape in ("wall", "slab"):
        yield T("Its studs, joists, lintels or layers are assumed from its thickness.")
    if proposal.make == "clt" and proposal.form.openings:
        yield T("It is parted at its openings, with a lintel over each.")


def _core(proposal: Proposal) -> float:
    whole = proposal.form.b if proposal.form.shape == "wall" else proposal.form.h
    core = proposal.substance.core
    return round(core if 40 <= core < whole and len(_boards(proposal)) < 3 else whole, 1)


def _boards(proposal: Proposal) -> list[float]:
    """The model's layers, where they can be those of CLT."""
    layers = [round(layer.thickness, 1) for layer in proposal.elements[0].materials]
    fits = len(layers) % 2 and layers == layers[::-1] and all(15 <= each <= 80 for each in layers)
    return layers if fits and proposal.substance.clt else []


def _layers(proposal: Proposal) -> tuple[Layer, ...]:
    if len(boards := _boards(proposal)) >= 3:
        return crosswise(*boards)
    count = 3 if (core := _core(proposal)) <= 120 else 5 if core <= 200 else 7
    return crosswise(*[round(core / count, 1)] * count)


def _layup(layers: tuple[Layer, ...]) -> str:
    return "-".join(f"{layer.t:g}" for layer in layers)


def _degrees(angle: float) -> float:
    return round(math.degrees(angle), 3) + 0.0


def lying_member(proposal: Proposal, form: Form, level: float, lines: GridLines) -> PlacedMember:
    fields = _common(proposal, form.points, lines)
    fields["level"] = round(level, 1) + 0.0
    if proposal.make == "steel":
        return SteelBeam(section=proposal.steel_section or NOT_CHOSEN, **fields)
    fields["slope"] = _degrees(math.atan(form.rise)) or None
    if form.is_deck:
        holes = (DeckOpening(place=tuple(tied(point, lines) for point in hole)) for hole in form.holes)
        fields |= {"direction": _degrees(form.direction) % 360, "openings": tuple(holes)}
    if proposal.make == "clt":
        return Slab(layers=_layers(proposal), **fields)
    if form.shape == "slab":
        return Beam(b=_STUD, h=_core(proposal), spacing=_SPACING, **fields)
    return Beam(b=form.b, h=form.h, spacing=form.spacing or None, roll=_degrees(abs(form.roll)) or None, **fields)


def upright_members(
    proposal: Proposal, form: Form, base: float, top: float, lines: GridLines
) -> Iterator[PlacedMember]:
    """The part of it that is between these real heights."""
    fields = _common(proposal, form.points, lines)
    if form.shape == "column":
        fields["direction"] = _degrees(form.direction) % 180
        steel, section = proposal.make == "steel", proposal.steel_section or NOT_CHOSEN
        yield SteelColumn(section=section, **fields) if steel else Column(b=form.b, h=form.h, **fields)
        return
    openings = _side_by_side(each for each in form.openings if base <= (each.low + each.high) / 2 < top)
    if proposal.make != "clt":
        framed = []
        for left, right, low, high in openings:
            sill = round(low - base) if low - max(base, form.low) > 2 * _STUD else 0.0
            framed.append(
                StudWallOpening(x=round(left), width=round(right - left), sill=sill, height=round(high - base - sill))
            )
        bearing = proposal.make != "partition"
        yield StudWall(b=_STUD, h=_core(proposal), openings=tuple(framed), load_bearing=bearing, **fields)
        return
    # A CLT wall in the plan has no openings, so it becomes piers and lintels.
    reached, length = 0.0, math.dist(*form.points)
    for left, right, _, high in (*openings, (length, length, 0.0, 0.0)):
        if left - reached >= SHORTEST / 3:
            yield Wall(layers=_layers(proposal), **_common(proposal, (form.at(reached), form.at(left)), lines))
        if right > max(left, reached):
            depth = round(min(top, form.high_at(form.at((left + right) / 2))) - high)
            lintel = Beam(b=_core(proposal), h=depth, **_common(proposal, (form.at(left), form.at(right)), lines))
            yield replace(lintel, material=NOT_CHOSEN)
        reached = max(reached, right)


def _side_by_side(openings: Iterable[WallOpening]) -> list[WallOpening]:
    """Those that are over each other, or leave no room for studs between them, become one."""
    found: list[WallOpening] = []
    for each in openings:
        if found and each.left - found[-1].right < 4 * _STUD:
            left, right, low, high = found.pop()
            each = WallOpening(left, max(right, each.right), min(low, each.low), max(high, each.high))
        found.append(each)
    return found


def _common(proposal: Proposal, points: tuple[XY, ...], lines: GridLines) -> dict[str, Any]:
    place = tuple(tied((round(x, 1), round(y, 1)), lines) for x, y in points)
    return {"name": "new", "material": proposal.grade or NOT_CHOSEN, "place": place}
