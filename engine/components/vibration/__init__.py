"""The vibration of slabs and joist floors."""

from engine.components.vibration.floor import Deck
from engine.components.vibration.verdict import Verdict, judge

__all__ = ["Deck", "Verdict", "judge"]
