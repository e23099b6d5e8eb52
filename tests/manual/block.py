"""The figures of the block in Bergen."""

from dataclasses import replace

from engine import Load, WallLoad, WallPanel, WallPanelLoad
from engine.codes import equilibrium
from engine.design.basis import Basis
from engine.formula import traced
from engine.model.components.layup import crosswise
from tests.engine.building import test_stability as whole
from tests.engine.building import test_takeoff as takeoff
from tests.engine.clt_strips import test_slab as slab
from tests.engine.clt_strips import test_wall as wall
from tests.engine.clt_strips.samples import MATERIALS
from tests.engine.components import test_vibration as vibration
from tests.engine.design import test_named_loads as named
from tests.engine.design import test_site as site
from tests.engine.linear import test_beam_published as beam
from tests.engine.linear import test_column as column
from tests.helpers import derived, kN, kN_m2, m, result_of, worst
from tests.manual.figures import Row, pick

TITLE = "A four-storey block in Bergen"
INTRODUCTION = """\
A student design of 2020 in glulam and CLT, calculated by hand and again in Calculatis 2.37: annex `NO`, service
class 1, R60 and k_cr = 0.67.
"""


def used(result, *ids):
    return [worst(result, name).utilisation for name in ids]


def step(result, check, *symbols):
    return pick(derived(worst(result, check)), *symbols)


def loads():
    yield Row("Snow on the roof, kN/m²", "1.6", site.values()["s_roof"])
    drift = site.terrace_drift()
    yield Row("Terrace drift: μ_w; l_s, m", "3.58; 7.16", pick(drift, "μ_w", "l_s"))
    yield Row("Its peak and mean, kN/m²", "7.16; 3.565", pick(drift, "s_2", "s_mean"))
    wind = site.shown(Basis.of(site.project()).climate.peak_pressure(traced, 12.75 * m))
    yield Row("c_r; v_m, m/s; I_v; q_p, kN/m²", "1.053; 24.64; 0.351; 1.311", pick(wind, "c_r", "v_m", "I_v", "q_p"))
    long, short = site.building().directions
    walls = [value for face in (long, short) for zone in "DE" for value in site.c_pe_10(face, zone)]
    yield Row("c_pe in D and E, long face and short", "0.759; −0.419; 0.724; −0.349", walls)
    sizes = [long.e / m, long.walls[0].u_1 / m, long.roof[0].v_1 / m, long.roof[0].u_1 / m]
    yield Row("e, zone A and the sides of zone F, m", "24.844; 4.969; 6.211; 2.484", sizes)
    yield Row("c_pe,10 in F and G", "−1.59; −1.09", [*site.c_pe_10(long, "F"), *site.c_pe_10(long, "G")])
    roof = named.reactions('{ source = "Block", zone = "H I" }')
    pressures = [force / 10 for force in pick(roof, "wind/pressure", "wind/suction")]
    yield Row("Net wind on the roof, kN/m²", "0.67; −1.206", pressures)


def stability():
    factors = [equilibrium.height_reduction(12.62 * m), *map(equilibrium.number_reduction, (2, 3))]
    yield Row("α_h; α_m for two and three columns", "0.667; 0.866; 0.816", factors)
    yield Row("One floor's imperfection force, kN", "3.361", whole.one_floors_imperfection() / kN)
    tipping = derived(whole.overturning_as_published())
    yield Row("Overturning moment from the source's pressures, kNm", "5311", tipping["M_dst,d"])
    slip = "The source's lever arm is half the length, across the wind. With half the depth, the weight does not hold."
    yield Row("Moment that holds, kNm", "6309", tipping["M_stb,d"], slip, corrected="3917")
    quake = site.shown(whole.screening().base_shear(traced))
    slip = (
        "With the source's mass, which lacks the lasting share of imposed load. The source omits earthquake design; "
        "Laft requires it, since the top storey's set-back of 0.246 makes the building irregular."
    )
    yield Row("a_g and S_d, m/s²; T_1, s", "0.68; 0.685; 0.331", pick(quake, "a_g", "S_d", "T_1"))
    yield Row("Base shear, kN", "246.3", quake["F_b"], slip)


