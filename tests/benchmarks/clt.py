"""A slab's and a wall's check beside a beam's, and a panel of 100,000 rows from import to dossier."""

import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from openpyxl import Workbook

from engine import Beam, Layer, Panel, Slab, Support, Wall, load, save, write_dossier
from engine.building.checking import check_project
from engine.model.clt_strips.panel import HEADER
from engine.storage import force_table
from engine.storage.force_columns import header_score, propose
from engine.storage.sheets import read_sheets
from tests.benchmarks.measuring import seconds, show
from tests.helpers import project_of

ROWS = 100_000


def timed(title, function):
    made = []
    show(f"{ROWS:,} rows: {title}", seconds(lambda: made.append(function())), "s")
    return made[0]


def recheck(member, field, values):
    """The median processor time, in ms, of checking again after one step of a drag."""
    first = check_project(project_of(member, fire="R60"))
    projects = [project_of(replace(member, **{field: value}), fire="R60") for value in values]
    return median(seconds(partial(check_project, project, first)) for project in projects) * 1e3


def members():
    spans = [(5000.0 + step, 4000.0, 4500.0) for step in range(200)]
    three_spans = {"spans": spans[0], "supports": (Support(bearing=120),) * 4}
    beam = recheck(replace(Beam.starter("B"), **three_spans), "spans", spans)
    slab = recheck(replace(Slab.starter("S"), **three_spans), "spans", spans)
    wall = recheck(Wall.starter("W"), "height", [2700.0 + step for step in range(200)])
    for title, taken in (("a three-span beam", beam), ("a three-span slab", slab), ("a wall", wall)):
        show(f"Re-check {title} in R60", taken, "ms")


def imported(file):
    (sheet,) = read_sheets(file, header_score)
    return force_table.read_table(sheet, propose(sheet)._replace(tension_positive=True)).text()


def panel(folder):
    forces = np.random.default_rng(0).normal(size=(ROWS, 7)) * [200, 60, 30, 8, 1, 15, 4]
    rows = [HEADER.split(","), *([f"E{n} ULS {n % 9}", "short", *row] for n, row in enumerate(forces.tolist()))]
    lines = (";".join(map(str, row)).replace(".", ",") for row in rows)
    (folder / "forces.csv").write_text("\n".join(lines), encoding="utf-16")
    book = Workbook(write_only=True)
    page = book.create_sheet()
    for row in rows:
        page.append(row)
    book.save(folder / "forces.xlsx")

    timed("import xlsx", lambda: imported(folder / "forces.xlsx"))
    text = timed("import CSV", lambda: imported(folder / "forces.csv"))
    member = replace(Panel.starter("P"), forces=text)
    timed("save", lambda: save(project_of(member), folder / "panel.laft"))
    show(f"{ROWS:,} rows: file", (folder / "panel.laft").stat().st_size / 2**20, "MB")
    force_table._recent.clear()
    result = timed("load and check", lambda: check_project(load(folder / "panel.laft")))
    thicker = project_of(replace(member, layers=(Layer(t=50), *member.layers[1:])))
    timed("check and rank with other layers", lambda: check_project(thicker, result).results["P"].detail.ranking)
    timed("dossier", lambda: write_dossier(thicker, folder / "panel.pdf"))


def main():
    members()
    with tempfile.TemporaryDirectory() as name:
        panel(Path(name))
