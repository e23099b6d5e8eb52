"""A wall with openings. Its foot is held along its length, and its head sideways; both are hinged."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.analysis.shell.meshing import breaks
from engine.analysis.shell.solver import Solver
from engine.analysis.shell.spacing import Spacing, sizes_between
from engine.analysis.shell.structure import require_size
from engine.codes.en1995 import deflection
from engine.components.bearings.through import carried_past_points
from engine.components.clt.exposure import exposure_points
from engine.components.clt.fire import Fire
from engine.components.clt.layup import layup_of
from engine.components.clt.report import cautions
from engine.components.clt.seating import line_seats
from engine.components.loading.positions import overhanging
from engine.components.loading.tables import reaction_tables
from engine.components.shells.contacts import USUAL_CONTACT, HeadLoad, head_checks, head_loads
from engine.components.shells.convergence import converged
from engine.components.shells.detail import ShellDetail
from engine.components.shells.forces import Statics
from engine.components.shells.loading import (
    Loading,
    arriving_along,
    couple_shares,
    either_way,
    line_shares,
    patch_shares,
    received_along,
)
from engine.components.shells.model import UP, Builder, Hole, Seam, Sheet, ShellModel, nearest, solid
from engine.components.shells.reactions import line_reaction
from engine.components.shells.report import balance_note, equilibrium_blocks, force_blocks, model_blocks
from engine.components.shells.seams import ONE_FACTOR, joint_table, joints_of
from engine.components.shells.stability import MODES
from engine.components.shells.verification import Verification
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult, UpliftWarning, stage
from engine.design.transfer import Arrival, Footprint, Joint, LoadKey, Racking, Reaction, pieces_of
from engine.formula import Given, Value
from engine.model.meshed.wall_panel import WallPanel, WallPanelLoad
from engine.report import Block, Heading, Paragraph
from engine.text import Q, Sym, T, Words

LINTEL_SAG = Topic("w_fin", T("Final deflection of a lintel"), "EN 1995-1-1 2.2.3, 7.2")

_ALONG = np.array([1.0, 0.0, 0.0])
# Unless the element size is set: so many on the shorter side, or in all.
_ACROSS, _IN_ALL = 14, 2000
# Over the height, whatever the element size: fewer would overrate the buckling load by more than 3 %.
_FEWEST = 10
# The step at which line loads are summed over a contact length.
_FINE = 10.0
_FOOT = T("Foot")


def check(wall: WallPanel, context: Context) -> MemberResult:
    line_seats(wall, context)
    return converged(partial(_on_mesh, wall), context)


def _on_mesh(wall: WallPanel, context: Context, step: int) -> MemberResult:
    model, sheet = _mesh(wall, context, step)
    solver = Solver(model.structure)
    loading = Loading(solver.elements, wall.self_weight)
    points = list(_add_own(wall, sheet, loading))
    applied = {key: total / wall.length for key, total in loading.totals().items()}
    points += _add_arrivals(context, sheet, loading)

    verification = Verification(
        wall, context.basis, loading, MODES, partial(head_checks, points, _line_loads_on(points, wall, context))
    )
    verified = verification.run(model, solver, stage(context.progress, 0.1, 0.7))
    statics, fires = verified.statics, verification.fires(model)
    checks = [
        *verified.checks,
        *_lintel_sags(wall, sheet, statics),
        *verification.in_fire(model, stage(context.progress, 0.7, 1.0)),
    ]
    moved = statics.solution.displacements[..., :3].reshape(len(statics.shares), -1).T
    extremes = statics.combiner.worst(
        Situation.CHARACTERISTIC, np.concatenate([moved[moved.argmax(axis=0)], -moved[moved.argmin(axis=0)]])
    )
    detail = ShellDetail(verified, max(extremes, key=lambda effect: effect.value).combination)
    reaction, joints = _reaction(wall, sheet, statics, loading), joints_of(statics, {"base": _FOOT})
    uplift = max(0.0, *(forces.tension for forces in joints["base"].forces))
    values = {
        "uplift_1": Q(uplift, "kN/m"),
        "buckling_factor": Q(verified.stability.modes.lowest if verified.stability else np.inf),
    }
    messages = [*cautions(statics.model.layups[0], fires[0] if fires else None), balance_note(detail)]
    messages += overhanging(context.arrivals, wall.length)
    messages += carried_past_points(wall.carried_past, statics.combiner, reaction)
    messages += exposure_points(wall, context.basis)
    for arrival in (a for a in context.arrivals if a.at is None and not a.reaction.per_length):
        words = T('"{name}" does not say where it rests, so it is put at the wall\'s middle.', name=arrival.source)
        messages.append(OpenPoint(words, topic="position", place=arrival.source))
    if uplift > 0.05:
        words = T("Uplift at the base: anchor for {force}. The anchors are not checked here.", force=values["uplift_1"])
        # A trace of tension under a window only means that the joint opens there.
        trace = uplift < -0.05 * min(forces.tension for forces in joints["base"].forces)
        messages.insert(
            0, Paragraph(words, "note") if trace else UpliftWarning(words, place="base", size=values["uplift_1"])
        )
    not_checked = (
        T("The connections, the floors that hold the wall sideways, and bearing on the member below."),
        T("The foot rests on a rigid line, and vertical loads act in the mid-plane."),
        T("Sideways and racking displacement. Sideways reactions are not passed to other members."),
        ONE_FACTOR,
        *([T("In fire: the separating function (E and I).")] if fires else []),
    )
    report = partial(_report, detail, fires, joints, reaction)
    return MemberResult(
        wall,
        tuple(checks),
        (reaction,),
        joints=joints,
        applied=applied,
        received={a[:2]: received_along(sheet.y, a, wall.length) for a in context.arrivals if a.reaction.per_length},
        plan_length=wall.length,
        values=values,
        messages=tuple(messages),
        not_checked=not_checked,
        report=report,
        detail=detail,
    )


def _mesh(wall: WallPanel, context: Context, step: int) -> tuple[ShellModel, Sheet]:
    holes = [Hole(opening.box[2:], opening.box[:2]) for opening in wall.openings]
    places = [load.at for load in wall.loads if load.at is not None]
    arriving = [piece for arrival in context.arrivals for piece in pieces_of(arrival) if not piece.reaction.per_length]
    places += [wall.length / 2 if piece.at is None else piece.at for piece in arriving]
    # A racked wall presses hardest at its very ends, so they peak as point loads do.
    ends = (end for arrival in context.arrivals if arrival.reaction.racking for end in _stretch(arrival, wall.length))
    places += [end for end in ends if 0 < end < wall.length]
    size = wall.mesh or max(min(wall.length, wall.height) / _ACROSS, (wall.length * wall.height / _IN_ALL) ** 0.5)
    size = min(size, wall.height / _FEWEST, wall.length / 4)
    # A point load on a lintel gets grid lines, or the nodes beside it would share it and lessen its moment.
    over = [at for at in places if any(left < at < right for _, (left, right) in holes)]
    marks = [at + offset for at in over for offset in (-USUAL_CONTACT / 2, 0.0, USUAL_CONTACT / 2)]
    grids = []
    head = [wall.height] if places else []
    for axis, (length, loaded) in enumerate(((wall.height, head), (wall.length, [*places, *marks]))):
        spans = [hole[axis] for hole in holes]
        foci = [*loaded, *(edge for span in spans for edge in span)]
        # A lintel is cut at its middle.
        lines = breaks(length, [*foci, *(sum(span) / 2 for span in spans if axis)])
        grids.append(Spacing(lines, sizes_between(lines, size, spans), foci, wall.averaging, step))
    require_size((sum(grids[0].counts) + 1) * (sum(grids[1].counts) + 1))
    builder, axes = Builder(), np.array([UP, _ALONG, np.cross(UP, _ALONG)])
    sheet = builder.sheet(
        T("Wall"), layup_of(wall, context.basis), 0 * UP, axes, grids[0].positions(), grids[1].positions(), holes
    )
    builder.lintels_and_piers(sheet, list(enumerate(holes, 1)), over)
    builder.hold(sheet.nodes[0, sheet.present[0]], [0, 1, 2])
    builder.hold(sheet.nodes[-1], [1])
    builder.seams.append(Seam(("base",), _FOOT, solid(sheet.cells[0]), _ALONG, UP))
    builder.peaks += [0 * UP, wall.length * _ALONG]
    builder.peaks += [at * _ALONG + wall.height * UP for at in places]
    model, numbers = builder.model()
    return model, sheet._replace(nodes=numbers[sheet.nodes])


def _own_parts(wall: WallPanel) -> Iterator[tuple[WallPanelLoad, Words, Part]]:
    for number, load in enumerate(wall.loads, 1):
        title = load.name or T("load {n}", n=number)
        # Parts are told apart by their labels, and each load is on or off by itself.
        label = Sym("{name} ({n})", name=load.name, n=number) if load.name else title
        yield load, title, Part(load.action, load.case, load.patterned, label if load.patterned else "")


def _along(positions: Floats, load: WallPanelLoad) -> Floats:
    last = load.line if load.line_end is None else load.line_end
    return line_shares(positions, *load.extent(float(positions[-1])), load.line or 0.0, last or 0.0)


def _add_own(wall: WallPanel, sheet: Sheet, loading: Loading) -> Iterator[HeadLoad]:
    for load, title, part in _own_parts(wall):
        if load.area is not None:
            loading.press(part, sheet, np.full(len(sheet.x) - 1, load.area))
        elif load.racking is not None:
            for own, forces, _ in either_way(sheet.y, (load.action, load.case), Racking(load.racking, 0.0), title):
                loading.on_edge(own, sheet, -1, forces, 0.0)
        else:
            if load.point is not None:
                downward = load.point * patch_shares(sheet.y, load.at or 0.0, load.contact or USUAL_CONTACT)
                yield HeadLoad(title, load.at or 0.0, load.contact or USUAL_CONTACT, {part: load.point})
            elif load.moment is not None:
                downward = load.moment * couple_shares(sheet.y, load.at or 0.0, wall.averaging)
            else:
                downward = _along(sheet.y, load)
            loading.on_edge(part, sheet, -1, np.column_stack([downward, 0 * downward]))


def _add_arrivals(context: Context, sheet: Sheet, loading: Loading) -> Iterator[HeadLoad]:
    for arrival in context.arrivals:
        sizes = {}
        _add_racking(arrival, sheet, loading)
        vertical = arrival._replace(reaction=replace(arrival.reaction, racking={}))
        for part, forces, share in arriving_along(sheet.y, vertical):
            loading.on_edge(part, sheet, -1, forces, share)
            sizes[part] = float(forces[:, 0].sum())
        if not arrival.reaction.per_length:
            at = sheet.y[-1] / 2 if arrival.at is None else arrival.at
            yield from head_loads(arrival, at, sizes)


def _stretch(arrival: Arrival, length: float) -> tuple[float, float]:
    start = min(max(arrival.at or 0.0, 0.0), length - _FINE)
    return start, min(start + (arrival.reaction.extent or length), length)


def _add_racking(arrival: Arrival, sheet: Sheet, loading: Loading) -> None:
    """A wall above racks the head only where it stands."""
    stretch = _stretch(arrival, float(sheet.y[-1]))
    for key, racking in arrival.reaction.racking.items():
        for part, forces, share in either_way(sheet.y, key, racking, arrival.source, stretch):
            loading.on_edge(part, sheet, -1, forces, share)


def _line_loads_on(points: Sequence[HeadLoad], wall: WallPanel, context: Context) -> dict[Part, Floats]:
    """For each part, how much of the line loads on the head lies within each point load's contact length."""
    if not points:
        return {}
    x = np.linspace(0, wall.length, int(wall.length / _FINE) + 2)
    lines = [(part, _along(x, load)) for load, _, part in _own_parts(wall) if load.line is not None]
    for arrival in (arrival for arrival in context.arrivals if arrival.reaction.per_length):
        lines += [(part, forces[:, 0]) for part, forces, _ in arriving_along(x, arrival)]
    edges = np.concatenate([[0], (x[:-1] + x[1:]) / 2, [wall.length]])
    ends = np.array([(point.at - point.contact / 2, point.at + point.contact / 2) for point in points])
    found: dict[Part, Floats] = {}
    for part, forces in lines:
        up_to = np.interp(ends, edges, np.append(0, np.cumsum(forces)))
        found[part] = found.get(part, 0.0) + up_to[:, 1] - up_to[:, 0]
    return found


