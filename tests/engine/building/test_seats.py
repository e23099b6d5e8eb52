"""Where beams, slabs and posts meet: hand calculations, and one verdict however a structure is entered."""

import random
from dataclasses import replace

import pytest
from pytest import approx

from engine import Beam, Column, ColumnHead, ColumnLoad, Eccentricity, Link, Load, Slab, Support, Wall, WallLoad, check
from engine.building.checking import check_project
from engine.building.load_path import LoadPath
from engine.building.open_points.listing import points_of
from engine.building.seats import shares_of
from engine.building.sizing.project import size
from engine.building.summary import as_data
from engine.model.meshed.tower import Tower
from engine.model.meshed.tower_parts import Carried
from engine.model.records.paths import with_value
from tests.helpers import derived, kN, kN_m2, m, project_of, worst

# GL30c under medium-term load, by the Norwegian annex.
F_C_90_D = 0.8 * 2.5 / 1.15
OFFICE = (Load(action="permanent", line=6.0), Load(action="imposed-B", line=12.0))
WIDE = Support(bearing=400.0)


def beam(name, *supports, **fields):
    usual = {"b": 165.0, "h": 495.0, "spans": (6 * m,) * (len(supports) - 1), "restraint": "top", "loads": OFFICE}
    return Beam(name=name, material="GL30c", supports=supports, **usual | fields)


def post(name, permanent=0.0, imposed=0.0, **fields):
    sizes = (("permanent", permanent), ("imposed-A", imposed))
    loads = tuple(ColumnLoad(action=action, axial=force) for action, force in sizes if force)
    return Column(name=name, material="GL30c", **{"b": 140.0, "h": 270.0, "length": 2.7 * m, "loads": loads} | fields)


def results(*members):
    return check_project(project_of(*members, annex="NO")).results


def utilisations(result, check_id):
    return [found.utilisation for found in result.checks if found.id == check_id]


def points(result):
    return [getattr(message, "topic", "") for message in result.messages]


def floor_beam(**fields):
    loads = (Load(action="permanent", area=1.5 * kN_m2), Load(action="imposed-A", area=2 * kN_m2))
    sizes = {
        "b": 140.0,
        "h": 405.0,
        "spans": (4.5 * m,) * 2,
        "width": 4 * m,
        "loads": loads,
        "shear_deformation": False,
    }
    return beam("B", Support(bearing=140.0), Support(on="Lower"), Support(bearing=140.0), **sizes | fields)


@pytest.mark.parametrize("link", [{"on": "Lower"}, {"on": "B", "at": 4.5 * m}])
def test_a_post_presses_through_the_beam_under_it(link):
    found = results(post("Upper", 80 * kN, 100 * kN, **link), floor_beam(), post("Lower"))["B"]
    # 246.5 kN from the post and 109.6 kN from the beam.
    assert worst(found, "through_bearing").utilisation == approx(356.1 * kN / (140 * 330) / F_C_90_D, rel=3e-3)
    assert worst(found, "top_bearing").utilisation == approx(246.5 * kN / (140 * 330) / F_C_90_D, rel=3e-3)


@pytest.mark.parametrize("link", [{"on": "Lower"}, {"on": "B", "at": 4.5 * m}])
def test_a_load_that_is_carried_past_spares_the_beam_and_stays_open(link):
    found = results(post("Upper", 80 * kN, 100 * kN, carried_past="Steel rods", **link), floor_beam(), post("Lower"))
    assert utilisations(found["B"], "bearing")[1] == approx(109.6 * kN / (140 * 330) / (1.75 * F_C_90_D), rel=3e-3)
    assert not utilisations(found["B"], "through_bearing")
    (point,) = found["Upper"].messages
    assert (point.topic, point.size.value) == ("carried_past", approx(246.5 * kN, rel=1e-3))
    assert "Steel rods" in str(point.words)


