"""The chapter on stability."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from engine.building.stability import StabilityResult
from engine.building.stability.body import Body
from engine.building.stability.earthquake import Criterion, Screening
from engine.building.stability.figures import draw_spectrum, draw_storey_forces
from engine.building.stability.wind_forces import WindForces
from engine.clauses import cited
from engine.design.checks import Check
from engine.drawing.shapes import Ink
from engine.formula import plain, traced
from engine.model.basis.stability import EDITIONS
from engine.model.loads import ACTIONS, PERMANENT
from engine.report import Block, Cell, Derivation, Figure, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words, joined


def stability_blocks(result: StabilityResult, sharing: Callable[[], Iterable[Block]] = tuple) -> Iterator[Block]:
    """`sharing` is how the plan's braces share the loads, which follows right after the verdict."""
    rows: list[list[Cell]] = [
        [check.title, cited(check.topic.clause), Utilisation(check.utilisation)] for check in result.checks
    ]
    yield Table([T("Check"), T("Clause"), T("Utilisation")], rows)
    yield from result.messages
    yield Paragraph(T("Not checked: {subjects}", subjects=joined(result.not_checked, " ")), "note")
    yield from sharing()
    if result.bracing and result.bracing.checks:
        yield Heading(T("Checks of the bracing"))
    for check in result.bracing.checks if result.bracing else ():
        if (symbol := check.derive()) is not None:
            yield Derivation([symbol], check.title)
    yield from _weight_blocks(result.body) if result.body else ()
    for forces in result.winds:
        yield from _wind_blocks(forces, [check for check in result.checks if check.place == forces.title])
    if result.screening:
        yield from _earthquake_blocks(result.screening)


def _weight_blocks(body: Body) -> Iterator[Block]:
    yield Heading(T("Weights and imperfection"))
    if body.entered.planned and body.entered.planned.storeys:
        sizes: list[list[Cell]] = [
            [each.name, *(Q(size or 0.0, "m", 2) for size in (each.height, each.length, each.width))]
            for each in body.entered.storeys
        ]
        caption = T("The storeys, from the plan. Their sizes are between the outer walls' and columns' centres.")
        yield Table([T("Floor or roof"), T("Height"), T("Length"), T("Width")], sizes, caption)
    rows: list[list[Cell]] = []
    for level in body.levels:
        for index, entry in enumerate(each for each in body.entered.weights if each.storey == level.name):
            action, force = body.weight_of(entry)
            origin: Words = entry.name or entry.source or ""
            if entry.source is not None:
                load = Q(body.basis.sources.even_load(entry.source), "kN/m2")
                origin = Sym("{name}: {load} × {area}", name=origin, load=load, area=Q(entry.area or 0.0, "m2"))
            if entry.planned is not None:
                origin = T("{what}, from the plan", what=entry.planned)
            elif body.entered.planned:
                origin = T("{what}, entered in place of the plan's", what=origin or ACTIONS[action])
            rows.append(["" if index else level.name, ACTIONS[action], origin, Q(force, "kN", 1)])
    if rows:
        yield Table([T("Floor or roof"), T("Action"), T("Origin"), T("Weight")], rows)
    theta = body.inclination(traced)
    yield Derivation([theta])
    totals = [(level.weights.get(PERMANENT, 0.0), sum(level.weights.values())) for level in body.levels]
    places: list[list[Cell]] = [[level.name, Q(level.z, "m", 2)] for level in body.levels]
    places.append([T("Sum"), ""])
    totals.append((body.weight(PERMANENT), sum(whole for _, whole in totals)))
    rows = [
        [*place, Q(dead, "kN", 1), Q(whole - dead, "kN", 1), Q(theta.value * whole, "kN", 2)]
        for place, (dead, whole) in zip(places, totals, strict=True)
    ]
    header = [T("Floor or roof"), T("Level"), T("Permanent"), T("Variable"), Sym("H_i = θ·(G + Q)")]
    yield Table(header, rows, T("Characteristic weights and imperfection forces, in any direction"), total=True)


