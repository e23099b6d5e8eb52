"""A plane frame of timber and steel bars."""

from engine.members.frames.frame.bracing import flexibility
from engine.members.frames.frame.design import check

__all__ = ["check", "flexibility"]
