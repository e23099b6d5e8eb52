"""The figures of holes."""

from engine import Beam, Load
from engine.codes.en1995 import holes
from engine.model.components.holes import CrackScrew, Hole
from tests.helpers import derived, kN, result_of, worst
from tests.manual.figures import Row

TITLE = "Holes"
INTRODUCTION = """\
A published example of a round hole with screws, in characteristic values and recomputed. Forces are in kN.
"""

BEAM = Beam(
    name="Beam",
    material="GL30c",
    b=120.0,
    h=450.0,
    spans=(3150.0,),
    self_weight=False,
    loads=(Load(action="snow", point=252 * kN / 1.5, at=1575.0),),
    holes=(Hole(at=787.5, depth=135.0, screws=1),),
    crack_screw=CrackScrew(d=12.0, core=7.0),
)


def round_hole():
    """Glulam 120 × 450 over 3.15 m, with 252 kN at midspan and a hole of 135 mm that starts 720 mm from the support."""
    found = derived(worst(result_of(BEAM), "hole_tension"))
    yield Row(
        "V; M in kNm at the far edge; h_r in mm", "126.0; 107.7; 177.75", [found[n] for n in ("V_d", "M_d", "h_r")]
    )
    near = found["F_t,V"] + holes.tension_from_moment(126 * kN * 720, found["h_r"]) / kN
    note = "The source prints 24.0 and 24.9, from 0.7·h_d² for (0.7·h_d)², and h_r without its 0.15·h_d."
    yield Row(
        "F_t,90: from shear; near edge; far edge",
        "19.55; 23.64; 24.40",
        [found["F_t,V"], near, found["F_t,90,d"]],
        note,
    )


TABLES = [("Round hole with screws", round_hole)]