def test_the_load_grows_down_a_stack():
    members = [post("Top", 10 * kN, on="C0", self_weight=False)]
    for n in range(3):
        members += [
            beam(f"B{n}", Support(on=f"C{n}"), WIDE, loads=(Load(action="permanent", line=2.0),), self_weight=False),
            post(f"C{n}", on=f"C{n + 1}" if n < 2 else None, self_weight=False),
        ]
    found = results(*members)
    forces = [derived(worst(found[f"B{n}"], "through_bearing"))["F_c,90,d"] for n in range(3)]
    assert forces == approx([1.35 * 16, 1.35 * 22, 1.35 * 28])


@pytest.mark.parametrize(("at", "crossed"), [(2 * m, True), (2.1 * m, True), (3 * m, False)])
def test_a_post_on_a_wall_crosses_the_beam_at_its_place(at, crossed):
    wall = replace(Wall.starter("W"), length=5 * m)
    found = results(post("P", 50 * kN, on="W", at=at), beam("B", Support(on="W", at=2 * m), WIDE), wall)
    assert bool(utilisations(found["B"], "through_bearing")) is crossed


@pytest.mark.parametrize(("bearing", "crossed"), [(90.0, False), (95.0, True), (None, True)])
def test_an_end_on_the_ledge_beside_a_slender_post_is_not_crossed(bearing, crossed):
    members = post("Upper", kN, h=180.0, on="C"), beam("B", Support(on="C", bearing=bearing), WIDE), post("C", h=360.0)
    assert bool(utilisations(results(*members)["B"], "through_bearing")) is crossed


def test_a_post_may_get_its_load_from_the_beam_that_it_crosses():
    roof = beam("Roof", Support(on="Upper"), Support(on="Prop"), spans=(3 * m,))
    found = results(
        roof, post("Upper", on="C"), post("Prop", on="B", at=3 * m), beam("B", Support(on="C"), WIDE), post("C")
    )
    assert all(result.status != "error" for result in found.values())
    assert utilisations(found["B"], "through_bearing")


def test_a_beam_under_a_post_in_error_does_not_pass():
    assert results(replace(post("Upper", on="Lower"), material="?"), floor_beam(), post("Lower"))["B"].status == "error"


def test_a_load_typed_on_a_head_that_a_beam_covers_is_an_open_point():
    assert points(results(floor_beam(), post("Lower", 80 * kN))["Lower"]) == ["sill", "typed_through"]


def two_on_a_post(first=None, second=None):
    left, right = Support(on="C", bearing=first), Support(on="C", bearing=second)
    return beam("B1", WIDE, left), beam("B2", right, WIDE), post("C", b=165.0, h=135.0, length=3 * m)


@pytest.mark.parametrize(
    ("entered", "lengths"),
    [((None, None), (67.5, 67.5)), ((135.0, 135.0), (67.5, 67.5)), ((90.0, None), (90, 45)), ((60.0, 50.0), (60, 50))],
)
def test_beams_share_a_seat(entered, lengths):
    found = results(*two_on_a_post(*entered))
    for name, length in zip(("B1", "B2"), lengths, strict=True):
        expected = 76.8 * kN / (165 * (length + 30)) / (1.75 * F_C_90_D)
        assert worst(found[name], "bearing").utilisation == approx(expected, rel=2e-3)


@pytest.mark.parametrize("carrier", [beam("G", WIDE, WIDE, b=140.0), replace(Wall.starter("G"), length=6 * m)])
@pytest.mark.parametrize(("at", "part"), [(2 * m, 0.5), (2.1 * m, 0.5), (2.2 * m, 1.0)])
def test_beams_share_a_beam_or_wall_where_they_overlap(carrier, at, part):
    found = results(beam("B1", WIDE, Support(on="G", at=2 * m)), beam("B2", Support(on="G", at=at), WIDE), carrier)
    assert derived(worst(found["B2"], "bearing"))["l"] == approx(part * carrier.seat().along)


