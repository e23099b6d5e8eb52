"""The page's measures and type styles, in drawing pixels."""

from engine.drawing.shapes import Ink
from engine.drawing.typeset.boxes import Style

A4 = (595.28, 841.89)
POINTS_PER_PIXEL = 0.72

# The left margin leaves room for a binder's holes.
LEFT, TOP = 78.0, 84.0
WIDTH, HEIGHT = 694.0, 1010.0
# A member starts a new page, unless the one before it ends this near the top.
SHORT_TAIL = 400.0
# Sheets and their chapters are set this much smaller.
COMPACT_SCALE = 0.88

BODY = Style(11.0)
SMALL = Style(9.5, Ink.MUTED)
CAPTION = Style(10.0, bold=True)
HEADING = Style(12.5, Ink.ACCENT, bold=True)
TITLE = Style(18.0, bold=True)
