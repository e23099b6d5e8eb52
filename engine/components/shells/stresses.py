"""Every element through the CLT panel check, each in the combinations that are worst for it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.quad import M_X, M_XY, M_Y, N_X, N_XY, N_Y, V_X, V_Y
from engine.codes.en1995 import clt, strength
from engine.components.clt.layup import Layup
from engine.components.clt.panel_check import Duration, PanelForces, panel_checks, panel_utilisations
from engine.components.shells.forces import Statics
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Combination
from engine.design.results import Progress
from engine.formula import Calculation, Given, Value, plain
from engine.text import T, Words

TWISTING = Topic("twisting", T("Twisting moment"), "EN 1995-1-1 6.1.8")

FORCES = {"N_x": N_X, "N_y": N_Y, "N_xy": N_XY, "M_x": M_X, "M_y": M_Y, "M_xy": M_XY, "V_xz": V_X, "V_yz": V_Y}
# Axial force and moment are weighed against each other over these shares of the thickness.
_SCREENING_LEVERS, _FINAL_LEVERS = (0.2,), (0.02, 0.05, 0.1, 0.2, 0.4, 1.0)
# So many of the worst points in each check go on to be tried in every combination.
_CANDIDATES = 12
_CHUNK = 1500


# A further check of a layup under design forces, by their names. It must run on arrays too.
Rule = Callable[[Layup, Mapping[str, Value], Duration, Given], Value]


def twisting(layup: Layup, forces: Mapping[str, Value], load: Duration, given: Given) -> Value:
    M_xy = given("M_xy", forces["M_xy"], "kNm/m")
    stress = clt.twisting_stress(M_xy, given("t", layup.thickness, "mm", T("Thickness")))
    f_k = layup.annex.give(given, "clt.f_v_tor_k", "f_v,tor,k", "MPa", T("Torsion"))
    return strength.utilisation(stress, layup.design_strength(given, "f_v,tor,d", f_k, load))


@dataclass(frozen=True, eq=False)
class Rows:
    """Points, each under a number of combinations. The forces in a row act together."""

    statics: Statics
    layup: Layup
    points: Floats  # (point, 8, part)
    acting: Floats  # (point × driver, part)
    rules: Ints  # (point × driver, rule)
    forces: dict[str, Floats]

    @classmethod
    def of(cls, statics: Statics, layup: Layup, points: Floats, final: bool) -> "Rows":
        drivers = _drivers(layup.thickness, _FINAL_LEVERS if final else _SCREENING_LEVERS) @ points
        parts = points.shape[-1]
        acting, rules, weights = statics.weights(layup.situation, drivers.reshape(-1, parts), every_rule=final)
        forces = (weights.reshape(len(points), -1, parts) @ points.transpose(0, 2, 1)).reshape(-1, 8)
        return cls(statics, layup, points, acting, rules, {name: forces[:, i].copy() for name, i in FORCES.items()})

    @property
    def k_mod(self) -> Floats:
        return self.statics.combiner.table(self.layup.situation).k_mod[self.rules.ravel()]

    @property
    def panel_forces(self) -> PanelForces:
        return PanelForces(*(self.forces[name] for name in PanelForces._fields))

    def point_of(self, row: int) -> int:
        return row // (self.rules.size // len(self.points))

    def combination(self, row: int) -> Combination:
        situation: Situation = self.layup.situation
        return self.statics.combination(situation, int(self.rules.flat[row]), self.acting[row // self.rules.shape[1]])

    def utilisations(self, further: Mapping[Topic, Rule]) -> dict[Topic, Floats]:
        found = panel_utilisations(self.layup, self.panel_forces, self.k_mod)
        return found | {t: rule(self.layup, self.forces, Duration(self.k_mod), plain) for t, rule in further.items()}

    def checks(self, further: Mapping[Topic, Rule], place: Callable[[int], Words]) -> Iterator[tuple[Check, int]]:
        """Each check and its worst row. `place` describes a point."""
        worst = {topic: int(values.argmax()) for topic, values in self.utilisations(further).items()}
        for check in panel_checks(self.layup, self.panel_forces, self.k_mod, lambda row: place(self.point_of(row))):
            yield check, worst[check.topic]
        for topic, rule in further.items():
            row = worst[topic]
            forces = {name: float(values[row]) for name, values in self.forces.items()}
            calculation = partial(rule, self.layup, forces, Duration(float(self.k_mod[row])))
            yield evaluate(topic, calculation, place(self.point_of(row))), row


def _drivers(thickness: float, levers: tuple[float, ...]) -> Floats:
    """(driver, 8): each force, and each axial force with its moment, in both senses."""
    unit = np.eye(8)
    mixed = [
        unit[N] + sense * unit[M] / (lever * thickness)
        for N, M in ((N_X, M_X), (N_Y, M_Y))
        for lever in levers
        for sense in (1, -1)
    ]
    return np.concatenate([unit, mixed, -unit, np.negative(mixed)])


def with_sources(check: Check, combination: Combination, source: Callable[[Given, str], Value]) -> Check:
    """The check, printed with the steps by which `source` gets each design force from the characteristic ones."""
    inner = check.calculation

    def calculation(given: Given) -> Value:
        def giving(name: str, value: Value, unit: str = "", note: Words | None = None) -> Value:
            return source(given, name) if name in FORCES else given(name, value, unit, note)

        return inner(given if given is plain else giving) if inner else None

    traced: Calculation | None = calculation if inner else None
    return check._replace(calculation=traced, combination=lambda: combination.words)


def force_unit(name: str) -> str:
    return "kNm/m" if name.startswith("M") else "kN/m"


def _combined(combination: Combination, point: Floats, given: Given, name: str) -> Value:
    return combination.give(given, point[FORCES[name]], name, force_unit(name), name)


def element_checks(
    statics: Statics, in_walls: Mapping[Topic, Rule], progress: Progress
) -> tuple[list[Check], Floats, dict[Words, int]]:
    """The checks for each layup, each element's greatest utilisation, and the element at each check's place.

    Upright panels get the checks `in_walls` too.
    """
    model, points = statics.model, statics.design_points()
    groups: dict[tuple[Layup, bool], list[Ints]] = defaultdict(list)
    for index, (panel, layup) in enumerate(zip(model.structure.panels, model.layups, strict=True)):
        groups[layup, bool(panel.axes[0, 2])].append(model.structure.elements_of(index))
    checks, worst, done = [], np.zeros(len(points)), 0
    places: dict[Words, int] = {}
    for (layup, upright), listed in groups.items():
        elements = np.concatenate(listed)
        own = points[elements].reshape(-1, *points.shape[2:])
        rules = {layup.topic(TWISTING): twisting, **(in_walls if upright else {})}
        screened = []
        for start in range(0, len(own), _CHUNK):
            progress((done + start / 4) / len(points))
            chunk = own[start : start + _CHUNK]
            found = np.array(list(Rows.of(statics, layup, chunk, final=False).utilisations(rules).values()))
            screened.append(found.reshape(len(found), len(chunk), -1).max(axis=2))
        table = np.concatenate(screened, axis=1)
        worst[elements] = table.max(axis=0).reshape(-1, 4).max(axis=1)
        candidates = np.unique(np.argsort(table, axis=1)[:, -_CANDIDATES:])
        rows, owners = Rows.of(statics, layup, own[candidates], final=True), elements[candidates // 4]
        for check, row in rows.checks(rules, partial(_place, statics, owners)):
            combination, point = rows.combination(row), rows.point_of(row)
            checks.append(with_sources(check, combination, partial(_combined, combination, rows.points[point])))
            worst[owners[point]] = np.maximum(worst[owners[point]], check.utilisation)
            places[check.place or ""] = int(owners[point])
        done += len(elements)
    return checks, worst, places


def _place(statics: Statics, elements: Ints, point: int) -> Words:
    return statics.model.place(int(elements[point]))
