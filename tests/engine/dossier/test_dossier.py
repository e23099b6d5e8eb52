import io
import math
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from PIL import ExifTags, Image
from pypdf import PdfReader

import engine
from engine import Beam, Floor, LaftError, Material, Project
from engine.building.annex_words import described
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.exports import export_results
from engine.cli import run
from engine.design.annex import annex
from engine.dossier.blocks import block_strips
from engine.dossier.document import build, lay_out
from engine.dossier.flow import Strip, paginate
from engine.dossier.options import Options
from engine.dossier.overview import has_failure
from engine.dossier.page import HEADING, HEIGHT, TITLE, WIDTH
from engine.dossier.unloaded_checks import zero_inputs
from engine.drawing.metrics import text_width
from engine.drawing.shapes import Drawing, Label
from engine.drawing.shapes import Path as Line
from engine.formula import define, maximum, traced
from engine.report import Derivation, Figure, Heading, Paragraph, Table, Utilisation
from engine.resources import RESOURCES
from engine.storage.project_file import fingerprint, loads
from engine.text import Q, language
from tests.catalogue import english_in
from tests.engine.meshed.tower_samples import WIND, core
from tests.helpers import SAMPLE_FILES, checked, hand_linked, project_of

EXAMPLE = RESOURCES / "examples" / "beam.laft"
GOOD = Beam.starter("Bjelke ÆØÅ")
WEAK = replace(GOOD, name="Weak", h=180.0, spans=(5000.0, 5000.0), supports=GOOD.supports[:1] * 3)
BROKEN = replace(GOOD, name="Broken", material="Oak")
MIXED = project_of(
    GOOD, WEAK, BROKEN, name="Blåbær", number="P-17", client="Client AS", author="A. A.", checker="C. C."
)
AWKWARD = "<b>&amp; {x} k_mod (a) \\ 木" + "W" * 250 + " ord" * 60


def pdf_of(project, **options):
    return PdfReader(io.BytesIO(build(check_project(project), Options(**options))))


def texts_of(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]


@cache
def mixed():
    reader = pdf_of(MIXED)
    return reader, texts_of(reader)


def labels(strip):
    return [shape for shape in strip.shapes if isinstance(shape, Label) and shape.words]


def printed(project, **options):
    """All labels' words in order, with a bar between them."""
    pages = lay_out(check_project(project), Options(**options))
    words = "|".join(str(label.words) for page in pages for _, strip in page for label in labels(strip))
    return words.replace("\N{NO-BREAK SPACE}", " ")


def assert_well_laid_out(pages):
    for number, page in enumerate(pages, 1):
        assert any(labels(strip) for _, strip in page) or any(strip.height > 50 for _, strip in page), number
        y, last = page[-1]
        assert y + last.height <= HEIGHT + 0.01
        is_heading = last.keep_with_next and any(x.size in (HEADING.size, TITLE.size) for x in labels(last))
        assert [str(label.words) for label in labels(page[0][1])] != ["Not checked"], f"page {number}"
        assert not is_heading and not (last.marks and last.keep_with_next), f"page {number} ends in a heading"
        for strip, label in ((s, label) for _, s in page if s.scale == 1 for label in labels(s) if not label.angle):
            width = text_width(label.words, label.size, label.bold)
            left = label.at[0] - width * {"left": 0, "centre": 0.5, "right": 1}[label.align]
            assert left >= -24 and left + width <= WIDTH + (1 if strip.height < 50 else 24), (
                f"page {number}: {label.words}"
            )


@pytest.mark.parametrize("file", SAMPLE_FILES, ids=lambda file: file.stem)
def test_no_sample_overflows_or_strands_a_heading(file):
    assert_well_laid_out(lay_out(checked(file), Options()))


def test_the_cover_and_every_page_say_what_they_belong_to():
    reader, pages = mixed()
    for words in ("Blåbær", "P-17", "Client AS", "A. A.", "Checked by", "Signature", "Members that fail: 1 of 3"):
        assert words in pages[0]
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page and fingerprint(MIXED) in page and "Blåbær" in page
    assert [round(float(side)) for side in reader.pages[0].mediabox[2:]] == [595, 842]


