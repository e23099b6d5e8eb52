"""The supports of a spanning member that lift."""

from collections.abc import Sequence

from engine.components.loading.uplift import Uplift, find_uplift
from engine.components.spanning.statics import Statics
from engine.design.transfer import support_title
from engine.text import T, Words


def uplifts_of(statics: Statics, per: float = 1.0) -> Sequence[Uplift]:
    """The worst at each support, under Q_k too. A strip's forces are divided by its width, `per`."""
    places = [support_title(index) for index in range(len(statics.structure.supports))]
    worst: dict[int, Uplift] = {}
    for each in statics.with_each_Q_k:
        apart = each.combiner.with_lifting(each.solution.reactions / per, [size / per for size in statics.lifting])
        for uplift in find_uplift(*apart, places, "kN" if per == 1 else "kN/m"):
            if uplift.support not in worst or uplift.reaction.value < worst[uplift.support].reaction.value - 1e-9:
                worst[uplift.support] = uplift
    return [worst[support] for support in sorted(worst)]


def wind_left_out(statics: Statics) -> list[Words]:
    """Snow marks a member as part of a roof, and wind can lift a roof."""
    actions = {part.action for part in statics.combiner.envelope.parts}
    if "snow" in actions and "wind" not in actions:
        return [T("Wind and the uplift from it: the member carries snow, but has no wind load.")]
    return []
