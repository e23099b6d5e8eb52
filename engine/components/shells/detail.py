"""A shell analysis as its views read it: the things that can be shown, and the values of each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.modes import Modes
from engine.caching import cached_property
from engine.components.loading.tables import action_title
from engine.components.shells.forces import CENTRE
from engine.components.shells.model import ShellModel
from engine.components.shells.stresses import FORCES, force_unit
from engine.components.shells.verification import Verified
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.effects import Combination
from engine.design.results import Detail
from engine.report import Block
from engine.text import Q, Sym, T, Words

UTILISATION, DEFORMED, MODEL = T("Utilisation"), T("Deformed shape"), T("Model")
BUCKLING_MODES, VIBRATION_MODES = T("Buckling modes"), T("Vibration modes")


class Display(NamedTuple):
    """`values` are for each element and `bar_values` for each bar; `motion` (node, 3) is drawn magnified."""

    title: Words
    values: Floats | None = None
    unit: str = ""
    motion: Floats | None = None
    bar_values: Floats | None = None
    is_utilisation: bool = False


class Subject(NamedTuple):
    title: Words
    variants: Sequence[tuple[Words, Callable[[], Display]]]

    def first(self) -> Display:
        return self.variants[0][1]()


@dataclass(frozen=True, eq=False)
class ShellDetail(Detail):
    verified: Verified
    # The combination whose deformed shape is shown first.
    deflected: Combination
    vibration: Modes | None = None
    bar_utilisations: Floats | None = None
    # What the window shows beside the view, such as a height study.
    aside: Callable[[], Iterator[Block]] | None = None
    # The figures on each mesh that was tried.
    convergence: Callable[[], Iterator[Block]] | None = None
    # The nodes of each support that is drawn and numbered.
    supports: Sequence[Ints] = ()

    @property
    def model(self) -> ShellModel:
        return self.verified.statics.model

    def element_of(self, check: Check) -> int | None:
        """The element in which this check governs, if it has one."""
        return self.verified.places.get(check.place or "")

    @cached_property
    def outlines(self) -> tuple[Ints, Ints]:
        """The panels' edges: the nodes (edge, 2), and the element that each belongs to."""
        structure = self.model.structure
        edges = np.stack([structure.quads, np.roll(structure.quads, -1, axis=1)], axis=-1).reshape(-1, 2)
        keys = np.column_stack([np.repeat(structure.panel_of, 4), np.sort(edges, axis=1)])
        _, firsts, counts = np.unique(keys, axis=0, return_index=True, return_counts=True)
        return edges[firsts[counts == 1]], firsts[counts == 1] // 4

    @cached_property
    def subjects(self) -> dict[Words, Subject]:
        verified = self.verified
        used = Display(UTILISATION, verified.utilisations, bar_values=self.bar_utilisations, is_utilisation=True)
        loads = list(self._loads())
        shapes = [(self.deflected.words, self.deflected.weights), *loads]
        found = [
            Subject(UTILISATION, [(T("Ultimate limit state"), lambda: used)]),
            Subject(MODEL, [("", lambda: Display(MODEL))]),
            Subject(DEFORMED, [(title, partial(self._deformed, weights)) for title, weights in shapes]),
        ]
        for name in FORCES:
            variants = [(T("Design envelope"), partial(self._envelope, name))]
            found.append(Subject(Sym(name), variants + [(t, partial(self._force, name, w)) for t, w in loads]))
        buckled = verified.stability.modes if verified.stability else None
        for title, modes, symbol, unit in (
            (BUCKLING_MODES, buckled, "α_cr", ""),
            (VIBRATION_MODES, self.vibration, "f", "Hz"),
        ):
            if modes and len(modes.values):
                found.append(Subject(title, list(self._modes(modes, symbol, unit))))
        return {subject.title: subject for subject in found}

    def _loads(self) -> Iterator[tuple[Words, Floats]]:
        """Each case by itself, characteristic and with every patterned load on."""
        statics = self.verified.statics
        envelope = statics.combiner.envelope
        for (action, case), membership in zip(envelope.scenarios, envelope.membership, strict=True):
            yield action_title(action, case), membership * statics.shares

    def _moved(self, title: Words, motion: Floats, unit: str = "") -> Display:
        structure, sizes = self.model.structure, np.linalg.norm(motion, axis=1)
        of_bars = np.array([sizes[bar.nodes].max() for bar in structure.bars])
        return Display(title, sizes[structure.quads].max(axis=1), unit, motion, of_bars)

    def _deformed(self, weights: Floats) -> Display:
        motion = np.tensordot(weights, self.verified.statics.solution.displacements[..., :3], 1)
        return self._moved(T("Displacement"), motion, "mm")

    def _force(self, name: str, weights: Floats) -> Display:
        return Display(Sym(name), self.verified.statics.forces[:, CENTRE, FORCES[name]] @ weights, force_unit(name))

    def _envelope(self, name: str) -> Display:
        """The design value that is farthest from zero."""
        statics = self.verified.statics
        parts, factors = statics.forces[:, CENTRE, FORCES[name]].T, statics.combiner.table(Situation.ULTIMATE).factors
        high, low = ((factors @ statics.combiner.envelope.by_action(sense * parts)).max(axis=0) for sense in (1, -1))
        if name.endswith("xy"):
            # Wind from opposite sides gives these nearly the same size each way, and the larger one's sign is chance.
            return Display(Sym(f"|{name},d|"), np.maximum(high, low), force_unit(name))
        return Display(Sym(f"{name},d"), np.where(high >= low, high, -low), force_unit(name))

    def moves_only_posts(self, display: Display) -> bool:
        """The walls may then hide all that there is to see."""
        if display.motion is None:
            return False
        return bool(np.abs(display.motion[self.model.structure.quads]).max() < 0.1 * np.abs(display.motion).max())

    def _modes(self, modes: Modes, symbol: str, unit: str) -> Iterator[tuple[Words, Callable[[], Display]]]:
        for number, (value, shape) in enumerate(zip(modes.values, modes.shapes, strict=True), 1):
            title = T("Mode {n}, {symbol} = {value}", n=number, symbol=Sym(symbol), value=Q(float(value), unit))
            yield title, partial(self._moved, title, shape)
