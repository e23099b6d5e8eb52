"""A frame's own part of its chapter and its sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.loading.tables import action_title, combination_blocks, reaction_tables, size_range
from engine.components.loading.uplift import Uplift
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.transfer import Reaction
from engine.drawing.shapes import Drawing
from engine.members.frames.frame import figures, imperfections
from engine.members.frames.frame.detail import FrameDetail
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.supports import Joints
from engine.members.frames.frame.trusses import truss_of
from engine.model.frames.bar_ends import bar_ends
from engine.model.frames.parts import FrameBar
from engine.model.loads import DURATIONS
from engine.report import Block, Cell, Figure, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words, joined

_ACTS = {
    "down": T("down"),
    "plan": T("down, per length in plan"),
    "right": T("to the right"),
    "square": T("square to the bar"),
    "vertical": T("square to the bar, by its vertical part"),
}
_UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}


def by_bar(checks: Sequence[Check]) -> dict[str, float]:
    """Each bar's greatest utilisation."""
    ranked = sorted(checks, key=lambda check: check.rank)
    return {
        check.place: check.utilisation for check in ranked if isinstance(check.place, str) and check.id != "bearing"
    }


def report(
    detail: FrameDetail, checks: Sequence[Check], passed: Sequence[Reaction], uplifts: Sequence[Uplift]
) -> Iterator[Block]:
    model, frame, rated = detail.model, detail.model.frame, by_bar(checks)
    caption = T("The frame with each bar's utilisation, and the first case of each load")
    yield Figure(partial(_elevation, model, rated), caption, "sketch")
    yield Heading(T("Loads"))
    if rows := list(_load_rows(model)):
        yield Table([T("Action"), T("On"), T("Size"), T("Direction"), T("From")], rows, sheet="loads")
    if any(load.title and load.via for load in model.loads.placed):
        yield Paragraph(T("In the case of suction, either slope may have its pressure instead."), "note")
    if frame.self_weight:
        yield Paragraph(T("The bars' own weight is added to the permanent load."), "note")
    situations = [Situation.ULTIMATE, *([Situation.FIRE] if detail.in_fire else []), Situation.CHARACTERISTIC]
    yield from combination_blocks(detail.analysis.combiner, situations)
    yield Heading(T("Analysis"))
    yield Paragraph(_method(detail), "note")
    if spacings := detail.analysis.single_forces.spacings:
        words: Words = T(
            "Purlins or joists up to {spacing} apart load the bars. M and V include the most that they add as single "
            "forces: q·s²/8 in a bay, q·s²/12 over a node, and q·s/2 in shear.",
            spacing=Q(round(max(spacings.values())), "m"),
        )
        yield Paragraph(words, "note")
    caption = T("The envelopes of the design forces, with tension positive and M on the stretched side")
    yield Figure(partial(figures.results_drawing, detail), caption, "diagrams")
    header: list[Words] = [T("Bar"), T("Section"), T("Length"), Sym("N_min"), Sym("N_max"), Sym("|V|"), Sym("|M|")]
    yield Table(
        [*header, T("Utilisation")], list(_bar_rows(detail, rated)), T("The greatest design forces in each bar")
    )
    number = int(detail.forces.nearness.argmax())
    if 0 < detail.forces.nearness[number] < float("inf"):
        factor, words = (
            Q(detail.forces.buckling.factors.item(number), "", 2),
            detail.forces.combined.combination(number).words,
        )
        yield Figure(
            partial(_mode, detail),
            T("Buckling mode, with the factor {factor} on {combination}", factor=factor, combination=words),
        )
    yield from _end_forces(detail)
    yield Heading(T("Reactions"))
    nodes = [support.node for support in frame.supports]
    yield from reaction_tables(passed, nodes)
    pushing = {node: replace(each, forces=each.thrust) for each, node in zip(passed, nodes, strict=True) if each.thrust}
    yield from reaction_tables(
        [*pushing.values()], [*pushing], T("Characteristic thrust on the supports, to the right")
    )
    yield from (uplift.block() for uplift in uplifts)


def _end_forces(detail: FrameDetail) -> Iterator[Block]:
    """What a joint's designer needs, such as the maker of a truss's nail plates."""
    joints, frame, rows = Joints(detail.analysis, detail.forces), detail.model.frame, list[list[Cell]]()
    for end in sorted(bar_ends(frame.bars, frame.nodes), key=lambda end: frame.node_index[end.node]):
        joint = joints[end.joint]
        for duration in (each for each in DURATIONS if any(own.duration == each for own in joint.forces)):
            own = [forces for forces in joint.forces if forces.duration == duration]
            N = [forces.tension * joint.length for forces in own]
            V, M = (joint.length * max(abs(getattr(forces, name)) for forces in own) for name in ("shear", "moment"))
            sizes = [*(Q(round(size) + 0.0, "kN", 1) for size in (min(N), max(N), V)), Q(M, "kNm", 2)]
            rows.append([end.node, end.bar.name, DURATIONS[duration], *sizes])
    yield Heading(T("Forces at joints"))
    if truss_of(detail.model).bars:
        words = T(
            "By EN 1995-1-1 9.2.1, a truss's hinges have at least 1.0 + 0.1·L kN in any direction. If all its bars are "
            "pinned and it is loaded at its nodes, their forces are divided by 0.7."
        )
        yield Paragraph(words, "note")
    caption = T("Design forces at each bar's ends. The results' spreadsheet has those that act together.")
    yield Table([T("Node"), T("Bar"), T("Duration"), *map(Sym, ("N_min", "N_max", "|V|", "|M|"))], rows, caption)


