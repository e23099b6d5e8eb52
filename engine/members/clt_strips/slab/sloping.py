"""A sloping slab under axial force with bending, cold or in fire."""

from collections.abc import Iterator
from functools import partial

from engine.components import bar
from engine.components.clt.beam_column import BeamColumn
from engine.components.clt.layup import Layup
from engine.components.spanning.axial import acting_together, buckling_length
from engine.components.spanning.statics import Statics
from engine.design.checks import Check
from engine.design.concurrent import COMPRESSION, MOMENTS, TENSION
from engine.design.interaction import Interaction
from engine.text import T


def axial_checks(statics: Statics, layup: Layup) -> Iterator[Check]:
    strip = BeamColumn(layup, partial(buckling_length, statics))
    if not (statics.incline and strip.strip.exists):
        return
    effects = acting_together(statics, statics.incline.axial, statics.solution.moment)
    interaction = Interaction(statics.combiner, layup.situation, effects)
    for layer in strip.strip.outermost:
        place = T("layer {n}", n=layer.number)
        for topic, criterion, N in ((bar.BUCKLING, strip.buckling, COMPRESSION), (bar.SECTION, strip.tension, TENSION)):
            yield interaction.check(layup.topic(topic), partial(criterion, layer), (MOMENTS[0], N), place)
