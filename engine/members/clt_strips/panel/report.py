"""A panel's own part of its chapter."""

from collections.abc import Iterator

import numpy as np

from engine import units
from engine.components.clt.figures import section_figure
from engine.components.clt.report import fire_blocks, section_blocks
from engine.members.clt_strips.panel.detail import PanelDetail
from engine.model.clt_strips.panel import FORCES, ROW_DURATIONS
from engine.model.components.layup import ACROSS, ALONG
from engine.report import Block, Cell, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words

_MOST_PRINTED = 30


def report(detail: PanelDetail) -> Iterator[Block]:
    yield Heading(T("Section"))
    yield section_figure(detail.cold, detail.fire)
    yield from section_blocks(detail.cold)
    if detail.fire:
        yield from fire_blocks(detail.fire, (ALONG, ACROSS))

    table, utilisations = detail.table, detail.ranking.utilisations
    yield Heading(T("Design forces"))
    yield Paragraph(summary(detail))
    printed, caption = list(range(len(table))), None
    if len(table) > _MOST_PRINTED:
        printed = np.argsort(-utilisations, kind="stable")[:_MOST_PRINTED].tolist()
        caption = T("The {n} rows with the highest utilisation. The project file holds them all.", n=_MOST_PRINTED)
    rows: list[list[Cell]] = [
        [
            str(row + 1),
            table.names[row],
            ROW_DURATIONS[table.durations[row]],
            *(
                Q(value / units.factor(unit), "", 2)
                for value, unit in zip(table.forces[:, row], FORCES.values(), strict=True)
            ),
            Utilisation(float(utilisations[row])),
        ]
        for row in printed
    ]
    header: list[Words] = [T("Row"), T("Name"), T("Load duration"), *map(Sym, FORCES), T("Utilisation")]
    yield Table(header, rows, caption, sheet="loads")
    yield Paragraph(
        T("In kN/m and kNm/m, about the mid-plane. Tension is positive, and x is along the 0° layers."), "note"
    )


def summary(detail: PanelDetail) -> Words:
    failing = int((~(detail.ranking.utilisations <= 1)).sum())
    return T("Rows checked: {rows}. Rows that fail: {failing}.", rows=len(detail.table), failing=failing)
