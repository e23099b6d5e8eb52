"""The site's wind on a tower: pressures by height strips, and the response to gusts."""

from dataclasses import dataclass

from engine import units
from engine.caching import cached_property
from engine.codes.en1991 import gusts, wind
from engine.codes.en1995 import strength
from engine.design import confirmations
from engine.design.checks import Check, Topic, evaluate
from engine.design.site.climate import Climate, give_field
from engine.errors import LaftError
from engine.formula import Given, Value, define, plain
from engine.members.meshed.tower.plan import Plan
from engine.model.meshed.tower_parts import TowerWind
from engine.text import Sym, T

ACCELERATION = Topic("acceleration", T("Peak acceleration in wind"), "EN 1991-1-4 B.4")
# EN 1991-1-4 7.2.9(6), note 2.
INTERNAL = (0.2, -0.3)
_AVERAGING_TIME = 600.0


@dataclass(frozen=True)
class Exposure:
    """The tower as the wind from one direction meets it."""

    plan: Plan
    entered: TowerWind
    climate: Climate
    direction: float
    # The first sway mode's frequency, the exponent of its shape, and the equivalent mass per length.
    frequency: float
    exponent: float
    mass: float

    @property
    def b(self) -> float:
        """EN 1991-1-4 7.8 refers a polygon's force to the circle round it."""
        tower = self.plan.tower
        return tower.diameter if tower.sides > 4 and self.entered.method == "force" else self.plan.width(self.direction)

    @cached_property
    def strips(self) -> list[tuple[wind.Strip, float]]:
        return self.climate.height_strips(self.b, self.plan.tower.height)

    @cached_property
    def factor(self) -> float:
        """The structural factor that the loads are made with."""
        return self.entered.c_s_c_d or float(self.structural_factor(plain))

    def _sizes(self, given: Given) -> tuple[Value, Value]:
        return given("b", self.b, "m", T("Width across the wind")), given("h", self.plan.tower.height, "m", T("Height"))

    def force_coefficient(self, given: Given) -> Value:
        entered, tower = self.entered, self.plan.tower
        if entered.method == "pressure":
            windward = given("c_pe,D", entered.windward, "", T("Windward faces"))
            return define("c_f", windward - given("c_pe,E", entered.leeward, "", T("Leeward faces")))
        if entered.c_f is not None:
            return give_field(given, entered, "c_f")
        b, h = self._sizes(given)
        if tower.depth is None:
            try:
                return self.climate.polygon_force_coefficient(given, tower.sides, b, h)
            except LaftError as error:
                raise error.under("wind", "c_f") from None
        d = given("d", self.plan.width(self.direction + 90), "m", T("Depth along the wind"))
        end_effect = wind.end_effect_factor(wind.effective_slenderness(h, b))
        return wind.force_coefficient(wind.rectangle_force_coefficient(d, b), end_effect)

    def _response(self, given: Given, speed: Value = None) -> dict[str, Value]:
        """Annex B's values at the reference height, for the design wind or `speed` times it."""
        annex, terrain = self.climate.annex, self.climate.wind.terrain
        height = max(0.6 * self.plan.tower.height, annex.number(f"wind.z_min.{terrain}") * units.factor("m"))
        z_s = given("z_s", height, "m", T("Reference height: 0.6 h, and at least z_min"))
        z_0, v_m, I_v = self.climate.mean_wind(given, z_s)
        v_m = v_m if speed is None else define("v_m,a", speed * v_m, "m/s")
        (b, h), c_f = self._sizes(given), self.force_coefficient(given)
        n_1 = given("n_1", self.frequency, "Hz", T("First sway mode, from the analysis"))
        m_e = given("m_e", self.mass, "kg/m", T("Equivalent mass by (F.14), from the analysis"))
        rho = annex.give(given, "wind.rho", "ρ", "kg/m3", T("Air density"))
        L = gusts.turbulent_length(z_s, z_0)
        f_L = gusts.reduced_frequency(n_1, L, v_m)
        R_h = gusts.admittance(gusts.reduced_size(h, f_L, L))
        R_b = gusts.admittance.named("R_b")(gusts.reduced_size.named("η_b")(b, f_L, L))
        delta = gusts.decrement(give_field(given, self.entered, "log_decrement"), c_f, rho, b, v_m, n_1, m_e)
        R = gusts.resonance_factor(delta, gusts.spectral_density(f_L), R_h, R_b)
        mark = annex.mark(confirmations.ACCELERATION)
        note = Sym("{exponent}; (B.10), (B.12): {confirm}", exponent=T("The mode's exponent"), confirm=mark)
        K_x = gusts.mode_coefficient(given("ζ", self.exponent, "", note), z_s, z_0)
        sigma_a = gusts.acceleration_deviation(c_f, rho, b, I_v, v_m, R, K_x, m_e)
        duration = given("T", _AVERAGING_TIME, "s", T("Averaging time"))
        return {"n_1": n_1, "I_v": I_v, "B": gusts.background_factor(b, h, L), "R": R, "σ_a": sigma_a, "T": duration}

    def structural_factor(self, given: Given) -> Value:
        found = self._response(given)
        k_p = gusts.peak_factor(gusts.up_crossing_frequency(found["n_1"], found["B"], found["R"]), found["T"])
        return gusts.structural_factor(k_p, found["I_v"], found["B"], found["R"])

    def acceleration(self, given: Given) -> Value:
        found = self._response(given, give_field(given, self.entered, "comfort_factor"))
        return gusts.peak_acceleration(gusts.peak_factor(found["n_1"], found["T"]), found["σ_a"])

    def acceleration_check(self) -> Check:
        def calculation(given: Given) -> Value:
            return strength.utilisation(self.acceleration(given), give_field(given, self.entered, "acceleration_limit"))

        return evaluate(ACCELERATION, calculation, T("The top, wind from {angle}°", angle=f"{self.direction:.4g}"))
