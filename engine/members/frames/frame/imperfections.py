"""The imperfections of EN 1995-1-1 5.4.4, as the slopes of a frame's elements."""

import math

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.frame.mesh import STATIONS
from engine.analysis.frame.solver import Solver
from engine.members.frames.frame.model import FrameModel

# (5.2): the bow over the length.
BOW = 0.0025


def inclination(model: FrameModel) -> float:
    """(5.1), for the frame's whole height."""
    return 0.005 * math.sqrt(min(1.0, 5000 / max(float(np.ptp(model.mesh.y)), 1.0)))


def sway(model: FrameModel) -> Floats:
    """(element, 3), leaning to the right."""
    slopes = np.zeros((len(model.mesh), 3))
    slopes[:, 0] = -inclination(model) * model.mesh.sin**2
    return slopes


def bows(model: FrameModel, solver: Solver, modes: Floats) -> Floats:
    """(shape, element, 3, combination): each run bowed as it buckles, all bowed to their tops, and the mode itself.

    The mode has the steepest slope of a sine with the standard's bow, whatever the length of its waves.
    """
    mesh, lengths = model.mesh, model.frame.bar_lengths
    rows = np.zeros((len(lengths), 5))
    for number, run in enumerate(model.topology.runs):
        before, top = 0.0, model.tops[run.bars[0][0]] * run.bars[0][1]
        for bar, way in run.bars:
            share = lengths[bar] / run.length
            rows[bar] = before + share * (way < 0), way * share, way * top * BOW * run.length, number, lengths[bar]
            before += share
    start, step, size, numbers, length = rows[mesh.bar_of].T
    phase = np.pi * (start[:, None] + step[:, None] * mesh.share[:, :: STATIONS - 1])
    chord = size * np.diff(np.sin(phase))[:, 0] / mesh.length
    first, last = ((size * step * np.pi / length)[:, None] * np.cos(phase) - chord[:, None]).T
    bowed = np.array([chord, (first - last) / math.sqrt(12), (first + last) / math.sqrt(20)]).T
    bowed[mesh.ties] = 0.0
    mode = solver.elements.slopes @ modes[mesh.numbering.of_elements]
    mode *= np.pi * BOW / np.maximum(np.abs(mode[:, 0]).max(axis=0), 1e-300)
    likeness = np.zeros((len(model.topology.runs), modes.shape[1]))
    np.add.at(likeness, numbers.astype(int), np.einsum("e,ei,eic->ec", mesh.length, bowed, mode))
    signs = np.where(likeness < 0, -1.0, 1.0)[numbers.astype(int), None]
    return np.array([bowed[:, :, None] * signs, bowed[:, :, None] * np.ones_like(signs), mode])
