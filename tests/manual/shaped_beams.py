"""The figures of tapered and curved beams."""

from dataclasses import replace

from engine import Beam, Load, Material, Support
from tests.helpers import derived, result_of, worst
from tests.manual.figures import Row, pick

TITLE = "Shaped beams"
INTRODUCTION = """\
From example 6 of Limtreboka, section 6.7.4 of Porteous and Kermani as others quote it, and a hand check in the tests of
the library EngineeringTools. The books round to two digits as they go, so these are their figures worked again
without rounding.
"""

DOUBLE_TAPERED = Beam(
    name="Beam",
    material="GL30c",
    b=190.0,
    h=800.0,
    h_apex=1430.0,
    spans=(20000.0,),
    restraint="top",
    supports=(Support(bearing=360.0),) * 2,
    loads=(Load(action="permanent", line=0.96), Load(action="snow", line=13.4)),
)
CAMBERED = replace(
    DOUBLE_TAPERED, b=180.0, h=600.0, h_apex=1368.0, spans=(16000.0,), radius=15000.0, soffit_pitch=5.0, lamella=33.0
)


def double_tapered():
    """GL30c 190 × 800/1430/800 over 20 m, with its top held, under its weight, a roof and snow."""
    result = result_of(DOUBLE_TAPERED, service_class=2)
    edge, bending, tension = (worst(result, name) for name in ("tapered_edge", "apex_bending", "apex_tension"))
    yield Row("Worst section, from the nearer end, in mm", "5610", min(edge.x, 20000 - edge.x))
    yield Row(
        "There: M in kNm; σ; k_m,α; ratio",
        "904.0; 21.46; 0.9399; 0.972",
        pick(derived(edge), "M_d", "σ_m,d", "k_m,α", "η"),
    )
    yield Row(
        "Apex: M in kNm; k_l; σ; ratio",
        "1121.3; 1.1096; 19.21; 0.818",
        pick(derived(bending), "M_d", "k_l", "σ_m,d", "η"),
    )
    across = pick(derived(tension), "k_p", "σ_t,90,d", "V", "k_vol", "η_t,90")
    yield Row("Across the grain: k_p; σ; V in m³; k_vol; ratio", "0.0126; 0.2182; 0.3824; 0.4825; 0.825", across)
    ratios = [worst(result, name).utilisation for name in ("shear", "bearing")]
    yield Row("Shear; bearing", "1.005; 0.880", ratios, "The book's shear passes only by rounding.")
    lasting = replace(DOUBLE_TAPERED, loads=(Load(action="permanent", line=0.96 + 0.2 * 13.4),))
    found = [
        derived(worst(result_of(replace(lasting, shear_deformation=on), service_class=2), "w_fin"))["w_fin"]
        for on in (True, False)
    ]
    yield Row("Final quasi-permanent deflection in mm: with shear; without", "49.87; 45.80", found)


def curved():
    """An older GL32h, 175 × 960 over 18 m, with legs at 9° and an inner radius of 18 m, under 6 kN/m (design)."""
    older = Material(name="Older", base="GL32h", f_t_90_k=0.5)
    beam = replace(
        CAMBERED,
        material="Older",
        b=175.0,
        h=960.0,
        h_apex=None,
        spans=(18000.0,),
        radius=18000.0,
        soffit_pitch=9.0,
        lamella=30.0,
        self_weight=False,
        loads=(Load(action="snow", line=4.0),),
    )
    result = result_of(beam, materials=(older,), overrides={"gamma_M.glulam": 1.25, "k_cr.glulam": 1.0})
    bending, tension, shear = (derived(worst(result, name)) for name in ("apex_bending", "apex_tension", "shear"))
    yield Row(
        "M in kNm; k_l; σ; f_m,d; k_r",
        "243; 1.0198; 9.22; 23.04; 1.00",
        pick(bending, "M_d", "k_l", "σ_m,d", "f_m,d", "k_r"),
    )
    strength = tension["k_dis"] * tension["k_vol"] * tension["f_t,90,d"]
    yield Row(
        "k_p; σ_t,90; V in m³; strength",
        "0.01299; 0.1174; 0.9753; 0.2016",
        [*pick(tension, "k_p", "σ_t,90,d", "V"), strength],
    )
    yield Row("Shear force square to the leg, in kN; τ", "53.34; 0.476", [abs(shear["V_z,d"]), shear["τ_d"]])


def cambered():
    """180 × 600/1368/600 over 16 m, with legs at 5° and an inner radius of 15 m."""
    result = result_of(CAMBERED)
    bending, tension = (derived(worst(result, name)) for name in ("apex_bending", "apex_tension"))
    yield Row("Slope of the top in degrees; k_l; k_r", "10.00; 1.3362; 1.00", pick(bending, "α_ap", "k_l", "k_r"))
    yield Row("k_p; V in m³; k_vol", "0.04292; 1.178; 0.3853", pick(tension, "k_p", "V", "k_vol"))


TABLES = [("Double-tapered beam", double_tapered), ("Curved beam", curved), ("Pitched cambered beam", cambered)]
