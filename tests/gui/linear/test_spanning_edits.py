"""The pure edits behind a beam's sketch."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from engine.members import fault_of
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.loads import Load
from gui.sketches.components.loads import SHORTEST
from gui.sketches.components.spanning import geometry
from tests.helpers import m

BEAM = Beam(
    name="B",
    material="GL30c",
    b=140.0,
    h=450.0,
    spans=(4 * m, 6 * m),
    overhangs=(0.0, 1 * m),
    precamber=(8.0, 12.0),
    supports=(Support(bearing=90.0, on="A"), Support(bearing=200.0, on="C"), Support(bearing=120.0)),
    loads=(
        Load(action="permanent", line=1.0),
        Load(action="snow", line=1.0, start=4 * m, end=10 * m),
        Load(action="snow", point=1.0, at=11 * m),
        Load(action="snow", point=1.0, at=2 * m),
    ),
)


def places(beam):
    return [load.at if load.concentrated else (load.start, load.end) for load in beam.loads]


def test_a_load_that_ends_on_a_support_follows_it():
    moved = geometry.move_support(BEAM, 1, 5 * m)
    assert moved.spans == (5 * m, 5 * m)
    assert places(moved) == [(None, None), (5 * m, 10 * m), 11 * m, 2 * m]


def test_loads_keep_their_places_when_the_left_end_grows():
    grown = geometry.move_end(BEAM, 0, -1 * m)
    assert (grown.overhangs, grown.spans) == ((1 * m, 1 * m), BEAM.spans)
    assert places(grown) == [(None, None), (5 * m, 11 * m), 12 * m, 3 * m]


def test_an_end_pushes_its_support_and_takes_the_tip_load_along():
    short = geometry.move_end(BEAM, 1, 9 * m)
    assert (short.overhangs, short.spans) == ((0, 0), (4 * m, 5 * m))
    assert places(short) == [(None, None), (4 * m, None), 9 * m, 2 * m]


def test_a_hinge_over_a_support_follows_it():
    assert geometry.move_support(replace(BEAM, hinges=(4 * m, 9 * m)), 1, 3 * m).hinges == (3 * m, 9 * m)


def test_an_overhang_typed_as_zero_goes():
    cut = geometry.resize_field(BEAM, None, 1, 0.0)
    assert (cut.overhangs, cut.spans, cut.loads[2].at) == ((0, 0), BEAM.spans, 10 * m)


def test_a_new_support_splits_the_precamber_and_leaves_the_links_alone():
    split = geometry.add_support(BEAM, 6 * m)
    assert (split.spans, split.precamber) == ((4 * m, 2 * m, 4 * m), (8, 4, 8))
    assert [support.on for support in split.supports] == ["A", "C", None, None]
    assert geometry.remove_support(split, 2) == BEAM


def test_an_outer_span_becomes_an_overhang():
    beam = geometry.remove_support(BEAM, 0)
    assert (beam.overhangs, beam.spans, beam.precamber) == ((4 * m, 1 * m), (6 * m,), (12,))
    assert beam.supports == BEAM.supports[1:]


def test_a_cantilever_is_lengthened_from_its_support():
    cantilever = replace(BEAM, spans=(), overhangs=(0.0, 11 * m), precamber=(), supports=(Support(fixed=True),))
    assert geometry.move_support(cantilever, 0, -1 * m).overhangs == (0, 12 * m)


@given(st.lists(st.tuples(st.sampled_from("smeax"), st.integers(0, 20), st.floats(0.1, 0.9)), max_size=8))
def test_any_series_of_edits_leaves_valid_input_and_every_load(steps):
    beam = BEAM
    for edit, number, share in steps:
        supports, index = beam.support_positions, number % len(beam.spans)
        start, end = supports[index : index + 2]
        if edit == "s":
            beam = geometry.resize_field(beam, index, 0, round(share * 9 * m))
        elif edit == "x" and len(beam.spans) > 1:
            beam = geometry.remove_support(beam, number % len(supports))
        elif end - start < 2 * SHORTEST:
            continue
        elif edit == "m":
            beam = geometry.move_support(beam, index + number % 2, round(start + share * (end - start)))
        elif edit == "e":
            beam = geometry.move_end(beam, 0, round(supports[1] - share * 9 * m))
        else:
            beam = geometry.add_support(beam, round(start + share * (end - start)))
        assert fault_of(beam) is None
        assert len(beam.loads) == len(BEAM.loads)
