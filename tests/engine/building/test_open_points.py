"""The list of open points, and what does and does not close one."""

import json
from dataclasses import replace

import pytest

from engine import Connector, EndBearing, FastenerGroup, Link, ScrewLine, Wall, WallLoad, load, save
from engine.building.checking import check_project
from engine.building.connecting import starters_closing
from engine.building.linking import with_followers_in_step
from engine.building.open_points.anchors import suits
from engine.building.open_points.closing import closed, reopened
from engine.building.open_points.keys import as_accepted, keyed, outgrown
from engine.building.open_points.listing import points_of
from engine.cli import run
from engine.design.open_points import OpenPoint
from engine.errors import LaftError
from engine.model.edits import arranging
from engine.model.edits.editing import with_edit
from engine.model.records.paths import with_value
from engine.report import Paragraph
from engine.storage.project_file import dumps, loads
from engine.text import Q, T, language
from tests.engine.dossier.test_dossier import printed
from tests.helpers import project_of

RAFTER = ("floors", 0, "members", 0)
# By EQU, each end lifts by (1.5 · 2 − 0.9 · 1) kN/m · 2 m = 4.2 kN.
ROOF = """
format = 1
[[floors]]
name = "Roof"
[[floors.members]]
name = "Rafter"
kind = "beam"
material = "GL30c"
b = "140 mm"
h = "405 mm"
spans = ["4 m"]
self_weight = false
restraint = "top"
supports = [{ bearing = "140 mm", on = "Post" }, { bearing = "140 mm" }]
loads = [{ action = "permanent", line = "1 kN/m" }, { action = "wind", line = "-2 kN/m" }]
[[floors.members]]
name = "Post"
kind = "column"
material = "GL30c"
b = "140 mm"
h = "140 mm"
length = "2.5 m"
self_weight = false
"""


def roof(wind="-2"):
    return loads(ROOF.replace('"-2 kN/m"', f'"{wind} kN/m"'))


def uplifts(project):
    items = points_of(check_project(project)).items.values()
    return {(item.key.member, item.key.support): item for item in items if item.key.topic == "uplift"}


def still_open(project):
    return {place for place, item in uplifts(project).items() if item.open}


def all_closed(project):
    return closed(project, points_of(check_project(project)).items.values(), "Straps on drawing 12", "NN")


def test_an_uplift_down_a_stack_is_one_point():
    points = [p for p in points_of(check_project(roof())).open if p.items[0].key.topic == "uplift"]
    assert [[item.key.member for item in point.items] for point in points] == [["Rafter", "Post"], ["Rafter"]]
    assert [item.warning.size.shown for point in points for item in point.items] == pytest.approx([4.2] * 3)


def test_a_closure_is_saved_and_can_be_taken_back():
    project = loads(dumps(all_closed(roof())))
    assert not points_of(check_project(project)).open
    assert still_open(reopened(project, [uplifts(project)["Post", 1].key])) == {("Post", 1)}


def test_closing_checks_no_member_anew():
    before = check_project(roof())
    assert check_project(all_closed(before.project), before).rechecked == ()


def test_a_closure_holds_a_smaller_force_and_reopens_under_a_larger():
    closures = all_closed(roof()).closures
    assert not still_open(replace(roof("-1.9"), closures=closures))
    item = uplifts(replace(roof("-2.1"), closures=closures))["Rafter", 2]
    assert item.open
    assert "grown from 4.2 kN to 4.5 kN" in " ".join(str(item.remark).split())


def test_a_warning_without_a_size_reopens_when_its_figures_change_but_not_with_the_language():
    def warning(offset):
        [(key, point)] = keyed("W", [Paragraph(T("Off by {e}.", e=Q(offset, "mm")), "warning")]).items()
        return key, point

    with language("nb"):
        accepted = as_accepted(*warning(2.5))
    assert outgrown(accepted, warning(2.5)[1]) is None
    assert outgrown(accepted, warning(3.5)[1])


def test_two_warnings_that_name_themselves_alike_stay_two():
    assert len(keyed("B", [OpenPoint("One", topic="t"), OpenPoint("Other", topic="t")])) == 2


def test_a_closure_follows_a_rename_and_a_move_but_not_a_copy():
    project = with_edit(all_closed(roof()), RAFTER, ("name",), "Purlin")
    project = arranging.members_moved(project, ["Purlin"], 0, 2)
    assert not still_open(project)
    copied, (name,) = arranging.members_duplicated(project, ["Purlin"])
    assert {(name, 1), (name, 2)} <= still_open(copied)


def test_a_closure_stays_at_its_support_when_one_is_added():
    before = check_project(closed(roof(), [uplifts(roof())["Rafter", 2]], "Strap", "NN"))
    beam = before.members["Rafter"]
    first, last = beam.supports
    split = replace(beam, spans=(2000.0, 2000.0), supports=(first, replace(last, bearing=150.0), last))
    project = with_followers_in_step(before, with_value(before.project, RAFTER, split))
    assert still_open(project) == {("Rafter", 1), ("Rafter", 2), ("Post", 1)}
    assert not uplifts(project)["Rafter", 3].open


