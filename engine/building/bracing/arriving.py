"""Keep a brace's share from being counted again by the members under it."""

from collections.abc import Mapping
from dataclasses import replace

from engine.design.bracing import Braced
from engine.design.transfer import LoadKey, Racking, Reaction


def without_shared_shear(part: Reaction, whole: Mapping[LoadKey, Racking], braced: Braced) -> Reaction:
    """The floor takes that shear to the braces below. The moment stays, and so does the shear that was entered."""
    racking = dict(part.racking)
    for key in racking.keys() & braced.forces.keys():
        entered = 1 - braced.forces[key].shear / whole[key].shear if whole[key].shear else 0.0
        racking[key] = Racking(racking[key].shear * entered if entered > 1e-9 else 0.0, racking[key].moment)
    return replace(part, racking=racking)
