"""Mesh a two-way slab, and put its loads on the mesh."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.envelope import Part
from engine.analysis.shell.meshing import breaks
from engine.analysis.shell.spacing import Spacing, sizes_between
from engine.analysis.shell.structure import require_size
from engine.components.clt.layup import layup_of
from engine.components.shells.loading import Loading, area_loads, line_shares, patch_shares
from engine.components.shells.model import UP, Builder, Hole, Sheet, ShellModel
from engine.design.basis import Basis
from engine.design.results import Context
from engine.errors import LaftError, excerpt
from engine.model.member import Seat
from engine.model.meshed.base import Box
from engine.model.meshed.slab_panel import SlabPanel
from engine.text import T, Words

# Unless the element size is set: so many on the shorter side, or in all. A span never gets fewer than the last.
_ACROSS, _IN_ALL, _IN_A_SPAN = 20, 2500, 10


class Held(NamedTuple):
    """A support's nodes, and their positions along a line. `contact` is a point's size along x and y."""

    nodes: Ints
    positions: Floats
    contact: tuple[float, float] | None


class Patch(NamedTuple):
    """A point load, or a line or area load that is small enough to punch. `size` is along x and y."""

    title: Words
    centre: tuple[float, float]
    size: tuple[float, float]
    forces: Mapping[Part, float]


@dataclass(frozen=True, eq=False)
class SlabMesh:
    slab: SlabPanel
    model: ShellModel
    sheet: Sheet
    supports: list[Held]

    def is_solid(self, x: Floats, y: Floats) -> Floats:
        """1 for each point that lies in the slab and outside its openings, else 0."""
        sheet = self.sheet
        i, j = np.searchsorted(sheet.x, x) - 1, np.searchsorted(sheet.y, y) - 1
        inside = (i >= 0) & (i < len(sheet.x) - 1) & (j >= 0) & (j < len(sheet.y) - 1)
        solid: Floats = (inside & (sheet.cells[i * inside, j * inside] >= 0)).astype(float)
        return solid


def support_lines(slab: SlabPanel, axis: int) -> list[float]:
    """Where along x or y there are supports."""
    return sorted({place for support in slab.supports if (place := (support.x, support.y)[axis]) is not None})


def _bay_edges(slab: SlabPanel, axis: int) -> list[float]:
    return breaks((slab.length, slab.width)[axis], support_lines(slab, axis))


def bays_of(slab: SlabPanel) -> list[Box]:
    """The fields between the supports' grid lines, in the order of their numbers."""
    return [(*x, *y) for y, x in product(pairwise(_bay_edges(slab, 1)), pairwise(_bay_edges(slab, 0)))]


def _contacts(slab: SlabPanel, context: Context) -> Iterator[tuple[float, float] | None]:
    for index, (support, seat) in enumerate(
        zip(slab.supports, context.seats or [None] * len(slab.supports), strict=True)
    ):
        along, across = seat or Seat(None, None)
        if not support.is_point:
            if across is not None:
                cause = T('"{name}" is a point support. Put a beam or a wall between them.', name=excerpt(support.on))
                raise LaftError(cause, ("supports", index, "on"))
            yield None
        elif support.bearing:
            yield support.bearing, support.bearing
        elif along and across:
            yield along, across
        else:
            raise LaftError(
                T("a point support needs its size, unless it rests on a column."), ("supports", index, "bearing")
            )


def _inner_ends(slab: SlabPanel) -> Iterator[tuple[float, float]]:
    for x0, x1, y0, y1 in map(slab.support_box, slab.supports):
        yield from ((x, y0) for x in (x0, x1) if x1 > x0 and 0 < x < slab.length)
        yield from ((x0, y) for y in (y0, y1) if y1 > y0 and 0 < y < slab.width)


def _small_loads(slab: SlabPanel) -> Iterator[Box]:
    for load in slab.loads:
        x0, x1, y0, y1 = box = slab.load_box(load)
        half = 0.0 if load.point is None else load.side / 2
        if is_small(slab, box):
            yield x0 - half, x1 + half, y0 - half, y1 + half


