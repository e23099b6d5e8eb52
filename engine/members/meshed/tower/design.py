"""Analyse a tower at one height and gather its checks."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.analysis.shell.modes import Modes, vibration_modes
from engine.analysis.shell.solver import Solver
from engine.codes.en1991.gusts import MODE_EXPONENTS
from engine.components.clt.report import cautions
from engine.components.shells.convergence import converged
from engine.components.shells.detail import ShellDetail
from engine.components.shells.forces import Statics
from engine.components.shells.loading import Loading
from engine.components.shells.report import balance_note
from engine.components.shells.seams import ONE_FACTOR, joints_of
from engine.components.shells.stability import MODES
from engine.components.shells.verification import Verification, governing, vibrating_masses
from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult, UpliftWarning, stage
from engine.design.transfer import Force, LoadKey, Racking, Reaction, forces_of
from engine.errors import LaftError
from engine.formula import Value, plain
from engine.members.meshed.tower.bracing import amplified, taken_by
from engine.members.meshed.tower.loads import WIND, TowerLoads
from engine.members.meshed.tower.mesh import TowerMesh, mesh_tower
from engine.members.meshed.tower.posts import clamping_checks, column_uplift, post_checks
from engine.members.meshed.tower.report import report
from engine.members.meshed.tower.sway import sway_checks, tipping, top_sway
from engine.members.meshed.tower.wind import Exposure
from engine.model.loads import PERMANENT
from engine.model.meshed.tower import Tower
from engine.report import Paragraph
from engine.text import Q, T, Words

_FREQUENCIES = 6
# A mode in which this share of the mass moves sideways together is a sway mode.
_SWAYING = 0.1
# EN 1993-1-1 5.2.1 lets first-order forces stand from this buckling factor up.
_FIRST_ORDER = 10.0


def analyse(tower: Tower, context: Context, modes: int = MODES, until_it_fails: bool = False) -> MemberResult:
    return converged(partial(_on_mesh, tower, modes), context, until_it_fails)


def _on_mesh(tower: Tower, modes: int, context: Context, step: int) -> MemberResult:
    basis, progress = context.basis, context.progress
    taken = taken_by(tower, context)
    mesh = mesh_tower(tower, basis, step)
    progress(0.02)
    solver = Solver(mesh.model.structure)
    loading = Loading(solver.elements, tower.self_weight)
    loads = TowerLoads(mesh, loading, context)
    loads.add_own()
    applied = _by_user_case(loading.totals(), loads.keys)
    weight = applied[PERMANENT, None] + (not tower.self_weight) * units.GRAVITY * solver.elements.masses().sum()
    loads.add_arrivals()
    if tower.bracing:
        taken = amplified(taken, mesh, solver)
        loads.add_bracing(taken, tower.bracing.eccentricity)
    masses = vibrating_masses(solver, loading, tower.self_weight)
    vibration = vibration_modes(solver, masses, _FREQUENCIES, lambda: progress(0.1))
    exposures = _exposures(mesh, context, masses, vibration)
    if exposures:
        loads.add_wind(exposures)

    by_bar = np.zeros(len(mesh.posts))
    # The coarsest mesh is only compared with, so its higher modes are never shown.
    modes = min(modes, 1) if step < 0 else modes
    verification = Verification(tower, basis, loading, modes, partial(_posts_and_contacts, loads, context, by_bar))
    fires = verification.fires(mesh.model)
    verified = verification.run(mesh.model, solver, stage(progress, 0.15, 0.65 if fires else 0.98))
    statics, bar_utilisations = verified.statics, by_bar.copy()
    del solver
    sway, tips = top_sway(mesh, statics), tipping(mesh, statics)
    checks = [*sway_checks(mesh, statics, sway), *verified.checks, *([tips.check()] if tower.footing else [])]
    checks += clamping_checks(tower)
    joints = joints_of(statics, mesh.joint_titles)
    uplift = max(0.0, *(forces.tension for forces in joints["base"].forces))
    lowest = verified.stability.modes.lowest if verified.stability else math.inf
    values = {
        "top_displacement": Q(sway.value, "mm"),
        "frequency_1": Q(float(vibration.values[0]), "Hz"),
        "weight": Q(float(weight), "kN"),
        "buckling_factor": Q(lowest),
        "height": Q(tower.height, "m"),
        "overturning": Q(tips.check().utilisation),
        "uplift_1": Q(uplift, "kN/m"),
    }
    if exposures:
        shaken = max(exposures, key=lambda exposure: float(exposure.acceleration(plain)))
        values |= {
            "c_s_c_d": Q(max(e.factor for e in exposures)),
            "acceleration": Q(shaken.acceleration(plain), "m/s2"),
        }
        checks += [shaken.acceleration_check()] if shaken.entered.acceleration_limit else []
    checks += verification.in_fire(mesh.model, stage(progress, 0.65, 0.98))

    detail = ShellDetail(verified, sway.combination, vibration, bar_utilisations)
    reaction = Reaction(_reaction(statics, loads.keys), racking=_racking(statics, loads.keys))
    return MemberResult(
        tower,
        tuple(checks),
        (reaction,),
        joints=joints,
        applied=applied,
        received=loads.received,
        values=values,
        messages=(
            *_messages(tower, context, statics, values),
            *cautions(statics.model.layups[0], fires[0] if fires else None),
            balance_note(detail),
        ),
        not_checked=tuple(_not_checked(tower, context)),
        report=partial(report, mesh, detail, fires, exposures, taken, tips, joints, values, reaction),
        detail=detail,
    )


def _posts_and_contacts(loads: TowerLoads, context: Context, by_bar: Floats, statics: Statics) -> list[Check]:
    found = list(post_checks(loads.mesh, statics, context.basis))
    for index, check in found:
        by_bar[index] = np.maximum(by_bar[index], check.utilisation)
    return list(governing([*(check for _, check in found), *loads.contact_checks(statics)]))


def _exposures(mesh: TowerMesh, context: Context, masses: Floats, vibration: Modes) -> list[Exposure]:
    tower, climate = mesh.plan.tower, context.basis.climate
    if tower.wind is None:
        return []
    if climate.site.wind is None:
        raise LaftError(T("the site has no wind. Enter it under [site.wind]."), ("wind",))
    shapes = vibration.shapes
    moving = ((masses @ shapes[..., :2]) ** 2).sum(axis=1) / ((shapes**2).sum(axis=2) @ masses) / masses.sum()
    # Where none of the modes that were found sways, the first is lower than any that does.
    mode = int((moving > _SWAYING).argmax())
    response = (float(vibration.values[mode]), *_shape_and_mass(mesh, masses, shapes[mode]))
    return [Exposure(mesh.plan, tower.wind, climate, angle, *response) for angle in mesh.plan.directions]


def _shape_and_mass(mesh: TowerMesh, masses: Floats, shape: Floats) -> tuple[float, float]:
    """A tower's exponent or the one nearest to the mode, whichever shakes more, with its equivalent mass (F.14)."""
    height = mesh.plan.tower.height
    heights = mesh.model.structure.points[:, 2] / height

    def mass(exponent: float) -> float:
        return float(masses @ heights ** (2 * exponent)) * (2 * exponent + 1) / height

    def likeness(exponent: float) -> float:
        return float(
            np.linalg.norm((masses * heights**exponent) @ shape[:, :2]) ** 2 / (masses @ heights ** (2 * exponent))
        )

    # K_x is close to (2ζ + 1) / (ζ + 1).
    exponent = max(
        (MODE_EXPONENTS[-1], max(MODE_EXPONENTS, key=likeness)), key=lambda e: (2 * e + 1) / (e + 1) / mass(e)
    )
    return exponent, mass(exponent)


