"""Pages a second for the block and for 40 beams and columns, against ReportLab's own layout of the same words.

Then the peak memory of a short and a long dossier.
"""

import io
import tempfile
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path

from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.platypus import Paragraph, SimpleDocTemplate

from engine import Column, Floor, load
from engine.building.checking import check_project
from engine.dossier.document import build, lay_out, write
from engine.dossier.options import Options
from engine.dossier.painter import load_fonts
from engine.drawing.shapes import Label
from engine.resources import RESOURCES
from tests.benchmarks.measuring import program, seconds, show
from tests.helpers import hand_linked


def many_members(levels=4):
    """No two are alike, so that caches of laid-out text help no more than they do in a real project."""
    project = load(RESOURCES / "examples" / "beam.laft")
    beam, floors = project.members[0], []
    for level in range(levels):
        numbers = range(10 * level, 10 * level + 10)
        members = [
            replace(beam, name=f"B{n}", spans=(5000.0 + 37 * n % 1499, 6500.0 - 23 * n % 997)) for n in numbers[:6]
        ]
        members += [replace(Column.starter(f"C{n}"), b=215.0, h=270.0 + n, length=2500.0 + n) for n in numbers[6:]]
        floors.append(Floor(name=f"Level {level}", members=tuple(members)))
    return replace(project, floors=tuple(floors))


def with_platypus(pages):
    """Each strip's words as a plain paragraph: no tables, formulas or figures, so far less than the dossier."""
    strips = (strip for page in pages for _, strip in page)
    lines = [" ".join(str(shape.words) for shape in strip.shapes if isinstance(shape, Label)) for strip in strips]
    font = load_fonts()[0]
    pdfmetrics.registerFont(font)
    style = ParagraphStyle("body", fontName=font.fontName, fontSize=8)
    return seconds(lambda: SimpleDocTemplate(io.BytesIO()).build([Paragraph(escape(line), style) for line in lines]))


def write_some(count):
    """Of the same 400 checked members, so that only the number of pages differs."""
    result = check_project(many_members(40))
    with tempfile.TemporaryDirectory() as folder:
        write(result, Path(folder) / "dossier.pdf", Options(members=tuple(result.members)[:count]))


def main():
    # The block comes first, and so pays for loading the fonts.
    for title, project in (("The block", load(hand_linked("block"))), ("40 members", many_members())):
        result = check_project(project)
        taken = seconds(partial(build, result, Options()))
        pages = lay_out(result, Options())
        show(f"{title}, {len(pages)} pages", len(pages) / taken, "pages/s", at_least=25)
        show(f"{title}, over platypus on the bare words", taken / with_platypus(pages), "×")
    short, long = (program("-c", f"from {__name__} import write_some; write_some({count})")[1] for count in (120, 400))
    show("Peak memory, 120 of 400 members", short, "MB")
    show("Peak memory, all 400", long, "MB")
    show("Peak memory, all 400 over 120", long / short, "×", at_most=1.1)
