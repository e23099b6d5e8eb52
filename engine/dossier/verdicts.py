"""How a pass, a failure and a check that was not made look: never by colour alone."""

from engine.design.checks import Status, status_of
from engine.drawing.shapes import Ink, Label, Path, Shape, rectangle
from engine.drawing.typeset.boxes import Style, text
from engine.text import T, format_utilisation

INKS: dict[Status, Ink] = {"ok": Ink.OK, "fail": Ink.FAIL, "error": Ink.WARNING}
WORDS = {"ok": T("OK"), "fail": T("FAILS"), "error": T("NOT EVALUATED")}

# In font sizes.
_BAR, _NUMBER, _GAP = 3.2, 3.6, 0.6


def tint(left: float, right: float, height: float, ink: Ink, opacity: float = 0.09) -> Path:
    return Path(rectangle(left, 0.0, right, height), None, ink, opacity=opacity)


def _look(status: Status, open_points: bool) -> tuple[Ink, str]:
    return (Ink.WARNING, str(T("OK, OPEN"))) if open_points and status == "ok" else (INKS[status], str(WORDS[status]))


def utilisation_width(value: float, size: float, open_points: bool = False) -> float:
    status = status_of(value)
    word = text(_look(status, open_points)[1], Style(size, bold=True)).width
    return word if status == "error" else (_BAR + _GAP) * size + _number_width(value, size) + word


def utilisation_shapes(value: float, x: float, baseline: float, size: float, open_points: bool = False) -> list[Shape]:
    """A bar, the number and the verdict, from `x` rightwards."""
    status = status_of(value)
    ink, word = _look(status, open_points)
    if status == "error":
        return [Label((x, baseline), word, ink, size, bold=True)]
    top, bottom, end = baseline - 0.6 * size, baseline - 0.12 * size, x + _BAR * size + _number_width(value, size)
    failed = status == "fail"
    return [
        Path(rectangle(x, top, x + _BAR * size, bottom), None, Ink.FAINT),
        Path(rectangle(x, top, x + _BAR * size * min(value, 1.0), bottom), None, ink),
        Label((end, baseline), _number(value), ink if failed else Ink.TEXT, size, "right", failed),
        Label((end + _GAP * size, baseline), word, ink, size, bold=True),
    ]


def _number(value: float) -> str:
    return ">999" if 999 < value < float("inf") else format_utilisation(value)


def _number_width(value: float, size: float) -> float:
    return max(_NUMBER * size - _GAP * size, text(_number(value), Style(size, bold=True)).width + 0.4 * size)
