"""A verdict as a symbol, a bar and a number, the same wherever it is shown."""

import math
import re
from collections.abc import Hashable

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QFont, QPainter

from engine.building.open_points.listing import Points
from engine.design.checks import Status, status_of
from engine.design.open_points import UPLIFT
from engine.design.results import MemberResult
from engine.text import T, Words, format_utilisation, runs
from gui.controls import icons, theme

VERDICTS = {"ok": T("Passes"), "fail": T("Fails"), "error": T("Not checked")}
STALE = T("Out of date; waiting for the analysis")

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def verdict_words(state: Status, open_points: bool) -> Words:
    return T("Passes, with open points") if state == "ok" and open_points else VERDICTS[state]


def verdict_symbol(state: Status, open_points: bool) -> tuple[str, str]:
    """The icon and its colour."""
    return ("open_point", "warning") if state == "ok" and open_points else (state, state)


def warning_symbol(result: MemberResult, points: Points) -> str | None:
    """Most light roofs lift, so that has a symbol of its own and leaves the triangle its force."""
    if any(message.tone == "fail" for message in result.messages):
        return "warning"
    topics = {point.topic for point in points.left_open(result)}
    return None if not topics else "uplift" if topics == {UPLIFT} else "warning"


def short_utilisation(value: float) -> str:
    return "> 99" if 99 < value < math.inf else format_utilisation(value)


def paint_verdict(
    painter: QPainter,
    area: QRect,
    utilisation: float,
    bar: int = 0,
    *,
    waiting: bool = False,
    open_points: bool = False,
) -> int:
    """Paint at the right of `area`, with a bar of this width, and return where that begins. Waiting is no alarm."""
    status, middle = status_of(utilisation), area.center().y() + 1
    x = area.right() - icons.SIZE
    colour = "muted" if waiting else status
    symbol, ink = verdict_symbol(status, open_points)
    icons.paint(painter, symbol, "muted" if waiting else ink, x, middle)
    width = painter.fontMetrics().horizontalAdvance("0.00") + 6
    painter.setPen(theme.colour("text" if status == "ok" else colour))
    painter.drawText(
        QRect(x - 5 - 2 * width, area.top(), 2 * width, area.height()), RIGHT, short_utilisation(utilisation)
    )
    x -= width + 5
    if bar:
        x -= bar + 3
        paint_bar(painter, QRectF(x, middle - 2, bar, 4), utilisation)
    return x


def paint_result(painter: QPainter, area: QRect, result: MemberResult, open_points: bool) -> int:
    """A member's verdict. One that waits for its turn in a drag has its last number in grey, and no symbol."""
    if result.outdated is None:
        return paint_verdict(painter, area, result.utilisation, waiting=result.stale, open_points=open_points)
    number = area.adjusted(0, 0, -icons.SIZE - 6, 0)
    painter.setPen(theme.colour("muted"))
    painter.drawText(area, RIGHT, "…")
    painter.drawText(number, RIGHT, short_utilisation(result.outdated))
    return number.right() - painter.fontMetrics().horizontalAdvance("0.00") - 5


def look_of(result: MemberResult, points: Points) -> Hashable:
    """All that a row in a list shows of a result."""
    used = result.utilisation if result.outdated is None else result.outdated
    return result.status, result.stale, result.outdated is None, short_utilisation(used), warning_symbol(result, points)


def paint_bar(painter: QPainter, area: QRectF, utilisation: float) -> None:
    painter.fillRect(area, theme.colour("line"))
    area.setWidth(0.0 if math.isnan(utilisation) else area.width() * min(utilisation, 1.0))
    painter.fillRect(area, theme.colour(status_of(utilisation)))


def paint_row_background(painter: QPainter, area: QRect, colour: str, focused: bool = False) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(theme.colour("accent") if focused else Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour(colour))
    painter.drawRoundedRect(QRectF(area).adjusted(0.5, 1.5, -0.5, -0.5), 5, 5)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


def paint_line(painter: QPainter, area: QRect, text: str, colour: str = "text") -> None:
    painter.setPen(theme.colour(colour))
    line = painter.fontMetrics().elidedText(" ".join(text[:300].split()), Qt.TextElideMode.ElideRight, area.width())
    painter.drawText(area, LEFT, line)


def paint_words(painter: QPainter, area: QRect, words: Words, colour: str = "text") -> None:
    """One line with subscripts, cut short where the room ends."""
    plain, small, left = painter.font(), QFont(painter.font()), area.left()
    small.setPixelSize(round(0.8 * painter.fontInfo().pixelSize()))
    painter.setPen(theme.colour(colour))
    for run in runs(words):
        painter.setFont(small if run.subscript else plain)
        text, drop = re.sub(r"\s+", " ", run.text[:300]), 3 if run.subscript else 0
        shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, area.right() - left)
        painter.drawText(area.translated(left - area.left(), drop), LEFT, shown)
        if shown != text:
            break
        left += painter.fontMetrics().horizontalAdvance(text)
    painter.setFont(plain)
