"""The sketch of an upright member."""

from gui.sketches.components.upright.scene import upright_scene

__all__ = ["upright_scene"]
