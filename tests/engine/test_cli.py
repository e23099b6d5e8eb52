import json
import subprocess
import sys
from dataclasses import replace

import pytest

from engine import load, save
from engine.cli import run
from engine.resources import RESOURCES
from tests.helpers import hand_linked

EXAMPLE = RESOURCES / "examples" / "beam.laft"


@pytest.mark.parametrize(
    ("old", "new", "code", "status"),
    [("", "", 0, "ok"), ("585 mm", "315 mm", 1, "fail"), ("6.7 m", "-6.7 m", 1, "error")],
)
def test_exit_code_and_full_output(tmp_path, capsys, old, new, code, status):
    file = tmp_path / "a.laft"
    file.write_text(EXAMPLE.read_text().replace(old, new))
    assert run(["check", str(file), "--json"]) == code
    report = json.loads(capsys.readouterr().out)
    assert (report["format"], report["members"][0]["status"]) == (1, status)
    assert run(["check", str(file)]) == code
    assert status in capsys.readouterr().out.lower()


@pytest.mark.parametrize("content", [None, "format = 1\n[project\n", "format = 1\n[project.overrides]\nnope = 1\n"])
def test_unusable_file_gives_one_line_that_names_it(tmp_path, capsys, content):
    file = tmp_path / "broken.laft"
    if content:
        file.write_text(content)
    assert run(["check", str(file)]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n"), "broken.laft" in err) == ("", 1, True)


def test_size_exits_as_check_does_on_its_output_when_the_building_slides(tmp_path, capsys):
    block = load(hand_linked("block"))
    light = replace(block.stability, anchor_shear=0.0, weights=block.stability.weights[:1])
    source, output = str(tmp_path / "a.laft"), str(tmp_path / "b.laft")
    save(replace(block, floors=(), stability=light), source)
    assert run(["size", source, "-o", output]) == 1
    assert "stability does not pass" in capsys.readouterr().out
    assert run(["check", output]) == 1


def test_check_needs_neither_qt_nor_the_slow_libraries():
    script = f"import sys, main; sys.argv[1:] = ['check', {str(EXAMPLE)!r}]; main.main(); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=RESOURCES.parent, check=True
    )
    assert "engine.cli" in done.stdout
    assert not {"PySide6", "scipy", "reportlab", "openpyxl"} & set(done.stdout.split())


def test_fault_in_laft_itself_marks_the_member_and_shows_no_traceback(monkeypatch, capsys, internal_errors):
    monkeypatch.setattr("engine.members.linear.beam.check", lambda member, context: [][0])
    assert run(["check", str(EXAMPLE)]) == 1
    out, err = capsys.readouterr()
    assert "B3-5: Laft met an unexpected error" in out and not err
    internal_errors.clear()


def test_a_flag_cannot_be_abbreviated():
    with pytest.raises(SystemExit, match="2"):
        run(["check", str(EXAMPLE), "--js"])


def test_a_pass_with_something_left_open_is_never_a_bare_ok(capsys):
    file = str(hand_linked("block"))
    run(["check", file, "--json"])
    report = json.loads(capsys.readouterr().out)
    assert any("Earthquake design is required" in words for words in report["stability"]["warnings"])
    run(["check", file])
    rows = capsys.readouterr().out.split("\n\n")[0].splitlines()[1:]
    for row, entry in zip(rows, [*report["members"], report["stability"]], strict=True):
        open_points = [words for words in entry["messages"] if "is not checked" in words]
        assert set(open_points) <= set(entry["warnings"])
        assert ("OPEN" in row) == (entry["status"] == "ok" and entry["open_points"] > 0)
