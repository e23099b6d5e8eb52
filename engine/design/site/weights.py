"""The weight of build-ups, and imposed loads."""

from engine.design.annex import Annex
from engine.design.site.climate import give_field
from engine.formula import Given, Value, cos, define, total
from engine.model.basis.sources import USES, BuildUp, BuildUpLayer, ImposedLoad
from engine.text import T


def layer_weight(layer: BuildUpLayer) -> float:
    return (layer.t or 0.0) * (layer.unit_weight or 0.0) if layer.weight is None else layer.weight


def build_up_weight(given: Given, build_up: BuildUp) -> Value:
    """Per plan area."""
    summed = total(
        given(f"g_{number}", layer_weight(layer), "kN/m2", layer.name or None)
        for number, layer in enumerate(build_up.layers, 1)
    )
    return define("g_k", summed / cos(give_field(given, build_up, "pitch")) if build_up.pitch else summed, "kN/m2")


def imposed_load(given: Given, annex: Annex, load: ImposedLoad) -> Value:
    if load.q_k is None:
        q_k = annex.give(given, f"q_k.{load.category}", "q_k", "kN/m2", USES[load.category])
    else:
        q_k = given("q_k", load.q_k, "kN/m2", T("{category}, as entered", category=USES[load.category]))
    if not load.partitions:
        return q_k
    return define("q", q_k + give_field(given, load, "partitions"), "kN/m2", clause="EN 1991-1-1 6.3.1.2(8)")
