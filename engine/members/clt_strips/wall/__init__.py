"""CLT walls."""

from engine.members.clt_strips.wall.assumptions import assumptions
from engine.members.clt_strips.wall.design import check

__all__ = ["assumptions", "check"]
