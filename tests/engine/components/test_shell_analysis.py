"""The shell and bar elements against patch tests and closed forms."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

from engine.analysis.shell.meshing import RIGID, Mesher, grid_quads
from engine.analysis.shell.modes import Prestress, buckling_modes, vibration_modes
from engine.analysis.shell.quad import M_X, N_X, quad_matrices
from engine.analysis.shell.solver import Solver
from engine.analysis.shell.structure import BarSection, ShellSection, require_size
from engine.errors import LaftError

CLT = ShellSection((2.7e6, 9e5, 2e5), (2.7e10, 1.6e9, 1.5e9), (3.6e4, 2.5e4), 1.4e-7)
POST = BarSection(8e8, 3e11, (4e12, 9e12), (3e7, 4e7), 3e-5)
UPRIGHT = np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])


def isotropic(t, E=1e4, nu=0.3):
    A, D, G = E * t / (1 - nu**2), E * t**3 / 12 / (1 - nu**2), E / 2 / (1 + nu)
    return ShellSection((A, A, G * t), (D, D, G * t**3 / 12), (G * t / 1.2,) * 2, 0, nu * A, nu * D)


def sheet(mesher, section, a, b, nx, ny, name="sheet", x0=0.0):
    x, y = np.meshgrid(np.linspace(x0, x0 + a, nx + 1), np.linspace(0, b, ny + 1), indexing="ij")
    grid = mesher.nodes(np.stack([x, y, 0 * x], axis=-1))
    mesher.panel(name, section, np.eye(3), grid_quads(grid))
    return grid


def simply_supported(section, a, b, n):
    mesher = Mesher()
    grid = sheet(mesher, section, a, b, n, n)
    mesher.hold(grid[[0, -1]], [0, 1, 2, 3])
    mesher.hold(grid[:, [0, -1]], [0, 1, 2, 4])
    return Solver(mesher.finish()[0]), grid


def under_pressure(solver, q):
    loads = np.zeros((1, len(solver.structure.points), 6))
    np.add.at(loads[0, :, 2], solver.structure.quads, q * solver.elements.areas)
    return solver.solve(loads)


def navier_stiffness(section, alpha, beta):
    """Of one double sine wave in an orthotropic Mindlin plate, with its rotations condensed out."""
    (D_x, D_y, D_xy), (S_x, S_y) = section.bending, section.shear
    mixed = (D_xy + section.bending_coupling) * alpha * beta
    rotations = [[D_x * alpha**2 + D_xy * beta**2 + S_x, mixed], [mixed, D_y * beta**2 + D_xy * alpha**2 + S_y]]
    coupling = np.array([S_x * alpha, S_y * beta])
    return S_x * alpha**2 + S_y * beta**2 - coupling @ np.linalg.solve(rotations, coupling)


def navier_deflection(section, a, b):
    odd = range(1, 60, 2)
    return sum(
        16
        * (-1) ** ((i + j) // 2 - 1)
        / (math.pi**2 * i * j)
        / navier_stiffness(section, i * math.pi / a, j * math.pi / b)
        for i in odd
        for j in odd
    )


def test_an_element_has_six_rigid_motions_and_no_other_free_one():
    corners = np.array([[[0.0, 0], [400, 30], [460, 380], [-50, 300]]])
    scale = np.tile([1, 1, 1, 1 / 400, 1 / 400, 1 / 400], 4)
    values = np.linalg.eigvalsh(quad_matrices(corners, [CLT]).stiffness[0] * scale * scale[:, None])
    assert (np.abs(values) < 1e-12 * values.max()).sum() == 6


def test_the_patch_test_holds_on_distorted_elements_in_a_tilted_plane():
    """MacNeal and Harder's five elements: constant strain and curvature need no force at the inner nodes."""
    flat = np.array([[0, 0], [240, 0], [240, 120], [0, 120], [40, 20], [180, 30], [160, 80], [80, 80.0]])
    axes = np.linalg.qr(np.array([[1.0, 2, 3], [-1, 1, 0.5], [0.3, -2, 1]]))[0]
    axes[2] = np.cross(axes[0], axes[1])
    mesher, section = Mesher(), isotropic(10)
    nodes = mesher.nodes(flat @ axes[:2])
    mesher.panel("", section, axes, nodes[[[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]]])
    mesher.hold(nodes[0])
    solver = Solver(mesher.finish()[0])
    x, y = flat.T
    local = 1e-3 * np.stack([x + y / 2, y + x / 2, (x * x + x * y + y * y) / 2, y + x / 2, -x - y / 2, 0 * x], axis=1)
    exact = (local.reshape(8, 2, 3) @ axes).reshape(8, 6)
    forces = (solver.elements.stiffness() @ exact.ravel()).reshape(8, 6)
    assert np.abs(forces[4:]).max() < 1e-9 * np.abs(forces).max()

    found = solver.solve(forces[None]).section_forces()[..., 0]
    (A, _, A_xy), (D, _, D_xy) = section.membrane, section.bending
    expected = 1e-3 * np.array([1.3 * A, 1.3 * A, A_xy, -1.3 * D, -1.3 * D, -D_xy, 0, 0])
    assert found == pytest.approx(np.broadcast_to(expected, found.shape), abs=1e-6)


