"""Stud walls."""

from engine.members.linear.stud_wall.design import assumptions, check
from engine.members.linear.stud_wall.stiffness import flexibility

__all__ = ["assumptions", "check", "flexibility"]
