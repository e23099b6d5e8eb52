"""A column's sideways deflection, where a limit is set."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.analysis.beam.extremes import Search, find_peaks
from engine.codes.en1995 import deflection
from engine.components.deflection_topics import INSTANTANEOUS
from engine.components.upright.statics import UprightStatics
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.formula import Given, Value
from engine.model.linear.steel_column import Post
from engine.text import T


def deflection_checks(column: Post, statics: UprightStatics, ratio: float) -> Iterator[Check]:
    combiner = statics.combiner
    factors = combiner.table(Situation.CHARACTERISTIC).factors
    for place, solution in zip((T("across h"), T("across b")), statics.solutions, strict=True):
        if solution is None:
            continue
        whole = np.zeros(len(solution.deflection), np.intp)
        searches = [Search(sense * solution.deflection, factors, whole) for sense in (1, -1)]
        peaks = find_peaks(solution.edges, combiner.envelope, searches, 1)
        both = [
            combiner.worst(Situation.CHARACTERISTIC, sense * parts, sense)[0]._replace(x=float(x[0]))
            for sense, parts, x in zip((1, -1), peaks.parts, peaks.x, strict=True)
        ]
        w = max(both, key=lambda effect: effect.severity)
        yield evaluate(INSTANTANEOUS, partial(_utilisation, w, column.length, ratio), place, w.x, effect=w)


def _utilisation(w: Effect, length: float, ratio: float, given: Given) -> Value:
    l, n = given("l", length, "m", T("Length")), given("n", ratio, "", T("Limit: length over this"))
    return deflection.deflection_utilisation(w.give(given, "w", "mm", "w_inst"), deflection.span_limit(l, n))
