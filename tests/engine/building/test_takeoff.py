"""Quantities and carbon. By hand, for tests/projects/carbon.laft:

slabs    2 × 4 × 12.5 × (0.08 C24 + 0.02 C16) = 8 m³ at 420 + 2 m³ at 370 = 4100 kg
beams    4 × 0.2 × 0.5 × 10                   = 4 m³ at 430             = 1720 kg
columns 10 × 0.2 × 0.2 × 2.5                  = 1 m³ at 430             =  430 kg
"""

import csv
import io
import json
from dataclasses import replace

import openpyxl
import pytest
from pytest import approx

import engine
from engine import Beam, Carbon, Epd, FrameItem, LaftError
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.exports import export_quantities
from engine.building.quantities.data import quantities_data
from engine.building.quantities.takeoff import Takeoff
from engine.cli import run
from engine.model.components.layup import crosswise
from engine.model.kinds import KINDS
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.model.records.paths import with_value
from engine.report import Paragraph
from tests.helpers import PROJECTS, project_of

FILE = PROJECTS / "carbon.laft"
PROJECT = engine.load(FILE)
BEAM, SLAB = ("floors", 0, "members", 0), ("floors", 0, "members", 1)


def counted(project=PROJECT, **carbon):
    return quantities_data(Takeoff.of(check_project(replace(project, carbon=replace(project.carbon, **carbon)))))


def said(**carbon):
    result = check_project(replace(PROJECT, carbon=replace(PROJECT.carbon, **carbon)))
    chapter = next(chapter for chapter in chapters(result) if chapter.id == "quantities")
    return " ".join(str(block.words) for block in chapter.blocks() if isinstance(block, Paragraph))


def test_volumes_and_masses_by_floor_kind_and_material():
    data = counted()
    assert (data["count"], data["volume"], data["mass"]) == approx((16, 15.0, 6250.0))
    assert data["floors"]["Roof"] == approx({"count": 6, "volume": 14.0, "mass": 5820.0})
    assert data["kinds"]["column"] == approx({"count": 10, "volume": 1.0, "mass": 430.0})
    assert {name: sums["volume"] for name, sums in data["materials"].items()} == approx(
        {"C24": 8, "C16": 2, "GL30c": 5}
    )
    assert data["messages"] == []


def test_a_wall_is_its_layers_by_height_and_length():
    wall = replace(KINDS["wall"].starter("W"), layers=crosswise(30, 40, 30), height=2700.0, length=6000.0, count=3)
    assert counted(project_of(wall))["volume"] == approx(4.86)


def test_the_count_leaves_the_checks_alone():
    assert engine.check(with_value(PROJECT, (*BEAM, "count"), 1)) == engine.check(PROJECT)


def test_fossil_carbon_by_stage_with_biogenic_apart():
    carbon = counted()["carbon"]
    product, transport = 4100 * 0.096 + 2150 * 0.106, 6250 * 0.0345
    assert (carbon["a1_a3"]["kg"], carbon["a4"]["kg"]) == approx((product, transport))
    assert carbon["c"] is None and carbon["d"] is None
    total = product + transport
    assert carbon["total"] == approx({"kg": total, "per_m2": total / 100, "per_m2_year": total / 5000})
    assert carbon["biogenic"]["kg"] == approx(10230.65, abs=0.01)  # 6250 / 1.12 × 0.5 × 44 / 12


def test_the_published_line_of_steel_columns():
    """56 columns of 2.6 m at 15 kg/m and 2.1 kg CO2e/kg, from a student design of a block in Bergen (2020)."""
    alternative = counted(alternative=PROJECT.carbon.alternative[:1])["alternative"]
    assert alternative["a1_a3"]["kg"] == approx(4586.4)
    assert alternative["biogenic"]["kg"] == 0


def test_the_saving_is_the_difference_of_the_totals():
    # 2184 kg × 2.15 + 48 000 kg × 0.1199 = 10 450.8 kg, against 837.1 kg.
    assert "gives 9.61\N{NO-BREAK SPACE}t CO₂e less" in said()


def test_the_other_set_is_used_alone_and_keeps_d_outside_the_total():
    carbon = counted(factors="br18")["carbon"]
    assert carbon["a4"] is None
    assert carbon["total"]["kg"] == approx(10 * (744 - 664) + 5 * (743 - 610))
    assert carbon["d"]["kg"] == approx(-10 * 387 - 5 * 395)


def test_a_product_without_factors_makes_the_account_incomplete():
    data = counted(factors="br18", epds=())
    assert not data["alternative"]["complete"]
    assert "Alternative frame: stage A1–A3 is not declared for Steel, Columns." in data["messages"]
    words = said(factors="br18", epds=())
    assert "cannot be compared" in words and "less than" not in words


def test_an_epd_for_one_material_wins_over_one_for_the_product():
    general = Epd(name="Any", product="clt", per="m3", a1_a3=60.0, biogenic=700.0)
    epds = (replace(general, name="Cross layers", only="c 16", a1_a3=40.0), general)
    carbon = counted(epds=epds)["carbon"]
    assert carbon["a1_a3"]["kg"] == approx(8 * 60 + 2 * 40 + 2150 * 0.106)
    assert carbon["a4"]["kg"] == approx(2150 * 0.0345) and not carbon["complete"]
    assert carbon["biogenic"]["kg"] == approx(7000 + 2150 / 1.12 * 22 / 12)


def test_an_epd_is_counted_the_way_of_the_chosen_set():
    epd = Epd(name="Maker", product="clt", per="m3", a1_a3=60.0, c=10.0, biogenic=700.0)
    carbon = counted(factors="br18", epds=(epd,))["carbon"]
    assert (carbon["a1_a3"]["kg"], carbon["c"]["kg"]) == approx((10 * -640 + 5 * -610, 10 * 710 + 5 * 743))