def test_contents_and_bookmarks_lead_to_the_members():
    reader, pages = mixed()
    floor = next(
        index for index, item in enumerate(reader.outline) if not isinstance(item, list) and item.title == "Floor"
    )
    starts = {
        item.title: reader.get_destination_page_number(item)
        for item in reader.outline[floor + 1]
        if not isinstance(item, list)
    }
    assert list(starts) == ["Bjelke ÆØÅ", "Weak", "Broken"]
    assert "This member fails." in pages[starts["Weak"]] and 'unknown material "Oak"' in pages[starts["Broken"]]
    targets = {
        reader.get_page_number(link.get_object()["/Dest"][0].get_object()) for link in reader.pages[1]["/Annots"]
    }
    assert set(starts.values()) <= targets


def test_text_is_searchable_with_greek_and_units():
    text = " ".join(mixed()[1])
    assert all(words in text for words in ("σ", "γ", "η", "mm³", "EN 1995-1-1 (6.11)", "remains responsible"))


def test_the_governing_and_every_failing_check_is_derived():
    result = check_project(project_of(WEAK)).results["Weak"]
    failing = [check for check in result.checks if check.status == "fail"]
    words = printed(project_of(WEAK))
    assert len(failing) > len({check.id for check in failing})
    assert words.count("the check fails.") == len(failing)
    assert words.count("the check passes.") == sum(check.status == "ok" for check in result.governing_by_topic)


def test_a_check_with_no_load_on_it_names_the_force_that_is_zero():
    words = printed(project_of(replace(GOOD, loads=(), self_weight=False)))
    assert words.count("so there is nothing to resist.") == words.count("the check passes.") > 0
    assert "V|d| = 0 kN, so" in words and "|η" not in words


def test_a_zero_that_takes_a_calculation_is_not_put_down_to_an_input():
    M, N, R = traced("M", 0.0), traced("N", -4.0), traced("R", 9.0)
    assert zero_inputs(define("η", define("σ", abs(1.5 * M) / R) ** 2 + M / R)) == [M]
    assert zero_inputs(define("η", maximum(N + M, 0) / R)) is None
    assert zero_inputs(define("η", (N + 4 + M) / R)) is None


def test_a_check_that_repeats_a_step_of_another_refers_to_it():
    house = checked(hand_linked("house")).project
    straight, bent = (printed(house, members=(name,)) for name in ("Ridge post 2", "Ridge post 1"))
    assert re.search(r'calculation is that of η\|z\| = [\d.]+ under "Buckling"', straight)
    assert "calculation is that of" not in bent


def test_a_step_that_differs_in_its_last_bits_is_not_derived_again():
    first, second = (define("B", 2 * define("A", 3 * traced("b", b))) for b in (0.3, 0.1 + 0.2))
    assert "Derived under" in words_in(block_strips([Derivation([first], "First"), Derivation([second], "Next")]))


@pytest.mark.parametrize("room", range(40, 200, 20))
def test_a_short_derivation_stays_whole_and_with_its_table(room):
    value = traced("b", 90.0)
    for n in range(6):
        value = define(f"b_{n}", 2 * value)
    strips = block_strips([Table(["b"], [["90"]]), Derivation([value], tabled=True)])
    assert {len(page) for page in paginate([Strip(HEIGHT - room, []), *strips])} in (
        {1, len(strips)},
        {1 + len(strips)},
    )


def test_a_heading_and_its_notes_go_with_what_they_introduce():
    strips = block_strips(
        [Heading("Layup"), Paragraph("Wall", "note"), Paragraph("How", "note"), Table(["t"], [["40"]])]
    )
    assert [len(page) for page in paginate([Strip(HEIGHT - 90, []), *strips])] == [1, len(strips)]


@pytest.mark.parametrize("file", SAMPLE_FILES, ids=lambda file: file.stem)
def test_a_chapters_steps_are_recalled_from_a_place_with_a_name_of_its_own(file):
    for chapter in chapters(checked(file)):
        blocks = list(chapter.blocks())
        captions = [str(block.caption) for block in blocks if isinstance(block, Derivation) and block.caption]
        words = words_in(block_strips(blocks)).replace("|", " ")
        assert not [caption for caption in captions if captions.count(caption) > 1 and f'under "{caption}"' in words]


def test_the_summary_spells_out_each_warning():
    house = checked(hand_linked("house"))
    summary = printed(house.project, members=("Ridge beam",)).rpartition("Summary of members")[2].partition("Input")[0]
    assert "OK covers only the checks that are made" in summary
    assert summary.count("Uplift at support 2") == 2  # and again where the member's own part opens


