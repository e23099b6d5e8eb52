"""Side plates at a column head."""

from engine.members.connections.column_head.design import assumptions, check

__all__ = ["assumptions", "check"]
