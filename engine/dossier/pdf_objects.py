"""A PDF file's objects, written as they come.

ReportLab's canvas holds every page until the file is saved. Here its document holds only the fonts and the logo.
"""

import zlib
from array import array
from typing import IO, Any

from reportlab.pdfbase import pdfdoc


class Objects:
    def __init__(self, output: IO[bytes]) -> None:
        self.document: Any = pdfdoc.PDFDocument(compression=1)
        self._output, self._written, self._offsets = output, 0, array("Q")
        self._write(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n")

    def reserve(self) -> int:
        """The number of an object that is referred to before it is written."""
        self.document.objectcounter += 1
        return int(self.document.objectcounter)

    def add(self, body: str | bytes, number: int = 0) -> int:
        number = number or self.reserve()
        self._offsets.extend([0] * (number - len(self._offsets)))
        self._offsets[number - 1] = self._written
        self._write(b"%d 0 obj\n%s\nendobj\n" % (number, body.encode("ascii") if isinstance(body, str) else body))
        return number

    def stream(self, operators: str) -> int:
        packed = zlib.compress(operators.encode("ascii"))
        return self.add(b"<< /Filter /FlateDecode /Length %d >>\nstream\n%s\nendstream" % (len(packed), packed))

    def number_of(self, name: str) -> int:
        """Of an object that ReportLab holds."""
        return int(self.document.idToObjectNumberAndVersion[name][0])

    def close(self, catalogue: int, information: int) -> None:
        document, done = self.document, set[int]()
        for font in document.delayedFonts:
            font.addObjects(document)
        # Formatting one object may register more.
        while waiting := sorted(document.numberToId.keys() - done):
            for number in waiting:
                self.add(pdfdoc.format(document.idToObject[document.numberToId[number]], document, toplevel=1), number)
            done.update(waiting)
        start, size = self._written, len(self._offsets) + 1
        self._write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        for offset in self._offsets:
            self._write(b"%010d 00000 n \n" % offset)
        trailer = b"trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\nstartxref\n%d\n%%%%EOF\n"
        self._write(trailer % (size, catalogue, information, start))

    def _write(self, content: bytes) -> None:
        self._output.write(content)
        self._written += len(content)


def text_string(text: str) -> str:
    """On one line, for bookmarks and metadata. What a terminal makes of bytes that are not UTF-8 is replaced."""
    return f"<feff{' '.join(text.split()).encode('utf-16-be', 'replace').hex()}>"
