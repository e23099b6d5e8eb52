"""A panel's rows, sorted into cold and fire, with each one's utilisation."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.caching import cached_property
from engine.components.clt.fire import Fire
from engine.components.clt.layup import Layup
from engine.components.clt.panel_check import PanelForces, panel_utilisations
from engine.design.checks import Topic
from engine.design.results import Detail
from engine.storage.force_table import ForceTable


class Batch(NamedTuple):
    """The `rows` of the table that one section carries."""

    layup: Layup
    rows: Ints
    forces: PanelForces
    k_mod: Floats


class Ranking(NamedTuple):
    """Each row's utilisation, and the index in `topics` of the check that gives it."""

    utilisations: Floats
    governing: Ints
    topics: list[Topic]


@dataclass(frozen=True)
class PanelDetail(Detail):
    table: ForceTable
    cold: Layup
    fire: Fire | None
    batches: list[Batch]

    @cached_property
    def ranking(self) -> Ranking:
        ranking = Ranking(np.zeros(len(self.table)), np.zeros(len(self.table), np.intp), [])
        for layup, rows, forces, k_mod in self.batches:
            by_topic = panel_utilisations(layup, forces, k_mod)
            values = np.array(list(by_topic.values()))
            ranking.utilisations[rows] = values.max(axis=0)
            ranking.governing[rows] = len(ranking.topics) + values.argmax(axis=0)
            ranking.topics.extend(by_topic)
        return ranking
