"""A user's comments stay with what they were written at."""

import random
import re
from dataclasses import replace

import pytest

import engine
from engine.cli import run
from engine.model.edits.editing import with_edit
from engine.storage.project_file import dumps, fingerprint, loads
from tests.public_face import SAMPLES

TEXT = """\
# Garage, revision B

format = 1

[project]
name = "No # comment"  # as in the contract
annex = "NO"
service_class = 1

[project.overrides]
# agreed with the checker
k_cr = 0.67

# from the supplier
[materials.Stiff]
base = "GL30c"  # certificate 12

[[floors]]
name = "Roof"

# carries the hoist
[[floors.members]]  # first
name = "B1"
kind = "beam"
material = "Stiff"
self_weight = true  # said on purpose
b = "140 mm"
h = "900 mm"  # the architect's wish
spans = [
  "3 m",  # west
  "4 m",  # east
]
loads = [  # see sheet 2
  # roofing
  { action = "permanent", line = "1 kN/m" },
  { action = "snow", line = "2 kN/m" },  # drift
  # { action = "wind", line = "1 kN/m" },
]
# end of B1

# the deck
[[floors.members]]
name = "S1"
kind = "slab"
material = "C24"
spans = ["2 m"]
layers = [
  { t = "80 mm" },  # top
  { t = "40 mm", angle = 90 },
  { t = "80 mm" },  # visible
]

# the end
"""
B1 = ("floors", 0, "members", 0)


def comments(text):
    return re.findall(r"(?:^| )(# (?!comment).*)", text, re.MULTILINE)


def test_a_save_keeps_every_comment_at_its_line():
    saved = dumps(loads(TEXT))
    assert sorted(saved.split("\n")) == sorted(TEXT.split("\n"))
    assert "# carries the hoist\n[[floors.members]]  # first" in saved
    assert "]\n# end of B1\n\n# the deck\n" in saved


def test_comments_are_no_input():
    bare = loads(re.sub(r"# (?!comment).*", "", TEXT))
    assert (loads(TEXT), fingerprint(loads(TEXT))) == (bare, fingerprint(bare))


def test_comments_follow_edits_renames_and_moves():
    project = with_edit(with_edit(loads(TEXT), B1, ("name",), "Ridge"), B1, ("h",), 450.0)
    project = with_edit(with_edit(project, (), ("materials", 0, "name"), "Strong"), B1, ("loads", 1, "line"), 3.0)
    beam, slab = project.members
    saved = dumps(
        replace(project, floors=(replace(project.floors[0], members=(slab,)), engine.Floor(name="1", members=(beam,))))
    )
    assert sorted(comments(saved)) == sorted(comments(TEXT))
    for kept in (
        '# first\nname = "Ridge"',
        '"450 mm"  # the arch',
        "supplier\n[materials.Strong]",
        '3 kN/m" },  # drift',
    ):
        assert kept in saved


def test_the_comments_of_a_deleted_thing_go_with_it():
    project = loads(TEXT)
    beam, slab = project.members
    shorter = replace(beam, loads=beam.loads[1:], spans=beam.spans[1:])

    def left(*members):
        return set(comments(dumps(replace(project, floors=(engine.Floor(name="Roof", members=members),)))))

    assert left(beam, slab) - left(shorter, slab) == {"# roofing", "# west"}
    assert left(slab) - left() == {"# the deck", "# top", "# visible"}
    assert not left(slab) & {"# first", "# carries the hoist", "# end of B1"}


def test_sizing_keeps_comments(tmp_path):
    (tmp_path / "a.laft").write_text(TEXT, encoding="utf-8")
    run(["size", str(tmp_path / "a.laft"), "-o", str(tmp_path / "b.laft")])
    sized = (tmp_path / "b.laft").read_text(encoding="utf-8")
    assert "900 mm" not in sized
    assert '"80 mm"' not in sized
    assert sorted(comments(sized)) == sorted(comments(TEXT))


OTHER_SPELLINGS = """\
format = 1
site.altitude = "10 m"
[project.overrides.duration]
snow = "medium"
[materials]
'A.b' = { base = "C24" }
[[floors]]
name = "1"
members = [
  { name = "odd", kind = "what", x = [[[[[1]]]], 1979-05-27 07:32:00] },
]
[[ floors ]]
name = "2"
[[floors.members]]
name = "B"
kind = "beam"
material = "C24"
b = "48 mm"
"h" = '198 mm'
spans = ["3 m"]
[floors.members.limits]
w_inst = 300
[[floors.members.loads]]
action = "snow"
line = "1 kN/m"
"""


@pytest.mark.parametrize("text", [OTHER_SPELLINGS, *(dumps(engine.load(file)) for file in SAMPLES)], ids=lambda _: "")
def test_no_comment_is_lost_wherever_it_stands(text):
    chance, lines, in_string = random.Random(len(text)), [], False
    for number, line in enumerate(text.split("\n")):
        if not in_string:
            lines += chance.choice(
                [[], [f"# <{number}a> ' ["], ["", f'  # <{number}b> """', ""], [f"#<{number}c>", ""]]
            )
        in_string ^= line.count("'''") == 1
        lines.append(line if in_string or chance.random() < 0.5 else f"{line} # <{number}d> ]")
    commented = "\n".join(lines)
    saved = dumps(loads(commented))
    assert loads(saved) == loads(text)
    assert sorted(re.findall(r"<\d+\w>", saved)) == sorted(re.findall(r"<\d+\w>", commented))
    assert sorted(re.findall(r"<\d+\w>", dumps(loads(saved)))) == sorted(re.findall(r"<\d+\w>", saved))
