"""The site: its altitude, and the snow and wind that the maps give for it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.records.fields import Record, Spec, record
from engine.text import T

TERRAINS = {
    "0": T("0, open sea"),
    "I": T("I, coast, lakes and open plains"),
    "II": T("II, farmland with scattered obstacles"),
    "III": T("III, suburbs and forest"),
    "IV": T("IV, cities"),
}
REGIONS = {"south": T("Southern Norway"), "north": T("Northern Norway"), "finnmark": T("Finnmark and Svalbard")}

# EN 1991-1-4 covers no greater height, in m.
HIGHEST = 200


@record
class SiteSnow(Record):
    s_k0: Annotated[
        float,
        Spec(T("Ground snow load"), "kN/m2", symbol="s_k,0", low=0.01, high=50, help=T("Up to the height limit.")),
    ]
    sample: Annotated[
        bool,
        Spec(T("Only a sample value"), help=T("Enter the site's ground snow load, or untick this if it is right.")),
    ] = False
    H_g: Annotated[
        float | None,
        Spec(T("Height limit"), "m", symbol="H_g", low=0, high=9000, help=T("The load grows above this altitude.")),
    ] = None
    delta_s_k: Annotated[float | None, Spec(T("Increase per 100 m"), "kN/m2", symbol="Δs_k", low=0, high=10)] = None
    s_k_max: Annotated[float | None, Spec(T("Greatest ground load"), "kN/m2", symbol="s_k,max", low=0, high=50)] = None
    C_e: Annotated[
        float,
        Spec(T("Exposure coefficient"), symbol="C_e", low=0.5, high=2, help=T("0.8 windswept, 1.2 sheltered.")),
    ] = 1.0
    C_t: Annotated[float, Spec(T("Thermal coefficient"), symbol="C_t", low=0.1, high=2, advanced=True)] = 1.0

    @classmethod
    def first(cls) -> Self:
        return cls(s_k0=3.5e-3, sample=True)

    def applies(self, name: str) -> bool:
        return name != "sample" or self.sample

    def adjusted(self, before: Self) -> Self:
        return self if self.s_k0 == before.s_k0 else replace(self, sample=False)

    def problems(self) -> Iterator[LaftError]:
        if (self.H_g is None) != (self.delta_s_k is None):
            yield LaftError(T("the altitude rule needs both `H_g` and `delta_s_k`."))
        if self.s_k_max is not None and self.s_k_max < self.s_k0:
            yield LaftError(T("must not be less than `s_k0`."), ("s_k_max",))


@record
class SiteWind(Record):
    v_b0: Annotated[float, Spec(T("Reference wind speed"), "m/s", symbol="v_b,0", low=1, high=100)]
    terrain: Annotated[str, Spec(T("Terrain category"), choices=TERRAINS)]
    z: Annotated[
        float | None,
        Spec(
            T("Reference height"),
            "m",
            symbol="z",
            low=0,
            high=HIGHEST,
            help=T("For the site's own q_p. Each wind load and tower uses its own height."),
        ),
    ] = None
    c_0: Annotated[
        float,
        Spec(T("Orography factor"), symbol="c_0", low=0.5, high=2, help=T("0.9 or 1.0 in the lee of steep terrain.")),
    ] = 1.0
    k_I: Annotated[
        float, Spec(T("Turbulence factor"), symbol="k_I", low=0.5, high=3, help=T("1.75 in the lee of steep terrain."))
    ] = 1.0
    transition: Annotated[
        float,
        Spec(
            T("Terrain transition factor"),
            symbol="k_tr",
            low=0.5,
            high=3,
            help=T("Multiplies q_p where other terrain lies close upwind."),
        ),
    ] = 1.0
    c_dir: Annotated[float, Spec(T("Directional factor"), symbol="c_dir", low=0.5, high=1.5, advanced=True)] = 1.0
    c_season: Annotated[float, Spec(T("Season factor"), symbol="c_season", low=0.5, high=1.5, advanced=True)] = 1.0
    c_prob: Annotated[
        float,
        Spec(T("Probability factor"), symbol="c_prob", low=0.5, high=1.5, help=T("1 for 50 years."), advanced=True),
    ] = 1.0
    c_alt: Annotated[
        float | None,
        Spec(
            T("Altitude factor"),
            symbol="c_alt",
            low=1,
            high=3,
            help=T("By the annex's rule, unless set here."),
            advanced=True,
        ),
    ] = None
    region: Annotated[
        str, Spec(T("Region"), choices=REGIONS, help=T("Sets where the Norwegian altitude factor starts."))
    ] = "south"

    @classmethod
    def first(cls) -> Self:
        return cls(v_b0=26e3, terrain="II", z=10e3)


@record
class Site(Record):
    name: Annotated[str, Spec(T("Place"), help=T("The municipality or address that the values are for."))] = ""
    altitude: Annotated[
        float | None, Spec(T("Altitude"), "m", symbol="H", low=-500, high=5000, help=T("Above sea level."))
    ] = None
    snow: Annotated[SiteSnow | None, Spec(T("Snow"))] = None
    wind: Annotated[SiteWind | None, Spec(T("Wind"))] = None

    def problems(self) -> Iterator[LaftError]:
        if self.altitude is None and self.snow and self.snow.H_g is not None:
            yield LaftError(T("is missing, and the snow load depends on it."), ("altitude",))