def beams_by_hand():
    """The hand calculation's other deflections are left out. It adds wind without ψ_0, and treats two unequal spans as
    equal and fully loaded, which gives 6.2 mm where Calculatis and Laft find 8.2 mm.
    """
    roof, roof_2, floor, floor_2 = map(beam.by_hand, (beam.B4_4, beam.B4_2, beam.B3_4, beam.B3_5))
    yield Row("B4-4: bending; shear", "0.397; 0.351", used(roof, "bending", "shear"))
    found = step(roof, "bending", "M_d") + step(roof, "w_fin", "w_fin") + step(roof, "fire.ltb", "k_crit")
    yield Row("B4-4: M_d, kNm; w_fin, mm; k_crit in fire", "83.38; 17.50; 0.858", found)
    yield Row("B4-2: bending; shear; bearing", "0.332; 0.429; 0.589", used(roof_2, "bending", "shear", "bearing"))
    yield Row("B3-4: bending; shear", "0.540; 0.555", used(floor, "bending", "shear"))
    found = step(floor, "w_inst", "w_inst") + step(floor, "w_fin", "w_fin")
    yield Row("B3-4: w_inst; w_fin, mm", "12.45; 17.71", found)
    yield Row("B3-5: bending; shear; bearing", "0.445; 0.634; 0.924", used(floor_2, "bending", "shear", "bearing"))
    found = step(roof_2, "bending", "M_d") + step(floor_2, "bending", "M_d")
    yield Row("B4-2 and B3-5: M_d at the support, kNm", "−69.79; −114.23", found)


def beams_by_calculatis():
    """With that program's settings as [overrides](file-format.md#overrides): patterned snow, no k_h, no shear
    deformation, and the shear force at h from the support. Its weight of 4.7 kN/m³ is inferred from the moment in fire.
    """
    bare = beam.as_calculatis(replace(beam.B4_4, self_weight=False))
    found = step(bare, "bending", "M_d") + step(bare, "shear", "V_d") + step(bare, "w_inst", "w_inst")
    yield Row("B4-4: M_d, kNm; V_d, kN; w_inst, mm", "87.73; 41.55; 13.1", list(map(abs, found)))
    yield Row("B4-4: snow reaction, kN", "19.27", bare.reactions[0].by_scenario()["snow"].greatest / kN)
    for name, member, action, reactions, deflections in (
        ("B4-2", beam.B4_2, "snow", "16.81; 43.96; 13.49; −1.28; −3.56", "8.2; 10.4"),
        ("B3-5", beam.B3_5, "imposed-A", "18.94; 54.66; 19.31; −2.86; −2.61", "4.8; 6.6"),
    ):
        result = beam.as_calculatis(member)
        forces = [reaction.by_scenario()[action] for reaction in result.reactions]
        found = [*(force.greatest / kN for force in forces), forces[0].least / kN, forces[2].least / kN]
        yield Row(f"{name}: greatest variable reactions, and the least at the ends, kN", reactions, found)
        found = step(result, "w_inst", "w_inst") + step(result, "w_fin", "w_fin")
        yield Row(f"{name}: w_inst; w_fin, mm", deflections, found)
    found = step(beam.as_calculatis(beam.B3_4), "fire.bending", "M_d", "η")
    yield Row("B3-4 in fire: M_d, kNm; bending", "82.94; 0.43", found)


