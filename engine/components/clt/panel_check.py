"""The check of a CLT section under forces per unit width. It runs on whole arrays, and is traced for the worst row."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995 import clt, strength
from engine.components.clt import in_plane
from engine.components.clt.layup import Lamella, Layup
from engine.components.clt.strip import Strip, strip_of
from engine.design.checks import Check, Topic, evaluate
from engine.formula import Given, Value, choose, define, plain
from engine.model.components.layup import ACROSS, ALONG
from engine.text import T, Words

NO_LAYER = T("No layer is there to carry this force.")


class PanelForces(NamedTuple):
    """Design forces per unit width, about the mid-plane. Tension is positive, and M_x stresses the layers along x."""

    N_x: Value
    N_y: Value
    N_xy: Value
    M_x: Value
    M_y: Value
    V_xz: Value
    V_yz: Value


@dataclass(frozen=True)
class Duration:
    k_mod: Value

    def give_k_mod(self, given: Given) -> Value:
        return given("k_mod", self.k_mod, "", T("For the service class and the load duration"))


@dataclass(frozen=True)
class _Rows(Duration):
    forces: PanelForces

    def give(self, given: Given, name: str) -> Value:
        unit = "kNm/m" if name.startswith("M") else "kN/m"
        return given(name, getattr(self.forces, name), unit, T("Design force"))

    def on_strip(self, given: Given, name: str, strip: Strip) -> Value:
        return define(f"{name[0]}_d", self.give(given, name) * strip.width(given), "kNm" if name[0] == "M" else "kN")


_Rule: TypeAlias = Callable[[_Rows, Given], Value]


class _Criterion(NamedTuple):
    """The worst of the `rules` counts. With none, the layup cannot carry the `forces` at all."""

    topic: Topic
    forces: tuple[str, ...]
    rules: list[_Rule]

    def on_arrays(self, rows: _Rows) -> Floats:
        """(rule, row)."""
        if self.rules:
            return np.array([rule(rows, plain) for rule in self.rules])
        size = sum(np.abs(getattr(rows.forces, name)) for name in self.forces)
        return np.where(size > 0, math.inf, size)[None]


def panel_utilisations(layup: Layup, forces: PanelForces, k_mod: Value) -> dict[Topic, Floats]:
    """Each check's utilisation in every row. `k_mod` is one number or one for each row; a burnt layup ignores it."""
    rows = _Rows(k_mod, forces)
    return {criterion.topic: criterion.on_arrays(rows).max(axis=0) for criterion in _criteria(layup)}


def panel_checks(
    layup: Layup,
    forces: PanelForces,
    k_mod: Value,
    place: Callable[[int], Words],
    combination: Callable[[int], Words] | None = None,
) -> list[Check]:
    """Each check in its worst row. `place` and `combination` describe a row by its index."""
    checks = []
    for criterion in _criteria(layup):
        table = criterion.on_arrays(_Rows(k_mod, forces))
        # A NaN counts as the greatest, so a row that cannot be evaluated is never passed over.
        rule, row = divmod(int(table.argmax()), table.shape[1])
        words = partial(combination, row) if combination else None
        if criterion.rules:
            worst = _Rows(_at(k_mod, row), PanelForces(*(_at(force, row) for force in forces)))
            checks.append(evaluate(criterion.topic, partial(criterion.rules[rule], worst), place(row), None, words))
        elif table[rule, row] != 0:
            checks.append(Check(criterion.topic, float(table[rule, row]), place(row), None, words, reason=NO_LAYER))
    return checks


def _at(values: Value, row: int) -> float:
    return float(values[row] if np.ndim(values) else values)


def _criteria(layup: Layup) -> Iterator[_Criterion]:
    for angle in (ALONG, ACROSS):
        strip = strip_of(layup, angle)
        axis, layers = strip.axis, strip.outermost if strip.exists else []
        N, M, V = f"N_{axis}", f"M_{axis}", f"V_{axis}z"
        topic = Topic(f"axial_{axis}", T("Axial force along {axis}", axis=axis), "EN 1995-1-1 6.1.2, 6.1.4")
        yield _Criterion(layup.topic(topic), (N,), [partial(_axial, strip, layer) for layer in layers])
        topic = Topic(f"bending_{axis}", T("Bending along {axis}", axis=axis), "EN 1995-1-1 6.2.3, 6.2.4")
        yield _Criterion(layup.topic(topic), (M,), [partial(_bending, strip, layer) for layer in layers])
        topic = Topic(f"shear_{axis}", T("Shear along {axis}", axis=axis), "EN 1995-1-1 6.1.7")
        yield _Criterion(layup.topic(topic), (V,), [partial(_shear, strip, False)] if layers else [])
        if layers and True in strip.sheared:
            topic = Topic(f"rolling_shear_{axis}", T("Rolling shear along {axis}", axis=axis), "EN 1995-1-1 6.1.7")
            yield _Criterion(layup.topic(topic), (V,), [partial(_shear, strip, True)])
    for topic, rule in in_plane.shear_rules(layup):
        yield _Criterion(layup.topic(topic), ("N_xy",), [partial(_in_plane, rule)] if rule else [])


def _axial(strip: Strip, layer: Lamella, rows: _Rows, given: Given) -> Value:
    N = rows.on_strip(given, f"N_{strip.axis}", strip)
    sign = getattr(rows.forces, f"N_{strip.axis}")
    return choose(
        (sign >= 0, lambda: strength.utilisation(*strip.axial(given, N, layer, rows, "t"))),
        (sign < 0, lambda: strength.utilisation(*strip.axial(given, N, layer, rows, "c"))),
    )


def _bending(strip: Strip, layer: Lamella, rows: _Rows, given: Given) -> Value:
    N, M = rows.on_strip(given, f"N_{strip.axis}", strip), rows.on_strip(given, f"M_{strip.axis}", strip)
    offset = abs(strip.values.z_0 - (strip.layup.unburnt or strip.layup).thickness / 2)
    if offset > 1e-6:
        M = clt.eccentric_moment(M, N, given("e", offset, "mm", T("From the mid-plane to the neutral axis")))
    bent, sign = strip.bending(given, M, layer, rows), getattr(rows.forces, f"N_{strip.axis}")
    return choose(
        (sign >= 0, lambda: clt.tension_with_bending(*strip.axial(given, N, layer, rows, "t"), *bent)),
        (sign < 0, lambda: clt.compression_with_bending(*strip.axial(given, N, layer, rows, "c"), *bent)),
    )


def _shear(strip: Strip, rolling: bool, rows: _Rows, given: Given) -> Value:
    return strip.shear_utilisation(given, rows.on_strip(given, f"V_{strip.axis}z", strip), rows, rolling)


def _in_plane(rule: in_plane.ShearRule, rows: _Rows, given: Given) -> Value:
    return rule(given, rows.give(given, "N_xy"), rows)
