"""The vibration of slabs and joist floors."""

from engine.components.vibration.carrier import passing_floor
from engine.components.vibration.floor import Deck
from engine.components.vibration.rows import judge_beam
from engine.components.vibration.verdict import Verdict, judge

__all__ = ["Deck", "Verdict", "judge", "judge_beam", "passing_floor"]
