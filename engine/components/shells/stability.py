"""Linear buckling in each combination, and the panels' check against it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.shell.modes import Modes, Prestress, buckling_modes, mesh_allowance, missed_flexibility, roughness
from engine.analysis.shell.solver import Solver
from engine.codes.en1995 import buckling, clt
from engine.components.clt.layup import Lamella, Layup
from engine.components.clt.panel_check import Duration
from engine.components.clt.strip import Strip, strip_of
from engine.components.shells.forces import Statics
from engine.components.shells.stresses import Rule
from engine.design.checks import Topic
from engine.design.combinations import Situation
from engine.design.effects import Combination
from engine.design.results import Progress
from engine.formula import Given, Value, define, maximum, value_of
from engine.model.components.layup import ALONG
from engine.report import Block, Cell, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

BUCKLING = Topic("buckling", T("Buckling of the panels"), "EN 1995-1-1 6.3.2")
MODES = 10
# In N/mm. A point with less compression takes this much, so that every point of a wall answers for its stability.
_LEAST_COMPRESSION = 1e-3
_NO_BUCKLING = 1e6
# A load that presses nothing down counts in buckling from this share of the greatest compression up.
_TELLING = 0.05
# Low permanent load is tried where it gives this much more compression, of at least this share of the greatest.
_MORE, _MATTERS = 1.01, 0.2
# Behind a mode with less allowance than this may lie a local one that the mesh overrates. So many modes are then rated.
_SMOOTH, _BEHIND = 1.1, 6
# From this factor up, k_c is all but 1 wherever a panel is near its strength in compression.
_STOCKY = 30.0

_REDUCED = attrgetter("reduced")
_TABLED = T("Buckling of the panels alone, for this k_mod")


class Rated(NamedTuple):
    """A mode with the bars kept straight, since the column check covers those, and the panel that moves most in it."""

    factor: float = np.inf
    r_x: float = 0.0
    r_y: float = 0.0
    missed: float = 0.0
    panel: Words = ""

    @property
    def allowance(self) -> float:
        return float(mesh_allowance(self.r_x, self.r_y, min(self.factor, _NO_BUCKLING), self.missed))

    @property
    def reduced(self) -> float:
        return self.factor / self.allowance

    @property
    def may_hide_another(self) -> bool:
        # An allowance that has reached its bound covers every other mode as well.
        return self.allowance < min(_SMOOTH, 1 + self.factor * self.missed) and self.factor < _STOCKY


class Buckled(NamedTuple):
    combination: Combination
    factors: Floats
    panels: Rated

    @property
    def k_mod(self) -> float:
        return float(self.combination.table.k_mod[self.combination.row])


@dataclass(frozen=True, eq=False)
class Stability:
    cases: list[Buckled]
    # Those of the case with the lowest factor.
    modes: Modes

    def rules(self, layup: Layup) -> dict[Topic, Rule]:
        """Each load duration is held against the lowest factor of the combinations that last at least as long."""
        if not any(np.isfinite(case.panels.factor) for case in self.cases):
            return {}
        lowest = {
            k_mod: min(Rated(_NO_BUCKLING), *(case.panels for case in self.cases if case.k_mod <= k_mod), key=_REDUCED)
            for k_mod in sorted({case.k_mod for case in self.cases})
        }
        return {layup.topic(BUCKLING): partial(_wall_buckling, lowest)}

    def blocks(self) -> Iterator[Block]:
        rows: list[list[Cell]] = [
            [
                str(number),
                case.combination.words,
                joined([Q(float(f"{f:.3g}")) for f in case.factors], "; ") if len(case.factors) else "–",
            ]
            for number, case in enumerate(self.cases, 1)
        ]
        yield Table([T("No."), T("Combination"), T("Lowest factors")], rows, T("Linear buckling factors α_cr"))
        rows = [
            [
                str(number),
                Q(case.k_mod, "", 2),
                rated.panel,
                Q(rated.factor, "", 2),
                *(Q(value, "", 3) for value in (rated.r_x, rated.r_y, rated.missed, rated.allowance)),
                Q(rated.reduced, "", 2),
            ]
            for number, case in enumerate(self.cases, 1)
            for rated in (case.panels,)
        ]
        symbols = map(Sym, ("α_FE", "r_x", "r_y", "ε", "k_FE", "α_red = α_FE / k_FE"))
        header = [T("No."), Sym("k_mod"), T("Buckles in"), *symbols]
        yield Table(header, rows, T("The panels alone, with any posts kept straight"))
        rule = T(
            "Flat elements overrate the factor α_FE, and the more so the shorter the mode's waves are. The allowance "
            "is k_FE = 1 + min(1.6·(r_x² + r_y²), α_FE·ε), where r is the mode's difference across an element over its "
            "sum, as a root mean square. ε is the most that the mesh can take from 1/α in any mode: the greatest "
            "0.4·N·h²/D of any element, with its compression, size and bending stiffness. The 1.6 and 0.4 are not from "
            "a standard, but from refining meshes. A check takes the least α_red among the rows with its own k_mod or "
            "a lower one."
        )
        yield Paragraph(rule, "note")


class _Search:
    def __init__(self, statics: Statics, solver: Solver, progress: Progress) -> None:
        self._solver, self._progress, self._steps = solver, progress, 0
        self.membrane = statics.prestress()
        self._tensions = [statics.solution.bar_forces(bar)[..., 0].mean(axis=2) for bar in solver.structure.bars]

    def _poll(self) -> None:
        # The number of iterations is not known beforehand.
        self._steps += 1
        self._progress(self._steps / (self._steps + 40))

    def modes(self, combined: Iterable[Floats], count: int, straight_bars: bool) -> Iterator[Modes]:
        states = [Prestress(self.membrane @ weights, [weights @ t for t in self._tensions]) for weights in combined]
        return buckling_modes(self._solver, states, count, straight_bars=straight_bars, poll=self._poll)

    def presses_more(self, weights: Floats, other: Floats) -> bool:
        """Whether some panel or bar is compressed more than under the `other` weights, where that matters."""
        own, known = self._compressions(weights), self._compressions(other)
        return any(((a > _MORE * b) & (a > _MATTERS * a.max())).any() for a, b in zip(own, known, strict=True))

    def _compressions(self, weights: Floats) -> list[Floats]:
        N_x, N_y, N_xy = (self.membrane @ weights).T
        principal = np.hypot((N_x - N_y) / 2, N_xy) - (N_x + N_y) / 2
        return [np.maximum(force, 0) for force in (principal, *(-weights @ tension for tension in self._tensions))]

    def of_panels(self, combined: Sequence[Floats], count: int = 1) -> list[Rated]:
        return [
            self.rated(modes, own, count)
            for modes, own in zip(self.modes(combined, count, True), combined, strict=True)
        ]

    def rated(self, modes: Modes, weights: Floats, count: int) -> Rated:
        """The one of the first `count` modes that is lowest after its allowance."""
        structure, found = self._solver.structure, []
        missed = missed_flexibility(self.membrane @ weights, structure)
        for factor, shape in zip(modes.values[:count], modes.shapes, strict=False):
            panel = structure.panels[structure.panel_of[(shape**2).sum(axis=1)[structure.quads].sum(axis=1).argmax()]]
            found.append(Rated(float(factor), *roughness(shape, structure), missed, panel.name))
        return min(found, key=_REDUCED, default=Rated())


def stability(statics: Statics, solver: Solver, situation: Situation, count: int, progress: Progress) -> Stability:
    """Each variable action acts in the case that buckles the panels soonest."""
    search, table = _Search(statics, solver, progress), statics.combiner.table(situation)
    acting = _arrangement(statics, search, situation)
    every = [statics.combination(situation, row, acting) for row in range(len(table.rules))]
    # A rule with low permanent load comes straight after the same one with high.
    combinations = [
        combination
        for row, combination in enumerate(every)
        if not table.rules[row].gamma_G.endswith(".inf")
        or search.presses_more(combination.weights, every[row - 1].weights)
    ]
    weights = [combination.weights for combination in combinations]
    panels = search.of_panels(weights) if solver.structure.bars else []
    cases, worst = [], Modes(np.empty(0), np.empty((0, 0, 3)))
    for index, modes in enumerate(search.modes(weights, count, False)):
        rated = panels[index] if panels else search.rated(modes, weights[index], 1)
        if rated.may_hide_another and not panels and count >= _BEHIND:
            rated = search.rated(modes, weights[index], _BEHIND)
        cases.append(Buckled(combinations[index], modes.values, rated))
        worst = min(worst, modes, key=lambda entry: entry.lowest)
    if panels or count < _BEHIND:
        smooth = [index for index, case in enumerate(cases) if case.panels.may_hide_another]
        for index, rated in zip(smooth, search.of_panels([weights[i] for i in smooth], _BEHIND), strict=True):
            cases[index] = cases[index]._replace(panels=rated)
    return Stability(cases, worst)


def _arrangement(statics: Statics, search: _Search, situation: Situation) -> Floats:
    """Each action's choices are tried in turn, together with what is chosen for the others."""
    factors = statics.combiner.table(situation).factors.max(axis=0)[statics.action_of]
    choices = list(_choices(statics, search.membrane))
    chosen = np.array([options[0] for options in choices])
    for index, options in enumerate(choices):
        others = chosen.sum(axis=0) - chosen[index]
        distinct = list(_distinct([others + option for option in options], search.membrane * factors))
        if len(distinct) > 1:
            rated = search.of_panels([acting * factors for acting in distinct])
            chosen[index] = distinct[int(np.argmin([each.reduced for each in rated]))] - others
    acting: Floats = chosen.sum(axis=0)
    return acting


