"""The one module that writes DXF with ezdxf. All is in mm, and is lettered for a print at 1:50."""

import io
import re
from collections.abc import Iterable
from typing import Any

import ezdxf
from ezdxf.enums import TextEntityAlignment

from engine.drawing.shapes import Align
from engine.model.underlays import ModelOrigin
from engine.plan.placements import XY
from engine.version import __version__

# The library's own types are incomplete.
_dxf: Any = ezdxf

TEXT_HEIGHT = 125.0
# Each layer's colour, line type, and line weight in hundredths of a mm.
_LAYERS = {
    "GRID": (8, "CENTER", 13),
    "GRID-NAMES": (7, "Continuous", 18),
    "DIMENSIONS": (7, "Continuous", 13),
    "COLUMNS": (7, "Continuous", 50),
    "BEAMS": (5, "Continuous", 35),
    "WALLS": (32, "Continuous", 35),
    "BRACING": (6, "DASHED", 35),
    "DECKS": (94, "Continuous", 18),
    "JOISTS": (9, "Continuous", 13),
    "OPENINGS": (134, "Continuous", 18),
    "MARKS": (7, "Continuous", 18),
    "SECTIONS": (7, "Continuous", 18),
    "UTILISATION": (94, "Continuous", 18),
    "NOT-PASSED": (1, "Continuous", 35),
    "FOUNDATIONS": (7, "Continuous", 35),
    "FOUNDATION-LOADS": (5, "Continuous", 18),
    "NOTES": (7, "Continuous", 18),
}
_ALIGNED = {"left": TextEntityAlignment.LEFT, "centre": TextEntityAlignment.CENTER, "right": TextEntityAlignment.RIGHT}
# Where a CAD program would start to read a code: %%c, a field, or a character by its number.
_CODE = re.compile(r"(%(?=[%<])|\\(?=[UuMm]\+))")


def as_typed(text: str) -> str:
    """A space without width parts what would be a code, and a caret is written as DXF asks."""
    line = re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]", " ", text.encode(errors="replace").decode())
    return _CODE.sub("\\1\N{ZERO WIDTH SPACE}", line).replace("^", "^ ")


class DxfWriter:
    def __init__(self, origin: ModelOrigin) -> None:
        self._origin = origin
        self._document = document = _dxf.new("R2010", setup=["linetypes"], units=4)
        self._space = document.modelspace()
        # Added to every x, before the plan is turned into the model, so that plans lie side by side.
        self.shift = 0.0
        document.header.custom_vars.append("Laft", __version__)
        document.header["$LTSCALE"] = 200.0
        document.styles.add("LAFT", font="arial.ttf")
        sizes = {"dimtxt": TEXT_HEIGHT, "dimtsz": 50.0, "dimgap": 40.0, "dimexe": 80.0, "dimexo": 0.0}
        document.dimstyles.new("LAFT", {**sizes, "dimtxsty": "LAFT", "dimtad": 1, "dimdec": 0, "dimlfac": 1.0})
        for name, (colour, linetype, weight) in _LAYERS.items():
            document.layers.add(f"LAFT-{name}", color=colour, linetype=linetype, lineweight=weight)

    def content(self, low: XY, high: XY) -> bytes:
        """It opens with all between the two corners in view."""
        centre = self._origin.to_model(((low[0] + high[0]) / 2, (low[1] + high[1]) / 2))
        self._document.set_modelspace_vport(1.1 * max(high[1] - low[1], (high[0] - low[0]) / 1.6), centre)
        self._document.write(stream := io.StringIO())
        return stream.getvalue().encode()

    def line(self, layer: str, points: Iterable[XY], closed: bool = False) -> None:
        self._space.add_lwpolyline([*map(self._at, points)], close=closed, dxfattribs=_on(layer))

    def circle(self, layer: str, centre: XY, radius: float) -> None:
        self._space.add_circle(self._at(centre), radius, dxfattribs=_on(layer))

    def text(
        self, layer: str, at: XY, text: str, height: float = TEXT_HEIGHT, align: Align = "left", angle: float = 0.0
    ) -> None:
        attributes = {**_on(layer), "style": "LAFT", "rotation": angle + self._origin.rotation}
        entity = self._space.add_text(as_typed(text), height=height, dxfattribs=attributes)
        entity.set_placement(self._at(at), align=_ALIGNED[align])

    def dimension(self, start: XY, end: XY, through: XY, angle: float) -> None:
        points, angle = map(self._at, (through, start, end)), angle + self._origin.rotation
        self._space.add_linear_dim(*points, angle=angle, dimstyle="LAFT", dxfattribs=_on("DIMENSIONS")).render()

    def _at(self, point: XY) -> XY:
        x, y = self._origin.to_model((point[0] + self.shift, point[1]))
        return round(x, 3), round(y, 3)


def _on(layer: str) -> dict[str, str]:
    return {"layer": f"LAFT-{layer}"}
