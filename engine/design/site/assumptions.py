"""What the site and its named loads assume while their fields are left alone.

These points are the project's. Each member that takes the load repeats them, with the same topic and place.
"""

from collections.abc import Iterator

from engine.design.open_points import OpenPoint
from engine.design.site.climate import Climate
from engine.design.site.roof_snow import RoofSnow
from engine.model.basis.site import REGIONS
from engine.text import Q, T

# No Norwegian municipality has a lower height limit, and no region's wind grows below the second. Both in mm.
LOWEST_HEIGHT_LIMIT, _LOWLAND = 150e3, 400e3
# Up to this pitch no snow slides off, by EN 1991-1-3 table 5.2.
_SLIDING_PITCH = 30.0
_ALTITUDE = ("site", "altitude")


def ground_snow_points(climate: Climate) -> Iterator[OpenPoint]:
    altitude, snow = climate.site.altitude, climate.site.snow
    if snow and snow.sample:
        words = T("The ground snow load of {load} is only a sample. Enter the site's own.", load=Q(snow.s_k0, "kN/m2"))
        yield OpenPoint(words, topic="site.snow_sample", size=Q(snow.s_k0, "kN/m2"), field=("site", "snow", "s_k0"))
    if snow is None or snow.H_g is not None:
        return
    if altitude is None and climate.has_altitude_rules:
        words = T("The ground snow has no addition for altitude. Enter the site's altitude and height limit.")
        yield OpenPoint(words, topic="site.snow_altitude", field=_ALTITUDE)
    elif altitude is not None and altitude > LOWEST_HEIGHT_LIMIT:
        words = T(
            "The altitude of {altitude} adds nothing to the ground snow, since the site has no height limit. "
            "Enter the height limit and the increase per 100 m.",
            altitude=Q(altitude, "m"),
        )
        yield OpenPoint(words, topic="site.snow_altitude", size=Q(altitude, "m"), field=("site", "snow", "H_g"))


def roof_snow_points(roof: RoofSnow) -> Iterator[OpenPoint]:
    yield from ground_snow_points(roof.climate)
    entered = roof.entered
    if not (entered.guards or roof.drifts) and max(entered.pitch or 0, entered.pitch_right or 0) > _SLIDING_PITCH:
        words = T(
            '"{name}": the snow is reduced as it can slide off. Tick Snow guards if anything holds it back.',
            name=entered.name,
        )
        yield OpenPoint(words, topic="site.snow_guards", place=entered.name)


def wind_points(climate: Climate) -> Iterator[OpenPoint]:
    altitude, wind = climate.site.altitude, climate.site.wind
    if wind is None or wind.c_alt is not None or (altitude is not None and altitude <= _LOWLAND):
        return
    if not climate.has_altitude_rules:
        if altitude is None:
            return
        words = T(
            "The altitude of {altitude} adds nothing to the wind, since the annex has no rule for it. "
            "Enter the site's altitude factor.",
            altitude=Q(altitude, "m"),
        )
    elif not climate.wind_grows_with_altitude:
        return
    elif altitude is None:
        words = T("The wind has no addition for altitude. Enter the site's altitude.")
    elif wind.region == "south":
        words = T(
            "The wind's altitude factor is that of {region}. Further north it is higher at {altitude}. "
            "Choose the site's region, or enter its altitude factor.",
            region=REGIONS[wind.region],
            altitude=Q(altitude, "m"),
        )
    else:
        return
    field = _ALTITUDE if altitude is None else ("site", "wind", "region" if climate.has_altitude_rules else "c_alt")
    yield OpenPoint(words, topic="site.wind_altitude", size=None if altitude is None else Q(altitude, "m"), field=field)
