"""Sizing a column: bounds that spare most trials."""

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.bar import TOPICS
from engine.components.sizers.base import recalculated
from engine.components.sizers.rectangular import RectangularSizer, added_weight, burning_through, kept_share
from engine.components.sizers.stock import Offer
from engine.components.upright.post_sides import on_the_side
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.members.linear.column.detail import ColumnDetail
from engine.model.linear.column import Column, Sill
from engine.model.member import Seat

_DETERMINATE = ("pinned", "cantilever")
# A linked post's depth is limited by the most generous of these: times its width, in mm, and its length over.
_FLATTEST_POST, _DEEPEST_STUD, _STOCKIEST, _STOCKIEST_BENT = 3.0, 250.0, 10.0, 5.0


class ColumnSizer(RectangularSizer[Column]):
    def in_proportion(self, member: Column, offer: Offer) -> Offer:
        """Any seat passes once its post is drawn out into a wall, but that is no answer to a missing detail."""
        if member.sizing.max_depth:
            return offer
        loads = member.loads
        bent = member.design_forces or member.eccentricities or any(q.axial is None or any(q.offsets) for q in loads)
        needed = max(_DEEPEST_STUD, member.length / (_STOCKIEST_BENT if bent else _STOCKIEST))
        return Offer(tuple(o for o in offer.options if o.h <= max(_FLATTEST_POST * o.b, needed)) or offer.options)

    def seats(self, member: Column, offer: Offer) -> list[Seat]:
        return [Seat(option.h, member.plies * option.b) for option in offer.options]

    def least_utilisations(self, failed: MemberResult, offer: Offer, limit: float) -> Floats:
        """Each failed check again with the other sections, less all that their weight and stiffness could relieve."""
        detail = failed.detail_as(ColumnDetail)
        column, cold = detail.column, detail.sections[0]
        bounds, kept = burning_through(detail.sections, offer), np.ones(len(offer.options))
        if column.plies > 1:
            # The bounds are those of a column in one piece.
            return bounds
        if detail.statics and any(q.arrival and on_the_side(column, q.arrival) for q in detail.statics.loads.axial):
            # The moment from a reaction on the side changes with the section.
            return bounds
        planes = ((column.ends_y, column.h, offer.h), (column.ends_z, column.b, offer.b))
        for (ends, before, after), solution in zip(
            planes, detail.statics.solutions if detail.statics else (), strict=False
        ):
            if solution and ends not in _DETERMINATE:
                # The utilisation can go with the square of a force.
                kept = kept * kept_share(cold, before, after, column.length) ** 2
        weight = added_weight(cold, offer) * column.length if column.self_weight else 0.0
        changes = {"b": lambda _: offer.b, "h": lambda _: offer.h, "N_t,G": lambda N: N - weight}
        for check in failed.checks:
            if not check.utilisation > limit:
                continue
            if column.sill and check.id == "sill":
                bounds = np.maximum(bounds, _on_sill(column.sill, check, offer))
            elif check.place is None and check.id.removeprefix("fire.") in (topic.id for topic in TOPICS):
                bounds = np.maximum(bounds, kept * recalculated(check, changes))
        return bounds


def _on_sill(sill: Sill, check: Check, offer: Offer) -> Floats:
    length, across = (offer.b, offer.h) if sill.along == "b" else (offer.h, offer.b)
    return recalculated(check, {"l": lambda _: length, "b_c": lambda _: np.minimum(across, sill.b or np.inf)})


SIZER = ColumnSizer()
