"""Sizing a steel post."""

from engine.components.sizers.steel import SteelSizer
from engine.model.linear.steel_column import SteelColumn

SIZER = SteelSizer[SteelColumn]()
