"""The figures of connections and bearings."""

from dataclasses import replace

from engine.codes.en1993 import joints
from engine.components.fasteners.steel_checks import Sheet
from engine.formula import plain
from tests.engine.connections.test_published import at, changed, example, least_distances
from tests.engine.linear.test_column import post_on_sill
from tests.helpers import derived, kN, result_of, worst
from tests.manual.block import step, used
from tests.manual.figures import Row, pick

TITLE = "Connections and bearings"
INTRODUCTION = """\
From the tower, which follows the screws' ETAs and a 2020 draft of EN 1995-1-1, and from the block and two textbooks.
The example "connections" holds them. Forces are in kN, and strengths in MPa.
"""


def bolted_plate():
    """The thesis enters the mean density, and so does this case. Laft's own default is ρ_k."""
    plate = example("Bolted plate with a tube")
    found = step(plate, "lateral", "M_y,Rk", "f_h,0,1,k", "k_90,1", "f_h,1,k")
    yield Row("M_y,Rk, kNmm; f_h,0; k_90; f_h,90", "153.5; 32.76; 1.53; 21.41", found)
    yield Row("F_ax,Rk; its utilisation", "7.966; 0.220", step(plate, "lateral", "F_ax,Rk") + used(plate, "axial"))
    yield Row("Modes a and b", "11.72; 10.21", step(plate, "lateral", "F_J,a", "F_J,b"))
    slip = "The rope effect lifts mode b to 12.21, so mode a governs. The thesis keeps b."
    yield Row("Shear", "0.144", used(plate, "lateral"), slip, corrected="0.150")
    found = step(plate, "weld", "F_w,Ed", "F_w,Rd", "η")
    yield Row("Weld: force and resistance, N/mm; utilisation", "35.29; 785.2; 0.045", found)


def bracket():
    """The pull on the screws is taken as given: the thesis finds it from a polar sum that does not suit prying."""
    angle = example("Angle bracket")
    screw = derived(at(angle, "lateral", "floor"))
    yield Row("n_ef; F_ax,Rk; f_h", "10.753; 6.397; 27.16", pick(screw, "n_ef,ax", "F_ax,Rk", "f_h,1,k"))
    found = pick(screw, "F_J,c", "F_J,d", "F_J,e", "F_v,Rk")
    yield Row("Modes c, d and e; with the rope effect", "18.90; 8.154; 4.806; 6.406", found)
    for leg, published in (("floor", "0.678; 0.178; 0.492"), ("wall", "0.678; 0.434; 0.648")):
        found = [at(angle, name, leg).utilisation for name in ("axial", "lateral", "combined")]
        yield Row(f"The {leg} leg: pull; shear; both", published, found)
    found = pick(derived(at(angle, "plate_bearing", "wall")), "k_1,2", "α_b,2", "F_b,Rd")
    yield Row("k_1; α_b; bearing in a hole", "2.118; 0.659; 26.43", found)
    symbols = {"block_tearing": "V_eff,Rd", "plate_gross": "N_pl,Rd", "plate_net": "N_u,Rd"}
    found = [derived(at(angle, name, "wall"))[symbol] for name, symbol in symbols.items()]
    yield Row("The wall leg: block tearing; gross; net", "540.1; 595.0; 484.7", found)
    floor = angle.detail.groups[1].group
    gross = Sheet(floor, floor.planes.plate, 0).gross_resistance(plain)
    found = [joints.block_tearing(510, 392, 1.25, 355, 748, 1.05), gross, joints.net_resistance(776, 510, 1.25)]
    given = "The published net areas do not follow from the holes, so they are put into Laft's formulas as they stand."
    yield Row("The floor leg: the same", "305.9; 432.8; 284.9", [force / kN for force in found], given)
    along = replace(angle.member.leg_forces[0], tension=0.0)
    least = least_distances(changed("Angle bracket", leg_forces=(along,)).detail.groups[0].distances)
    yield Row("Least a1, a2, a3,t and a4, mm", "28.0; 16.8; 96.0; 24.0", pick(least, "a1", "a2", "end", "lower"))


def wall_corner():
    corner = example("Wall corner, published forces")
    found = [*step(corner, "axial", "n_ef,ax"), corner.values["withdrawal"].shown, *step(corner, "lateral", "f_h,1,k")]
    yield Row("n_ef; withdrawal of the group; f_h", "8.655; 194.9; 14.58", found)
    yield Row("N_pl; N_ki; k_c", "45.40; 73.27; 0.67", step(corner, "screw_buckling", "N_pl,k", "N_ki,k", "κ_c"))
    modes = step(corner, "lateral", *(f"F_J,{letter}" for letter in "abcdef"))
    yield Row("Modes a to f", "35.07; 25.02; 12.74; 12.72; 9.382; 6.333", modes)
    least = pick(least_distances(corner.detail.distances), "spacing", "end", "crossing")
    yield Row("Least spacing, end distance and crossing, mm", "65.0; 156.0; 19.5", least)
    slip = (
        "Both fail the joint. The thesis adds a screw's capacities in two layers, which counts its hinges twice, and "
        "loads the joint with the panel's own vertical force. Laft takes the shear along the joint as a pull in "
        "the crossed screws."
    )
    yield Row("Pull; shear; both", "1.16; 2.37; 6.95", used(corner, "axial", "lateral", "combined"), slip, within=None)