def mesh_slab(slab: SlabPanel, context: Context, step: int = 0) -> SlabMesh:
    contacts = list(_contacts(slab, context))
    boxes = [slab.support_box(support) for support in slab.supports]
    holes = [Hole(opening.box[:2], opening.box[2:]) for opening in slab.openings]
    pads = [
        Hole((box[0] - size[0] / 2, box[0] + size[0] / 2), (box[2] - size[1] / 2, box[2] + size[1] / 2))
        for box, size in zip(boxes, contacts, strict=True)
        if size
    ]
    size = slab.mesh or max(min(slab.length, slab.width) / _ACROSS, (slab.length * slab.width / _IN_ALL) ** 0.5)
    size, grids = min(size, max(slab.length, slab.width) / _IN_A_SPAN, min(slab.length, slab.width) / 4), []
    for axis, length in enumerate((slab.length, slab.width)):
        # A load between two grid lines would be shared by them, which lessens its moment and its shear.
        marks = [edge for box in (*boxes, *map(slab.load_box, slab.loads)) for edge in box[2 * axis : 2 * axis + 2]]
        foci = [edge for hole in (*holes, *pads) for edge in hole[axis]] + [end[axis] for end in _inner_ends(slab)]
        foci += [edge for box in _small_loads(slab) for edge in box[2 * axis : 2 * axis + 2]]
        # Along an edge, the twisting moment turns into shear within about the slab's thickness.
        foci += [0.0, length]
        lines = breaks(length, [*marks, *foci])
        spans = [span for span in pairwise(support_lines(slab, axis)) if span[1] - span[0] > 500]
        at_holes = sizes_between(lines, size, [hole[axis] for hole in holes])
        sizes = list(map(min, at_holes, sizes_between(lines, size, spans, _IN_A_SPAN)))
        grids.append(Spacing(lines, sizes, foci, slab.averaging, step))
    require_size((sum(grids[0].counts) + 1) * (sum(grids[1].counts) + 1))

    builder, layup = Builder(), layup_of(slab, context.basis)
    sheet = builder.sheet(T("Slab"), layup, 0 * UP, np.eye(3), grids[0].positions(), grids[1].positions(), holes, pads)
    # Nothing acts in the slab's plane.
    builder.hold(sheet.nodes[sheet.present], [0, 1, 5])
    held = []
    for index, (support, box, contact) in enumerate(zip(slab.supports, boxes, contacts, strict=True)):
        i0, i1, j0, j1 = sheet.lines(Hole(box[:2], box[2:]))
        nodes, present = sheet.nodes[i0 : i1 + 1, j0 : j1 + 1].ravel(), sheet.present[i0 : i1 + 1, j0 : j1 + 1].ravel()
        if not present.any():
            raise LaftError(T("lies in an opening."), ("supports", index))
        builder.hold(nodes[present], [2, 3 if support.x is None else 4] if support.fixed else [2])
        builder.peaks += list(builder.points(nodes[[0, -1]]))
        held.append(Held(nodes, sheet.x[i0 : i1 + 1] if support.x is None else sheet.y[j0 : j1 + 1], contact))
    builder.peaks += [np.array([load.x, load.y, 0.0]) for load in slab.loads if load.point is not None]
    model, numbers = builder.model()
    held = [entry._replace(nodes=numbers[entry.nodes]) for entry in held]
    return SlabMesh(slab, model, sheet._replace(nodes=numbers[sheet.nodes]), held)


def is_small(slab: SlabPanel, box: Box) -> bool:
    """Whether a line or an area is so small that its force acts as a point's does."""
    x0, x1, y0, y1 = box
    return x1 - x0 < min(2 * slab.averaging, slab.length) and y1 - y0 < min(2 * slab.averaging, slab.width)


def add_loads(mesh: SlabMesh, loading: Loading, basis: Basis) -> Iterator[Patch]:
    slab = mesh.slab
    for index, load in enumerate(slab.loads):
        box, title = slab.load_box(load), load.name or T("load {n}", n=index + 1)
        forces: dict[Part, float] = defaultdict(float)
        for part, force in _add_load(mesh, loading, basis, index, title):
            forces[part] += force
        if is_small(slab, box):
            x0, x1, y0, y1 = box
            size = (x1 - x0, y1 - y0) if load.point is None else (load.side, load.side)
            yield Patch(title, ((x0 + x1) / 2, (y0 + y1) / 2), size, forces)


