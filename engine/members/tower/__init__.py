"""Towers and cores."""

from engine.members.tower.assumptions import assumptions
from engine.members.tower.study import check

__all__ = ["assumptions", "check"]
