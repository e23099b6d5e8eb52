"""The line icons in resources/icons, in the theme's colours."""

from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QGuiApplication, QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from engine.resources import RESOURCES
from gui.controls import theme

SIZE, TOOLBAR_SIZE = 16, 18


def icon(name: str, colour: str = "muted") -> QIcon:
    """A member kind's icon is named after the kind. A name without a file gets a plain square."""
    ratios = {screen.devicePixelRatio() for screen in QGuiApplication.screens()}
    sizes = tuple(round(size * ratio) for ratio in ratios for size in (SIZE, TOOLBAR_SIZE))
    return _icon(name, theme.colour(colour).name(), theme.colour("border").name(), sizes)


def application_icon() -> QIcon:
    return _icon("laft", "", "", (16, 32, 48, 64, 128, 256))


def paint(painter: QPainter, name: str, colour: str, x: int, middle: int) -> None:
    """Paint an icon from `x`, centred on the height `middle`."""
    pixmap = _scaled(name, theme.colour(colour).name(), painter.device().devicePixelRatioF())
    painter.drawPixmap(x, middle - SIZE // 2, pixmap)


@cache
def _icon(name: str, ink: str, disabled_ink: str, sizes: tuple[int, ...]) -> QIcon:
    made = QIcon()
    for size in sizes:
        made.addPixmap(_rendered(name, ink, size))
        if disabled_ink:
            made.addPixmap(_rendered(name, disabled_ink, size), QIcon.Mode.Disabled)
    return made


@cache
def _scaled(name: str, ink: str, ratio: float) -> QPixmap:
    pixmap = _rendered(name, ink, round(SIZE * ratio))
    pixmap.setDevicePixelRatio(ratio)
    return pixmap


def _rendered(name: str, ink: str, size: int) -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        _renderer(name, ink).render(painter)
    return pixmap


@cache
def _renderer(name: str, ink: str) -> QSvgRenderer:
    file = RESOURCES / "icons" / f"{name}.svg"
    source = (file if file.exists() else file.with_stem("member")).read_bytes()
    return QSvgRenderer(QByteArray(source.replace(b"currentColor", ink.encode())))
