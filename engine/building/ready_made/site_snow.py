"""The questions about the site's snow: a place from the office's library, or the municipality's values."""

from dataclasses import replace
from typing import Annotated, Any, Protocol

from engine.design.site.assumptions import LOWEST_HEIGHT_LIMIT
from engine.errors import LaftError
from engine.model.basis.site import Site, SiteSnow
from engine.model.records.fields import Spec
from engine.storage.municipalities import Municipality
from engine.text import T

_FROM_THE_TABLE = T("From the annex's table of municipalities.")
_BASIC = T("From the annex's table of municipalities, without the addition for altitude.")
_ABOVE_SEA = T("Of the site. Snow and wind grow with it.")

Place = Annotated[Municipality | Site | None, Spec(T("Place"))]
GroundSnow = Annotated[float | None, Spec(T("Ground snow load"), "kN/m2", low=0.01, high=50, help=_BASIC)]
Altitude = Annotated[float | None, Spec(T("Altitude"), "m", low=-500, high=5000, help=_ABOVE_SEA)]
HeightLimit = Annotated[float | None, Spec(T("Height limit"), "m", low=0, high=9000, help=_FROM_THE_TABLE)]
Increase = Annotated[float | None, Spec(T("Increase per 100 m"), "kN/m2", low=0, high=10, help=_FROM_THE_TABLE)]
Greatest = Annotated[float | None, Spec(T("Greatest ground load"), "kN/m2", low=0.01, high=50, help=_FROM_THE_TABLE)]

SNOW_QUESTIONS = ("place", "ground_snow", "altitude", "height_limit", "increase", "greatest_snow")


class SnowAnswers(Protocol):
    @property
    def place(self) -> Municipality | Site | None: ...
    @property
    def ground_snow(self) -> float | None: ...
    @property
    def altitude(self) -> float | None: ...
    @property
    def height_limit(self) -> float | None: ...
    @property
    def increase(self) -> float | None: ...
    @property
    def greatest_snow(self) -> float | None: ...


def asks_about_snow(name: str, answers: dict[str, Any]) -> bool:
    """A site in the lowlands needs nothing of the altitude rule."""
    place, altitude, limit = answers.get("place"), answers.get("altitude") or 0.0, answers.get("height_limit")
    return {
        "ground_snow": place is None,
        "altitude": not isinstance(place, Site),
        "height_limit": place is None and altitude > LOWEST_HEIGHT_LIMIT,
        "increase": limit is not None,
        "greatest_snow": limit is not None and altitude > limit,
    }.get(name, True)


def may_be_left(name: str, answers: dict[str, Any]) -> bool:
    """What is left out of the altitude rule is an open point."""
    return name in ("place", "height_limit", "greatest_snow") or (name == "altitude" and "ground_snow" in answers)


def snow_problem(answers: SnowAnswers) -> LaftError | None:
    if answers.place is not None and (answers.place.snow is None or answers.place.snow.sample):
        return LaftError(T("has no ground snow load."), ("place",))
    if answers.greatest_snow and answers.greatest_snow < (answers.ground_snow or 0.0):
        return LaftError(T("must not be less than the ground snow load."), ("greatest_snow",))
    return None


def site_with_snow(site: Site, answers: SnowAnswers) -> Site:
    if isinstance(place := answers.place, Municipality):
        return place.filling(site, answers.altitude, site.wind.terrain if site.wind else None)
    if place:
        return replace(place, wind=place.wind or site.wind)
    assert answers.ground_snow
    snow = SiteSnow(
        s_k0=answers.ground_snow, H_g=answers.height_limit, delta_s_k=answers.increase, s_k_max=answers.greatest_snow
    )
    exposure: dict[str, Any] = {"C_e": site.snow.C_e, "C_t": site.snow.C_t} if site.snow else {}
    altitude = site.altitude if answers.altitude is None else answers.altitude
    return replace(site, altitude=altitude, snow=replace(snow, **exposure))
