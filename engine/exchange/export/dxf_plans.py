"""A checked project as plans that lie side by side: the foundation loads, and then each storey from the lowest up."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely

from engine.building.foundations.horizontal import sideways
from engine.building.foundations.loads import Foundation, foundations
from engine.building.foundations.plan import foundation_callouts
from engine.building.plan_views.callouts import Callout, Lettering
from engine.building.plan_views.marks import section_of
from engine.building.plan_views.outlines import footprint
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.design.results import Progress
from engine.drawing.metrics import CAP_HEIGHT
from engine.drawing.shapes import Box, Ink, Label, Path
from engine.drawing.symbols import metres
from engine.exchange.export.contents import Contents, Exported
from engine.exchange.export.dxf_writer import TEXT_HEIGHT, DxfWriter
from engine.model.frames.frame import Frame
from engine.model.underlays import ModelOrigin
from engine.plan.placements import XY, Placement
from engine.plan.solids import solids_of
from engine.text import Q, T, Words, format_utilisation, tr

# In mm from the building: the labels' room, the two chains of dimensions, and the grid's heads.
_LABELS, _CHAINS, _HEADS, _RADIUS = 1100.0, (1400.0, 1900.0), 2500.0, 250.0
# Pixels to a mm, for the lettering. The first gives `TEXT_HEIGHT`, and a crowded plan takes a later one.
_SCALES = (0.05, 0.07, 0.1)
_TRUE_SIZE, _LINE, _GAP, _ROUND = 1e6, 2 * TEXT_HEIGHT, 7000.0, 5000.0
_LAYERS = {"column": "COLUMNS", "wall": "WALLS", "bay": "BRACING"}


def dxf_content(contents: Contents, progress: Progress) -> bytes:
    return _Plans(contents).written(progress)


class _Plans:
    def __init__(self, contents: Contents) -> None:
        self._contents, self._result = contents, contents.result
        self._dxf = DxfWriter(self._result.project.model_origin or ModelOrigin())
        self._low, self._high = StoreyView.of(self._result, 0).extent
        self._step = _ROUND * math.ceil((max(self._high[0] - self._low[0], _GAP) + _GAP) / _ROUND)
        self._lowest = self._low[1]

    def written(self, progress: Progress) -> bytes:
        floors = sorted({each.setting.placement.storey.floor for each in self._contents.members.values()}, reverse=True)
        self._dxf.shift = -self._step
        self._foundations()
        for number, floor in enumerate(floors):
            progress(number / len(floors))
            self._dxf.shift = number * self._step
            self._storey(StoreyView.of(self._result, floor), () if number else self._contents.notes)
        low = self._low[0] - self._step - _HEADS, self._lowest
        return self._dxf.content(low, (self._high[0] + self._dxf.shift + _LABELS, self._high[1] + _HEADS))

    def _storey(self, view: StoreyView, notes: Sequence[Words]) -> None:
        shown = [self._contents.members[one.name] for one in view.shown if one.name in self._contents.members]
        for each in shown:
            self._member(each)
        callouts, layers = [], {}
        for member, (one, *_), _ in shown:
            result = self._result.results[member.name]
            used = "?" if math.isnan(result.utilisation) else format_utilisation(result.utilisation)
            verdict = {"ok": used, "fail": f"{used} {tr('FAILS')}"}.get(result.status, tr("Not checked"))
            section = " ".join(filter(None, (section_of(member), str(getattr(member, "material", "")))))
            callouts.append(Callout(one, (member.name, section or "–", verdict), result.status != "ok"))
            layers[section], layers[verdict] = "SECTIONS", "UTILISATION" if result.status == "ok" else "NOT-PASSED"
        layers |= {each.member.name: "MARKS" for each in shown}
        storey = self._result.plan.storeys[view.floor]
        name = view.project.floors[view.floor].name or T("Storey")
        title = T("{storey}, from {base} to {top}", storey=name, base=metres(storey.base), top=metres(storey.top))
        key = T("A label gives the member's mark, its section in mm with its material, and its utilisation.")
        self._frame(view, title, [key, *self._letter(view, callouts, layers, "SECTIONS"), *notes])

    def _member(self, exported: Exported) -> None:
        (member, setting, pieces), dxf = exported, self._dxf
        one = setting.placement
        if one.role == "deck" and not isinstance(member, Frame):
            dxf.line("DECKS", one.points, closed=True)
            for ring in setting.openings:
                dxf.line("OPENINGS", ring, closed=True)
            for piece in (piece for piece in pieces if piece.part):
                dxf.line("JOISTS", [(x, y) for x, y, _ in (piece.origin, piece.origin + piece.sweep)])
        elif one.role == "wall":
            dxf.line("WALLS", footprint(one, _TRUE_SIZE), closed=True)
            for o in getattr(member, "openings", ()):
                corners = footprint(replace(one, points=(_along(one, o.x), _along(one, o.x + o.width))), _TRUE_SIZE)
                dxf.line("OPENINGS", [corners[index] for index in (0, 1, 2, 3, 0, 2)])
        else:
            outlines: dict[bytes, list[XY]] = {}
            for solid in solids_of(member, setting):
                plan, (dx, dy, _) = [(x, y) for x, y, _ in solid.outline], solid.sweep
                hull = shapely.convex_hull(shapely.multipoints([*plan, *((x + dx, y + dy) for x, y in plan)]))
                # A column shows its true section.
                outlines[hull.wkb] = [(x, y) for x, y in shapely.get_coordinates(hull)[:-1]] if dx or dy else plan
            for outline in outlines.values():
                dxf.line(_LAYERS.get(one.role, "BEAMS"), outline, closed=True)

    def _foundations(self) -> None:
        listed, view = foundations(self._result), StoreyView.of(self._result, 0)
        horizontal = sideways(self._result, listed)
        callouts, _ = foundation_callouts(view, listed, horizontal, math.inf)
        view = replace(view, placements={str(index): callout.at for index, callout in enumerate(callouts)}, faults={})
        for one in view.shown:
            self._dxf.line("FOUNDATIONS", footprint(one, _SCALES[0] * 2), closed=True)
        notes: list[Words] = [T("Ultimate values. A negative one lifts. Dimensions are in mm.")]
        if any(each.direction is not None for each in horizontal):
            notes.append(T("The figures with ± are the shear along a wall or bay, and the moment in its plane."))
        notes += self._letter(view, callouts, {each.lines[0]: "MARKS" for each in callouts}, "FOUNDATION-LOADS")
        notes += ["", *map(_in_words, listed)]
        self._frame(view, T("Design loads in plan: greatest / least"), notes)

    def _letter(self, view: StoreyView, callouts: Sequence[Callout], layers: dict[str, str], other: str) -> list[Words]:
        """Returns a note of those that there is no room for."""
        (x0, y0), (x1, y1) = self._low, self._high
        for scale in _SCALES:
            width, height = (x1 - x0 + 2 * _LABELS) * scale, (y1 - y0 + 2 * _LABELS) * scale
            viewport = Viewport(width, height, scale, ((_LABELS - x0) * scale, (_LABELS + y1) * scale))
            lettering = Lettering(view, viewport, Box(0.0, 0.0, width, height), callouts, ())
            if not lettering.left_out:
                break
        for shape in lettering.shapes:
            if isinstance(shape, Label):
                text, at, size = (
                    str(shape.words),
                    viewport.point(shape.at),
                    round(shape.size * CAP_HEIGHT / scale / 5) * 5,
                )
                self._dxf.text(layers.get(text, other), at, text, size, shape.align, shape.angle)
            elif isinstance(shape, Path) and shape.stroke is Ink.TEXT:
                self._dxf.line("MARKS", (viewport.point((x, y)) for x, y in shape.points))
        words = "; ".join(" ".join(callout.lines) for callout in lettering.left_out)
        return [T("There is no room for these labels: {labels}.", labels=words)] if words else []

    def _frame(self, view: StoreyView, title: Words, notes: Sequence[Words]) -> None:
        """The grid, the dimensions, and the text below."""
        (x0, y0), (x1, y1), dxf = self._low, self._high, self._dxf
        for name, x in view.lines.x.items():
            dxf.line("GRID", [(x, y0 - _LABELS), (x, y1 + _HEADS - _RADIUS)])
            self._head((x, y1 + _HEADS), name)
        for name, y in view.lines.y.items():
            dxf.line("GRID", [(x0 - _HEADS + _RADIUS, y), (x1 + _LABELS, y)])
            self._head((x0 - _HEADS, y), name)
        for start, end, out in _chains(view, 0):
            dxf.dimension((start, y1 + _LABELS), (end, y1 + _LABELS), (start, y1 + out), 0.0)
        for start, end, out in _chains(view, 1):
            dxf.dimension((x0 - _LABELS, start), (x0 - _LABELS, end), (x0 - out, start), 90.0)
        y = y0 - _LABELS - 3 * _LINE
        dxf.text("NOTES", (x0, y), str(title), 2 * TEXT_HEIGHT)
        settings, letters = self._result.project.settings, min(int((self._step - _HEADS) / TEXT_HEIGHT / 0.8), 150)
        moved = T("This plan is moved {length} along x.", length=Q(dxf.shift, "m")) if dxf.shift else ""
        for note in (*filter(None, (f"{settings.number} {settings.name}".strip(), moved)), *notes):
            for line in textwrap.wrap(str(note), letters) or [""]:
                y -= _LINE
                if line:
                    dxf.text("NOTES", (x0, y - _LINE / 2), line)
        self._lowest = min(self._lowest, y)

    def _head(self, centre: XY, name: str) -> None:
        height = min(1.4 * TEXT_HEIGHT, 2 * _RADIUS / len(name))
        self._dxf.circle("GRID-NAMES", centre, _RADIUS)
        self._dxf.text("GRID-NAMES", (centre[0], centre[1] - height / 2), name, height, "centre")


def _along(wall: Placement, distance: float) -> XY:
    return wall.points[0][0] + distance * wall.along[0], wall.points[0][1] + distance * wall.along[1]


def _chains(view: StoreyView, axis: int) -> Iterator[tuple[float, float, float]]:
    """Between the grid lines and the members that run square to the axis, and then over all."""
    places = [*view.lines[axis].values()]
    for one in view.shown:
        if one.role != "deck" and abs(one.points[0][axis] - one.points[-1][axis]) < 1:
            places.append(one.points[0][axis])
    places += [
        extreme(point[axis] for one in view.shown for point in one.points) for extreme in (min, max) if view.shown
    ]
    stops = sorted({float(round(place)) for place in places})
    yield from ((start, end, _CHAINS[0]) for start, end in pairwise(stops))
    if len(stops) > 2:
        yield stops[0], stops[-1], _CHAINS[1]


def _in_words(foundation: Foundation) -> Words:
    if not (design := foundation.design):
        return f"{foundation.title}: {tr('No load') if foundation.reaction else tr('Not checked')}"
    greatest, least, usual = (Q(design[key].value, foundation.unit, 1) for key in ("max", "min", "characteristic"))
    words = T("{greatest} / {least}, characteristic {usual}", greatest=greatest, least=least, usual=usual)
    return f"{foundation.title}: {words}"
