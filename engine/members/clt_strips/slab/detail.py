"""A slab's analysis, as its checks, report and sketch read it."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.components.clt.figures import Stressed
from engine.components.clt.fire import Fire
from engine.components.clt.layup import Layup
from engine.components.spanning.statics import Statics
from engine.components.vibration import Verdict
from engine.design.effects import Effect
from engine.design.results import Detail
from engine.model.clt_strips.slab import Slab


class Loaded(NamedTuple):
    """A section, with the moment and the shear force that govern in each field."""

    layup: Layup
    moments: list[Effect]
    shears: list[Effect]


@dataclass(frozen=True)
class SlabDetail(Detail):
    slab: Slab
    statics: Statics
    cold: Layup
    fire: Fire | None
    # The contact length at each support; None where nothing gives it.
    bearings: tuple[float | None, ...]
    # Cold, and then in fire.
    loaded: tuple[Loaded, ...]
    vibration: Verdict

    def stressed(self, x: float | None = None) -> list[Stressed]:
        """The governing forces, cold and in fire. One that peaks at `x` goes before the others."""

        def governing(effects: list[Effect]) -> float:
            return max(effects, key=lambda effect: (effect.x == x, effect.severity)).value

        states = zip((None, self.fire), self.loaded, strict=False)
        return [Stressed(fire, governing(loaded.moments), governing(loaded.shears)) for fire, loaded in states]