@pytest.mark.parametrize("name", ["EN", "NO"])
def test_each_annex_value_has_its_own_description_in_norwegian(name):
    with language("nb"):
        descriptions = [str(described(key)) for key in annex(name).values]
    assert len(set(descriptions)) == len(descriptions) and not english_in(" ".join(descriptions))


def test_an_override_is_printed_in_words_and_with_its_unit():
    with language("nb"):
        words = printed(project_of(GOOD, overrides={"gamma_M.glulam": 1.3, "snow.l_s.max": 12.0}))
    assert "Materialfaktor, limtre" in words and "|15 m|12 m|" in words and "gamma" not in words


def test_a_linked_joint_is_printed_by_its_title():
    tower = checked(RESOURCES / "examples" / "tower.laft")
    pages = lay_out(tower, Options(members=("Wall corners",)))
    assert "Joint: Between walls" in words_in(strip for page in pages for _, strip in page)


def words_in(strips):
    return "|".join(str(label.words) for strip in strips for label in labels(strip)).replace("\N{NO-BREAK SPACE}", " ")


def test_a_step_is_derived_once_and_then_referred_to():
    b, h, d = traced("b", 90.0, "mm"), traced("h", 200.0, "mm"), traced("d", 200.0, "mm")
    area, lookalike = define("A", b * h, "mm2"), define("A", b * d, "mm2")

    def after_area(result):
        return words_in(block_strips([Derivation([area], "First"), Derivation([result], "Next")])).partition("Next")[2]

    doubled = after_area(define("B", 2 * area, "mm2"))
    assert 'Derived under "First"' in doubled and "18000 mm²" in doubled and "90 mm" not in doubled
    assert "90 mm" in after_area(define("B", 2 * lookalike, "mm2")) and "90 mm" in after_area(area)


def test_a_twin_has_its_governing_check_derived_and_refers_to_the_first_member_for_the_rest():
    twins = project_of(GOOD, replace(GOOD, name="Twin"))
    one, two, extract = printed(project_of(GOOD)), printed(twins), printed(twins, members=("Twin",))
    assert two.count("the check passes") == one.count("the check passes") + 1
    assert two.count("Derived for another member") == 1
    assert extract.count("the check passes") == one.count("the check passes")


def test_a_member_with_another_span_refers_to_no_check_of_the_first():
    two = printed(project_of(GOOD, replace(GOOD, name="Other", spans=(GOOD.spans[0] - 10,))))
    assert "Derived for another member" not in two


def test_a_spacing_that_is_kept_is_listed_once_and_a_broken_one_with_the_checks_too():
    project = checked(RESOURCES / "examples" / "connections.laft").project
    splice, corner = (
        printed(project, members=(name,)) for name in ("Dowelled splice", "Wall corner, published forces")
    )
    assert splice.count("to the lower edge") == 2  # once for each timber
    assert corner.count("|within a pair|") == 1 and corner.count("square to the screws") == 3


def test_a_spacing_above_the_members_utilisation_is_explained():
    project = checked(RESOURCES / "examples" / "connections.laft").project
    note = "does not count as the member's utilisation"
    assert note in printed(project, members=("Dowelled splice",))  # 1.00 against 0.90
    assert note not in printed(project_of(GOOD))


def test_the_zone_of_a_load_is_translated_in_the_input():
    house = checked(hand_linked("house")).project
    words = " ".join(texts_of(pdf_of(house, members=("Ridge beam",), language="nb")))
    assert "Roof snow venstre" in words and "Roof snow left" not in words


def test_a_check_says_where_it_acts():
    assert "6.1.6  ·  x = 5.00 m" in printed(project_of(WEAK))


def test_a_group_of_rows_is_named_on_each_page_and_a_blank_column_is_left_out():
    table = Table(["Name", "Blank", "Value"], [["" if n else "Group", "", Q(n)] for n in range(100)])
    pages = [words_in(strip for _, strip in page) for page in paginate(block_strips([table]))]
    assert len(pages) == 2 and all(page.count("Group") == 1 and "Blank" not in page for page in pages)


@pytest.mark.parametrize(("height", "pages"), [(560, 1), (700, 2)])
def test_a_figure_shrinks_a_little_rather_than_leave_a_gap(height, pages):
    figures = [Figure(lambda width, h=h: Drawing(width, h, [Line([(0, 0), (width, h)])])) for h in (500, height)]
    laid_out = paginate(block_strips(figures))
    assert len(laid_out) == pages
    assert_well_laid_out(laid_out)