def test_a_deleted_member_leaves_no_closure_to_a_namesake():
    before = check_project(all_closed(roof()))
    project = with_followers_in_step(before, arranging.without_members(before.project, ["Rafter"]))
    assert {point.member for closure in project.closures for point in closure.points} == {"Post"}


def test_a_closure_needs_a_reason_and_initials():
    for blank in ('"NN"', '"Straps on drawing 12"'):
        with pytest.raises(LaftError, match="must not be empty"):
            check_project(loads(dumps(all_closed(roof())).replace(blank, '" "')))


def anchored(**link):
    project, item = roof(), uplifts(roof())["Post", 1]
    made = (starter.make("Anchor") for starter, _ in starters_closing(check_project(project), item.link, item.warning))
    anchor = next(connection for connection in made if connection.kind == "connector")
    return arranging.with_members(project, 0, 2, [replace(anchor, link=replace(anchor.link, **link))])


def test_a_passing_connection_closes_its_own_joint_alone():
    assert uplifts(anchored())["Post", 1].connection == "Anchor"
    assert still_open(anchored()) == {("Rafter", 1), ("Rafter", 2)}


def test_a_connection_that_fails_or_faces_the_other_way_closes_nothing():
    storm = with_value(anchored(), RAFTER, roof("-2000").members[0])
    assert "does not pass" in str(uplifts(storm)["Post", 1].remark)
    turned = anchored(acts="tension")
    assert check_project(turned).results["Anchor"].status == "ok"
    assert "takes no force in this direction" in str(uplifts(turned)["Post", 1].remark)


def test_strict_fails_until_all_is_closed_and_the_warnings_stay(tmp_path, capsys):
    file = str(tmp_path / "roof.laft")
    save(roof(), file)
    assert (run(["check", file]), run(["check", file, "--strict"])) == (0, 1)
    save(all_closed(load(file)), file)
    capsys.readouterr()
    assert run(["check", file, "--strict", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["open_points"] == 0
    assert {part["initials"] for point in data["points"] for part in point["parts"]} == {"NN"}
    assert "Uplift" in data["members"][0]["warnings"][0]


def test_a_closure_never_turns_a_failure_into_a_pass(tmp_path):
    save(all_closed(roof("-200")), file := str(tmp_path / "roof.laft"))
    assert run(["check", file, "--strict"]) == run(["check", file]) == 1


def test_sizing_prints_the_points_of_its_result(tmp_path, capsys):
    save(roof(), file := str(tmp_path / "roof.laft"))
    run(["size", file, "-o", str(tmp_path / "sized.laft")])
    assert "Rafter: Uplift at support 2: anchor for 4.2" in capsys.readouterr().out


def test_the_dossier_tells_open_from_closed():
    assert "OK, OPEN" in printed(roof(), summary=True)
    done = printed(all_closed(roof()), summary=True)
    assert "OK, OPEN" not in done
    assert "Closed by NN: Straps on drawing 12" in done.replace("|", "")


def test_no_force_is_taken_by_a_connection_that_leaves_it_to_contact():
    result, link = check_project(roof()), Link(member="Post")
    lift, press = OpenPoint("", topic="uplift"), OpenPoint("", topic="carried_past")
    one_plate = replace(FastenerGroup.starter("J"), layout="plate", link=replace(link, acts="transverse"))
    screws, bearing = (replace(kind.starter("J"), link=link) for kind in (ScrewLine, EndBearing))
    taken = [[suits(result, each, point) for point in (lift, press)] for each in (one_plate, screws, bearing)]
    assert taken == [[False, True], [True, False], [False, True]]


def racked(*products):
    loads = (WallLoad(action="permanent", axial=10.0), WallLoad(action="wind", racking=40e3))
    wall = replace(Wall.starter("W"), height=2700.0, length=3000.0, self_weight=False, loads=loads)
    made = [Connector(name=joint, product=name, link=Link(member="W", joint=joint)) for joint, name in products]
    return check_project(project_of(wall, *made))


def test_a_hold_down_closes_its_own_end_of_a_racked_wall():
    items = points_of(racked(("anchor_start", "WHT Plate T 820, 8 × 100"))).items.values()
    anchors = {item.key.place: item.connection for item in items if item.key.place.startswith("anchor")}
    assert anchors == {"anchor_start": "anchor_start", "anchor_end": None}


def test_connections_at_one_joint_take_what_each_leaves_to_the_others():
    def open_points(*connections):
        project = racked().project
        result = check_project(arranging.with_members(project, 0, 1, connections))
        return [i.open for i in points_of(result).items.values() if i.key[:2] == ("Bearing", "other_forces")]

    foot = Link(member="W", joint="foot")
    bearing = replace(EndBearing.starter("Bearing"), link=foot, forces=(), line_forces=(), t=100.0, length=None)
    plates = Connector(name="Plates", product="TITAN Plate C TCP300", link=foot)
    assert open_points(bearing) == [True]
    assert open_points(bearing, replace(plates, number=1)) == [True], "one plate fails"
    assert open_points(bearing, plates) == [False]
