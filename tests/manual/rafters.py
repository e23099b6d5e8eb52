"""The figures of rafters."""

from dataclasses import replace

from engine import Beam, Load, Support
from tests.helpers import derived, kN, result_of, worst
from tests.manual.figures import Row

TITLE = "Rafters"
INTRODUCTION = """\
From the hand calculations that OpenAEC checks its own roof program with, so not from a textbook. Forces are in kN.
"""

_SPAN = 4000 * 3**0.5 / 2
_WEIGHT = Load(action="permanent", line=0.35734)
_RAFTER = Beam(
    name="Rafter",
    material="C24",
    b=71.0,
    h=196.0,
    spans=(_SPAN,),
    slope=30.0,
    restraint="top",
    self_weight=False,
    supports=(Support(bearing=70.0, birdsmouth=25.0), Support()),
)


def _under_2_kN(at):
    loads = (_WEIGHT, Load(action="snow", point=2 * kN, at=at))
    return result_of(replace(_RAFTER, loads=loads), overrides={"gamma_M.solid": 1.3, "k_cr": 1.0})


def birdsmouth():
    """C24 71 × 196 at 30°, 4 m along the slope, with 2 kN at midspan or at the foot, γ_M = 1.3 and k_cr = 1."""
    check = worst(_under_2_kN(_SPAN / 2), "buckling")
    found = derived(check)
    yield Row("λ_rel; k_c; (6.23)", "1.199; 0.5456; 0.4530", [found["λ_rel,y"], found["k_c,y"], check.utilisation])
    at_foot = _under_2_kN(0.0)
    notch = worst(at_foot, "notch")
    yield Row("The birdsmouth: k_v; utilisation", "0.8458; 0.1762", [derived(notch)["k_v"], notch.utilisation])
    bearing = worst(at_foot, "bearing")
    found = [derived(bearing)["f_c,β,d"], bearing.utilisation]
    yield Row("The seat: f_c,β; utilisation", "2.220; 0.4896", found, "The load at the contact leaves k_c,90 at 1.")
    statics = result_of(replace(_RAFTER, supports=(Support(), Support(seat="square")), loads=(_WEIGHT,))).detail.statics
    found = [statics.solution.reactions[0, 0], -statics.incline.thrust[0, 0], statics.pressing[1, 0]]
    yield Row("The top seat along the slope: foot; thrust; top", "0.8934; 0.3095; 0.6189", [f / kN for f in found])


TABLES = [("Rafter with a birdsmouth", birdsmouth)]
