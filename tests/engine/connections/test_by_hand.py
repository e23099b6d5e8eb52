"""The ready-made joints against EN 1995-1-1 worked by hand, under short-term forces in the annex EN."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import (
    Bracket,
    ColumnHead,
    EndBearing,
    Fastener,
    Forces,
    Link,
    Pattern,
    Plate,
    ScrewedPanel,
    ScrewLine,
    Timber,
    Wall,
    WallLoad,
)
from engine.building.checking import check_project
from engine.model.components.layup import crosswise
from tests.helpers import kN, kNm, m, project_of, result_of

DESIGN = 0.9 / 1.3
SCREW = Fastener(type="screw", d=8.0, core=5.4, f_u=800.0, length=240.0, f_tens_k=20e3, f_y_k=900.0, predrilled=True)
# Mode (f) of (8.6) for a screw in C24, with d_ef = 1.1 × 5.4 mm and no rope effect.
HINGES = 1.15 * math.sqrt(2 * 0.3 * 800 * 5.94**2.6 * 0.082 * (1 - 0.0594) * 350 * 5.94)


def withdrawal(l_ef, number, angle=90):
    """(8.38) for each of a number of screws."""
    slant = 1.2 * math.cos(math.radians(angle)) ** 2 + math.sin(math.radians(angle)) ** 2
    return number**-0.1 * 0.52 * 8**0.5 * l_ef**0.9 * 350**0.8 / slant


def ratios(joint, check_id, **forces):
    result = result_of(replace(joint, forces=(Forces(duration="short", **forces),)), annex="EN")
    return [check.utilisation for check in result.checks if check.id == check_id]


def screw_line(along, **changes):
    panel, screw = ScrewedPanel(material="C24", t=120.0, along=along), replace(SCREW, length=2 * along)
    return ScrewLine(name="J", length=1 * m, fastener=screw, head_side=panel, point_side=panel, number=5, **changes)


def test_square_screws():
    joint, F_ax = screw_line(120.0), withdrawal(116, 5)
    pull, shear = 2 * kN / (DESIGN * F_ax), math.hypot(1.2, 0.8) * kN / (DESIGN * (HINGES + F_ax / 4))
    all_ways = {"tension": 10 * kN, "shear": -6 * kN, "transverse": 4 * kN}
    assert ratios(joint, "combined", **all_ways) == approx([pull**2 + shear**2])
    assert ratios(joint, "axial", moment=-10 * kN * 120 / 3) == approx([pull])
    assert ratios(joint, "lateral", tension=-10 * kN) == approx([0])


def test_crossed_screws():
    joint, capacity = screw_line(169.0, crossed=True, inclination=45.0), DESIGN * withdrawal(165, 5, 45)
    forces = {"tension": 10 * kN, "shear": -40 * kN}
    assert ratios(joint, "axial", **forces) == approx([(4 + 1) * kN * 2**0.5 / capacity])
    assert ratios(joint, "push_in", **forces) == approx([4 * kN * 2**0.5 / capacity])


def test_a_bracket():
    clt = Timber(material="C24", t=120.0, face="clt-face")
    joint = Bracket(
        name="J",
        fastener=replace(SCREW, length=100.0),
        pattern=Pattern(rows=2, per_row=3, a1=100.0, a2=50.0),
        plate=Plate(t=4.0, e1=25.0, e2=35.0),
        wall=clt,
        floor=clt,
    )
    F_ax, pried = withdrawal(96, 6), 4 * kN * 120 * 85 / (3 * 35**2 + 3 * 85**2)
    assert ratios(joint, "axial", tension=4 * kN) == approx([pried / (DESIGN * F_ax)])
    assert ratios(joint, "plate_bending", tension=4 * kN) == approx([4 * kN * 35 / ((250 - 27) * 4**2 / 4 * 355)])
    per_radius = 6 * kN * 60 / (4 * 100**2 + 6 * 25**2)
    corner = math.hypot(1 * kN + 25 * per_radius, 100 * per_radius)
    assert ratios(joint, "lateral", shear=6 * kN) == approx([corner / (DESIGN * (HINGES + F_ax / 4))] * 2)


@pytest.mark.parametrize(("pressing", "lifting"), [(200 * kN, 0), (0, 40 * kN), (0, 0)])
def test_a_column_head(pressing, lifting):
    joint = replace(ColumnHead.starter("J"), beam_moment=100 * kNm, k_crit=0.6)
    bracing = (pressing + 0.4 * 100 * kNm / 585) / 80
    plate = (bracing * 585 + pressing * 10) / 215 + lifting / 2
    f_h_0, M_y = 0.082 * 0.84 * 390, 0.3 * 800 * 16**2.6
    across, along = (min(0.4 * f * 107.5 * 16, 1.25 * 1.15 * (2 * M_y * f * 16) ** 0.5) for f in (f_h_0 / 1.59, f_h_0))
    n_ef = 2**0.9 * (100 / (13 * 16)) ** 0.25
    expected = [plate / (4 * DESIGN * across), plate / (2 * n_ef * DESIGN * along)]
    assert ratios(joint, "lateral", tension=lifting - pressing) == approx(expected)
    F_90 = 14 * 107.5 * math.sqrt(300 / (1 - 300 / 585))
    assert ratios(joint, "splitting", tension=lifting - pressing) == approx([plate / (DESIGN * F_90)])


def test_end_bearing_under_a_racked_wall():
    loads = (WallLoad(action="permanent", axial=50.0), WallLoad(action="wind", racking=20 * kN))
    layers = crosswise(30, 40, 30)
    wall = Wall(name="W", material="C24", layers=layers, height=3 * m, length=2 * m, self_weight=False, loads=loads)
    joint = EndBearing(name="J", material="C24", t=80.0, length=2 * m, link=Link(member="W"))
    anchored = replace(joint, name="A", link=Link(member="W", joint="anchor_start"))
    results = check_project(project_of(wall, joint, anchored, annex="EN")).results
    # The weight of 100 kN and the moment of 90 kNm meet 0.1 m from the end, so the toe is 0.2 m long.
    edge = 100 * kN / (0.2 * m)
    assert results["J"].utilisation == approx(edge / 60 / (0.9 * 21 / 1.25))
    assert any(str(message.words).endswith("Tension 5\xa0kN.") for message in results["A"].messages)
    assert list(map(str, ratios(replace(joint, link=Link()), "end_bearing"))) == ["0.0"]
