"""Angle brackets."""

from engine.members.connections.bracket.design import assumptions, check

__all__ = ["assumptions", "check"]
