"""What a named snow or wind load takes from the plan: its roofs, drifts and outer walls, tabled and drawn."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from engine.building.checking import ProjectResult
from engine.components.loading.zoned_loads import Share, zoning
from engine.design.site.building_wind import PRESSURE, SUCTION
from engine.drawing.labels import Labels
from engine.drawing.shapes import Drawing, Ink, Path, Point
from engine.drawing.symbols import dimension
from engine.errors import LaftError
from engine.model.basis.sources import ROOFS
from engine.model.components.deck_layout import Outline
from engine.model.exposure import InFacade, OnRoof
from engine.model.loads import ZONE_WORDS, case_title
from engine.model.validation import fault_of
from engine.plan.envelope.exposing import Envelope, envelope_in
from engine.plan.placements import Placement
from engine.report import Block, Cell, Figure, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

_MARGIN, _TALLEST, _TEXT = 34.0, 250.0, 9.0
_STEPS = {"step": T("Below a step"), "parapet": T("Behind a parapet"), "valley": T("In a valley")}


class _Taker(NamedTuple):
    placement: Placement
    exposure: OnRoof | InFacade
    shares: list[Share]


def plan_blocks(result: ProjectResult, source: str) -> Iterator[Block]:
    if (envelope := envelope_in(result.plan)) is None or not (takers := list(_takers(result, source))):
        return
    is_wind = source in result.basis.sources.wind
    decks = [(each, each.exposure) for each in takers if isinstance(each.exposure, OnRoof)]
    if decks:
        header = [T("Deck"), T("Roof"), T("Pitch"), T("The roof's size"), T("Under the open sky")]
        yield Table(header, [_roof_row(each.placement.name, on) for each, on in decks], T("The roofs, from the plan"))
    if not is_wind and (steps := [(each.placement.name, step) for each, on in decks for step in on.steps]):
        rows: list[list[Cell]] = [
            [
                name,
                _STEPS[step.shape],
                step.against,
                *(Q(size, "m", 2) if size else "" for size in (step.height, step.b_1, step.b_2)),
                Q(step.pitch, "deg", 1),
            ]
            for name, step in steps
        ]
        header = [T("Deck"), T("Drift"), T("Against"), *map(Sym, ("h", "b_1", "b_2", "α"))]
        yield Table(header, rows, T("The drifts, from the plan"))
    for floor in sorted({each.placement.storey.floor for each in takers}):
        own, name = [each for each in takers if each.placement.storey.floor == floor], result.project.floors[floor].name
        has_roof = any(isinstance(each.exposure, OnRoof) for each in own)
        if not is_wind:
            caption = T("{storey}: snow in kN/m², and what each drift adds at its peak", storey=name)
            yield Figure(partial(_draw, envelope, own, "balanced", Ink.SNOW), caption)
        for case in (SUCTION, PRESSURE)[: is_wind * (1 + has_roof)]:
            caption = T("{storey}, {case}: the governing zones, and w in kN/m²", storey=name, case=case_title(case))
            yield Figure(partial(_draw, envelope, own, case, Ink.WIND), caption)
    if is_wind:
        words = T(
            "Each place has the worst of its zones for the wind from the four sides, with the internal pressure and "
            "the member's own loaded area. An outer wall is marked with its side zone, and lies in D and E too."
        )
        yield Paragraph(words, "note")


def _takers(result: ProjectResult, source: str) -> Iterator[_Taker]:
    for name, member in result.members.items():
        if (exposure := getattr(member, "exposure", None)) is None or fault_of(member):
            continue
        face, loads = member.loaded_face(), [each for each in getattr(member, "loads", ()) if each.source == source]
        try:
            found = [zoning(member, load, face, result.basis.sources) for load in loads] if face else []
        except LaftError:
            continue
        if shares := [share for each in found if each for share in each.shares]:
            yield _Taker(result.plan.placements[name], exposure, shares)


def _roof_row(name: str, on: OnRoof) -> list[Cell]:
    roof = on.roof
    form: list[Words] = [ROOFS[roof.form]]
    form += [] if on.slope is None else [ZONE_WORDS["right" if on.slope else "left"]]
    form += [T("irregular")] if roof.rims else []
    size = Sym("{a} × {b}", a=Q(roof.length, "m", 2), b=Q(roof.width, "m", 2))
    part = T("All of it") if on.parts == (on.outline,) else T("A part") if on.parts else T("None of it")
    return [name, joined(form), Q(roof.pitch, "deg", 1), size, part]


def _draw(envelope: Envelope, takers: Sequence[_Taker], case: str, ink: Ink, width: float) -> Drawing:
    """In the building's own axes."""
    import shapely

    from engine.plan.envelope import shapes

    scale = min((width - 3 * _MARGIN) / envelope.length, _TALLEST / envelope.width)
    left, bottom = (width - envelope.length * scale) / 2, 18 + envelope.width * scale
    drawing, texts = Drawing(width, bottom + _MARGIN + 12), list[tuple[Point, Words, Ink]]()

    def drawn(outline: Outline) -> list[Point]:
        return [(left + u * scale, bottom - v * scale) for u, v in map(envelope.axes.uv, outline)]

    frame = shapes.box(envelope.axes, 0.0, 0.0, envelope.length, envelope.width)
    drawing.add(Path(drawn(frame), Ink.MUTED, width=0.5, dashed=True, closed=True))
    sizes = (abs(area.size) for each in takers for share in each.shares for area in share.areas)
    greatest = max(sizes) or 1.0
    for placement, exposure, shares in takers:
        if isinstance(exposure, InFacade):
            continue
        deck = shapely.Polygon(drawn(exposure.outline)).buffer(0)
        for share, area in ((s, a) for s in shares for a in s.areas if a.case in (None, case)):
            place = tuple((point.x.offset, point.y.offset) for point in share.load.place)
            tied = any(point.x.line or point.y.line for point in share.load.place)
            part = deck.intersection(shapely.Polygon(drawn(place)).buffer(0)) if place and not tied else deck
            for piece in shapes.polygons(part):
                drawing.add(
                    Path(shapes.corners(piece.exterior), Ink.MUTED, ink, 0.6, 0.04 + 0.3 * abs(area.size) / greatest)
                )
                x_0, y_0, x_1, y_1 = piece.bounds
                size = Sym("+{size}" if area.optional else "{size}", size=Q(area.size, "kN/m2", 2).digits)
                roomy = x_1 - x_0 > 42 or not share.zone
                words = (
                    joined([Sym(share.zone), size], " ") if share.zone and roomy else size if roomy else Sym(share.zone)
                )
                if min(x_1 - x_0, y_1 - y_0) > _TEXT:
                    texts.append((shapes.corners(piece.representative_point())[0], words, Ink.TEXT))
        drawing.add(Path(drawn(placement.points), Ink.TEXT, width=1.0, closed=True))
    for placement, exposure, shares in takers:
        if isinstance(exposure, InFacade) and case == SUCTION:
            ends = drawn(placement.points)
            (x, y), (p, q) = ends[0], ends[-1]
            drawing.add(
                Path(ends if len(ends) > 1 else [(x - 2, y), (x + 2, y)], ink, width=2.0 if len(ends) > 1 else 4.0)
            )
            a, b = exposure.faces[0].inwards if exposure.faces else (0.0, 0.0)
            turn = placement.direction - envelope.axes.direction + math.atan2(b, a)
            at = ((x + p) / 2 - 10 * math.cos(turn), (y + q) / 2 + 10 * math.sin(turn))
            texts.append((at, Sym(shares[0].zone), ink))
    right, top = left + envelope.length * scale, bottom - envelope.width * scale
    drawing.add(*dimension((left, bottom), (right, bottom), Q(envelope.length, "m", 2), _MARGIN).shapes)
    drawing.add(*dimension((right, top), (right, bottom), Q(envelope.width, "m", 2), _MARGIN + 6).shapes)
    labels = Labels(drawing)
    for at, text, colour in texts:
        labels.near(at, ("centre", "above", "below"), text, colour, _TEXT)
    return drawing