def test_a_figure_that_continues_another_keeps_its_scale():
    def figure(height, caption=None):
        return Figure(lambda width: Drawing(width, height, [Line([(0, 0), (width, height)])]), caption)

    laid_out = paginate(block_strips([figure(500, "Envelopes"), figure(560)]))
    assert len(laid_out) == 2 and {strip.scale for page in laid_out for _, strip in page} == {1}


@cache
def block():
    return checked(hand_linked("block"))


def captions(blocks):
    return [str(block.caption) for block in blocks if isinstance(block, Table)]


def test_a_layup_in_fire_cannot_be_taken_for_the_cold_one():
    found = captions(block().results["S3"].report())
    assert found.count("Along the 0° layers (x)") == found.count("Along the 0° layers (x), in fire") == 1


def test_the_wind_zones_name_the_ratios_that_their_tables_are_read_with():
    # 12.75 m / 18.31 m and 0.328 m / 12.42 m.
    found = captions(each for chapter in chapters(block()) for each in chapter.blocks())
    assert "Wind at 0° on 10 m² or more, with h_tot/d = 0.6963; h_p/h = 0.0264" in found


def test_a_walls_loads_are_listed_by_their_source_and_then_by_their_action():
    results = checked(hand_linked("house")).results
    upper, lower = (
        next(b.rows for b in results[name].report() if isinstance(b, Table) and "Patterned" in map(str, b.header))
        for name in ("Upper wall", "Lower wall")
    )
    roof = ["Permanent", "Snow", "Snow", "Snow", "Wind", "Wind"]
    assert [str(row[0]).split()[0] for row in upper[1:7]] == roof
    assert [str(row[0]).split()[0] for row in lower if row[1] == "Upper wall"] == roof


def test_a_check_that_was_not_made_never_reads_as_a_pass():
    words = printed(project_of(replace(WEAK, material="BN-bjelken", b=48.0, h=405.0, width=100.0)))
    assert "NOT EVALUATED" in words and "not shown to be safe" in words and "Members that pass" not in words


def test_defaults_and_inherited_values_are_printed():
    words = printed(project_of(replace(GOOD, width=3000.25), service_class=2, fire="R30"))
    for expected in (
        "2, under cover (as the project)",
        "R30 (as the project)",
        "Self-weight|yes",
        "3.00025 m",
        "fin|: 250",
        "as the annex",
    ):
        assert expected in words
    assert "Screw for reinforced" not in words
    assert "Screw for reinforced" in printed(project_of(replace(GOOD, top_screws=2)))
    assert "Exposed sides" in words and "Exposed sides" not in printed(project_of(GOOD))


def test_a_connection_prints_the_service_class_that_it_inherits():
    words = printed(project_of(engine.FastenerGroup.starter("J"), service_class=2))
    assert "Service class|2, under cover (as the project)|" in words


def test_the_design_basis_has_what_is_in_use_and_marks_the_rest():
    own = Material(name="Own", base="GL30c", f_m_k=31.0)
    project = project_of(
        replace(GOOD, material="Own"), materials=(own,), overrides={"k_cr.glulam": 0.67}, reliability_class=1
    )
    basis = printed(project).partition("Annex values in use")[2].partition("Summary of members")[0]
    for expected in (
        "glulam: 0.67|overridden",
        "Crack factor, glulam|k|cr|0.8|0.67",
        "variable: 0.9|annex NO; confirm",
        "* 31 MPa",
        "dwellings",
    ):
        assert expected in basis
    assert not any(unused in basis for unused in ("LVL", "Snow", "charring", "service class 2"))


def test_the_steel_standard_is_listed_where_a_check_uses_it():
    assert (
        "EN 1993-1-8"
        in printed(project_of(engine.FastenerGroup.starter("J")), summary=True).partition("Annex values")[0]
    )
    assert "EN 1993" not in printed(project_of(GOOD), summary=True)


def test_a_summary_keeps_verdicts_and_an_extract_owns_up_to_the_rest():
    summary, extract = printed(MIXED, summary=True), printed(MIXED, members=(GOOD.name,))
    assert "FAILS" in summary and "Not checked" in summary and "Derivations" not in summary
    assert not re.search(r"\bWeak\b", extract) and "Members outside this extract that do not pass: 2." in extract


def test_a_summary_keeps_the_results_of_a_chapters_derivations():
    site = loads(
        'format = 1\n[site]\naltitude = "24 m"\n[site.snow]\ns_k0 = "2.5 kN/m2"\nH_g = "150 m"\ndelta_s_k = "1 kN/m2"'
    )
    assert "= 2 kN/m²" in printed(site, summary=True) and "Exposure" not in printed(site, summary=True)


