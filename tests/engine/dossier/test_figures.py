"""Sketches, diagrams and the picture of the load path say what the analysis found."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from reportlab.pdfbase.ttfonts import TTFont

from engine import load
from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.building.open_points.listing import points_of
from engine.building.overview.layout import lay_out
from engine.building.overview.picture import Picture
from engine.components.loading.diagram_cases import all_shown, find_shown
from engine.components.spanning.figures.diagrams import Diagrams
from engine.drawing import chart, metrics
from engine.drawing.labels import box_of
from engine.drawing.scale import ticks
from engine.drawing.shapes import Ink, Label, Path
from engine.model.components.spanning import Support
from engine.model.edits.arranging import without_members
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from engine.model.project import Floor, Project
from engine.report import Figure, Table
from engine.text import Sym
from tests.helpers import hand_linked, kN, m, project_of, result_of, worst

HOUSE = load(hand_linked("house"))
BEAM = Beam(
    name="B",
    material="GL30c",
    b=140.0,
    h=450.0,
    spans=(6 * m, 6 * m),
    self_weight=False,
    shear_deformation=False,
    loads=(Load(action="permanent", line=2.0), Load(action="imposed-A", line=4.0)),
)


def overlap(a, b):
    return a.left < b.right and b.left < a.right and a.top < b.bottom and b.top < a.bottom


def labels_in(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Label)]


def texts_in(drawing):
    return [str(label.words).replace("\N{NO-BREAK SPACE}", " ") for label in labels_in(drawing)]


def drawings_of(result):
    return [block.draw(640) for block in result.report() if isinstance(block, Figure)]


def diagrams_of(result, key, check=None):
    statics = result.detail.statics
    shown = find_shown(key, statics.combiner, statics.shares, True, check)
    return Diagrams(statics, shown.forces, [shown.deflection]).curves


@pytest.mark.parametrize("bold", [False, True])
def test_text_is_as_wide_as_in_the_pdf(bold):
    font, text = TTFont("Sample", str(metrics.font_file(bold))), "Søyle σ = 3,5 kN/m² ✓"
    assert metrics.text_width(text, 11, bold) == pytest.approx(font.stringWidth(text, 11))
    subscripted = font.stringWidth("k", 11) + font.stringWidth("mod", 11 * metrics.SUBSCRIPT_SIZE)
    assert metrics.text_width(Sym("k_mod"), 11, bold) == pytest.approx(subscripted)


def test_charts_have_round_ticks_in_their_unit():
    assert ticks(-3, 47, 5) == [-10, 0, 10, 20, 30, 40, 50]
    line = chart.xy_chart(
        400, 200, chart.Axis("x", "m"), chart.Axis("F", "kN"), [chart.Series([(0, 0), (4 * m, 20 * kN)])]
    )
    assert {"x (m)", "F (kN)", "4", "20"} <= set(texts_in(line))
    assert {"Roof", "7.5"} <= set(texts_in(chart.bar_chart(400, chart.Axis("F", "kN"), [chart.Bar("Roof", 7.5 * kN)])))


def test_the_peaks_of_two_equal_spans_are_the_textbook_ones():
    result, qL2 = result_of(BEAM), 4.0 * (6 * m) ** 2
    all_on = sorted(value / qL2 for _, value in diagrams_of(result, ("imposed-A", None))[0].peaks)
    assert all_on == pytest.approx([-1 / 8, -1 / 8, 9 / 128, 9 / 128])
    patterned = diagrams_of(result, ("imposed-A", None, "patterned"))[0].peaks
    assert max(patterned, key=lambda peak: (round(peak[1]), -peak[0])) == pytest.approx(
        (7 / 16 * 6 * m, 49 / 512 * qL2), 1e-4
    )


def test_the_default_is_the_design_envelope():
    moment = diagrams_of(result_of(BEAM, annex="EN"), None)[0]
    assert moment.low.min() == pytest.approx(-(1.35 * 2 + 1.5 * 4) * (6 * m) ** 2 / 8)


@pytest.mark.parametrize(("check_id", "strip"), [("bending", 0), ("fire.bending", 0), ("shear", 1), ("w_fin", 2)])
def test_the_governing_combination_peaks_at_the_checked_value(check_id, strip):
    result = result_of(BEAM, fire="R30")
    check = worst(result, check_id)
    curves = diagrams_of(result, "governing", check)[strip]
    assert curves.low is curves.high
    assert check.effect.value in [pytest.approx(value) for _, value in curves.peaks]


def test_no_drawn_curve_exceeds_its_labelled_peak():
    loads = (
        *BEAM.loads,
        Load(action="wind", line=-9.0, case="up"),
        Load(action="wind", point=9 * kN, at=2 * m, case="down"),
    )
    result = result_of(replace(BEAM, loads=loads, overhangs=(1 * m, 0.0)))
    statics = result.detail.statics
    for shown in all_shown(statics.combiner, statics.shares, fire=True):
        for curves in diagrams_of(result, shown.key):
            peaks, noise = [0.0, *(value for _, value in curves.peaks)], 1e-6 * np.ptp(curves.range)
            assert min(peaks) - noise <= curves.low.min() and curves.high.max() <= max(peaks) + noise


def test_every_load_is_drawn_and_no_label_covers_another():
    loads = [Load(action="snow", line=1.0 + n, start=n * 700.0, end=n * 700.0 + 900) for n in range(8)]
    loads += [Load(action="wind", point=(11 + n) * kN, at=x * m) for n, x in enumerate((0, 6, 6, 6.1, 12, 12))]
    sketch, _, forces, deflections = drawings_of(result_of(replace(BEAM, loads=tuple(loads), self_weight=True)))
    for size in (*(f"S   {n + 1} kN/m" for n in range(8)), *(f"W   {n + 11} kN" for n in range(6))):
        assert size in texts_in(sketch)
    assert any("Self-weight" in text for text in texts_in(sketch))
    for drawing in (sketch, forces, deflections):
        boxes = [box_of(label) for label in labels_in(drawing)]
        assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
        assert all(
            box.left >= 0 and box.right <= 640 and box.top >= 0 and box.bottom <= drawing.height for box in boxes
        )


@pytest.mark.parametrize(("width", "blocks"), [(900, 2), (330, 6)])
def test_the_cases_of_one_snow_load_share_a_block_where_all_can_be_named(width, blocks):
    ridge = check_project(HOUSE).results["Ridge beam"]
    sketch = next(block for block in ridge.report() if isinstance(block, Figure)).draw(width)
    snow = [text for text in texts_in(sketch) if text.startswith("S ")]
    assert len(snow) == blocks
    # Each of the two roof halves has 7.2 kN/m, and half of that in one case of three.
    assert [" ".join(snow).count(f" {size} ") for size in ("7.2", "3.6")] == [4, 2]


def test_the_section_shows_what_the_fire_leaves():
    # 0.7 mm/min for 60 min and 7 mm more is 49 mm, from both sides and from below.
    drawing = result_of(BEAM, fire="R60").section.draw(300)
    assert {"140", "450", "42", "401"} <= set(texts_in(drawing))
    assert any(isinstance(shape, Path) and shape.fill is Ink.CHAR for shape in drawing.shapes)
    assert "The section burns through." in texts_in(result_of(BEAM, fire="R120").section.draw(300))


def stacks(count, storeys):
    columns = [
        replace(Column.starter(f"C{n}.{level}"), on=f"C{n}.{level + 1}" if level + 1 < storeys else None, loads=())
        for n in range(count)
        for level in range(storeys)
    ]
    return check_project(project_of(*columns))


@pytest.mark.parametrize("columns", [3, 12])
def test_the_building_has_carriers_below_and_no_cards_overlap(columns):
    result = stacks(7, 3)
    cards = Picture(result, lay_out(result, columns), 800).cards
    assert not any(overlap(a, b) for a, b in combinations(cards.values(), 2))
    for member in result.project.members:
        assert 0 <= cards[member.name].left < cards[member.name].right <= 800
        if member.on:
            assert cards[member.on].top > cards[member.name].bottom
            assert cards[member.on].left == cards[member.name].left


def test_a_connection_stands_beside_the_columns_and_not_under_one():
    others = [member.name for member in HOUSE.members if member.follows() and member.name != "Edge beam end"]
    result = check_project(without_members(HOUSE, others))
    cards = Picture(result, lay_out(result, 12), 1400).cards
    assert cards["Edge beam end"].top == cards["Edge column 1"].top


def test_narrow_cards_tell_numbered_members_apart():
    result = check_project(HOUSE)
    picture = Picture(result, lay_out(result, 7), 450)
    cards = [list(picture.card(result.results[f"Ridge post {n}"], points_of(result), 0)) for n in (1, 2, 3)]
    names = [next(shape.words for shape in card if isinstance(shape, Label)) for card in cards]
    assert [name[-3:] for name in names] == ["… 1", "… 2", "… 3"]


def test_a_beam_steps_aside_for_a_link_that_passes_it():
    lower = [replace(Column.starter(name), loads=()) for name in "ABC"]
    beam = replace(BEAM, name="Beam", supports=tuple(Support(on=name) for name in "ABC"))
    floors = Floor(name="2", members=(replace(lower[1], name="Post", on="B"),)), Floor(name="1", members=(beam, *lower))
    result = check_project(Project(floors=floors))
    cards = Picture(result, lay_out(result, 6), 800).cards
    assert cards["Post"].centre[0] == cards["B"].centre[0]
    assert not cards["Beam"].left <= cards["Post"].centre[0] <= cards["Beam"].right


def test_the_chapter_draws_each_member_once_and_lists_each_link():
    result = stacks(2, 20)
    blocks = list(next(chapter for chapter in chapters(result) if chapter.id == "load-path").blocks())
    drawings = [block.draw(640) for block in blocks if isinstance(block, Figure)]
    drawn = [text for drawing in drawings for text in texts_in(drawing) if text in result.members]
    assert sorted(drawn) == sorted(result.members)
    assert max(drawing.height for drawing in drawings) < 800
    (table,) = (block for block in blocks if isinstance(block, Table))
    assert {row[0]: row[2] for row in table.rows} == {c.name: c.on for c in result.project.members if c.on}
    assert "load-path" not in [chapter.id for chapter in chapters(stacks(2, 1))]
