"""Reading IFC files, and the command that does it."""

import json
import math
import multiprocessing
import os
import time
from dataclasses import replace

import numpy as np
import pytest

from engine.building.checking import check_project
from engine.cli import run
from engine.errors import LaftError
from engine.exchange.ifc_import import opening
from engine.exchange.ifc_import.project import project_of
from engine.exchange.ifc_import.proposals import propose
from engine.exchange.ifc_import.reader import read
from engine.exchange.ifc_import.summary import import_data
from engine.exchange.member_entry import entry_text
from engine.plan.deriving import derive
from engine.plan.placements import GridLines, storeys_of
from engine.storage.project_file import load
from tests.ifc_models import bar, carport, element, model, post, write_ifc

AXES = (("1", (-1000, 0), (5000, 0)), ("A", (0, -1000), (0, 5000)), ("B-2", (4000, -1000), (4000, 5000)))


def imported(path):
    reading = propose(read(path, lambda share: None))
    return reading, project_of(reading.model, reading.proposals)


@pytest.mark.parametrize(("schema", "unit"), [("IFC4", 1000), ("IFC2X3", 304.8)])
def test_a_model_in_any_unit_turned_and_far_away_gives_a_square_plan(tmp_path, schema, unit):
    storeys, axes = (("Roof", 2900), ("Ground", 0)), (*AXES, ("Skew", (0, 0), (900, 700)))
    reading, made = imported(write_ifc(tmp_path / "a.ifc", carport(), schema, unit, 30, (6e8, 7e9), storeys, axes))
    data = import_data(reading, made)
    assert data["storeys"] == [{"name": "Ground", "elevation": 0}, {"name": "Roof", "elevation": 2900}]
    beam = next(each for each in data["elements"] if each["name"] == "B0")
    ends = [(6e8 - y / 2, 7e9 + y * math.sqrt(3) / 2, 2550) for y in (110, 3490)]
    assert np.array([beam["from"], beam["to"]]) == pytest.approx(np.array(ends), abs=0.5, rel=0)
    assert (beam["role"], beam["b"], beam["h"]) == ("beam", 90, 300)
    assert {line.name: line.at for line in made.project.grid.x} == pytest.approx({"A": 0, "B.2": 4000}, abs=1)
    assert "Skew" in str(made.notes[-1])
    plan = derive(made.project)
    assert not plan.faults
    assert plan.members["B0"].spans == pytest.approx((3600,), abs=0.5)


def test_the_command_writes_a_project_in_which_a_member_without_a_class_cannot_pass(tmp_path, capsys):
    others = element("Ghost", "IfcBeam", None), element("Door", "IfcDoor", None)
    path, output = write_ifc(tmp_path / "a.ifc", [*carport("Solid"), *others]), tmp_path / "a.laft"
    assert run(["import", str(path), "-o", str(output), "--json"]) == 0
    elements = {each["name"]: each for each in json.loads(capsys.readouterr().out)["elements"]}
    assert "no solid" in elements["Ghost"]["skipped"]
    assert (elements["Door"]["role"], elements["P00"]["role"]) == ("other", "column")
    statuses = {name: each.status for name, each in check_project(load(output)).results.items()}
    assert statuses.pop("Joist") == "ok"
    assert set(statuses.values()) == {"error"}
    for taken in (output, path):
        before = taken.read_bytes()
        assert run(["import", str(path), "-o", str(taken)]) == 2
        assert taken.read_bytes() == before


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: b"", "is empty"),
        (lambda text: text[: len(text) // 2], "is cut off"),
        (lambda text: b"%PDF-1.7", "not an IFC file"),
        (lambda text: b"PK\3\4", "zip archive"),
        (lambda text: text.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
        (lambda text: text + b" " * 2**20, "larger than the limit of 1 MB"),
    ],
)
def test_an_unusable_file_is_refused_before_the_library_sees_it(tmp_path, capsys, monkeypatch, spoil, words):
    monkeypatch.setattr(opening, "LARGEST_MODEL", 2**20)
    monkeypatch.delattr(opening, "apart")
    path = write_ifc(tmp_path / "a.ifc", [post("P", 0, 0, 0, 2400)])
    path.write_bytes(spoil(path.read_bytes()))
    assert run(["import", str(path), "-o", str(tmp_path / "a.laft")]) == 2
    message = capsys.readouterr().err
    assert words in message and "a.ifc" in message
    assert not (tmp_path / "a.laft").exists()


def test_a_file_that_has_lost_a_line_says_so(tmp_path):
    path = write_ifc(tmp_path / "a.ifc", carport()[:2])
    path.write_text("\n".join(line for line in path.read_text().splitlines() if "'P01'" not in line))
    assert "damaged" in str(imported(path)[1].notes[0])


class Calls:
    """Work that calls a function of the standard library as it arrives in the other process."""

    def __init__(self, function, *arguments):
        self._call = function, arguments

    def __reduce__(self):
        return self._call


def test_a_crash_in_the_other_process_is_an_error_message():
    with pytest.raises(LaftError, match="made the IFC library stop"):
        opening.apart(Calls(os._exit, 139), (), lambda share: None)


def test_cancelling_ends_the_other_process():
    def cancel(share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        opening.apart(Calls(time.sleep, 600), (), cancel)
    assert not multiprocessing.active_children()


def test_exported_members_come_back_as_they_were_unless_their_solids_have_changed(tmp_path):
    elements = carport()
    first = project_of(own := model(*elements), propose(own).proposals).project
    (floor,), (storey,) = first.floors, storeys_of(first)
    members = {each.name: replace(each, note="", service_class=2) for each in floor.members}
    texts = {name: entry_text(each, "Tak", storey, GridLines({}, {})) for name, each in members.items()}
    elements[5] = bar("B1", (4000, 110, 2500), (4000, 3490, 2500), h=400)
    _, made = imported(write_ifc(tmp_path / "a.ifc", [replace(each, entry=texts[each.name]) for each in elements]))
    assert [(each.name, each.height) for each in made.project.floors] == [("Tak", floor.height)]
    back = {each.name: each for each in made.project.members}
    assert back.pop("B1").h == 400
    assert back == {name: each for name, each in members.items() if name != "B1"}
