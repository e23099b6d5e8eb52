"""The usual frames, arches and trusses from a few dimensions, in mm and degrees, between centre lines.

The sections are first guesses for sizing. `purlins` is the distance between what holds the top edge sideways.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameBar, FrameLoad, FrameNode, FrameSupport

_WIDTH, _LAMELLA, PURLINS = 140.0, 45.0, 1200.0
MOST_PANELS = 24
_WIDEST_KNEE = 5000.0
# A radius of so many lamellas keeps k_r at 1.
_LAMELLAS_IN_RADIUS = 240


class Layout(NamedTuple):
    nodes: tuple[FrameNode, ...]
    bars: tuple[FrameBar, ...]
    supports: tuple[FrameSupport, ...]
    # The bars under each slope of the roof, or all under a level one, from left to right.
    slopes: tuple[tuple[str, ...], ...]
    # The bars in each outer wall.
    walls: tuple[tuple[str, ...], ...] = ()

    @property
    def roof(self) -> tuple[str, ...]:
        return sum(self.slopes, ())

    def frame(self, name: str, material: str = "GL30c", **fields: Any) -> Frame:
        return Frame(name=name, material=material, nodes=self.nodes, bars=self.bars, supports=self.supports, **fields)

    def on_bearings(self, length: float) -> "Layout":
        return self._replace(supports=tuple(replace(each, bearing=length) for each in self.supports))

    def snow(self, source: str) -> tuple[FrameLoad, ...]:
        """A duopitch snow load, with its unbalanced cases."""
        sides = zip(("left", "right"), self.slopes, strict=True)
        return tuple(FrameLoad(source=source, zone=zone, bars=bars) for zone, bars in sides)

    def wind(self, source: str, roof_zones: str, wall_zones: str) -> tuple[FrameLoad, ...]:
        """An entry for each slope and wall, so that each has pressure or suction by itself."""
        roofs = (tuple(bar for bar in bars if bar not in sum(self.walls, ())) for bars in self.slopes)
        faces = [*((roof_zones, bars) for bars in roofs), *((wall_zones, bars) for bars in self.walls)]
        return tuple(FrameLoad(source=source, zone=zones, bars=bars) for zones, bars in faces)


def _nodes(loose: str = "", **places: tuple[float, float]) -> tuple[FrameNode, ...]:
    """All are held sideways but the `loose` ones. Half millimetres keep the two sides alike."""
    return tuple(
        FrameNode(name=name, x=round(2 * x) / 2, y=float(round(y)), held=name not in loose.split())
        for name, (x, y) in places.items()
    )


def _depth(least: float) -> float:
    return _LAMELLA * min(max(math.ceil(least / _LAMELLA), 2), 36)


def _chain(nodes: Sequence[str], h: float, hinged: tuple[bool, bool] = (True, True), **more: Any) -> list[FrameBar]:
    """One piece of timber through the nodes, with hinges at its two ends only."""
    bars, last = [], len(nodes) - 2
    for index, (start, end) in enumerate(pairwise(nodes)):
        hinges = ("none", "start", "end", "both")[(hinged[0] and index == 0) + 2 * (hinged[1] and index == last)]
        bars.append(FrameBar(name=start + end, start=start, end=end, b=_WIDTH, h=_depth(h), hinges=hinges, **more))
    return bars


def _names(bars: Sequence[FrameBar]) -> tuple[str, ...]:
    return tuple(bar.name for bar in bars)


def _supports(left: str, right: str, second: str = "roller") -> tuple[FrameSupport, ...]:
    return FrameSupport(node=left), FrameSupport(node=right, type=second)


def rise_of(span: float, pitch: float) -> float:
    return span / 2 * math.tan(math.radians(pitch))


def _roof(
    nodes: tuple[FrameNode, ...], left: str, right: str, h: float, purlins: float, others: list[FrameBar]
) -> Layout:
    slopes = [_chain(side, h, top_held_every=purlins) for side in (left, right)]
    return Layout(nodes, (*slopes[0], *slopes[1], *others), _supports(left[0], right[-1]), tuple(map(_names, slopes)))


def tied_roof(span: float, pitch: float, purlins: float = PURLINS) -> Layout:
    nodes = _nodes(A=(0, 0), B=(span / 2, rise_of(span, pitch)), C=(span, 0))
    return _roof(nodes, "AB", "BC", span / 25, purlins, _chain("AC", span / 50))


def collar_roof(span: float, pitch: float, collar: float, purlins: float = PURLINS) -> Layout:
    """`collar` is its height over the feet, which are both held against spreading."""
    rise = rise_of(span, pitch)
    x = round(span / 2 * collar / rise)
    nodes = _nodes("B D", A=(0, 0), B=(x, collar), C=(span / 2, rise), D=(span - x, collar), E=(span, 0))
    layout = _roof(nodes, "ABC", "CDE", span / 35, purlins, _chain("BD", span / 60))
    return layout._replace(supports=_supports("A", "E", "pinned"))


def king_post_truss(span: float, pitch: float, purlins: float = PURLINS) -> Layout:
    rise, quarter = rise_of(span, pitch), round(span / 4)
    nodes = _nodes(
        "B D",
        A=(0, 0),
        B=(quarter, rise / 2),
        C=(span / 2, rise),
        D=(span - quarter, rise / 2),
        E=(span, 0),
        F=(span / 2, 0),
    )
    webs = [bar for ends in ("BF", "CF", "DF") for bar in _chain(ends, span / 80)]
    return _roof(nodes, "ABC", "CDE", span / 40, purlins, [*_chain("AFE", span / 60), *webs])


def w_truss(span: float, pitch: float, purlins: float = PURLINS) -> Layout:
    rise, quarter, third = rise_of(span, pitch), round(span / 4), round(span / 3)
    nodes = _nodes(
        "B D",
        A=(0, 0),
        B=(quarter, rise / 2),
        C=(span / 2, rise),
        D=(span - quarter, rise / 2),
        E=(span, 0),
        F=(third, 0),
        G=(span - third, 0),
    )
    webs = [bar for ends in ("BF", "CF", "CG", "DG") for bar in _chain(ends, span / 80)]
    return _roof(nodes, "ABC", "CDE", span / 40, purlins, [*_chain("AFGE", span / 60), *webs])


def parallel_chord_truss(span: float, depth: float, panels: int, purlins: float = PURLINS) -> Layout:
    """A Warren truss that rests on the ends of its top chord, which has the `panels`."""
    top, bottom = [f"T{n}" for n in range(panels + 1)], [f"B{n + 1}" for n in range(panels)]

    def along(steps: float) -> float:
        return span / 2 + round(span * (steps / panels - 0.5)) if 0 < steps < panels else span * steps / panels

    places = {name: (along(n), depth) for n, name in enumerate(top)}
    places |= {name: (along(n + 0.5), 0.0) for n, name in enumerate(bottom)}
    chord = _chain(top, span / 55, top_held_every=purlins)
    webs = [bar for n, low in enumerate(bottom) for high in top[n : n + 2] for bar in _chain((high, low), span / 130)]
    bars = (*chord, *_chain(bottom, span / 70), *webs)
    return Layout(_nodes(" ".join(top[1:-1]), **places), bars, _supports(top[0], top[-1]), (_names(chord),))


def three_hinged_frame(
    span: float, eaves: float, pitch: float, curved: bool = False, purlins: float = PURLINS
) -> Layout:
    """`eaves` is the height at which the lines of post and rafter meet. The knees are tapered unless `curved`."""
    ridge, knee = (span / 2, eaves + rise_of(span, pitch)), _depth((span / 2 + eaves) / 14)
    if curved:
        return _with_curved_knees(span, eaves, pitch, ridge, knee, purlins)
    nodes = _nodes(A=(0, 0), B=(0, eaves), C=ridge, D=(span, eaves), E=(span, 0))
    foot, crown = _depth(max(0.6 * knee, knee - 0.15 * eaves)), _depth(max(0.4 * knee, knee - 0.07 * span))

    def bar(ends: str, h: float, h_end: float, **more: Any) -> FrameBar:
        taper: dict[str, Any] = {"h_end": h_end, "sawn_edge": "bottom"} if h != h_end else {}
        return FrameBar(name=ends, start=ends[0], end=ends[1], b=_WIDTH, h=h, **taper, **more)

    bars = (
        bar("AB", foot, knee),
        bar("BC", knee, crown, hinges="end", top_held_every=purlins),
        bar("CD", crown, knee, hinges="start", top_held_every=purlins),
        bar("DE", knee, foot),
    )
    return Layout(nodes, bars, _supports("A", "E", "pinned"), (("BC",), ("CD",)), (("AB",), ("DE",)))


def _lamella(radius: float) -> float:
    return max(min(radius // _LAMELLAS_IN_RADIUS, _LAMELLA), 2.0)


def _with_curved_knees(
    span: float, eaves: float, pitch: float, ridge: tuple[float, float], h: float, purlins: float
) -> Layout:
    slope, half_turn = math.radians(pitch), math.radians(90 - pitch) / 2
    tangent = min(_WIDEST_KNEE * math.tan(half_turn), 0.8 * eaves, span / 4)
    radius, x, y = tangent / math.tan(half_turn), round(tangent * math.cos(slope)), eaves + tangent * math.sin(slope)
    low = eaves - tangent
    nodes = _nodes(A=(0, 0), B=(0, low), C=(x, y), D=ridge, E=(span - x, y), F=(span, low), G=(span, 0))
    bend = {"rise": float(round(radius * (1 - math.cos(half_turn)))), "lamella": _lamella(radius - h / 2)}
    rigid = (False, False)
    bars = (
        *_chain("AB", h, rigid),
        *_chain("BC", h, rigid, top_held_every=purlins, **bend),
        *_chain("CD", h, (False, True), top_held_every=purlins),
        *_chain("DE", h, (True, False), top_held_every=purlins),
        *_chain("EF", h, rigid, top_held_every=purlins, **bend),
        *_chain("FG", h, rigid),
    )
    slopes, walls = (("BC", "CD"), ("DE", "EF")), (("AB", "BC"), ("EF", "FG"))
    return Layout(nodes, bars, _supports("A", "G", "pinned"), slopes, walls)


def arch(span: float, rise: float, purlins: float = PURLINS) -> Layout:
    """A three-hinged parabola, with nodes at its quarter points."""
    quarter = round(span / 4)
    nodes = _nodes(A=(0, 0), B=(quarter, 0.75 * rise), C=(span / 2, rise), D=(span - quarter, 0.75 * rise), E=(span, 0))
    curve = {"rise": rise / 16, "curve": "parabola", "lamella": _lamella(0.9 * span**2 / (8 * rise))}
    halves = [
        _chain(side, span / 35, hinged, top_held_every=purlins, **curve)
        for side, hinged in (("ABC", (False, True)), ("CDE", (True, False)))
    ]
    return Layout(nodes, (*halves[0], *halves[1]), _supports("A", "E", "pinned"), tuple(map(_names, halves)))


def braced_bracket(reach: float, drop: float, braced_at: float, joists: float = 600.0) -> Layout:
    """An arm out from a wall, and a brace from `drop` below it to `braced_at` along it."""
    places = {"A": (0.0, drop), "B": (braced_at, drop), "C": (reach, drop), "D": (0.0, 0.0)}
    if reach - braced_at < 100:
        places["B"] = places.pop("C")
    arm = _chain("ABC" if "C" in places else "AB", reach / 10, (False, False), top_held_every=joists)
    return Layout(
        _nodes("", **places), (*arm, *_chain("DB", reach / 15)), _supports("A", "D", "pinned"), (_names(arm),)
    )
