"""What a file may leave out, and what it may not hold in vain."""

import re
from dataclasses import replace

import pytest

import engine
from engine import LaftError, Panel, Slab, SlabPanel, Tower, TowerRoof, TowerWind, Wall, WallPanel, WindLoad
from engine.building.checking import check_project
from engine.building.sizing.project import size
from engine.model.components.layup import crosswise
from engine.model.records.fields import fields_of
from engine.model.validation import validate
from engine.storage.project_file import dumps, loads
from tests.catalogue import sentences
from tests.helpers import project_of, result_of
from tests.manual.keys import records


def by_layer(member, *grades):
    layers = tuple(replace(layer, material=grades[i % len(grades)]) for i, layer in enumerate(member.layers))
    return replace(member, material="", layers=layers)


@pytest.mark.parametrize("kind", [Slab, Wall, Panel, WallPanel, SlabPanel, Tower])
def test_clt_needs_no_material_when_each_layer_names_one(kind, two_meshes):
    named = replace(kind.starter("M"), material="C18", **({"mesh": 1000.0} if kind.slow else {}))
    text = dumps(project_of(by_layer(named, "C18")))
    assert "\nmaterial" not in text
    assert engine.check(loads(text)) == engine.check(project_of(named))


def test_a_layer_without_any_material_is_an_error():
    roofed = replace(by_layer(Tower.starter("T"), "C24"), roof=TowerRoof(layers=crosswise(40, 20, 40)))
    for member in (by_layer(Slab.starter("S"), "C24", None), roofed):
        assert "Material: is missing" in str(result_of(member).all_messages[0].words)


def test_sizing_keeps_the_grade_of_each_direction_and_invents_none():
    clear, mixed = by_layer(Slab.starter("Clear"), "C24", "C16"), by_layer(Slab.starter("Mixed"), "C24", "C16", "C30")
    sized = size(check_project(project_of(replace(clear, spans=(2500.0,)), mixed)))
    after = sized.after.project.members
    assert after[0].thickness < clear.thickness and after[1] == mixed
    assert {(layer.angle, layer.material) for layer in after[0].layers} == {(0, "C24"), (90, "C16")}
    assert "Name the member's material" in str(sized.blocked["Mixed"])


def test_each_material_of_a_meshed_panel_is_listed_with_its_own_thickness():
    wall = replace(by_layer(WallPanel.starter("W"), "C24", "C16"), length=5000.0, height=2000.0, openings=())
    listed = [(piece.material, str(piece.size).split(), piece.volume) for piece in wall.pieces()]
    assert listed == [("C24", ["60", "mm", "×", "10.0", "m²"], 0.6e9), ("C16", ["40", "mm", "×", "10.0", "m²"], 0.4e9)]


def test_a_parapet_on_a_pitched_roof_is_refused():
    with pytest.raises(LaftError, match="parapet: does not apply"):
        validate(WindLoad(name="W", length=9e3, width=9e3, height=6e3, roof="duopitch", pitch=30.0, parapet=500.0))


def test_a_message_names_only_keys_that_exist():
    keys = {field.key for record in records() for field in fields_of(record).values()}
    assert {key for sentence in sentences() for key in re.findall(r"`(\w+)`", sentence)} <= keys


@pytest.mark.parametrize(
    ("method", "key", "value"),
    [("force", "windward", 1.0), ("force", "leeward", -1.0), ("pressure", "c_f", 2.0), ("force", "roof", -2.5)],
)
def test_a_tower_s_wind_refuses_a_coefficient_that_it_would_not_use(method, key, value):
    with pytest.raises(LaftError, match=f"wind.{key}: "):
        validate(replace(Tower.starter("T"), wind=TowerWind(method=method, **{key: value})))


def test_changing_the_wind_s_method_drops_the_other_s_coefficients():
    before = TowerWind(method="pressure", windward=1.0, c_s_c_d=1.1)
    assert replace(before, method="force").adjusted(before) == TowerWind(c_s_c_d=1.1)
