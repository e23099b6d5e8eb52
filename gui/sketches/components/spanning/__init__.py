"""The sketch of a beam or a slab strip."""

from gui.sketches.components.spanning.scene import spanning_scene

__all__ = ["spanning_scene"]
