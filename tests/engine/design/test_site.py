"""Snow and wind, against a published block in Bergen (2020), a published CLT tower (2021) and the standard's tables."""

import math

import pytest

from engine import LaftError, Project, Settings, Site, SiteSnow, SiteWind, SnowLoad, WindLoad, check
from engine.codes.en1991 import wind, zones
from engine.design.basis import Basis
from engine.formula import plain, steps, traced
from engine.model.project import Override
from engine.text import Q
from tests.helpers import kN_m2, m

BERGEN_SNOW = SiteSnow(s_k0=2 * kN_m2, H_g=150 * m, delta_s_k=0.5 * kN_m2, s_k_max=7.5 * kN_m2)
BERGEN_WIND = SiteWind(v_b0=26 * m, terrain="II", z=12.75 * m, c_0=0.9, k_I=1.75)
BLOCK = WindLoad(name="W", length=29.49 * m, width=18.31 * m, height=12.422 * m, parapet=0.328 * m)


def project(altitude=24, snow=BERGEN_SNOW, wind=BERGEN_WIND, annex="NO", overrides=(), **loads):
    site = Site(altitude=altitude * m, snow=snow, wind=wind)
    return Project(settings=Settings(annex=annex, overrides=overrides), site=site, **loads)


def values(**site):
    return {name: entry["value"] for name, entry in check(project(**site))["site"]["values"].items()}


def shown(*results):
    return {step.name: Q(step.value, step.unit).shown for step in steps(*results)}


def roof(**shape):
    return Basis.of(project(snow_loads=(SnowLoad(name="S", **shape),))).sources.snow["S"]


def building(entered=BLOCK, **site):
    return Basis.of(project(wind_loads=(entered,), **site)).sources.wind["W"]


def c_pe_10(direction, zone):
    return [exposure.coefficient.c_pe_10 for exposure in direction.exposures[zone]]


def test_the_blocks_site():
    assert values() == pytest.approx({"s_k": 2.0, "s_roof": 1.6, "q_p": 1.311}, abs=5e-4)
    found = shown(Basis.of(project()).climate.peak_pressure(traced, 12.75 * m))
    assert (found["c_r"], found["I_v"]) == pytest.approx((1.053, 0.351), abs=5e-4)
    assert found["v_m"] == pytest.approx(24.64, abs=5e-3)


def test_the_towers_site():
    snow = SiteSnow(s_k0=4 * kN_m2, H_g=450 * m, delta_s_k=kN_m2, s_k_max=6.5 * kN_m2, C_e=0.8)
    found = values(altitude=710, snow=snow, wind=SiteWind(v_b0=22 * m, terrain="II", z=48 * m))
    assert found == pytest.approx({"s_k": 6.5, "s_roof": 4.16, "q_p": 1.040}, abs=5e-4)


@pytest.mark.parametrize(("altitude", "s_k"), [(0, 2), (150, 2), (151, 2.5), (250, 2.5), (251, 3), (2000, 7.5)])
def test_snow_grows_with_each_started_hundred_metres(altitude, s_k):
    assert values(altitude=altitude)["s_k"] == pytest.approx(s_k)


@pytest.mark.parametrize(
    ("annex", "terrain", "k_r", "z_0", "z_min"),
    [
        *(("NO", *row) for row in [("0", 0.16, 0.003, 2), ("I", 0.17, 0.01, 2), ("II", 0.19, 0.05, 4)]),
        *(("NO", *row) for row in [("III", 0.22, 0.3, 8), ("IV", 0.24, 1, 16)]),
        *(("EN", *row) for row in [("0", 0.15604, 0.003, 1), ("I", 0.16976, 0.01, 1), ("II", 0.19, 0.05, 2)]),
        *(("EN", *row) for row in [("III", 0.21539, 0.3, 5), ("IV", 0.23433, 1, 10)]),
    ],
)
@pytest.mark.parametrize("z", [0.5, 30])
def test_each_terrain(annex, terrain, k_r, z_0, z_min, z):
    log = math.log(max(z, z_min) / z_0)
    expected = (1 + 7 / log) * 0.625 * (25 * k_r * log) ** 2 / 1000
    found = values(annex=annex, wind=SiteWind(v_b0=25 * m, terrain=terrain, z=z * m))
    assert found["q_p"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("annex", "region", "v_b0", "altitude", "c_alt"),
    [
        ("NO", "south", 24, 900, 1),
        ("NO", "south", 24, 1200, 1.125),
        ("NO", "north", 24, 1000, 1.125),
        ("NO", "finnmark", 24, 1000, 1.25),
        ("NO", "south", 32, 0, 1),
        ("NO", "south", 32, 1200, 1),
        ("EN", "south", 24, 1200, 1),
    ],
)
def test_the_altitude_factor(annex, region, v_b0, altitude, c_alt):
    entered = SiteWind(v_b0=v_b0 * m, terrain="II", region=region)
    climate = Basis.of(project(altitude, wind=entered, annex=annex)).climate
    assert shown(climate.peak_pressure(traced, 10 * m))["v_b"] == pytest.approx(c_alt * v_b0)


