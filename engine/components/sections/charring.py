"""How deep a fire chars, phase by phase: behind gypsum, after it has failed, and after each layer has fallen off."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.codes.en1995 import charring
from engine.design.annex import Annex
from engine.formula import Given, Value, define, value_of
from engine.model.components.protection import Gypsum
from engine.text import T

_PROTECTED = "EN 1995-1-2 3.4.3.2"


class Phase(NamedTuple):
    """From the time `start`, the char line moves on from `depth` at `rate`. None is the fire's start, or the face."""

    start: Value
    depth: Value
    rate: Value

    def depth_at(self, t: Value) -> Value:
        gained = self.rate * (t if self.start is None else t - self.start)
        return gained if self.depth is None else self.depth + gained

    def time_at(self, depth: Value) -> Value:
        taken = (depth if self.depth is None else depth - self.depth) / self.rate
        return taken if self.start is None else self.start + taken


def zero_strength_layer(given: Given, annex: Annex, own: float | None) -> Value:
    meaning = T("Zero-strength layer")
    return annex.give(given, "d_0", "d_0", "mm", meaning) if own is None else given("d_0", own, "mm", meaning)


def char_depth(
    given: Given, annex: Annex, minutes: float, beta: Value, gypsum: Gypsum, glue_lines: Sequence[float] = ()
) -> Value:
    """`glue_lines` are the depths at which a charred layer falls off, from the exposed face inwards."""
    t = given("t_req", minutes, "min", T("Fire duration"))
    phases = _behind_gypsum(given, annex, beta, gypsum) if gypsum.boards else [Phase(None, None, beta)]
    for number, depth in enumerate(glue_lines, 1):
        d = given(f"d_g,{number}", depth, "mm", T("From the exposed face to glue line {n}", n=number))
        reaching = [phase for phase in phases if (value_of(phase.depth) or 0.0) < depth][-1]
        fallen = define(f"t_g,{number}", reaching.time_at(d), "min")
        if value_of(fallen) >= minutes:
            break
        factor = annex.give(given, "charring.fall_off", "k_g", meaning=T("Factor after a layer has fallen off"))
        fast, d_a = define("β_g", factor * beta, "mm/min"), _fast_depth(given, annex)
        slowed = define(f"t_a,{number}", fallen + d_a / fast, "min")
        phases = [Phase(fallen, d, fast), Phase(slowed, d + d_a, beta)]
    started = [phase for phase in phases if (value_of(phase.start) or 0.0) <= minutes]
    return define("d_char", started[-1].depth_at(t) if started else charring.before_charring(t, phases[0].start), "mm")


def _fast_depth(given: Given, annex: Annex) -> Value:
    return annex.give(given, "charring.depth", "d_a", "mm", T("Char that slows the fire again"))


def _behind_gypsum(given: Given, annex: Annex, beta: Value, gypsum: Gypsum) -> list[Phase]:
    if len(gypsum.boards) == 1:
        h_p = inner = given("h_p", gypsum.boards[0], "mm", T("Gypsum board"))
    else:
        outer = given("h_p,1", gypsum.boards[0], "mm", T("Outer gypsum board"))
        inner = given("h_p,2", gypsum.boards[1], "mm", T("Inner gypsum board"))
        h_p = charring.protective_thickness(outer, charring.INNER_BOARD_SHARE[gypsum.type], inner)
    t_ch = charring.start_of_charring(h_p, gypsum.open_joints)
    k_3 = annex.give(given, "charring.k_3", "k_3", meaning=T("Factor after the boards have failed"))
    fast, d_a = define("β_3", k_3 * beta, "mm/min", clause=_PROTECTED), _fast_depth(given, annex)
    t_f = t_ch if gypsum.failure_time is None else given("t_f", gypsum.failure_time, "min", T("Failure time"))
    if value_of(t_f) <= value_of(t_ch):
        phases, t_a = [Phase(t_f, None, fast)], charring.end_of_fast_charring(t_f, d_a, fast)
    else:
        slow = Phase(t_ch, None, define("β_2", charring.insulation_factor(inner) * beta, "mm/min", clause=_PROTECTED))
        d_f = define("d_f", slow.depth_at(t_f), "mm")
        phases, t_a = [slow, Phase(t_f, d_f, fast)], charring.end_of_fast_charring_after_slow(t_f, d_a, d_f, fast)
    return [*phases, Phase(t_a, define("d_3", phases[-1].depth_at(t_a), "mm"), beta)]
