"""Sizing where bearings and seats decide, sizing only a part, and fixes against the whole stock."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import ColumnLoad, Load, Sizing, Slab, Stock, Support, load, save
from engine.building.checking import check_project
from engine.building.quantities.schedule import schedule_of
from engine.building.sizing.options import fixes, stock_for
from engine.building.sizing.project import size
from engine.cli import run
from tests.engine.building.test_sizing import beam, column, section, sized, spanning
from tests.helpers import kN, m, project_of, result_of, worst

SHORT = (Support(bearing=45.0),) * 2


def test_a_bearing_is_lengthened_just_enough_in_place_of_a_heavier_section():
    start = check_project(project_of(beam(supports=SHORT)))
    outcome, after = size(start), size(start).after.members["B"]
    assert section(outcome, "B") == section(sized(beam()), "B")
    assert section(size(start, lengthen=False), "B")[0] > after.b
    assert outcome.after.ok and not size(outcome.after).changes
    shorter = Support(bearing=after.supports[0].bearing - 5)
    assert result_of(replace(after, supports=(shorter, after.supports[1]))).status == "fail"
    assert "support 2 is lengthened from 45" in str(outcome.longer_bearings["B"])


@pytest.mark.parametrize("depth", [90.0, 135.0, 180.0, 270.0])
@pytest.mark.parametrize("locked", [False, True])
def test_lengthened_bearings_fit_side_by_side_on_their_seat(depth, locked):
    beams = [beam(name, supports=(Support(on="C", bearing=45.0), Support())) for name in "AB"]
    after = sized(*beams, column(h=depth, sizing=Sizing(locked=locked))).after
    together = sum(after.members[name].supports[0].bearing for name in "AB")
    assert together <= min(depth, after.members["C"].h)
    assert after.ok and (together > 90) == (depth > 90)


def test_the_command_tells_of_a_longer_bearing_and_can_keep_it(tmp_path, capsys):
    source, output = tmp_path / "in.laft", tmp_path / "out.laft"
    save(project_of(beam(supports=SHORT)), source)
    assert run(["size", str(source), "-o", str(output)]) == 0
    assert "B: The bearing at support 1 is lengthened" in capsys.readouterr().out
    run(["size", str(source), "-o", str(output), "--keep-bearings"])
    assert load(output).members[0].supports == SHORT


@pytest.mark.parametrize("locked", [False, True])
def test_a_post_does_not_grow_for_a_beam_that_fails_anyway(locked):
    upper = column("Upper", ColumnLoad(action="permanent", axial=250 * kN), on="C", h=225.0)
    girder = beam(b=140.0, h=450.0, supports=(Support(on="C"), Support()), sizing=Sizing(locked=locked, width=140.0))
    outcome = sized(upper, girder, column(h=225.0))
    assert outcome.after.results["B"].status == "fail"
    assert section(outcome, "C")[1] <= 225 and section(outcome, "Upper")[1] <= 225
    assert locked or 'load of Upper past it, and to enter that detail there under "Carried' in str(outcome.blocked["B"])
    assert sized(replace(upper, carried_past="Rods"), girder, column(h=225.0)).after.ok


def test_only_what_fails_is_sized():
    outcome = size(check_project(project_of(beam("Heavy"), beam("Weak", h=180.0))), only_failing=True)
    assert [change.name for change in outcome.changes] == ["Weak"]
    assert outcome.after.ok


def test_a_part_of_the_changes_is_checked_as_it_is():
    outcome = sized(beam(h=180.0, supports=(Support(on="C"), Support())), column(b=90.0, h=45.0))
    part = outcome.only({"B"})
    fresh = check_project(part.after.project)
    assert outcome.after.ok and section(part, "C") == (90, 45)
    assert part.after.results["B"].utilisation == fresh.results["B"].utilisation > 1


YARD = Stock(name="Yard", widths=(90.0, 140.0, 215.0), depths=(135.0, 270.0, 450.0, 720.0))


@settings(max_examples=25, derandomize=True)
@given(spanning(25), st.sampled_from([90.0, 100.0, 215.0]), st.sampled_from([135.0, 500.0]), st.booleans())
def test_a_section_is_offered_whenever_one_in_stock_passes(layout, b, h, fire):
    member, options = beam(b=b, h=h, **layout), {"fire": "R60" if fire else "none"}
    start = check_project(replace(project_of(member, **options), stock=(YARD,)))
    passing = [o for o in stock_for(start, "B") if result_of(o.on(member), **options).status == "ok"]
    for check in start.results["B"].governing_by_topic:
        if passing and check.status == "fail":
            assert any((fix.step.member.b, fix.step.member.h) != (b, h) for fix in fixes(start, "B", check))


def test_a_section_that_is_both_wider_and_deeper_is_offered():
    start = check_project(replace(project_of(beam(span=11 * m, b=90.0, h=135.0)), stock=(YARD,)))
    (fix,) = fixes(start, "B", worst(start.results["B"], "w_fin"))
    assert fix.step.member.b > 90 and fix.step.member.h == 720


def test_a_drop_in_the_bearing_factor_is_explained():
    def bearing(length=400.0, **fields):
        return worst(result_of(beam(supports=(Support(bearing=length),) * 2, **fields)), "bearing")

    assert bearing().reason is None
    assert bearing(405.0).utilisation > 1.7 * bearing().utilisation
    assert "is 1 and not 1.75, since the contact is 405" in str(bearing(405.0).reason)
    near = (Load(action="permanent", point=50 * kN, at=1.2 * m),)
    assert bearing(loads=near, h=495.0).reason is None
    assert "less than twice the depth, 1080" in str(bearing(loads=near, h=540.0).reason)


@pytest.mark.parametrize(
    ("fields", "length"),
    [
        ({}, 6000),
        ({"supports": (Support(bearing=200.0), Support(bearing=100.0))}, 6150),
        ({"supports": (Support(bearing=200.0),) * 2, "overhangs": (500.0, 40.0)}, 6600),
        ({"supports": (Support(on="C"), Support())}, 6225),
    ],
)
def test_quantities_count_the_timber_over_the_end_bearings(fields, length):
    line = schedule_of(check_project(project_of(beam(**fields), column()))).lines[0]
    assert line.stock.volume == pytest.approx(215 * 900 * length)


def test_a_slab_is_counted_over_its_bearings_too():
    slab = replace(Slab.starter("S"), spans=(4 * m,), width=2 * m, supports=(Support(bearing=100.0),) * 2)
    volume = schedule_of(check_project(project_of(slab))).total.volume
    assert volume == pytest.approx(sum(layer.t for layer in slab.layers) * 2000 * 4100)
