"""The viewpoint of a picture in three dimensions, in parallel projection."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Camera(NamedTuple):
    """Angles are in degrees; at azimuth 0 the view is along y. `cut_open` lets the viewer see inside."""

    azimuth: float = 25.0
    elevation: float = 20.0
    zoom: float = 1.0
    pan: tuple[float, float] = (0.0, 0.0)
    cut_open: bool = False

    @property
    def axes(self) -> NDArray[np.float64]:
        """Right, down the screen, and towards the viewer."""
        a, e = math.radians(self.azimuth), math.radians(self.elevation)
        right = np.array([math.cos(a), math.sin(a), 0.0])
        towards = np.array([math.sin(a) * math.cos(e), -math.cos(a) * math.cos(e), math.sin(e)])
        return np.array([right, np.cross(right, towards), towards])
