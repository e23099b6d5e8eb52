"""Analyse a two-way slab and gather its checks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from engine.analysis.shell.modes import vibration_modes
from engine.analysis.shell.solver import Solver
from engine.components.clt.fire import Fire
from engine.components.clt.report import cautions
from engine.components.clt.through_bearing import meshed_checks
from engine.components.loading.tables import reaction_tables, size_range
from engine.components.loading.uplift import Uplift, find_uplift
from engine.components.shells.convergence import converged
from engine.components.shells.detail import ShellDetail
from engine.components.shells.forces import Statics
from engine.components.shells.loading import Loading
from engine.components.shells.reactions import by_action, line_reaction
from engine.components.shells.report import balance_note, equilibrium_blocks, force_blocks, model_blocks
from engine.components.shells.verification import Verification, vibrating_masses
from engine.design.combinations import Situation
from engine.design.results import Context, MemberResult, stage
from engine.design.transfer import Footprint, Reaction, support_title
from engine.members.meshed.slab_panel.concentrated import unplaced_Q_k
from engine.members.meshed.slab_panel.mesh import SlabMesh, add_loads, bays_of, mesh_slab
from engine.members.meshed.slab_panel.points import point_checks, support_reactions
from engine.members.meshed.slab_panel.serviceability import deflection_checks, vibration_check
from engine.members.meshed.slab_panel.weights import lifting_shares, with_lifting
from engine.model.meshed.slab_panel import SlabPanel
from engine.report import Block, Cell, Heading, Table
from engine.text import Q, Sym, T, Words

_FREQUENCIES = 6


def check(slab: SlabPanel, context: Context) -> MemberResult:
    return converged(partial(_on_mesh, slab), context)


def _on_mesh(slab: SlabPanel, context: Context, step: int) -> MemberResult:
    basis, progress = context.basis, context.progress
    mesh = mesh_slab(slab, context, step)
    solver = Solver(mesh.model.structure)
    loading = Loading(solver.elements, slab.self_weight)
    points = list(add_loads(mesh, loading, basis))
    verification = Verification(slab, basis, loading, 0, partial(point_checks, mesh, points))
    verified = verification.run(mesh.model, solver, stage(progress, 0.0, 0.6))
    statics, fires = verified.statics, verification.fires(mesh.model)
    modes = vibration_modes(
        solver, vibrating_masses(solver, loading, slab.self_weight), _FREQUENCIES, lambda: progress(0.65)
    )
    deflections = list(deflection_checks(mesh, statics))
    checks = [*verified.checks, *(check for check, _ in deflections)]
    walked_on = any(part.action.startswith("imposed") and part.action != "imposed-H" for part in loading.parts)
    criterion = slab.vibration.criterion or ("I" if walked_on else "none")
    if criterion != "none":
        checks.append(vibration_check(mesh, solver, modes, criterion, basis.annex))
    checks += verification.in_fire(mesh.model, stage(progress, 0.7, 1.0))

    detail = ShellDetail(
        verified, deflections[0][1].combination, modes, supports=[held.nodes for held in mesh.supports]
    )
    lifting = lifting_shares(mesh, statics, solver)
    reactions = tuple(map(with_lifting, _reactions(mesh, statics), lifting))
    totals = np.array([nodal.sum(axis=1) for nodal in support_reactions(mesh, statics)])
    uplifts = find_uplift(
        *statics.combiner.with_lifting(totals, lifting), [support_title(index) for index in range(len(reactions))]
    )
    values = {"frequency_1": Q(modes.lowest, "Hz"), **{check.id: Q(abs(w.value), "mm") for check, w in deflections}}
    return MemberResult(
        slab,
        tuple(checks),
        reactions,
        applied=loading.totals(),
        values=values | {f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts},
        messages=(
            *(uplift.message for uplift in uplifts),
            *cautions(statics.model.layups[0], fires[0] if fires else None),
            *unplaced_Q_k(slab, basis),
            balance_note(detail),
        ),
        not_checked=tuple(_not_checked(slab, criterion, bool(fires))),
        report=partial(_report, slab, detail, fires, reactions, uplifts),
        detail=detail,
        squeezed=partial(meshed_checks, statics.model.layups[0], statics.combiner, reactions, context.seats),
    )


def _reactions(mesh: SlabMesh, statics: Statics) -> Iterator[Reaction]:
    for index, (held, nodal) in enumerate(zip(mesh.supports, support_reactions(mesh, statics), strict=True)):
        if held.contact:
            yield Reaction(by_action(statics, nodal.T)[0], Footprint(*held.contact))
        else:
            line = line_reaction(statics, mesh.slab.name, held.positions, nodal, Footprint(), index)
            yield replace(line, clamped=mesh.slab.supports[index].fixed)


def _not_checked(slab: SlabPanel, criterion: str, in_fire: bool) -> Iterator[Words]:
    yield T("Joints between panels: the slab is taken as one piece, with its full stiffness both ways.")
    yield T("The supports are rigid and hold the slab down, at its corners too. Their connections are not checked.")
    if not all(support.is_point for support in slab.supports):
        yield T("Bearing along line supports.")
    if any(support.fixed for support in slab.supports):
        yield T("The clamping moment at a fixed support is not passed to the member below.")
    if criterion == "none":
        yield T("Vibration.")
    if in_fire:
        yield T("In fire: bearing, and the separating function (E and I).")


def _bay_table(slab: SlabPanel) -> Table:
    rows: list[list[Cell]] = [
        [str(number), size_range(*bay[:2], "m"), size_range(*bay[2:], "m")]
        for number, bay in enumerate(bays_of(slab), 1)
    ]
    return Table([T("Bay"), Sym("x"), Sym("y")], rows, T("The bays in which patterned loads are on or off"))


def _report(
    slab: SlabPanel,
    detail: ShellDetail,
    fires: Sequence[Fire],
    reactions: Sequence[Reaction],
    uplifts: Sequence[Uplift],
) -> Iterator[Block]:
    yield from model_blocks(detail, fires)
    if len(bays_of(slab)) > 1 and any(part.optional for part in detail.verified.statics.combiner.envelope.parts):
        yield _bay_table(slab)
    situations = [Situation.ULTIMATE, *([Situation.FIRE] if fires else []), Situation.CHARACTERISTIC, Situation.FINAL]
    yield from equilibrium_blocks(detail, situations)
    yield from force_blocks(detail, ("M_x", "M_y", "V_xz", "V_yz"))
    yield Heading(T("Reactions"))
    for per_length in (True, False):
        listed = [
            (reaction, support_title(i)) for i, reaction in enumerate(reactions) if reaction.per_length == per_length
        ]
        if listed:
            yield from reaction_tables([reaction for reaction, _ in listed], [place for _, place in listed])
    yield from (uplift.block() for uplift in uplifts)
