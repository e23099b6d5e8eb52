"""Members' loads that refer to build-ups, imposed loads, snow and wind."""

from dataclasses import replace

import pytest

from engine import LaftError, check
from engine.building.checking import check_project
from engine.model.records.paths import references
from engine.report import Derivation, Table
from engine.storage.project_file import dumps, loads

SITE = """
format = 1
[site]
altitude = "24 m"
snow = { s_k0 = "2 kN/m2" }
wind = { v_b0 = "26 m/s", terrain = "II", c_0 = 0.9, k_I = 1.75, transition = 1.022 }
[build_ups.Floor]
layers = [{ t = "40 mm", unit_weight = "25 kN/m3" }, { weight = "0.5 kN/m2" }]
[build_ups.Tiles]
pitch = 60
layers = [{ weight = "0.5 kN/m2" }]
[imposed_loads.Balcony]
category = "A-balcony"
[imposed_loads.Office]
category = "B"
q_k = "2.5 kN/m2"
partitions = "0.5 kN/m2"
[snow_loads.Flat]
[snow_loads.Pitched]
shape = "duopitch"
pitch = 30
pitch_right = 45
[snow_loads.Terrace]
shape = "step"
height = "3.58 m"
b_1 = "16.41 m"
b_2 = "10.13 m"
[wind_loads.Block]
length = "29.49 m"
width = "18.31 m"
height = "12.422 m"
parapet = "0.328 m"
[[floors]]
name = "Roof"
"""


def beam(entries, name="B", span=10, width='width = "2 m"', more=""):
    return f"""
[[floors.members]]
name = "{name}"
kind = "beam"
material = "GL30c"
b = "215 mm"
h = "900 mm"
spans = ["{span} m"]
self_weight = false
{width}
{more or 'supports = [{ bearing = "200 mm" }, { bearing = "200 mm" }]'}
loads = [{entries}]
"""


def member(*texts):
    return check(loads(SITE + "".join(texts)))["members"][-1]


def reactions(entries, support=0, bound="max", **sizes):
    return {key: force[bound] for key, force in member(beam(entries, **sizes))["reactions"][support].items()}


def test_build_ups_and_imposed_loads_act_over_the_tributary_width():
    found = reactions('{ source = "Floor" }, { source = "Balcony" }, { source = "Office" }')
    assert found == pytest.approx({"permanent": 15, "imposed-A": 40, "imposed-B": 30})


def test_a_named_imposed_load_is_patterned():
    assert reactions('{ source = "Balcony" }', bound="min")["imposed-A"] == 0


def test_a_load_may_have_its_own_width_and_extent():
    found = reactions('{ source = "Floor", width = "3 m", end = "5 m" }', width="")
    assert found["permanent"] == pytest.approx(1.5 * 3 * 5 * 0.75)


def test_a_sloping_build_up_weighs_more_per_plan_area():
    assert reactions('{ source = "Tiles" }')["permanent"] == pytest.approx(10)


def test_a_duopitch_roof_gives_its_three_cases():
    found = reactions(
        '{ source = "Pitched", zone = "left", end = "5 m" }, { source = "Pitched", zone = "right", start = "5 m" }'
    )
    left, right = 1.6 * 10 * 0.75, 0.8 * 10 * 0.25
    assert found["snow/balanced"] == pytest.approx(left + right)
    assert found["snow/half left"] == pytest.approx(left / 2 + right)
    assert found["snow/half right"] == pytest.approx(left + right / 2)


@pytest.mark.parametrize(("zone", "near"), [("left", 0), ("right", 1)])
def test_a_drift_is_a_triangle_on_the_undrifted_snow(zone, near):
    entry = f'{{ source = "Terrace", zone = "{zone}" }}'
    heap = (7.16 - 1.6) * 7.16 / 2 * 2
    assert reactions(entry, near)["snow"] == pytest.approx(16 + heap * (1 - 7.16 / 3 / 10))
    assert reactions(entry, near, "min")["snow"] == pytest.approx(16)


def test_a_drift_is_cut_to_a_trapezoid_by_a_short_member():
    near, far = (7.16 - 5.56 * x / 7.16 for x in (1, 5))
    found = reactions('{ source = "Terrace", zone = "left", distance = "1 m" }', span=4)
    assert found["snow"] == pytest.approx(2 * 4 * (near / 3 + far / 6))


