"""The chapters about the whole project, in the order they are printed."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain

from engine.building.anchors.schedule import TITLE as ANCHORS
from engine.building.anchors.schedule import anchors_chapter
from engine.building.bracing.floor_input import floor_input_blocks
from engine.building.checking import ProjectResult
from engine.building.design_basis import design_basis
from engine.building.foundations.report import foundation_chapter
from engine.building.open_points.chapter import points_chapter
from engine.building.overview.chapter import load_path_chapter
from engine.building.plan_views.chapter import TITLE as PLANS
from engine.building.plan_views.chapter import plans_chapter
from engine.building.quantities.chapter import quantities_chapter
from engine.building.site_loads import site_loads
from engine.building.stability import TITLE as STABILITY
from engine.building.stability.report import stability_blocks
from engine.report import Block, Chapter
from engine.text import T

# What a dossier can be without, by the ids that `--without` takes.
OPTIONAL = {
    "basis": T("Design basis"),
    "summary": T("Summary of members"),
    "points": T("Open points"),
    "site": T("Site loads"),
    "plans": PLANS,
    "load-path": T("Load path"),
    "stability": STABILITY,
    "anchors": ANCHORS,
    "foundations": T("Foundation loads"),
    "quantities": T("Quantities and carbon"),
}
IN_AN_EXTRACT = ("basis", "summary", "points")
AFTER_THE_MEMBERS = ("quantities",)


def _stability_chapter(result: ProjectResult) -> list[Chapter]:
    if (stability := result.stability) is None:
        return []
    floors = partial(floor_input_blocks, result.project) if stability.bracing else tuple
    blocks = partial(stability_blocks, stability, partial(_sharing, result))
    return [Chapter("stability", STABILITY, lambda: chain(blocks(), _shaking(result), floors()))]


def _sharing(result: ProjectResult) -> Iterable[Block]:
    if result.sharing is None:
        return ()
    from engine.building.plan_views.bracing_sheets import sharing_blocks

    return sharing_blocks(result)


def _shaking(result: ProjectResult) -> Iterable[Block]:
    if not (result.sharing and result.sharing.quake):
        return ()
    from engine.building.bracing.earthquake.report import shaking_blocks

    return shaking_blocks(result.sharing.quake, result.project.floors, result.braced)


# Each gives nothing for a project that does not use its subject.
_SOURCES: tuple[Callable[[ProjectResult], Iterable[Chapter]], ...] = (
    design_basis,
    points_chapter,
    site_loads,
    plans_chapter,
    load_path_chapter,
    _stability_chapter,
    anchors_chapter,
    foundation_chapter,
    quantities_chapter,
)


def chapters(result: ProjectResult) -> list[Chapter]:
    return [chapter for source in _SOURCES for chapter in source(result)]
