"""What a column's fields assume while they are left alone."""

from collections.abc import Iterator

from engine.components.upright.post_assumptions import post_assumptions
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.members.linear.column.design import check
from engine.members.linear.column.detail import ColumnDetail


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    detail = result.detail_as(ColumnDetail)
    yield from post_assumptions(check, result, detail.column, detail.statics, context)
