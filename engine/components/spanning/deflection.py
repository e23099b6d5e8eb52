"""Deflection checks, field by field, upwards as well as downwards."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam import bernstein
from engine.codes.en1995 import deflection
from engine.components.deflection_topics import FINAL, INSTANTANEOUS, NET_FINAL
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Extremes, Query, Statics
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.formula import Given, Value
from engine.text import T

DEFAULT_NET_LIMIT = 300.0
_SPAN, _OVERHANG, _RATIO = T("Span"), T("Overhang"), T("Limit: span over this")


def deflection_queries(statics: Statics) -> list[Query]:
    return [Query(statics.solution.deflection, situation) for situation in (Situation.CHARACTERISTIC, Situation.FINAL)]


def deflection_checks(statics: Statics, peaks: Sequence[Sequence[Extremes]]) -> Iterator[Check]:
    """`peaks` answer `deflection_queries`."""
    limits = statics.member.limits
    kinds = ((INSTANTANEOUS, Situation.CHARACTERISTIC, limits.w_inst), (FINAL, Situation.FINAL, limits.w_fin))
    for (topic, situation, ratio), fields in zip(kinds, peaks, strict=True):
        for extremes in fields:
            w = statics.worst_of(extremes, situation)
            calculation = partial(_utilisation, w, topic.id, _along_slope(statics, extremes.field), ratio)
            yield evaluate(topic, calculation, extremes.field.title, w.x, effect=w)


def net_deflection_checks(statics: Statics, precamber: Sequence[float]) -> Iterator[Check]:
    """The precamber is a parabola in each span."""
    ratio = statics.member.limits.w_net_fin
    if ratio is None and not any(precamber):
        return
    camber = _camber_curves(statics, precamber)
    # The first part is the permanent load, which has one factor in every combination: the camber can ride on it.
    creep = float(statics.combiner.table(Situation.FINAL).factors[0, 0])
    curves = statics.solution.deflection.copy()
    curves[:, 0] -= camber / creep
    for extremes in statics.extremes(Query(curves, Situation.FINAL))[0]:
        net = statics.worst_of(extremes, Situation.FINAL)
        x = net.x or 0.0
        w_c = float(statics.solution.at(camber[:, None], x)[0])
        w_fin = net._replace(value=net.value + w_c, parts=statics.solution.at(statics.solution.deflection, x))
        calculation = partial(
            _net_utilisation, w_fin, w_c, _along_slope(statics, extremes.field), ratio or DEFAULT_NET_LIMIT
        )
        yield evaluate(NET_FINAL, calculation, extremes.field.title, x, effect=w_fin)


def _camber_curves(statics: Statics, precamber: Sequence[float]) -> Floats:
    edges = statics.solution.edges
    powers = np.zeros((len(edges) - 1, bernstein.ORDER))
    for piece, index in enumerate(statics.piece_fields):
        field = statics.fields[index]
        if precamber and field.span is not None:
            start, step = (edges[piece] - field.start) / field.length, (edges[piece + 1] - edges[piece]) / field.length
            powers[piece, :3] = (
                4 * precamber[field.span] * np.array([start - start**2, step - 2 * start * step, -(step**2)])
            )
    curves: Floats = powers @ bernstein.FROM_POWERS
    return curves


def _along_slope(statics: Statics, field: Field) -> Field:
    return field._replace(end=field.start + field.length / statics.member.cosine) if statics.incline else field


def limit_of(given: Given, field: Field, ratio: float) -> Value:
    rule, meaning = (deflection.overhang_limit, _OVERHANG) if field.span is None else (deflection.span_limit, _SPAN)
    return rule(given("l", field.length, "m", meaning), given("n", ratio, "", _RATIO))


def _utilisation(w: Effect, name: str, field: Field, ratio: float, given: Given) -> Value:
    return deflection.deflection_utilisation(w.give(given, "w", "mm", name), limit_of(given, field, ratio))


def _net_utilisation(w_fin: Effect, w_c: float, field: Field, ratio: float, given: Given) -> Value:
    camber = given("w_c", w_c, "mm", T("Precamber at this place"))
    net = deflection.net_deflection(w_fin.give(given, "w", "mm", "w_fin"), camber)
    return deflection.deflection_utilisation(net, limit_of(given, field, ratio))