def test_a_member_along_the_step_takes_the_mean_over_its_strip():
    found = reactions('{ source = "Terrace", zone = "along", width = "10.13 m" }')
    assert found["snow"] / (5 * 10.13) == pytest.approx(3.565, abs=5e-4)


def test_a_member_beyond_the_drift_has_undrifted_snow():
    assert reactions('{ source = "Terrace", zone = "left", distance = "8 m" }')["snow"] == pytest.approx(16)


def test_roof_zones_give_the_published_pressure_and_suction():
    found = reactions('{ source = "Block", zone = "H, I" }')
    assert (found["wind/pressure"], found["wind/suction"]) == pytest.approx((6.7, -12.06), abs=5e-3)


def test_a_small_member_gets_the_local_coefficient():
    found = reactions('{ source = "Block", zone = "H" }', span=2, width='width = "0.5 m"')
    assert found["wind/suction"] == pytest.approx(0.5 * 1.34 * (-1.2 - 0.2), rel=1e-3)


def test_snow_and_wind_from_different_roofs_act_together_below():
    def resting(name, entries):
        return beam(entries, name, more='supports = [{ on = "Below", at = "5 m" }, { bearing = "200 mm" }]')

    below = member(
        resting("Pitched", '{ source = "Pitched", zone = "left" }, { source = "Block", zone = "I" }'),
        resting("Drifted", '{ source = "Terrace", zone = "left" }, { source = "Block", zone = "I" }'),
        beam("", "Below"),
    )["reactions"][0]
    drifted = reactions('{ source = "Terrace", zone = "left" }')["snow"]
    assert below["snow/balanced"]["max"] == pytest.approx((16 + drifted) / 2)
    assert below["wind/pressure"]["max"] == pytest.approx(6.7, abs=5e-3)


def test_a_typed_case_that_excludes_the_named_wind_is_pointed_out():
    found = member(beam('{ source = "Block", zone = "I" }, { action = "wind", case = "down", line = "1 kN/m" }'))
    assert any("down never act together with pressure, suction" in message for message in found["messages"])


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ('{ source = "Flor" }', 'loads[1].source: there is no load named "Flor". Did you mean "Floor"?'),
        ('{ source = "Floor", action = "snow" }', "loads[1].action"),
        ('{ source = "Floor", zone = "H" }', "loads[1].zone: does not apply"),
        ('{ source = "Floor", loaded_area = "9 m2" }', "loads[1].loaded_area: does not apply"),
        ('{ source = "Floor", case = "x" }', "loads[1].case"),
        ('{ source = "Floor", line = "1 kN/m" }', "exactly one of"),
        ('{ source = "Block" }', "loads[1].zone: needs one or more"),
        ('{ source = "Block", zone = "J" }', '"J" is not one of'),
        ('{ source = "Block", zone = "D H" }', "not a mix"),
        ('{ source = "Block", zone = "H", case = "x" }', "loads[1].case: does not apply"),
        ('{ source = "Pitched" }', "must be one of left, right"),
        ('{ source = "Flat", distance = "1 m" }', "loads[1].distance"),
        ('{ action = "snow", area = "1 kN/m2", zone = "H" }', "loads[1].zone"),
        ('{ line = "1 kN/m" }', "loads[1].action: is missing"),
    ],
)
def test_a_reference_that_makes_no_sense_puts_the_member_in_error(entry, said):
    found = member(beam(entry))
    assert found["status"] == "error"
    assert said in found["messages"][0]


def test_a_named_load_needs_a_width():
    assert "tributary width" in member(beam('{ source = "Floor" }', width=""))["messages"][0]


def test_names_are_unique_across_the_kinds_of_load():
    with pytest.raises(LaftError, match="More than one load"):
        loads(SITE.replace("snow_loads.Flat", "snow_loads.Floor"))


