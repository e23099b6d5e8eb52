"""Reading, placing and saving underlays."""

import math
import ntpath
import posixpath
from dataclasses import replace

import ezdxf
import numpy as np
import pytest

from engine import Floor, LaftError, Project, Underlay, load, save
from engine.building.checking import check_project
from engine.exchange.ifc_import.project import project_of
from engine.exchange.ifc_import.proposals import propose
from engine.exchange.underlays import dxf, files, model_cut, placing
from engine.exchange.underlays.snaps import Lines, UnderlaySnaps
from engine.plan.edits.snapping import GridSnaps, snap
from engine.plan.placements import GridLines
from engine.storage.project_file import fingerprint
from engine.storage.underlay_paths import path_from, whole_path
from tests import ifc_models
from tests.drawings import write_bungalow

EMPTY = Project(floors=(Floor(name="Ground"),))


def read(path):
    files.require_drawing(path)
    return dxf.read_dxf(path, lambda share: None)


def test_a_drawing_keeps_its_layers_blocks_and_texts(tmp_path):
    sheet = read(write_bungalow(tmp_path / "plan.dxf", units=1))
    assert (sheet.layer_names, sheet.off, sheet.unit) == (["Old", "Posts", "Rooms", "Walls"], ("Old",), 25.4)
    assert sheet.layers["Posts"] == pytest.approx(np.array([[(240, 120), (240, 160)]]))
    assert sheet.captions[0][:3] == ("Living", "Rooms", (400, 400))


def test_nested_mirrored_and_repeated_blocks_are_placed_and_a_loop_ends(tmp_path):
    document = ezdxf.new()
    document.blocks.new("Inner", base_point=(1, 0)).add_line((1, 0), (3, 0))
    outer = document.blocks.new("Outer")
    outer.add_blockref("Inner", (10, 0), dxfattribs={"xscale": -2})
    outer.add_blockref("Outer", (0, 0))
    document.modelspace().add_blockref("Outer", (0, 5)).grid(size=(2, 1), spacing=(100, 0))
    document.modelspace().add_circle((0, 0), 50, dxfattribs={"layer": "Round"})
    document.saveas(tmp_path / "plan.dxf", fmt="bin")
    sheet = read(tmp_path / "plan.dxf")
    assert sheet.layers["0"] == pytest.approx(np.array([[(10, 5), (6, 5)], [(10, 105), (6, 105)]]))
    assert np.linalg.norm(sheet.layers["Round"], axis=2) == pytest.approx(50, rel=1e-3)


