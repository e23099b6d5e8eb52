"""Sloping beams and slabs, against closed forms and a plane frame."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import Beam, BuildUp, BuildUpLayer, Load, Site, SiteSnow, Sizing, Slab, SnowLoad, Support
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.sizing.options import fixes
from engine.building.sizing.project import size
from engine.model.edits.editing import with_edit
from tests.engine.dossier.test_printed_steps import derivations_in, faults_in
from tests.helpers import project_of, result_of, worst

SINE, COSINE = math.sin(math.radians(40)), math.cos(math.radians(40))
RAFTER = Beam(
    name="Rafter",
    material="C24",
    b=48.0,
    h=198.0,
    spans=(3500.0,),
    width=600.0,
    slope=40.0,
    restraint="top",
    self_weight=False,
    shear_deformation=False,
    supports=(Support(bearing=98.0), Support(bearing=98.0)),
    loads=(Load(action="snow", area=2e-3),),
)
_PUSHES = {"level": lambda s, c: (s, c), "square": lambda s, c: (0, 1), "plumb": lambda s, c: (c, -s)}


def frame(beam, along, across, held):
    """Vertical reactions, thrusts, and N and M at each element's start, under even loads per length of slope."""
    sine, cosine = math.sin(math.radians(beam.slope)), math.cos(math.radians(beam.slope))
    xs = sorted({0.0, *beam.support_positions, beam.length})
    EA, EI, size = 11000 * beam.b * beam.h, 11000 * beam.b * beam.h**3 / 12, 3 * len(xs)
    K, F, elements = np.zeros((size, size)), np.zeros(size), []
    for i, l in enumerate(np.diff(xs) / cosine):
        k = np.zeros((6, 6))
        k[np.ix_([0, 3], [0, 3])] = EA / l * np.array([[1, -1], [-1, 1]])
        shape, scale = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], np.array([1, l, 1, l])
        k[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = EI / l**3 * np.outer(scale, scale) * shape
        f = l / 2 * np.array([along, across, across * l / 6, along, across, -across * l / 6])
        K[3 * i : 3 * i + 6, 3 * i : 3 * i + 6] += k
        F[3 * i : 3 * i + 6] += f
        elements.append((k, f))
    rows = []
    for index, (x, support) in enumerate(zip(beam.support_positions, beam.supports, strict=True)):
        for direction in ((1, 0), (0, 1)) if index == held else [_PUSHES[support.seat](sine, cosine)]:
            rows.append(np.zeros(size))
            rows[-1][3 * xs.index(x) : 3 * xs.index(x) + 2] = direction
    C = np.array(rows)
    u = np.linalg.solve(np.block([[K, C.T], [C, np.zeros((len(C),) * 2)]]), [*F, *[0] * len(C)])[:size]
    a, n = np.array([(K @ u - F)[3 * xs.index(x) :][:2] for x in beam.support_positions]).T
    starts = np.array([-(k @ u[3 * i : 3 * i + 6] - f)[[0, 2]] for i, (k, f) in enumerate(elements)])
    return a * sine + n * cosine, n * sine - a * cosine, *starts.T


@pytest.mark.parametrize("action", ["permanent", "snow", "wind"])
@pytest.mark.parametrize("top", ["level", "square", "plumb"])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("spans", [(3500.0,), (2500.0, 2000.0)])
def test_forces_agree_with_a_plane_frame(action, top, sign, spans):
    supports = (*[Support()] * len(spans), Support(seat=top))[::sign]
    loads = (Load(action=action, line=1.0),)
    beam = replace(
        RAFTER, slope=40.0 * sign, spans=spans, overhangs=(600.0, 0.0)[::sign], supports=supports, loads=loads
    )
    weight = {"permanent": 1.0, "snow": COSINE}.get(action)
    along, across = (-weight * SINE * sign, -weight * COSINE) if weight else (0.0, -1.0)
    vertical, thrust, N, M = frame(beam, along, across, 0 if sign > 0 else len(spans))
    statics = result_of(beam).detail.statics
    # The frame shortens under N, which moves an inner support a little.
    close = {"abs": 25.0} if len(spans) > 1 else {"abs": 1e-3}
    assert statics.solution.reactions.sum(axis=1) == pytest.approx(vertical, **close)
    assert statics.incline.thrust.sum(axis=1) == pytest.approx(thrust, **close)
    assert statics.incline.axial[:, :, 0].sum(axis=1) == pytest.approx(N, **close)
    assert statics.solution.moment[:, :, 0].sum(axis=1) / 1e3 == pytest.approx(M / 1e3, **close)
    assert equilibrium(check_project(project_of(beam))).holds


def test_deflection_is_square_to_the_rafter_and_goes_by_its_true_length():
    length = 3500 / COSINE
    w = 5 * 1.2 * COSINE**2 * length**4 / (384 * 11000 * 48 * 198**3 / 12)
    assert worst(result_of(RAFTER), "w_inst").utilisation == pytest.approx(w / (length / 300))
    assert RAFTER.pieces()[0].volume == pytest.approx(48 * 198 * length)


def test_a_weight_that_arrives_lies_along_the_slope():
    supports, loads = (Support(), Support(on="Rafter")), (Load(action="permanent", area=1e-3),)
    boards = replace(RAFTER, name="Boards", slope=None, width=None, spacing=600.0, supports=supports, loads=loads)
    result = check_project(project_of(boards, RAFTER))
    assert result.results["Rafter"].reactions[0].forces["permanent", None].full == pytest.approx(1.75 / COSINE * 1750)
    assert equilibrium(result).holds


def topics(result):
    return [getattr(message, "topic", "") for message in result.messages]


def test_a_pair_of_rafters_thrusts_and_level_seats_do_not():
    assert "thrust" not in topics(result_of(RAFTER))
    pair = result_of(replace(RAFTER, supports=(Support(), Support(seat="plumb"))))
    assert pair.values["thrust_1"].value == pytest.approx(1.5 * 1.2 * 3500 / (2 * math.tan(math.radians(40))))
    assert topics(pair).count("thrust") == 2


def test_a_birdsmouth_under_the_eaves_is_bent_on_its_net_depth():
    supports = (Support(bearing=98.0, birdsmouth=60.0), Support(bearing=98.0))
    result = result_of(replace(RAFTER, overhangs=(1500.0, 0.0), supports=supports, depth_factor=False))
    moment = 1.5 * 1.2 * 1500**2 / 2
    N = SINE * (1.5 * 1.2 * 1750 + moment / 3500)
    expected = (moment + N * 30) / (48 * 138**2 / 6) / 17.28 + (N / (48 * 138) / 15.12) ** 2
    # The tension from the eaves is taken with the greatest moment too.
    tension = (moment + N * 30) / (48 * 138**2 / 6) / 17.28 + SINE * 1.5 * 1.2 * 1500 / (48 * 138) / 10.44
    assert worst(result, "notch_bending").utilisation == pytest.approx(max(expected, tension))


def roofed(member, pitch=40.0):
    project = project_of(replace(member, loads=(Load(source="Roof"), Load(source="Snow"))))
    roof = BuildUp(name="Roof", layers=(BuildUpLayer(weight=1e-3),), pitch_from="Snow")
    snow = SnowLoad(name="Snow", shape="monopitch", pitch=pitch)
    return replace(project, site=Site(snow=SiteSnow(s_k0=3e-3)), build_ups=(roof,), snow_loads=(snow,))


def test_the_slope_replaces_the_pitch_of_a_build_up_and_follows_that_of_the_snow():
    result = check_project(roofed(RAFTER)).results["Rafter"]
    assert result.reactions[0].forces["permanent", None].full == pytest.approx(0.6 / COSINE * 1750)
    assert "slope" not in topics(result)
    assert with_edit(roofed(RAFTER), (), ("snow_loads", 0, "pitch"), 30.0).members[0].slope == 30


@pytest.mark.parametrize(("slope", "told"), [(None, True), (0.0, False), (20.0, True)])
def test_a_slope_that_is_not_the_roofs_is_told(slope, told):
    assert ("slope" in topics(check_project(roofed(replace(RAFTER, slope=slope))).results["Rafter"])) == told


def test_a_sloping_slab_takes_axial_force_and_deflects_more():
    level = replace(Slab.starter("Roof"), loads=RAFTER.loads, self_weight=False, shear_deformation=False, fire="R30")
    flat, sloping = result_of(level), result_of(replace(level, slope=40.0))
    assert worst(sloping, "w_inst").utilisation == pytest.approx(worst(flat, "w_inst").utilisation / COSINE)
    assert worst(sloping, "buckling").utilisation > worst(flat, "bending").utilisation
    assert worst(sloping, "fire.buckling").utilisation > worst(flat, "fire.bending").utilisation


def test_a_row_that_fails_is_offered_a_closer_spacing():
    row = replace(RAFTER, width=None, spacing=900.0, count=9)
    result = check_project(project_of(row))
    closer = fixes(result, "Rafter", worst(result.results["Rafter"], "w_inst"))[0].step.member
    assert (closer.spacing, closer.count) == (600.0, 13)


def test_sizing_closes_the_spacing_where_the_depth_is_limited():
    row = replace(RAFTER, width=None, spacing=1200.0, sizing=Sizing(width=48.0, max_depth=198.0))
    sized = size(check_project(project_of(row)))
    assert (sized.after.members["Rafter"].spacing, sized.after.results["Rafter"].status) == (600.0, "ok")
    assert "spacing" in str(sized.longer_bearings["Rafter"])


def test_every_printed_step_of_a_rafter_follows():
    supports = (Support(bearing=98.0, birdsmouth=45.0), Support(bearing=150.0, seat="plumb"))
    loads = (*RAFTER.loads, Load(action="wind", area=-1e-3), Load(action="imposed-H", area=0.4e-3))
    rafter = replace(RAFTER, b=140.0, overhangs=(600.0, 0.0), supports=supports, loads=loads, fire="R15")
    slab = replace(Slab.starter("Roof"), slope=-25.0, loads=loads, fire="R30")
    result = check_project(project_of(rafter, slab))
    assert [own.status for own in result.results.values()] == ["ok", "ok"]
    assert not [(place, fault) for place, results in derivations_in(result) for fault in faults_in(results)]
