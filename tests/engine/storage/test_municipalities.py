"""The office's table of municipalities, as spreadsheets save it. The names and values are made up."""

import pytest
from openpyxl import Workbook

from engine.errors import LaftError
from engine.model.basis.site import SiteSnow
from engine.storage import office
from engine.storage.municipalities import Municipality, read_municipalities
from engine.storage.office_library import MUNICIPALITIES

TEXT = (
    "Snø og vind;;;;;\r\n\r\nKommune;sk,0 (kN/m²);Hg [m];Δsk;sk,maks;vb,0 m/s\r\n"
    "Nordfylket;;;;;\r\nØya;4,5;250;1,0;6,5;24\r\nVika;2;150;0,5;-;28\r\n"
)
TABLE = [
    Municipality(name="Øya", snow=SiteSnow(s_k0=4.5e-3, H_g=250e3, delta_s_k=1e-3, s_k_max=6.5e-3), v_b0=24e3),
    Municipality(name="Vika", snow=SiteSnow(s_k0=2e-3, H_g=150e3, delta_s_k=0.5e-3), v_b0=28e3),
]


def read(folder, text, encoding="utf-8"):
    (file := folder / "table.csv").write_bytes(text.encode(encoding, errors="replace"))
    return read_municipalities(file)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_csv(tmp_path, encoding):
    assert read(tmp_path, TEXT, encoding) == TABLE


def test_xlsx_is_kept_for_the_office(tmp_path):
    book = Workbook()
    for row in (["Kommune", "sk,0", "Hg", "∆sk", "sk,maks", "vb,0"], ["Øya", 4.5, 250, 1, "6,5", 24]):
        book.active.append(row)
    book.save(tmp_path / "table.xlsx")
    MUNICIPALITIES.replace_all(read_municipalities(tmp_path / "table.xlsx"))
    assert MUNICIPALITIES.read() == TABLE[:1]


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("4,5", "4,5*", "line 5"),
        ("4,5", "450", "line 5"),
        (";250;", ";;", "line 5"),
        ("Vika", "Øya", "twice"),
        ("kN/m²", "kg/m²", "must be in"),
        ("Kommune", "Hvor", "headings"),
        ("Hg [m];Δsk", "Hg over havet;Økning", "Hg over havet"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, old, new, told):
    with pytest.raises(LaftError, match=told):
        read(tmp_path, TEXT.replace(old, new))


def test_a_damaged_file_is_not_written_over():
    office.folder().mkdir(parents=True)
    office.path_of("municipalities").write_text("municipalities = 3")
    with pytest.raises(LaftError, match="municipalities"):
        MUNICIPALITIES.keep(TABLE[0])
    assert office.path_of("municipalities").read_text() == "municipalities = 3"
