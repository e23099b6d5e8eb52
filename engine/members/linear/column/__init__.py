"""Columns, posts and studs."""

from engine.members.linear.column.assumptions import assumptions
from engine.members.linear.column.design import check, flexibility
from engine.members.linear.column.given import check_design_forces

__all__ = ["assumptions", "check", "check_design_forces", "flexibility"]
