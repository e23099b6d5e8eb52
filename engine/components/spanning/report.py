"""The tables of loads and reactions of a spanning member."""

from collections.abc import Iterator, Sequence

from engine.components.loading.positions import Placed
from engine.components.loading.tables import action_title, reaction_tables, size_range
from engine.components.loading.uplift import Uplift
from engine.components.spanning.figures.stepped import gathered
from engine.components.spanning.statics import Statics
from engine.design.combinations import Situation
from engine.design.transfer import Reaction, support_title
from engine.report import Block, Cell, Heading, Table
from engine.text import Q, Sym, T, Words

UNITS = {"line": "kN/m", "point": "kN", "moment": "kNm"}


def load_table(statics: Statics, width: float) -> Table:
    rows: list[list[Cell]] = [
        [
            action_title(load.action, load.case),
            _origin(statics, load, width),
            _size(load),
            size_range(load.start, load.end, "m"),
            T("yes") if load.patterned else T("no"),
        ]
        for load in gathered(statics.placed)
    ]
    return Table([T("Action"), T("Origin"), T("Size"), T("Position"), T("Patterned")], rows, sheet="loads")


def _size(load: Placed) -> Words:
    """The many steps of a meshed member's reaction share one row."""
    if not load.steps:
        return size_range(load.size, load.size_at_end, UNITS[load.shape])
    sizes = [step[2] for step in load.steps]
    total = sum(size * (end - start) for start, end, size in load.steps)
    return T(
        "{range} in {count} steps, {total} in all",
        range=size_range(min(sizes), max(sizes), "kN/m"),
        count=len(sizes),
        total=Q(total, "kN"),
    )


def _origin(statics: Statics, load: Placed, width: float) -> Words:
    if load.arrival and (force := load.arriving):
        source = Sym("{name}, {support}", name=load.arrival.source, support=support_title(load.arrival.support))
        size = size_range(force.least, force.greatest, UNITS[load.shape])
        return Sym("{source}: {size}", source=source, size=size) if load.patterned and not load.steps else source
    if load.origin:
        return load.origin.words
    if load.entry is None:
        return T("Self-weight")
    entered = statics.member.loads[load.entry]
    name = entered.name or T("Load {n}", n=load.entry + 1)
    if entered.area is None:
        return name
    return Sym("{name}: {area} × {width}", name=name, area=Q(entered.area, "kN/m2"), width=Q(width, "m"))


def reaction_blocks(statics: Statics, reactions: Sequence[Reaction], uplifts: Sequence[Uplift]) -> Iterator[Block]:
    yield Heading(T("Reactions"))
    places = [support_title(index) for index in range(len(reactions))]
    yield from reaction_tables(reactions, places)
    per_length, solution = reactions[0].per_length, statics.solution
    per = reactions[0].spacing or statics.member.strip_width or 1.0
    columns = [(Sym("R_d"), solution.reactions, "kN/m" if per_length else "kN")]
    if any(statics.structure.fixed):
        columns.append((Sym("M_d"), solution.reaction_moments, "kNm/m" if per_length else "kNm"))
    header: list[Words] = [T("Support")]
    rows: list[list[Cell]] = [[place] for place in places]
    for symbol, parts, unit in columns:
        for sense, title in ((-1, T("Least")), (1, T("Greatest"))):
            header.append(Sym("{title} {symbol}", title=title, symbol=symbol))
            effects = statics.combiner.worst(Situation.ULTIMATE, parts / per, sense, by_k_mod=False)
            for row, effect in zip(rows, effects, strict=True):
                row.append(Q(effect.value, unit, 2))
    yield Table(header, rows, T("Design reactions, ultimate limit state"), sheet="reactions")
    yield from (uplift.block() for uplift in uplifts)
