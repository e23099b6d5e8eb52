"""Towers and cores."""

from engine.members.meshed.tower.assumptions import assumptions
from engine.members.meshed.tower.study import check

__all__ = ["assumptions", "check"]
