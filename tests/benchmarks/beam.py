"""All checks of a three-span beam with four actions, against PyCBA's envelope of the same 80 combinations."""

import json
from dataclasses import replace
from itertools import count, islice, product

import pycba

import engine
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


def fresh_project(number):
    """Its depth, spans and loads are its own, so that no result of another can answer for it."""
    scale = 1 + number * 1e-6
    beam = replace(
        BEAM,
        h=BEAM.h * scale,
        spans=tuple(span * scale for span in BEAM.spans),
        supports=tuple(replace(support) for support in BEAM.supports),
        loads=tuple(replace(load, line=load.line * scale) for load in BEAM.loads),
    )
    return project_of(beam, fire="R60")


def main():
    project = project_of(BEAM, fire="R60")
    result = check_project(project).results["B"]
    statics = result.detail.statics
    (fields,) = statics.extremes(Query(statics.solution.moment, Situation.ULTIMATE, by_k_mod=False))
    hogging = min(field.negative.value for field in fields) / 1e6
    assert abs(hogging / with_pycba().Mmin.min() - 1) < 1e-6, "the two programs must agree"

    projects = map(fresh_project, count())
    (timed,) = engine.check(next(projects))["members"]
    assert (timed["status"], len(timed["checks"])) == ("ok", len(result.checks)), "what is timed must be a whole check"

    def with_laft(check):
        batch = list(islice(projects, 10))
        return seconds(lambda: [check(project) for project in batch]) / len(batch)

    public, verdict, other = best_of(
        25,
        lambda: with_laft(lambda project: json.dumps(engine.check(project))),
        lambda: with_laft(lambda project: check_project(project).ok),
        lambda: seconds(with_pycba),
    )
    show(f"PyCBA {pycba.__version__}, {8 * len(FACTORS)} combinations", other * 1e3, "ms")
    show(f"Laft, {len(result.checks)} checks with fire, from `engine.check` to JSON text", public * 1e3, "ms")
    show("PyCBA's time over Laft's", other / public, "×", at_least=20)
    show("Laft, the verdict alone, as in the window", verdict * 1e3, "ms")
    show("PyCBA's time over that", other / verdict, "×", at_least=10)
