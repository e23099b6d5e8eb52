"""CLT walls."""

from engine.members.clt_strips.wall.assumptions import assumptions
from engine.members.clt_strips.wall.design import check
from engine.members.clt_strips.wall.stiffness import flexibility

__all__ = ["assumptions", "check", "flexibility"]
