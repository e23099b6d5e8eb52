"""Sketches that are edited by hand. A kind describes its `Scene`; `SketchView` adds the mouse, keys and undo."""

from gui.canvas.scene import Action, Case, Edited, Handle, Knob, Scene, Stage, field_knob
from gui.canvas.view import SketchView

__all__ = ["Action", "Case", "Edited", "Handle", "Knob", "Scene", "SketchView", "Stage", "field_knob"]
