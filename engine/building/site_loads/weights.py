"""Build-ups and imposed loads, derived and drawn."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.design.annex import DURATIONS, Annex
from engine.design.concentrated import concentrated_load
from engine.design.site.weights import build_up_weight, imposed_load, layer_weight
from engine.drawing.labels import beside
from engine.drawing.metrics import elided
from engine.drawing.shapes import Drawing, Ink, Path, rectangle
from engine.formula import plain, traced
from engine.model.basis.sources import USES, BuildUp, ImposedLoad
from engine.report import Block, Cell, Derivation, Figure, Paragraph, Table
from engine.text import Q, Sym, T

_ROW, _THINNEST = 17.0, 3.0
_FILLS = (Ink.TIMBER, Ink.FAINT, Ink.STEEL)


def build_up_blocks(build_up: BuildUp) -> Iterator[Block]:
    yield Figure(partial(_draw, build_up))
    rows: list[list[Cell]] = [
        [
            layer.name or T("Layer {n}", n=number),
            "" if layer.t is None else Q(layer.t, "mm"),
            "" if layer.unit_weight is None else Q(layer.unit_weight, "kN/m3"),
            Q(layer_weight(layer), "kN/m2", 3),
        ]
        for number, layer in enumerate(build_up.layers, 1)
    ]
    summed = sum(map(layer_weight, build_up.layers))
    rows.append([T("Sum"), "", "", Q(summed, "kN/m2", 3)])
    yield Table([T("Layer"), T("Thickness"), T("Weight density"), T("Weight")], rows, total=True)
    for source in dict.fromkeys(layer.source for layer in build_up.layers if layer.source):
        names = [row[0] for row, layer in zip(rows, build_up.layers, strict=False) if layer.source == source]
        yield Paragraph(Sym("{layers}: {source}", layers=", ".join(map(str, names)), source=source), "note")
    if build_up.pitch:
        yield Derivation([build_up_weight(traced, build_up)], T("Per plan area"))


def imposed_blocks(annex: Annex, load: ImposedLoad) -> Iterator[Block]:
    action, result = load.action, imposed_load(traced, annex, load)
    origin = annex.origin(f"q_k.{load.category}") if load.q_k is None else T("entered")
    q_k = imposed_load(plain, annex, replace(load, partitions=0.0))
    factors = [Q(annex.number(f"psi_{index}.{action}")) for index in range(3)]
    yield Table(
        [T("Category"), T("Load"), T("Source"), T("Load duration"), Sym("ψ_0"), Sym("ψ_1"), Sym("ψ_2")],
        [
            [
                USES[load.category],
                Q(q_k, "kN/m2"),
                origin,
                DURATIONS[annex.word(f"duration.{action}")],
                *factors,
            ]
        ],
    )
    if load.partitions:
        yield Derivation([result])
    size, source = concentrated_load(annex, action, load)
    words = T(
        "Beams and slab strips are also checked under the concentrated load Q_k = {size} ({source}).",
        size=Q(size, "kN"),
        source=source,
    )
    yield Paragraph(words, "note")


def _draw(build_up: BuildUp, width: float) -> Drawing:
    """To scale where thicknesses are given; other layers are thin lines."""
    layers = build_up.layers
    height = max(_ROW * len(layers), 34.0)
    scale = (height - _THINNEST * len(layers)) / max(sum(layer.t or 0.0 for layer in layers), 150.0)
    thicknesses = [_THINNEST + (layer.t or 0.0) * scale for layer in layers]
    drawing, right = Drawing(width, height + 8), min(180.0, width / 3)
    y = 4 + (height - sum(thicknesses)) / 2
    for index, (layer, thickness) in enumerate(zip(layers, thicknesses, strict=True)):
        row = 4 + (index + 0.5) * height / len(layers)
        name = elided(layer.name, width - right - 50, 11) or T("Layer {n}", n=index + 1)
        drawing.add(
            Path(rectangle(2, y, right, y + thickness), Ink.MUTED, _FILLS[index % 3], 0.7, 0.7),
            Path([(right, y + thickness / 2), (right + 30, row), (right + 38, row)], Ink.MUTED, width=0.7),
            beside((right + 38, row), "right", name),
        )
        y += thickness
    return drawing
