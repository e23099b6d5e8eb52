"""Decks on beams for the tests, in metres and kN, and a second solution by many narrow strips."""

import math

import numpy as np
import shapely

from engine.building.checking import check_project
from tests.placed_buildings import BEAM, POST, building, member, storey

SLAB = (
    'material = "C24"\n'
    'layers = [{ t = "40 mm" }, { t = "40 mm", angle = 90 }, { t = "40 mm" }, '
    '{ t = "40 mm", angle = 90 }, { t = "40 mm" }]'
)
BARE = "self_weight = false\nshear_deformation = false"


def place(points):
    return "place = [" + ", ".join(f'["{x} m", "{y} m"]' for x, y in points) + "]"


def load(size, *points, action="permanent", more=""):
    key, unit = {1: ("point", "kN"), 2: ("line", "kN/m")}.get(len(points), ("area", "kN/m2"))
    keys = [f'action = "{action}"', f'{key} = "{size} {unit}"', place(points) if points else "", more]
    return "{ " + ", ".join(filter(None, keys)) + " }"


def deck(corners, *loads, section=SLAB, openings=(), keys=("direction = 90",), name="Deck"):
    kind = "slab" if "layers" in section else "i_joist" if "series" in section else "beam"
    holes = "openings = [" + ", ".join(f"{{ {place(each)} }}" for each in openings) + "]"
    bare = "self_weight = false" if kind == "i_joist" else BARE
    return member(name, kind, corners, section, bare, f"loads = [{', '.join(loads)}]", holes, *keys)


def on_beams(decks, lines, above=(), levels=None):
    """Beams B0, B1, ... with a column under each end."""
    beams = [member(f"B{n}", "beam", line, BEAM, BARE, (levels or {}).get(n, "")) for n, line in enumerate(lines)]
    ends = dict.fromkeys(point for line in lines for point in line)
    posts = [member(f"C{n}", "column", [point], POST, "self_weight = false") for n, point in enumerate(ends)]
    upper = [storey("Upper", 2.5, *above)] if above else []
    return building((0,), (0,), *upper, storey("Lower", 3, decks, *beams, *posts))


def checked(*arguments, **keys):
    return check_project(on_beams(*arguments, **keys))


def level_lines(*ys, length=6):
    return [[(0, y), (length, y)] for y in ys]


def ends_of(result, name, action="permanent"):
    """A beam's reactions in kN, with every load on."""
    assert not result.results[name].error, str(result.results[name].error.words)
    forces = [reaction.forces.get((action, None)) for reaction in result.results[name].reactions]
    return [force.full / 1e3 if force else 0.0 for force in forces]


def strip_reactions(supports, forces):
    """Point loads (y, P) on a continuous beam, by the flexibility method with the inner reactions as unknowns."""
    first, length = supports[0], supports[-1] - supports[0]
    inner = np.array(supports[1:-1]) - first

    def sag(x, a):
        # Of a simple span at x, under a unit load at a, which may lie on an overhang.
        ramp = np.maximum(x - a, 0) ** 3 - np.maximum(-a, 0) ** 3
        at_end = np.maximum(length - a, 0) ** 3 - np.maximum(-a, 0) ** 3
        return (ramp - at_end * x / length - (1 - a / length) * (x**3 - x * length**2)) / 6

    y, P = np.array(forces).T
    sags = [sag(x, y - first) @ P for x in inner]
    middle = np.linalg.solve([sag(x, inner) for x in inner], sags) if len(inner) else np.zeros(0)
    last = (P @ (y - first) - middle @ inner) / length
    return [P.sum() - middle.sum() - last, *middle, last]


def by_narrow_strips(corners, openings, lines, area_load, count=240):
    """The reactions of simple beams under a deck that spans in y. `area_load` takes x and an array of y."""
    shape = shapely.Polygon(corners).difference(shapely.union_all([shapely.Polygon(each) for each in openings]))
    low, _, high, _ = shape.bounds
    found, width = np.zeros((len(lines), 2)), (high - low) / count
    for x in low + width * (np.arange(count) + 0.5):
        for part in shapely.get_parts(shape.intersection(shapely.LineString([(x, -99), (x, 99)]))):
            _, start, _, end = part.bounds
            shares = [(n, (x - a[0]) / (b[0] - a[0]), a, b) for n, (a, b) in enumerate(lines)]
            crossed = sorted((a[1] + t * (b[1] - a[1]), n, t) for n, t, a, b in shares if 0 <= t <= 1)
            crossed = [each for each in crossed if start - 1e-6 <= each[0] <= end + 1e-6]
            y = start + (end - start) * (np.arange(400) + 0.5) / 400
            loads = np.column_stack([y, area_load(x, y) * np.ones(400) * width * (end - start) / 400])
            for (_, n, t), force in zip(crossed, strip_reactions([each[0] for each in crossed], loads), strict=True):
                found[n] += force * np.array([1 - t, t])
    return found


def turned(points, angle, mirror=False):
    cosine, sine = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    points = [(-x if mirror else x, y) for x, y in points]
    return [(round(7 + x * cosine - y * sine, 9), round(3 + x * sine + y * cosine, 9)) for x, y in points]