def _by_user_case(values: Mapping[LoadKey, Value], keys: Mapping[LoadKey, LoadKey]) -> dict[LoadKey, Value]:
    """Vertical force is the same from every direction, so one direction stands for them all."""
    found = {key: value for key, value in values.items() if key not in keys}
    for named, turned in {keys[key]: key for key in values if key in keys}.items():
        found[named] = np.add(found.get(named, 0.0), values[turned]).tolist()
    return found


def _reaction(statics: Statics, keys: Mapping[LoadKey, LoadKey]) -> dict[LoadKey, Force]:
    vertical = 0.0 - statics.solution.balance.applied[None, :, 2].round(6)
    forces = forces_of(statics.combiner.envelope.parts, vertical, statics.shares)[0]
    return {key: Force(*force) for key, force in _by_user_case(forces, keys).items()}


def _racking(statics: Statics, keys: Mapping[LoadKey, LoadKey]) -> dict[LoadKey, Racking]:
    """The horizontal force and the moment at the base, from the worst direction."""
    found: dict[LoadKey, Racking] = {}
    parts, applied = statics.combiner.envelope.parts, statics.solution.balance.applied
    for key in dict.fromkeys((part.action, part.case) for part in parts):
        own = [index for index, part in enumerate(parts) if (part.action, part.case) == key]
        always = sum((applied[index] for index in own if not parts[index].optional), np.zeros(6))
        terms = np.array([always, *(applied[index] for index in own if parts[index].optional)])
        sizes = np.hypot(terms[:, [0, 3]], terms[:, [1, 4]]).sum(axis=0)
        named = keys.get(key, key)
        if sizes[0] > 1 or sizes[1] > 1e4:
            found[named] = Racking(*np.maximum(found.get(named, (0.0, 0.0)), sizes).tolist())
    return found


