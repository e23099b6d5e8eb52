"""The final deflection of an I-joist: bending creeps as the flanges do, and shear as the web does."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.codes.en1995 import deflection
from engine.components.deflection_topics import FINAL, NET_FINAL
from engine.components.spanning.fields import Field
from engine.components.spanning.loading import Parts
from engine.components.spanning.statics import Query
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.formula import Given, Value, define, total
from engine.members.linear.i_joist.detail import IJoistDetail
from engine.text import T, Words


def final_checks(detail: IJoistDetail) -> Iterator[Check]:
    """The two parts' peaks are added. In a single span under even load they coincide, and otherwise this is safe."""
    statics, limits = detail.statics, detail.joist.limits
    rigid = replace(statics, structure=replace(statics.structure, shear_stiffness=math.inf))
    bent = rigid.with_parts(Parts(statics.placed, statics.fields)).solution.deflection
    (bending,) = statics.extremes(Query(bent, Situation.FINAL))
    (shear,) = detail.in_web(statics).extremes(Query(statics.solution.deflection - bent, Situation.FINAL))
    for flanges, web in zip(bending, shear, strict=True):
        senses = ((flanges.positive, web.positive), (flanges.negative, web.negative))
        parts = max(senses, key=lambda pair: abs(sum(part.value for part in pair if part)))
        lead = parts[0] or parts[1]
        for topic, ratio in ((FINAL, limits.w_fin), (NET_FINAL, limits.w_net_fin)):
            if ratio:
                calculation = partial(_utilisation, parts, flanges.field, ratio)
                yield evaluate(topic, calculation, flanges.field.title, lead and lead.x, effect=lead)


def _utilisation(parts: tuple[Effect | None, Effect | None], field: Field, ratio: float, given: Given) -> Value:
    def of_web(name: str, value: Value, unit: str = "", note: Words | None = None) -> Value:
        return given("k_def,web" if name == "k_def" else name, value, unit, note)

    bending, shear = parts
    terms = [bending.give(given, "w_M", "mm", "w_fin,M") if bending else given("w_fin,M", 0.0, "mm", T("No load"))]
    if shear:
        terms.append(shear.give(of_web, "w_V", "mm", "w_fin,V"))
    rule = deflection.overhang_limit if field.span is None else deflection.span_limit
    limit = rule(given("l", field.length, "m", field.title), given("n", ratio, "", T("Limit: span over this")))
    return deflection.deflection_utilisation(define("w_fin", total(terms), "mm"), limit)