def test_slabs_share_a_beam_unless_they_follow_each_other_along_it():
    def lengths(*places):
        slabs = [
            replace(Slab.starter(f"S{n}"), width=3 * m, supports=(Support(on="G", at=at), WIDE))
            for n, at in enumerate(places)
        ]
        found = results(*slabs, beam("G", WIDE, WIDE, b=140.0))
        return [found[slab.name].detail.bearings[0] for slab in slabs]

    assert lengths(0.0, 3 * m) == [140, 140]
    assert lengths(None, 0.0, 3 * m) == [70, 70, 70]


@pytest.mark.parametrize("above", [(), (post("Upper", 10 * kN, 10 * kN, on="C"),)])
def test_sizing_leaves_every_seat_passing(above):
    sized = size(check_project(project_of(*above, *two_on_a_post(), annex="NO")))
    assert (sized.after.ok, sized.blocked) == (True, {})
    assert as_data(sized.after) == check(sized.after.project)


def test_a_splice_is_two_ends():
    seats = [Support(bearing=315.0)] * 3
    found = results(beam("B", *seats, b=140.0, h=540.0, hinges=(6 * m,), bearing_method="norwegian"))["B"]
    assert utilisations(found, "bearing")[1:3] == approx([76.7 * kN / (0.5 * 3.83 * 140 * 157.5)] * 2, rel=3e-3)


def test_each_end_at_a_splice_has_its_own_reaction():
    seats = [Support(bearing=200.0)] * 3
    found = results(beam("B", *seats, b=140.0, h=540.0, spans=(6 * m, 2 * m), hinges=(6 * m,)))["B"]
    long = 76.7 * kN / (140 * 130) / (1.75 * F_C_90_D)
    assert utilisations(found, "bearing")[1:3] == approx([long, long / 3], rel=3e-3)


def on_a_side(support, **fields):
    loads = (Load(action="permanent", area=1.5 * kN_m2), Load(action="imposed-B", area=3 * kN_m2))
    long = beam("B", Support(bearing=140.0), support, b=190.0, h=585.0, spans=(7.2 * m,), width=4 * m, loads=loads)
    axial = (ColumnLoad(action="permanent", axial=90 * kN), ColumnLoad(action="imposed-B", axial=110 * kN))
    return results(long, post("C", b=190.0, h=180.0, length=3.3 * m, **{"loads": axial} | fields))


@pytest.mark.parametrize("entered", [(), (Eccentricity(e_h=-20.0),), (Eccentricity(member="B", e_h=90.0),)])
def test_a_beam_on_a_columns_side_acts_at_the_face_and_has_no_seat(entered):
    found = on_a_side(Support(on="C", at=3 * m), eccentricities=entered)
    assert worst(found["C"], "buckling").utilisation == approx(0.788 + 0.322, abs=3e-3)
    assert (len(utilisations(found["B"], "bearing")), points(found["B"])) == (1, ["hanger"])


@pytest.mark.parametrize(("bearing", "arm"), [(None, 0.09), (100.0, 0.14)])
def test_a_beam_hung_at_the_head_bends_the_column_from_the_middle_of_its_ledge(bearing, arm):
    found = on_a_side(Support(on="C", hung=True, bearing=bearing))
    assert derived(worst(found["C"], "buckling"))["M_y,d"] == approx(92.7 * arm, rel=3e-3)


def test_a_side_that_is_not_told_is_the_worse_one():
    def buckling(wind):
        loads = (ColumnLoad(action="wind", line=wind),)
        return worst(on_a_side(Support(on="C", at=3 * m), loads=loads)["C"], "buckling").utilisation

    assert buckling(6.0) == approx(buckling(-6.0))


def drawn(seed):
    """Two spans that meet on a post, and the post that stands on them."""
    pick = random.Random(seed)
    spans = (pick.uniform(3, 7) * m, pick.uniform(3, 7) * m)
    fields = {"b": pick.choice((115.0, 140.0, 190.0)), "bearing_method": pick.choice(("eurocode", "norwegian"))}
    lower = post("C", b=pick.choice((140.0, 190.0)), h=pick.choice((180.0, 270.0, 360.0)))
    upper = post("P", pick.uniform(5, 60) * kN, pick.uniform(5, 60) * kN, b=lower.b, h=lower.h, self_weight=False)
    return spans, fields, lower, upper


