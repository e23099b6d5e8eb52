"""Share the horizontal loads between the braces, before any member is checked."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.earthquake.masses import Mass, plate_masses
from engine.building.bracing.earthquake.shaking import Shaking
from engine.building.bracing.freedoms import Freedoms
from engine.building.bracing.layout import Flexibilities, Layout, flexibilities_of, layout_of
from engine.building.bracing.loads import Case, Spread, inclination, lean_cases, load_cases, plate_weights
from engine.building.bracing.matrix import Model, brace_stiffness, leaning_matrix
from engine.building.bracing.matrix import Solution as Solution
from engine.building.stability import check_stability
from engine.building.stability.floor_winds import floor_winds
from engine.caching import cached_property
from engine.codes.en1995.racking_stiffness import sway_amplification
from engine.design.basis import Basis
from engine.design.bracing import WIND, Braced
from engine.design.transfer import LoadKey, Racking
from engine.errors import LaftError
from engine.model.loads import EARTHQUAKE, PERMANENT
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.text import T, Words

# Of α_cr: from the first, second order is left out, and under the second an amplification does not hold.
FIRST_ORDER, LEAST_CRITICAL = 10.0, 3.0
# K_u over K_ser, which is taken for all of the stiffness.
ULTIMATE_STIFFNESS = 2 / 3
# In N. A force below this is rounding.
_NOTHING = 1e-3


@dataclass(frozen=True, eq=False)
class Sharing:
    basis: Basis
    layout: Layout
    # With the floors that may be either taken as rigid, and then as flexible.
    freedoms: tuple[Freedoms, ...]
    models: tuple[Model, ...]
    # Whether the project has wind, an earthquake or forces on its floors. If not, nothing is shared.
    loaded: bool
    cases: tuple[Case, ...] = ()
    weights: Sequence[Mapping[str, Spread]] = ()
    # Why loads are missing from the cases.
    faults: tuple[Words, ...] = ()
    flexibilities: Flexibilities = field(default_factory=dict, repr=False)
    # Each plate's, in a project with an earthquake.
    masses: tuple[Mass, ...] = ()

    @cached_property
    def shaking(self) -> Shaking | None:
        """What the model says of the earthquake, whether or not that needs design."""
        stability = self.basis.stability
        screening = check_stability(stability, self.basis).screening if self.masses and stability else None
        return Shaking(self.basis, self.layout, self.models, self.masses, screening) if screening else None

    @property
    def quake(self) -> Shaking | None:
        """The same, where the earthquake is designed for. Its forces are not among the cases."""
        return self.shaking if self.shaking and self.shaking.responses else None

    @cached_property
    def loads(self) -> dict[Freedoms, Floats]:
        return {own: own.loads([case.pushes for case in self.cases]) for own in self.freedoms}

    @cached_property
    def solutions(self) -> list[Solution]:
        """There are none for a building that is free to move."""
        return [Solution(model, self.loads[model.freedoms]) for model in self.models]

    @cached_property
    def leaning(self) -> dict[Freedoms, Floats]:
        """The geometric stiffness under the design weights, each in full."""
        gamma_G, gamma_Q = self.basis.annex.number("gamma_G.sup"), self.basis.annex.number("gamma_Q")
        weights = []
        for plate, own in enumerate(self.weights):
            factored = [((gamma_G if action == PERMANENT else gamma_Q) * F, at) for action, (F, at) in own.items()]
            whole = sum(force for force, _ in factored)
            points = sum((force / whole * at for force, at in factored), np.zeros(2))
            weights.append((whole, points if whole else self.layout.spread(plate)))
        return {own: leaning_matrix(own, weights) for own in self.freedoms}

    @property
    def on_brackets(self) -> bool:
        """Whether every brace on the ground names the brackets that its shear is checked against."""
        grounded = (
            self.flexibilities[each.name][0] for each in self.layout.braces if each.foot is None and not each.under
        )
        return bool(self.models and self.cases) and all(getattr(each, "shear_bracket", None) for each in grounded)

    def critical_factor(self, model: Model) -> float:
        return ULTIMATE_STIFFNESS * model.critical_factor(self.leaning[model.freedoms])

    @cached_property
    def amplification(self) -> float:
        """On all the forces. The weights on the walls are not known yet, so every hold-down may be pulled."""
        return amplification(min(map(self.critical_factor, self.models), default=math.inf))

    def greatest(self, effects: Floats) -> dict[str, Floats]:
        """For each action, without sign: its worst case, with its weight leaning the worst way."""
        found = {}
        for action in dict.fromkeys(case.action for case in self.cases):
            own = [(index, case.lean) for index, case in enumerate(self.cases) if case.action == action]
            pushed, leaning = (effects[..., [i for i, lean in own if lean == wanted]] for wanted in (False, True))
            found[action] = np.abs(pushed).max(axis=-1, initial=0.0) + np.linalg.norm(leaning, axis=-1)
        return found

    @cached_property
    def envelope(self) -> dict[str, Floats]:
        """For each action, (shear or moment, brace): the greatest of all models, in first order."""
        if not self.solutions:
            return {}
        effects = np.array([(each.shears, each.moments) for each in self.solutions])
        return {action: own.max(axis=0) for action, own in self.greatest(effects).items()}

    @cached_property
    def braced(self) -> dict[str, Braced]:
        if not self.solutions:
            return {}
        braces, pushing = self.layout.braces, {case.action for case in self.cases if not case.lean}
        forces: list[dict[LoadKey, Racking]] = [{} for _ in braces]
        amplified = {action: self.amplification * sizes for action, sizes in self.envelope.items()}
        by_action = {action: sizes if action in pushing else _rounded_up(sizes) for action, sizes in amplified.items()}
        if self.quake:
            by_action[EARTHQUAKE] = _rounded_up(self.quake.envelope, digits=3)
        for action, sizes in by_action.items():
            for own, (shear, moment) in zip(forces, sizes.T.tolist(), strict=True):
                if shear > _NOTHING or moment > 1e3 * _NOTHING:
                    own[action, None] = Racking(shear, moment)
        brought: list[dict[LoadKey, float]] = [{} for _ in braces]
        for brace, own in zip(braces, forces, strict=True):
            if brace.stacked_on:
                lower = brought[self.layout.index[brace.stacked_on]]
                lower |= {key: lower.get(key, 0.0) + moment for key, (_, moment) in own.items()}
        heads = [getattr(self.flexibilities[brace.name][0], "head", None) for brace in braces]
        gathered: dict[str, dict[LoadKey, float]] = {head: {} for head in heads if head}
        for head, own in zip(heads, forces, strict=True):
            if head:
                gathered[head] |= {key: gathered[head].get(key, 0.0) + shear for key, (shear, _) in own.items()}
        found: dict[str, Braced] = {}
        for brace, own, above, head in zip(braces, forces, brought, heads, strict=True):
            wind = own[WIND].shear / self.amplification if WIND in own else 0.0
            part = Braced(own, above, wind, gathered.get(head or "", {}), brace.flexibility.crosswise)
            found[brace.name] = found[brace.name]._replace(second=part) if brace.name in found else part
        return found


def amplification(alpha_cr: float) -> float:
    if alpha_cr >= FIRST_ORDER:
        return 1.0
    return math.ceil(100 * float(sway_amplification(max(alpha_cr, LEAST_CRITICAL))) - 1e-9) / 100


def _rounded_up(sizes: Floats, digits: int = 2) -> Floats:
    """To a few digits, so that a small change of weight does not send every wall to be checked again."""
    step = 10.0 ** (np.floor(np.log10(np.maximum(sizes, _NOTHING))) + 1 - digits)
    rounded: Floats = np.ceil(sizes / step - 1e-6) * step
    return rounded


def share(project: Project, plan: Plan, basis: Basis, last: Sharing | None = None) -> Sharing:
    """What is unchanged since `last` is reused."""
    same_materials = last is not None and last.basis.materials is basis.materials and last.basis.annex is basis.annex
    same_materials &= last is not None and last.basis.connectors.products == basis.connectors.products
    flexibilities = flexibilities_of(plan, basis, last.flexibilities if last and same_materials else {})
    layout = layout_of(plan, basis, flexibilities)
    floors = {plate.floor: project.floors[plate.floor].diaphragm for plate in layout.plates}
    options = (("flexible",), ("flexible", "both"))
    flexible = dict.fromkeys(frozenset(n for n, own in floors.items() if own in taken) for taken in options)
    freedoms = tuple(Freedoms(layout, each) for each in flexible)
    loaded = bool(project.wind_loads or any(floor.forces for floor in project.floors))
    if not layout.plates:
        cause = T("The horizontal loads need members with a place in the plan, in storeys with a height.")
        return Sharing(basis, layout, (), (), loaded, faults=(cause,))
    bare = Sharing(basis, layout, freedoms, (), loaded, flexibilities=flexibilities)
    # A flexible floor has no twist among its freedoms, but is no better held than a rigid one.
    rigid = [Freedoms(layout, frozenset())] if freedoms[0].flexible else []
    if not loaded or any(own.free for own in (*freedoms, *rigid)):
        return bare
    states = (False, True) if any(brace.flexibility.rocking for brace in layout.braces) else (False,)
    stiffnesses = {lifted: brace_stiffness(layout, float(lifted)) for lifted in states}
    models = tuple(Model(own, braces, lifted) for own in freedoms for lifted, braces in stiffnesses.items())
    faults, cases = [], []
    try:
        winds = floor_winds(project, plan, basis)
    except LaftError as error:
        winds, faults = [], [error.cause]
    try:
        cases = load_cases(project, plan, layout, winds)
    except LaftError as error:
        faults.append(error.cause)
    weights = plate_weights(project, plan, basis, layout)
    cases += lean_cases(weights, inclination(basis, layout))
    shaken = basis.stability and basis.stability.earthquake
    masses = plate_masses(project, plan, basis, layout, weights) if shaken else ()
    return replace(bare, models=models, cases=tuple(cases), weights=weights, faults=tuple(faults), masses=masses)
