"""Drawings on the screen."""

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter

from engine.drawing.labels import box_of
from engine.drawing.palette import DARK, LIGHT
from engine.drawing.shapes import Drawing, Ink, Label, Path, rectangle
from engine.report import Figure
from engine.text import Sym
from gui.controls.painting import DrawingWidget, paint


def painted(shape, dark=False, ratio=1):
    image = QImage(300 * ratio, 60 * ratio, QImage.Format.Format_ARGB32)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    with QPainter(image) as painter:
        paint(painter, Drawing(300, 60, [shape]), dark)
    return image


def coverage(image):
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)[:, :, 3] / 255


@pytest.mark.parametrize("dark", [False, True])
def test_an_ink_follows_the_theme(qapp, dark):
    image = painted(Path(rectangle(0, 0, 20, 20), None, Ink.TIMBER), dark)
    assert image.pixelColor(10, 10) == QColor((DARK if dark else LIGHT)[Ink.TIMBER])


@pytest.mark.parametrize("ratio", [1, 2])
def test_a_level_line_covers_whole_pixels(qapp, ratio):
    image = painted(Path([(0, 10.3), (50, 10.3)]), ratio=ratio)
    column = coverage(image)[:, 20]
    assert list(column[column > 0]) == [1.0] * ratio


@pytest.mark.parametrize("size", [10.0, 11.5])
def test_a_label_is_as_wide_as_the_engine_measures(qapp, size):
    label = Label((280, 30), Sym("Bøyning σ_m,d = 12.5 MPa"), size=size, align="right")
    image = painted(label)
    (inked,) = np.nonzero(coverage(image).max(axis=0) > 0.2)
    assert (inked[0], inked[-1]) == pytest.approx((box_of(label).left, 280), abs=2.5)


def test_a_figure_s_widget_takes_the_height_for_its_width(qtbot):
    widget = DrawingWidget(Figure(lambda width: Drawing(width, width / 2)))
    qtbot.addWidget(widget)
    widget.show()
    widget.resize(400, 10)
    assert widget.height() == 200
