"""What Windows does to a program, acted out on any system."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from engine.errors import LaftError
from engine.resources import RESOURCES
from engine.storage.files import write_atomically


@pytest.mark.parametrize(("refusals", "left"), [(2, b"new"), (99, b"old")])
def test_saving_outwaits_a_scanner_but_not_a_lock(tmp_path, monkeypatch, refusals, left):
    file, rename, tries = tmp_path / "a.laft", Path.replace, iter(range(refusals))
    file.write_bytes(b"old")

    def held(draft, target):
        if next(tries, None) is not None:
            raise PermissionError(13, "The process cannot access the file")
        return rename(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    if left == b"old":
        with pytest.raises(LaftError, match="open in another program"):
            write_atomically(file, b"new")
    else:
        write_atomically(file, b"new")
    assert [entry.read_bytes() for entry in tmp_path.iterdir()] == [left]


def test_without_a_console_a_window_that_cannot_open_says_why_in_a_box(monkeypatch):
    from gui import start
    from gui.desktop import display

    shown = []
    user32 = SimpleNamespace(MessageBoxW=lambda _, text, *rest: shown.append(text))
    with monkeypatch.context() as patch:
        patch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
        patch.setattr(display, "obstacle", lambda _: "Qt is missing.")
        for name, value in (("platform", "win32"), ("stdout", None), ("stderr", None)):
            patch.setattr(sys, name, value)
        code = start.start([])
    assert (code, shown) == (2, ["Qt is missing."])


def test_a_dossier_is_written_without_a_console_and_without_what_the_build_leaves_out(tmp_path):
    project, pdf = tmp_path / "tårn ø.laft", tmp_path / "tårn ø.pdf"
    project.write_text(
        'format = 1\n[[floors]]\nname = "F"\n[[floors.members]]\nname = "T"\nkind = "tower"\nmaterial = "C24"\n'
        'layers = [{ t = "40 mm" }, { t = "30 mm", angle = 90 }, { t = "40 mm" }]\n'
        'sides = 3\nside = "2 m"\nstoreys = ["3 m"]\nmesh = "1 m"\n'
    )
    code = (
        "import re, sys, main\n"
        "left_out = re.search(r'excludes=\\[(.*?)\\]', open('packaging/laft.spec', encoding='utf-8').read(), re.S)[1]\n"
        "sys.modules.update(dict.fromkeys(re.findall(r'\"(.*?)\"', left_out)))\n"
        "sys.stdout = sys.stderr = None\n"
        "sys.exit(main.main())"
    )
    run = subprocess.run([sys.executable, "-c", code, "dossier", project, "-o", pdf], cwd=RESOURCES.parent, check=False)
    assert (run.returncode, pdf.read_bytes()[:4]) == (0, b"%PDF")


def test_redirected_output_is_utf_8_whatever_the_code_page(tmp_path):
    file = tmp_path / "a.laft"
    file.write_text('format = 1\n[[floors]]\nname = "Første"\n[[floors.members]]\nname = "γ1"\n', encoding="utf-8")
    command, environment = [sys.executable, "main.py", "check", file], {**os.environ, "PYTHONIOENCODING": "cp1252"}
    run = subprocess.run(command, cwd=RESOURCES.parent, env=environment, capture_output=True, check=False)
    assert "Første  γ1" in run.stdout.decode("utf-8")
