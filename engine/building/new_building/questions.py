"""What "New building" asks, for a house and for a hall."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from engine.building.ready_made import site_snow
from engine.building.ready_made.loading import Questions, Roofing, Use
from engine.errors import LaftError
from engine.model.basis.site import TERRAINS, Site, SiteWind
from engine.model.project import Project
from engine.model.records.fields import Spec, record
from engine.storage.municipalities import Municipality
from engine.text import Q, T, Text

LIGHT_FRAME, POST_AND_BEAM, CLT = "light-frame", "post-and-beam", "clt"
SYSTEMS = {LIGHT_FRAME: T("Light frame"), POST_AND_BEAM: T("Post and beam"), CLT: T("CLT")}
ROOFS = {"flat": T("Flat"), "monopitch": T("Monopitch"), "duopitch": T("Duopitch")}
# Beyond it, the plates of ordinary stud walls are crushed.
_MOST_LIGHT_STOREYS = 3
FRAMES, TRUSSES = "frames", "trusses"
HALL_SYSTEMS = {FRAMES: T("Three-hinged frames"), TRUSSES: T("Trusses on fixed columns")}
# In degrees: a flatter truss has no depth to speak of.
_FLATTEST_TRUSS = 10.0


def _wind_speed_of(place: Municipality | Site | None) -> float | None:
    if isinstance(place, Site):
        return place.wind.v_b0 if place.wind else None
    return place.v_b0 if place else None


@record
class OnSite(Questions):
    """Snow and wind are never assumed: they are the place's, or they are asked for."""

    # What the dialog calls this sort of building, and the answers that settle its shape.
    sort: ClassVar[Text]
    shape: ClassVar[tuple[str, ...]]

    place: site_snow.Place = None
    ground_snow: site_snow.GroundSnow = None
    altitude: site_snow.Altitude = None
    height_limit: site_snow.HeightLimit = None
    increase: site_snow.Increase = None
    greatest_snow: site_snow.Greatest = None
    wind_speed: Annotated[float | None, Spec(T("Reference wind speed"), "m/s", low=1, high=100)] = None
    terrain: Annotated[str | None, Spec(T("Terrain category"), choices=TERRAINS)] = "II"

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        place = answers.get("place")
        wind = {"wind_speed": _wind_speed_of(place) is None, "terrain": not (isinstance(place, Site) and place.wind)}
        return wind.get(name, site_snow.asks_about_snow(name, answers))

    def problems(self) -> Iterator[LaftError]:
        yield from filter(None, [site_snow.snow_problem(self)])

    def site(self) -> Site:
        site = site_snow.site_with_snow(Site(), self)
        if site.wind:
            return site
        speed = _wind_speed_of(self.place) or self.wind_speed
        assert speed and self.terrain
        return replace(site, wind=SiteWind(v_b0=speed, terrain=self.terrain))


@record
class NewBuilding(OnSite):
    sort, shape = T("House"), ("length", "width", "storeys", "storey_height", "roof", "pitch", "system")
    order = (*shape, "use")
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

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        own = {"pitch": answers.get("roof") != "flat", "use": answers.get("storeys") != 1}
        return own.get(name, super().asks(name, answers, project))

    @property
    def slope(self) -> float:
        return 0.0 if self.roof == "flat" else self.pitch

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.system == LIGHT_FRAME and self.storeys > _MOST_LIGHT_STOREYS:
            cause = T("a light frame is offered for up to {n}. Choose another system.", n=_MOST_LIGHT_STOREYS)
            yield LaftError(cause, ("storeys",))


@record
class NewHall(OnSite):
    title = T("New hall")
    summary = T(
        "You get glulam frames or trusses with purlins, a sheathed roof and crossed rods in the long walls, with snow "
        "and wind, and with sections that pass. Walls, gable posts, fire rating and connections are yours to add."
    )
    sort, shape = T("Hall"), ("length", "span", "eaves", "pitch", "spacing", "system")
    order = (*shape, "roofing")

    length: Annotated[float, Spec(T("Length"), "m", low=6, high=72, help=T("Along the eaves."))] = 24_000.0
    span: Annotated[float, Spec(T("Span"), "m", low=6, high=30, help=T("Between centre lines."))] = 15_000.0
    eaves: Annotated[float, Spec(T("Height to the eaves"), "m", low=2.5, high=8, help=T("Above the ground."))] = 4500.0
    pitch: Annotated[float, Spec(T("Roof pitch"), "deg", low=5, high=30)] = 15.0
    spacing: Annotated[
        float, Spec(T("Frame spacing"), "m", low=2.4, high=7.2, help=T("The most. The bays are made equal."))
    ] = 4800.0
    system: Annotated[str, Spec(T("Structural system"), choices=HALL_SYSTEMS)] = FRAMES
    roofing: Roofing = None

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.system == TRUSSES and self.pitch < _FLATTEST_TRUSS:
            low, value = Q(_FLATTEST_TRUSS, "deg"), Q(self.pitch, "deg")
            yield LaftError(T("must be at least {low}, not {value}.", low=low, value=value), ("pitch",))
