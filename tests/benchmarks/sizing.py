"""Sizing the block example, against checking it once."""

from engine import load
from engine.building.checking import check_project
from engine.building.sizing.project import size
from tests.benchmarks.measuring import best_of, seconds, show
from tests.helpers import hand_linked


def main():
    file = hand_linked("block")
    outcome = size(check_project(load(file)))
    assert not outcome.broken, "what passed must pass with the new sections"

    def on_a_new_project(work):
        project = load(file)
        return seconds(lambda: work(check_project(project)))

    checking, sizing = best_of(5, lambda: on_a_new_project(lambda result: result), lambda: on_a_new_project(size))
    show(f"Check the block, {len(load(file).members)} members", checking * 1e3, "ms")
    show("Size it", sizing * 1e3, "ms")
    show("Sizing over checking", sizing / checking, "×", at_most=30)
