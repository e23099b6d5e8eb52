"""The wall as a whole, in its own plane: shear, anchor forces, and the forces in the joint at its foot."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.caching import cached_property
from engine.codes.en1995 import clt
from engine.components.clt import in_plane
from engine.components.clt.layup import Layup
from engine.components.clt.panel_check import NO_LAYER
from engine.components.upright.anchors import Demand, lift_along, shear_along
from engine.components.upright.statics import UprightStatics
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.footing import INSET, BaseLoad, Footing, Rocking, lever_arm
from engine.design.joint_forces import every_combination, joint_forces
from engine.design.transfer import Joint, JointForces, Reaction
from engine.formula import Given, Value, plain
from engine.members.clt_strips.wall.plan import Plan, Station
from engine.members.clt_strips.wall.strips import WallStrip
from engine.model.components.layup import STRIP
from engine.text import T

ANCHORS = {"anchor_start": T("Anchor at the wall's start"), "anchor_end": T("Anchor at the wall's end")}
_ANCHORED = T("Racking lifts the wall's ends. That pull is in the anchors' joints, and not among these forces.")

# The rows of `WholeWall.effects`. The anchors' moments about their pivots follow.
_SHEAR, _SIDEWAYS, _CLAMPING, _OVERTURNING, _HOLDING = range(5)


@dataclass(frozen=True)
class WholeWall:
    """`strip` stands for the whole length in what acts sideways."""

    plan: Plan
    strip: UprightStatics

    @property
    def lever_arm(self) -> float:
        return lever_arm(self.plan.length)

    @cached_property
    def _loads(self) -> tuple[Combiner, Floats]:
        plan, length, like = self.plan, self.plan.length, self.strip.combiner
        columns: list[tuple[Part, tuple[float, ...]]] = []
        patches = ((patch.forces, patch.end - patch.start, patch.centre) for patch in plan.patches)
        for forces, extent, centre in ((plan.uniform, length, length / 2), *patches):
            arms = ((1 - INSET) * length - centre, centre - INSET * length)
            for part, size in zip(*Reaction(forces).as_parts(""), strict=True):
                weight = size * extent
                columns.append((part, (0.0, 0.0, 0.0, 0.0, weight * arms[0], weight * arms[1])))
        columns += [(Part(*key), (shear, 0.0, 0.0, moment, 0.0, 0.0)) for key, (shear, moment) in plan.racking.items()]
        if solution := self.strip.solutions[0]:
            for part, *sizes in zip(
                like.envelope.parts, solution.reactions[0], solution.reaction_moments[0], strict=True
            ):
                columns.append((part, (0.0, *sizes, 0.0, 0.0, 0.0)))
        combiner = Combiner.of(like.basis, [part for part, _ in columns], like.service_class, like.family)
        return combiner, np.array([values for _, values in columns]).reshape(-1, _HOLDING + 2).T

    def shear_checks(self, layup: Layup) -> Iterator[Check]:
        if not self.plan.racking:
            return
        combiner, effects = self._loads
        H = combiner.worst(layup.situation, effects[_SHEAR][None])[0]
        for topic, rule in in_plane.shear_rules(layup):
            if rule:
                yield evaluate(layup.topic(topic), partial(self._shear, rule, H), effect=H)
            elif H.value:
                yield Check(layup.topic(topic), math.inf, combination=H.words, reason=NO_LAYER, effect=H)

    def _shear(self, rule: in_plane.ShearRule, H: Effect, given: Given) -> Value:
        L = given("L", self.plan.length, "m", T("Length in plan"))
        return rule(given, clt.racking_shear(H.give(given, "H", "kN"), L), H)

    def _pull(self, end: int) -> Floats:
        effects = self._loads[1]
        pull: Floats = (effects[_OVERTURNING] - effects[_HOLDING + end]) / self.lever_arm
        return pull

    @cached_property
    def anchors(self) -> dict[str, Effect]:
        """The pull on each anchor, negative where the vertical load alone holds the wall down."""
        found = {}
        for end, name in enumerate(ANCHORS if self.plan.racking else ()):
            situations = (Situation.EQUILIBRIUM, Situation.ULTIMATE)
            both = (self._loads[0].worst(s, self._pull(end)[None], by_k_mod=False)[0] for s in situations)
            found[name] = max(both, key=lambda effect: effect.value)
        return found

    def anchor_force(self, given: Given, name: str) -> Value:
        effects, combination = self._loads[1], self.anchors[name].combination
        overturning = combination.give(given, effects[_OVERTURNING], "M_dst", "kNm")
        holding = combination.give(given, effects[_HOLDING + list(ANCHORS).index(name)], "M_stb", "kNm")
        note = T("From the anchor to the centre of compression: 0.9 of the length")
        return clt.anchor_force(overturning, holding, given("z", self.lever_arm, "m", note))

    @cached_property
    def footing(self) -> Footing | None:
        """The toe's pressure leaps as the wall lifts, so every combination is tried, and not the greatest alone."""
        if not self.plan.racking:
            return None
        (combiner, effects), length = self._loads, self.plan.length
        vertical = (effects[_HOLDING] + effects[_HOLDING + 1]) / self.lever_arm
        toes: dict[str, tuple[float, Rocking]] = {}
        pulls: dict[str, tuple[float, Rocking]] = {}
        for end, situation in product((0, 1), (Situation.ULTIMATE, Situation.EQUILIBRIUM)):
            pull, rows = self._pull(end), (effects[_OVERTURNING], effects[_HOLDING + end], vertical)
            found_by = (every_combination(combiner, situation, lead) for lead in (pull, pull + vertical))
            tried = [*{id(each): each for own in found_by for each in own}.values()]
            sums = np.array([each.weights for each in tried]) @ np.array(rows).T
            for combination, (M_dst, M_stb, N) in zip(tried, sums.tolist(), strict=True):
                F_t = clt.anchor_force(M_dst, M_stb, self.lever_arm)
                F_c = clt.toe_force(N, F_t)
                pressure = F_c / clt.toe_length(length, self.lever_arm, M_dst, M_stb, F_c) if F_c > 0 else 0.0
                duration = combination.duration
                for found, size in ((toes, pressure), (pulls, F_t)):
                    if size > found.get(duration, (0.0,))[0]:
                        found[duration] = size, Rocking(combination, duration, length, *rows)
        pressing, lifting = (tuple(rocking for _, rocking in found.values()) for found in (toes, pulls))
        return Footing(pressing, lifting, self.plan.peak(racked=False))

    @cached_property
    def toe(self) -> Rocking | None:
        """The combination in which the toe presses hardest."""
        return max(self.footing.toes if self.footing else (), key=lambda toe: BaseLoad(toe).value, default=None)

    def _toe_forces(self) -> Iterator[JointForces]:
        effects = self._loads[1]
        for toe in self.footing.toes if self.footing else ():
            pull, _, length = toe.forces(plain)
            force = toe.vertical + (pull > 0) * (toe.overturning - toe.holding) / self.lever_arm
            rows = np.array([effects[_SHEAR] / toe.length, -force / length, *effects[_SIDEWAYS:_OVERTURNING] / STRIP])
            yield JointForces.of(toe.combination.words, toe.duration, toe.combination, rows)

    def foot(self) -> Joint:
        """A connection may sit anywhere along it, so it gets the vertical force of each stretch and not the mean."""
        plan, effects = self.plan, self._loads[1]
        found = list(self._toe_forces())
        edge = clt.edge_force(effects[_OVERTURNING], plan.length)
        for station in plan.stations:
            pressing = self._pressing(station)
            rows = np.array([effects[_SHEAR] / plan.length, -pressing, *effects[_SIDEWAYS:_OVERTURNING] / STRIP])
            found += joint_forces(self._loads[0], [sense * row for row in rows for sense in (1, -1)], rows)
            if plan.racking:
                rows[1] -= edge
                found += joint_forces(self._loads[0], [-rows[1]], rows)
        distinct = {forces[1:6]: forces for forces in found}
        caveat = _ANCHORED if any(pull.value > 0 for pull in self.anchors.values()) else None
        return Joint(T("Foot of the wall"), plan.length, tuple(distinct.values()), caveat=caveat)

    def _pressing(self, station: Station) -> Floats:
        """The vertical force per length on a stretch, for each part of `_loads`."""
        plan, shares = self.plan, {id(patch): station.share(patch) for patch in station.patches}
        sizes = [Reaction(plan.uniform).as_parts("")[1]]
        sizes += [Reaction(patch.forces).as_parts("")[1] * shares.get(id(patch), 0.0) for patch in plan.patches]
        vertical = np.concatenate(sizes)
        return np.pad(vertical, (0, self._loads[1].shape[1] - len(vertical)))

    def demands(self, strips: Sequence[WallStrip]) -> Iterator[Demand]:
        """A racked wall is held at its ends, and any other along its foot."""
        if not self.plan.racking:
            scale = -self.plan.length / STRIP
            lifted = (own.combiner.with_lifting(own.axial[None], [own.lifting]) for _, own in strips)
            yield lift_along([(combiner, scale * rows[0]) for combiner, rows in lifted])
            return
        for end, (name, title) in enumerate(zip(ANCHORS, (T("at the start"), T("at the end")), strict=True)):
            yield Demand(name, title, [(self._loads[0], self._pull(end))], tied=True, rigid=True)
        yield shear_along(self._loads[0], self.plan.racking)

    def anchor(self, name: str) -> Joint:
        """The anchor's whole force, on a joint of one strip's width."""
        pull = self._pull(list(ANCHORS).index(name)) / STRIP
        found = joint_forces(self._loads[0], [pull], np.array([0 * pull, pull, 0 * pull, 0 * pull]))
        pulls = tuple(entry._replace(tension=max(entry.tension, 0.0)) for entry in found)
        return Joint(ANCHORS[name], STRIP, pulls, concentrated=True)


def _foot(whole: WholeWall, strips: Sequence[WallStrip]) -> Joint:
    """An eccentric patch pushes the foot sideways in its own strips only."""
    joint = whole.foot()
    if not any(patch.e for patch in whole.plan.patches):
        return joint
    found = (forces for strip in strips for forces in WholeWall(whole.plan, strip.statics).foot().forces)
    return joint._replace(forces=tuple({forces[1:6]: forces for forces in found}.values()))


class Joints(Mapping[str, Joint]):
    """Worked out only when a connection asks, since a drag has no time for them."""

    def __init__(self, whole: WholeWall, strips: Sequence[WallStrip]) -> None:
        self._makers = {"foot": partial(_foot, whole, strips)} | {
            name: partial(whole.anchor, name) for name in whole.anchors
        }

    def __getitem__(self, name: str) -> Joint:
        return self._makers[name]()

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)