def _choices(statics: Statics, membrane: Floats) -> Iterator[list[Floats]]:
    """For each action, the sets of its parts that may buckle the panels soonest.

    An optional part acts if it presses down, or pushes sideways in the sense that is tried. One that does neither,
    such as a moment, acts if it adds to the compression where one of the two strongest such parts is worst.
    """
    envelope, applied = statics.combiner.envelope, statics.solution.balance.applied
    noise = 1e-6 * np.abs(statics.solution.loads).sum(axis=(1, 2))
    presses, pushes = -applied[:, 2] > noise, np.hypot(applied[:, 0], applied[:, 1]) > noise
    sense = np.sign(applied[:, 0] + np.pi * applied[:, 1]) * pushes
    always = np.array([not part.optional for part in envelope.parts])
    compression = -membrane[:, :2].reshape(-1, len(always))
    peaks = compression.max(axis=0)
    loose = ~(always | presses | pushes) & (peaks > _TELLING * peaks.max())
    for index, action in enumerate(envelope.actions):
        options = []
        for row, (own, _) in zip(envelope.membership, envelope.scenarios, strict=True):
            if own == action:
                strongest = [part for part in np.argsort(-peaks * loose * row)[:2] if loose[part] and row[part]]
                extras = [loose & False, *(loose & (compression[compression[:, p].argmax()] > 0) for p in strongest)]
                options += [row * (always | presses | (sense == way) | extra) for way in (1, -1) for extra in extras]
        # A variable action that does more than press down may also help, and is then absent.
        helps = index and any((option * ~presses).any() for option in options)
        yield [*options, 0 * options[0]] if helps else options


