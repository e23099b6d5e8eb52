"""A plane frame of timber and steel bars."""

from engine.members.frames.frame.bracing import flexibility
from engine.members.frames.frame.design import assumptions, check

__all__ = ["assumptions", "check", "flexibility"]
