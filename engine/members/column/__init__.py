"""Columns, posts and studs."""

from engine.members.column.assumptions import assumptions
from engine.members.column.design import check
from engine.members.column.given import check_design_forces

__all__ = ["assumptions", "check", "check_design_forces"]
