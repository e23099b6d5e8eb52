"""Paint shapes as PDF operators, in ReportLab's fonts.

The page's operators are written directly: a page has about a thousand labels, and a text object for each
would take most of the dossier's time.
"""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from reportlab.pdfbase.pdfdoc import PDFDocument
from reportlab.pdfbase.ttfonts import TTFont

from engine.dossier.page import A4, POINTS_PER_PIXEL
from engine.drawing import metrics
from engine.drawing.palette import LIGHT
from engine.drawing.shapes import Circle, Colour, Ink, Label, Path, Shape
from engine.text import runs

_SHARE_LEFT = {"left": 0.0, "centre": 0.5, "right": 1.0}
_MISSING_GLYPH = "□"
# How far the control points of a quarter circle's Bézier curve lie from its ends.
_KAPPA = 0.5523
_MOST_KEPT = 8192


def load_fonts() -> tuple[TTFont, TTFont]:
    """Regular and bold, for one document. ReportLab's fonts must not serve two at once, and dossiers may overlap."""
    regular, bold = (TTFont(f"Laft-{file.stem}", str(file)) for file in map(metrics.font_file, (False, True)))
    return regular, bold


@lru_cache(maxsize=1024)
def _rgb(colour: Colour) -> str:
    digits = LIGHT[colour] if isinstance(colour, Ink) else colour
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(digits[1:7]))


class Painter:
    """Takes drawing pixels, measured from the paper's top left corner."""

    def __init__(self, document: PDFDocument, fonts: tuple[TTFont, TTFont]) -> None:
        self._document, self._fonts = document, fonts
        self._shown: dict[tuple[str, bool, float], str] = {}
        self._fill: Colour | None = None
        self._written: list[str] = []
        # In per cent. The file must define a graphics state, such as A9, for each.
        self.opacities = {100}

    def paint(self, shapes: Iterable[Shape], x: float, y: float, scale: float = 1.0) -> str:
        size = scale * POINTS_PER_PIXEL
        corner = f"{x * POINTS_PER_PIXEL:.2f} {A4[1] - y * POINTS_PER_PIXEL:.2f}"
        self._fill, self._written = None, [f"q {size:.4f} 0 0 {-size:.4f} {corner} cm 4 M"]
        for shape in shapes:
            if isinstance(shape, Label):
                self._written.append(self._label(shape))
            elif isinstance(shape, Path):
                self._path(shape)
            else:
                self._circle(shape)
        return "\n".join([*self._written, "Q\n"])

    def _filling(self, colour: Colour) -> str:
        changed, self._fill = colour != self._fill, colour
        return f"{_rgb(colour)} rg " if changed else ""

    def _path(self, path: Path) -> None:
        points = path.points.tolist() if isinstance(path.points, np.ndarray) else path.points
        if len(points) >= 2:
            first, *rest = (f"{x:.2f} {y:.2f}" for x, y in points)
            outline = f"{first} m {' l '.join(rest)} l{' h' if path.fill or path.closed else ''}"
            self._outline(outline, path.stroke, path.fill, path.width, path.opacity, path.dashed)

    def _circle(self, circle: Circle) -> None:
        (x, y), r = circle.centre, circle.radius
        outline = f"{x + r:.2f} {y:.2f} m"
        for c, s in ((1, 0), (0, 1), (-1, 0), (0, -1)):
            for u, v in ((1, _KAPPA), (_KAPPA, 1), (0, 1)):
                outline += f" {x + r * (u * c - v * s):.2f} {y + r * (u * s + v * c):.2f}"
            outline += " c"
        self._outline(outline + " h", circle.stroke, circle.fill, circle.width)

    def _outline(
        self,
        outline: str,
        stroke: Colour | None,
        fill: Colour | None,
        width: float,
        opacity: float = 1.0,
        dashed: bool = False,
    ) -> None:
        # "nan" or "inf" would make the whole page unreadable.
        if "n" in outline or not (stroke or fill):
            return
        pen = f"{_rgb(stroke)} RG {width:.2f} w [{'4 3' if dashed else ''}] 0 d " if stroke else ""
        operator = "B*" if stroke and fill else "S" if stroke else "f*"
        painted = f"{self._filling(fill) if fill else ''}{pen}{outline} {operator}"
        if fill and opacity < 1:
            self.opacities.add(percent := round(100 * opacity))
            painted = f"/A{percent} gs {painted} /A100 gs"
        self._written.append(painted)

    def _label(self, label: Label) -> str:
        (x, y), words, size = label.at, label.words, label.size
        if not math.isfinite(x + y):
            return ""
        if isinstance(words, str):
            shown = self._show(words, label.bold, size)
        else:
            drop, small = -metrics.SUBSCRIPT_DROP * size, metrics.SUBSCRIPT_SIZE * size
            shown = " ".join(
                f"{drop:.2f} Ts {self._show(run.text, label.bold, small)} 0 Ts"
                if run.subscript
                else self._show(run.text, label.bold, size)
                for run in runs(words)
            )
        back = 0.0 if label.align == "left" else _SHARE_LEFT[label.align] * metrics.text_width(words, size, label.bold)
        if label.angle:
            c, s = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))
            matrix = f"{c:.4f} {-s:.4f} {-s:.4f} {-c:.4f} {x - back * c:.2f} {y + back * s:.2f}"
        else:
            matrix = f"1 0 0 -1 {x - back:.2f} {y:.2f}"
        return f"{self._filling(label.ink)}BT {matrix} Tm {shown} ET"

    def _show(self, text: str, bold: bool, size: float) -> str:
        if (shown := self._shown.get((text, bold, size))) is None:
            if len(self._shown) >= _MOST_KEPT:
                self._shown.clear()
            shown = self._shown[text, bold, size] = self._encoded(text, self._fonts[bold], size)
        return shown

    def _encoded(self, text: str, font: TTFont, size: float) -> str:
        document, glyphs = self._document, font.face.charToGlyph
        printable = "".join(c if ord(c) in glyphs else " " if c.isspace() else _MISSING_GLYPH for c in text)
        shown = " ".join(
            f"{font.getSubsetInternalName(subset, document)} {size:.2f} Tf <{chunk.hex()}> Tj"
            for subset, chunk in font.splitString(printable, document)
        )
        if printable == text and max(text, default=" ") <= "\uffff":
            return shown
        # Search and copy still get the characters as they were typed.
        return f"/Span <</ActualText <feff{text.encode('utf-16-be', 'replace').hex()}> >> BDC {shown} EMC"
