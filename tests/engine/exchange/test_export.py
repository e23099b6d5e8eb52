"""IFC models and DXF plans out, and the model in again."""

import math
from collections import Counter
from dataclasses import replace

import ezdxf
import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest

from engine.building.checking import check_project
from engine.cli import run
from engine.exchange.export.contents import Contents
from engine.exchange.export.files import export_structure
from engine.exchange.ifc_import.project import project_of
from engine.exchange.ifc_import.proposals import propose
from engine.exchange.ifc_import.reader import read
from engine.exchange.ifc_import.summary import import_data
from engine.model.edits.arranging import members_duplicated, without_members
from engine.model.edits.editing import with_edit
from engine.model.edits.lasting_ids import as_new_job, member_ids, project_id, with_ids_kept
from engine.model.grid import Coordinate, PlanPoint
from engine.model.underlays import ModelOrigin
from engine.plan.edits.points import with_points
from engine.plan.placements import GridLines
from engine.storage.office_library import as_template
from engine.storage.project_file import dumps, loads

ODD = "Bjelke å %%c \\U+00C5 ^J {\\P}'"
SHED = """
format = 1
project = { name = "Shed" }
grid = { x = { A = "0 m", B = "4 m" }, y = { 1 = "0 m", 2 = "3 m" } }
[[floors]]
name = "Ground"
height = "2.5 m"
members = [
{ name = "B1", kind = "beam", material = "GL30c", b = "90 mm", h = "315 mm", place = [["A", "1"], ["B", "1"]] },
{ name = "S1", kind = "steel_beam", material = "S355", section = "IPE 200", place = [["A", "2"], ["B", "2"]] },
{ name = "C1", kind = "column", material = "C24", b = "90 mm", h = "90 mm", place = [["A", "1"]], foundation = true },
{ name = "C2", kind = "column", material = "GL30c", b = "90 mm", h = "135 mm", place = [["B", "1"]] },
{ name = "P1", kind = "steel_column", material = "S355", section = "SHS 100x100x5", place = [["A", "2"]] },
{ name = "P2", kind = "steel_column", material = "S355", section = "CHS 114.3x5", place = [["B", "2"]] },
{ name = "Loose", kind = "beam", material = "C24", b = "48 mm", h = "198 mm", spans = ["2 m"] },
{ name = "Lost", kind = "column", material = "C24", b = "98 mm", h = "98 mm", place = [["Z", "1"]] },
]
[[floors]]
name = "Cellar"
height = "2 m"
[[floors.members]]
name = "J1"
kind = "beam"
material = "C24"
b = "48 mm"
h = "198 mm"
spacing = "1 m"
direction = "90 deg"
place = [["6 m", "1"], ["8 m", "1"], ["8 m", "2"], ["6 m", "2"]]
[[floors.members]]
name = "W1"
kind = "stud_wall"
material = "C24"
b = "48 mm"
h = "98 mm"
place = [["6 m", "1"], ["8 m", "1"]]
openings = [{ x = "0.6 m", width = "0.8 m", height = "0.6 m", sill = "0.9 m", lintel_b = "48 mm", lintel_h = "148 mm" }]
[[floors.members]]
name = "X1"
kind = "braced_bay"
material = "GL30c"
b = "90 mm"
h = "90 mm"
place = [["A", "1"], ["A", "2"]]
[[floors.members]]
name = "W2"
kind = "wall"
material = "C24"
layers = [{ t = "30 mm", angle = 0 }, { t = "20 mm", angle = 90 }, { t = "30 mm", angle = 0 }]
place = [["6 m", "2"], ["8 m", "2"]]
[[floors.members]]
name = "D1"
kind = "slab"
material = "C24"
layers = [{ t = "40 mm", angle = 0 }, { t = "20 mm", angle = 90 }, { t = "40 mm", angle = 0 }]
place = [["10 m", "1"], ["13 m", "1"], ["13 m", "2"], ["10 m", "2"]]
openings = [{ place = [["11 m", "1 m"], ["12 m", "1 m"], ["12 m", "2 m"], ["11 m", "2 m"]] }]
"""
TIED = """
format = 1
[[floors]]
name = "Roof"
height = "2.5 m"
[[floors.members]]
name = "T1"
kind = "frame"
material = "GL30c"
place = [["0 m", "0 m"], ["4 m", "0 m"]]
nodes = [
{ name = "A", x = "0 m", y = "0 m" }, { name = "B", x = "2 m", y = "1.5 m" }, { name = "C", x = "4 m", y = "0 m" },
]
bars = [
{ name = "L", start = "A", end = "B", b = "90 mm", h = "300 mm", h_end = "200 mm" },
{ name = "R", start = "B", end = "C", b = "90 mm", h = "200 mm", material = "C24" },
{ name = "T", start = "A", end = "C", section = "IPE 100" },
]
supports = [{ node = "A" }, { node = "C" }]
"""
PROJECT = loads(SHED)
FIRST = ("floors", 0, "members", 0)


