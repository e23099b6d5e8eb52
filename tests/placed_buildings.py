"""Placed buildings for the tests of the plan's pictures."""

from engine.storage.project_file import loads

CLT = 'material = "C24"\nlayers = [{ t = "40 mm" }, { t = "40 mm", angle = 90 }, { t = "40 mm" }]'
ROW = 'material = "C24"\nb = "48 mm"\nh = "223 mm"\nspacing = "0.6 m"\nrestraint = "top"'
STUDS = 'material = "C24"\nb = "48 mm"\nh = "148 mm"\nsheathing = [{}]'
BEAM = 'material = "GL30c"\nb = "140 mm"\nh = "450 mm"\nrestraint = "top"'
POST = 'material = "GL30c"\nb = "140 mm"\nh = "180 mm"'
FLOOR = 'loads = [{ action = "permanent", area = "1 kN/m2" }, { action = "imposed-A", area = "2 kN/m2" }]'
ROOF = 'loads = [{ action = "permanent", area = "0.8 kN/m2" }, { action = "snow", area = "2.5 kN/m2" }]'


def member(name, kind, corners, *keys):
    place = ", ".join(f'["{x} m", "{y} m"]' for x, y in corners)
    return "\n".join(["[[floors.members]]", f'name = "{name}"', f'kind = "{kind}"', f"place = [{place}]", *keys])


def storey(name, height, *members):
    return "\n".join(["[[floors]]", f'name = "{name}"', f'height = "{height} m"', *members])


def building(xs, ys, *storeys):
    x = ", ".join(f'{chr(65 + index)} = "{at} m"' for index, at in enumerate(xs))
    y = ", ".join(f'{index + 1} = "{at} m"' for index, at in enumerate(ys))
    return loads(
        "\n".join(["format = 1", "[project]", 'annex = "NO"', "[grid]", f"x = {{{x}}}", f"y = {{{y}}}", *storeys])
    )


def box(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def house():
    """6 × 6 m under a roof of 45°, so that the ridge is 3 m above the eaves."""
    sides = {"S": [(0, 0), (6, 0)], "N": [(0, 6), (6, 6)], "W": [(0, 0), (0, 6)], "E": [(6, 0), (6, 6)]}
    window = 'openings = [{ x = "1 m", width = "1.2 m", sill = "0.8 m", height = "1.1 m" }]'
    upper = storey(
        "Roof",
        2.4,
        member("Rafters S", "beam", box(0, 0, 6, 3), ROW, ROOF, "direction = 90", "slope = 45"),
        member("Rafters N", "beam", box(0, 6, 6, 3), ROW, ROOF, "direction = 270", "slope = 45"),
        member("Ridge", "beam", [(0, 3), (6, 3)], BEAM, 'level = "3 m"'),
        *(member(f"Upper {side}", "stud_wall", sides[side], STUDS, window) for side in "SN"),
        *(member(f"Upper {side}", "wall", sides[side], CLT) for side in "WE"),
    )
    lower = storey(
        "Ground",
        2.7,
        member("Floor", "slab", box(0, 0, 6, 6), CLT, FLOOR, "direction = 90"),
        member("Girder", "beam", [(0, 3), (6, 3)], BEAM),
        member("Post", "column", [(2.5, 3)], POST),
        *(member(f"Lower {side}", "wall", ends, CLT) for side, ends in sides.items()),
    )
    return building((0, 6), (0, 3, 6), upper, lower)


def hall(bays, bay=2.0):
    """One storey of posts and beams, two bays of 3 m deep."""
    xs, ys = [index * bay for index in range(bays + 1)], (0, 3, 6)
    deck = member("Deck", "slab", box(0, 0, xs[-1], 6), CLT, FLOOR, "direction = 90")
    beams = [member(f"Beam {y}", "beam", [(0, y), (xs[-1], y)], BEAM) for y in ys]
    posts = [member(f"Column {i}.{y}", "column", [(x, y)], POST) for i, x in enumerate(xs) for y in ys]
    return building(xs, ys, storey("Hall", 3, deck, *beams, *posts))
