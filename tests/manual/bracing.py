"""The figures of racking stiffness and of sharing storey forces."""

from engine.building.checking import check_project
from engine.codes.en1995 import racking_stiffness
from engine.model.components.layup import crosswise
from tests.braced_buildings import force, shared, with_floors
from tests.manual.figures import Row
from tests.plans import plan, wall

TITLE = "Bracing"
INTRODUCTION = "Forces are in kN, and displacements in mm.\n"


def sheathed_wall():
    """Dlubal, article 001876: 2.56 × 2.75 m under 8 kN, as one sheet of 15 mm OSB/3 with staples at 75 mm."""
    l, h, F = 2560.0, 2750.0, 8e3
    slip = F / racking_stiffness.fastener_stiffness(404.6, l, racking_stiffness.sheet_slip_factor(h, l), 75.0)
    shear = F / racking_stiffness.shear_stiffness(1080.0, 15.0, l, h)
    studs = F / racking_stiffness.stud_bending_stiffness(11000.0, 60.0 * 160.0, l, h)
    yield Row(
        "With 5/6 of the sheet in shear", "3.2", [slip + shear * 6 / 5 + studs], "Laft has no staples: K_ser is given."
    )
    yield Row("With all of it, as Laft takes it", "3.2", [slip + shear + studs], within=0.04)


def clt_wall():
    """By hand: 3 × 3 m of 5 × 20 mm under 60 kN and 20 kN/m, on brackets of 12 kN/mm and a hold-down of 8 kN/mm."""
    give = shared(plan([wall("W", (0, 0), (3, 0), layers=crosswise(*[20] * 5))])).layout.braces[0].flexibility
    F, h = 60e3, 3e3
    rocking = (F * h - 20 * 3e3 * give.lever_arm / 2) * give.rocking * h
    parts = [F * give.shear, F * give.bending * h**3 / 3, F * give.sliding, rocking]
    yield Row("Shear; bending; sliding; rocking", "1.159; 0.364; 5.000; 5.093", parts)


def torsion():
    """By hand: a rigid floor on walls of 20 and 10 kN/mm that are 9 m apart, and two of 15 kN/mm that are 6 m apart."""
    lines = (((0, 0), (0, 6), 20e3), ((9, 0), (9, 6), 10e3), ((0, 0), (9, 0), 15e3), ((0, 6), (9, 6), 15e3))
    walls = [wall(f"W{n}", start, end, stiffness=k) for n, (start, end, k) in enumerate(lines)]
    results = check_project(with_floors(plan(walls), [force(90, 90, (4.5, 3))], diaphragm="rigid")).results
    found = [results[each.name].values["storey_shear"].shown for each in walls]
    yield Row("90 kN at the middle, by F·k/Σk + T·k·r/Σk·r²", "50.0; 40.0; 7.5; 7.5", found)


def by_resistance():
    """A hand calculation by OpenAEC: 30 kN on three walls, each as stiff as it is strong, and one across them."""
    walls = [wall(f"W{x}", (x, 1), (x, 4), stiffness=k) for x, k in ((0, 16225.0), (10, 13026.0), (5, 8837.3))]
    project = plan([*walls, wall("Across", (0, 0), (10, 0), stiffness=1e4)])
    results = check_project(with_floors(project, [force(30, 90, (5, 2))], diaphragm="rigid")).results
    found = [results[each.name].values["storey_shear"].shown for each in walls]
    remark = "The source leaves out the torsion where it relieves."
    yield Row("The walls' forces", "12.78; 11.49; 7.025", found, remark, corrected="11.49; 11.49; 7.025")


TABLES = [
    ("Stiffness of a sheathed wall", sheathed_wall),
    ("Stiffness of a CLT wall", clt_wall),
    ("Three walls with torsion", by_resistance),
    ("Four walls with torsion", torsion),
]
