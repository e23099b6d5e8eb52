"""The lines and texts in a DXF file's model space. A block is flattened once, however often it is inserted."""

import io
import logging
import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from ezdxf import filemanagement, recover
from ezdxf.lldxf.const import DXFError
from ezdxf.path import make_path

from engine.errors import LaftError, excerpt
from engine.exchange.ifc_import.model import Floats, Progress
from engine.exchange.underlays.files import LARGEST
from engine.exchange.underlays.sheet import Caption, Sheet
from engine.storage.files import read_bytes
from engine.text import T

# It reports each invalid handle that it mends.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())

MOST_SEGMENTS = 2_000_000
# A text or an inserted block costs as much as this many segments.
_DEAR = 10
_DEEPEST, _LONGEST_TEXT, _FURTHEST = 30, 300, 1e12
# Of the progress bar.
_PARSING, _LOADED = 0.4, 0.75
# In mm, by $INSUNITS.
_UNITS = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0, 10: 914.4, 14: 100.0}
# A drawing in mm that is smaller than this is no building, and could not be zoomed in on.
_IN_METRES = 200.0
# A letter's usual width, over its height.
_LETTER = 0.75
_COMPOSED = ("DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "MLINE", "ACAD_PROXY_ENTITY")
_DAMAGE = (DXFError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


def read_dxf(path: Path, progress: Progress) -> Sheet:
    document = _document(path, progress)
    drawn = _Flattener(document, progress).flattened(document.modelspace())
    layers = {name: own[(np.abs(own) < _FURTHEST).all(axis=(1, 2))] for name, own in drawn.layers.items()}
    layers = {name: own for name, own in layers.items() if len(own)}
    if not layers:
        raise LaftError(T("has no lines in its model space. Ask for a DXF with the references bound into it."))
    off = {_name(layer.dxf.name) for layer in document.layers if layer.is_off() or layer.is_frozen()}
    captions = tuple(each for each in drawn.captions if all(abs(n) < _FURTHEST for n in (*each.at, *each.up)))
    off = set() if off.issuperset(layers) else off & {*layers, *(caption.layer for caption in captions)}
    across = np.ptp(np.concatenate(list(layers.values())).reshape(-1, 2), axis=0).max()
    unit = _UNITS.get(document.header.get("$INSUNITS", 0), 1.0)
    return Sheet(layers, captions, 1000.0 if unit == 1 and across < _IN_METRES else unit, tuple(sorted(off)))


class _Watched(io.BytesIO):
    """Lets the library's reading be followed and cancelled."""

    def __init__(self, content: bytes, progress: Progress) -> None:
        super().__init__(content)
        self._size, self._progress, self._lines = len(content), progress, 0

    def readline(self, size: int | None = -1, /) -> bytes:
        self._lines += 1
        if not self._lines % 2000:
            self._progress(_PARSING * self.tell() / self._size)
        return super().readline(size)


def _document(path: Path, progress: Progress) -> Any:
    content = read_bytes(path, LARGEST)
    binary = content.startswith(b"AutoCAD Binary DXF")
    if not binary and b"SECTION" not in content[: 2**16]:
        raise LaftError(T("is not a DXF file."))
    # The library would give what there is without a word.
    if b"EOF" not in content.rstrip(b"\0\x1a \r\n")[-256:]:
        raise LaftError(T("is cut off: its end is missing. Ask for the file again."))
    try:
        return filemanagement.readfile(path) if binary else recover.read(_Watched(content, progress))[0]
    except MemoryError:
        raise
    except Exception as error:
        cause = excerpt(" ".join(str(error).split()) or type(error).__name__)
        raise LaftError(T("is damaged, and cannot be read as DXF ({cause}).", cause=cause)) from None


class _Drawn(NamedTuple):
    layers: dict[str, Floats]
    captions: list[Caption]


class _Parts:
    def __init__(self) -> None:
        self.lines: dict[str, list[tuple[float, float, float, float]]] = defaultdict(list)
        self.arrays: dict[str, list[Floats]] = defaultdict(list)
        self.captions: list[Caption] = []

    def joined(self) -> _Drawn:
        for name, lines in self.lines.items():
            self.arrays[name].append(np.array(lines, float).reshape(-1, 2, 2))
        return _Drawn({name: np.concatenate(own) for name, own in self.arrays.items()}, self.captions)


class _Flattener:
    def __init__(self, document: Any, progress: Progress) -> None:
        self._document, self._progress = document, progress
        self._blocks: dict[str, _Drawn] = {}
        self._spellings = {layer.dxf.name.casefold(): _name(layer.dxf.name) for layer in document.layers}
        self._entities = self._cost = 0
        self._all = max(len(document.entitydb), 1)

    def flattened(self, entities: Iterable[Any], depth: int = 0) -> _Drawn:
        parts = _Parts()
        self._add_all(entities, parts, "0", depth)
        return parts.joined()

    def _add_all(self, entities: Iterable[Any], parts: _Parts, inherited: str, depth: int) -> None:
        for entity in entities if depth < _DEEPEST else ():
            self._entities += 1
            if not self._entities % 200:
                self._progress(_LOADED + (1 - _LOADED) * min(self._entities / self._all, 1.0))
            # What has no outline, such as a point or a solid body, is left out.
            with suppress(*_DAMAGE), np.errstate(all="ignore"):
                if not entity.dxf.get("invisible", 0):
                    own = entity.dxf.layer
                    layer = inherited if own == "0" else self._spellings.get(own.casefold()) or _name(own)
                    self._add(entity, parts, layer, depth)

    def _add(self, entity: Any, parts: _Parts, layer: str, depth: int) -> None:
        kind = entity.dxftype()
        if kind == "LINE":
            start, end = entity.dxf.start, entity.dxf.end
            parts.lines[layer].append((start.x, start.y, end.x, end.y))
            self._spend(1)
        elif kind == "INSERT":
            self._spend(_DEAR * entity.mcount)
            for one in entity.multi_insert() if entity.mcount > 1 else (entity,):
                self._insert(one, parts, layer, depth)
                self._add_all(one.attribs, parts, layer, depth + 1)
        elif kind in ("TEXT", "MTEXT", "ATTRIB"):
            if not (kind == "ATTRIB" and entity.is_invisible) and (caption := _caption(entity, layer)).text:
                parts.captions.append(caption)
                self._spend(_DEAR)
        elif kind in _COMPOSED:
            self._add_all(entity.virtual_entities(), parts, layer, depth + 1)
        else:
            for piece in make_path(entity).sub_paths():
                points = [(p.x, p.y) for p in piece.flattening(math.inf, segments=4)]
                parts.lines[layer].extend((*a, *b) for a, b in pairwise(points) if a != b)
                self._spend(len(points))

    def _insert(self, insert: Any, parts: _Parts, layer: str, depth: int) -> None:
        """What a block has on layer 0 goes on the layer that it is inserted on."""
        name = insert.dxf.name.casefold()
        if name not in self._blocks:
            # A block may hold itself.
            self._blocks[name] = _Drawn({}, [])
            self._blocks[name] = self.flattened(insert.block() or (), depth + 1)
        block, matrix = self._blocks[name], np.array(list(insert.matrix44())).reshape(4, 4)
        self._spend(sum(map(len, block.layers.values())) + _DEAR * len(block.captions))
        linear, shift = matrix[:2, :2], matrix[3, :2]
        for own, segments in block.layers.items():
            parts.arrays[layer if own == "0" else own].append(segments @ linear + shift)
        for each in block.captions:
            (x, y), (dx, dy) = (each.at @ linear + shift).tolist(), (each.up @ linear).tolist()
            own = layer if each.layer == "0" else each.layer
            parts.captions.append(each._replace(layer=own, at=(x, y), up=(dx, dy)))

    def _spend(self, segments: int) -> None:
        self._cost += segments
        if self._cost > MOST_SEGMENTS:
            raise LaftError(T("has more than {n} lines. Ask for a drawing of one storey.", n=MOST_SEGMENTS))


def _caption(entity: Any, layer: str) -> Caption:
    text = entity.plain_text().strip()[:_LONGEST_TEXT]
    if entity.dxftype() == "MTEXT":
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        at, height, angle = entity.dxf.insert, entity.dxf.char_height, entity.get_rotation()
        anchor = column / 2, 1 - row / 2
        if (letters := int(entity.dxf.get("width", 0) / (_LETTER * height))) > 1:
            text = "\n".join(textwrap.fill(line, letters, break_long_words=False) for line in text.splitlines())
    else:
        across, up = entity.dxf.halign, entity.dxf.valign
        at = entity.ocs().to_wcs(entity.get_placement()[1])
        height, angle = entity.dxf.height, entity.dxf.rotation
        anchor = {1: 0.5, 2: 1.0, 4: 0.5}.get(across, 0.0), 0.5 if across == 4 else {2: 0.5, 3: 1.0}.get(up, 0.0)
    rise = -height * math.sin(math.radians(angle)), height * math.cos(math.radians(angle))
    return Caption(text, layer, (at.x, at.y), rise, anchor)


def _name(layer: str) -> str:
    """As it comes back from a project file."""
    return layer.encode(errors="replace").decode()
