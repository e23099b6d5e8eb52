"""Reads an underlay's file, off the window's thread. Pages and pictures are Qt's to read."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from engine.errors import LaftError, excerpt
from engine.exchange.ifc_import.model import Model
from engine.exchange.underlays.files import LARGEST, require_drawing
from engine.exchange.underlays.model_cut import model_at, sheet_of
from engine.exchange.underlays.sheet import Sheet
from engine.model.underlays import Underlay
from engine.storage.files import read_bytes
from engine.storage.project_file import in_file
from engine.storage.underlay_paths import file_name
from engine.text import T
from gui.controls.jobs import Progress

# In pixels: the longest side that is kept, and that of the smallest copy.
_LONGEST, _SMALLEST = 6000, 500
_MOST_PIXELS = 64_000_000
_MM_TO_A_POINT, _MOST_DOTS_TO_A_POINT = 25.4 / 72, 300 / 72
# A page is taken to be at 1:100. A picture is 1000 units wide, whatever its resolution, and is taken to show 20 m.
_USUAL_SCALE, _PICTURE_WIDTH, _PICTURE_UNIT = 100.0, 1000.0, 20.0


class Loaded(NamedTuple):
    sheet: Sheet
    # A page or picture, and copies of half the size each, in which thin lines survive a view from afar.
    pictures: tuple[QImage, ...] = ()


def read_underlay(underlay: Underlay, progress: Progress) -> Loaded:
    if (model := model_in(underlay.file, progress)) is not None:
        return Loaded(sheet_of(model, underlay.cut))
    path = Path(underlay.file)
    try:
        if (kind := require_drawing(path)) == "dxf":
            from engine.exchange.underlays.dxf import read_dxf

            return Loaded(read_dxf(path, progress))
        content = QBuffer()
        content.setData(QByteArray(read_bytes(path, LARGEST)))
        content.open(QBuffer.OpenModeFlag.ReadOnly)
        progress(0.1)
        sheet, image = _page(content, underlay.page) if kind == "pdf" else _picture(content)
        progress(0.7)
        return Loaded(sheet, tuple(_halved(_grey(image))))
    except LaftError as error:
        raise about(underlay.file, error) from None


def model_in(file: str, progress: Progress) -> Model | None:
    """None if the file is a drawing."""
    try:
        if require_drawing(Path(file)) != "ifc":
            return None
    except LaftError as error:
        raise about(file, error) from None
    return model_at(Path(file), progress)


def about(file: str, error: LaftError) -> LaftError:
    return in_file(excerpt(file_name(file)), error)


def _page(content: QBuffer, page: int) -> tuple[Sheet, QImage]:
    from PySide6.QtPdf import QPdfDocument

    document = QPdfDocument()
    try:
        document.load(content)
        if document.error() == QPdfDocument.Error.IncorrectPassword:
            raise LaftError(T("is locked with a password. Ask for a copy without one."))
        if not (pages := document.pageCount()):
            raise LaftError(T("is damaged, or is not a PDF file."))
        if page > pages:
            raise LaftError(T("has no page {page}. Its last is {pages}.", page=page, pages=pages))
        size = document.pagePointSize(page - 1)
        dots = min(_LONGEST / max(size.width(), size.height(), 1.0), _MOST_DOTS_TO_A_POINT)
        if (image := document.render(page - 1, (size * dots).toSize())).isNull():
            raise LaftError(T("is damaged, or is not a PDF file."))
    finally:
        document.close()
    paper = size.width() * _MM_TO_A_POINT, size.height() * _MM_TO_A_POINT
    return Sheet(unit=_USUAL_SCALE, paper=paper, pages=pages), image


def _picture(content: QBuffer) -> tuple[Sheet, QImage]:
    reader = QImageReader(content)
    reader.setAutoTransform(True)
    known = reader.format().toStdString() in ("png", "jpeg", "bmp")
    if known and reader.size().width() * reader.size().height() > _MOST_PIXELS:
        raise LaftError(T("has more than {n} million pixels.", n=_MOST_PIXELS // 10**6))
    if not known or (image := reader.read()).isNull():
        raise LaftError(T("is damaged, or is not a PNG, JPEG or BMP picture."))
    sheet = Sheet(unit=_PICTURE_UNIT, paper=(_PICTURE_WIDTH, _PICTURE_WIDTH * image.height() / image.width()))
    return sheet, _within(image, _LONGEST)


def _grey(image: QImage) -> QImage:
    """Colour in the plan tells of the checks. What is transparent is paper."""
    paper = QImage(image.size(), QImage.Format.Format_RGB32)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as painter:
        painter.drawImage(paper.rect(), image)
    return paper.convertToFormat(QImage.Format.Format_Grayscale8)


def _halved(image: QImage) -> Iterator[QImage]:
    yield image
    while (side := max(image.width(), image.height())) > _SMALLEST:
        yield (image := _within(image, side // 2))


def _within(image: QImage, side: int) -> QImage:
    if max(image.width(), image.height()) <= side:
        return image
    size = image.size().scaled(side, side, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1))
    return image.scaled(size, mode=Qt.TransformationMode.SmoothTransformation)
