"""The snow on one roof: its slopes' load cases, or its drift."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.codes.en1991 import snow
from engine.design.site.climate import Climate, give_field
from engine.formula import Given, Value, define, maximum
from engine.model.basis.sources import SnowLoad
from engine.text import T

SLOPES = ("left", "right")
# The share of its load that each slope of a duopitch roof has in the cases of figure 5.3.
SLOPE_CASES = {"balanced": (1.0, 1.0), "half left": (0.5, 1.0), "half right": (1.0, 0.5)}

_ENDS = ("min", "max")


class Drift(NamedTuple):
    """The load falls from `peak` at the obstacle to `undrifted` at `length` from it."""

    undrifted: Value
    peak: Value
    length: Value


@dataclass(frozen=True)
class RoofSnow:
    entered: SnowLoad
    climate: Climate

    @property
    def drifts(self) -> bool:
        return self.entered.shape in ("step", "parapet")

    def on_slope(self, given: Given, slope: int = 0) -> Value:
        """The undrifted load per plan area. `slope` is 0 for the left or only one."""
        entered = self.entered
        if entered.pitch is None or self.drifts:
            return self.climate.roof_snow(given, name="s_1" if self.drifts else "s")
        uneven = entered.pitch_right is not None
        tail = f",{'LR'[slope]}" if uneven else ""
        pitch = give_field(given, entered, "pitch_right" if slope and uneven else "pitch")
        if entered.guards:
            mu = given("μ_1", 0.8, "", T("Snow guards keep the snow on the roof"))
        else:
            mu = snow.slope_coefficient.named(f"μ_1{tail}")(pitch)
        return self.climate.roof_snow(given, mu, f"s{tail}".replace(",", "_"))

    def drift(self, given: Given) -> Drift:
        entered, annex = self.entered, self.climate.annex
        h, s_k = give_field(given, entered, "height"), self.climate.ground_snow(given)
        gamma = annex.give(given, "snow.gamma", "γ", "kN/m3", T("Weight density of snow"))
        bounds = (
            annex.give(given, f"snow.l_s.{end}", f"l_s,{end}", "m", T("Limit of the drift's length")) for end in _ENDS
        )
        l_s = snow.drift_length(h, *bounds)
        if entered.shape == "parapet":
            mu_2 = snow.parapet_coefficient(gamma, h, s_k)
        else:
            b_1, b_2 = give_field(given, entered, "b_1"), give_field(given, entered, "b_2")
            meaning = T("Limit of the shape coefficient")
            limits = (annex.give(given, f"snow.mu_w.{end}", f"μ_w,{end}", "", meaning) for end in _ENDS)
            mu_w = snow.wind_drift_coefficient(b_1, b_2, h, gamma, s_k, *limits)
            pitch = given("α_1", entered.pitch or 0.0, "deg", T("Pitch of the upper roof"))
            mu_2 = snow.step_coefficient(snow.sliding_coefficient(pitch, b_1, l_s), mu_w)
        undrifted, peak = self.on_slope(given), self.climate.roof_snow(given, mu_2, "s_2")
        if peak < undrifted:
            peak = define("s_2,max", maximum(peak, undrifted), "kN/m2")
        return Drift(undrifted, peak, l_s)

    def mean(self, given: Given, distance: float, width: float) -> Value:
        """The drifted load, averaged over a strip that lies along the obstacle."""
        a = given("a", distance, "m", T("Distance from the step or parapet"))
        return snow.mean_drifted_load(*self.drift(given), a, given("b", width, "m", T("Width of the strip")))
