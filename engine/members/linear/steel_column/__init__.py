"""Steel posts."""

from engine.members.linear.steel_column.design import assumptions, check

__all__ = ["assumptions", "check"]
