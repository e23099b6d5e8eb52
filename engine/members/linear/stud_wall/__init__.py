"""Stud walls."""

from engine.members.linear.stud_wall.design import assumptions, check

__all__ = ["assumptions", "check"]