def products():
    """The thesis applies k_mod to steel in two places. The figures here are without it."""
    plates, base = example("Tension plates"), example("Post base")
    found = [plates.values[name].shown for name in ("tension_resistance", "needed_per_metre", "needed")]
    yield Row("Tension plates: R_d; needed in a metre; in 3.5 m", "126.8; 2.905; 11", found)
    found = [example("Hold-downs").values["tension_resistance"], example("Shear plates").values["shear_resistance"]]
    yield Row("R_d of a hold-down and a shear plate", "48.2; 34.4", [value.shown for value in found])
    found = [base.values[f"{name}_resistance"].shown for name in ("compression", "tension")]
    yield Row("Post base: R_d in compression and tension", "141.8; 59.0", found)
    found = used(example("Column through a floor"), "column_above", "cylinder", "column_below")
    yield Row("Column through a floor: above; cylinder; below", "0.089; 0.032; 0.112", found)
    yield Row("End bearing between walls", "0.155", used(example("End bearing between walls"), "end_bearing"))


def textbooks():
    splice, hanger = example("Dowelled splice"), example("Hanger across the grain")
    found = step(splice, "lateral", "F_J,g", "F_J,h", "F_J,j", "F_J,k")
    yield Row("Dowels (an NTNU course): modes g, h, j and k", "10.93; 7.286; 6.651; 9.614", found)
    found = [*step(splice, "lateral", "n_ef,2"), splice.member.forces[0].tension / kN / used(splice, "lateral")[0]]
    yield Row("n_ef; the group's resistance", "2.117; 38.99", found)
    found = step(hanger, "lateral", "f_h,1,k", "M_y,Rk", "F_J,k")
    yield Row("Bolts (Limtreboka, example 19): f_h,90; M_y, kNmm; mode k", "16.89; 324.3; 15.23", found)
    resistance = abs(hanger.member.forces[0].shear) / kN / used(hanger, "lateral")[0]
    yield Row("The group's resistance; F_90,Rk", "79.06; 92.80", [resistance, *step(hanger, "splitting", "F_90,Rk")])
    found = step(example("Column head"), "lateral", "F_br,d", "M_br,d", "F_p,d")
    yield Row("The block's column head: bracing force; moment, kNm; force in a plate", "3.108; 3.86; 17.95", found)


def bearings():
    """The posts, of 36 × 148, 48 × 148, 90 × 90, 140 × 140 and 225 × 140 mm, stand in the middle of a C24 sill."""
    stud = derived(worst(example("Roof on a stud"), "bearing"))
    found = [stud["F_w,s,Rk"], 1.05 * stud["F_ki,Rd"], stud["F_ax,Rd"]]
    yield Row("A reinforcing screw: withdrawal; buckling; R_d", "21.59; 17.25; 15.54", found)
    slip = "The thesis spreads the contact over the whole overhang, so the resistance at the screw's tip governs."
    yield Row("The resistance at the screw's tip", "99.36", stud["R_2,d"])
    yield Row("The reinforced bearing", "99.36", stud["R_90,d"], slip, corrected="91.6")
    sizes = ((36, 148), (48, 148), (90, 90), (140, 140), (225, 140))
    posts = [result_of(post_on_sill(*size)).values for size in sizes]
    found = [10 / values["sill_norwegian"].value for values in posts]
    rounded = "The table rounds k_c,90 to two decimals."
    yield Row("Posts, the Norwegian alternative", "33.95; 43.37; 41.73; 79.28; 120.20", found, rounded, within=0.003)
    found = [10 / values["sill_eurocode"].value / 1.25 for values in posts]
    plain_k = "The table has k_c,90 = 1. Laft takes the standard's 1.25, which is divided out here."
    yield Row("Posts, EN 1995-1-1", "25.57; 28.76; 24.30; 50.40; 71.82", found, plain_k)


TABLES = (
    ("A bolted plate with a tube", bolted_plate),
    ("An angle bracket", bracket),
    ("Crossed screws in a wall corner", wall_corner),
    ("Catalogue connectors", products),
    ("Textbook joints", textbooks),
    ("Compression across the grain", bearings),
)
