"""A wall's analysis, as its report and sketch read it."""

from dataclasses import dataclass

from engine.components.clt.fire import Fire
from engine.components.clt.layup import Layup
from engine.design.results import Detail
from engine.members.clt_strips.wall.plan import Plan
from engine.members.clt_strips.wall.racking import WholeWall
from engine.members.clt_strips.wall.strips import WallStrip
from engine.model.clt_strips.wall import Wall
from engine.text import Words


@dataclass(frozen=True)
class WallDetail(Detail):
    wall: Wall
    cold: Layup
    fire: Fire | None
    plan: Plan
    whole: WholeWall
    # The one that governs buckling first, and then the others in which a check governs.
    strips: list[WallStrip]
    # The loads in a fire that leaves no cross layer to spread them.
    unspread: Plan | None = None

    def strip_at(self, place: Words | None) -> WallStrip:
        """The strip that a check names, or else the one that governs buckling."""
        return next((strip for strip in self.strips if strip.place == place), self.strips[0])
