"""Slabs that span both ways."""

from engine.members.meshed.slab_panel.design import check

__all__ = ["check"]
