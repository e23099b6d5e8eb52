import datetime
import io
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfReader

import engine
from engine import Beam, Column, Floor, LaftError, Load, Project, Support, WallPanel
from engine.building.chapters import OPTIONAL, chapters
from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from engine.cli import run
from engine.dossier.document import build, lay_out, stream
from engine.dossier.inputs import brief_input
from engine.dossier.options import Options
from engine.dossier.page import HEIGHT
from engine.drawing.shapes import Label
from engine.model.kinds import KINDS
from engine.report import Table
from engine.resources import RESOURCES
from engine.storage.build_up_library import common_build_ups
from engine.text import language
from tests.helpers import PROJECTS, checked, hand_linked, project_of

EXAMPLES = RESOURCES / "examples"
BEAM = Beam(
    name="Ridge",
    material="GL30c",
    b=140.0,
    h=450.0,
    spans=(6000.0,),
    self_weight=False,
    supports=(Support(bearing=150.0),) * 2,
    loads=(Load(name="Tiles", action="permanent", line=10.0),),
)


def words_on(page):
    shapes = (shape for _, strip in page for shape in strip.shapes)
    return " ".join(" ".join(str(shape.words) for shape in shapes if isinstance(shape, Label)).split())


def squeezed(text):
    return "".join(text.split())


def sheets_in(pages):
    """The pages that each sheet lies on, by its title."""
    found, title = {}, None
    for page in pages:
        for _, strip in page:
            for mark in strip.marks:
                title = mark.title if mark.key.startswith("member/") else None
            if title and (not found.setdefault(title, []) or found[title][-1] is not page):
                found[title].append(page)
    return found


def compact(project, **options):
    return lay_out(check_project(project), Options(compact=True, **options))


def test_one_beam_starts_on_page_one_with_all_that_a_client_needs(tmp_path):
    project = project_of(BEAM, name="Cabin", author="A. Aas", annex="EN")
    engine.write_dossier(project, tmp_path / "beam.pdf", compact=True)
    pages = [squeezed(page.extract_text()) for page in PdfReader(tmp_path / "beam.pdf", strict=True).pages]
    assert len(pages) <= 2
    first = ["Cabin", "A. Aas", "National annex EN", datetime.date.today().isoformat(), "140 × 450 mm GL30c", "Tiles"]
    # 1.35 · 10 kN/m over 6 m: M = qL²/8, V = qL/2, and σ = M / (140 · 450² / 6).
    figures = ["Md = 60.75 kNm", "σm,d = 12.86 MPa", "Vd = 40.5 kN", "30.00 kN", "EN 1995-1-1 6.1.6", "Not checked"]
    assert [words for words in first if squeezed(words) not in pages[0]] == []
    assert [words for words in figures if squeezed(words) not in "".join(pages)] == []


def test_every_kind_fits_on_two_pages_with_its_checks_and_open_points():
    seen = set()
    files = (PROJECTS / "clt.laft", PROJECTS / "meshed.laft", EXAMPLES / "connections.laft")
    files += tuple(
        PROJECTS.parent / "format_1" / f"{name}.laft"
        for name in ("frames", "steel", "joist_floors", "stud_walls", "braced_bays", "step_joints")
    )
    for result in (*map(checked, files), check_project(project_of(Column.starter("Post")))):
        names = tuple({m.kind: m.name for m in result.project.members if m.kind not in seen}.values())
        seen |= {result.members[name].kind for name in names}
        for code in ("en", "nb"):
            with language(code):
                sheets = sheets_in(lay_out(result, Options(compact=True, members=names)))
                for name in names:
                    text = squeezed("".join(map(words_on, sheets[name])))
                    assert len(sheets[name]) <= 2, name
                    assert all(page[-1][0] + page[-1][1].height <= HEIGHT + 0.01 for page in sheets[name])
                    own = result.results[name]
                    told = [check.title for check in own.governing_by_topic] + points_of(result).left_open(own)
                    assert [
                        w
                        for w in told
                        if squeezed(str(getattr(w, "words", w))).replace("_", "") not in text.replace("_", "")
                    ] == []
    assert seen == set(KINDS)


def test_a_crowded_sheet_cuts_its_loads_but_no_failure():
    loads = tuple(Load(action="permanent", point=9e3, at=700.0 * n + 100) for n in range(90))
    beam = replace(BEAM, h=135.0, spans=(5500.0,) * 12, supports=BEAM.supports[:1] * 13, loads=loads)
    result = check_project(project_of(beam))
    pages = lay_out(result, Options(compact=True))
    text = squeezed("".join(map(words_on, pages)))
    failing = [check for check in result.results["Ridge"].checks if check.status != "ok"]
    assert len(pages) == 2 and len(failing) > 40 and "Rowsleftouthere" in text
    governing = result.results["Ridge"].governing_by_topic
    for check in failing:
        told = check.title if check in governing else f"{check.place} ({max(check.utilisation, 1.01):.2f})"
        assert squeezed(str(told)) in text


def test_a_member_in_error_says_why():
    text = words_on(compact(project_of(replace(BEAM, material="Oak")))[0])
    assert "NOT EVALUATED" in text and '"Oak"' in text


