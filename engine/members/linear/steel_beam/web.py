"""The unstiffened web of a steel beam at its supports, under point loads, and between a post above and its seat."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.codes.en1993 import members, webs
from engine.components.bearings.through import with_crossings
from engine.components.spanning.splices import Lying, lying_on_supports, piece_at
from engine.components.spanning.statics import Statics
from engine.components.steel.section import SteelSection
from engine.components.steel.web import Patch
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.seats import THROUGH_BEARING, Crossing
from engine.design.transfer import Reaction, summed, support_title
from engine.formula import Given, Value
from engine.members.linear.steel_beam.strength import accompanying, largest_at
from engine.model.loads import SAME_PLACE
from engine.text import Q, T, Words

WEB = Topic("web_bearing", T("Web under a concentrated force"), "EN 1993-1-5 6, 7.2")
_THROUGH = THROUGH_BEARING._replace(clause=WEB.clause)


def _utilisation(patch: Patch, F: Effect, M: Effect, given: Given) -> Value:
    if F.value <= 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    section = patch.section
    eta_2 = members.utilisation.named("η_2")(F.give(given, "F", "kN"), patch.resistance(given))
    W = given("W_el,y", section.shape.W_el(0), "cm3", T("Elastic modulus"))
    M_Rd = members.moment_resistance.named("M_el,Rd")(W, section.strength(given), section.gamma(given, 0))
    return webs.with_bending(eta_2, members.utilisation.named("η_1")(accompanying(M, given, "M_d", "kNm"), M_Rd))


def _stiff_length(reaction: Reaction) -> float:
    length = reaction.footprint.along or 0.0
    return min(length, reaction.flange.stiff_bearing) if reaction.flange else length


class Web:
    """`lengths` are the bearings at the supports. A load that is typed in has no length."""

    def __init__(self, section: SteelSection, statics: Statics, lengths: Sequence[float | None]) -> None:
        self._section, self._statics, self._lengths = section, statics, lengths
        self._points: dict[float, float] = {}
        for load in statics.placed:
            if load.shape == "point":
                length = _stiff_length(load.arrival.reaction) if load.arrival else 0.0
                self._points[load.start] = min(length, self._points.get(load.start, length))

    def checks(self) -> Iterator[Check]:
        statics, solution, member = self._statics, self._statics.solution, self._statics.member
        for end in lying_on_supports(statics):
            if length := self._lengths[end.support]:
                force = statics.combiner.worst(Situation.ULTIMATE, end.reaction[None])[0]
                yield self._at_support(WEB, end, force, end.part_of(length), False)
        for x, length in self._points.items():
            # The loads that share a stretch of web press it together.
            reach = length / 2 + self._section.shape.t_f
            start, stop = max(x - reach, 0.0), min(x + reach, member.length)
            parts = solution.at(solution.shear, start, from_left=True) * (start > 0)
            parts = parts - solution.at(solution.shear, stop) * (stop < member.length)
            for support, reaction in zip(member.support_positions, solution.reactions, strict=True):
                parts = parts + reaction * (start <= support <= stop)
            force = statics.combiner.worst(Situation.ULTIMATE, parts[None])[0]
            through = any(abs(x - support) < self._section.shape.h_w for support in member.support_positions)
            place = T("under the load at {x}", x=Q(x, "m"))
            yield self._check(WEB, x, piece_at(member, x), length, through, force, place)

    def through(self, crossings: Sequence[Crossing]) -> Iterator[Check]:
        breadth = self._section.shape.b
        for end in lying_on_supports(self._statics):
            here = [crossing for crossing in crossings if crossing.support == end.support]
            if here and (seat := self._lengths[end.support]):
                forces, length = [], seat
                for _, source, reaction, share, _ in here:
                    factor = end.part_of(share) * (breadth if reaction.per_length else 1.0)
                    forces.append((source, summed([reaction.peak or reaction.forces], [factor])))
                    top = reaction.footprint.across if reaction.per_length else reaction.footprint.along
                    length = min(length, (top or seat) * share)
                force = with_crossings(self._statics.combiner, end.reaction, forces)
                yield self._at_support(_THROUGH, end, force, end.part_of(length), True)

    def _at_support(self, topic: Topic, end: Lying, force: Effect, length: float, through: bool) -> Check:
        member = self._statics.member
        x, topic = member.support_positions[end.support], topic._replace(title=end.titled(topic.title))
        through = through or any(abs(x - at) < self._section.shape.h_w + SAME_PLACE for at in self._points)
        return self._check(topic, x, end.timber(member), length, through, force, support_title(end.support))

    def _check(
        self, topic: Topic, x: float, piece: tuple[float, float], length: float, through: bool, F: Effect, place: Words
    ) -> Check:
        patch = Patch(self._section, length, max(min(x - piece[0], piece[1] - x) - length / 2, 0.0), through)
        M = largest_at(self._statics, self._statics.solution.moment, x)
        return evaluate(topic, partial(_utilisation, patch, F, M), place, x, effect=F)