def _elevation(model: FrameModel, rated: dict[str, float], width: float) -> Drawing:
    drawing, view = figures.figure_box(model.frame, width, 78.0, 190.0)
    drawing.add(*figures.loaded_frame(model, view, rated))
    drawing.height -= 46.0
    return drawing


def _mode(detail: FrameDetail, width: float) -> Drawing:
    drawing, view = figures.figure_box(detail.model.frame, width, 30.0, 130.0)
    drawing.add(*figures.moved_shapes(detail.model, detail.buckling_mode(), view))
    return drawing


def _method(detail: FrameDetail) -> Words:
    count = len(detail.forces.combined.k_mod)
    if detail.model.frame.analysis == "second-order":
        return T(
            "Each of {count} combinations is solved in second order, with E and G over γ_M, and K_u over γ_M. The "
            "frame leans {sway}, and its bars bow by {bow} of their length (EN 1995-1-1 5.4.4). Each section takes "
            "the worst sign and shape of these. Where 70 % of the compression is quasi-permanent, the stiffness after "
            "creep is tried too, as in the German annex.",
            count=count,
            sway=Q(imperfections.inclination(detail.model), "", 4),
            bow=Q(imperfections.BOW, "", 4),
        )
    return T(
        "Each of {count} combinations is solved in first order, with mean stiffness and K_u. A bar's buckling length "
        "in the plane follows from its compression when the frame buckles in that combination, and is at least the "
        "length of a pinned bar. A bar that holds the frame against buckling without being compressed has its "
        "forces amplified instead.",
        count=count,
    )


def _load_rows(model: FrameModel) -> Iterator[list[Cell]]:
    frame, parts, places = model.frame, model.loads.parts, dict[tuple[object, ...], list[Words]]()
    rows: dict[tuple[object, ...], list[Cell]] = {}
    for load in model.loads.placed:
        if load.column >= len(parts) or not (load.size or load.size_at_end) or (load.title and load.via):
            continue
        part, place = (
            parts[load.column],
            frame.nodes[load.node or 0].name if load.bar is None else frame.bars[load.bar].name,
        )
        where: Words = place
        if load.bar is not None and load.end - load.start < 1 - 1e-9:
            start, end = (round(share * frame.bar_lengths[load.bar]) for share in (load.start, load.end))
            where = Sym("{bar} ({at})", bar=place, at=size_range(start, end, "m"))
        title = action_title(part.action, part.case)
        title = T("{action}, on or off", action=title) if part.optional else title
        origin: Words = load.via[0] if load.via else load.title or T("load {n}", n=(load.entry or 0) + 1)
        key = (*part[:3], *load[1:5], load.entry, load.via, load.title)
        places.setdefault(key, []).append(where)
        size = size_range(load.size, load.size_at_end, _UNITS[load.shape])
        rows[key] = [title, joined(places[key]), size, "" if load.shape == "moment" else _ACTS[load.acts], origin]
    yield from rows.values()


def section_title(bar: FrameBar) -> Words:
    if bar.steel:
        return bar.shape.name if bar.shape else Sym("Ø{d}", d=Q(bar.breadth))
    depth = Sym("{h}–{h_end}", h=Q(bar.depths[0]), h_end=Q(bar.depths[1])) if bar.h_end else Q(bar.depths[0])
    return Sym("{b} × {h}", b=Q(bar.breadth), h=depth)


def _bar_rows(detail: FrameDetail, rated: dict[str, float]) -> Iterator[list[Cell]]:
    frame = detail.model.frame
    for index, (bar, length) in enumerate(zip(frame.bars, frame.bar_lengths, strict=True)):
        N, V, M = (
            each[detail.model.mesh.stations(index)] for each in (detail.forces.N, detail.forces.V, detail.forces.M)
        )
        forces = [Q(float(size), "kN", 1) for size in (N.min(), N.max(), abs(V).max())]
        yield [
            bar.name,
            section_title(bar),
            Q(length, "m", 2),
            *forces,
            Q(float(abs(M).max()), "kNm", 2),
            Utilisation(rated[bar.name]),
        ]