def test_a_failure_in_a_chapter_is_found():
    assert has_failure([Table(["a"], [[Utilisation(1.2)]])]) and has_failure([Table(["a"], [[Utilisation(math.nan)]])])
    assert has_failure([Paragraph("x", "fail")]) and not has_failure([Table(["a"], [[Utilisation(1.0)]])])


def test_users_text_prints_as_typed_and_breaks_no_layout():
    loads_ = tuple(replace(load, name=AWKWARD, case=AWKWARD if n else None) for n, load in enumerate(GOOD.loads))
    member = replace(GOOD, name=AWKWARD, note=AWKWARD * 20, material=AWKWARD, loads=loads_)
    texts = dict.fromkeys(("name", "number", "client", "author", "checker"), AWKWARD)
    project = project_of(member, materials=(Material(name=AWKWARD, base="GL30c"),), **texts)
    project = replace(project, floors=(Floor(name=AWKWARD, members=(member,)),))
    assert_well_laid_out(lay_out(check_project(project), Options(office=AWKWARD)))
    reader = pdf_of(project, office=AWKWARD, summary=True)
    assert "<b>&amp; {x} k_mod (a) \\ □" in texts_of(reader)[0]
    assert "木".encode("utf-16-be").hex().encode() in reader.pages[0].get_contents().get_data()


def test_long_tables_repeat_their_header_and_large_things_fit():
    long = Table(["Name", "Value"], [[f"row {n}", Q(n, "mm")] for n in range(150)])
    wide = Table([f"Column {n}" for n in range(24)], [[Q(123456.0, "kN")] * 24])
    tall = Table(["Text"], [["word " * 4000]])
    figure = Figure(lambda width: Drawing(2 * width, 5000, [Line([(0, 0), (2 * width, 5000)])]))
    pages = paginate(block_strips([long, wide, tall, Heading("Empty"), Heading("Figure"), figure]))
    assert_well_laid_out(pages)
    assert [labels(page[0][1])[0].words for page in pages[:3]] == ["Name"] * 3
    words = [str(label.words) for page in pages for _, strip in page for label in labels(strip)]
    assert " ".join(words).count("word") == 4000 and "Empty" not in words


def test_empty_projects_and_unreadable_members_print():
    assert "No member is checked" in texts_of(pdf_of(Project()))[0]
    unreadable = loads('format = 1\n[[floors]]\nname = ""\n[[floors.members]]\nname = "X"\nkind = "arch"\n')
    assert "arch" in " ".join(texts_of(pdf_of(unreadable)))


@pytest.mark.parametrize("b", [math.nan, math.inf, -1e300])
def test_a_member_with_nonsense_in_it_is_printed_as_not_evaluated(b):
    assert "NOT EVALUATED" in printed(project_of(replace(GOOD, b=b, spans=(b,))))


def test_the_api_writes_norwegian_numbers_an_office_and_a_logo(tmp_path):
    Image.new("RGBA", (300, 100), "teal").save(tmp_path / "logo.png")
    out = tmp_path / "d.pdf"
    engine.write_dossier(
        MIXED, out, language="nb", members=["Weak"], summary=True, office="Kontor", logo=tmp_path / "logo.png"
    )
    reader = PdfReader(out)
    assert len(reader.pages[0].images) == 1 and "Kontor" in texts_of(reader)[0]
    assert "1,35" in " ".join(texts_of(reader))


def logo_in(file):
    return pdf_of(Project(), logo=file).pages[0].images[0].image.convert("RGB")


def test_a_logo_is_printed_as_a_picture_viewer_shows_it(tmp_path):
    turned = Image.Exif()
    turned[ExifTags.Base.Orientation] = 6
    Image.new("CMYK", (30, 90)).save(tmp_path / "photo.jpg", exif=turned)
    assert logo_in(tmp_path / "photo.jpg").size == (90, 30)
    Image.new("I;16", (4000, 100), 100 * 257).save(tmp_path / "deep.png")
    assert logo_in(tmp_path / "deep.png").getpixel((5, 5)) == (100, 100, 100)


