"""All checks of a three-span beam with four actions, against PyCBA's envelope of the same 80 combinations."""

from dataclasses import replace
from itertools import count, product

import pycba

from engine import Beam, Load, Support
from engine.building.checking import check_project
from engine.components.spanning.statics import Query
from engine.design.combinations import Situation
from tests.benchmarks.measuring import best_of, seconds, show
from tests.helpers import project_of

SPANS = (6.5, 5.0, 7.0)
LINES = {"permanent": 8.0, "imposed-A": 6.0, "snow": 4.0, "wind": 2.0}
# 6.10a, and 6.10b with each action leading; permanent load high and low.
FACTORS = [(g, 1.05, 1.05, 0.9) for g in (1.35, 1.0)] + [
    (g, *variable)
    for g in (1.2, 1.0)
    for variable in ((1.5, 1.05, 0.9), (1.05, 1.5, 0.9), (1.05, 1.05, 1.5), (1.5, 0, 0))
]
BEAM = Beam(
    name="B",
    material="GL30c",
    b=215,
    h=585,
    spans=tuple(1000 * span for span in SPANS),
    self_weight=False,
    shear_deformation=False,
    supports=(Support(bearing=225),) * 4,
    loads=tuple(Load(action=action, line=line) for action, line in LINES.items()),
)


def with_pycba():
    analysis = pycba.BeamAnalysis(SPANS, 46630.0, [-1, 0] * 4)
    results = []
    for (g, q, s, w), pattern in product(FACTORS, product((0, 1), repeat=3)):
        steady = g * LINES["permanent"] + s * LINES["snow"] + w * LINES["wind"]
        analysis.set_loads([[span + 1, 1, steady + on * q * LINES["imposed-A"]] for span, on in enumerate(pattern)])
        analysis.analyze(check_stability=False)
        results.append(analysis.beam_results)
    return pycba.Envelopes(results)


def main():
    project = project_of(BEAM, fire="R60")
    result = check_project(project).results["B"]
    statics = result.detail.statics
    (fields,) = statics.extremes(Query(statics.solution.moment, Situation.ULTIMATE, by_k_mod=False))
    hogging = min(field.negative.value for field in fields) / 1e6
    assert abs(hogging / with_pycba().Mmin.min() - 1) < 1e-6, "the two programs must agree"

    depths = count(BEAM.h, 1e-3)

    def with_laft():
        # Each has a new section, so that nothing is remembered of it.
        projects = [project_of(replace(BEAM, h=next(depths)), fire="R60") for _ in range(20)]
        return seconds(lambda: [check_project(project).ok for project in projects]) / len(projects)

    laft, other = best_of(25, with_laft, lambda: seconds(with_pycba))
    show(f"Laft, {len(result.checks)} checks with fire", laft * 1e3, "ms")
    show(f"PyCBA {pycba.__version__}, {8 * len(FACTORS)} combinations", other * 1e3, "ms")
    show("PyCBA's time over Laft's", other / laft, "×", at_least=10)
