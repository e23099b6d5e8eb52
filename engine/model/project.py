"""The project: its settings, and floors of members from the top down."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import field
from typing import Annotated

from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.basis.carbon import DEFAULT_CARBON, Carbon
from engine.model.basis.i_joists import IJoistProduct
from engine.model.basis.material import Material
from engine.model.basis.site import Site
from engine.model.basis.sources import WIND_SIZES, BuildUp, ImposedLoad, LoadSource, SnowLoad, WindLoad
from engine.model.basis.stability import Stability
from engine.model.closures import Closure
from engine.model.components.bracing import BRACING, DIAPHRAGMS, FloorForce
from engine.model.connections.products import ConnectorProduct
from engine.model.grid import Grid
from engine.model.member import DESIGN, FIRE_RATINGS, GENERAL, SERVICE_CLASSES, Member
from engine.model.records.fields import Record, Spec, record
from engine.model.sizing import Stock
from engine.model.underlays import ModelOrigin, Underlay
from engine.resources import RESOURCES
from engine.text import T

MOST_MEMBERS = 10_000
SOURCE_FIELDS = ("build_ups", "imposed_loads", "snow_loads", "wind_loads")

ANNEXES = {file.stem: file.stem for file in sorted((RESOURCES / "annexes").glob("*.toml"))}


@record
class Override(Record):
    """Replaces the annex value `key`, or all those under it: `k_cr` covers `k_cr.glulam`."""

    key: Annotated[str, Spec(T("Annex value"), refers="annex value")]
    value: Annotated[float | str, Spec(T("Value"))]


@record
class Settings(Record):
    name: Annotated[str, Spec(T("Project"), group=GENERAL)] = ""
    number: Annotated[str, Spec(T("Project number"), group=GENERAL)] = ""
    client: Annotated[str, Spec(T("Client"), group=GENERAL)] = ""
    author: Annotated[str, Spec(T("Calculated by"), group=GENERAL)] = ""
    checker: Annotated[str, Spec(T("Checked by"), group=GENERAL)] = ""
    annex: Annotated[
        str, Spec(T("National annex"), choices=ANNEXES, help=T("EN holds the recommended values."), group=DESIGN)
    ] = "NO"
    reliability_class: Annotated[int, Spec(T("Reliability class"), choices={1: "1", 2: "2", 3: "3"}, group=DESIGN)] = 2
    service_class: Annotated[int, Spec(T("Service class"), choices=SERVICE_CLASSES, group=DESIGN)] = 1
    fire: Annotated[str, Spec(T("Fire rating"), choices=FIRE_RATINGS, group=DESIGN)] = "none"
    imposed_reduction: Annotated[
        bool,
        Spec(
            T("Reduce imposed loads from several storeys"),
            symbol="α_n",
            help=T("For columns, walls and their foundations under three or more storeys of one category, A to D."),
            group=DESIGN,
        ),
    ] = False
    target_utilisation: Annotated[
        float,
        Spec(
            T("Target utilisation"),
            low=0.1,
            high=1,
            help=T("Automatic sizing keeps every check at or below this."),
            group=DESIGN,
            printed=False,
        ),
    ] = 1.0
    overrides: Annotated[tuple[Override, ...], Spec(T("Overrides"), layout="pairs", group=DESIGN)] = ()
    id: Annotated[
        str,
        Spec(T("Id"), help=T("What exports know the project by."), group=GENERAL, printed=False, hidden=True),
    ] = field(default="", compare=False)


@record
class Floor(Record):
    name: Annotated[str, Spec(T("Name"), group=GENERAL)]
    height: Annotated[
        float | None,
        Spec(
            T("Height"), "m", low=0.1, high=50, help=T("From the floor below, for members in the plan."), group=GENERAL
        ),
    ] = None
    diaphragm: Annotated[
        str,
        Spec(T("Diaphragm"), choices=DIAPHRAGMS, help=T("How the floor shares horizontal loads."), group=BRACING),
    ] = "both"
    drift_limit: Annotated[
        float, Spec(T("Drift: storey height over"), low=50, high=5000, group=BRACING, advanced=True)
    ] = 300.0
    sway_limit: Annotated[float, Spec(T("Sway: level over"), low=50, high=5000, group=BRACING, advanced=True)] = 500.0
    forces: Annotated[
        tuple[FloorForce, ...],
        Spec(T("Horizontal forces"), most=50, help=T("Beside those that follow from the site."), group=BRACING),
    ] = ()
    underlay: Annotated[Underlay | None, Spec(T("Underlay drawing"), printed=False)] = None
    members: Annotated[tuple[Member, ...], Spec(T("Members"), layout="sections", most=MOST_MEMBERS)] = ()


@record
class Project(Record):
    settings: Annotated[Settings, Spec(T("Project"), key="project")] = Settings()
    site: Annotated[Site, Spec(T("Site"))] = Site()
    materials: Annotated[tuple[Material, ...], Spec(T("Own materials"), layout="named")] = ()
    build_ups: Annotated[tuple[BuildUp, ...], Spec(T("Build-ups"), layout="named")] = ()
    imposed_loads: Annotated[tuple[ImposedLoad, ...], Spec(T("Imposed loads"), layout="named")] = ()
    snow_loads: Annotated[tuple[SnowLoad, ...], Spec(T("Snow on roofs"), layout="named")] = ()
    wind_loads: Annotated[tuple[WindLoad, ...], Spec(T("Wind on buildings"), layout="named")] = ()
    stability: Annotated[Stability | None, Spec(T("Stability"))] = None
    stock: Annotated[tuple[Stock, ...], Spec(T("Stock lists"), layout="named", most=50)] = ()
    carbon: Annotated[Carbon, Spec(T("Carbon"))] = DEFAULT_CARBON
    connectors: Annotated[tuple[ConnectorProduct, ...], Spec(T("Own connectors"), layout="named")] = ()
    i_joists: Annotated[tuple[IJoistProduct, ...], Spec(T("Own I-joists"), layout="named")] = ()
    grid: Annotated[Grid, Spec(T("Grid"))] = Grid()
    model_origin: Annotated[ModelOrigin | None, Spec(T("Origin in the model"), printed=False)] = None
    floors: Annotated[tuple[Floor, ...], Spec(T("Storeys"), layout="sections")] = ()
    closures: Annotated[tuple[Closure, ...], Spec(T("Closed points"), layout="sections", most=100_000)] = ()

    @property
    def members(self) -> list[Member]:
        return [member for floor in self.floors for member in floor.members]

    @property
    def load_sources(self) -> tuple[LoadSource, ...]:
        return tuple(source for name in SOURCE_FIELDS for source in getattr(self, name))

    @property
    def _has_heights(self) -> bool:
        """Then it may have a plan. A file must open whatever has become of its members."""
        return any(floor.height for floor in self.floors)

    @property
    def has_places(self) -> bool:
        return any(getattr(member, "place", ()) for floor in self.floors for member in floor.members)

    def problems(self) -> Iterator[LaftError]:
        yield from self._site_problems()
        members = self.members
        if len(members) > MOST_MEMBERS:
            yield LaftError(T("There are {count} members; the limit is {most}.", count=len(members), most=MOST_MEMBERS))
        for name, count in Counter(member.name for member in members).items():
            if count > 1:
                yield LaftError(T('More than one member has the name "{name}".', name=excerpt(name)))
        for name, count in Counter(stock.name for stock in self.stock).items():
            if count > 1:
                yield LaftError(T('More than one stock list has the name "{name}".', name=excerpt(name)), ("stock",))
        for name, count in Counter(product.name for product in self.connectors).items():
            if count > 1:
                yield LaftError(T('the name "{name}" is taken.', name=excerpt(name)), ("connectors",))
        for name, count in Counter(product.name for product in self.i_joists).items():
            if count > 1:
                yield LaftError(T('the name "{name}" is taken.', name=excerpt(name)), ("i_joists",))
        for name, count in Counter(material.name.casefold() for material in self.materials).items():
            if count > 1:
                yield LaftError(T('More than one material has the name "{name}".', name=excerpt(name)), ("materials",))

    def _site_problems(self) -> Iterator[LaftError]:
        for name, count in Counter(source.name for source in self.load_sources).items():
            if count > 1:
                yield LaftError(T('More than one load has the name "{name}".', name=excerpt(name)))
        if self.snow_loads and self.site.snow is None:
            yield LaftError(T("is missing, and the snow on roofs depends on it."), ("site", "snow"))
        if self.wind_loads and self.site.wind is None:
            yield LaftError(T("is missing, and the wind on buildings depends on it."), ("site", "wind"))
        for load in (load for load in self.wind_loads if load.awaits_plan and not self._has_heights):
            missing = next(name for name in WIND_SIZES if not getattr(load, name))
            yield LaftError(T("is missing."), ("wind_loads", load.name, missing))
        if self.stability:
            yield from (problem.under("stability") for problem in self._stability_problems(self.stability))

    def _stability_problems(self, stability: Stability) -> Iterator[LaftError]:
        if all(load.name != stability.wind for load in self.wind_loads):
            yield LaftError(T('there is no wind load named "{name}".', name=excerpt(stability.wind)), ("wind",))
        if not (stability.storeys or self._has_heights):
            yield LaftError(T("needs at least one storey."), ("storeys",))
        floors = [floor.name for floor in self.floors]
        for index, weight in enumerate(() if stability.storeys else stability.weights):
            if weight.storey not in floors:
                cause = T('there is no storey named "{name}".', name=excerpt(weight.storey))
                yield LaftError(with_suggestion(cause, weight.storey, floors), ("weights", index, "storey"))
        known = {load.name for load in (*self.build_ups, *self.imposed_loads, *self.snow_loads)}
        for index, weight in enumerate(stability.weights):
            if weight.source is not None and weight.source not in known:
                cause = T('there is no build-up, imposed load or snow named "{name}".', name=excerpt(weight.source))
                yield LaftError(cause, ("weights", index, "source"))
