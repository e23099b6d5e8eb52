"""A tower's own part of its chapter."""

from collections.abc import Iterator, Mapping, Sequence

from engine.components.clt.fire import Fire
from engine.components.loading.tables import reaction_tables
from engine.components.shells.detail import ShellDetail
from engine.components.shells.report import equilibrium_blocks, force_blocks, model_blocks
from engine.components.shells.seams import joint_table
from engine.design.combinations import Situation
from engine.design.transfer import Joint, Reaction
from engine.formula import define, plain, traced
from engine.members.meshed.tower.bracing import Taken, bracing_blocks
from engine.members.meshed.tower.drawing import plan_figure
from engine.members.meshed.tower.mesh import TowerMesh
from engine.members.meshed.tower.sway import Tipping
from engine.members.meshed.tower.wind import Exposure
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, on_sheet
from engine.text import Q, Sym, T

_VALUES = {
    "height": T("Height"),
    "weight": T("Weight"),
    "top_displacement": T("Sway at the top"),
    "frequency_1": T("First natural frequency"),
    "buckling_factor": T("Lowest buckling factor"),
    "c_s_c_d": T("Structural factor"),
    "acceleration": T("Peak acceleration"),
    "overturning": T("Overturning over stabilising moment"),
    "uplift_1": T("Uplift at the base"),
}


def report(
    mesh: TowerMesh,
    detail: ShellDetail,
    fires: Sequence[Fire],
    exposures: Sequence[Exposure],
    taken: Mapping[int, Sequence[Taken]],
    tips: Tipping,
    joints: Mapping[str, Joint],
    values: Mapping[str, Q],
    reaction: Reaction,
) -> Iterator[Block]:
    yield Heading(T("Main results"))
    yield Table((), [(title, values[key]) for key, title in _VALUES.items() if key in values], sheet="reactions")
    yield on_sheet("section", plan_figure(mesh.plan.tower))
    yield from model_blocks(detail, fires, cut_open=True)
    roof, climate = mesh.plan.tower.roof, detail.verified.statics.combiner.basis.climate
    if roof and roof.snow and climate.site.snow:
        yield Heading(T("Snow on the roof"))
        yield Derivation([climate.roof_snow(traced)], sheet="loads")
    if exposures:
        yield from _wind_blocks(exposures)
    if taken:
        yield from bracing_blocks(taken)
    situations = [
        Situation.ULTIMATE,
        Situation.EQUILIBRIUM,
        *([Situation.FIRE] if fires else []),
        Situation.CHARACTERISTIC,
    ]
    yield from equilibrium_blocks(detail, situations)
    yield from force_blocks(detail, ("N_x", "N_xy", "M_x", "M_y"))
    yield Heading(T("Joints and base"))
    yield joint_table(joints)
    yield from reaction_tables([reaction], [T("Base")])
    yield Heading(T("Overturning"))
    driving, holding = tips.moments(traced)
    ratio = [define("r_M", driving / holding, note=_VALUES["overturning"])] if holding.value else []
    caption = Sym("{place}; {combination}", place=tips.place, combination=tips.net.words())
    yield Derivation([driving, holding, *ratio], caption)


def _wind_blocks(exposures: Sequence[Exposure]) -> Iterator[Block]:
    yield Heading(T("Wind on the tower"))
    rows: list[list[Cell]] = [
        [
            Q(e.direction, "deg"),
            Q(e.b, "m", 2),
            Q(e.force_coefficient(plain), "", 3),
            Q(e.factor, "", 3),
            Q(e.acceleration(plain), "m/s2", 3),
        ]
        for e in exposures
    ]
    titles = [T("Width across the wind"), T("Force coefficient"), T("Structural factor"), T("Peak acceleration")]
    yield Table([T("Direction"), *titles], rows, sheet="loads")
    first = exposures[0]
    rows = [[Q(strip.bottom, "m", 2), Q(strip.top, "m", 2), Q(q_p, "kN/m2", 3)] for strip, q_p in first.strips]
    yield Table([T("From"), T("To"), Sym("q_p")], rows, T("Height strips for wind onto wall 1"))
    yield Derivation([first.climate.peak_pressure(traced, first.plan.tower.height)], T("Peak pressure at the top"))
    if first.entered.method == "pressure":
        rule = T(
            "A face takes c_s·c_d · c_pe · q_p: windward faces by strips, the others with q_p at the top. The inner "
            "pressure is +0.2 or −0.3 times q_p at the top. An open storey takes the force of a closed one."
        )
    else:
        rule = T("Each strip takes c_s·c_d · c_f · q_p · b per unit height. An open storey counts as closed.")
    yield Paragraph(rule, "note")
    strongest = max(exposures, key=lambda exposure: float(exposure.structural_factor(plain)))
    results = [strongest.force_coefficient(traced), strongest.structural_factor(traced)]
    yield Derivation(results, T("Structural factor, wind from {angle}", angle=Q(strongest.direction, "deg")))
    if first.entered.c_s_c_d:
        yield Paragraph(T("The loads use the factor that is entered, {factor}.", factor=Q(first.factor)), "note")
    if not first.entered.acceleration_limit:
        shaken = max(exposures, key=lambda exposure: float(exposure.acceleration(plain)))
        yield Derivation(
            [shaken.acceleration(traced)], T("Peak acceleration, wind from {angle}", angle=Q(shaken.direction, "deg"))
        )
