"""Compression across the grain: under a beam at its supports, on top of it, and through it from post to post."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.codes.en1995.bearing import raised_factor
from engine.components.bearings.bearing_factor import at_contact, explained
from engine.components.bearings.contact import AT_AN_ANGLE, CLAUSES, Contact
from engine.components.bearings.reinforcement import Seating, with_screws
from engine.components.bearings.through import with_crossings
from engine.components.clt.toe import strength_of, toe_through
from engine.components.spanning.splices import Lying, lying_on_supports, piece_at
from engine.components.spanning.statics import Statics
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.confirmations import CLOSE_MEMBERS, CLOSE_SPACING
from engine.design.effects import Combiner, Effect
from engine.design.footing import footing_of, lever_arm
from engine.design.open_points import OpenPoint
from engine.design.seats import THROUGH_BEARING, Crossing, Share, bearing_length
from engine.design.transfer import Arrival, Force, LoadKey, Reaction, spreads_of, summed, support_title
from engine.members.linear.beam.detail import BeamDetail, ContactSize
from engine.model.components.reinforcement import BearingScrew
from engine.model.components.slope import LEVEL, PLUMB
from engine.model.linear.beam import Beam
from engine.model.loads import SAME_PLACE
from engine.report import Paragraph
from engine.text import Q, T, Words, joined

_TITLES = {"bearing": T("Bearing"), "top_bearing": T("Bearing on top"), THROUGH_BEARING.id: THROUGH_BEARING.title}
# A line load is checked on this length of beam.
_STRIP = 1000.0


class _Patch(NamedTuple):
    x: float
    length: float

    def gap_to(self, other: "_Patch") -> float:
        return max(0.0, abs(self.x - other.x) - (self.length + other.length) / 2)

    def within(self, start: float, end: float) -> "_Patch":
        left, right = self.x - self.length / 2, self.x + self.length / 2
        if left >= start - SAME_PLACE and right <= end + SAME_PLACE:
            return self
        left, right = max(left, start), min(right, end)
        return _Patch((left + right) / 2, right - left)


def contact_sizes(beam: Beam, shares: Sequence[Share | None]) -> tuple[ContactSize, ...]:
    sizes = []
    for index, (support, share) in enumerate(zip(beam.all_supports, shares or [None] * len(beam.rests()), strict=True)):
        length, across = bearing_length(support.bearing, share, beam.ends_at(index) == 2), share and share.seat.across
        shared = beam.ends_at(index) == 2 or bool(share and share.shared_with)
        plate = length
        if support.birdsmouth:
            length = min(length or math.inf, support.birdsmouth / math.sin(math.radians(abs(beam.angle))))
        sizes.append(
            ContactSize(length, min(beam.breadth, across or beam.breadth), shared, share.holes if share else (), plate)
        )
    return tuple(sizes)


def over_a_support(beam: Beam, contacts: Sequence[ContactSize], arrival: Arrival) -> bool:
    """Whether a post's centre is over the seat of a support."""
    places = zip(beam.support_positions, contacts, strict=True)
    return not arrival.reaction.per_length and any(
        abs((arrival.at or 0.0) - x) <= (size.length or 0.0) / 2 + SAME_PLACE for x, size in places
    )


def _concentrated(arrival: Arrival) -> Iterator[_Patch]:
    """The packs of a stud wall's studs, and the joists under a post or wall, arrive as short line loads."""
    pieces = spreads_of(arrival)
    for _, _, at, piece in pieces if any(each.reaction.pitch for each in pieces) else ():
        if not piece.pitch and piece.extent and piece.extent < CLOSE_SPACING and piece.forces:
            yield _Patch((at or 0.0) + piece.extent / 2, piece.extent)


