"""A wall strip under forces that act together, cold or in fire, and the contact under point loads."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from engine.caching import cached_property
from engine.components.clt.beam_column import BeamColumn
from engine.components.clt.head import share_across, share_within
from engine.components.clt.layup import Lamella, Layup
from engine.components.clt.strip import SHEAR_TOPICS, Strip
from engine.components.clt.toe import on_end_grain
from engine.components.sections.rectangular import BURNT_THROUGH
from engine.components.upright.statics import buckling_length
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Forces
from engine.design.effects import Combiner, Effect
from engine.design.stepped_loads import STEP
from engine.design.transfer import Reaction, summed
from engine.formula import Given, Value
from engine.members.clt_strips.wall.plan import Plan, Point
from engine.members.clt_strips.wall.strips import WallStrip
from engine.model.clt_strips.wall import Wall
from engine.text import T

BUCKLING = Topic("buckling", T("Buckling"), "EN 1995-1-1 6.3.2")
TENSION_WITH_BENDING = Topic("tension", T("Tension with bending"), "EN 1995-1-1 6.2.3")
TOP_BEARING = Topic("top_bearing", T("Bearing on top"), "EN 1995-1-1 6.1.4")
MOMENT, SHEAR = MOMENTS[0], SHEARS[0]


@dataclass(frozen=True)
class Resistance:
    wall: Wall
    layup: Layup

    @cached_property
    def bar(self) -> BeamColumn:
        wall = self.wall

        def length(given: Given) -> Value:
            return buckling_length(given, wall.height, wall.ends, wall.buckling_length)

        return BeamColumn(self.layup, length, wall.fire_eccentricity)

    @property
    def strip(self) -> Strip:
        return self.bar.strip

    @property
    def shift(self) -> float:
        return self.bar.shift

    def buckling_factor(self, given: Given, layer: Lamella) -> Value:
        return self.bar.buckling_factor(given, layer)

    def checks(self, strips: Sequence[WallStrip]) -> Iterator[Check]:
        """Each topic in the strip where it is worst."""
        if not self.strip.exists:
            topics = (BUCKLING, *SHEAR_TOPICS.values())
            yield from (Check(self.layup.topic(topic), math.inf, reason=BURNT_THROUGH) for topic in topics)
            return
        worst: dict[str, Check] = {}
        for check in (check for strip in strips for check in self._strip_checks(strip)):
            if check.id not in worst or check.rank > worst[check.id].rank:
                worst[check.id] = check
        yield from worst.values()

    def _strip_checks(self, strip: WallStrip) -> Iterator[Check]:
        topic, interaction = self.layup.topic, strip.statics.interaction(self.layup.situation)
        least = strip.statics.combiner.worst(self.layup.situation, strip.statics.stretches[1], -1)
        lifts = any(force.value < 0 for force in least)
        for layer in self.strip.outermost:
            yield interaction.check(
                topic(BUCKLING), partial(self.bar.buckling, layer), (MOMENT, COMPRESSION), strip.place
            )
            if lifts:
                criterion = partial(self.bar.tension, layer)
                yield interaction.check(topic(TENSION_WITH_BENDING), criterion, (MOMENT, TENSION), strip.place)
        for rolling in sorted(self.strip.sheared):
            yield interaction.check(topic(SHEAR_TOPICS[rolling]), partial(self._shear, rolling), (SHEAR,), strip.place)

    def _shear(self, rolling: bool, forces: Forces, given: Given) -> Value:
        return self.strip.shear_utilisation(given, forces.give(given, SHEAR, "kN"), forces, rolling)


def contact_checks(plan: Plan, layup: Layup, like: Combiner) -> Iterator[Check]:
    """Only the end grain of the upright layers carries a point load, or the highest step of a mesh's reaction."""
    points = list(_with_all_that_presses(plan, layup.thickness))
    for source, _, _, reaction in plan.meshed:
        points.append((source, Point(summed([reaction.peak or {}], [STEP]), 0.0, STEP, reaction.footprint.across)))
    for source, point in points:
        parts, values = Reaction(point.forces).as_parts(source)
        combiner = Combiner.of(like.basis, parts, like.service_class, like.family)
        force = combiner.worst(Situation.ULTIMATE, values[None])[0]
        calculation = partial(_contact, layup, point, force)
        yield evaluate(TOP_BEARING, calculation, T("under {name}", name=source), plan.wall.height, effect=force)


def _with_all_that_presses(plan: Plan, thickness: float) -> Iterator[tuple[str, Point]]:
    """Each point load, with the parts of the other loads on the head that fall within its contact."""
    points = [(patch.arrival, point) for patch in plan.patches if patch.point for point in patch.point.apart()]
    lines = [a for a in plan.everywhere if a[:2] not in plan.hung]
    stretches = [p for p in plan.patches if not p.point and p.arrival[:2] not in plan.hung]
    for arrival, point in points:
        across = partial(share_across, point.depth, thickness=thickness)
        length = point.end - point.start
        pressing = [(point.forces, 1.0)]
        pressing += [
            (other.forces, share_within(*point.stretch, *other.stretch) * across(other.depth))
            for origin, other in points
            if other is not point and origin[:2] not in plan.hung
        ]
        pressing.append((plan.own_on_head, length * across(None)))
        pressing += [(a.reaction.forces, length * across(a.reaction.footprint.across)) for a in lines]
        pressing += [
            (p.forces, (min(p.end, point.end) - max(p.start, point.start)) * p.k_e * across(None)) for p in stretches
        ]
        found = [(forces, share) for forces, share in pressing if share > 0]
        yield arrival.source, point._replace(forces=summed([f for f, _ in found], [share for _, share in found]))


def _contact(layup: Layup, point: Point, force: Effect, given: Given) -> Value:
    if force.value < 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    l_c = given("l_c", point.end - point.start, "mm", T("Contact length"))
    return on_end_grain(layup, point.depth, given, force.give(given, "F", "kN"), l_c, force, point.flange)
