"""The chapter of storey plans. Its pictures need shapely, so they are imported only for a project with a plan."""

from collections.abc import Iterator
from functools import partial

from engine.building.checking import ProjectResult
from engine.drawing.shapes import Drawing
from engine.model.member import Member
from engine.report import Block, Chapter
from engine.text import T

TITLE = T("Storey plans")


def is_placed(member: Member) -> bool:
    return bool(getattr(member, "place", ()))


def has_plan(result: ProjectResult) -> bool:
    return any(map(is_placed, result.project.members))


def plans_chapter(result: ProjectResult) -> Iterator[Chapter]:
    if has_plan(result):
        yield Chapter("plans", TITLE, partial(_blocks, result))


def _blocks(result: ProjectResult) -> Iterator[Block]:
    from engine.building.plan_views.storey_sheets import storey_blocks

    return storey_blocks(result)


def structure_picture(result: ProjectResult, width: float, height: float) -> Drawing | None:
    if not has_plan(result):
        return None
    from engine.building.plan_views.storey_sheets import cover_picture

    drawing = cover_picture(result, width, height)
    return drawing if drawing.shapes else None