class Bearings:
    """`statics` and `arrivals` hold only the loads that press on the beam, and none that are carried past it."""

    def __init__(self, detail: BeamDetail, statics: Statics, arrivals: Sequence[Arrival]) -> None:
        self._detail, self._beam, self._statics, self._arrivals = detail, detail.beam, statics, arrivals
        self._lying = lying_on_supports(statics)
        places = zip(self._beam.support_positions, detail.contacts, strict=True)
        self._below = below = [_Patch(x, size.length or 0.0) for x, size in places]
        self._whole = {
            a[:2]: _Patch(a.at or 0.0, a.reaction.footprint.along or 0.0) for a in arrivals if not a.reaction.per_length
        }
        # Spans run between centre lines, so the timber goes on to the far edge of an end support.
        self._ends = (
            min(0.0, below[0].x - below[0].length / 2),
            max(self._beam.length, below[-1].x + below[-1].length / 2),
        )
        self._carried = {key: patch.within(*self._ends) for key, patch in self._whole.items()}
        self._own = [_Patch(q.start, 0.0) for q in statics.placed if q.shape == "point" and not q.arrival and q.size]
        self._packs = [patch for arrival in arrivals if arrival.reaction.pieces for patch in _concentrated(arrival)]

    @property
    def packs(self) -> list[float]:
        """Where concentrated loads arrive as short line loads."""
        return [patch.x for patch in self._packs]

    def checks(self) -> Iterator[Check]:
        statics = self._statics
        rows = np.array([end.reaction for end in self._lying]) if self._beam.hinges else statics.pressing
        for end, force in zip(self._lying, statics.combiner.worst(Situation.ULTIMATE, rows), strict=True):
            if (patch := self._below[end.support]).length:
                checks = self._on_seat("bearing", end, force)
                yield from checks
                if any(not patch.gap_to(other) for other in (*self._carried.values(), *self._own)):
                    topic = checks[0].topic._replace(id=THROUGH_BEARING.id, title=end.titled(THROUGH_BEARING.title))
                    yield checks[0]._replace(topic=topic, remedy=None)
        for arrival in self._arrivals:
            yield from self._on_top(arrival)

    def close_member_notes(self, checks: Sequence[Check]) -> Iterator[Paragraph]:
        """Where a bearing passes only since the row on the beam leaves k_c,90 raised."""
        pitches = [piece.reaction.pitch for arrival in self._arrivals for piece in spreads_of(arrival)]
        if not (
            0 < max(filter(None, pitches), default=0.0) < CLOSE_SPACING and self._beam.bearing_method == "eurocode"
        ):
            return
        section = self._detail.cold
        raised = raised_factor(section.grade.family, False)
        if any(each.id == "bearing" and not each.reason and 1 / raised < each.utilisation <= 1 for each in checks):
            words = T(
                "The bearing counts on k_c,90 = {raised}, since joists, rafters or studs less than {spacing} apart "
                "are taken as a distributed load (6.1.5(4): {confirm}).",
                raised=Q(raised),
                spacing=Q(CLOSE_SPACING, "mm"),
                confirm=section.annex.mark(CLOSE_MEMBERS),
            )
            yield Paragraph(words, "note")

    def points(self) -> Iterator[OpenPoint]:
        for (name, _), patch in self._carried.items():
            if patch != self._whole[name, _]:
                words = T(
                    '"{name}" reaches past the end of this beam, and bears on {size} only.',
                    name=name,
                    size=Q(patch.length, "mm"),
                )
                yield OpenPoint(words, topic="past_the_end", place=name)

    def through(self, crossings: Sequence[Crossing]) -> Iterator[Check]:
        """The posts and walls that stand on the beam's seats press on its top there, and add to its reactions."""
        for end in self._lying:
            here = [crossing for crossing in crossings if crossing.support == end.support]
            if here and self._below[end.support].length:
                forces = [(c.source, self._crossing(c, end.part_of(c.share))) for c in here]
                force = with_crossings(self._statics.combiner, end.reaction, forces)
                check, *others = self._on_seat(THROUGH_BEARING.id, end, force, squeezed=True)
                cause = T(
                    "The load of {names} crosses the beam's grain. If something carries it past, "
                    'enter that there, under "Carried past by".',
                    names=", ".join(crossing.source for crossing in here),
                )
                told = joined([cause, check.reason], " ") if check.reason else cause
                yield from (check._replace(reason=told), *others)
        for crossing in crossings:
            yield from self._under_toe(crossing)
            footprint, seat = crossing.reaction.footprint, self._below[crossing.support]
            length = (footprint.across if crossing.reaction.per_length else footprint.along) or seat.length
            width = (
                self._beam.breadth
                if crossing.reaction.per_length
                else min(self._beam.breadth, footprint.across or self._beam.breadth)
            )
            if length and (forces_on_top := self._crossing(crossing, crossing.share)):
                patch = _Patch(seat.x, length * crossing.share).within(*self._ends)
                contact = self._contact(patch, width, piece_at(self._beam, seat.x), [*self._carried.values()], [seat])
                yield from self._pressed(crossing.source, forces_on_top, contact, seat.x)

    def _under_toe(self, crossing: Crossing) -> list[Check]:
        """A racked wall presses hardest with its ends."""
        footing, beam, seat = footing_of(crossing.reaction), self._beam, self._below[crossing.support]
        if not (footing and footing.toes and seat.length):
            return []
        at, length = beam.all_supports[crossing.support].at, footing.toes[0].length
        if at is not None and crossing.at is not None and footing.pulls:
            from_an_end = length / 2 - abs(at - crossing.at - length / 2)
            if from_an_end - beam.breadth / 2 >= length - lever_arm(length):
                return []
        combiner, row = self._statics.combiner, self._statics.solution.reactions[crossing.support]
        R_d = combiner.worst(Situation.ULTIMATE, row[None], by_k_mod=False)[0].value
        depth = min(seat.length, (crossing.reaction.footprint.across or seat.length) * crossing.share)
        return toe_through(crossing, combiner, R_d, (depth, beam.breadth), partial(strength_of, self._detail.cold))

    def _crossing(self, crossing: Crossing, share: float) -> dict[LoadKey, Force]:
        reaction = crossing.reaction
        # Nothing says that a wall is borne between the members of a row.
        breadth = self._beam.spacing or self._beam.breadth
        return summed([reaction.peak or reaction.forces], [share * (breadth if reaction.per_length else 1.0)])

    def _on_seat(self, name: str, end: Lying, force: Effect, squeezed: bool = False) -> list[Check]:
        beam, index = self._beam, end.support
        seat, (start, stop) = self._below[index], end.timber(beam)
        patch = _Patch(seat.x, end.part_of(seat.length))
        same_face = [other for i, other in enumerate(self._below) if i != index and start <= other.x <= stop]
        points = (*self._carried.values(), *self._own, *self._packs)
        others = [p for p in points if start - p.length <= p.x <= stop + p.length]
        width = self._detail.contacts[index].width
        contact = self._contact(patch, width, (start, stop), same_face, [patch] if squeezed else others)
        if holes := self._detail.contacts[index].holes:
            contact = replace(contact, holes=sum(area * min(1.0, patch.length / length) for area, length in holes))
        if beam.angle:
            to_grain = {LEVEL: 90 - abs(beam.angle), PLUMB: abs(beam.angle)}.get(beam.all_supports[index].seat, 90.0)
            return [self._check(name, replace(contact, angle=to_grain), force, support_title(index), seat.x)]
        check = self._check(name, contact, force, support_title(index), seat.x, end.titled)

        def reinforced(screw: BearingScrew, number: int) -> Beam:
            return beam.reinforced(index, screw, number * (2 if end.side else 1))

        screws = end.screws_of(beam.all_supports[index].screws)
        return with_screws(check, force, partial(self._seating, contact, force), beam.screw, screws, reinforced)

    def _on_top(self, arrival: Arrival) -> Iterator[Check]:
        beam, reaction, key = self._beam, arrival.reaction, arrival[:2]
        loads = reaction.on_contact()
        width = min(beam.breadth, reaction.footprint.across or beam.breadth) / len(loads)
        for forces in loads:
            if reaction.spacing:
                # Any one of the row may lie beside a support, so k_c,90 is not raised.
                length = reaction.footprint.along or reaction.spacing
                room = (reaction.spacing - length) / 2
                contact = Contact(self._detail.cold, length, width, (room, room), beam.h, 0.0)
                yield from self._pressed(arrival.source, summed([forces], [reaction.spacing]), contact, arrival.at)
                continue
            if reaction.per_length:
                contact = Contact(self._detail.cold, _STRIP, width, (0.0, 0.0), beam.h, 0.0)
                force, place = self._worst(arrival.source, summed([forces], [_STRIP])), _under(arrival.source)
                yield self._check("top_bearing", contact, force, place, arrival.at)
                continue
            patch, beside = self._carried[key], self._beside(arrival)
            same_face = [other for k, other in self._carried.items() if k not in beside]
            contact = self._contact(patch, width, piece_at(beam, patch.x), same_face, [*self._below, *self._own])
            yield from self._pressed(arrival.source, forces, contact, arrival.at)

    def _beside(self, arrival: Arrival) -> set[tuple[str, int]]:
        """Those that share the beam's width with this one, and so take none of its room along the grain."""
        level = [a for a in self._arrivals if a.at == arrival.at and not a.reaction.per_length]
        widths = sum(a.reaction.footprint.across or self._beam.breadth for a in level)
        return {a[:2] for a in level} if widths <= self._beam.breadth + SAME_PLACE else {arrival[:2]}

    def _pressed(self, source: str, forces: Mapping[LoadKey, Force], contact: Contact, x: float | None) -> list[Check]:
        beam, force = self._beam, self._worst(source, forces)
        check, seating = (
            self._check("top_bearing", contact, force, _under(source), x),
            partial(self._seating, contact, force),
        )
        return with_screws(check, force, seating, beam.screw, beam.top_screws, partial(_reinforced_on_top, beam))

    def _worst(self, source: str, forces: Mapping[LoadKey, Force]) -> Effect:
        own, (parts, values) = self._statics.combiner, Reaction(forces).as_parts(source)
        return Combiner.of(own.basis, parts, own.service_class, own.family).worst(Situation.ULTIMATE, values[None])[0]

    def _seating(self, contact: Contact, force: Effect) -> Seating:
        return Seating.of(contact, self._statics.combiner.basis, float(force.table.k_mod.max()))

    def _contact(
        self, patch: _Patch, width: float, timber: tuple[float, float], same_face: list[_Patch], others: list[_Patch]
    ) -> Contact:
        ends = (max(0.0, patch.x - patch.length / 2 - timber[0]), max(0.0, timber[1] - patch.x - patch.length / 2))
        left = min([ends[0], *(patch.gap_to(other) / 2 for other in same_face if other.x <= patch.x)])
        right = min([ends[1], *(patch.gap_to(other) / 2 for other in same_face if other.x >= patch.x)])
        clear = min((patch.gap_to(other) for other in (*same_face, *others)), default=self._beam.length)
        return Contact(self._detail.cold_at(patch.x), patch.length, width, (left, right), min(ends), clear)

    def _check(
        self,
        name: str,
        contact: Contact,
        force: Effect,
        place: Words,
        x: float | None,
        titled: Callable[[Words], Words] = lambda title: title,
    ) -> Check:
        method = self._beam.bearing_method if contact.angle == 90 else AT_AN_ANGLE
        topic = Topic(name, titled(_TITLES[name]), CLAUSES[method])
        if force.value < 0:
            return evaluate(
                topic, lambda given: given("η", 0.0, "", T("It lifts in every combination")), place, x, effect=force
            )
        check = evaluate(topic, partial(contact.utilisation, force=force, method=method), place, x, effect=force)
        return explained(check, at_contact(contact, method))


def _under(source: str) -> Words:
    return T("under {name}", name=source)


def _reinforced_on_top(beam: Beam, screw: BearingScrew, number: int) -> Beam:
    return replace(beam, screw=screw, top_screws=number)