@pytest.mark.parametrize(("altitude", "psi"), [(1000, [0.5, 0.2, 0]), (1001, [0.7, 0.5, 0.2])])
def test_recommended_snow_factors_rise_above_1000_m(altitude, psi):
    annex = Basis.of(project(altitude, annex="EN")).annex
    assert [annex.number(f"psi_{index}.snow") for index in range(3)] == psi


def test_an_override_holds_at_a_high_site_too():
    overrides = (Override(key="psi_0.snow", value=0.9),)
    assert Basis.of(project(1200, annex="EN", overrides=overrides)).annex.number("psi_0.snow") == 0.9


def test_the_altitude_rule_needs_an_altitude():
    with pytest.raises(LaftError, match=r"site\.altitude"):
        check(Project(site=Site(snow=BERGEN_SNOW)))


@pytest.mark.parametrize(
    ("pitch", "guards", "s"), [(30, False, 1.6), (45, False, 0.8), (70, False, 0), (70, True, 1.6)]
)
def test_snow_slides_off_steep_roofs(pitch, guards, s):
    assert roof(shape="monopitch", pitch=pitch, guards=guards).on_slope(plain) == pytest.approx(s * kN_m2)


def terrace_drift():
    return shown(roof(shape="step", height=3.58 * m, b_1=16.41 * m, b_2=10.13 * m).mean(traced, 0.0, 10.13 * m))


def test_the_terraces_drift():
    found = terrace_drift()
    assert [found[name] for name in ("μ_w", "l_s", "s_2", "s_mean")] == pytest.approx([3.58, 7.16, 7.16, 3.565], 2e-4)


def test_snow_that_slides_from_the_roof_above_adds_half_its_load():
    drift = roof(shape="step", height=3 * m, b_1=6 * m, b_2=6 * m, pitch=20).drift(plain)
    slid = (drift.peak - 2.0 * 2 * kN_m2) * drift.length / 2
    assert slid == pytest.approx(0.5 * 1.6 * kN_m2 * 6 * m)


@pytest.mark.parametrize(("height", "peak", "length"), [(0.328, 1.6, 5), (1.5, 3, 5), (9, 4, 15)])
def test_drift_at_a_parapet(height, peak, length):
    drift = roof(shape="parapet", height=height * m).drift(plain)
    assert (drift.peak, drift.length) == pytest.approx((peak * kN_m2, length * m))


def test_the_blocks_zones():
    long_face, short_face = building().directions
    walls = [*c_pe_10(long_face, "D"), *c_pe_10(long_face, "E"), *c_pe_10(short_face, "D"), *c_pe_10(short_face, "E")]
    assert walls == pytest.approx([0.7595, -0.419, 0.724, -0.349], abs=5e-4)
    assert (long_face.e, long_face.walls[0].u_1) == pytest.approx((24844, 4969), abs=0.5)
    corner = long_face.roof[0]
    assert (corner.zone, corner.v_1, corner.u_1) == ("F", pytest.approx(6211), pytest.approx(2484, abs=0.5))
    assert [*c_pe_10(long_face, "F"), *c_pe_10(long_face, "G")] == pytest.approx([-1.59, -1.09], abs=5e-3)
    assert "C" not in long_face.exposures


@pytest.mark.parametrize("shape", ["flat", "monopitch", "duopitch"])
@pytest.mark.parametrize(("length", "width", "height"), [(30, 10, 6), (8, 40, 3), (50, 2, 40)])
def test_zones_cover_the_roof_once(shape, length, width, height):
    pitch = 0 if shape == "flat" else 20
    entered = WindLoad(name="W", length=length * m, width=width * m, height=height * m, roof=shape, pitch=pitch)
    for direction in building(entered).directions:
        assert sum(patch.area for patch in direction.roof) == pytest.approx(length * width * m**2)
        assert min(patch.area for patch in direction.roof) > 0


