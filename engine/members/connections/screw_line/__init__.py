"""A line of screws between two panels."""

from engine.members.connections.screw_line.design import assumptions, check

__all__ = ["assumptions", "check"]
