"""What a tower's fields assume while they are left alone."""

from collections.abc import Iterator

from engine.components.assumptions import has_size, own_weight_only
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.model.meshed.tower import Tower
from engine.text import Q, T

# Slip in the joints can double a CLT tower's sway, so above this the assumption can turn the verdict.
_SWAY_WITH_ROOM = 0.5


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    tower = result.member
    assert isinstance(tower, Tower)
    if not (context.arrivals or _loaded(tower, context)):
        yield own_weight_only()
    sway = max((check.utilisation for check in result.checks if check.id in ("sway", "drift")), default=0.0)
    if not tower.joints and _SWAY_WITH_ROOM < sway <= 1:
        words = T(
            "All joints are taken as rigid, and the sway already uses {share} of its limit. Enter their stiffness.",
            share=Q(sway, "", 2),
        )
        yield OpenPoint(words, topic="rigid_joints", size=Q(sway), field=("joints",))


def _loaded(tower: Tower, context: Context) -> bool:
    snow = tower.roof and tower.roof.snow and context.basis.climate.site.snow
    surfaces = (load for part in (tower.floors, tower.roof) if part for load in part.loads)
    return bool(tower.wind or tower.bracing or snow or has_size((*tower.loads, *surfaces)))