def test_a_logo_that_is_damaged_or_of_another_format_is_refused(tmp_path):
    Image.new("RGB", (30, 30)).save(tmp_path / "other.png", "BMP")
    Image.effect_noise((400, 400), 90).save(tmp_path / "damaged.png")
    head, _, tail = (tmp_path / "damaged.png").read_bytes().rpartition(b"IDAT")
    (tmp_path / "damaged.png").write_bytes(head + bytes(4) + tail)
    for file in tmp_path.iterdir():
        with pytest.raises(LaftError, match="PNG or JPEG"):
            logo_in(file)


def test_every_font_is_embedded():
    fonts = [font.get_object() for font in mixed()[0].pages[0]["/Resources"]["/Font"].values()]
    assert fonts and all("/FontFile2" in font.get("/FontDescriptor", {}) for font in fonts)


def test_metadata_and_bookmarks_take_any_text():
    name = "Sør (σ) \\ 木 😀"
    reader = pdf_of(project_of(replace(GOOD, name=name), name=f"{name}\n2"), office="Bj\udcf8rn\nAS", summary=True)
    assert (reader.metadata.title, reader.metadata.author) == (f"{name} 2", "Bj?rn AS")
    assert reader.outline[-3][0].title == name


def test_dossiers_that_are_written_at_once_keep_their_own_letters():
    alphabets = ("αβγδεζ", "бгджзи", "ăĕĭŏŭğ")
    with ThreadPoolExecutor() as pool:
        readers = list(pool.map(lambda letters: pdf_of(Project(), office=letters), alphabets))
    for letters, reader in zip(alphabets, readers, strict=True):
        assert [each for each in alphabets if each in texts_of(reader)[0]] == [letters]


@pytest.mark.parametrize(
    ("options", "message"),
    [({"members": ["Wek"]}, 'Did you mean "Weak"'), ({"language": "de"}, "language"), ({"logo": EXAMPLE}, "logo")],
)
def test_bad_options_leave_the_old_file(tmp_path, options, message):
    (tmp_path / "d.pdf").write_text("old")
    with pytest.raises(LaftError, match=message):
        engine.write_dossier(MIXED, tmp_path / "d.pdf", **options)
    assert (tmp_path / "d.pdf").read_text() == "old"


def test_the_command_refuses_to_write_over_the_project_or_nowhere(tmp_path, capsys):
    file = tmp_path / "p.laft"
    engine.save(project_of(GOOD), file)
    assert run(["dossier", str(file), "-o", str(file)]) == 2
    assert run(["dossier", str(file), "--summary", "-o", str(tmp_path / "missing" / "d.pdf")]) == 2
    assert engine.load(file) == project_of(GOOD) and "cannot be written" in capsys.readouterr().err


def test_the_command_needs_no_qt_and_checking_needs_no_reportlab(tmp_path):
    script = f"""
import sys
from engine.cli import run
run(["check", {str(EXAMPLE)!r}])
assert not {{"reportlab", "openpyxl"}} & set(sys.modules)
assert run(["dossier", {str(EXAMPLE)!r}, "-o", {str(tmp_path / "d.pdf")!r}]) == 0
assert "PySide6" not in sys.modules
"""
    subprocess.run(
        [sys.executable, "-c", script], check=True, capture_output=True, cwd=Path(engine.__file__).parents[1]
    )
    assert len(PdfReader(tmp_path / "d.pdf").pages) > 4


def test_a_height_study_prints_its_verdict_its_plots_and_a_row_for_each_height(unrefined, no_buckling):
    tower = core(storeys=(3000.0,) * 2, loads=(replace(WIND, line=12.0, direction=0.0),), height_study=True)
    project = project_of(tower)
    greatest = round(check_project(project).results["Core"].values["greatest_height"].value / 1000)
    text = " ".join(texts_of(pdf_of(project)))
    study = text[text.rindex("Height study") :]
    assert f"The tower can be {greatest} m high, but not {greatest + 3} m." in study
    assert all(words in study for words in ("Sway", "Other checks", "Limit", "Storeys", "own checks are for 6 m"))
    assert all(f" {height // 3} {height} " in study for height in (6, greatest, greatest + 3))


def test_the_exported_results_tell_of_the_buildings_stability(tmp_path):
    block = checked(hand_linked("block"))
    export_results(block, tmp_path / "r.xlsx")
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    *_, row = book["Members"].values
    assert row[1] == "Stability" and row[4] == pytest.approx(block.stability.utilisation) and "arthquake" in row[6]
    assert [row[2] for row in book["Checks"].values if row[1] == "Stability"] == ["overturning", "sliding"] * 2