def exported(project, path):
    return " ".join(map(str, export_structure(check_project(project), path)))


def untied(member):
    lines = GridLines.of(PROJECT.grid)
    return with_points(replace(member, note=""), lambda point: PlanPoint(*map(Coordinate, lines.xy(point))))


@pytest.fixture(scope="module")
def shed(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "shed.ifc"
    return path, exported(PROJECT, path), read(path, lambda share: None)


def test_the_model_passes_validation_with_its_rules(shed):
    ifcopenshell.validate.validate(ifcopenshell.open(shed[0]), log := ifcopenshell.validate.json_logger(), True)
    assert log.statements == []


def test_the_meshes_have_the_members_volumes(shed):
    volumes = Counter()
    for element in shed[2].elements:
        volumes[element.name] += np.linalg.det(element.mesh.corners[element.mesh.faces]).sum() / 6
    timber = {"B1": 90 * 315 * 4000, "J1": 3 * 48 * 198 * 3000, "W2": 80 * 2000 * 2000, "D1": 100 * 8e6}
    assert {name: volumes[name] for name in timber} == pytest.approx(timber, rel=1e-6)
    # The areas are the tables', and a mesh cuts the corners of what is round.
    steel = {"S1": 2848 * 4000, "P1": 1836 * 2500, "P2": 1717 * 2500}
    assert {name: volumes[name] for name in steel} == pytest.approx(steel, rel=0.015)


def test_each_member_has_its_verdict_and_the_rest_is_listed(shed):
    file, result = ifcopenshell.open(shed[0]), check_project(PROJECT)
    told = {each.Name: ifcopenshell.util.element.get_pset(each, "Laft") for each in file.by_type("IfcProduct")}
    assert (told["B1"]["Status"], told["B1"]["Utilisation"]) == ("ok", pytest.approx(result.results["B1"].utilisation))
    assert told["D1"]["Status"] == "error" and "Utilisation" not in told["D1"] and not told["Shed"]["Passes"]
    for notes in (shed[1], told["Shed"]["Notes"]):
        assert "no place in the plan: Loose." in notes and "input is in error: Lost." in notes
    assert {each.Name: each.Category for each in file.by_type("IfcMaterial")} == {
        "C24": "wood",
        "GL30c": "wood",
        "S355": "steel",
    }
    assert sorted(each.RelatingBuildingElement.Name for each in file.by_type("IfcRelVoidsElement")) == ["D1", "W1"]


@pytest.mark.parametrize("origin", [None, ModelOrigin(x=5e8, y=6.6e9, z=12e3, rotation=30.0)])
def test_an_import_gives_the_members_back(shed, tmp_path, origin):
    model = shed[2]
    if origin:
        exported(replace(PROJECT, model_origin=origin), tmp_path / "far.ifc")
        model = read(tmp_path / "far.ifc", lambda share: None)
    reading = propose(model)
    imported = project_of(model, reading.proposals)
    back, kept = imported.project, without_members(PROJECT, ["Loose", "Lost"])
    assert (back.grid, back.model_origin) == (kept.grid, origin)
    for ours, theirs in zip(kept.floors, back.floors, strict=True):
        assert (ours.name, ours.height) == (theirs.name, theirs.height)
        assert set(map(untied, ours.members)) == set(map(untied, theirs.members))
    beam = next(each for each in import_data(reading, imported)["elements"] if each["name"] == "B1")
    origin = origin or ModelOrigin()
    ends = [[*origin.to_model((x, 0.0)), origin.z + 4500 - 315 / 2] for x in (0.0, 4000.0)]
    assert np.allclose(sorted([beam["from"], beam["to"]]), ends, 0, 0.1) and (beam["b"], beam["h"]) == (90, 315)


def test_global_ids_last_through_edits_and_are_not_shared(shed, tmp_path):
    def ids(path):
        file = ifcopenshell.open(path)
        return {each.GlobalId: each.Name for each in file.by_type("IfcRoot")}

    project = with_edit(with_edit(PROJECT, FIRST, ("h",), 360.0), FIRST, ("name",), ODD)
    project = with_ids_kept(with_edit(project, ("settings",), ("name",), "Barn"), PROJECT)
    exported(loads(dumps(project)), tmp_path / "a.ifc")
    exported(as_new_job(as_template(project)), tmp_path / "b.ifc")
    before, after = ids(shed[0]), ids(tmp_path / "a.ifc")
    assert before.keys() == after.keys() and {after[key] for key in before if before[key] == "B1"} == {ODD}
    assert before.keys().isdisjoint(ids(tmp_path / "b.ifc"))
    assert project_id(PROJECT) != project_id(loads(SHED.replace("Shed", "Barn")))


def test_a_copy_that_takes_a_renamed_members_name_has_its_own_id():
    renamed = with_edit(PROJECT, FIRST, ("name",), "B0")
    copied, names = members_duplicated(renamed, ["B0"])
    copied = with_ids_kept(copied, renamed)
    ids = member_ids(copied)
    assert names == ("B1",) and ids["B0"] == "B1" != ids["B1"]
    assert member_ids(without_members(copied, ["B0"]))["B1"] == ids["B1"]


def test_the_plans_pass_the_audit_and_names_stay_text(tmp_path):
    project = with_edit(PROJECT, FIRST, ("name",), ODD)
    exported(project, tmp_path / "a.dxf")
    document = ezdxf.readfile(tmp_path / "a.dxf")
    audit, space = document.audit(), document.modelspace()
    assert not (audit.errors or audit.fixes or space.query("MTEXT")) and document.units == 4

    def texts(layer):
        return [each.plain_text().replace("\u200b", "") for each in space.query(f'TEXT[layer=="LAFT-{layer}"]')]

    assert {ODD, "S1", "J1", "W1"} <= set(texts("MARKS")) and "IPE 200 S355" in texts("SECTIONS")
    assert "Not checked" in texts("NOT-PASSED") and any("Loose" in line for line in texts("NOTES"))
    assert any(line.endswith("kN") for line in texts("FOUNDATION-LOADS"))
    walls = [set(each.vertices()) for each in space.query('LWPOLYLINE[layer=="LAFT-WALLS"]')]
    assert {(x, y) for x in (6000, 8000) for y in (2960, 3040)} in walls
    assert any(math.isclose(each.get_measurement(), 4000) for each in space.query("DIMENSION"))


def test_a_row_with_an_absurd_spacing_is_listed_instead_of_built():
    contents = Contents.of(check_project(loads(SHED.replace('spacing = "1 m"', 'spacing = "0.001 mm"'))))
    assert "J1" not in contents.members and "input is in error: Lost, J1." in str(contents.notes[1])


def test_a_frame_comes_back_and_its_bars_have_their_own_sections(tmp_path):
    project = loads(TIED)
    exported(project, tmp_path / "a.ifc")
    model = read(tmp_path / "a.ifc", lambda share: None)
    volumes = [np.linalg.det(each.mesh.corners[each.mesh.faces]).sum() / 6 for each in model.elements]
    assert volumes == pytest.approx([90 * 250 * 2500, 90 * 200 * 2500, 1032 * 4000], rel=0.005)
    assert [each.material_name for each in model.elements] == ["GL30c", "C24", "S355"]
    (back,) = project_of(model, propose(model).proposals).project.members
    assert untied(back) == untied(project.members[0])


def test_only_an_earlier_export_is_replaced(tmp_path, capsys):
    (source := tmp_path / "shed.laft").write_text(SHED)
    kept = {"copy.ifc": SHED, "model.ifc": "ISO-10303-21;\nHEADER;", "plan.dxf": "  0\nSECTION\n  2\nHEADER\n"}
    for name, text in kept.items():
        (tmp_path / name).write_text(text)
        assert run(["export", str(source), "-o", str(tmp_path / name)]) == 2
        assert (tmp_path / name).read_text() == text
    assert run(["export", str(source), "-o", str(tmp_path / "a.dwg")]) == 2
    assert "must end in .ifc or .dxf" in capsys.readouterr().err
    for name in ("a.ifc", "a.dxf") * 2:
        assert run(["export", str(source), "-o", str(tmp_path / name)]) == 0
        assert "no place in the plan: Loose" in capsys.readouterr().err
