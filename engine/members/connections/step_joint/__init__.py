"""Step joints."""

from engine.members.connections.step_joint.design import check

__all__ = ["check"]
