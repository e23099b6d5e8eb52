"""The status bar's count of open points, which leads to their list."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from engine.building.open_points.listing import Points
from engine.text import tr
from gui.controls.icons import icon


class PointTally(QToolButton):
    def __init__(self) -> None:
        super().__init__()
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setStyleSheet("padding: 0 4px")

    def show_points(self, points: Points) -> None:
        self.setVisible(bool(points.items))
        self.setText(tr("Open points: {count}", count=len(points.open)))
        self.setIcon(icon("open_point", "warning") if points.open else icon("ok"))
        self.setToolTip(tr("Anchors, joints and assumptions to close"))