def highest(found, *ids):
    return max(c.utilisation for result in found.values() for c in result.checks if c.id in ids)


@pytest.mark.parametrize("seed", range(8))
def test_one_hinged_beam_or_two_get_one_verdict(seed):
    spans, fields, lower, upper = drawn(seed)
    seat, posts = Support(on="C"), (lower, replace(upper, on="C"))
    one = results(beam("B", WIDE, seat, WIDE, spans=spans, hinges=spans[:1], **fields), *posts)
    two = results(
        beam("L", WIDE, seat, spans=spans[:1], **fields), beam("R", seat, WIDE, spans=spans[1:], **fields), *posts
    )
    for topic in ("bearing", "through_bearing", "buckling"):
        assert highest(one, topic) == approx(highest(two, topic))


@pytest.mark.parametrize("seed", range(4))
def test_one_hinged_slab_or_two_get_one_verdict(seed):
    spans, seat, girder = drawn(seed)[0], Support(on="G"), beam("G", WIDE, WIDE)

    def slab(name, spans, *supports, **fields):
        return replace(Slab.starter(name), spans=spans, supports=supports, **fields)

    one = results(slab("S", spans, WIDE, seat, WIDE, hinges=spans[:1]), girder)
    two = results(slab("L", spans[:1], WIDE, seat), slab("R", spans[1:], seat, WIDE), girder)
    assert utilisations(one["S"], "bearing") == approx(
        utilisations(two["L"], "bearing") + utilisations(two["R"], "bearing")
    )
    assert highest(one, "top_bearing") == approx(highest(two, "top_bearing"))


@pytest.mark.parametrize("seed", range(9))
def test_a_post_linked_typed_or_mirrored_gets_one_verdict(seed):
    spans, fields, lower, upper = drawn(seed)
    shape = ("through", "spliced", "ending")[seed % 3]

    def through(spans, mirrored, link):
        supports = (WIDE, Support(on="C"), WIDE)[: len(spans) + 1][:: -1 if mirrored else 1]
        spans = spans[::-1] if mirrored else spans
        x = 0.0 if mirrored and len(spans) == 1 else spans[0]
        typed = tuple(Load(action=load.action, point=load.axial, at=x) for load in upper.loads if link == "typed")
        hinges = (x,) if shape == "spliced" else ()
        above = {"post": [replace(upper, on="C")], "beam": [replace(upper, on="B", at=x)], "typed": []}[link]
        found = results(beam("B", *supports, spans=spans, hinges=hinges, loads=OFFICE + typed, **fields), lower, *above)
        return worst(found["B"], "through_bearing").utilisation

    spans = spans[:1] if shape == "ending" else spans
    found = [through(spans, mirrored, link) for mirrored in (False, True) for link in ("post", "beam", "typed")]
    assert found == approx([found[0]] * 6)


@pytest.mark.parametrize("in_time", [True, False])
def test_rechecking_follows_every_edit_at_a_seat(in_time):
    result = check_project(project_of(*two_on_a_post(), post("P", 20 * kN, on="C")))
    edits = [
        ((0, "supports", 1, "bearing"), 90.0),
        ((3, "loads", 0, "axial"), 40 * kN),
        ((3, "carried_past"), "Rods"),
        ((3, "carried_past"), ""),
        ((0, "supports", 1, "hung"), True),
        ((0, "supports", 1), Support(on="C", at=3 * m)),
        ((2, "length"), 3.5 * m),
        ((3, "material"), "?"),
        ((3, "on"), None),
        ((0, "supports", 1), Support(on="C")),
        ((0, "supports", 1), WIDE),
    ]
    for path, value in edits:
        project = with_value(result.project, ("floors", 0, "members", *path), value)
        for _ in range(1 if in_time else 6):
            result = check_project(project, result, out_of_time=lambda: not in_time)
        assert as_data(result) == check(project)


