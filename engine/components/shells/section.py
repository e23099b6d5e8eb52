"""A layup's stiffness as a shell, per unit width and with Poisson's ratio zero."""

from functools import lru_cache

from engine.analysis.layered import section_values
from engine.analysis.shell.structure import ShellSection
from engine.components.clt.layup import Layup
from engine.errors import LaftError
from engine.formula import Given, Value, define, plain, total
from engine.model.components.layup import ACROSS, ALONG, STRIP
from engine.text import T

_IN_THE_PLANE, _BENDING, _TRANSVERSE = T("In the plane"), T("Bending"), T("Transverse shear")
_ABOVE = T("From the section values")


@lru_cache(maxsize=64)
def shell_section(layup: Layup) -> ShellSection:
    if not (layup.options.edge_glued or len(layup.sections) == 2):
        raise LaftError(T("a panel needs layers in both directions, unless its boards are edge-glued."), ("layers",))
    A_x, D_x, S_x, A_y, D_y, S_y, A_xy, D_xy = stiffnesses(layup, plain)
    return ShellSection((A_x, A_y, A_xy), (D_x, D_y, D_xy), (S_x, S_y), layup.mass)


def stiffnesses(layup: Layup, given: Given) -> list[Value]:
    """In the plane, in bending and in transverse shear along x and then y; then in-plane shear and twisting."""
    return [*_along(layup, ALONG, "x", given), *_along(layup, ACROSS, "y", given), *_in_shear(layup, given)]


def _along(layup: Layup, angle: int, axis: str, given: Given) -> list[Value]:
    """Each direction bends about its own neutral axis, as a strip does."""
    b = given("b", STRIP, "mm", T("Width of the strip"))
    if strip := layup.sections.get(angle):
        EA, EI = given(f"EA_{axis}", strip.EA, "kN", _ABOVE), given(f"EI_{axis}", strip.EI, "kNm2", _ABOVE)
    else:
        EA, _, EI, _ = section_values(b, layup.plies(angle, given), [layer.number for layer in layup.lamellas])
    layers = list(zip(layup.lamellas, layup.plies(angle), strict=True))
    lengthwise = [(layer, ply) for layer, ply in layers if ply.lengthwise]
    if strip and len(lengthwise) > 1:
        shear = given(f"GA_{axis}", strip.GA, "kN", _ABOVE) / b
    else:
        # A shell element cannot be rigid in shear, so one lengthwise layer counts as a solid section.
        shear = (5 / 6) * total(
            given(f"G_{axis}z,{layer.number}", ply.G, "MPa") * given(f"t_{layer.number}", ply.t, "mm")
            for layer, ply in lengthwise or layers
        )
    return [
        define(f"A_{axis}", EA / b, "kN/mm", _IN_THE_PLANE),
        define(f"D_{axis}", EI / b, "kNm", _BENDING),
        define(f"S_{axis}", shear, "kN/mm", _TRANSVERSE),
    ]


def _in_shear(layup: Layup, given: Given) -> list[Value]:
    layers = [
        (
            given(f"G_xy,{layer.number}", layer.grade["G_mean"], "MPa"),
            given(f"t_{layer.number}", layer.t, "mm"),
            given(f"z_{layer.number}", layer.z, "mm"),
        )
        for layer in layup.lamellas
    ]
    if layup.options.edge_glued:
        k = given("k_xy", 1.0, "", T("The boards are edge-glued"))
    else:
        k = given("k_xy", layup.options.in_plane_factor, "", T("The boards are not edge-glued"))
    Gt = define("Gt", total(G * t for G, t, _ in layers), "kN/mm")
    z_xy = define("z_xy", total(G * t * z for G, t, z in layers) / Gt, "mm")
    twisting = total(G * (t**3 / 12 + t * (z - z_xy) ** 2) for G, t, z in layers)
    return [
        define("A_xy", k * Gt, "kN/mm", T("Shear in the plane")),
        define("D_xy", k * twisting, "kNm", T("Twisting")),
    ]
