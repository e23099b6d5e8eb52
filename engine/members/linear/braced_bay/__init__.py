"""A braced bay: timber diagonals or crossed steel rods between two columns."""

from engine.members.linear.braced_bay.design import check
from engine.members.linear.braced_bay.stiffness import flexibility

__all__ = ["check", "flexibility"]
