"""The figures of steel beams and posts."""

from tests.engine.linear.test_steel import beam_example, post
from tests.helpers import derived, worst
from tests.manual.figures import Row

TITLE = "Steel members"
INTRODUCTION = """\
From Steel Buildings in Europe, multi-storey part 4, example A.1, and at second hand from SCI P374, examples 2 and 5.
"""


def beam():
    """IPE 330 in S235 over 5.7 m, held at its ends only, with the load on the top flange."""
    result = beam_example()
    found = {name: value for check in result.governing_by_topic for name, value in derived(check).items()}
    yield Row("M_c,Rd, kNm", "189.0", found["M_c,Rd"])
    yield Row("M_cr, kNm", "113.9", found["M_cr"])
    yield Row("λ_LT; χ_LT; f", "1.288; 0.480; 0.984", [found[name] for name in ("λ_LT", "χ_LT", "f")])
    yield Row("Lateral-torsional buckling", "0.981", worst(result, "ltb").utilisation)
    yield Row("V_pl,Rd, kN", "417.9", found["V_pl,z,Rd"])
    yield Row("Deflection, mm", "8.8", found["w_inst"])


def posts():
    """Hot-finished square tubes in S355, pinned at both ends."""
    yield Row("200 × 6.3, 6 m, 920 kN", "0.80", post("SHS 200x200x6.3", 6000.0, 920e3).utilisation)
    result = post("SHS 150x150x6.3", 3500.0, 600e3, 20e6, 5e6)
    section, buckling = (derived(worst(result, name)) for name in ("section", "buckling"))
    yield Row("150 × 6.3, 3.5 m, 600 kN with 20 and 5 kNm: M_N,Rd, kNm", "47", section["M_N,y,Rd"])
    yield Row(
        "The same, (6.41); (6.61); (6.62)", "0.16; 0.86; 0.79", [section["η_yz"], buckling["η_y"], buckling["η_z"]]
    )


TABLES = (("A beam", beam), ("Posts", posts))
