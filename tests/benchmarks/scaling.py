"""`laft check` on 100 and on 1,000 members: processor time and peak memory of the whole process."""

import tempfile
from functools import partial
from pathlib import Path

from engine import Beam, Column, ColumnLoad, Floor, Load, Project, Settings, Support, save
from tests.benchmarks.measuring import best_of, program, show

STOREYS = 5


def building(members):
    """Two-span beams on stacks of columns, no two of them alike."""
    loads = (Load(action="permanent", line=8.0), Load(action="imposed-A", line=6.0), Load(action="snow", line=2.0))
    floors = []
    for storey in range(STOREYS):
        listed = []
        for line in range(members // (2 * STOREYS)):
            post, below = f"C{storey}-{line}", f"C{storey + 1}-{line}" if storey + 1 < STOREYS else None
            supports = (Support(bearing=225.0), Support(on=post), Support(bearing=225.0))
            spans, wind = (5000.0 + line, 5000.0 + storey), (ColumnLoad(action="wind", line=2.0),)
            section = {"material": "GL30c", "b": 215.0}
            listed.append(
                Beam(name=f"B{storey}-{line}", h=585.0, spans=spans, supports=supports, loads=loads, **section)
            )
            listed.append(Column(name=post, h=450.0, length=2700.0, on=below, loads=wind, **section))
        floors.append(Floor(name=f"Level {STOREYS - storey}", members=tuple(listed)))
    return Project(settings=Settings(fire="R60"), floors=tuple(floors))


def main():
    with tempfile.TemporaryDirectory() as folder:
        files = {members: Path(folder) / f"{members}.laft" for members in (100, 1000)}
        for members, file in files.items():
            save(building(members), file)
        # The posts crush the beams under them, so the search for remedies is timed too.
        runs = (partial(program, "main.py", "check", file, "--json", exits=(0, 1)) for file in files.values())
        (few, _), (many, memory) = best_of(3, *runs)
    show("`laft check` of 100 members", few, "s")
    show("1,000 members over 100", many / few, "×", at_most=12)
    show("Peak memory with 1,000 members", memory, "MB", at_most=400)
