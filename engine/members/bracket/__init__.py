"""Angle brackets."""

from engine.members.bracket.design import assumptions, check

__all__ = ["assumptions", "check"]
