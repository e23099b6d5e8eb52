"""What is read from an IFC file, in mm and in the model's own axes, free of the library that read it."""

from collections.abc import Callable, Container
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.model.underlays import ModelOrigin
from engine.plan.placements import XY

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
# Gets the share that is done, and may raise to cancel.
Progress: TypeAlias = Callable[[float], None]

BARS, WALLS, SLABS = ("IfcBeam", "IfcColumn", "IfcMember"), ("IfcWall",), ("IfcSlab", "IfcRoof")
PROXY = "IfcBuildingElementProxy"
STRUCTURAL = (*BARS, *WALLS, *SLABS, PROXY)


class Mesh(NamedTuple):
    """`faces` are triangles, and `edges` those of the solid itself. Both are indices of `corners`."""

    corners: Floats
    faces: Ints
    edges: Ints


class MaterialLayer(NamedTuple):
    name: str
    category: str = ""
    # Zero for a material that is no layer.
    thickness: float = 0.0


@dataclass(frozen=True, eq=False)
class Element:
    id: str
    name: str
    # One of STRUCTURAL for all its subtypes, or else the element's own class.
    ifc_class: str
    predefined: str = ""
    materials: tuple[MaterialLayer, ...] = ()
    # The names of its type and profiles.
    labels: tuple[str, ...] = ()
    load_bearing: bool | None = None
    # The class of the stair, railing or curtain wall that it is a part of.
    part_of: str = ""
    # What Laft wrote about the member, if Laft exported it.
    entry: str = ""
    mesh: Mesh | None = field(default=None, repr=False)

    @property
    def material_name(self) -> str:
        return ", ".join(dict.fromkeys(layer.name for layer in self.materials if layer.name))


class ModelStorey(NamedTuple):
    name: str
    elevation: float


class GridAxis(NamedTuple):
    name: str
    start: XY
    end: XY


class Model(NamedTuple):
    name: str
    schema: str
    # From the lowest up.
    storeys: tuple[ModelStorey, ...]
    axes: tuple[GridAxis, ...]
    elements: tuple[Element, ...]
    # How many of its lines could not be read, or refer to one that is missing.
    faults: int = 0
    # Where its site is placed. In an export from Laft, that is the plan's origin.
    site: ModelOrigin | None = None


def numbered(name: str, taken: Container[str]) -> str:
    """A number within a model's name may be a size, so a free name is made by adding one."""
    return next(each for n in count(1) if (each := name if n == 1 else f"{name} ({n})") not in taken)
