"""Sizing a wall. What a fire leaves of a layup follows no trend, so each lighter one is tried."""

from collections.abc import Iterable, Iterator

from engine.components.sizers.anchors import anchors_changed, more_anchors, with_anchors_counted
from engine.components.sizers.base import Step
from engine.components.sizers.layered import LayeredSizer
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.model.clt_strips.wall import Wall
from engine.model.sizing import Stock
from engine.text import Words


class WallSizer(LayeredSizer[Wall]):
    def with_parts(self, member: Wall, result: MemberResult, stock: tuple[Stock, ...], limit: float) -> Wall:
        return with_anchors_counted(member, result, limit)

    def parts_changed(self, before: Wall, after: Wall) -> Iterator[Words]:
        return anchors_changed(before, after)

    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        return more_anchors(result.member, check)


SIZER = WallSizer()
