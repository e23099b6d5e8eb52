"""Ground snow and peak wind pressure at the site."""

from dataclasses import dataclass

from engine import units
from engine.caching import cached_property
from engine.codes.en1991 import snow, wind
from engine.codes.en1991.wind import Strip
from engine.design.annex import Annex
from engine.errors import LaftError
from engine.formula import Given, Value, plain
from engine.model.basis.site import HIGHEST, REGIONS, TERRAINS, Site, SiteSnow, SiteWind
from engine.model.records.fields import Record, fields_of
from engine.text import Q, T


def give_field(given: Given, record: Record, name: str) -> Value:
    """Bring an entered number into a calculation under its field's own symbol and label."""
    spec = fields_of(type(record))[name].spec
    return given(spec.symbol, getattr(record, name), spec.unit, spec.label)


@dataclass(frozen=True, eq=False)
class Climate:
    """Asking for snow or wind that the site does not give raises LaftError."""

    site: Site
    annex: Annex

    def __post_init__(self) -> None:
        for region in REGIONS if self.has_altitude_rules else ():
            if self.annex.number(f"wind.H_top.{region}") <= self.annex.number(f"wind.H_0.{region}"):
                raise LaftError(T("H_top must lie above H_0."), ("project", "overrides"))
        for terrain in TERRAINS:
            if self.annex.number(f"wind.z_min.{terrain}") <= self.annex.number(f"wind.z_0.{terrain}"):
                raise LaftError(T("z_min must be greater than z_0."), ("project", "overrides"))

    @property
    def snow(self) -> SiteSnow:
        if self.site.snow is None:
            raise LaftError(T("the site has no snow load. Enter it under [site.snow]."))
        return self.site.snow

    @property
    def wind(self) -> SiteWind:
        if self.site.wind is None:
            raise LaftError(T("the site has no wind. Enter it under [site.wind]."))
        return self.site.wind

    @property
    def has_altitude_rules(self) -> bool:
        """Whether the annex raises snow and wind with the altitude, as the Norwegian one does."""
        return "wind.v_0" in self.annex.values

    @property
    def wind_grows_with_altitude(self) -> bool:
        return self.has_altitude_rules and self.wind.v_b0 < self.annex.give(plain, "wind.v_0", "v_0", "m/s")

    @cached_property
    def values(self) -> dict[str, Q]:
        values: dict[str, float] = {}
        if self.site.snow:
            values |= {"s_k": self.ground_snow(plain), "s_roof": self.roof_snow(plain)}
        if self.site.wind and self.wind.z is not None:
            values["q_p"] = self.peak_pressure(plain, self.wind.z)
        return {name: Q(value, "kN/m2") for name, value in values.items()}

    def ground_snow(self, given: Given) -> Value:
        entered = self.snow
        if entered.H_g is None:
            return given("s_k", entered.s_k0, "kN/m2", T("Ground snow load"))
        s_k0 = give_field(given, entered, "s_k0")
        n = snow.altitude_steps(give_field(given, self.site, "altitude"), give_field(given, entered, "H_g"))
        s_k_max = None if entered.s_k_max is None else give_field(given, entered, "s_k_max")
        return snow.ground_load(s_k0, n, give_field(given, entered, "delta_s_k"), s_k_max)

    def roof_snow(self, given: Given, mu: Value = None, name: str = "s") -> Value:
        """On a flat roof, unless a shape coefficient `mu` is given."""
        if mu is None:
            mu = snow.slope_coefficient(given("α", 0.0, "deg", T("Roof pitch")))
        C_e, C_t = give_field(given, self.snow, "C_e"), give_field(given, self.snow, "C_t")
        return snow.roof_load.named(name)(mu, C_e, C_t, self.ground_snow(given))

    def peak_pressure(self, given: Given, z: float, index: str = "") -> Value:
        """q_p at the height `z`. An `index` tells the symbols of several heights apart in one derivation."""
        entered, annex = self.wind, self.annex
        if z > units.to_internal(HIGHEST, "m"):
            raise LaftError(T("EN 1991-1-4 gives no wind above {height} m.", height=HIGHEST))
        tail = f",{index}" if index else ""
        height = given(f"z_e{tail}", z, "m", T("Reference height"))
        _, v_m, I_v = self.mean_wind(given, height, tail)
        k_p = annex.give(given, "wind.k_p", "k_p", meaning=T("Peak factor"))
        rho = annex.give(given, "wind.rho", "ρ", "kg/m3", T("Air density"))
        if entered.transition == 1:
            return wind.peak_pressure.named(f"q_p{tail}")(k_p, I_v, rho, v_m)
        undisturbed = wind.peak_pressure.named(f"q_p0{tail}")(k_p, I_v, rho, v_m)
        return wind.pressure_after_transition.named(f"q_p{tail}")(give_field(given, entered, "transition"), undisturbed)

    def mean_wind(self, given: Given, height: Value, tail: str = "") -> tuple[Value, Value, Value]:
        """The roughness length, and the mean speed and turbulence intensity at this height."""
        entered, annex = self.wind, self.annex
        terrain = T("Terrain {category}", category=TERRAINS[entered.terrain])
        z_0 = annex.give(given, f"wind.z_0.{entered.terrain}", "z_0", "m", terrain)
        z_min = annex.give(given, f"wind.z_min.{entered.terrain}", "z_min", "m", T("Least height"))
        key = f"wind.k_r.{entered.terrain}"
        k_r = (
            annex.give(given, key, "k_r", "", T("Terrain factor")) if key in annex.values else wind.terrain_factor(z_0)
        )
        c_0, k_I = give_field(given, entered, "c_0"), give_field(given, entered, "k_I")
        c_r = wind.roughness_factor.named(f"c_r{tail}")(k_r, height, z_min, z_0)
        v_m = wind.mean_velocity.named(f"v_m{tail}")(c_r, c_0, self._basic_velocity(given))
        I_v = wind.turbulence_intensity.named(f"I_v{tail}")(k_I, c_0, height, z_min, z_0)
        return z_0, v_m, I_v

    def height_strips(self, b: float, h: float) -> list[tuple[Strip, float]]:
        """The strips of a face `b` wide and `h` high, from the ground up, each with its q_p."""
        return [(strip, self.peak_pressure(plain, strip.top)) for strip in wind.height_strips(b, h)]

    def polygon_force_coefficient(self, given: Given, sides: int, b: Value, h: Value) -> Value:
        """c_f of a regular prism that is `b` across and `h` high, end effect included."""
        if sides == 4:
            c_f_0 = wind.rectangle_force_coefficient(b, b)
        elif (key := f"wind.c_f0.{sides}") in self.annex.values:
            c_f_0 = self.annex.give(given, key, "c_f,0", meaning=T("Polygon with {n} sides", n=sides))
        else:
            raise LaftError(T("no force coefficient is known for {n} sides. Enter one.", n=sides))
        return wind.force_coefficient(c_f_0, wind.end_effect_factor(wind.effective_slenderness(h, b)))

    def _basic_velocity(self, given: Given) -> Value:
        c_dir, c_season, c_prob, v_b0 = (
            give_field(given, self.wind, name) for name in ("c_dir", "c_season", "c_prob", "v_b0")
        )
        return wind.basic_velocity(c_dir, c_season, self._altitude_factor(given, v_b0), c_prob, v_b0)

    def _altitude_factor(self, given: Given, v_b0: Value) -> Value:
        annex, region = self.annex, self.wind.region
        if self.wind.c_alt is not None:
            return give_field(given, self.wind, "c_alt")
        if not self.has_altitude_rules:
            return given("c_alt", 1.0, "", T("The annex has no altitude factor"))
        if self.site.altitude is None:
            return given("c_alt", 1.0, "", T("No altitude is entered; lowland is assumed"))
        v_0 = annex.give(given, "wind.v_0", "v_0", "m/s", T("Wind speed on the mountain tops"))
        H_0 = annex.give(given, f"wind.H_0.{region}", "H_0", "m", T("Where the increase starts"))
        H_top = annex.give(given, f"wind.H_top.{region}", "H_top", "m", T("Where the increase is complete"))
        return wind.altitude_factor(v_b0, v_0, give_field(given, self.site, "altitude"), H_0, H_top)