def test_what_is_missing_from_a_total_is_said():
    project = with_value(with_value(PROJECT, (*SLAB, "width"), None), (*BEAM, "h"), -1.0)
    data = counted(project, epds=(Epd(name="Stray", product="lvl", per="kg"),))
    # The column is in error with the beam above it, but its size is known.
    assert data["volume"] == approx(2 * 4 * 1 * 0.1 + 1.0)
    assert data["not_counted"] == ["=B1"]
    assert all(words in " ".join(data["messages"]) for words in ("=B1", "S1: only a 1 m strip", '"Stray"'))


@pytest.mark.parametrize(
    "carbon",
    [
        Carbon(alternative=(FrameItem(name="x", product="steel", length=1.0),)),
        Carbon(alternative=(FrameItem(name="x", product="steel", volume=1.0, mass=1.0),)),
        Carbon(epds=(Epd(name="x", product="steel", per="kg", a1_a3=-1.0),)),
        Carbon(floor_area=0.0),
    ],
)
def test_bad_carbon_input_is_refused_in_a_live_edit_too(carbon):
    with pytest.raises(LaftError, match="carbon"):
        check_project(replace(PROJECT, carbon=carbon), check_project(PROJECT))


def test_a_carbon_edit_rechecks_no_member_and_is_saved(tmp_path):
    edited = replace(PROJECT, carbon=replace(PROJECT.carbon, years=60))
    assert check_project(edited, check_project(PROJECT)).rechecked == ()
    engine.save(edited, tmp_path / "a.laft")
    assert engine.load(tmp_path / "a.laft") == edited


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_kind_keeps_the_meaning_of_count_and_what_has_weight_has_a_volume(kind):
    assert fields_of(kind)["count"].spec is fields_of(Member)["count"].spec
    if kind.starter("M").rests():
        assert sum(piece.volume for piece in kind.starter("M").pieces()) > 0


@pytest.mark.parametrize(
    ("kind", "steel", "fasteners"),
    [
        # A plate of 8 × 160 × 320, and 8 dowels Ø12 × 140.
        ("fastener_group", 3.215, 0.994),
        # Two legs of 8 × 230 × 145, and 16 screws 100 long with a core of 5.4.
        ("bracket", 4.189, 0.288),
        # Two plates of 8 × 140 × (2 × 100 + 200 + 120 + 60), and 8 bolts Ø16 × 231.
        ("column_head", 10.199, 2.917),
        # 4 pairs of screws 360 long with a core of 5.9.
        ("screw_line", 0.0, 0.618),
    ],
)
def test_connections_add_steel_but_no_timber(kind, steel, fasteners):
    data = counted(project_of(KINDS[kind].starter("J")))
    masses = {name: sums["mass"] for name, sums in data["materials"].items()}
    assert (data["volume"], masses.get("steel", 0), masses["screws"]) == approx((0, steel, fasteners), abs=1e-3)
    assert data["carbon"]["a1_a3"]["kg"] == approx(2.52 * steel + 3.8 * fasteners, abs=5e-3)


def test_the_command_prints_json_and_a_table(capsys):
    assert run(["quantities", str(FILE), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["volume"] == approx(15.0)
    assert run(["quantities", str(FILE)]) == 0
    assert "not declared" in capsys.readouterr().out
    assert run(["quantities", str(FILE), "-o", "out.txt"]) == 2


def test_csv_is_for_norwegian_excel(tmp_path):
    assert run(["quantities", str(FILE), "-o", str(tmp_path / "q.csv")]) == 0
    content = (tmp_path / "q.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf") and b"\r\n" in content
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";"))
    assert rows[0][-2:] == ["Timber volume (m³)", "Mass (kg)"]
    assert [row[1] for row in rows[1:5]] == ["'=B1", "S1", "S1", "Søyle"]
    assert ["A1–A3, product", "621,5", "6,215", "0,1243"] in rows


def test_xlsx_has_real_numbers_and_no_formulas(tmp_path):
    assert run(["quantities", str(FILE), "-o", str(tmp_path / "q.xlsx")]) == 0
    book = openpyxl.load_workbook(tmp_path / "q.xlsx")
    beam = book["Schedule"][2]
    assert [cell.value for cell in (beam[1], *beam[5:])] == ["=B1", 4, approx(4.0), approx(1720.0)]
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_control_characters_in_a_name_do_not_stop_the_export(tmp_path):
    export_quantities(check_project(project_of(Beam.starter("a\x01b"))), tmp_path / "q.xlsx")
    assert openpyxl.load_workbook(tmp_path / "q.xlsx")["Schedule"]["B2"].value == "a b"


def test_results_go_to_xlsx(tmp_path):
    run(["check", str(FILE), "-o", str(tmp_path / "r.xlsx")])
    book, members = openpyxl.load_workbook(tmp_path / "r.xlsx"), engine.check(PROJECT)["members"]
    listed = {row[1]: row[4] for row in list(book["Members"].values)[1:]}
    assert listed == approx({member["name"]: member["utilisation"] for member in members})
    assert book["Checks"].max_row == 1 + sum(len(member["checks"]) for member in members)
    snow = next(row for row in book["Reactions"].values if row[1] == "Søyle" and row[3] == "Snow")
    assert snow[-2:] == (approx(members[2]["reactions"][0]["snow"]["max"]), "kN")
    design = next(row for row in book["Foundation loads"].values if row[:2] == ("Søyle", "Greatest"))
    permanent = members[2]["reactions"][0]["permanent"]["max"]
    assert design[2:4] == (approx(1.2 * permanent + 1.5 * snow[-2]), "kN")
    assert ("Søyle", "Least") in [row[:2] for row in book["Foundation loads"].values]
