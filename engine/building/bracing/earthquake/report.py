"""The earthquake's part of the chapter on stability, from the masses to each brace's force."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from engine.building.bracing.earthquake.response import Response
from engine.building.bracing.earthquake.shaking import Shaking
from engine.design.bracing import SHAKING, Braced
from engine.design.confirmations import SEISMIC_GAMMA_M
from engine.model.project import Floor
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

# The first three modes are listed, and any other with this share of the mass.
_NOTABLE = 0.03


def shaking_blocks(shaking: Shaking, floors: Sequence[Floor], braced: Mapping[str, Braced]) -> Iterator[Block]:
    layout = shaking.layout
    names: list[Words] = [
        Sym("{name} ({n})", name=floors[own.floor].name, n=parts.index(plate) + 1)
        if len(parts := layout.on_floor(own.floor)) > 1
        else floors[own.floor].name
        for plate, own in enumerate(layout.plates)
    ]
    yield Heading(T("Earthquake design"))
    yield from _basis(shaking)
    yield from _masses(shaking, names)
    for number, response in enumerate(shaking.responses, 1):
        yield from _model(response, number, names)
    yield from _braces(shaking, braced)


def _basis(shaking: Shaking) -> Iterator[Block]:
    screening, angle = shaking.screening, float(np.degrees(shaking.angle))
    in_plan = all(each.met for each in (screening.slenderness, *shaking.in_plan))
    mark = shaking.basis.annex.mark(SEISMIC_GAMMA_M)
    rows: list[list[Cell]] = [
        [T("Directions 1 and 2, from x"), joined([Q(angle, "deg", 0), Q(angle + 90, "deg", 0)])],
        [T("Regular in plan"), T("yes") if in_plan else T("no")],
        [T("Regular in elevation"), T("yes") if shaking.responses[0].regular_in_elevation else T("no")],
        [T("Combination"), T("(6.12b): G + E + Σψ_2·Q, without wind, with the instantaneous k_mod")],
        [T("Material factors"), T("Those of the fundamental combinations ({mark})", mark=mark)],
    ]
    if (T_1 := screening.entered.T_1) is not None:
        rows.append([T("S_d of a longer period is at least that of the entered T_1"), Q(T_1, "s")])
    yield Table((), rows)
    words = T(
        "The model is spatial, with mean stiffnesses and K_ser. The periods come from it, and not from the screening. "
        "Each force is the greatest of the models below."
    )
    yield Paragraph(words, "note")


def _masses(shaking: Shaking, names: Sequence[Words]) -> Iterator[Block]:
    masses, layout = shaking.masses, shaking.layout
    rows: list[list[Cell]] = [
        [
            name,
            Q(layout.mass_level(n), "m", 2),
            Q(own.mass, "t", 1),
            *(Q(size, "m", 2) for size in (*own.centre.tolist(), own.radius)),
        ]
        for n, (name, own) in enumerate(zip(names, masses, strict=True))
    ]
    rows.append([T("Sum"), "", Q(sum(own.mass for own in masses), "t", 1), "", "", ""])
    header: list[Words] = [T("Floor or roof"), *map(Sym, ("z_i", "m_i", "x", "y", "l_s"))]
    yield Table(header, rows, T("The masses of G + Σψ_2·Q, with their centres and radii of gyration"), total=True)
    rows = [
        [
            name,
            *(Q(size, "kN/mm", 0) for size in own.lateral.tolist()),
            *(Q(size, "m", 2) for size in (*own.eccentricity.tolist(), *own.torsional_radius.tolist())),
        ]
        for name, own in zip(names, shaking.storeys, strict=True)
    ]
    header = [T("Storey"), *map(Sym, ("K_1", "K_2", "e_0,1", "e_0,2", "r_1", "r_2"))]
    yield Table(header, rows, T("For regularity: each storey alone, with closed hold-downs"))


def _model(response: Response, number: int, names: Sequence[Words]) -> Iterator[Block]:
    title = [
        T("flexible floors") if response.model.freedoms.flexible else T("rigid floors"),
        T("stretched hold-downs") if response.model.lifted else T("closed hold-downs"),
        T("modal analysis") if response.modal else T("the lateral force method"),
    ]
    yield Heading(T("Earthquake model {n}: {what}", n=number, what=joined(title)))
    if response.modal:
        yield _modes(response)
    rows: list[list[Cell]] = [
        [str(n), Q(T_1, "s", 3), Q(response.spectrum(T_1), "m/s2", 3), Q(correction, "", 2), Q(F_b, "kN", 1)]
        for n, T_1, correction, F_b in zip(
            (1, 2),
            response.fundamental_periods,
            response.corrections,
            response.lateral_base_shears.tolist(),
            strict=True,
        )
    ]
    caption = T("Base shear, with Rayleigh's period")
    if response.modal:
        caption = T("Base shear with Rayleigh's period, for the accidental torques alone")
    yield Table([T("Direction"), *map(Sym, ("T_1", "S_d", "λ", "F_b = S_d·m·λ"))], rows, caption)
    columns = (
        (response.lateral_forces, "kN", 1),
        (response.torques, "kNm", 1),
        (response.storey_shears, "kN", 1),
        (response.entered.q * response.mean_drifts, "mm", 2),
        (response.thetas, "", 3),
    )
    rows = [
        ["" if way else name, str(way + 1), *(Q(float(own[n, way]), unit, digits) for own, unit, digits in columns)]
        for n, name in enumerate(names)
        for way in (0, 1)
    ]
    header: list[Words] = [T("Storey"), T("Direction"), *map(Sym, ("F_i", "M_a", "V_tot", "d_r", "θ"))]
    yield Table(header, rows, T("F_i = F_b·z_i·m_i / Σ z·m, and M_a = 0.05·L_i·F_i with L_i across the direction"))


def _modes(response: Response) -> Table:
    effective = response.participation**2
    listed = effective.max(axis=1) > _NOTABLE * sum(own.mass for own in response.masses)
    listed[:3] = True
    shears = effective * response.accelerations[:, None]
    rows: list[list[Cell]] = [
        [
            str(mode + 1),
            Q(float(response.modes.periods[mode]), "s", 3),
            Q(float(response.accelerations[mode]), "m/s2", 3),
            *(Q(size, "t", 1) for size in effective[mode].tolist()),
            *(Q(size, "kN", 1) for size in shears[mode].tolist()),
        ]
        for mode in np.flatnonzero(listed).tolist()
    ]
    if not listed.all():
        rows.append(
            [
                T("The other modes"),
                "",
                "",
                *(Q(size, "t", 1) for size in effective[~listed].sum(axis=0).tolist()),
                "",
                "",
            ]
        )
    header: list[Words] = [T("Vibration mode"), *map(Sym, ("T", "S_d", "m_eff,1", "m_eff,2", "F_b,1", "F_b,2"))]
    return Table(header, rows, T("All {n} modes are combined, by CQC with 5 % damping", n=len(listed)))


def _braces(shaking: Shaking, braced: Mapping[str, Braced]) -> Iterator[Block]:
    yield Heading(T("The earthquake's forces on the braces"))
    words = T(
        "V_1 and V_2 are from the two directions, and V_a from their accidental torques, in the model that gives the "
        "greatest shear. V_Ed = k·√((V_1 + V_a,1)² + (V_2 + V_a,2)²), rounded up to three digits. k is 1/(1 − θ) where "
        "θ is over 0.1, and otherwise 1. The moment at the foot is combined in the same way. Both act either way."
    )
    yield Paragraph(words, "note")
    responses = shaking.responses
    governing = np.argmax([each.combined(each.solution.shears) for each in responses], axis=0).tolist()
    # (model, brace, direction, shaking or torsion).
    parts = np.array([np.stack(each.by_direction(each.solution.shears), axis=-1) for each in responses])
    rows: list[list[Cell]] = []
    for index, (brace, model) in enumerate(zip(shaking.layout.braces, governing, strict=True)):
        shear, moment = braced[brace.name].forces.get(SHAKING, (0.0, 0.0))
        sizes = (Q(size, "kN", 1) for size in parts[model, index].ravel().tolist())
        k = Q(responses[model].amplification, "", 2)
        rows.append([brace.name, str(model + 1), *sizes, k, Q(shear, "kN", 1), Q(moment, "kNm", 1)])
    header: list[Words] = [T("Member"), T("Model"), *map(Sym, ("V_1", "V_a,1", "V_2", "V_a,2", "k", "V_Ed", "M_Ed"))]
    yield Table(header, rows)
