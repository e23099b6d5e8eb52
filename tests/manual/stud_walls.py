"""The figures of stud walls."""

from dataclasses import replace

from engine import WallLoad
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import Sheathing, StudWallOpening
from tests.helpers import derived, kN, result_of, worst
from tests.manual.figures import Row

TITLE = "Stud walls"
INTRODUCTION = "Forces are in kN, and stresses in MPa. γ_M is 1.3 unless given.\n"

_WALL = StudWall(name="Wall", material="C24", b=48.0, h=148.0, length=3600.0, height=2600.0, self_weight=False)
_OSB = Sheathing(spacing=100.0)
_AS_PUBLISHED = {"gamma_M.solid": 1.3, "gamma_G.reduced": 1.35, "duration.wind": "instantaneous"}


def _racked(wall, force, duration, *loads, **settings):
    wall = replace(wall, loads=(WallLoad(action="wind", racking=force / 1.5), *loads))
    return result_of(wall, overrides={"duration.wind": duration}, **settings)


def studs():
    """Porteous and Kermani, example 5.7.7: C18 38 × 125 at 600 mm, 3.75 m high, with noggings at mid-height."""
    loads = (
        WallLoad(action="permanent", axial=0.5 / 0.6),
        WallLoad(action="imposed-A", axial=2.0 / 0.6),
        WallLoad(action="wind", area=0.75e-3),
    )
    wall = replace(_WALL, material="C18", b=38.0, h=125.0, height=3750.0, noggings=1, k_sys=1.1, loads=loads)
    checks = {check.id: check for check in result_of(wall, overrides=_AS_PUBLISHED).detail.studs[0].checks}
    found = derived(checks["buckling"])
    yield Row("N; M, kNm", "2.77; 1.19", [found["N_c,d"], found["M_y,d"]])
    yield Row("λ_rel,y; λ_rel,z", "1.81; 2.98", [found["λ_rel,y"], found["λ_rel,z"]])
    yield Row("(6.23); (6.24); (6.35)", "0.82; 0.81; 0.85", [found["η_y"], found["η_z"], checks["ltb"].utilisation])


def nail():
    """An engineer's spreadsheet: a smooth nail of 3.75 × 75 through 11 mm OSB/3 into C24, in service class 2."""
    wall = replace(_WALL, service_class=2, sheathing=(Sheathing(t=11.0, d=3.75, length=75.0, rope_effect=True),))
    found = derived(worst(_racked(wall, 5 * kN, "instantaneous"), "racking"))
    yield Row("F_f,Rd", "0.701", [found["F_f,Rd"]])


def method_a():
    """A hand calculation by OpenAEC: 3.6 × 2.6 m, with 12 mm OSB/3 and nails of 2.8 × 65 at 100 mm, under 12.78 kN."""
    weight = WallLoad(action="permanent", axial=4.0)
    result = _racked(replace(_WALL, sheathing=(_OSB,)), 12.78 * kN, "short", weight)
    found = derived(worst(result, "racking"))
    yield Row("F_v,Rk of a nail, N; F_v,Rd", "587.7; 16.23", [found["F_v,Rk"] * kN, found["F_v,Rd"]])
    yield Row("The anchor", "8.15", [result.values["anchor_start"].value / kN])
    scheduled = {each.joint: each.force.value / kN for each in result.anchors()}
    yield Row("In the schedule: hold-down; brackets", "8.15; 12.78", [scheduled["anchor_start"], scheduled["foot"]])


def lintel():
    """LVL Handbook Europe, chapter 9: LVL 48 P 45 × 300 over 2.3 m under 22.3 kN/m, with k_mod 0.8 and γ_M 1.2."""
    opening = StudWallOpening(
        x=600.0, width=2150.0, lintel_b=45.0, lintel_h=300.0, lintel_material="LVL48P", jack_studs=3
    )
    wall = replace(_WALL, b=50.0, openings=(opening,), loads=(WallLoad(action="imposed-A", axial=22.3 / 1.5),))
    found = derived(worst(result_of(wall, overrides={"gamma_M.lvl": 1.2}), "lintel_shear"))
    yield Row("V; τ; f_v,d", "25.6; 2.84; 2.8", [found["V_d"], found["τ_d"], found["f_v,d"]])


TABLES = [
    ("Studs under wind", studs),
    ("A lintel", lintel),
    ("A nail through a panel", nail),
    ("Racking by method A", method_a),
]
