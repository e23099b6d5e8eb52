"""What "New building" asks."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

from engine.building.ready_made.loading import Altitude, GroundSnow, Place, Questions, Use, site_with_snow
from engine.errors import LaftError
from engine.model.basis.site import TERRAINS, Site, SiteWind
from engine.model.project import Project
from engine.model.records.fields import Spec, record
from engine.storage.municipalities import Municipality
from engine.text import T

LIGHT_FRAME, POST_AND_BEAM, CLT = "light-frame", "post-and-beam", "clt"
SYSTEMS = {LIGHT_FRAME: T("Light frame"), POST_AND_BEAM: T("Post and beam"), CLT: T("CLT")}
ROOFS = {"flat": T("Flat"), "monopitch": T("Monopitch"), "duopitch": T("Duopitch")}
# Beyond it, the plates of ordinary stud walls are crushed.
_MOST_LIGHT_STOREYS = 3
# The answers that settle the building's shape.
SHAPE = ("length", "width", "storeys", "storey_height", "roof", "pitch", "system")


def _wind_speed_of(place: Municipality | Site | None) -> float | None:
    if isinstance(place, Site):
        return place.wind.v_b0 if place.wind else None
    return place.v_b0 if place else None


@record
class NewBuilding(Questions):
    """Snow and wind are never assumed: they are the place's, or they are asked for."""

    title = T("New building")
    summary = T(
        "You get a grid, walls, floors and a roof on a ground slab, with usual build-ups, snow and wind, and with "
        "sections that pass. Openings, fire rating and connections are yours to add."
    )

    length: Annotated[float, Spec(T("Length"), "m", low=3, high=48, help=T("Along the eaves."))] = 10_800.0
    width: Annotated[float, Spec(T("Width"), "m", low=3, high=20, help=T("Across the eaves."))] = 7200.0
    storeys: Annotated[int, Spec(T("Storeys"), low=1, high=8)] = 2
    storey_height: Annotated[
        float, Spec(T("Storey height"), "m", low=2.2, high=4.5, help=T("From floor to floor."))
    ] = 2800.0
    roof: Annotated[str, Spec(T("Roof"), choices=ROOFS)] = "duopitch"
    pitch: Annotated[float, Spec(T("Roof pitch"), "deg", low=5, high=45)] = 22.0
    system: Annotated[str, Spec(T("Structural system"), choices=SYSTEMS)] = LIGHT_FRAME
    use: Use = "A"
    place: Place = None
    altitude: Altitude = None
    ground_snow: GroundSnow = None
    wind_speed: Annotated[float | None, Spec(T("Reference wind speed"), "m/s", low=1, high=100)] = None
    terrain: Annotated[str | None, Spec(T("Terrain category"), choices=TERRAINS)] = "II"

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        place = answers.get("place")
        return {
            "pitch": answers.get("roof") != "flat",
            "use": answers.get("storeys") != 1,
            "altitude": isinstance(place, Municipality),
            "ground_snow": place is None,
            "wind_speed": _wind_speed_of(place) is None,
            "terrain": not (isinstance(place, Site) and place.wind),
        }.get(name, True)

    @property
    def slope(self) -> float:
        return 0.0 if self.roof == "flat" else self.pitch

    def problems(self) -> Iterator[LaftError]:
        if self.place is not None and (self.place.snow is None or self.place.snow.sample):
            yield LaftError(T("has no ground snow load."), ("place",))
        if self.system == LIGHT_FRAME and self.storeys > _MOST_LIGHT_STOREYS:
            cause = T("a light frame is offered for up to {n}. Choose another system.", n=_MOST_LIGHT_STOREYS)
            yield LaftError(cause, ("storeys",))

    def site(self) -> Site:
        site = site_with_snow(Site(), self.place, self.altitude, self.ground_snow)
        if site.wind:
            return site
        speed = _wind_speed_of(self.place) or self.wind_speed
        assert speed and self.terrain
        return replace(site, wind=SiteWind(v_b0=speed, terrain=self.terrain))