def _distinct(options: list[Floats], membrane: Floats) -> Iterator[Floats]:
    """Directions that a symmetry turns into one another give the same forces, in another order."""
    seen: list[Floats] = []
    for option in options:
        forces = np.sort(np.abs(membrane @ option) + (membrane @ option) * [0.5, 0.5, 0], axis=0)
        if not any(np.abs(forces - other).max() <= 1e-6 * np.abs(forces).max() for other in seen):
            seen.append(forces)
            yield option


def _wall_buckling(
    lowest: Mapping[float, Rated], layup: Layup, forces: Mapping[str, Value], load: Duration, given: Given
) -> Value:
    """(6.23), with the slenderness that the linear buckling factor gives at this point."""
    strip = strip_of(layup, ALONG)
    source = T("From the analysis of what the fire leaves") if layup.unburnt else _TABLED
    columns = np.array([(rated.factor, rated.r_x, rated.r_y, rated.missed) for rated in lowest.values()]).T
    factor, r_x, r_y, missed = (
        given(name, np.interp(load.k_mod, list(lowest), column), "", source)
        for name, column in zip(("α_FE", "r_x", "r_y", "ε"), columns, strict=True)
    )
    alpha = define("α_red", factor / mesh_allowance(r_x, r_y, factor, missed))
    N_x, M_x, b = given("N_x", forces["N_x"], "kN/m"), given("M_x", forces["M_x"], "kNm/m"), strip.width(given)
    least = given("N_min", _LEAST_COMPRESSION, "kN/m", T("Least compression"))
    N, M = define("N_c,d", maximum(-N_x, least) * b, "kN"), define("M_d", M_x * b, "kNm")
    offset = abs(strip.values.z_0 - (layup.unburnt or layup).thickness / 2)
    if offset > 1e-6:
        M = clt.eccentric_moment(M, N, given("e", offset, "mm", T("From the mid-plane to the neutral axis")))
    layers = strip.outermost
    if np.ndim(forces["N_x"]) == 0:
        plain_values = [value_of(_layer_buckling(strip, layer, N, M, alpha, load, given)) for layer in layers]
        return _layer_buckling(strip, layers[int(np.argmax(plain_values))], N, M, alpha, load, given)
    return np.max([_layer_buckling(strip, layer, N, M, alpha, load, given) for layer in layers], axis=0)


def _layer_buckling(
    strip: Strip, layer: Lamella, N: Value, M: Value, alpha: Value, load: Duration, given: Given
) -> Value:
    stress, f_c_0_d = strip.axial(given, N, layer, load, "c")
    f_k = strip.layup.declared(given, "f_c_x")
    f_k = layer.grade.give(given, "f_c_0_k") if f_k is None else f_k
    critical = clt.critical_stress(
        alpha, stress, layer.grade.give(given, "E_0_05"), layer.grade.give(given, "E_0_mean")
    )
    slenderness = clt.slenderness_from_stress(f_k, critical)
    k = buckling.instability_factor(
        given("β_c", buckling.STRAIGHTNESS["clt"], "", T("Straightness factor")), slenderness
    )
    sigma_m, f_m_d = strip.bending(given, M, layer, load)
    return buckling.buckling_utilisation(stress, buckling.buckling_factor(k, slenderness), f_c_0_d, sigma_m / f_m_d)
