"""The figures of the pentagonal tower."""

from dataclasses import replace

from engine import check, load
from engine.components.clt.strip import strip_of
from engine.design.basis import Basis
from engine.design.results import Context
from engine.formula import plain
from engine.members.meshed.tower.design import analyse
from engine.members.meshed.tower.study import with_storeys
from engine.resources import RESOURCES
from tests.engine.clt_strips.samples import SPLITKON, TOWER_LAYERS, layup
from tests.engine.components.test_layup import one_row
from tests.engine.design import test_site as site
from tests.engine.linear import test_column as column
from tests.engine.meshed.tower_samples import MATERIALS, TUBE, WIND
from tests.helpers import checked, kN_m2, m, result_of, worst
from tests.manual.figures import Row, pick

TITLE = "A pentagonal CLT tower"
INTRODUCTION = """\
A bachelor thesis (NTNU, 2021), modelled in Focus Konstruksjon. It finds that the tower meets a sway limit of H/500 at
51 m and not at 67 m, and so does Laft. The example "tower" holds it.
"""
EXAMPLE = RESOURCES / "examples" / "tower.laft"
PROJECT = load(EXAMPLE)


def loads():
    found = check(replace(PROJECT, floors=()))["site"]["values"]
    yield Row("Snow on the roof, kN/m²", "4.16", found["s_roof"]["value"])
    tower = site.wind_on_the_tower()
    q_p = {strip.top / m: value / kN_m2 for strip, value in tower.climate.height_strips(6 * m, 48 * m)}
    chart = "The thesis reads a chart."
    yield Row("q_p at 6, 42 and 48 m, kN/m²", "0.635; 1.013; 1.044", pick(q_p, 6, 42, 48), chart, within=0.035)
    c_f = tower.climate.polygon_force_coefficient(plain, 5, 6 * m, 48 * m)
    yield Row("Force coefficient", "1.314", c_f, "The thesis reads ψ_λ from a chart.", within=0.025)
    net = [tower.net_pressure(plain, [zone], "pressure") / kN_m2 for zone in "DEHI"]
    yield Row("Net wind in zones D, E, H and I, kN/m²", "1.15; −0.42; −0.42; 0.52", net)


def sections():
    """The checks take the thesis's own design forces and the maker's element strengths."""
    glued, net = layup(TOWER_LAYERS, edge_glued=True).sections[0], layup(TOWER_LAYERS)
    found = [glued.EI / 1e13, glued.GA / 1e7, glued.EI / (1000 * 300**3 / 12)]
    yield Row("EI, 10¹³ Nmm²; GA, 10⁷ N; E, MPa", "2.747; 3.568; 12209", found)
    found = [net.sections[0].EI / 1e9, net.sections[90].EI / 1e8, strip_of(net, 90).first_moments[4] / 1e6]
    yield Row("I_x,net, 10⁹ mm⁴; I_y,net, 10⁸ mm⁴; S_R,y, 10⁶ mm³", "2.249; 1.307; 1.508", [v / 12200 for v in found])

    def used(name, **forces):
        return one_row(layup(TOWER_LAYERS, declared=SPLITKON), **forces)[name].utilisation

    found = [used("bending_x", N_x=964.5, M_x=31.06e3), used("bending_x", N_x=-961.4, M_x=13.21e3)]
    yield Row("Wall: tension and compression, with bending", "0.501; 0.152", found)
    yield Row("Wall: V_xz; V_yz", "0.548; 0.064", [used("shear_x", V_xz=60.49), used("shear_y", V_yz=2.8)])
    yield Row("Wall: N_xy along x and y", "0.155; 0.427", [used(f"net_shear_{axis}", N_xy=98.42) for axis in "xy"])
    found = [worst(column.tower_column(length * m), "buckling").utilisation for length in (16, 5.33)]
    yield Row("Column: buckling over 16 and 5.33 m", "0.92; 0.11", found)
    yield Row("Stud: section; buckling", "0.149; 0.474", pick(column.tower_stud(), "section", "buckling"))


def whole():
    """The thesis's mesh and several details of its floors and top storey are not known."""
    low = checked(EXAMPLE).results["Tower"]
    high = analyse(with_storeys(PROJECT.members[0], 4), Context(Basis.of(PROJECT)), modes=0, until_it_fails=True)
    yield Row("Weight by hand, kN", "1425.7", low.values["weight"].shown, "The parts are laid out anew.", within=0.03)
    slip = (
        "Probably read from a factored combination: an OpenSees model gives 1.5 times its characteristic sway as "
        "74.4 and 209.6 mm. Sway is a serviceability check."
    )
    sway = [result.values["top_displacement"].shown for result in (low, high)]
    yield Row("Sway at 51 and 67 m, mm", "69.5; 215", sway, slip, corrected="49.6; 139.7", within=0.05)
    passes = [worst(result, "sway").status == "ok" for result in (low, high)]
    assert passes == [True, False], "the introduction says that the sway passes at 51 m and fails at 67 m"
    unknown = (
        "Not reproduced. The thesis does not name the mode. In Laft a 16 m column buckles first, as the thesis's own "
        "utilisation of 0.92 for that column suggests."
    )
    yield Row("Lowest buckling factor", "13.07", low.values["buckling_factor"].shown, unknown, within=None)
    found = [worst(low, f"{post}.buckling").utilisation for post in ("column", "stud")]
    yield Row("Buckling of a column; of a stud", "0.92; 0.474", found, "From Laft's own forces.", within=None)
    pulls = [forces.tension for forces in low.joints["base"].forces]
    peak = "**Laft gives less.** Forces at a fixed corner grow as the mesh is refined, so Laft averages them over 1 m."
    yield Row(
        "Tension and compression at the base, kN/m", "964.5; 1269.5", [max(pulls), -min(pulls)], peak, within=None
    )


def bare_tube():
    """The walls alone, under 8 kN for each metre of height. These figures are not from the thesis: they were computed
    for this project with OpenSees 3.7 shells, and confirmed within 0.6 % with CalculiX 2.20 solids.
    """
    for storeys, mesh, sway, frequencies, weight, buckling in (
        (
            3,
            500.0,
            "36.44",
            "1.870; 6.28",
            "1122.3",
            Row("", "295", 0, "The middle of 285 to 306; local.", within=0.036),
        ),
        (4, None, "108.18", "1.092; 4.71", "1496.5", Row("", "199", 0, "Global.", within=0.01)),
    ):
        tube = replace(with_storeys(TUBE, storeys), mesh=mesh, loads=(replace(WIND, direction=0.0),))
        result, name = result_of(tube, materials=MATERIALS), f"{16 * storeys} m"
        yield Row(f"{name}: weight, kN", weight, result.values["weight"].shown)
        yield Row(f"{name}: sway, mm", sway, result.values["top_displacement"].shown, within=0.003)
        found = result.detail.vibration.values[[0, 2]]
        yield Row(f"{name}: bending and torsion frequency, Hz", frequencies, found, within=0.005)
        factor = 1.35 * result.detail.verified.stability.cases[0].factors[0]
        yield replace(buckling, title=f"{name}: buckling factor under its own weight", found=factor)


TABLES = (("Loads", loads), ("Sections", sections), ("The whole tower", whole), ("The bare tube", bare_tube))