def test_the_result_keeps_the_entries_and_its_report_names_them():
    project = loads(SITE + beam('{ source = "Block", zone = "H I" }, { source = "Floor" }'))
    result = check_project(project).results["B"]
    assert result.member is project.members[0]
    assert [load.entry for load in result.detail.statics.placed] == [0, 0, 1]
    blocks = list(result.report())
    cells = [str(cell).replace("\xa0", " ") for b in blocks if isinstance(b, Table) for row in b.rows for cell in row]
    assert "Floor: 1.5 kN/m² × 2 m" in cells
    assert any(isinstance(b, Derivation) and [r.name for r in b.results] == ["w_max", "w_min"] for b in blocks)
    assert [name for _, name in references(project, "load")] == ["Block", "Floor"]
    assert loads(dumps(project)) == project


def test_a_changed_source_reaches_the_members():
    project = loads(SITE + beam('{ source = "Flat" }'))
    snowier = replace(project, site=replace(project.site, snow=replace(project.site.snow, s_k0=4e-3)))
    forces = check_project(snowier, check_project(project)).results["B"].reactions[0].forces
    assert forces["snow", None].greatest == pytest.approx(32e3)


def column(entries):
    return f"""
[[floors.members]]
name = "C"
kind = "column"
material = "GL30c"
b = "215 mm"
h = "270 mm"
length = "3 m"
width = "4 m"
self_weight = false
loads = [{entries}]
"""


def test_a_column_takes_loads_on_plan_at_its_head_and_wall_wind_sideways():
    named = member(column('{ source = "Floor", loaded_area = "20 m2" }, { source = "Block", zone = "A D" }'))
    typed = member(
        column("""{ action = "permanent", axial = "30 kN" },
        { action = "wind", case = "pressure", area = "1.4196 kN/m2" },
        { action = "wind", case = "suction", area = "-1.8758 kN/m2" }""")
    )
    assert named["reactions"][0]["permanent"]["max"] == pytest.approx(30)
    utilisations = [[each["utilisation"] for each in found["checks"]] for found in (named, typed)]
    assert utilisations[0] == pytest.approx(utilisations[1], rel=1e-3)


def test_a_load_on_plan_needs_its_area_on_a_column():
    assert "loads[1].loaded_area" in member(column('{ source = "Floor" }'))["messages"][0]


def test_a_slab_and_a_wall_take_named_loads_per_metre():
    def clt(kind, sizes, entry):
        layers = '[{ t = "40 mm" }, { t = "40 mm", angle = 90 }, { t = "40 mm" }]'
        keys = f'name = "M"\nkind = "{kind}"\nmaterial = "C24"\nself_weight = false\nlayers = {layers}\n{sizes}'
        return member(f"[[floors.members]]\n{keys}\nloads = [{entry}]\n")["reactions"][0]["permanent"]["max"]

    assert clt("slab", 'spans = ["4 m"]', '{ source = "Floor" }') == pytest.approx(3)
    assert clt("wall", 'height = "3 m"', '{ source = "Floor", width = "2 m" }') == pytest.approx(3)


def wall_panel(entry):
    text = f"""
[[floors.members]]
name = "W"
kind = "wall_panel"
material = "C24"
layers = [{{ t = "30 mm" }}, {{ t = "40 mm", angle = 90 }}, {{ t = "30 mm" }}]
length = "2 m"
height = "2.5 m"
self_weight = false
loads = [{{ {entry} }}]
"""
    return check(loads(SITE + text))["members"][0]


@pytest.mark.parametrize(
    ("entry", "action", "line"),
    [
        ('source = "Floor", width = "3 m"', "permanent", 3 * 1.5),
        ('source = "Office", width = "3 m", start = "1 m"', "imposed-B", 3 * 3.0 / 2),
        ('source = "Flat", width = "2 m"', "snow", 2 * 0.8 * 2.0),
    ],
)
def test_a_wall_with_openings_carries_a_width_of_a_named_load(entry, action, line):
    assert wall_panel(entry)["reactions"][0][action]["max"] == pytest.approx(line)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('source = "Floor"', "needs the width"),
        ('source = "Floor", width = "3 m", loaded_area = "9 m2"', "loaded_area: does not apply"),
        ('source = "Block", zone = "D", width = "3 m"', "the whole face"),
    ],
)
def test_a_wall_with_openings_refuses_what_it_would_not_use_of_a_named_load(entry, words):
    assert words in wall_panel(entry)["messages"][0]
