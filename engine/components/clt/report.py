"""A layup in the dossier: its layers, its section values in both directions, and what a fire leaves."""

import math
from collections.abc import Iterator

from engine.analysis.layered import first_moment, ply_bending_stiffness, section_values
from engine.codes.en1995 import clt
from engine.components.clt.fire import Fire
from engine.components.clt.layup import THINNEST_REMNANT, Layup
from engine.components.clt.strip import Strip, strip_of
from engine.design.annex import CONFIRM
from engine.formula import traced
from engine.model.components.layup import ACROSS, ALONG, STRIP, UNDECLARED
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words

_DIRECTIONS = {ALONG: T("Along the 0° layers (x)"), ACROSS: T("Along the 90° layers (y)")}


def section_blocks(layup: Layup, weighed: bool = False) -> Iterator[Block]:
    rule = T(
        "Section values of a 1 m strip by the shear analogy. z is the depth of a layer's centre, and ES the greatest "
        "first moment within the layer."
    )
    yield Paragraph(rule, "note")
    for angle in layup.sections:
        yield from _direction_blocks(strip_of(layup, angle))
    if weighed:
        yield Derivation([layup.weight(traced)], T("Self-weight"))


def fire_blocks(fire: Fire, angles: tuple[int, ...] = (ALONG,)) -> Iterator[Block]:
    yield Heading(T("Section in fire"))
    for last in fire.faces:
        caption = T("From the last layer's face") if last else T("From the first layer's face")
        yield Derivation([fire.effective_depth(traced, last)], caption)
    yield Paragraph(T("What is left of a layer counts from {least}.", least=Q(THINNEST_REMNANT, "mm")), "note")
    for angle in angles:
        if angle in fire.left.sections:
            yield from _direction_blocks(strip_of(fire.left, angle))


def stress_table(strip: Strip, M: float, V: float) -> Table:
    """The greatest stresses in each layer."""
    layup, (_, z_0, EI, _) = strip.layup, strip.values
    rows: list[list[Cell]] = []
    for layer, ply in zip(layup.lamellas, layup.plies(strip.angle), strict=True):
        sigma = clt.layer_bending_stress(M, ply.E, clt.fibre_distance(ply.z, ply.t, z_0), EI)
        tau = Q(clt.layer_shear_stress(V, strip.first_moments[layer.number], EI, STRIP), "MPa", 3)
        shear: list[Cell] = [tau, ""] if ply.lengthwise else ["", tau]
        rows.append([str(layer.number), Q(layer.angle, "deg"), Q(sigma, "MPa", 2), *shear])
    caption = Sym("M_d = {M}, V_d = {V}", M=Q(M, "kNm", 2), V=Q(abs(V), "kN", 2))
    header: list[Words] = [T("Layer"), T("Direction"), T("Bending"), T("Shear"), T("Rolling shear")]
    return Table(header, rows, T("In fire: {forces}", forces=caption) if layup.unburnt else caption)


def cautions(cold: Layup, fire: Fire | None) -> Iterator[Paragraph]:
    if cold.options.declared != UNDECLARED:
        yield Paragraph(
            T("The maker's strengths are used. They hold only for the layup they are declared for."), "note"
        )
    if fire and fire.exposure.fall_off and "charring.fall_off" in fire.cold.annex.unconfirmed:
        yield Paragraph(Sym("{rule}: {confirm}.", rule=T("The charring rate after fall-off"), confirm=CONFIRM), "note")


def _direction_blocks(strip: Strip) -> Iterator[Block]:
    layup = strip.layup
    rows: list[list[Cell]] = [
        [
            str(layer.number),
            layer.grade.name,
            Q(layer.angle, "deg"),
            *(Q(size, "mm") for size in (layer.t, layer.z)),
            *(Q(modulus, "MPa") for modulus in (ply.E, ply.G)),
            Q(ply_bending_stiffness(STRIP, ply.E, ply.t, ply.z, strip.values.z_0), "kNm2", 1),
            Q(strip.first_moments[layer.number], "kNm", 0),
        ]
        for layer, ply in zip(layup.lamellas, layup.plies(strip.angle), strict=True)
    ]
    header: list[Words] = [T("Layer"), T("Material"), T("Direction"), *map(Sym, ("t", "z", "E", "G", "EI", "ES"))]
    caption = _DIRECTIONS[strip.angle]
    yield Table(header, rows, T("{direction}, in fire", direction=caption) if layup.unburnt else caption)

    b, plies = strip.width(traced), layup.plies(strip.angle, traced)
    values = section_values(b, plies, [layer.number for layer in layup.lamellas])
    results = [values.EA, values.EI, *([] if math.isinf(strip.values.GA) else [values.GA])]
    results += [
        first_moment.named(f"ES_{layer.number}")(b, plies, layup.lamellas.index(layer), values.z_0)
        for layer in strip.sheared.values()
    ]
    yield Derivation(results, tabled=True)
