"""The tools and commands that draw and change the plan."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtGui import QAction

from engine.text import T, Words
from gui.plan.canvas import PlanCanvas
from gui.plan.tool import Tool
from gui.plan.tools.arranging import ArrayTool, CopyTool, MirrorTool, MoveTool
from gui.plan.tools.decks import DeckTool, RoofTool
from gui.plan.tools.frame import BayTool, BeamTool, ColumnTool, WallTool
from gui.plan.tools.grid import GridTool, invitation
from gui.plan.tools.hall_frames import FrameTool
from gui.plan.tools.on_members import LoadTool, OpeningTool
from gui.plan.tools.placing import PlaceTool, take_out
from gui.plan.tools.storeys import StoreyCommands

_DRAWING = (ColumnTool, BeamTool, FrameTool, WallTool, BayTool, DeckTool, RoofTool, OpeningTool, LoadTool)
_ARRANGING = (MoveTool, CopyTool, ArrayTool, MirrorTool)


class Editor(Protocol):
    canvas: PlanCanvas

    def add_tool(self, tool: Tool) -> QAction: ...

    def add_command(self, title: Words, icon: str, run: Callable[[], object], shortcut: str = "") -> QAction: ...


def install(editor: Editor, show_storey: Callable[[int], object]) -> None:
    canvas = editor.canvas
    for tool in (GridTool, *_DRAWING, PlaceTool, *_ARRANGING):
        editor.add_tool(tool(canvas))
    storeys = StoreyCommands(canvas, show_storey)
    editor.add_command(T("Copy to storeys"), "storeys", storeys.offer_copies, "S")
    editor.add_command(T("New storey above"), "floor", storeys.add, "N")
    editor.add_command(T("Take out of the plan"), "unplace", partial(take_out, canvas), "U")
    canvas.layers.append(invitation)
