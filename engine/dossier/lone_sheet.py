"""A sheet that stands alone: it also tells what a cover and the chapters would have told."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from engine.building.checking import ProjectResult
from engine.building.design_basis import basis_in_brief
from engine.building.open_points.listing import points_of
from engine.building.site_loads.snow import snow_blocks
from engine.building.site_loads.wind import site_wind_blocks
from engine.design.site.weights import layer_weight
from engine.dossier import front
from engine.dossier.flow import Mark, Strip
from engine.dossier.options import Options
from engine.dossier.overview import Printed
from engine.dossier.sheet import Sheet
from engine.model.basis.sources import BuildUp
from engine.model.member import Member
from engine.model.records.paths import references
from engine.report import Block, Derivation, Paragraph
from engine.text import Q, Sym, T, Words, joined


def lone_sheet(
    result: ProjectResult, entry: Printed, options: Options, findings: Sequence[Paragraph]
) -> Iterator[Strip]:
    """`findings` are about the rest of the project."""
    settings, name = result.project.settings, entry.result.member.name
    sheet = Sheet(
        entry.result, result.project, points_of(result), findings, list(_sources(result, entry.result.member))
    )
    head, marks = front.title_block(settings, options), [Mark(entry.key, name, 0, running=True)]
    yield from sheet.strips(name, entry.floor, marks, head, list(basis_in_brief(result, entry.result.member)))


def _sources(result: ProjectResult, member: Member) -> Iterator[Block]:
    """The layers of the member's build-ups, and the site's snow and wind where it takes them."""
    used, sources = {name for _, name in references(member, "load")}, result.basis.sources
    for source in result.project.load_sources:
        if isinstance(source, BuildUp) and source.name in used:
            layers = [
                Sym("{name} {weight}", name=layer.name or T("Layer"), weight=Q(layer_weight(layer), "kN/m2"))
                for layer in source.layers
            ]
            yield Paragraph(Sym("{name}: {layers}", name=source.name, layers=joined(layers, " + ")), "note")
            notes: list[Words] = list(dict.fromkeys(layer.source for layer in source.layers if layer.source))
            if isinstance(pitched := sources.find(source.name), BuildUp) and pitched.pitch:
                notes.insert(0, Sym("{label} {pitch}.", label=T("Roof pitch"), pitch=Q(pitched.pitch, "deg")))
            if notes:
                yield Paragraph(joined(notes, " "), "note")
    for name in (name for name in sources.snow if name in used):
        yield from _results(snow_blocks(sources.snow[name]), name)
    climate = result.basis.climate
    if climate.site.wind and used & sources.wind.keys():
        yield from _results(site_wind_blocks(climate), T("Wind at the site"))


def _results(blocks: Iterable[Block], title: Words) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Derivation):
            yield replace(block, caption=joined([title, *filter(None, [block.caption])]))
        elif isinstance(block, Paragraph) and block.tone != "note":
            yield block
