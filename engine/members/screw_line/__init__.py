"""A line of screws between two panels."""

from engine.members.screw_line.design import assumptions, check

__all__ = ["assumptions", "check"]
