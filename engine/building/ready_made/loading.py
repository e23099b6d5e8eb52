"""The questions that ready-made members share, and the named loads that their answers bring into a project."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from engine.building.ready_made import site_snow
from engine.design.basis import Basis
from engine.design.site.roof_pitch import one_pitch_roofs
from engine.errors import LaftError
from engine.model.basis.site import Site
from engine.model.basis.sources import USES, BuildUp, ImposedLoad, LoadSource, SnowLoad
from engine.model.edits.naming import free_name
from engine.model.loads import Load
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.fields import Record, Spec, record
from engine.text import T, Text

Span = Annotated[float, Spec(T("Span"), "m", low=0.1, high=50, help=T("Between centre lines."))]
Bearing = Annotated[
    float, Spec(T("Length of bearing"), "mm", low=10, high=1000, help=T("At each end. Sizing lengthens it if need be."))
]
Use = Annotated[str | None, Spec(T("Imposed load"), choices={key: use for key, use in USES.items() if key != "H"})]
Pitch = Annotated[float | None, Spec(T("Roof pitch"), "deg", low=0, high=75)]
# `refers` is the use in the library of build-ups.
Roofing = Annotated[BuildUp | None, Spec(T("Roof build-up"), refers="roof")]
Flooring = Annotated[BuildUp | None, Spec(T("Floor build-up"), refers="floor")]


class Loading:
    """Gathers a new member's named loads in `project`. A load that is there already is used again."""

    def __init__(self, project: Project) -> None:
        self.project = project

    def named(self, field: str, source: LoadSource) -> str:
        present = getattr(self.project, field)
        same = [each for each in present if replace(each, name=source.name) == source]
        if same:
            return source.name if source in same else str(same[0].name)
        source = replace(source, name=free_name(source.name, {each.name for each in self.project.load_sources}))
        added: dict[str, Any] = {field: (*present, source)}
        self.project = replace(self.project, **added)
        return source.name

    def floor(self, build_up: BuildUp | None, use: str | None, width: float | None = None) -> tuple[Load, ...]:
        assert build_up and use
        imposed = ImposedLoad(name=str(USES[use]), category=use)
        names = (
            self.named("build_ups", replace(build_up, pitch=0.0, pitch_from=None)),
            self.named("imposed_loads", imposed),
        )
        return tuple(Load(source=name, width=width) for name in names)


@record
class Questions(Record):
    """Each field is a question. One that is asked and is not `optional` needs an answer."""

    title: ClassVar[Text]
    summary: ClassVar[Text]
    optional: ClassVar[tuple[str, ...]] = ()
    # The questions that come before those of its base class.
    order: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def known(cls, project: Project) -> dict[str, Any]:
        """The answers that the project gives."""
        return {}

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        return True

    @classmethod
    def needs(cls, name: str, answers: dict[str, Any]) -> bool:
        return name not in cls.optional and not site_snow.may_be_left(name, answers)


@record
class ReadyMade(Questions):
    """Its `summary` says which loads it gets, and which it does not."""

    kind: ClassVar[str]
    # The submenu of Add that it is in.
    group: ClassVar[Text | None] = None

    def member(self, name: str, loading: Loading) -> Member:
        raise NotImplementedError


def _has_snow(project: Project) -> bool:
    return project.site.snow is not None and not project.site.snow.sample


@record
class UnderRoof(ReadyMade):
    """The ground snow is never assumed: it is the site's, or it is asked for."""

    pitch: Pitch = None
    roofing: Roofing = None
    place: site_snow.Place = None
    ground_snow: site_snow.GroundSnow = None
    altitude: site_snow.Altitude = None
    height_limit: site_snow.HeightLimit = None
    increase: site_snow.Increase = None
    greatest_snow: site_snow.Greatest = None
    guards: Annotated[bool, Spec(T("Snow guards"), help=T("Snow cannot slide off, so μ_1 stays 0.8."))] = True

    @classmethod
    def known(cls, project: Project) -> dict[str, Any]:
        roofs = one_pitch_roofs(project)
        known: dict[str, Any] = {"altitude": project.site.altitude}
        if len(roofs) == 1:
            known |= {"pitch": roofs[0].pitch or 0.0, "guards": roofs[0].guards or not roofs[0].pitch}
        return known

    @classmethod
    def asks(cls, name: str, answers: dict[str, Any], project: Project) -> bool:
        return name not in site_snow.SNOW_QUESTIONS or (
            not _has_snow(project) and site_snow.asks_about_snow(name, answers)
        )

    def problems(self) -> Iterator[LaftError]:
        yield from filter(None, [site_snow.snow_problem(self)])

    def roof_loads(self, loading: Loading, width: float | None = None) -> tuple[Load, ...]:
        """The build-up and the snow, and the wind if the project has one building's."""
        assert self.roofing and self.pitch is not None
        loading.project = replace(loading.project, site=self._site(loading.project))
        roof = self._roof(loading.project, self.pitch)
        snow = loading.named("snow_loads", roof)
        weight = loading.named("build_ups", replace(self.roofing, pitch=0.0, pitch_from=snow))
        # The balanced case has the full load on either slope, so one slope serves for the whole width.
        zone = "left" if roof.shape == "duopitch" else None
        loads = Load(source=weight, width=width), Load(source=snow, zone=zone, width=width)
        return *loads, *self._roof_wind(loading.project, width)

    def _roof_wind(self, project: Project, width: float | None) -> tuple[Load, ...]:
        if len(winds := project.wind_loads) != 1:
            return ()
        whole_roof = Basis.of(project).sources.usual_zones(winds[0].name)[0]
        return (Load(source=winds[0].name, zone=whole_roof, width=width),)

    def _roof(self, project: Project, pitch: float) -> SnowLoad:
        for roof in one_pitch_roofs(project):
            if (roof.pitch or 0.0) == pitch and (roof.guards == self.guards or not pitch):
                return roof
        if not pitch:
            return SnowLoad(name=str(T("Snow")))
        return SnowLoad(name=str(T("Snow")), shape="duopitch", pitch=pitch, guards=self.guards)

    def _site(self, project: Project) -> Site:
        if _has_snow(project):
            return project.site
        return site_snow.site_with_snow(project.site, self)