def columns():
    """The hand calculation takes i = 0.29·h for h/√12, which lowers its slenderness a little."""
    edge, inner = (column.in_block(180.0, 2600.0, *loads) for loads in (column.EDGE, column.INNER))
    ground = column.in_block(315.0, 2700.0, *column.GROUND)
    yield Row("C4-8 and C4-7: buckling", "0.36; 0.15", used(edge, "buckling") + used(inner, "buckling"))
    slip = "The source's spreadsheet drops the imposed load from several combinations."
    yield Row("C1-9: buckling", "0.43", used(ground, "buckling"), slip, corrected="0.51")
    slip = "The source takes the column as 2.10 m long. It is 2.15 m."
    yield Row("C4-8 in fire, by hand", "0.564", used(edge, "fire.buckling"), slip, corrected="0.581")
    in_fire = used(inner, "fire.buckling") + used(ground, "fire.buckling")
    yield Row("C4-7 and C1-9 in fire, by hand", "0.590; 0.824", in_fire, "From i = 0.29·h.", within=0.01)
    yield Row("The same by Calculatis", "0.60; 0.83", in_fire)


def clt():
    """By hand, the cross layers have E_0/30 and there is no shear deformation. Calculatis has E_0 = 12000 MPa."""
    winds = tuple(load for load in beam.ROOF if load.action == "wind")
    roof, floor = (result_of(each, fire="R60") for each in (slab.ROOF, slab.FLOOR))
    EI, M, stress = step(roof, "bending", "EI", "M_d", "σ_m,d")
    yield Row("Roof: EI, kNm²; stress under 19.50 kNm, MPa", "4517; 4.274", [EI, stress / M * 19.50])
    slip = "The source adds wind with 1.05, where 0.9 is right. Wind also raises k_mod, so snow alone governs."
    windy = result_of(replace(slab.ROOF, loads=slab.ROOF.loads + winds))
    yield Row("Roof: M_d, kNm", "19.50", step(windy, "bending", "M_d"), slip, corrected="16.34")
    found = step(floor, "bending", "EI", "M_d", "σ_m,d", "η")
    yield Row("Floor: EI, kNm²; M_d, kNm; stress, MPa; bending", "8334; 27.51; 4.358; 0.284", found)
    yield Row("Floor: w_inst, mm", "9.305", step(floor, "w_inst", "w_inst"))
    moments = [step(each, "fire.bending", "EI")[0] * 1e9 / 11000 / 1e8 for each in (roof, floor)]
    found = [roof.detail.fire.left.thickness, *moments]
    yield Row("After the fire: roof left, mm; I of roof and floor, 10⁸ mm⁴", "131; 1.117; 3.107", found)

    stiff = result_of(vibration.FLOOR, materials=MATERIALS)
    yield Row("Floor by Calculatis: f_1, Hz", "8.018", stiff.values["frequency_1"].shown)
    found = step(stiff, "w_inst", "w_inst") + step(stiff, "w_fin", "w_fin")
    yield Row("Floor by Calculatis: w_inst; w_fin, mm", "10.1; 15.7", found, "The cause is not known.", within=0.03)
    snow = (Load(action="permanent", area=1.025 * kN_m2), Load(action="snow", area=1.6 * kN_m2))
    stiff = result_of(replace(vibration.FLOOR, layers=slab.ROOF.layers, loads=snow + winds), materials=MATERIALS)
    EI, M, stress = step(stiff, "bending", "EI", "M_d", "σ_m,d")
    yield Row("Roof by Calculatis: stress under 17.96 kNm, MPa", "3.96", stress / M * 17.96)
    yield Row(
        "Roof by Calculatis: w_inst, mm",
        "11.4",
        step(stiff, "w_inst", "w_inst"),
    )
    yield from _walls()


