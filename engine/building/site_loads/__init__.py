"""The chapter on site loads. Each part can also be shown alone."""

from collections.abc import Iterator
from functools import partial

from engine.building.checking import ProjectResult
from engine.building.site_loads.plan_zones import plan_blocks
from engine.building.site_loads.snow import ground_snow_blocks, snow_blocks
from engine.building.site_loads.weights import build_up_blocks, imposed_blocks
from engine.building.site_loads.wind import site_wind_blocks, wind_blocks
from engine.design.site.assumptions import ground_snow_points, wind_points
from engine.model.basis.sources import BuildUp, ImposedLoad, LoadSource
from engine.model.records.paths import references
from engine.report import Block, Chapter, Heading, Paragraph
from engine.text import T, joined

TITLE = T("Site loads")
_USERS_NAMED = 30


def site_loads(result: ProjectResult) -> list[Chapter]:
    project = result.project
    used = project.site.snow or project.site.wind or project.load_sources
    return [Chapter("site", TITLE, partial(_blocks, result))] if used else []


def _blocks(result: ProjectResult) -> Iterator[Block]:
    yield from site_blocks(result)
    users = _users(result)
    for source in result.project.load_sources:
        yield from source_blocks(result, source, users)


def site_blocks(result: ProjectResult) -> Iterator[Block]:
    climate = result.basis.climate
    if climate.site.name:
        yield Paragraph(T("Place: {name}", name=climate.site.name))
    if climate.site.snow:
        yield Heading(T("Snow on the ground"))
        yield from ground_snow_blocks(climate)
        yield from ground_snow_points(climate)
    if climate.site.wind:
        yield Heading(T("Wind at the site"))
        yield from site_wind_blocks(climate)
        yield from wind_points(climate)


def source_blocks(
    result: ProjectResult, source: LoadSource, users: dict[str, list[str]] | None = None
) -> Iterator[Block]:
    name, basis = source.name, result.basis
    source = basis.sources.find(name)
    if isinstance(source, BuildUp):
        yield Heading(T("Build-up: {name}", name=name))
        yield from build_up_blocks(source)
    elif isinstance(source, ImposedLoad):
        yield Heading(T("Imposed load: {name}", name=name))
        yield from imposed_blocks(basis.annex, source)
    elif name in basis.sources.snow:
        yield Heading(T("Snow: {name}", name=name))
        yield from snow_blocks(basis.sources.snow[name])
    else:
        yield Heading(T("Wind: {name}", name=name))
        yield from wind_blocks(basis.sources.wind[name])
    if name in basis.sources.snow or name in basis.sources.wind:
        yield from plan_blocks(result, name)
    members = (_users(result) if users is None else users).get(name, [])
    if len(members) > _USERS_NAMED:
        yield Paragraph(T("Used by {n} members.", n=len(members)), "note")
    elif members:
        yield Paragraph(T("Used by {members}.", members=joined(members)), "note")
    else:
        yield Paragraph(T("No member uses this load."), "note")


def _users(result: ProjectResult) -> dict[str, list[str]]:
    users: dict[str, list[str]] = {}
    for member in result.members.values():
        for name in {name for _, name in references(member, "load")}:
            users.setdefault(name, []).append(member.name)
    return users
