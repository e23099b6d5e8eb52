"""The figures of purlins."""

from dataclasses import replace

from engine import Beam, Load, Support
from tests.helpers import derived, result_of, worst
from tests.manual.figures import Row

TITLE = "Purlins"
INTRODUCTION = """\
From example 9 of Limtreboka. The book rounds to two digits as it goes, so these are its figures
worked again without rounding.
"""

_GRAVITY = (Load(action="permanent", line=1.4), Load(action="snow", line=3.3))
_PURLIN = Beam(
    name="Purlin",
    material="GL30c",
    b=115.0,
    h=360.0,
    spans=(6500.0, 6500.0),
    roll=23.6,
    self_weight=False,
    supports=(Support(),) * 3,
    loads=(*_GRAVITY, Load(action="wind", line=2.7)),
)


def two_spans():
    """GL30c 115 × 360 over 2 × 6.5 m, square to a roof of 23.6°, under its weight, snow and wind."""
    bending = derived(worst(result_of(_PURLIN), "bending"))
    yield Row("Snow alone: M_y; M_z, in kNm", "31.51; 13.99", [bending["M_y,d"], bending["M_z,d"]])
    yield Row("Snow alone: (6.11); (6.12)", "0.991; 1.042", [bending["η_y"], bending["η_z"]])
    # At 45°, this is 1 kN/m about each axis.
    unit = replace(_PURLIN, roll=45.0, loads=(Load(action="permanent", line=2**0.5),))
    w = derived(worst(result_of(unit), "w_inst"))
    yield Row("Deflection under 1 kN/m: strong axis; weak axis", "1.934; 16.57", [w["w_inst,z"], w["w_inst,y"]])


TABLES = [("Two-span purlin", two_spans)]
