"""Beams."""

from engine.members.beam.assumptions import assumptions
from engine.members.beam.design import check

__all__ = ["assumptions", "check"]
