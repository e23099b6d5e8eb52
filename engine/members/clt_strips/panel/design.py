"""Check every row of a panel's forces."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.components.clt.figures import section_figure
from engine.components.clt.fire import fire_on
from engine.components.clt.layup import Layup, layup_of
from engine.components.clt.panel_check import PanelForces, panel_checks
from engine.components.clt.report import cautions
from engine.design.basis import Basis
from engine.design.checks import Check, Topic
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.errors import LaftError
from engine.members.clt_strips.panel.detail import Batch, PanelDetail
from engine.members.clt_strips.panel.report import report
from engine.model.clt_strips.panel import IN_FIRE, ROW_DURATIONS, Panel
from engine.model.loads import DURATIONS
from engine.storage.force_table import ForceTable, table_of
from engine.text import Q, T, Words

_ANY = Topic("section", T("Section"), "EN 1995-1-1 6.1, 6.2")


def check(panel: Panel, context: Context) -> MemberResult:
    cold = layup_of(panel, context.basis)
    fire = fire_on(panel, cold, context.basis)
    try:
        table = table_of(panel.forces)
    except LaftError as error:
        raise error.under("forces") from None
    if IN_FIRE in table.durations and not fire:
        raise LaftError(T("forces in fire need a fire rating."), ("fire",))
    batches = [_batch(panel, context.basis, table, layup) for layup in ([cold, fire.left] if fire else [cold])]
    detail = PanelDetail(table, cold, fire, [batch for batch in batches if len(batch.rows)])
    return MemberResult(
        panel,
        tuple(check for batch in batches for check in _checks(table, batch)),
        values={"rows": Q(len(table))},
        messages=(
            *(OpenPoint(note, topic="left_out", field=("forces",)) for note in table.notes),
            *cautions(cold, fire),
        ),
        not_checked=(
            T("The given design forces themselves. They do not reach the foundation loads."),
            T("Buckling, the twisting moment M_xy, shear in both directions at once, deflection and vibration."),
        ),
        report=partial(report, detail),
        section=section_figure(cold, fire),
        detail=detail,
    )


def _batch(panel: Panel, basis: Basis, table: ForceTable, layup: Layup) -> Batch:
    k_mod = {key: basis.annex.number(f"k_mod.SC{basis.service_class(panel)}.{key}") for key in DURATIONS}
    factors = np.array([k_mod.get(duration, math.nan) for duration in table.durations])
    (rows,) = np.nonzero(np.isnan(factors) == bool(layup.unburnt))
    return Batch(layup, rows, PanelForces(*table.forces[:, rows]), factors[rows])


def _checks(table: ForceTable, batch: Batch) -> Iterator[Check]:
    def place(index: int) -> Words:
        row = int(batch.rows[index])
        name, number = table.names[row], row + 1
        return T("row {n}", n=number) if name in ("", str(number)) else T("row {n} ({name})", n=number, name=name)

    def duration(index: int) -> Words:
        return T("as given, {duration}", duration=ROW_DURATIONS[table.durations[batch.rows[index]]])

    layup = batch.layup
    if not len(batch.rows):
        yield Check(layup.topic(_ANY), math.nan, reason=T("No design forces are given for this situation."))
    else:
        yield from panel_checks(layup, batch.forces, batch.k_mod, place, duration)
