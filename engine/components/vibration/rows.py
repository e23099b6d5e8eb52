"""What a beam or a row brings to the check of its floor."""

from engine.components.spanning.statics import Statics
from engine.components.vibration.floor import Deck
from engine.components.vibration.sheathing import Joist
from engine.components.vibration.verdict import Verdict, judge
from engine.model.linear.beam import Beam


def judge_beam(beam: Beam, statics: Statics) -> Verdict:
    """A row under a floor's imposed load is checked unless that is turned off."""
    settings, structure, row = beam.vibration, statics.structure, beam.spacing is not None
    joist = None
    if row or settings.sheathed:
        EA = 12 * structure.bending_stiffness / beam.least_depth**2
        joist = Joist(EA, structure.shear_stiffness, beam.breadth, beam.least_depth)
    deck = Deck(settings, beam.load_width or 0.0, structure.bending_stiffness, joist=joist)
    return judge(deck, statics, by_default=row and is_floor(statics))


def is_floor(statics: Statics) -> bool:
    """Category H is for roofs that are walked on only for upkeep."""
    return any(load.action.startswith("imposed") and load.action != "imposed-H" for load in statics.member.loads)