@pytest.mark.parametrize(("entered", "open_points"), [((), ["one_sided"]), ((Eccentricity(e_h=85.0),), [])])
def test_a_lone_end_on_a_part_of_the_head_is_an_open_point(entered, open_points):
    found = results(beam("B", WIDE, Support(on="C", bearing=100.0)), post("C", eccentricities=entered))
    assert points(found["C"]) == ["sill", *open_points]


def test_side_plates_that_carry_a_post_past_take_its_whole_load():
    def plates(load):
        head = replace(
            ColumnHead.starter("Plates"), forces=(), link=Link(member="Upper"), beam_moment=0.0, out_of_plumb=0.0
        )
        upper = post("Upper", load, on="Lower", carried_past="Side plates", self_weight=False)
        return results(upper, floor_beam(), post("Lower"), head)["Plates"]

    steps = derived(worst(plates(20 * kN), "plate_buckling"))
    # 8 mm of S355 over 120 + 285 mm: λ = 405·√12/8/76.4 = 2.295, for which curve c gives 0.154.
    assert (steps["λ_rel"], steps["χ"]) == approx((2.295, 0.154), abs=1e-3)
    assert worst(plates(20 * kN), "plate_buckling").utilisation > 1.35 * 10 / steps["N_b,Rd"]
    assert plates(300 * kN).status == "fail"


@pytest.mark.parametrize("wind", [1.0, -1.0])
@pytest.mark.parametrize("kind", ["beam", "slab"])
def test_a_member_on_a_walls_side_acts_as_one_entered_on_the_worse_face(kind, wind):
    wall = replace(Wall.starter("W"), length=5 * m, loads=(WallLoad(action="wind", area=wind * kN_m2),))

    def buckling(hung, eccentricity):
        supports = (WIDE, Support(on="W", at=2 * m if kind == "beam" else None, hung=hung))
        above = beam("B", *supports) if kind == "beam" else replace(Slab.starter("B"), supports=supports)
        return worst(results(above, replace(wall, eccentricity=eccentricity))["W"], "buckling").utilisation

    assert buckling(True, 0.0) == approx(max(buckling(False, e) for e in (-65.0, 65.0)))
    assert buckling(True, 0.0) > buckling(False, 0.0)


def test_a_post_crosses_both_of_two_beams_that_lie_on_each_other():
    def crossing(**link):
        upper, joist = post("Upper", 80 * kN, **link), beam("J", Support(on="B", at=4.5 * m), WIDE)
        found = results(upper, joist, floor_beam(), post("Lower"))
        return [worst(found[name], "through_bearing").utilisation for name in "JB"]

    assert crossing(on="Lower") == approx(crossing(on="B", at=4.5 * m))


def test_beams_share_a_towers_wall_only_where_they_meet_and_hang_between_its_floors():
    tower = Tower.starter("T")

    def share(walls, at=None):
        beams = [beam(f"B{n}", WIDE, Support(on="T", at=at)) for n in range(2)]
        carries = tuple(Carried(member=each.name, wall=wall) for each, wall in zip(beams, walls, strict=True))
        members = {each.name: each for each in (*beams, replace(tower, carries=carries))}
        return shares_of(beams[0], members, LoadPath.of(members))[1]

    assert (share((1, 1)).seat.along, share((1, 2)).seat.along) == (tower.thickness / 2, tower.thickness)
    assert share((1, 2), at=tower.storeys[0] / 2).hangs


def test_side_plates_close_a_load_that_is_carried_past_but_not_a_hanger():
    def still_open(link, *members):
        head = replace(ColumnHead.starter("Plates"), forces=(), link=link, beam_moment=0.0)
        result = check_project(project_of(*members, post("Lower", b=215.0), head))
        assert result.results["Plates"].status == "ok"
        return {item.key[1] for point in points_of(result).open for item in point.items}

    upper = post("Upper", 10 * kN, b=215.0, on="Lower", carried_past="Side plates")
    assert "carried_past" not in still_open(Link(member="Upper"), upper, floor_beam())
    hung = beam("B", WIDE, Support(on="Lower", hung=True), b=215.0, h=585.0, spans=(2 * m,))
    assert "hanger" in still_open(Link(member="B", support=2), hung)
