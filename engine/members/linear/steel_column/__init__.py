"""Steel posts."""

from engine.members.linear.steel_column.design import assumptions, check, flexibility

__all__ = ["assumptions", "check", "flexibility"]
