"""Beams."""

from engine.members.linear.beam.assumptions import assumptions
from engine.members.linear.beam.design import check

__all__ = ["assumptions", "check"]