@pytest.mark.parametrize(
    ("surface", "direction", "zone", "at", "expected"),
    [
        ("walls", 0, "A", 0.1, [-1.2, -1.4]),
        ("walls", 0, "D", 8, [0.8, 1.0]),
        ("walls", 0, "E", 3, [-0.6, -0.6]),
        ("flat", 0, "F", 0.02, [-1.8, -2.5]),
        ("flat", 0, "G", 0.3, [-0.8, -1.4]),
        ("flat", 0, "I", 0, [-0.2, -0.2, 0.2, 0.2]),
        ("monopitch", 0, "F", 22.5, [-0.7, -1.75, 0.45, 0.45]),
        ("monopitch", 0, "H", 60, [0.7, 0.7]),
        ("monopitch", 180, "F", 15, [-2.5, -2.8]),
        ("monopitch", 90, "F_up", 15, [-2.4, -2.9]),
        ("monopitch", 90, "F_low", 30, [-1.3, -2.0]),
        ("duopitch", 0, "J", 15, [-1.0, -1.5, 0, 0]),
        ("duopitch", 0, "H", 52.5, [0, 0, 0.65, 0.65]),
        ("duopitch", 0, "F", -30, [-1.1, -2.0]),
        ("duopitch", 90, "G", 30, [-1.4, -2.0]),
        ("duopitch", 90, "I", -10, [-0.7, -1.2]),
    ],
)
def test_the_tables(surface, direction, zone, at, expected):
    found = [value for cell in zones.coefficients(surface, direction, zone, at) for value in cell[:2]]
    assert found == pytest.approx(expected)


def test_a_disputed_cell_asks_to_be_confirmed():
    assert [cell.confirm for cell in zones.coefficients("duopitch", 0, "I", 10)] == [False, True]


@pytest.mark.parametrize(("area", "c_pe"), [(0.5, -2.5), (10**0.5, -2.15), (10, -1.8), (50, -1.8)])
def test_the_coefficient_follows_the_loaded_area(area, c_pe):
    assert wind.coefficient_for_area(-2.5, -1.8, area * m**2) == pytest.approx(c_pe)


@pytest.mark.parametrize(("h", "tops"), [(6, [6]), (10, [6, 10]), (24, [6, 12, 18, 24]), (21, [6, 10.5, 15, 21])])
def test_height_strips(h, tops):
    assert [strip.top for strip in wind.height_strips(6, h)] == pytest.approx(tops)


def wind_on_the_tower():
    entered = WindLoad(name="W", length=6 * m, width=6 * m, height=48 * m)
    return building(entered, wind=SiteWind(v_b0=22 * m, terrain="II"))


def test_the_towers_strips_and_force_coefficient():
    """The thesis read q_p from a chart, to about 0.005 kN/m², and ψ_λ from another."""
    tower = wind_on_the_tower()
    q_p = {strip.top / m: value / kN_m2 for strip, value in tower.climate.height_strips(6 * m, 48 * m)}
    assert (q_p[6], q_p[42], q_p[48]) == pytest.approx((0.635, 1.013, 1.044), abs=0.02)
    assert tower.climate.polygon_force_coefficient(plain, 5, 6 * m, 48 * m) == pytest.approx(1.314, rel=0.025)
    assert tower.net_pressure(plain, ["D"], "pressure") / kN_m2 == pytest.approx(1.15, abs=0.01)
    assert tower.net_pressure(plain, ["E"], "pressure") / kN_m2 == pytest.approx(-0.42, abs=0.01)
    assert tower.net_pressure(plain, ["I"], "pressure") / kN_m2 == pytest.approx(0.52, abs=0.005)
    assert tower.net_pressure(plain, ["H"], "pressure") / kN_m2 == pytest.approx(-0.42, abs=0.005)
    low = tower.net_pressure(plain, ["D"], "pressure", level=5 * m) / kN_m2
    assert low == pytest.approx(0.8 * q_p[6] + 0.3 * q_p[48])


@pytest.mark.parametrize(("ratio", "c_f0"), [(0.1, 2.0), (0.7, 2.4), (1, 2.1), (2, 1.65), (5, 1.0), (20, 0.9)])
def test_a_rectangles_force_coefficient(ratio, c_f0):
    """The figure's own marks, which are rounded to 0.05."""
    assert wind.rectangle_force_coefficient(ratio, 1.0) == pytest.approx(c_f0, abs=0.05)
