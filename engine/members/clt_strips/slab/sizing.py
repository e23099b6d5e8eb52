"""Sizing a slab: bounds from deflection and vibration, which nearly always govern."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.components.clt.layup import Layup, layup_of
from engine.components.sizers.base import Step, changing
from engine.components.sizers.layered import LayeredSizer
from engine.components.sizers.stock import Offer
from engine.components.spanning.sizing import (
    MOST_SHEAR_DEFLECTION,
    is_indeterminate,
    least_with_relief,
    longer_bearings,
    weight_relief,
)
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.errors import NotGiven
from engine.members.clt_strips.slab.detail import SlabDetail
from engine.model.clt_strips.slab import Slab
from engine.model.components.layup import ACROSS, ALONG, STRIP


class SlabSizer(LayeredSizer[Slab]):
    def least_utilisations(self, failed: MemberResult, offer: Offer, limit: float) -> Floats:
        """Only as far as the first layup that may pass: its own trial gives sharper bounds for the rest."""
        detail = failed.detail_as(SlabDetail)
        bounds, basis = np.zeros(len(offer.options)), detail.statics.combiner.basis
        if detail.slab.angle:
            return bounds
        checks = [check for check in failed.governing_by_topic if check.utilisation > limit and check.calculation]
        own = self.current(detail.slab)
        for index in range(offer.options.index(own) + 1 if own in offer.options else 0, len(bounds)):
            layup = layup_of(detail.slab, basis, offer.options[index].layers_on(detail.slab))
            bounds[index] = next((found for c in checks if (found := _bound(detail, c, layup)) > limit), 0.0)
            if not bounds[index]:
                break
        return bounds

    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        if isinstance(result.member, Slab):
            yield longer_bearings(result.member, check, result.detail_as(SlabDetail).bearings)


def _bound(detail: SlabDetail, check: Check, layup: Layup) -> float:
    if check.calculation is None or not {ALONG, ACROSS} <= layup.sections.keys() & detail.cold.sections.keys():
        return 0.0
    old, new = detail.cold.sections[ALONG], layup.sections[ALONG]
    added = (layup.mass - detail.cold.mass) * units.GRAVITY if detail.slab.self_weight else 0.0
    if check.id == "vibration":
        masses = dict.fromkeys(("g_k", "g_k,1", "g_k,2"), lambda load: load + added)
        changes = {"EI": lambda _: new.EI, "EI_y": lambda _: layup.sections[ACROSS].EI, **masses}
        with suppress(NotGiven):
            return float(check.calculation(changing(changes)))
    if check.id in ("w_inst", "w_fin"):
        statics = detail.statics
        relieved = check.calculation(changing(weight_relief(statics, np.array([abs(added) * STRIP]))))
        span = min(field.length for field in statics.fields) if detail.slab.shear_deformation else math.inf
        before, after = (1 + MOST_SHEAR_DEFLECTION * values.EI / values.GA / span**2 for values in (old, new))
        kept = min(after / before, 1.0) * (min(before / after, 1.0) if is_indeterminate(statics) else 1.0)
        return float(least_with_relief(np.asarray(relieved), 1)[0] * old.EI / new.EI * kept)
    return 0.0


SIZER = SlabSizer()