def _lintel_sags(wall: WallPanel, sheet: Sheet, statics: Statics) -> Iterator[Check]:
    """Below the line between the opening's upper corners."""

    def calculation(w: Effect, span: float, given: Given) -> Value:
        limit = deflection.span_limit(
            given("l", span, "m", T("Span")), given("n", wall.lintel_limit, "", T("Limit: span over this"))
        )
        return deflection.deflection_utilisation(w.give(given, "w", "mm", "w_fin"), limit)

    for number, opening in enumerate(wall.openings, 1):
        left, right = (nearest(sheet.y, edge) for edge in opening.box[:2])
        sunk = -statics.solution.displacements[:, sheet.nodes[nearest(sheet.x, opening.box[3]), left : right + 1], 2].T
        along = (sheet.y[left : right + 1, None] - sheet.y[left]) / (sheet.y[right] - sheet.y[left])
        sag = sunk - (1 - along) * sunk[0] - along * sunk[-1]
        w = max(
            (e for sense in (1, -1) for e in statics.combiner.worst(Situation.FINAL, sag, sense)),
            key=lambda e: abs(e.value),
        )
        yield evaluate(LINTEL_SAG, partial(calculation, w, opening.width), T("Opening {n}", n=number), None, w.words)


def _reaction(wall: WallPanel, sheet: Sheet, statics: Statics, loading: Loading) -> Reaction:
    """Racking goes down as a force and a moment of its own, since it acts either way."""
    nodal = statics.solution.reactions[:, sheet.nodes[0], 2] * sheet.present[0]
    racking: dict[LoadKey, Racking] = {}
    racked: dict[LoadKey, Floats] = {}
    for index, part in enumerate(loading.parts):
        if part in loading.racking:
            key, moment = (part.action, part.case), float(nodal[index] @ sheet.y)
            before, shear = racking.get(key, Racking(0.0, 0.0)), float(statics.solution.balance.applied[index, 0])
            # Each way is a part of its own.
            racking[key] = Racking(before.shear + abs(shear) / 2, before.moment + abs(moment) / 2)
            racked[key] = racked.get(key, 0.0) + np.sign(moment) * nodal[index] / 2
            nodal[index] = 0.0
    # A door bears nothing.
    piers = np.flatnonzero(np.diff(np.pad(sheet.cells[0] >= 0, 1))).reshape(-1, 2).tolist()
    reaction = line_reaction(statics, wall.name, sheet.y, nodal, Footprint(across=wall.thickness), 0, piers, racked)
    return replace(reaction, racking=racking)


def _report(
    detail: ShellDetail, fires: Sequence[Fire], joints: Mapping[str, Joint], reaction: Reaction
) -> Iterator[Block]:
    yield from model_blocks(detail, fires)
    yield from equilibrium_blocks(detail, [Situation.ULTIMATE, *([Situation.FIRE] if fires else []), Situation.FINAL])
    yield from force_blocks(detail, ("N_x", "N_y", "N_xy", "M_x"))
    yield Heading(T("Reactions"))
    yield joint_table(joints)
    yield from reaction_tables([reaction], [T("Mean along the foot")])
