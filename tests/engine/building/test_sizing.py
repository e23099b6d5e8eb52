"""Automatic sizing, against trying every stock section."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import (
    Beam,
    Column,
    ColumnLoad,
    LaftError,
    Load,
    Sill,
    Sizing,
    Slab,
    Stock,
    Support,
    Wall,
    check,
    load,
    save,
)
from engine.building.checking import check_project
from engine.building.sizing.options import choices, fixes, stock_for
from engine.building.sizing.project import size
from engine.cli import run
from engine.model.components.layup import Layer
from engine.model.sizing import layers_of, layup_text
from tests.helpers import derived, kN, kN_m2, m, project_of, result_of, worst

FLOOR = (Load(action="permanent", area=1.5 * kN_m2), Load(action="imposed-A", area=2 * kN_m2))


def beam(name="B", span=6 * m, **fields):
    usual = {"material": "GL30c", "b": 215.0, "h": 900.0, "spans": (span,), "width": 3 * m, "loads": FLOOR}
    return Beam(name=name, **usual | fields)


def column(name="C", *loads, **fields):
    return Column(name=name, loads=loads, **{"material": "GL30c", "b": 215.0, "h": 450.0, "length": 2.7 * m} | fields)


def sized(*members, names=None, **options):
    return size(check_project(project_of(*members, **options)), names)


def section(outcome, name):
    member = outcome.after.members[name]
    return member.b, member.h


def assert_lightest(member, **options):
    start = check_project(project_of(member, **options))
    outcome, target = size(start, lengthen=False), member.sizing.target_utilisation or 1
    passing = (o for o in stock_for(start, member.name) if result_of(o.on(member), **options).utilisation <= target)
    if (lightest := next(passing, None)) is None:
        assert member.name in outcome.blocked
        assert outcome.after.members[member.name] == member
    else:
        assert outcome.after.members[member.name] == lightest.on(member)


MATERIALS = st.sampled_from(["GL30c", "GL30c", "GL30c", "C24", "LVL48P"])
FIRES = st.sampled_from(["none", "none", "R30", "R60"])
TARGETS = st.sampled_from([Sizing(), Sizing(target_utilisation=0.8)])


@st.composite
def spanning(draw, heaviest):
    spans = tuple(100.0 * n for n in draw(st.lists(st.integers(10, 110), min_size=1, max_size=3)))
    overhang, size = draw(st.sampled_from([0.0, 0.0, 1500.0])), st.integers(-heaviest // 2, heaviest).map(float)
    loads = [Load(action="permanent", line=abs(draw(size)) / 2)]
    for action in draw(st.lists(st.sampled_from(["imposed-A", "snow", "wind"]), max_size=2)):
        at = draw(st.sampled_from([0.0, 0.3, 1.0])) * (sum(spans) + overhang)
        point = Load(action=action, point=2 * kN * draw(size), at=at)
        loads.append(draw(st.sampled_from([point, Load(action=action, line=draw(size))])))
    support = Support(bearing=draw(st.sampled_from([None, 100.0, 250.0])))
    supports = (replace(support, fixed=draw(st.booleans())), *[support] * len(spans))
    return {"spans": spans, "overhangs": (0.0, overhang), "loads": tuple(loads), "supports": supports}


@settings(max_examples=12)
@given(spanning(12), MATERIALS, FIRES, TARGETS, st.booleans(), st.sampled_from(["top", "supports"]))
def test_no_lighter_beam_passes(layout, material, fire, sizing, reduced, restraint):
    assert_lightest(
        beam(material=material, sizing=sizing, shear_reduction=reduced, restraint=restraint, **layout), fire=fire
    )


@settings(max_examples=12)
@given(
    MATERIALS,
    FIRES,
    TARGETS,
    st.tuples(st.integers(-100, 500), st.integers(-200, 200), st.integers(0, 8), st.integers(0, 3)),
    st.sampled_from(["pinned", "fixed-pinned", "cantilever"]),
    st.sampled_from([None, None, Sill(material="GL30c", end_distance=200.0, clear_distance=600.0)]),
    st.sampled_from([("top", "bottom", "left", "right"), ("top", "left")]),
)
def test_no_lighter_column_passes(material, fire, sizing, sizes, ends, sill, sides):
    loads = (
        ColumnLoad(action="permanent", axial=sizes[0] * kN / (1 if material == "GL30c" else 20)),
        ColumnLoad(action="wind", axial=sizes[1] * kN / 4),
        ColumnLoad(action="wind", line=float(sizes[2])),
        ColumnLoad(action="imposed-A", line=float(sizes[3]), axis="z"),
    )
    assert_lightest(
        column("C", *loads, material=material, sizing=sizing, ends_y=ends, sill=sill, fire_sides=sides), fire=fire
    )


@settings(max_examples=6)
@given(spanning(4), FIRES)
def test_no_lighter_slab_passes(layout, fire):
    assert_lightest(replace(Slab.starter("S"), **layout), fire=fire)


def test_no_lighter_wall_passes():
    assert_lightest(Wall.starter("W"), fire="R60")


@st.composite
def frames(draw):
    """Floors of a trimmer on a girder on two column stacks. The bearings follow from the sections."""
    members, storeys = [], draw(st.integers(1, 3))
    group = Sizing(group=draw(st.sampled_from([None, "stack"])))
    for n in range(storeys):
        start = {"b": draw(st.sampled_from([90.0, 215.0])), "h": draw(st.sampled_from([90.0, 900.0]))}
        trimmer = (Support(on=f"G{n}", at=m), Support(bearing=200.0))
        members.append(beam(f"T{n}", 100.0 * draw(st.integers(20, 70)), supports=trimmer, **start))
        girder = (Support(on=f"L{n}"), Support(on=f"R{n}"))
        members.append(beam(f"G{n}", 100.0 * draw(st.integers(20, 70)), supports=girder, **start))
        members += [
            column(f"{s}{n}", on=f"{s}{n + 1}" if n + 1 < storeys else None, sizing=group, **start) for s in "LR"
        ]
    return draw(st.permutations(members))


@settings(max_examples=6)
@given(frames(), FIRES)
def test_a_sized_building_passes_and_sizing_it_again_changes_nothing(members, fire):
    outcome = sized(*members, fire=fire)
    assert not outcome.blocked
    assert {member["status"] for member in check(outcome.after.project)["members"]} == {"ok"}
    assert not size(outcome.after).changes


def test_locks_widths_depths_targets_and_groups_are_kept():
    outcome = sized(
        beam("free"),
        beam("locked", sizing=Sizing(locked=True)),
        beam("wide", sizing=Sizing(width=190.0)),
        beam("shallow", sizing=Sizing(max_depth=405.0)),
        beam("calm", sizing=Sizing(target_utilisation=0.5)),
        beam("short", 3 * m, sizing=Sizing(group="A")),
        beam("long", sizing=Sizing(group="A")),
    )
    assert section(outcome, "locked") == (215, 900)
    assert section(outcome, "wide")[0] == 190 > section(outcome, "free")[0]
    assert section(outcome, "shallow")[1] <= 405 < section(outcome, "free")[1]
    assert outcome.after.results["calm"].utilisation <= 0.5 < outcome.after.results["free"].utilisation
    assert section(outcome, "short") == section(outcome, "long") == section(outcome, "free")


def test_the_project_target_holds_for_members_without_their_own():
    assert sized(beam(), target_utilisation=0.6).after.results["B"].utilisation <= 0.6


def test_only_the_named_members_and_their_groups_are_sized():
    outcome = sized(beam("A", sizing=Sizing(group="g")), beam("B", sizing=Sizing(group="g")), beam("C"), names=["A"])
    assert [change.name for change in outcome.changes] == ["A", "B"]


def test_a_column_stays_large_enough_for_the_beam_on_it():
    girder = beam(span=9 * m, width=6 * m, supports=(Support(on="C"), Support()), sizing=Sizing(locked=True))
    outcome = sized(girder, column())
    assert 0.9 < worst(outcome.after.results["B"], "bearing").utilisation <= 1
    assert outcome.after.results["C"].utilisation < 0.9


def test_two_entered_bearings_still_fit_side_by_side_on_the_column():
    beams = [beam(name, supports=(Support(on="C", bearing=180.0), Support())) for name in "AB"]
    assert section(sized(*beams, column()), "C")[1] == 360


def test_an_entered_bearing_still_fits_on_the_column():
    assert section(sized(beam(supports=(Support(on="C", bearing=225.0), Support())), column()), "C")[1] >= 225


@pytest.mark.parametrize("locked", [False, True])
def test_a_post_grows_until_it_no_longer_crushes_the_beam_under_it(locked):
    post = column("C", ColumnLoad(action="permanent", axial=100 * kN), length=m, on="B", at=2 * m)
    outcome = sized(post, beam(span=4 * m, loads=(), sizing=Sizing(locked=locked)))
    assert outcome.after.ok
    assert section(outcome, "C") != section(sized(replace(post, on=None, at=None)), "C")


@pytest.mark.parametrize(
    ("member", "reason"),
    [
        (beam(supports=(Support(bearing=5.0),) * 2), "blocked by Bearing, support"),
        (beam(sizing=Sizing(max_depth=225.0)), "215 × 225, is blocked by"),
        (beam(sizing=Sizing(width=100.0)), "fixed width"),
        (beam(hinges=(3 * m,)), "mechanism"),
        (beam(material="GL99"), "unknown material"),
    ],
)
def test_where_nothing_passes_the_member_is_left_and_the_reason_given(member, reason):
    outcome = size(check_project(project_of(member)), lengthen=False)
    assert outcome.after.members["B"] == member
    assert reason in str(outcome.blocked["B"])


def test_members_that_the_new_weight_breaks_are_named():
    light = beam(b=90.0, h=90.0, supports=(Support(on="C", bearing=200.0), Support()))
    basis = check_project(project_of(light, column())).results["C"].utilisation
    # A load that leaves the column next to nothing to spare under the light beam.
    found = derived(worst(check_project(project_of(light, column())).results["C"], "buckling"))
    spare = found["N_c,d"] * (0.9999 / basis - 1) / 1.5
    post = column("C", ColumnLoad(action="imposed-A", axial=spare * kN))
    assert sized(light, post, names=["B"]).broken == ["C"]


def test_a_projects_own_stock_replaces_the_shipped_and_is_saved(tmp_path):
    stock = (
        Stock(name="Yard", widths=(120.0,), depths=(300.0, 500.0, 700.0)),
        Stock(name="Mill", family="clt", layups=("40+40-60-40+40",)),
    )
    project = replace(project_of(beam(), Slab.starter("S")), stock=stock)
    save(project, tmp_path / "own.laft")
    outcome = size(check_project(load(tmp_path / "own.laft")))
    assert section(outcome, "B") == (120, 500)
    assert [layer.angle for layer in outcome.after.members["S"].layers] == [0, 0, 90, 0, 0]


def test_a_layup_is_read_and_written_alike():
    assert layup_text(layers_of("30+30-22,5-30")) == "30+30-22.5-30"
    for text in ("", "30--30", "nan", "30-1"):
        with pytest.raises(LaftError):
            layers_of(text)


def test_new_layers_keep_the_grades_of_the_old():
    layers = (Layer(t=80.0), Layer(t=80.0, angle=90, material="C16"), Layer(t=80.0))
    after = sized(replace(Slab.starter("S"), layers=layers)).after.members["S"]
    assert after.layers != layers
    assert {(layer.angle, layer.material) for layer in after.layers} == {(0, None), (90, "C16")}


def test_progress_rises_and_can_cancel():
    start, shares = check_project(project_of(beam(), column())), []
    size(start, progress=shares.append)
    assert shares == sorted(shares)
    assert shares[0] >= 0 and shares[-1] <= 1
    with pytest.raises(ZeroDivisionError):
        size(start, progress=lambda _: 1 / 0)


def test_the_picker_gives_each_sections_own_result():
    joist = beam(material="C24", span=3 * m, width=600.0)
    listed = choices(check_project(project_of(joist)), "B")
    assert len(listed) == 17
    for choice in listed:
        assert choice.utilisation == result_of(choice.option.on(joist)).utilisation
    assert listed[0].volume.shown == pytest.approx(0.036 * 0.098 * 3)


def offered(name, check_id, *members):
    result = check_project(project_of(*members))
    return {str(fix.step.title): fix.step.member for fix in fixes(result, name, worst(result.results[name], check_id))}


def test_the_smallest_bearing_that_passes_is_offered():
    # (1.2 · 4.71 + 1.5 · 6) kN/m · 3 m = 43.9 kN needs 43.9e3 / (1.75 · 0.8 · 2.5 / 1.15 · 115) − 30 = 95.6 mm.
    found = offered("B", "bearing", beam(b=115.0, h=450.0, supports=(Support(bearing=50.0), Support())))
    assert found["Lengthen the bearing at support 1 to 100\N{NO-BREAK SPACE}mm"].supports[0].bearing == 100


def test_the_next_depth_and_width_that_pass_are_offered():
    member = beam(b=115.0, h=360.0)
    deeper, wider = offered("B", "w_inst", member).values()
    for fixed, smaller in ((deeper, replace(deeper, h=deeper.h - 45)), (wider, replace(wider, b=wider.b - 25))):
        assert worst(result_of(fixed), "w_inst").utilisation <= 1 < worst(result_of(smaller), "w_inst").utilisation
    assert (deeper.b, wider.h) == (115, 360)
    assert not offered("B", "shear", member)


def test_a_larger_column_is_offered_for_a_bearing_that_follows_from_it():
    members = beam(b=115.0, h=450.0, supports=(Support(on="C"), Support())), column(b=115.0, h=90.0)
    assert offered("B", "bearing", *members)['Use 115 × 135 for "C"'].name == "C"


def test_the_command_writes_a_project_that_passes(tmp_path, capsys):
    source, output = str(tmp_path / "in.laft"), str(tmp_path / "out.laft")
    save(project_of(beam(h=90.0)), source)
    assert (run(["check", source]), run(["size", source, "-o", output]), run(["check", output])) == (1, 0, 0)
    assert "B: 215 × 90 ->" in capsys.readouterr().out
    save(project_of(beam(span=60 * m)), source)
    assert run(["size", source, "-o", output]) == 1
    assert "B is left as it was" in capsys.readouterr().out


def test_a_bearing_with_screws_keeps_room_for_them():
    girder = beam(span=9 * m, width=6 * m, supports=(Support(on="C", screws=6), Support()))
    assert sized(girder, column()).after.ok
    assert_lightest(replace(girder, supports=(Support(bearing=200.0, screws=4), Support())))


def test_added_weight_that_reverses_an_overhangs_deflection_rules_nothing_out():
    assert_lightest(replace(Slab.starter("S"), spans=(6 * m,), overhangs=(0.3 * m, 0.0), width=13 * m), fire="R60")
