"""A drawing as a picture, as SVG, or as the numbers behind its plots. It is always on white, as in the dossier."""

import csv
import io
import math
from collections.abc import Sequence
from itertools import zip_longest

from PySide6.QtCore import QBuffer, QByteArray, QLocale, QRectF, QSize
from PySide6.QtGui import QImage, QPaintDevice, QPainter

from engine import units
from engine.drawing.shapes import Column, Drawing, Ink
from gui.controls.painting import colour_of, paint
from gui.desktop.clipboard import for_sheet

# Pixels in a picture for each on the screen.
_SHARPNESS = 2


def picture(drawing: Drawing) -> QImage:
    image = QImage(_size(drawing) * _SHARPNESS, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_SHARPNESS)
    _paint_on(image, drawing)
    image.setDevicePixelRatio(1)
    return image


def png(drawing: Drawing) -> bytes:
    buffer = QBuffer()
    picture(drawing).save(buffer, "PNG")  # type: ignore[call-overload]
    return _bytes(buffer.data())


def svg(drawing: Drawing) -> bytes:
    from PySide6.QtSvg import QSvgGenerator

    # The tiny profile cannot clip what a zoom has put outside its plot.
    buffer, generator = QBuffer(), QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(_size(drawing))
    generator.setViewBox(QRectF(0, 0, _size(drawing).width(), _size(drawing).height()))
    _paint_on(generator, drawing)
    return _bytes(buffer.data())


def numbers(drawing: Drawing) -> list[list[str]]:
    """Headings and rows. Tables stand side by side, and share a first column that is the same."""
    columns: list[list[str]] = []
    against: list[str] = []
    for first, *rest in (table for plot in drawing.plots for table in plot.tables()):
        if (cells := _cells(first)) != against:
            columns.append(against := cells)
        columns += map(_cells, rest)
    return [list(row) for row in zip_longest(*columns, fillvalue="")]


def csv_file(drawing: Drawing) -> bytes:
    """As the spreadsheets of the system's region read it."""
    text, delimiter = io.StringIO(), ";" if QLocale.system().decimalPoint() == "," else ","
    csv.writer(text, delimiter=delimiter).writerows(map(for_sheet, row) for row in numbers(drawing))
    return text.getvalue().encode("utf-8-sig")


def _cells(column: Column) -> list[str]:
    heading = f"{column.title} ({units.printed(column.unit)})" if column.unit else str(column.title)
    factor = units.factor(column.unit)
    values: Sequence[object] = list(column.values)
    return [heading, *(_digits(value / factor) if isinstance(value, float | int) else str(value) for value in values)]


def _digits(value: float) -> str:
    return f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".") if math.isfinite(value) else ""


def _size(drawing: Drawing) -> QSize:
    return QSize(max(1, math.ceil(drawing.width)), max(1, math.ceil(drawing.height)))


def _paint_on(device: QPaintDevice, drawing: Drawing) -> None:
    with QPainter(device) as painter:
        painter.fillRect(0, 0, _size(drawing).width(), _size(drawing).height(), colour_of(Ink.PAPER, False))
        paint(painter, drawing, dark=False)


def _bytes(data: QByteArray) -> bytes:
    return bytes(data.data())
