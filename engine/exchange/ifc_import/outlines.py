"""Lines in space that show a model and its proposals."""

import math

import numpy as np

from engine.exchange.ifc_import.forms import Form
from engine.exchange.ifc_import.model import Floats, Model

_MOST_EDGES = 40_000


def model_edges(model: Model) -> Floats:
    """As n x 2 ends x (x, y, z). Of a large model, only the longest."""
    own = [each.mesh.corners[each.mesh.edges] for each in model.elements if each.mesh]
    edges = np.concatenate([np.zeros((0, 2, 3)), *own])
    longest: Floats = edges[np.argsort(-np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1))[:_MOST_EDGES]]
    return longest


def outline_of(form: Form) -> Floats:
    """A bar's centre line, or the edge of a wall's or deck's middle plane."""
    if form.shape == "column":
        return np.array([(*form.points[0], z) for z in (form.low, form.low + form.tall)])
    if form.shape == "wall":
        head = form.head or [(x, form.low + form.tall) for x in (0.0, math.dist(*form.points))]
        return np.array([*((*point, form.low) for point in form.points), *((*form.at(x), z) for x, z in head[::-1])])
    return np.array([(*point, form.low_at(point) + form.tall / 2) for point in form.points])