def _add_load(mesh: SlabMesh, loading: Loading, basis: Basis, index: int, title: Words) -> Iterator[tuple[Part, float]]:
    """Gives each part's force. A patterned area or line load is on or off in each bay."""
    slab, sheet, bays, load = mesh.slab, mesh.sheet, bays_of(mesh.slab), mesh.slab.loads[index]
    box = slab.load_box(load)
    if load.point is None and load.line is None:
        for part, size in area_loads(load, basis, (box[1] - box[0]) * (box[3] - box[2]), ("loads", index)):
            for number, bay in enumerate(bays if part.optional else [box], 1):
                covered = _covered(sheet, box) * (_covered(sheet, bay) > 0.5 if part.optional else 1)
                own = part._replace(label=T("bay {n}", n=number)) if part.optional else part
                if covered.any():
                    loading.over(own, sheet.cells[covered > 0], -size * covered[covered > 0, None] * UP)
                    yield own, size * float(np.diff(sheet.x) @ covered @ np.diff(sheet.y))
        return
    part = Part(load.action, load.case, load.patterned, title if load.patterned else "")
    stretches = _stretches(slab, box) if load.patterned and load.line is not None else [box]
    for stretch in stretches:
        if len(stretches) > 1:
            part = part._replace(label=T("{load} in bay {n}", load=title, n=_bay_number(bays, stretch)))
        forces = (load.point or load.line or 0.0) * _nodal_shares(sheet, stretch, load.side, index)
        loading.at_nodes(part, sheet.nodes[sheet.present], -forces[:, None] * UP)
        yield part, float(forces.sum())


def _stretches(slab: SlabPanel, line: Box) -> list[Box]:
    """The line, cut where it passes from one bay to the next."""
    x0, x1, y0, y1 = line
    axis, start, end = (0, x0, x1) if x1 > x0 else (1, y0, y1)
    cuts = [start + cut for cut in breaks(end - start, (edge - start for edge in _bay_edges(slab, axis)))]
    return [(x0, x1, *span) if axis else (*span, y0, y1) for span in pairwise(cuts)]


def _bay_number(bays: Sequence[Box], box: Box) -> int:
    x, y = (box[0] + box[1]) / 2, (box[2] + box[3]) / 2
    return 1 + int(np.argmin([max(x0 - x, x - x1, y0 - y, y - y1, 0.0) for x0, x1, y0, y1 in bays]))


def _nodal_shares(sheet: Sheet, box: Box, side: float, index: int) -> Floats:
    """Of a unit load on a line, or on a square with this `side` where the box is a point."""
    side = side if box[0] == box[1] and box[2] == box[3] else 0.0
    along_x, along_y = (
        line_shares(lines, start, end, 1.0, 1.0) if end > start else patch_shares(lines, start, side)
        for lines, (start, end) in ((sheet.x, box[:2]), (sheet.y, box[2:]))
    )
    forces = np.outer(along_x, along_y)
    if forces[~sheet.present].sum() > 0.01 * forces.sum():
        raise LaftError(T("lies in an opening."), ("loads", index))
    shares: Floats = forces[sheet.present] * forces.sum() / forces[sheet.present].sum()
    return shares


def _covered(sheet: Sheet, box: Box) -> Floats:
    """The share of each element that lies in the box."""
    shares = [
        np.maximum(np.minimum(lines[1:], end) - np.maximum(lines[:-1], start), 0) / np.diff(lines)
        for lines, (start, end) in ((sheet.x, box[:2]), (sheet.y, box[2:]))
    ]
    covered: Floats = np.outer(*shares) * (sheet.cells >= 0)
    return covered


def footstep(mesh: SlabMesh, at: Floats, side: float) -> Floats:
    """(1, node, 6): a unit force on a square."""
    sheet, loads = mesh.sheet, np.zeros((1, len(mesh.model.structure.points), 6))
    shares = np.outer(patch_shares(sheet.x, at[0], side), patch_shares(sheet.y, at[1], side))[sheet.present]
    loads[0, sheet.nodes[sheet.present], 2] = -shares / shares.sum()
    return loads
