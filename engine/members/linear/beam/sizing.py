"""Sizing a beam: bounds that spare most trials, and remedies for a short bearing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995.bearing import LONGEST_RAISED
from engine.components.sizers.base import Step, recalculated
from engine.components.sizers.rectangular import (
    RectangularSizer,
    added_weight,
    burning_through,
    kept_share,
    shear_flexibility,
)
from engine.components.sizers.stock import Offer, Option
from engine.components.spanning.sizing import (
    MOST_SHEAR_DEFLECTION,
    is_indeterminate,
    least_with_relief,
    longer_bearings,
    weight_relief,
)
from engine.design.basis import Basis
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.seats import THROUGH_BEARING
from engine.formula import Value, plain
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.rows import closer_spacings
from engine.model.components.shape import Shape
from engine.model.linear.beam import Beam
from engine.model.linear.spacings import at_spacing
from engine.model.member import Seat
from engine.model.sizing import Sizing, Stock
from engine.text import Q, Sym, T, Words, joined

_AT_A_SECTION = ("bending", "tapered_edge", "ltb", "apex_bending", "apex_tension", "apex_shear")
# An option that is no lighter may still have less of its weight at the apex.
_SHIFTED_WEIGHT = 0.98


@dataclass(frozen=True)
class _Deepened(Option):
    """`h` is at the left end of a shaped beam, whose mean depth is `added` more. `steps` lead to its main depths."""

    added: float = 0.0
    steps: tuple[float, ...] = ()

    @property
    def title(self) -> Words:
        return Sym("{b} × {h}", b=Q(self.b), h=joined([Q(self.h + step) for step in self.steps], "/"))

    @property
    def area(self) -> float:
        return self.b * (self.h + self.added)


def _option(beam: Beam, b: float, h: float) -> Option:
    shape = beam.shape
    if shape is None or shape.is_curved:
        return Option(b, h)
    steps = tuple(round(depth - beam.h, 3) for depth in shape.main_depths)
    return _Deepened(b, h, added=round(shape.side_area / shape.length - beam.h, 3), steps=steps)


class BeamSizer(RectangularSizer[Beam]):
    def limits(self, member: Beam) -> Sizing:
        """The greatest depth holds where the beam is deepest."""
        if member.shape and member.sizing.max_depth:
            left = member.sizing.max_depth - max(member.shape.main_depths) + member.h
            return replace(member.sizing, max_depth=max(left, 1.0))
        return member.sizing

    def spacing(self, member: Beam) -> float:
        return member.spacing or 0.0

    def at_spacing(self, member: Beam, spacing: float) -> Beam:
        return at_spacing(member, spacing)

    def current(self, member: Beam) -> Option:
        return _option(member, member.b, member.h)

    def offer(self, member: Beam, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        offered = super().offer(member, basis, stock)
        if not member.shape:
            return offered
        least = member.h - min(member.shape.main_depths) + min((option.h for option in offered.options), default=0.0)
        options = (_option(member, option.b, option.h) for option in offered.options if option.h >= least)
        return Offer(tuple(sorted(options, key=lambda option: (option.area, option.h))))

    def volume(self, member: Beam, option: Option) -> Q:
        if shape := option.on(member).shape if member.shape else None:
            return Q(member.plies * option.b * shape.side_area, "m3", 3)
        return super().volume(member, option)

    def seats(self, member: Beam, offer: Offer) -> list[Seat]:
        return [Seat(member.plies * option.b, None) for option in offer.options]

    def least_utilisations(self, failed: MemberResult, offer: Offer, limit: float) -> Floats:
        """Each failed check again with the other sections, less all that their weight and stiffness could relieve."""
        detail = failed.detail_as(BeamDetail)
        beam, shortest = detail.beam, min(field.length for field in detail.statics.fields)
        bounds, relief = (
            np.zeros(len(offer.options)) if beam.shape else burning_through(detail.sections, offer),
            weight_relief(detail.statics, _added_weight(detail, offer)),
        )
        kept = (
            kept_share(detail.cold, beam.h, offer.h, shortest)
            if is_indeterminate(detail.statics) and beam.shear_deformation
            else 1.0
        )
        # The bounds are those of a level, upright beam in one piece. A shaped one must be a simple span.
        simple = len(detail.statics.fields) == 1 and not is_indeterminate(detail.statics)
        for check in (
            ()
            if beam.angle or beam.roll or beam.plies > 1 or (beam.shape and not simple)
            else failed.governing_by_topic
        ):
            if check.utilisation > limit:
                found = least_with_relief(_with_sections(detail, check, offer, relief, shortest), len(bounds))
                bounds = np.maximum(bounds, kept * found)
        return bounds

    def least_bearing(self, result: MemberResult, check: Check, support: int, seats: Sequence[Seat]) -> Floats:
        beam = result.detail_as(BeamDetail).beam
        if beam.angle or beam.roll or result.as_checked:
            return np.zeros(len(seats))
        entered = beam.all_supports[support].bearing
        lengths = np.array([entered or seat.along or np.inf for seat in seats])
        if result.detail_as(BeamDetail).contacts[support].shared and check.id == "bearing":
            # Its part is shorter than the seat, and so may keep the k_c,90 that a long contact loses.
            lengths = np.minimum(lengths, LONGEST_RAISED)
        widths = np.array([min(beam.breadth, seat.across or beam.breadth) for seat in seats])
        # A shorter contact leaves that much more room around it.
        freed = np.maximum((result.detail_as(BeamDetail).contacts[support].length or 0.0) - lengths, 0.0) / 2

        def roomier(room: Value) -> Value:
            at_the_end = support in (0, len(beam.spans)) and not beam.overhangs[support > 0]
            return room if at_the_end and not room else room + freed

        spaces = dict.fromkeys(("a", "a_1", "a_2"), roomier)
        changes = {"l": lambda _: lengths, "b_c": lambda _: widths, "l_1": lambda clear: clear + freed, **spaces}
        return recalculated(check, changes)

    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        beam = result.member
        if not isinstance(beam, Beam):
            return
        yield longer_bearings(beam, check, [contact.length for contact in result.detail_as(BeamDetail).contacts])
        yield closer_spacings(beam)
        if check.id.endswith("ltb") and beam.restraint != "top":
            yield [Step(T("Hold the top edge sideways"), replace(beam, restraint="top"))]


def _added_weight(detail: BeamDetail, offer: Offer) -> Floats:
    """Per length, where it changes most."""
    beam, cold = detail.beam, detail.cold
    if not beam.shape:
        return added_weight(cold, offer)
    areas = [offer.b * (h + offer.h - beam.h) - beam.b * h for h in beam.shape.main_depths]
    added: Floats = cold.weight(plain) * np.abs(areas).max(axis=0) / (beam.b * cold.h)
    return added


def _with_sections(
    detail: BeamDetail, check: Check, offer: Offer, relief: dict[str, Callable[[Value], Value]], shortest: float
) -> Floats:
    beam, topic = detail.beam, check.id.removeprefix("fire.")
    if beam.shape and "bearing" not in topic:
        return _SHIFTED_WEIGHT * _with_shapes(beam, beam.shape, check, offer, relief)
    if topic in ("bending", "ltb", "shear"):
        found = recalculated(check, {"b": lambda _: offer.b, "h": lambda _: offer.h, **relief})
        # A deeper beam takes its shear force further from the support.
        return found * (offer.h <= beam.h) if topic == "shear" and beam.shear_reduction else found
    if topic in ("bearing", "top_bearing", THROUGH_BEARING.id):

        def width(contact: float) -> Value:
            return np.minimum(offer.b, contact) if contact < beam.b else offer.b

        return recalculated(check, {"b_c": width, "h": lambda h: np.minimum(offer.h, h), **relief})
    if topic in ("w_inst", "w_fin"):
        old, new = (1 + MOST_SHEAR_DEFLECTION * shear_flexibility(detail.cold, h, shortest) for h in (beam.h, offer.h))
        scale: Floats = beam.b * beam.h**3 / (offer.b * offer.h**3) * np.minimum(new / old, 1.0)
        return recalculated(check, relief) * scale
    return np.zeros(1)


def _with_shapes(
    beam: Beam, shape: Shape, check: Check, offer: Offer, relief: dict[str, Callable[[Value], Value]]
) -> Floats:
    """The same section is a bound for the worst one. All depths change by the same amount."""
    topic, added = check.id.removeprefix("fire."), offer.h - beam.h
    if topic in _AT_A_SECTION or (topic == "shear" and not beam.shear_reduction):
        deeper = dict.fromkeys(("h", "h_max", "h_x"), lambda h: h + added)
        return recalculated(check, {"b": lambda _: offer.b, **deeper, **relief})
    if topic in ("w_inst", "w_fin"):
        # No part of the beam grows stiffer than this, in bending or in shear.
        stiffer = np.where(added > 0, (1 + added / shape.least) ** 3, 1 + added / shape.greatest)
        bounds: Floats = recalculated(check, relief) * beam.b / (offer.b * stiffer)
        return bounds
    return np.zeros(1)


SIZER = BeamSizer()
