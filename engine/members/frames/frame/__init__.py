"""A plane frame of timber and steel bars."""

from engine.members.frames.frame.assumptions import assumptions
from engine.members.frames.frame.bracing import flexibility
from engine.members.frames.frame.design import check

__all__ = ["assumptions", "check", "flexibility"]
