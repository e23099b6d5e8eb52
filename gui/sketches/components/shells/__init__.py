"""The three-dimensional view that towers and meshed panels share."""

from gui.sketches.components.shells.view import ShellView

__all__ = ["ShellView"]
