"""The tables of loads and reactions of an upright member."""

from collections.abc import Iterator, Sequence

from engine.components.loading.positions import Placed
from engine.components.loading.tables import action_title, reaction_tables, size_range
from engine.components.loading.uplift import Uplift
from engine.components.upright.figures.loads import in_order
from engine.components.upright.loading import Axial
from engine.components.upright.statics import UprightStatics
from engine.design.combinations import Situation
from engine.design.transfer import Reaction, support_title
from engine.model.components.layup import STRIP
from engine.model.components.upright import UprightLoad
from engine.report import Block, Cell, Heading, Table
from engine.text import Q, Sym, T, Words, joined

FOOT = T("the foot")
_UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}
_SIDEWAYS = (T("Sideways, about y"), T("Sideways, about z"))


def load_table(statics: UprightStatics, entries: Sequence[UprightLoad], width: float, unit: str = "kN") -> Table:
    """`unit` is that of the axial forces."""
    rows: list[list[Cell]] = [
        [
            action_title(load.action, load.case),
            _axial_origin(load, entries),
            _axial_direction(load),
            size_range(load.force.least, load.force.greatest, unit),
            size_range(0.0 if load.is_weight else load.at, load.at, "m"),
            T("yes") if load.patterned else T("no"),
        ]
        for load in in_order(statics.loads.axial)
    ]
    rows += [
        [
            action_title(load.action, load.case),
            _sideways_origin(load, entries, width),
            direction,
            size_range(load.size, load.size_at_end, _UNITS[load.shape]),
            size_range(load.start, load.end, "m"),
            T("yes") if load.patterned else T("no"),
        ]
        for direction, placed in zip(_SIDEWAYS, statics.loads.sideways, strict=True)
        for load in placed
    ]
    return Table(
        [T("Action"), T("Origin"), T("Direction"), T("Size"), T("Height"), T("Patterned")], rows, sheet="loads"
    )


def _entry_name(entries: Sequence[UprightLoad], index: int) -> Words:
    return entries[index].name or T("Load {n}", n=index + 1)


def _axial_origin(load: Axial, entries: Sequence[UprightLoad]) -> Words:
    if load.origin:
        return load.origin.words
    if arrival := load.arrival:
        if arrival.reaction.storeys:
            return arrival.source
        return Sym("{name}, {support}", name=arrival.source, support=support_title(arrival.support))
    return T("Self-weight") if load.entry is None else _entry_name(entries, load.entry)


def _axial_direction(load: Axial) -> Words:
    offsets = zip((Sym("e_h"), Sym("e_b")), load.offsets, strict=True)
    return joined([T("Axial"), *(Sym("{name} = {e}", name=name, e=Q(e, "mm")) for name, e in offsets if e)])


def _sideways_origin(load: Placed, entries: Sequence[UprightLoad], width: float) -> Words:
    if load.origin:
        return load.origin.words
    index = load.entry or 0
    name, area = _entry_name(entries, index), entries[index].area
    return name if area is None else Sym("{name}: {q} × {width}", name=name, q=Q(area, "kN/m2"), width=Q(width, "m"))


def reaction_blocks(statics: UprightStatics, reaction: Reaction, uplifts: Sequence[Uplift]) -> Iterator[Block]:
    yield Heading(T("Reactions"))
    yield from reaction_tables([reaction], [T("Foot")])
    force, moment = ("kN/m", "kNm/m") if reaction.per_length else ("kN", "kNm")
    effects = [(T("Vertical, at the foot"), statics.axial, force)]
    for axis, solution in zip("yz", statics.solutions, strict=False):
        if solution:
            ends = zip((FOOT, T("the head")), solution.reactions, solution.reaction_moments, strict=False)
            for end, sideways, clamping in ends:
                effects.append((T("Sideways at {end}, bending about {axis}", end=end, axis=axis), sideways, force))
                if abs(clamping).max() > 1e-9 * abs(solution.moment).max():
                    effects.append((T("Moment at {end}, about {axis}", end=end, axis=axis), clamping, moment))
    rows: list[list[Cell]] = []
    for title, parts, unit in effects:
        values = parts[None] / (STRIP if reaction.per_length else 1)
        bounds = (statics.combiner.worst(Situation.ULTIMATE, values, sense, by_k_mod=False) for sense in (-1, 1))
        rows.append([title, *(Q(found[0].value, unit, 2) for found in bounds)])
    yield Table(
        [T("Reaction"), T("Least"), T("Greatest")], rows, T("Design reactions, ultimate limit state"), sheet="reactions"
    )
    yield from (uplift.block() for uplift in uplifts)
