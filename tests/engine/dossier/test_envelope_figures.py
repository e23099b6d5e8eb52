"""What a spanning member's figures show beyond its own loads: a governing Q_k, and the posts that cross it."""

from pytest import approx

from engine import Beam, Load, Support, load
from engine.building.checking import check_project
from engine.components.loading.diagram_cases import envelope_of
from engine.components.spanning.figures import diagram_figures, sketch_figure
from engine.components.spanning.figures.diagrams import Diagrams
from engine.drawing.metrics import shortened, text_width
from engine.drawing.shapes import Label
from engine.members.clt_strips.slab.profile import profile_of as slab_profile
from engine.members.linear.beam.profile import profile_of
from engine.text import Run, T, runs
from tests.helpers import hand_linked, project_of

JOIST = Beam(
    name="J",
    material="C24",
    b=48,
    h=148,
    spans=(2000.0,),
    supports=(Support(bearing=90),) * 2,
    width=300.0,
    self_weight=False,
    loads=(Load(action="imposed-A", area=2e-3),),
)


def labels_in(figure):
    return [shape.words for shape in figure.draw(640).shapes if isinstance(shape, Label)]


def test_the_envelope_includes_a_governing_concentrated_load():
    statics = check_project(project_of(JOIST)).results["J"].detail.statics
    diagrams = Diagrams(statics, envelope_of(statics.combiner).forces, [])
    moment, shear = diagrams.curves
    # 1.5 Q_k L / 4 and 1.5 Q_k with Q_k = 2 kN. The even load gives 0.45 kNm and 0.9 kN.
    assert (moment.high.max(), max(value for _, value in moment.peaks)) == approx((1.5e6, 1.5e6), rel=1e-3)
    assert diagrams.bounds_at(0, 1000.0)[1] == approx(1.5e6, rel=1e-3)
    assert shear.high.max() > 2.5e3
    written = [
        run for words in labels_in(next(diagram_figures(statics, profile_of(JOIST), False))) for run in runs(words)
    ]
    assert Run("k", subscript=True) in written and not [run for run in written if "Q_k" in run.text]


def test_a_shortened_caption_keeps_its_subscripts():
    words = shortened(T("Q_k at {x}", x="a place " * 20), 120, 10)
    assert runs(words)[:2] == [Run("Q"), Run("k", subscript=True)]
    assert str(words).endswith("…") and 100 < text_width(words, 10) <= 120


def test_a_sketch_names_what_crosses_the_member_at_a_support():
    results = check_project(load(hand_linked("block"))).results.values()
    crossed = [result for result in results if result.standing and result.member.kind in ("beam", "slab")]
    assert crossed
    for result in crossed:
        profile = (profile_of if result.member.kind == "beam" else slab_profile)(result.member)
        assert {name for _, name, _ in result.standing} <= set(labels_in(sketch_figure(result.detail.statics, profile)))
