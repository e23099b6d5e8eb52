"""Solve a shell model and check its panels, cold and after a fire."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.analysis.shell.solver import Solver
from engine.components.clt.fire import Fire, fire_on
from engine.components.shells.cuts import CutResult, cut_checks
from engine.components.shells.forces import Statics, solve
from engine.components.shells.loading import Loading
from engine.components.shells.model import ShellModel
from engine.components.shells.section import shell_section
from engine.components.shells.stability import Stability, stability
from engine.components.shells.stresses import Rule, element_checks
from engine.design.basis import Basis
from engine.design.checks import Check, Topic
from engine.design.results import Progress, stage
from engine.errors import LaftError
from engine.model.meshed.base import MeshedMember
from engine.text import T, Words

_NO_FORCE = 1e-9
_STANDS = Topic("section", T("What is left of the panels"), "EN 1995-1-1 6.1").in_fire()


@dataclass(frozen=True, eq=False)
class Verified:
    statics: Statics
    checks: list[Check]
    # Each element's greatest utilisation.
    utilisations: Floats
    places: Mapping[Words, int]
    cuts: list[CutResult]
    stability: Stability | None


@dataclass(frozen=True)
class Verification:
    """`modes` is the number of buckling factors to find, and `more` gives the kind's own checks of strength."""

    member: MeshedMember
    basis: Basis
    loading: Loading
    modes: int
    more: Callable[[Statics], Iterable[Check]]

    def run(self, model: ShellModel, solver: Solver, progress: Progress) -> Verified:
        statics = solve(model, solver, self.loading, self.member, self.basis, self.member.averaging)
        found: Stability | None = None
        in_walls: Mapping[Topic, Rule] = {}
        if self.modes:
            found = stability(statics, solver, model.layups[0].situation, self.modes, stage(progress, 0.0, 0.7))
            in_walls = found.rules(model.layups[0])
        checks, utilisations, places = element_checks(statics, in_walls, stage(progress, 0.7, 0.95))
        cuts = cut_checks(statics, stage(progress, 0.95, 1.0))
        for cut in cuts:
            places[cut.check.place or ""] = int(cut.elements[len(cut.elements) // 2])
            utilisations[cut.elements] = np.maximum(utilisations[cut.elements], cut.check.utilisation)
        # A force that the panel does not have is rounding, and needs no line.
        loaded = [check for check in (*checks, *(cut.check for cut in cuts)) if not check.utilisation < _NO_FORCE]
        worst = governing(loaded or checks[:1])
        return Verified(statics, [*worst, *self.more(statics)], utilisations, places, cuts, found)

    def fires(self, model: ShellModel) -> list[Fire]:
        return [fire for layup in dict.fromkeys(model.layups) if (fire := fire_on(self.member, layup, self.basis))]

    def in_fire(self, model: ShellModel, progress: Progress) -> list[Check]:
        """The same loads on what the fire leaves, so that the forces find their new way."""
        left = {fire.cold: fire.left for fire in self.fires(model)}
        if not left:
            return []
        layups = [left[layup] for layup in model.layups]
        if not all(len(layup.sections) == 2 for layup in layups):
            return [Check(_STANDS, math.inf, reason=T("The fire leaves no layer in one of the two directions."))]
        panels = [
            p._replace(section=shell_section(layup)) for p, layup in zip(model.structure.panels, layups, strict=True)
        ]
        burnt = replace(model, structure=replace(model.structure, panels=panels), layups=layups)
        try:
            return replace(self, modes=min(self.modes, 1)).run(burnt, Solver(burnt.structure), progress).checks
        except LaftError as error:
            return [Check(_STANDS, math.nan, reason=error.cause)]


def governing(checks: Iterable[Check]) -> Iterator[Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.rank > worst[check.id].rank:
            worst[check.id] = check
    yield from worst.values()


def vibrating_masses(solver: Solver, loading: Loading, self_weight: bool) -> Floats:
    """The structure's own mass and that of the permanent loads on it."""
    own = solver.elements.masses()
    added = sum(
        loading.downward(part) * loading.shares.get(part, 1.0) for part in loading.parts if part.action == "permanent"
    )
    masses: Floats = solver.elements.masses(bars_at_ends=True) + np.maximum(
        added / units.GRAVITY - own * self_weight, 0
    )
    return masses
