"""What a tool is given by the canvas, and what it gives back."""

from collections.abc import Callable, Iterable
from typing import ClassVar, NamedTuple, Protocol

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Point, Shape
from engine.model.project import Project
from engine.plan.edits.snapping import SnapSource
from engine.plan.placements import XY
from engine.text import Words
from gui.document.open_project import Document


class Pointer(NamedTuple):
    """`at` is in mm and not snapped. `reach` is how many mm count as near at this zoom."""

    at: XY
    pixel: Point
    reach: float
    shift: bool = False
    ctrl: bool = False
    alt: bool = False


class Host(Protocol):
    """The canvas, as a tool sees it."""

    document: Document
    viewport: Viewport
    # The storey on show, as an index in the project's floors.
    floor: int

    @property
    def view(self) -> StoreyView:
        """The geometry that is painted, with the preview in it."""

    @property
    def beneath(self) -> SnapSource | None:
        """The underlay's lines."""

    def preview(self, project: Project | None) -> None:
        """Paint this version at once, and let its checks follow. None goes back to what is committed."""

    def commit(self, project: Project, title: Words, selection: tuple[str, ...] | None = None) -> None:
        """One undo step. Raises LaftError if the project is refused."""

    def ask(self, pixel: Point, label: Words, text: str, accept: Callable[[str], object], typing: bool = False) -> None:
        """Open a line to type in. It stays open, with the cause, if `accept` raises LaftError.

        With `typing`, the text is the start of what the user types, and so is not selected.
        """

    def use(self, tool: "Tool | None") -> None:
        """None is the tool that selects."""

    def fit(self) -> None:
        """Show the whole building."""

    def refresh(self) -> None:
        """Paint the overlay and the hint anew. The canvas does so itself after each event."""


class Tool:
    """A LaftError from any of its events is shown in the hint's place."""

    title: ClassVar[Words] = ""
    # The name of a file in resources/icons, and the letter that picks the tool.
    icon: ClassVar[str] = ""
    shortcut: ClassVar[str] = ""
    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, host: Host) -> None:
        self.host = host

    def start(self) -> None:
        """The tool has been picked."""

    def options(self) -> QWidget | None:
        """Shown above the plan while the tool is in use. It is asked for once."""
        return None

    def press(self, pointer: Pointer) -> None:
        """The left button only. The others pan."""

    def move(self, pointer: Pointer) -> None:
        """With or without the button down."""

    def release(self, pointer: Pointer) -> None:
        """The left button has come up."""

    def double_click(self, pointer: Pointer) -> None:
        """It comes instead of the second press."""
        self.press(pointer)

    def key(self, event: QKeyEvent) -> bool:
        """True if the key was the tool's. Otherwise it may pick another tool or storey."""
        return False

    def cancel(self) -> bool:
        """Drop what is half made. False if there was nothing, and then Esc leaves the tool."""
        return False

    def overlay(self, viewport: Viewport) -> Iterable[Shape]:
        """In pixels, over everything else."""
        return ()

    def hint(self) -> Words:
        return ""
