"""What a deck must carry in its plane to hold the beams and frames under it sideways, by EN 1995-1-1 9.2.5.3."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from engine.building.bracing.diaphragms.cuts import DEEP_BEAM
from engine.components.loading.bracing_demands import BRACING_LOAD
from engine.design.results import MemberResult
from engine.formula import Given, Value, define
from engine.model.components.spanning import SpanningMember
from engine.model.frames.frame import Frame
from engine.text import T


class Held(NamedTuple):
    """The deck spans as the members do, and the design `load` acts across them, `along` the deck's own span."""

    load: float
    span: float
    depth: float
    along: tuple[float, float]

    def _sizes(self, given: Given) -> tuple[Value, Value]:
        q = given("q_d", self.load, "kN/m", T("From the members that it holds sideways, EN 1995-1-1 (9.37)"))
        return q, given("l_q", self.span, "m", T("Span"))

    def flow(self, given: Given) -> Value:
        q, l = self._sizes(given)
        return define("v_q,d", q * l / 2 / given("b_q", self.depth, "m", T("Length of the deck")), "kN/m")

    def chord_force(self, given: Given) -> Value:
        (q, l), meaning = self._sizes(given), T("Between the chords, and at most 0.6 of the longest span")
        return define("N_q,d", q * l**2 / 8 / given("z_q", min(self.depth, DEEP_BEAM * self.span), "m", meaning), "kN")


def held_by(deck: SpanningMember, results: Mapping[str, MemberResult]) -> Held | None:
    carriers = (results[name] for name in dict.fromkeys(rest.on or "" for rest in deck.rests()) if name in results)
    if not (held := [each for each in carriers if BRACING_LOAD in each.values]):
        return None
    members = (each.member for each in held)
    span = max(each.span if isinstance(each, Frame) else max(getattr(each, "spans", [0.0])) for each in members)
    assert deck.layout
    direction, depth = deck.layout.axes.direction, float(np.ptp([u for u, _ in deck.layout.outline]))
    load = sum(each.values[BRACING_LOAD].value for each in held)
    return Held(load, span, depth, (math.cos(direction), math.sin(direction)))