def test_a_sheet_alone_tells_of_overrides_and_of_failures_elsewhere():
    project = project_of(BEAM, replace(BEAM, name="Weak", h=90.0), overrides={"k_cr": 1.0})
    text = " ".join(map(words_on, compact(project, members=("Ridge",))))
    assert "These values replace those of annex" in text and "Members outside this extract that do not pass: 1." in text


def test_only_members_that_are_equal_in_input_loads_and_results_share_a_sheet():
    posts = [replace(Column.starter(name), loads=()) for name in ("C1", "C2", "C3", "C4")]

    def on(left, right):
        return Support(bearing=90.0, on=left), Support(bearing=90.0, on=right)

    uneven = (*BEAM.loads, Load(action="permanent", point=100.0, at=1000.0))
    beams = [
        replace(BEAM, name="B1", supports=on("C1", "C2")),
        replace(BEAM, name="B2", supports=on("C3", "C4"), loads=uneven),
        replace(BEAM, name="B3"),
        replace(BEAM, name="B4", count=2),
        replace(BEAM, name="B5", note="Oiled"),
    ]
    pages = compact(project_of(*beams, *posts))
    assert list(sheets_in(pages)) == ["B1", "B2", "B3, B4", "B5", "C1, C2", "C3", "C4"]
    assert "B4 Beam 140 × 450 mm GL30c 6 m" in " ".join(map(words_on, pages))


@pytest.mark.parametrize("file", [hand_linked("block"), Path(__file__).with_name("block_without_connections.laft")])
def test_the_block_takes_at_most_ninety_pages(file):
    result = checked(file)
    pages = lay_out(result, Options(compact=True))
    sheets = sheets_in(pages)
    assert len(pages) <= 90 and max(map(len, sheets.values())) <= 2
    assert {name for title in sheets for name in title.split(", ")} == set(result.members)
    assert {chapter.id for chapter in chapters(result)} <= set(OPTIONAL)


def test_chapters_can_be_left_out_and_quantities_come_last(tmp_path):
    file, pdf = tmp_path / "two.laft", tmp_path / "two.pdf"
    engine.save(project_of(BEAM, replace(BEAM, name="Purlin", h=405.0)), file)

    def titles(*flags):
        assert run(["dossier", str(file), "-o", str(pdf), "--compact", *flags]) == 0
        return [entry.title for entry in PdfReader(pdf).outline if not isinstance(entry, list)]

    assert titles()[-2:] == ["Floor", "Quantities and carbon"]
    assert titles(*(word for key in OPTIONAL for word in ("--without", key))) == ["Contents", "Floor"]
    with pytest.raises(LaftError, match="is not one of basis"):
        engine.write_dossier(engine.load(file), pdf, without=["carbon"])


@pytest.mark.parametrize(
    ("name", "code", "printed"),
    [("Level 12", "nb", "12. etasje"), ("2. etasje", "en", "Level 2"), ("Roof", "nb", "Roof")],
)
def test_only_names_that_laft_gave_follow_the_language(name, code, printed):
    result = check_project(Project(floors=(Floor(name=name, members=(BEAM,)),)))
    for form in (True, False):
        pdf = PdfReader(io.BytesIO(build(result, Options(compact=form, summary=True, language=code))))
        text = " ".join(" ".join(page.extract_text() for page in pdf.pages).split())
        assert printed in text and (name == printed or name not in text)


def test_a_build_up_from_the_library_follows_the_language_in_the_sketch_too():
    english = common_build_ups("roof")[0]
    with language("nb"):
        norwegian = common_build_ups("roof")[0]
    beam = replace(BEAM, width=3000.0, loads=(Load(source=english.name),))
    result = check_project(replace(project_of(beam), build_ups=(english,)))
    pdf = PdfReader(io.BytesIO(build(result, Options(compact=True, language="nb"))))
    text = squeezed("".join(page.extract_text() for page in pdf.pages))
    for old, new in ((english, norwegian), (english.layers[0], norwegian.layers[0])):
        assert squeezed(new.name) in text and squeezed(old.name) not in text
    assert "confirm" not in text


def test_a_meshed_wall_gives_the_beam_below_one_row_for_each_action():
    wall = replace(WallPanel.starter("Wall"), on="Ridge", openings=(), length=3000.0)
    result = check_project(project_of(wall, replace(BEAM, spans=(wall.length,)))).results
    table = next(b for b in result["Ridge"].report() if isinstance(b, Table) and b.sheet == "loads")
    rows = [row for row in table.rows if "Wall" in str(row[1])]
    assert 0 < len(rows) <= len(result["Wall"].reactions[0].forces) and "steps" in str(rows[0][2])


def test_pages_are_written_while_later_members_wait():
    output, written = io.BytesIO(), []
    result = check_project(project_of(*(replace(BEAM, name=f"B{n}") for n in range(3))))
    stream(result, Options(), output, lambda share: written.append((share, output.tell())))
    sizes = [size for share, size in written if 0 < share < 0.95]
    assert len(sizes) == 2 and sizes[0] < sizes[1]


def test_a_stud_walls_sheet_names_its_sheathing_and_lintels_where_they_are_the_defaults():
    cabin = checked(hand_linked("cabin"))
    rows = {
        str(label): str(words) for label, words in brief_input(cabin.members["Front wall"], cabin.project.settings).rows
    }
    assert all(part in rows["Sheathing"] for part in ("OSB/3", "12", "2.8", "65"))
    assert "148" in rows["Openings"]
