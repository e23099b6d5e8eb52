"""Shear in a panel's plane: of the gross section, of the boards in each direction, and of the glue between them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

from engine.codes.en1995 import clt, strength
from engine.components.clt.layup import Layup
from engine.components.clt.strip import Strip, strip_of
from engine.components.sections.rectangular import HasDuration
from engine.design.checks import Topic
from engine.formula import Given, Value, plain
from engine.model.components.layup import ACROSS, ALONG
from engine.text import T

_CLAUSE = "EN 1995-1-1 6.1.7"
GROSS = Topic("gross_shear", T("Gross shear"), _CLAUSE)
NET = {
    ALONG: Topic("net_shear_x", T("Net shear along x"), _CLAUSE),
    ACROSS: Topic("net_shear_y", T("Net shear along y"), _CLAUSE),
}
TORSION = Topic("glue_torsion", T("Glue-line torsion"), "EN 1995-1-1 6.1.8")

# From the shear force per unit length to the utilisation.
ShearRule: TypeAlias = Callable[[Given, Value, HasDuration], Value]


def shear_rules(layup: Layup) -> Iterator[tuple[Topic, ShearRule | None]]:
    """A rule is None where the layers that it needs are missing. A declared strength covers every failure mode."""
    declared = layup.declared(plain, "f_v_xy") is not None
    gross = layup.options.declared.section == "gross"
    if not declared or gross:
        yield GROSS, partial(_gross, layup) if layup.lamellas else None
    if not declared or not gross:
        for angle, topic in NET.items():
            yield topic, partial(_net, strip_of(layup, angle)) if layup.net_thickness(angle) else None
    if not declared:
        yield TORSION, partial(_torsion, layup) if layup.glue_lines else None


def _utilisation(given: Given, layup: Layup, stress: Value, key: str, load: HasDuration) -> Value:
    f_k = layup.declared(given, "f_v_xy")
    if f_k is None:
        meaning = T("Torsion") if key == "tor" else T("In-plane shear")
        f_k = layup.annex.give(given, f"clt.f_v_{key}_k", f"f_v,{key},k", "MPa", meaning)
    return strength.utilisation(stress, layup.design_strength(given, f"f_v,{key},d", f_k, load))


def _gross(layup: Layup, given: Given, N_xy: Value, load: HasDuration) -> Value:
    stress = clt.in_plane_shear_stress(N_xy, given("t", layup.thickness, "mm", T("Thickness")))
    return _utilisation(given, layup, stress, "gross", load)


def _net(strip: Strip, given: Given, N_xy: Value, load: HasDuration) -> Value:
    return _utilisation(given, strip.layup, clt.in_plane_shear_stress(N_xy, strip.net_thickness(given)), "net", load)


def _torsion(layup: Layup, given: Given, N_xy: Value, load: HasDuration) -> Value:
    n = given("n", layup.glue_lines, "", T("Glue lines between crossing layers"))
    stress = clt.glue_line_torsion(N_xy, n, given("a", layup.options.board_width, "mm", T("Board width")))
    return _utilisation(given, layup, stress, "tor", load)
