"""Panels under given forces, and the tables that those come in."""

from dataclasses import replace

import numpy as np
import pytest
from openpyxl import Workbook
from pytest import approx

from engine import LaftError, Panel, load, save
from engine.components.clt.catalogue import search, shipped_products
from engine.model.clt_strips.panel import HEADER
from engine.model.validation import validate
from engine.storage.force_columns import header_score, propose
from engine.storage.force_table import ForceTable, read_table, table_of
from engine.storage.sheets import read_sheets
from tests.helpers import project_of, result_of, worst

CLEAN = "Element,N_x [kN/m],M_x [kNm/m],Duration\nVegg Ø1,1964.5,31.06,short\nB,-0.5,2,medium\n"
(SPLITKON,) = search(shipped_products(), "splitkon")
PANEL = Panel(name="P", material="C24", layers=SPLITKON.layers, declared=SPLITKON.declared, forces="")


@pytest.fixture
def imported(tmp_path):
    def read(content, **answers):
        (tmp_path / "forces").write_bytes(content.encode() if isinstance(content, str) else content)
        (sheet,) = read_sheets(tmp_path / "forces", header_score)
        return read_table(sheet, propose(sheet)._replace(**{"tension_positive": True, **answers}))

    return read


def assert_clean(table):
    assert (list(table.names), list(table.durations)) == (["Vegg Ø1", "B"], ["short", "medium"])
    assert table.forces[[0, 3]] == approx(np.array([[1964.5, -0.5], [31060, 2000]]))


NORWEGIAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        NORWEGIAN,
        NORWEGIAN.replace("1964", "1.964").replace("-", "−"),
        NORWEGIAN.replace("1964", "1\u00a0964").replace(";", "\t").encode("utf-16"),
        NORWEGIAN.replace("\n", "\r\n").encode("cp1252"),
        "sep=;\n" + NORWEGIAN,
        "Forces; wall 3, level 2\n2024\n\n" + CLEAN.replace("\nB", "\n,,,\n\nB"),
        CLEAN.replace("\nB", "\n" + CLEAN.partition("\n")[0] + "\nB"),
        CLEAN.replace("1964.5", '"1,964.5"'),
        "ID;nxx;Mx,Ed;Varighet\n;[N/mm];(Nm/m)\nVegg Ø1;1,9645E+03;31060;Korttid\nB;-,5;2000;Medium-term\n",
    ],
)
def test_every_spelling_gives_the_same_rows(imported, content):
    assert_clean(imported(content))


def test_a_workbook_with_a_title_and_numbers_as_text(tmp_path):
    book = Workbook()
    for row in (["Forces"], [], CLEAN.partition("\n")[0].split(","), ["Vegg Ø1", 1964.5, "31,06", "short"]):
        book.active.append(row)
    book.active.append(["B", -0.5, 2, "medium"])
    book.save(tmp_path / "forces.xlsx")
    (sheet,) = read_sheets(tmp_path / "forces.xlsx", header_score)
    assert_clean(read_table(sheet, propose(sheet)._replace(tension_positive=True)))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("N_x [kN/m];duration\n1,234;short\n", 'line 2, N_x: "1,234" may have a decimal sign'),
        ("N_x [kN/m];duration\n1.234;short\n", '"1.234" may have a decimal sign'),
        ("N_x [kN/m];duration\n1.5;short\n1,5;short\n", "line 3, N_x"),
        (CLEAN.replace("31.06", "31,06"), "line 2 has more cells"),
        (CLEAN.replace("31.06", ""), "line 2, M_x: is empty"),
        (CLEAN.replace("31.06", "nan"), "is not a number"),
        (CLEAN.replace("31.06", "1e999"), "too large"),
        (CLEAN.replace(" [kNm/m]", ""), "M_x needs its unit"),
        (CLEAN.replace("kNm/m", "kN/m"), "M_x needs its unit"),
        (CLEAN.replace("M_x [kNm/m]", "nx [kN/m]"), "more than one column is N_x"),
        (CLEAN.replace("medium", "soon"), "line 3, Load duration"),
        (CLEAN.replace(",medium", ""), "line 3, Load duration: is missing"),
        (CLEAN.replace("Vegg", '"Vegg'), "line 2: a quotation mark"),
        ("1;2;3\n4;5;6\n", "no column is one of"),
        ("", "no column is one of"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_named(imported, content, words):
    with pytest.raises(LaftError, match=words):
        imported(content)


def test_answers_settle_what_was_open(imported):
    content = "N_x [kN/m];M_xy [kNm/m]\n1,234;5\n"
    with pytest.raises(LaftError, match="tension or compression"):
        imported(content, tension_positive=None)
    table = imported(content, decimal=",", duration="long", tension_positive=False)
    assert (table.forces[0, 0], table.durations) == (-1.234, ["long"])
    assert "M_xy" in str(table.notes[0])


def test_the_published_wall_from_the_catalogue_names_its_worst_row():
    rows = "tension,short,964.5,0,0,31.06,0,0,0\npressure,short,-961.4,0,98.42,13.21,0,60.49,2.8\n"
    result = result_of(replace(PANEL, forces=f"{HEADER}\n{rows}"), service_class=2)
    assert (worst(result, "bending_x").utilisation, result.utilisation) == approx((0.501, 0.548), abs=1e-3)
    assert str(result.governing.place) == "row 2 (pressure)"
    assert result.detail.ranking.utilisations == approx([0.501, 0.548], abs=1e-3)


def test_rows_in_fire_meet_what_is_left():
    panel = replace(Panel.starter("P"), fire="R60", fall_off=False, charring_rate=0.7)
    assert result_of(panel).status == "error"
    result = result_of(replace(panel, forces=panel.forces + "2,fire,-400,0,0,0,0,0,0\n"))
    bending = 400 * (90 - 55) * 55 / (2 * (40**3 / 12 + 40 * 35**2))
    assert worst(result, "fire.bending_x").utilisation == approx((5 / (1.15 * 21)) ** 2 + bending / (1.15 * 24))


def test_a_misspelt_column_in_the_project_file_is_an_error():
    panel = Panel.starter("P")
    assert "V_zx" in str(result_of(replace(panel, forces=panel.forces.replace("V_xz", "V_zx"))).error)


def test_a_panel_without_rows_is_not_passed():
    assert result_of(replace(PANEL, forces=HEADER + "\n")).status == "error"


def test_rows_survive_the_project_file(tmp_path):
    forces = np.random.default_rng(2).normal(size=(7, 300)) * 100
    for name in ('a, "b"', "'''"):
        table = ForceTable([name] * 300, ["short"] * 300, forces)
        save(project_of(replace(PANEL, forces=table.text())), tmp_path / "p.laft")
        again = table_of(load(tmp_path / "p.laft").members[0].forces)
        assert again.forces == approx(forces, rel=1e-7)
        assert again.names == table.names


def test_the_catalogue_is_valid_and_can_be_searched():
    for product in shipped_products():
        validate(replace(PANEL, layers=product.layers))
    found = search(shipped_products(), "klh 320")
    assert found
    assert all(product.maker == "KLH" and product.thickness == 320 for product in found)
