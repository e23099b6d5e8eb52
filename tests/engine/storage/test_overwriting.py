"""What a write may replace, and what it leaves behind."""

import os
import sys

import pytest
from openpyxl import Workbook
from PIL import Image

import engine
from engine import Beam, LaftError
from engine.cli import run
from engine.storage import replacing
from engine.storage.files import write_atomically
from engine.storage.force_columns import header_score
from engine.storage.sheets import read_sheets
from tests.helpers import project_of

FIRST, SECOND = project_of(Beam.starter("A long name")), project_of(Beam.starter("B"))
as_root = pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="gives a file away")


@pytest.fixture
def file(tmp_path):
    engine.save(FIRST, tmp_path / "a.laft")
    return tmp_path / "a.laft"


@pytest.mark.parametrize(
    ("command", "name", "encoding"),
    [
        ("dossier", "b.laft", "utf-8"),
        ("dossier", "b.laft.bak", "utf-8"),
        ("quantities", "b.csv", "utf-16"),
        ("check", "b.xlsx", "utf-8-sig"),
    ],
)
def test_no_output_replaces_a_project(file, command, name, encoding, capsys):
    content = file.read_text(encoding="utf-8").encode(encoding)
    file.with_name(name).write_bytes(content)
    assert run([command, str(file), "-o", str(file.with_name(name))]) == 2
    assert "is a project" in capsys.readouterr().err
    assert file.with_name(name).read_bytes() == content


def test_no_output_replaces_a_logo_or_an_imported_table(tmp_path):
    logo, table = tmp_path / "logo.png", tmp_path / "forces.csv"
    Image.new("RGB", (4, 4)).save(logo)
    table.write_text("N_x\n1\n", encoding="utf-8")
    read_sheets(table, header_score)
    for write in (
        lambda: engine.write_dossier(FIRST, logo, logo=logo),
        lambda: write_atomically(table, b""),
        lambda: engine.save(FIRST, table),
    ):
        with pytest.raises(LaftError, match="a logo or an imported table"):
            write()


@pytest.mark.parametrize(("command", "ending"), [("quantities", "csv"), ("quantities", "xlsx"), ("check", "xlsx")])
def test_an_export_replaces_its_like_but_no_table_of_forces(file, command, ending):
    output = file.with_suffix(f".{ending}")
    arguments = [command, str(file), "-o", str(output)]
    assert [run(arguments), run(arguments)] == [0, 0]
    if ending == "csv":
        output.write_text("Core\nname;N_x;M_x\n1;2;3\n", encoding="utf-8")
    else:
        book = Workbook()
        book.create_sheet().append(["name", "N_x", "M_x"])
        book.save(output)
    table = output.read_bytes()
    assert (run(arguments), output.read_bytes()) == (2, table)


def test_sizing_replaces_a_project_and_keeps_it(file):
    other = file.with_name("b.laft")
    engine.save(SECOND, other)
    assert run(["size", str(file), "-o", str(other)]) == 0
    assert run(["size", f"{other}.bak", "-o", str(other)]) == 2
    assert (engine.load(other).members[0].name, engine.load(f"{other}.bak")) == ("A long name", SECOND)


@as_root
def test_a_save_keeps_owner_group_and_permissions(file):
    os.chown(file, 1234, 4321)
    file.chmod(0o660)
    engine.save(SECOND, file)
    for status in (path.stat() for path in file.parent.iterdir()):
        assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (1234, 4321, 0o660)


def test_a_colleagues_file_is_written_in_place(file, monkeypatch):
    monkeypatch.setattr(replacing, "_make_like", lambda *_: False)
    before = file.stat().st_ino
    engine.save(SECOND, file)
    assert (file.stat().st_ino, engine.load(file), engine.load(f"{file}.bak")) == (before, SECOND, FIRST)
    assert len(list(file.parent.iterdir())) == 2


def test_a_save_removes_the_drafts_of_a_crash_but_not_one_in_use(file):
    left, in_use = file.with_name(".laft-0123abcd.tmp"), file.with_name(".laft-4567abcd.tmp")
    left.write_bytes(b"format")
    if sys.platform == "win32":
        os.utime(left, (0, 0))
    with replacing._written(in_use, b"format"):
        engine.save(SECOND, file)
    assert (left.exists(), in_use.exists()) == (False, True)
