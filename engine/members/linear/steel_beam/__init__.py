"""Steel beams."""

from engine.members.linear.steel_beam.design import assumptions, check

__all__ = ["assumptions", "check"]
