"""The whole building's checks in an earthquake, and what they leave open."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.building.bracing.earthquake.response import GREATEST_THETA, Response
from engine.building.bracing.earthquake.shaking import Shaking
from engine.building.stability.equilibrium import earthquake_checks
from engine.codes import en1998
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import SEISMIC
from engine.design.open_points import OpenPoint
from engine.design.site.climate import give_field
from engine.errors import excerpt
from engine.formula import Given, Value, define, plain
from engine.model.project import Floor
from engine.text import Q, Sym, T
from engine.units import GRAVITY

DESIGN = Topic("earthquake", T("Earthquake design"), "EN 1998-1 8.1.3")
THETA = Topic("earthquake_second_order", T("Second order in an earthquake"), "EN 1998-1 4.4.2.2")
DRIFT = Topic("earthquake_drift", T("Drift in an earthquake"), "EN 1998-1 4.4.3.2")
# Of a_g·S.
_STRONG = 0.25 * GRAVITY
# Partitions, friction and sheets that bear on each other may make a building a third stiffer than its model.
_SHORTER = 0.87
# An entered mass that is within this share of the model's needs no word.
_SAME_MASS = 0.02


def shaking_checks(shaking: Shaking, floors: Sequence[Floor]) -> Iterator[Check]:
    if shaking.screening.excused:
        return
    if shaking.refusal:
        yield Check(DESIGN, math.nan, reason=shaking.refusal)
        return
    layout, responses = shaking.layout, shaking.responses
    for floor in dict.fromkeys(plate.floor for plate in layout.plates):
        pairs = [(each, plate) for each in responses for plate in layout.on_floor(floor)]
        for topic, calculation in ((THETA, _theta), (DRIFT, partial(_drift, shaking))):
            name, words = floors[floor].name, partial(Sym, SEISMIC.equation)
            found = (evaluate(topic, partial(calculation, *pair), name, combination=words) for pair in pairs)
            yield max(found, key=lambda check: check.rank)
    shear, moment = np.max([each.at_base for each in responses], axis=(0, 2)).tolist()
    yield from earthquake_checks(shaking.screening.body, shear, moment)


def _theta(response: Response, plate: int, given: Given) -> Value:
    worst = plate, int(response.thetas[plate].argmax())
    P = given("P_tot", float(response.storey_weights[plate]), "kN", T("The seismic weight on the storey"))
    d_e = given("d_e", float(response.mean_drifts[worst]), "mm", T("The storey's mean drift in the analysis"))
    d_r = en1998.design_drift(give_field(given, response.entered, "q"), d_e)
    V = given("V_tot", max(float(response.storey_shears[worst]), 1e-9), "kN", T("The storey's shear"))
    theta = en1998.drift_sensitivity(P, d_r, V, given("h", float(response.storey_heights[plate]), "m", T("Height")))
    return define("η", theta / given("θ_max", GREATEST_THETA, "", T("The greatest for which an amplification holds")))


def _drift(shaking: Shaking, response: Response, plate: int, given: Given) -> Value:
    annex = shaking.basis.annex
    d_e = given(
        "d_e", response.greatest_drifts[plate], "mm", T("At the worst corner, with both directions and torsion")
    )
    d_r = en1998.design_drift(give_field(given, response.entered, "q"), d_e)
    nu = annex.give(given, "earthquake.damage.nu", "ν", meaning=T("For the more frequent earthquake"))
    alpha = annex.give(given, "earthquake.damage.drift", "α", meaning=T("Limit for brittle partitions"))
    return define("η", nu * d_r / (alpha * given("h", float(response.storey_heights[plate]), "m", T("Height"))))


def growth_if_stiffer(shaking: Shaking) -> float:
    """On the forces. With an entered period, the engineer has judged that already."""
    if shaking.judged.entered.T_1 is not None:
        return 1.0
    periods = [T_1 for each in shaking.responses if not each.model.lifted for T_1 in each.fundamental_periods]
    return max(shaking.spectrum(_SHORTER * T_1) / (shaking.spectrum(T_1) or 1.0) for T_1 in periods)


def shaking_points(shaking: Shaking, floors: Sequence[Floor]) -> Iterator[OpenPoint]:
    if not shaking.responses:
        return
    screening, layout = shaking.screening, shaking.layout
    if (a_gS := screening.ground_acceleration(plain) * screening.entered.S) >= _STRONG:
        words = T(
            "a_g·S is {size}. Confirm that low dissipation is allowed at this site, and check the vertical component.",
            size=Q(a_gS, "m/s2"),
        )
        yield OpenPoint(words, topic="strong_earthquake", size=Q(a_gS, "m/s2"))
    screened, modelled = float(screening.mass(plain)), sum(own.mass for own in shaking.masses)
    if screened > (1 + _SAME_MASS) * modelled:
        words = T(
            "The entered weights give {screened}, but the earthquake's model has only {modelled}. Name the storeys as "
            "the floors of the plan are named.",
            screened=Q(screened, "t", 1),
            modelled=Q(modelled, "t", 1),
        )
        yield OpenPoint(words, topic="earthquake_mass", size=Q(screened - modelled, "t"), field=("storeys",))
    if split := dict.fromkeys(floors[own.floor].name for own in layout.plates if len(layout.on_floor(own.floor)) > 1):
        words = T(
            "The separate parts of these floors share their mass by area. Check that and the gap between them: {names}",
            names=", ".join(map(excerpt, split)),
        )
        yield OpenPoint(words, topic="separate_masses", size=Q(len(split)))
