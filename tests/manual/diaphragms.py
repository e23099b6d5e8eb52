"""The figures of floors as diaphragms, and of braced bays."""

from dataclasses import replace

from engine.building.checking import check_project
from tests.bayed_buildings import by_truss, tower
from tests.braced_buildings import force, shared, with_floors
from tests.manual.figures import Row
from tests.plans import deck, plan, wall

TITLE = "Diaphragms and braced bays"
INTRODUCTION = "Forces are in kN, and displacements in mm.\n"


def hall(l, b, kN, diaphragm="flexible", more=(), **fields):
    """A roof on four walls, under a force along y that is spread over it."""
    corners = (0, 0), (l, 0), (l, b), (0, b)
    walls = [wall(f"W{n}", corners[n - 1], corners[n], stiffness=1e5) for n in range(4)]
    roof = replace(deck("Roof", *corners, direction=90.0, loads=()), **fields)
    return with_floors(plan([roof, *walls, *more]), [force(kN, 90)], diaphragm=diaphragm)


def peaks(project, index=0, action="wind"):
    """The characteristic shear flow in kN/m, and the chord force in kN."""
    floor = check_project(project, overdue=lambda: True).bracing.diaphragms[index]
    placed, row = [own for _, own in floor.decks], floor.forces.actions.index(action)
    (V, b), (M, z) = floor.forces.shear(placed), floor.forces.moment(placed)
    return V[row] / b, M[row] / z / 1e3


def roof():
    """An ARE practice question: a span of 100 ft and a depth of 30 ft, under 110 lb/ft."""
    yield Row("Shear flow in kN/m; chord", "2.676; 20.39", peaks(hall(30.48, 9.144, 1.6053 * 30.48)))


def stacked_bays():
    """Three bays of 4 × 3 m with 10 kN on each floor, against a pin-jointed truss by the stiffness method."""
    closed = next(each for each in shared(tower(3)).solutions if not each.model.lifted)
    yield Row("Sway at the top", f"{by_truss(3):.2f}", [closed.displacements[0, 0]])


TABLES = (("A roof diaphragm", roof), ("Braced bays over each other", stacked_bays))
