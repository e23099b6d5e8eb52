"""The greatest forces in one plate for each action, from every model and case of the bracing."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.building.bracing.diaphragms.cuts import Applied, Cuts
from engine.building.bracing.freedoms import Freedoms
from engine.building.bracing.sharing import Sharing, Solution
from engine.caching import cached_property
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.model.loads import EARTHQUAKE
from engine.plan.placements import XY, Placement

# An effect with its sign. Its last axis is the case.
Linear: TypeAlias = Callable[[Solution], Floats]
# Against a point of the floor. It keeps a line with no floor beside it in the equations.
_AT_A_BRACE = 0.02
# Of the greatest design value. No k_mod or overstrength makes up for less.
_NO_SAY = 0.15


class Peak(NamedTuple):
    """The force or moment of each action at the worst cut, and the length that it is divided by."""

    sizes: Floats
    length: float


@dataclass(frozen=True, eq=False)
class PlateForces:
    sharing: Sharing
    plate: int

    @cached_property
    def cuts(self) -> list[Cuts]:
        return [Cuts(self.sharing.layout, self.plate, axis) for axis in (0, 1)]

    @cached_property
    def _pushed(self) -> Applied:
        cases = self.sharing.cases
        own = [(n, push) for n, case in enumerate(cases) for push in case.pushes if push.plate == self.plate]
        # Many cases push on the very same points.
        points = {id(push.points): push.points for _, push in own}
        starts = dict(zip(points, np.cumsum([0, *map(len, points.values())]).tolist(), strict=False))
        forces = np.zeros((sum(map(len, points.values())), 2, len(cases)))
        for n, (_, at, pushes) in own:
            forces[starts[id(at)] : starts[id(at)] + len(at), :, n] += pushes
        return Applied(np.concatenate([np.zeros((0, 2)), *points.values()]), forces)

    def _shaken(self, freedoms: Freedoms) -> Applied:
        """For each of the plate's freedoms: forces of inertia over the floor that add up to a unit load on it."""
        layout = self.sharing.layout
        spread, braces = layout.spread(self.plate), layout.middles[layout.at_head[self.plate]]
        points = np.concatenate([spread, braces])
        field = freedoms.fields[self.plate].at(points).reshape(2 * len(points), -1)
        weighted = field * np.repeat([1.0, _AT_A_BRACE], [2 * len(spread), 2 * len(braces)])[:, None]
        return Applied(points, (weighted @ np.linalg.pinv(weighted.T @ field)).reshape(len(points), 2, -1))

    def _greatest(self, pushed: Linear, shaken: Linear | None = None) -> Floats:
        """(action, ...)."""
        sharing = self.sharing
        effects = np.array([pushed(each) for each in sharing.solutions])
        found = [sharing.amplification * own.max(axis=0) for own in sharing.greatest(effects).values()]
        if sharing.quake and sharing.quake.responses:
            found.append(sharing.quake.greatest(shaken or pushed))
        return np.array(found)

    @cached_property
    def actions(self) -> list[str]:
        quake = self.sharing.quake
        return [
            *dict.fromkeys(case.action for case in self.sharing.cases),
            *[EARTHQUAKE] * bool(quake and quake.responses),
        ]

    @cached_property
    def _in_cuts(self) -> Floats:
        """(action, shear or moment, cut), for the cuts of both directions."""
        pushes = [cuts.from_loads(self._pushed) for cuts in self.cuts]

        @cache
        def inertia(freedoms: Freedoms) -> list[Floats]:
            applied = self._shaken(freedoms)
            return [cuts.from_loads(applied) for cuts in self.cuts]

        def pushed(solution: Solution, loads: list[Floats] = pushes) -> Floats:
            return np.concatenate([cuts.effects(solution, own) for cuts, own in zip(self.cuts, loads, strict=True)], 1)

        def shaken(solution: Solution) -> Floats:
            freedoms = solution.model.freedoms
            return pushed(solution, [unit @ solution.loads[freedoms.slices[self.plate]] for unit in inertia(freedoms)])

        return self._greatest(pushed, shaken)

    def _peak(self, which: int, lengths: list[Floats], decks: list[Placement], along: XY | None) -> Peak:
        """Each action is taken at its own worst cut, and scaled to the length of the worst of all.

        With `along`, only the cuts count that run most nearly that way.
        """
        crossed = []
        for cuts in self.cuts:
            reaches = [cuts.s(np.array(deck.points)) for deck in decks]
            crossed.append(np.any([(cuts.at > s.min() - 1.5) & (cuts.at < s.max() + 1.5) for s in reaches], axis=0))
            crossed[-1] &= along is None or abs(cuts.axes[0] @ along) > 0.7
        length = np.concatenate(lengths)
        ratios = self._in_cuts[:, which] / length * np.concatenate(crossed)
        worst = float(length[ratios.sum(axis=0).argmax()])
        return Peak(ratios.max(axis=1) * worst, worst)

    def shear(self, decks: list[Placement], along: XY | None = None) -> Peak:
        return self._peak(0, [cuts.depths for cuts in self.cuts], decks, along)

    def moment(self, decks: list[Placement], along: XY | None = None) -> Peak:
        return self._peak(1, [cuts.lever_arms for cuts in self.cuts], decks, along)

    @cached_property
    def into_lines(self) -> tuple[Floats, Floats]:
        """For each action: the greatest flow into the braces of a line, and the force that is gathered beside them."""
        layout, held, depths = self.sharing.layout, list[float](), list[float]()
        for cuts in self.cuts:
            under = [[i for i in line if layout.braces[i].head == self.plate] for line in cuts.lines]
            held += [float(np.hypot(*layout.spans[own].T).sum()) or np.inf for own in under]
            s = cuts.s(layout.middles[[line[0] for line in cuts.lines]])
            depths += cuts.sizes(np.concatenate([s - 1, s + 1]))[0].reshape(2, -1).max(axis=0).tolist() if under else []
        forces = self._greatest(lambda each: np.concatenate([cuts.line_forces(each) for cuts in self.cuts]))
        beside = np.maximum(1 - np.divide(held, depths), 0.0)
        return (forces / held).max(axis=1, initial=0.0), (forces * beside).max(axis=1, initial=0.0)

    def of_braces(self, braces: list[int]) -> Floats:
        """For each action, the greatest shear among them."""
        found: Floats = self._greatest(lambda each: each.shears[braces]).max(axis=1)
        return found

    def design(self, sizes: Floats, service_class: int = 1, every: bool = False) -> list[Effect]:
        """The greatest for each load duration, and that in the earthquake. Not the small ones, unless `every`."""
        combiner = Combiner.of(self.sharing.basis, list(map(Part, self.actions)), service_class, "solid")
        table, values = combiner.table(Situation.ULTIMATE), combiner.by_rule(Situation.ULTIMATE, sizes[:, None])[:, 0]
        rows = {(table.rules[row].duration, table.rules[row].leading == EARTHQUAKE): row for row in values.argsort()}
        least = -np.inf if every else _NO_SAY * values.max()
        kept = (int(row) for row in rows.values() if values[row] >= least)
        return [Effect(float(values[row]), 1, table, row, combiner.envelope, sizes) for row in kept]
