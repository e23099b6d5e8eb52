"""The usual spacings of a row."""

import math
from dataclasses import replace

from engine.model.linear.beam import Beam

# In mm: those that suit boards of 1200 and 2400.
SPACINGS = (2400.0, 1800.0, 1200.0, 900.0, 800.0, 600.0, 480.0, 400.0, 300.0)


def at_spacing(beam: Beam, spacing: float) -> Beam:
    """The same row. One with a count keeps its length."""
    count = beam.count
    if beam.spacing and (length := beam.row_length):
        count = math.ceil(length / spacing - 1e-6) + count - round(length / beam.spacing)
    return replace(beam, spacing=spacing, width=None, count=count)
