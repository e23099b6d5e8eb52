"""CLT walls."""

from engine.members.wall.assumptions import assumptions
from engine.members.wall.design import check

__all__ = ["assumptions", "check"]