@pytest.mark.parametrize("t", [100, 10, 1])
def test_thin_plates_do_not_lock(t):
    """Timoshenko and Woinowsky-Krieger, table 8: w = 0.00406 q a⁴/D."""
    section = isotropic(t)
    solver, grid = simply_supported(section, 1e4, 1e4, 12)
    w = under_pressure(solver, 1.0).displacements[0, grid[6, 6], 2]
    assert w * section.bending[0] / 1e16 == pytest.approx(0.004062, rel=0.003)


def test_an_orthotropic_plate_converges_on_naviers_series_with_the_square_of_the_element_size():
    exact, errors = navier_deflection(CLT, 5000, 3500), []
    for n in (8, 16, 32):
        solver, grid = simply_supported(CLT, 5000, 3500, n)
        errors.append(abs(under_pressure(solver, 1.0).displacements[0, grid[n // 2, n // 2], 2] / exact - 1))
    assert errors[-1] < 1e-3
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx([2, 2], abs=0.1)


def test_a_plates_frequencies_and_buckling_load_match_the_closed_forms():
    a, b = 7000, 3500
    solver, _ = simply_supported(CLT, a, b, 28)
    waves = [(i * math.pi / a, j * math.pi / b) for i in range(1, 6) for j in range(1, 4)]
    frequencies = sorted(math.sqrt(navier_stiffness(CLT, *wave) / CLT.mass) / (2 * math.pi) for wave in waves)
    assert vibration_modes(solver, solver.elements.masses(), 3).values == pytest.approx(frequencies[:3], rel=0.005)

    membrane = np.tile([-1.0, 0, 0], (28 * 28, 1))
    critical = sorted(navier_stiffness(CLT, *wave) / wave[0] ** 2 for wave in waves)
    assert next(buckling_modes(solver, [Prestress(membrane)], 2)).values == pytest.approx(critical[:2], rel=0.01)
    assert len(next(buckling_modes(solver, [Prestress(-membrane)], 2)).values) == 0


def test_one_row_of_elements_bends_in_its_plane_without_locking():
    mesher = Mesher()
    grid = sheet(mesher, CLT, 6000, 200, 6, 1)
    mesher.hold(grid[0])
    loads = np.zeros((1, grid.size, 6))
    loads[0, grid[-1], 0] = [1000, -1000]
    solution = Solver(mesher.finish()[0]).solve(loads)
    moment, EI = 1000 * 200, CLT.membrane[0] * 200**3 / 12
    assert solution.displacements[0, grid[-1], 1] == pytest.approx(moment * 6000**2 / (2 * EI), rel=0.003)
    assert solution.section_forces()[2, 0, N_X, 0] == pytest.approx(6 * moment / 200**2, rel=0.003)


def test_the_moment_at_a_clamped_edge_is_not_missed_between_element_centres():
    mesher = Mesher()
    grid = sheet(mesher, CLT, 2000, 1000, 4, 2)
    mesher.hold(grid[0])
    solution = under_pressure(Solver(mesher.finish()[0]), 0.01)
    assert np.abs(solution.section_forces()[:, :, M_X]).max() == pytest.approx(0.01 * 2000**2 / 2)
    assert solution.balance.reactions[0, 2] == pytest.approx(-0.01 * 2000 * 1000)
    cut = solution.forces_on(np.arange(4, 8), grid[2])[0].sum(axis=0)
    assert abs(cut[4]) == pytest.approx(0.01 * 1000 * 1000**2 / 2)


def post(length=3000.0, pieces=4):
    mesher = Mesher()
    return mesher, mesher.bar("post", POST, UPRIGHT, np.array([[0, 0, 0], [0, 0, length]]), pieces)


def test_a_cantilever_bar_is_exact_in_all_six_directions():
    mesher, nodes = post()
    mesher.hold(nodes[0])
    solver, L = Solver(mesher.finish()[0]), 3000
    loads = np.zeros((4, 5, 6))
    loads[range(4), -1, [0, 1, 2, 5]] = 1
    solution = solver.solve(loads)
    expected = [L**3 / 27e12 + L / 4e7, L**3 / 12e12 + L / 3e7, L / POST.EA, L / POST.GJ]
    assert solution.displacements[range(4), -1, [0, 1, 2, 5]] == pytest.approx(expected)
    at_foot = solution.bar_forces(solver.structure.bars[0])[:, 0, 0]
    assert at_foot[[0, 1, 2], [5, 4, 0]] == pytest.approx([L, -L, 1])


def test_a_pinned_column_buckles_at_engessers_load_and_vibrates_as_a_beam():
    mesher, nodes = post(8000, 8)
    mesher.hold(nodes[0], [0, 1, 2, 5])
    mesher.hold(nodes[-1], [0, 1])
    solver = Solver(mesher.finish()[0])
    euler = math.pi**2 * np.array(POST.EI) / 8000**2
    critical = euler / (1 + euler / POST.GA)
    assert next(buckling_modes(solver, [Prestress(np.empty((0, 3)), [-np.ones(8)])], 2)).values == pytest.approx(
        critical, rel=0.001
    )
    frequencies = np.sqrt(critical / POST.mass) / (2 * 8000)
    assert vibration_modes(solver, solver.elements.masses(), 2).values == pytest.approx(frequencies, rel=0.001)


def two_sheets(stiffness):
    mesher = Mesher()
    first, second = sheet(mesher, CLT, 1000, 1000, 2, 2, "held"), sheet(mesher, CLT, 1000, 1000, 2, 2, "flap", 1000)
    mesher.hold(first[0])
    mesher.link(first[-1], second[0], np.eye(3), np.outer([250, 500, 250], stiffness))
    return mesher.finish()[0], second


def test_a_slip_joint_adds_force_over_stiffness():
    structure, second = two_sheets([20, *[RIGID] * 5])
    loads = np.zeros((1, len(structure.points), 6))
    loads[0, second[-1], 0] = [250, 500, 250]
    moved = Solver(structure).solve(loads).displacements[0, second[-1], 0]
    assert moved == pytest.approx(2000 / CLT.membrane[0] + 1 / 20)


@pytest.mark.parametrize(
    ("stiffness", "motion"), [([RIGID] * 4 + [0, RIGID], "move up and down"), ([0, *[RIGID] * 5], "move sideways")]
)
def test_a_mechanism_is_named_by_what_is_loose(stiffness, motion):
    with pytest.raises(LaftError, match=f"Free to {motion}: flap\\."):
        Solver(two_sheets(stiffness)[0])


def test_a_bar_that_can_spin_is_named():
    mesher, nodes = post()
    mesher.hold(nodes[[0, -1]], [0, 1, 2])
    with pytest.raises(LaftError, match="Free to turn: post"):
        Solver(mesher.finish()[0])


def test_too_large_a_mesh_is_refused():
    with pytest.raises(LaftError, match="the limit is 250000"):
        require_size(50_000)


def test_the_ten_lowest_factors_are_those_of_a_dense_solver_with_tension_and_shear_among_the_loads():
    solver, _ = simply_supported(CLT, 5000, 3500, 8)
    across = solver.structure.centres[:, 1] / 3500
    states = [
        Prestress(np.stack([a - 2 * across, 0 * across, b + 0 * across], axis=1)) for a, b in ((0, 0), (1.2, 0.3))
    ]
    for state, modes in zip(states, buckling_modes(solver, states, 10), strict=True):
        softening = -solver.free_part(solver.elements.geometric_stiffness(*state, False))
        dense = eigh(softening.toarray(), solver.stiffness.toarray(), eigvals_only=True)
        assert modes.values == pytest.approx(1 / dense[::-1][:10], rel=1e-3)
