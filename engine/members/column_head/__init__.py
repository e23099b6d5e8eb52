"""Side plates at a column head."""

from engine.members.column_head.design import assumptions, check

__all__ = ["assumptions", "check"]
