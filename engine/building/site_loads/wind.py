"""The wind at the site and on each building, derived and tabled."""

from collections.abc import Iterator
from functools import partial

from engine.building.site_loads.wind_figures import draw_plan, draw_profile, draw_strips
from engine.codes.en1991 import wind
from engine.design.site.building_wind import BuildingWind, Direction
from engine.design.site.climate import Climate, give_field
from engine.formula import traced
from engine.model.basis.sources import ROOFS, WIND_SIZES
from engine.model.records.fields import fields_of
from engine.report import Block, Cell, Derivation, Figure, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined


def site_wind_blocks(climate: Climate) -> Iterator[Block]:
    yield Figure(partial(draw_profile, climate))
    if (z := climate.wind.z) is not None:
        yield Derivation([climate.peak_pressure(traced, z)], T("Peak velocity pressure"))


def wind_blocks(building: BuildingWind) -> Iterator[Block]:
    entered = building.entered
    yield Table(
        (),
        [
            (T("Plan"), Sym("{a} × {b}", a=Q(entered.length, "m"), b=Q(entered.width, "m"))),
            (T("Height"), Q(entered.height, "m")),
            (T("Roof"), ROOFS[building.roof]),
            (T("Parapet"), Q(entered.parapet, "m"))
            if building.roof == "flat"
            else (T("Pitch"), Q(entered.pitch, "deg")),
            (T("Internal pressure, case pressure"), Q(entered.c_pi_min)),
            (T("Internal pressure, case suction"), Q(entered.c_pi_max)),
        ],
    )
    if entered.derived:
        fields = fields_of(type(entered))
        found = [field.spec.label for name, field in fields.items() if name in entered.derived]
        yield Paragraph(T("From the plan: {sizes}.", sizes=joined(found)), "note")
        if typed := [fields[name].spec.label for name in (*WIND_SIZES, "roof") if name not in entered.derived]:
            yield Paragraph(T("Entered in place of the plan's: {sizes}.", sizes=joined(typed)), "note")
    if building.top == building.climate.wind.z:
        words = T("q_p is {q_p} at {z}, as derived for the site.", q_p=Q(building.q_p, "kN/m2"), z=Q(building.top, "m"))
        yield Paragraph(words)
    else:
        caption = T("Peak velocity pressure at {z}", z=Q(building.top, "m"))
        yield Derivation([building.climate.peak_pressure(traced, building.top)], caption)
    for direction in building.directions:
        yield from _direction_blocks(building, direction)
    yield Paragraph(
        T(
            "w = q_p·(c_pe − c_pi) is positive towards the surface. A member takes the greatest value of its zones, "
            "over all directions, as the case pressure and the least as the case suction."
        ),
        "note",
    )


def _direction_blocks(building: BuildingWind, direction: Direction) -> Iterator[Block]:
    entered, angle = building.entered, Q(direction.angle, "deg")
    yield Figure(partial(draw_plan, building, direction), T("Zones in plan, wind at {angle}", angle=angle))
    b = traced("b", direction.b, "m", T("Across the wind"))
    e = wind.zone_scale(b, give_field(traced, entered, "height"))
    caption = T("The zones' scale e, and the force coefficient of the whole building, wind at {angle}", angle=angle)
    yield Derivation([e, building.force_coefficient(traced, direction)], caption)
    patches = {patch.zone: patch for patch in (*direction.walls, *direction.roof)}
    rows: list[list[Cell]] = []
    for zone, patch in sorted(patches.items()):
        exposures = direction.exposures[zone]
        values = [exposure.coefficient for exposure in exposures]
        sides = [Q(side, "m") for side in (patch.v_1 - patch.v_0, patch.u_1 - patch.u_0) if side]
        table: Words = exposures[0].table
        if any(value.confirm for value in values):
            table = Sym("{table}; {confirm}", table=table, confirm=exposures[0].mark)
        rows.append(
            [
                Sym(zone),
                joined(sides, " × "),
                table,
                joined([Q(value.c_pe_10, "", 3) for value in values], " / "),
                joined([Q(value.c_pe_1, "", 3) for value in values], " / "),
                Q(building.q_p * (values[-1].c_pe_10 - entered.c_pi_min), "kN/m2", 3),
                Q(building.q_p * (values[0].c_pe_10 - entered.c_pi_max), "kN/m2", 3),
            ]
        )
    header = [T("Zone"), T("Size"), T("Table"), *map(Sym, ("c_pe,10", "c_pe,1", "w_max", "w_min"))]
    ratios = [Sym("h_tot/d = {ratio}", ratio=Q(building.top / direction.d))]
    if entered.parapet:
        ratios.append(Sym("h_p/h = {ratio}", ratio=Q(entered.parapet / entered.height)))
    caption = T("Wind at {angle} on 10 m² or more, with {ratios}", angle=angle, ratios=joined(ratios, "; "))
    yield Table(header, rows, caption)
    if len(strips := building.climate.height_strips(direction.b, building.top)) > 1:
        caption = joined(
            [T("Height strips of the windward wall, each with its q_p"), T("wind at {angle}", angle=angle)]
        )
        yield Figure(partial(draw_strips, direction, strips), caption)
