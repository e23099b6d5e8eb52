"""End bearings."""

from engine.members.connections.end_bearing.design import check

__all__ = ["check"]
