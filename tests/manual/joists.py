"""The figures of joist floors and I-joists."""

from tests.engine.components.test_joist_floors import TABLES as SPANS
from tests.engine.components.test_joist_floors import longest_clear_span
from tests.engine.linear.test_i_joists import bearing_resistance
from tests.manual.figures import Row

TITLE = "Joist floors"
INTRODUCTION = """\
From Norwegian span tables as byggebolig.no and Inntre publish them, and from the approval of an I-joist.
"""


def spans():
    """Clear spans in m under the comfort criterion, for C24 with glued 22 mm particleboard and 0.6 kN/m² in all."""
    for h, spacing, clear in SPANS:
        remark = "The table is for K-bjelke, which is calculated as C24 here." if h > 198 else ""
        found = longest_clear_span(h, spacing) / 1000
        yield Row(f"48 × {h} at {spacing} mm", f"{clear / 1000:.2f}", found, remark, within=0.05)


def bearing():
    """Masonite H300 on 45, 70, 95 and 145 mm, in kN, from ETA 12/0018."""
    for title, inner, published in (("At an end", 0, "9.0; 11.2; 13.1; 16.2"), ("Inside", 1, "14.0; 17.5; 20.3; 25.1")):
        yield Row(title, published, [bearing_resistance(length, inner) for length in (45.0, 70.0, 95.0, 145.0)])


TABLES = (("Span tables", spans), ("Bearing of an I-joist", bearing))