def _wind_blocks(forces: WindForces, checks: Sequence[Check]) -> Iterator[Block]:
    body, angle = forces.body, forces.direction.angle
    yield Heading(T("Wind at {angle}", angle=Q(angle, "deg")))
    if body.entered.roof_uplift or forces.roof.push:
        rows: list[list[Cell]] = [
            [Sym(zone), Q(area, "m2", 1), Q(arm, "m", 2), Q(lift, "kN", 1), Q(push, "kN", 1)]
            for zone, area, arm, lift, push in forces.roof_zones
        ]
        rows.append(
            [T("Resultant"), "", Q(forces.roof.arm, "m", 2), Q(forces.roof.lift, "kN", 1), Q(forces.roof.push, "kN", 1)]
        )
        header = [T("Zone"), T("Plan area"), T("To the leeward edge"), T("Lift"), T("Horizontal")]
        caption = T("The roof zones, with internal pressure. Only forces that do harm are summed.")
        yield Table(header, rows, caption, total=True)
        rule = T(
            "The lift is q_p·(c_pi − c_s·c_d·c_pe,10)·A, with the zone's least c_pe,10 and the greatest c_pi. The "
            "horizontal force is q_p·c_s·c_d·c_pe,10·A·tan α, with the c_pe,10 that pushes most along the wind."
        )
        yield Paragraph(rule, "note")
    if forces.roofed < 1:
        words = T(
            "The plan has walls or other roofs as high as its ridged roof. The walls' pressure acts up to {top}, and "
            "the roof's horizontal forces are multiplied by {share} for the height that is left.",
            top=Q(forces.wall_top, "m", 2),
            share=Q(forces.roofed, "", 2),
        )
        yield Paragraph(words, "note")
    yield Derivation(forces.resultants(traced), joined([T("Characteristic base shear and moment"), forces.title]))
    caption = T("Characteristic storey forces. The wind on the lowest half storey goes straight to the ground.")
    yield Figure(partial(draw_storey_forces, body, angle, forces.storey_forces, Ink.WIND), caption)
    rule = T("Each level takes w·b from half of the storey below and above it. The roof takes all that is higher up.")
    yield Paragraph(rule, "note")
    for check in checks:
        if (symbol := check.derive()) is not None:
            yield Derivation([symbol], check.title)


def _earthquake_blocks(screening: Screening) -> Iterator[Block]:
    entered, body = screening.entered, screening.body
    yield Heading(T("Earthquake"))
    yield screening.verdict
    yield Table((), [(T("Annex edition"), EDITIONS[entered.edition]), (T("Seismic class"), entered.seismic_class)])
    yield Figure(partial(draw_spectrum, screening), T("Design spectrum"))
    designed = screening.designed and not screening.excused
    caption = T("Base shear, for the screening alone") if designed else T("Base shear")
    yield Derivation([screening.base_shear(traced)], caption)
    if entered.edition == "NA:2014":
        yield Derivation([screening.base_shear_limit(traced)], T("The base shear that wind and imperfection cover"))
    yield _criteria_table(screening.regularity, T("The building is regular where all of these are met"))
    yield _criteria_table(screening.criteria, T("Design may be omitted where one of these is met"))
    if designed:
        return
    rows: list[list[Cell]] = [
        [level.name, Q(level.z, "m", 2), Q(screening.mass(plain, level), "t", 1), Q(force, "kN", 1)]
        for level, force in zip(body.levels, screening.storey_forces, strict=True)
    ]
    header = [T("Floor or roof"), Sym("z_i"), Sym("m_i"), Sym("F_i = F_b·z_i·m_i / Σ z·m")]
    yield Table(header, rows, T("Storey forces, by EN 1998-1 (4.11)"))
    if not screening.lateral_method_holds:
        words = T("The lateral force method does not hold for this building, so these forces are only a guide.")
        yield Paragraph(words, "warning")


def _criteria_table(criteria: Sequence[Criterion], caption: Words) -> Table:
    rows = [[each.title, each.found, each.limit, T("yes") if each.met else T("no")] for each in criteria]
    return Table([T("Criterion"), T("Found"), T("Limit"), T("Met")], rows, caption)
