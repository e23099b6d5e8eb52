"""Laid-out pages to a PDF file, one at a time, with its links and bookmarks."""

import datetime
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, NamedTuple

from PIL import Image, ImageOps
from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc

from engine.dossier import front
from engine.dossier.bookmarks import Bookmarks
from engine.dossier.flow import Page
from engine.dossier.options import Options
from engine.dossier.page import A4, LEFT, POINTS_PER_PIXEL, TOP, WIDTH
from engine.dossier.painter import Painter, load_fonts
from engine.dossier.pdf_objects import Objects, text_string
from engine.errors import LaftError
from engine.model.project import Settings
from engine.text import T
from engine.version import __version__

_LOGO_PIXELS = (1600, 800)


class _Written(NamedTuple):
    """What is kept of a page until the page numbers are known."""

    number: int
    content: int
    subject: str
    # The key that each leads to, its top and its height.
    links: tuple[tuple[str, float, float], ...]


class PdfFile:
    def __init__(
        self, output: IO[bytes], settings: Settings, options: Options, fingerprint: str, logo_height: float
    ) -> None:
        self._settings, self._options, self._fingerprint = settings, options, fingerprint
        # Spelling the fonts and the logo out in ASCII only makes the file larger.
        rl_config.useA85 = 0
        self._objects = Objects(output)
        self._painter, self._bookmarks = Painter(self._objects.document, load_fonts()), Bookmarks(self._objects)
        self._logo = self._place_logo(_read_logo(options.logo), logo_height) if options.logo else ""
        self._pages: list[_Written] = []
        self._targets: dict[str, tuple[int, str]] = {}
        self._subject = ""

    def add(self, page: Page) -> None:
        number, painted = self._objects.reserve(), [] if self._pages else [self._logo]
        for y, strip in page:
            painted.append(self._painter.paint(strip.shapes, LEFT + strip.x, TOP + y, strip.scale))
            for mark in strip.marks:
                destination = f"[{number} 0 R /XYZ null {_on_paper(0.0, y - 12.0)[1]:.2f} null]"
                self._bookmarks.add(mark, destination)
                self._targets[mark.key] = len(self._pages) + 1, destination
        running = [(y, mark.title) for y, strip in page for mark in strip.marks if mark.running]
        titles = [*([] if running and running[0][0] == 0 else [self._subject]), *(title for _, title in running)]
        heading, self._subject = f"{titles[0]}  –  {titles[-1]}" if len(titles) > 1 else titles[0], titles[-1]
        links = tuple((strip.link, y, strip.height) for y, strip in page if strip.link)
        self._pages.append(_Written(number, self._objects.stream("".join(painted)), heading, links))

    def finish(self, progress: Callable[[float], None]) -> None:
        objects = self._objects
        tree, resources = objects.reserve(), objects.reserve()
        shared = f"/Type /Page /Parent {tree} 0 R /Resources {resources} 0 R /MediaBox [0 0 {A4[0]} {A4[1]}]"
        for number, page in enumerate(self._pages, 1):
            progress(number / len(self._pages))
            objects.add(f"<< {shared} {self._framed(page, number)} >>", page.number)
        kids = " ".join(f"{page.number} 0 R" for page in self._pages)
        objects.add(f"<< /Type /Pages /Count {len(self._pages)} /Kids [{kids}] >>", tree)
        states = " ".join(f"/A{percent} << /ca {percent / 100} >>" for percent in sorted(self._painter.opacities))
        logo = f"/XObject << /Logo {objects.number_of('Logo')} 0 R >>" if self._logo else ""
        objects.add(f"<< /Font {objects.number_of('BasicFonts')} 0 R /ExtGState << {states} >> {logo} >>", resources)
        outline = f"/Outlines {self._bookmarks.close()} 0 R /PageMode /UseOutlines"
        catalogue = objects.add(f"<< /Type /Catalog /Pages {tree} 0 R {outline} /Lang ({self._options.language}) >>")
        objects.close(catalogue, objects.add(self._information()))

    def _framed(self, page: _Written, number: int) -> str:
        """The page's contents with its header, footer and page references, and its links."""
        identity = self._settings, self._options.office, self._fingerprint
        frame = self._painter.paint(front.frame(*identity, page.subject, number, len(self._pages)), LEFT, TOP)
        references, links = [], []
        for key, y, height in page.links:
            target, destination = self._targets[key]
            references.append(self._painter.paint([front.page_reference(target)], LEFT, TOP + y))
            area = " ".join(f"{at:.2f}" for at in (*_on_paper(0.0, y + height), *_on_paper(WIDTH, y)))
            link = f"<< /Type /Annot /Subtype /Link /Rect [{area}] /Border [0 0 0] /Dest {destination} >>"
            links.append(f"{self._objects.add(link)} 0 R")
        streams = [self._objects.stream(frame), page.content]
        streams += [self._objects.stream("".join(references))] if references else []
        contents = f"/Contents [{' '.join(f'{stream} 0 R' for stream in streams)}]"
        return f"{contents} /Annots [{' '.join(links)}]" if links else contents

    def _information(self) -> str:
        subject = str(T("Structural calculations"))
        facts = {
            "Title": self._settings.name.strip() or subject,
            "Author": self._settings.author or self._options.office,
            "Subject": subject,
            "Creator": f"Laft {__version__}",
        }
        made = datetime.datetime.now(datetime.UTC).strftime("D:%Y%m%d%H%M%SZ")
        return f"<< {' '.join(f'/{key} {text_string(text)}' for key, text in facts.items())} /CreationDate ({made}) >>"

    def _place_logo(self, logo: ImageReader, most_height: float) -> str:
        """The operators that paint it in the top right corner."""
        document = self._objects.document
        picture: Any = pdfdoc.PDFImageXObject("Logo", logo, mask="auto")
        if mask := getattr(picture, "_smask", None):
            picture.smask = document.Reference(mask, "LogoMask")
        document.Reference(picture, "Logo")
        scale = min(front.LOGO_WIDTH / picture.width, most_height / picture.height)
        width, height = picture.width * scale, picture.height * scale
        x, y = _on_paper(WIDTH - width, height)
        return f"q {width * POINTS_PER_PIXEL:.2f} 0 0 {height * POINTS_PER_PIXEL:.2f} {x:.2f} {y:.2f} cm /Logo Do Q\n"


def _read_logo(path: Path) -> ImageReader:
    try:
        with Image.open(path, formats=("PNG", "JPEG")) as stored:
            image = ImageOps.exif_transpose(stored)
        if image.mode.startswith("I"):
            # Pillow clips sixteen bits of grey to eight, which leaves the picture white.
            image = image.convert("I").point(lambda grey: grey / 257)
        image = image.convert("RGBA")
        image.thumbnail(_LOGO_PIXELS)
        return ImageReader(image)
    # Pillow reports a damaged PNG as a SyntaxError.
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise LaftError(T("The logo {file} cannot be read as a PNG or JPEG picture.", file=str(path))) from None


def _on_paper(x: float, y: float) -> tuple[float, float]:
    return (LEFT + x) * POINTS_PER_PIXEL, A4[1] - (TOP + y) * POINTS_PER_PIXEL