def _walls():
    def burnt(member):
        return result_of(member, fire="R60", materials=MATERIALS)

    low = replace(wall.LEVEL_1, fire_eccentricity=False)
    sizes = {"permanent": 2.99, "snow": 2.56, "wind": 1.072}
    high = replace(low, loads=tuple(WallLoad(action=action, axial=size) for action, size in sizes.items()))
    found = [step(burnt(each), "fire.buckling", "N_c,d", "η") for each in (high, low)]
    yield Row("Walls on levels 4 and 1 in fire: N_d, kN/m", "4.27; 24.81", [force for force, _ in found])
    centric = "By Calculatis, with the load at the centre of what is left."
    yield Row("Level 4: buckling", "0.16", found[0][1], centric)
    yield Row("Level 1: buckling", "0.91", found[1][1], "The same.", within=0.015)
    slip = "Charring moves the wall's centre 35 mm from the load. Both calculations leave that out, and the wall fails."
    yield Row("Level 1 with eccentricity", "0.91", used(burnt(wall.LEVEL_1), "fire.buckling"), slip, corrected="1.11")
    beams = {
        15.0: {"permanent": 7.02, "snow": 9.58, "wind": 4.015},
        3507.0: {"permanent": 9.24, "snow": 10.115, "wind": 4.235},
    }
    points = [WallLoad(action=a, axial_point=size * kN, x=x) for x, sizes in beams.items() for a, size in sizes.items()]
    long = burnt(
        replace(
            low, layers=crosswise(*[20] * 5), length=6.7 * m, loads=tuple(points), self_weight=True, charring_rate=0.75
        )
    )
    yield from _wall_under_beams(long, burnt)


def _wall_under_beams(long, burnt):
    wall, published = long.member, "0.40; 0.94"
    points = [WallPanelLoad(action=load.action, point=load.axial_point, at=load.x) for load in wall.loads]
    same = {name: getattr(wall, name) for name in ("name", "material", "layers", "length", "height")}
    meshed = burnt(WallPanel(**same, loads=tuple(points), charring_rate=0.75, fall_off=False))
    strip, plate = (derived(worst(result, "buckling")) for result in (long, meshed))
    # The strip's Euler load over its force, with the mean stiffness that the plate's factor has.
    euler = strip["f_c,0,k"] / strip["λ_rel"] ** 2 * plate["E_0,mean"] / plate["E_0,05"] / strip["σ_c,0,d"]
    remark = (
        "With 48 mm left and no eccentricity from charring. The beam at the end governs, and Laft spreads it as a "
        "triangle. Laft is the less cautious; the next two rows give a likely reason."
    )
    yield Row("A 6.7 m wall under two beams: cold; in fire", published, _cold_and_hot(long), remark, within=None)
    at_the_end = {load.action: load.axial_point for load in wall.loads if load.x == wall.loads[0].x}
    length = at_the_end["snow"] / -plate["N_x,S"]
    loads = tuple(WallLoad(action=action, axial=force / length) for action, force in at_the_end.items())
    settings = {"uls": "6.10", "K_FI": 0.91, "duration.snow": "medium", "duration.wind": "short"}
    local = result_of(replace(wall, loads=loads), fire="R60", materials=MATERIALS, overrides=settings)
    remark = (
        f"The mesh, refined under that beam, takes it on {length / m:.2f} m. That force on a whole "
        "strip, with Calculatis's settings, gives about twice its figures, and the spread force gives less than "
        "they. So it may check a local peak on a coarser mesh for the buckling of the whole wall."
    )
    yield Row("The same, with the peak force on a strip", published, _cold_and_hot(local), remark, within=None)
    remark = (
        f"As a plate, the wall buckles at {plate['α_red']:.0f} times the design load, and Laft's strip at {euler:.0f} "
        "times, so the spread is on the safe side. These two figures are the bearing under a beam, which in fire "
        "includes the eccentricity from charring."
    )
    yield Row("The same as a `wall_panel`", published, _cold_and_hot(meshed), remark, within=None)


def _cold_and_hot(result):
    return [max(c.utilisation for c in result.checks if c.id.startswith("fire.") == fire) for fire in (False, True)]


def carbon():
    steel = takeoff.counted(alternative=takeoff.PROJECT.carbon.alternative[:1])["alternative"]
    yield Row("56 steel columns, A1–A3, kg CO₂e", "4586.4", steel["a1_a3"]["kg"])


TABLES = (
    ("Snow and wind", loads),
    ("Stability and earthquake", stability),
    ("Beams, by hand", beams_by_hand),
    ("Beams, by Calculatis", beams_by_calculatis),
    ("Columns", columns),
    ("Slabs and walls", clt),
    ("Carbon", carbon),
)