def test_blocks_that_multiply_without_end_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(dxf, "MOST_SEGMENTS", 5000)
    document = ezdxf.new()
    document.blocks.new("B0").add_line((0, 0), (1, 0))
    for level in range(1, 25):
        block = document.blocks.new(f"B{level}")
        for x in range(3):
            block.add_blockref(f"B{level - 1}", (x, 0))
    document.modelspace().add_blockref("B24", (0, 0))
    document.saveas(tmp_path / "plan.dxf")
    with pytest.raises(LaftError, match="has more than"):
        read(tmp_path / "plan.dxf")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("plan.dwg", b"AC1032\0", "Ask for it as DXF"),
        ("plan.dxf", b"AC1032\0", "Ask for it as DXF"),
        ("plan.dxf", b"", "is empty"),
        ("plan.dxf", b"<html>", "is not a DXF file"),
        ("plan.dxf", b"0\nSECTION\n2\nENTITIES\n0\nLINE\n", "is cut off"),
        ("plan.dxf", b"0\nSECTION\nrubbish\n\n0\nEOF\n", "is damaged"),
        ("plan.dxf", b"0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n", "has no lines"),
        ("plan.docx", b"PK", "is not a DXF, PDF"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(LaftError, match=cause):
        read(tmp_path / name)


def test_a_drawing_in_map_coordinates_comes_to_the_origin(tmp_path):
    sheet = read(write_bungalow(tmp_path / "plan.dxf", origin=(6e8, 6.6e9)))
    placed = placing.first_placed(EMPTY, 0, Underlay(file="plan.dxf"), sheet)
    assert sheet.outline(placed)[2] == pytest.approx((696, 564))


def test_scaling_and_aligning_keep_the_first_point():
    underlay = Underlay(file="plan.dxf", x=70.0, y=-20.0, rotation=10.0, scale=3.0)
    first, second = underlay.to_plan((1, 1)), underlay.to_plan((4, 5))
    aligned = placing.aligned(underlay, first, second)
    placed = placing.scaled(aligned, first, aligned.to_plan((4, 5)), 5000.0)
    assert placed.to_plan((1, 1)) == pytest.approx(first)
    assert placed.to_plan((4, 5)) == pytest.approx((first[0], first[1] + 5000))


def test_the_grid_wins_over_an_end_in_the_underlay():
    beneath = UnderlaySnaps(Lines(np.array([[(40.0, 30.0), (4000.0, 30.0)]])), Underlay(file="plan.dxf"))
    grid = [GridSnaps(GridLines({"A": 0.0, "B": 2000.0}, {}))]
    assert snap((3990, 35), grid, 90, beneath=beneath).xy == (4000, 30)
    assert snap((2010, 35), grid, 90, beneath=beneath).xy == (2000, 30)
    assert snap((40, 30), grid, 90, beneath=beneath).xy[0] == 0


@pytest.mark.parametrize(
    ("system", "file", "folder", "saved"),
    [
        (posixpath, "/job/ark/plan.dxf", "/job/rib", "../ark/plan.dxf"),
        (posixpath, "/library/plan.dxf", "/job", "/library/plan.dxf"),
        (posixpath, "C:\\job\\plan.dxf", "/job", "C:\\job\\plan.dxf"),
        (ntpath, "C:/job/ark/plan.dxf", "c:\\Job\\rib", "../ark/plan.dxf"),
        (ntpath, "D:/job/plan.dxf", "C:\\job", "D:/job/plan.dxf"),
        (ntpath, "//server/share/job/plan.dxf", "\\\\server\\share\\job", "plan.dxf"),
    ],
)
def test_a_path_is_saved_from_the_project_where_it_can_be(system, file, folder, saved):
    assert path_from(file, folder, system) == saved
    assert whole_path(saved, folder, system).casefold() == file.casefold()


def test_the_reference_follows_a_moved_folder_and_survives_save_as(tmp_path):
    (tmp_path / "job" / "old").mkdir(parents=True)
    project = placing.with_underlay(EMPTY, 0, Underlay(file=(tmp_path / "job/plan.dxf").as_posix(), scale=25.4))
    save(project, tmp_path / "job/a.laft")
    save(load(tmp_path / "job/a.laft"), tmp_path / "job/old/b.laft")
    assert load(tmp_path / "job/old/b.laft") == project
    (tmp_path / "job").rename(tmp_path / "moved")
    assert load(tmp_path / "moved/old/b.laft").floors[0].underlay.file == (tmp_path / "moved/plan.dxf").as_posix()
    assert whole_path("..\\ark\\plan.dxf", "/job/rib", posixpath) == "/job/ark/plan.dxf"


@pytest.mark.parametrize("file", [r"\\server\a.dxf", "//server/a.dxf", r"\??\UNC\server\a.dxf", "smb://server/a.dxf"])
def test_a_network_path_is_known_by_its_text(monkeypatch, file):
    monkeypatch.setattr(files, "Path", None)
    assert "on the network" in str(files.reason_to_ask(file))


def test_the_cut_of_a_turned_and_distant_model_lines_up_with_its_import():
    cos, sin = math.cos(0.3), math.sin(0.3)

    def far(element):
        corners = element.mesh.corners @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]) + (2e5, -7e5, 41_000)
        return replace(element, mesh=element.mesh._replace(corners=corners))

    parts = [ifc_models.post(f"P{x}", x, 0, 0, 2500) for x in (0, 4000)]
    parts.append(ifc_models.bar("B", (0, 0, 2650), (4000, 0, 2650)))
    model = ifc_models.model(*map(far, parts), storeys=(("Ground", 41_000.0),))
    bare = project_of(model, propose(model).proposals).project
    project, before = model_cut.with_model_underlays(bare, "house.ifc", model), check_project(bare)
    underlay = project.floors[-1].underlay
    (x0, y0), (x1, y1) = (before.plan.placements[name].points[0] for name in ("P0", "P4000"))
    cut = [underlay.to_plan(p) for p in model_cut.sheet_of(model, underlay.cut).segments().reshape(-1, 2)]
    assert underlay.cut == 42_200
    assert [*np.min(cut, axis=0), *np.max(cut, axis=0)] == pytest.approx([x0 - 70, y0 - 70, x1 + 70, y1 + 70], abs=1)
    after = check_project(project, before)
    assert (after.rechecked, after.plan, fingerprint(project)) == ((), before.plan, fingerprint(bare))