def _messages(tower: Tower, context: Context, statics: Statics, values: Mapping[str, Q]) -> Iterator[Paragraph]:
    if context.basis.climate.site.wind and WIND not in statics.combiner.envelope.actions:
        words = T("The site has wind, but none acts on this tower. Turn on its wind from the site.")
        yield OpenPoint(words, topic="no-wind", field=("wind",))
    if values["uplift_1"].value > 1e-3:
        words = T("Uplift at the base: anchor for {force}. The anchors are not checked here.", force=values["uplift_1"])
        yield UpliftWarning(words, place="base", size=values["uplift_1"])
    if (pull := column_uplift(statics)) > 1:
        words = T("Uplift under a column: anchor for {force}. The anchors are not checked here.", force=Q(pull, "kN"))
        yield UpliftWarning(words, place="columns", size=Q(pull, "kN"))
    if not tower.footing and not values["overturning"].value <= 1:
        words = T(
            "The overturning moment is {ratio} times the stabilising one, so the foundation must hold the tower down.",
            ratio=Q(values["overturning"].value, "", 2),
        )
        yield OpenPoint(words, topic="overturning", size=values["overturning"], field=("footing",))
    if values["buckling_factor"].value < _FIRST_ORDER:
        words = T(
            "The lowest buckling factor is {factor}. The sway and the joints' forces are of first order.",
            factor=Q(values["buckling_factor"].value, "", 1),
        )
        yield Paragraph(words, "note")


def _not_checked(tower: Tower, context: Context) -> Iterator[Words]:
    yield T("The connections and anchors themselves, and the foundation and its rotation.")
    yield ONE_FACTOR
    yield T("Vortex shedding, galloping and vibration across the wind; twist from uneven wind; earthquake.")
    if tower.bracing:
        yield T(
            "Second-order growth of the twist and of the core's own loads, and the sway that twist adds at a corner."
        )
    else:
        yield T("Second-order growth of the sway and of the joints' forces, and the sway that twist adds at a corner.")
    if not (tower.wind and tower.wind.method == "pressure"):
        yield T("Bending of the walls under face pressure: sideways loads are spread round the tower.")
    if not (tower.wind and tower.wind.acceleration_limit):
        yield T("Acceleration in wind, for which no limit is set.")
    if not tower.footing:
        yield T("Overturning and sliding: the base counts as anchored.")
    if tower.floors or tower.roof:
        yield T(
            "Deflection and vibration of floors and roof, and bearing and punching where posts and walls meet them."
        )
    if tower.bracing:
        yield T("The floors that bring the storey forces to the core, and the core's share of them, which is entered.")
    if context.arrivals:
        yield T("The eccentricity of the members that rest on the walls, and any hanger or notch that they rest in.")
