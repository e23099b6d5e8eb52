"""Small sections that show how a fastener fails."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from engine.components.fasteners.planes import ModeSet, Planes
from engine.drawing.shapes import Box, Circle, Drawing, Ink, Label, Path, Point, rectangle
from engine.text import Q, Sym, T, Words

# The members from left to right: whether each is steel, and which way it has slipped.
_MEMBERS = {
    "timber": ((False, -1), (False, 1)),
    "timber-sides": ((False, -1), (False, 1), (False, -1)),
    "plate": ((True, -1), (False, 1)),
    "side-plates": ((True, -1), (False, 1), (True, -1)),
    "slotted-plate": ((False, 1), (True, -1), (False, 1)),
}
# The fastener's axis as (members from the left, slip). Each bend is a hinge; three members show half and are mirrored.
_AXES: dict[str, dict[str, list[Point]]] = {
    "timber": {
        "a": [(0, 1), (2, 1)],
        "b": [(0, -1), (2, -1)],
        "c": [(0, -2), (2, 2)],
        "d": [(0, -2), (1.45, 1), (2, 1)],
        "e": [(0, -1), (0.55, -1), (2, 2)],
        "f": [(0, -1), (0.55, -1), (1.45, 1), (2, 1)],
    },
    "timber-sides": {
        "g": [(0, 1)],
        "h": [(0, -1)],
        "j": [(0, -2), (1.3, 1)],
        "k": [(0, -1), (0.55, -1), (1.3, 1)],
    },
    "plate": {
        "a": [(0, -1.2), (2, 2)],
        "b": [(0, -1.2), (1.5, 1), (2, 1)],
        "c": [(0, -1), (2, -1)],
        "d": [(0, -1), (1, -1), (2, 2)],
        "e": [(0, -1), (1, -1), (1.55, 1), (2, 1)],
    },
    "slotted-plate": {"f": [(0, -1)], "g": [(0, 2), (1, -1)], "h": [(0, 1), (0.45, 1), (1, -1)]},
    "side-plates": {"j": [(0, -1)], "k": [(0, -1.2), (1.3, 1)], "l": [(0, -1)], "m": [(0, -1), (1, -1), (1.3, 1)]},
}
_WIDTH, _HEIGHT, _SLIP, _STEEL_WIDTH = 96.0, 112.0, 5.0, 7.0


def describe(layout: str, letter: str) -> Words:
    axis = _AXES[layout][letter]
    hinges = len(axis) - (2 if len(_MEMBERS[layout]) == 2 else 1)
    if hinges:
        return T("The timber, and one hinge in the fastener") if hinges == 1 else T("The timber, and two hinges")
    return T("The timber, as the fastener turns") if axis[0][1] != axis[-1][1] else T("The timber of one member")


def draw_modes(drawing: Drawing, top: float, planes: Planes, sets: Sequence[ModeSet]) -> float:
    """Returns the y below them."""
    listed = [(letter, capacity, letter == modes.weakest) for modes in sets for letter, capacity in modes.full.items()]
    per_line = max(1, min(len(listed), int(drawing.width // _WIDTH)))
    left = (drawing.width - per_line * _WIDTH) / 2
    for index, (letter, capacity, governs) in enumerate(listed):
        x, y = left + index % per_line * _WIDTH, top + index // per_line * _HEIGHT
        if governs:
            drawing.add(
                Path(rectangle(x + 2, y + 2, x + _WIDTH - 2, y + _HEIGHT - 4), Ink.ACCENT, Ink.ACCENT, opacity=0.08)
            )
        _draw_mode(drawing, Box(x + 12, y + 14, x + _WIDTH - 12, y + 76), planes.layout, letter)
        words = Sym("({letter}) {force}", letter=letter, force=Q(capacity, "kN", 2))
        drawing.add(Label((x + _WIDTH / 2, y + 99), words, Ink.ACCENT if governs else Ink.MUTED, 10, "centre", governs))
    return top + -(-len(listed) // per_line) * _HEIGHT


def _draw_mode(drawing: Drawing, box: Box, layout: str, letter: str) -> None:
    members, axis, middle = _MEMBERS[layout], _AXES[layout][letter], box.centre[1]
    plates = sum(steel for steel, _ in members)
    timber = (box.width - plates * _STEEL_WIDTH) / (len(members) - plates)
    faces = list(accumulate((_STEEL_WIDTH if steel else timber for steel, _ in members), initial=box.left))
    if len(members) == 3:
        axis = [*axis, *((3 - u, slip) for u, slip in reversed(axis))]
    xs = np.interp([u for u, _ in axis], range(len(faces)), faces).tolist()
    ys = [middle + _SLIP * slip for _, slip in axis]
    for (steel, slip), left, right in zip(members, faces, faces[1:], strict=False):
        shift = _SLIP * slip
        outline = rectangle(left, box.top + shift, right, box.bottom + shift)
        drawing.add(Path(outline, Ink.MUTED, Ink.STEEL) if steel else Path(outline, Ink.TIMBER_EDGE, Ink.TIMBER))
        if not steel:
            stations = [left, *(x for x in xs if left < x < right), right]
            crushed = [*zip(stations, np.interp(stations, xs, ys).tolist(), strict=True)]
            drawing.add(Path([*crushed, (right, middle + shift), (left, middle + shift)], None, Ink.FAIL, opacity=0.45))
    points = list(zip(xs, ys, strict=True))
    drawing.add(Path(points, Ink.TEXT, width=2.6), *(Circle(point, 2.6, Ink.TEXT, Ink.PAPER) for point in points[1:-1]))
