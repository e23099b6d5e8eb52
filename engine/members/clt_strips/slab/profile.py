"""A slab as the figures of spanning members see it."""

from engine.components.clt.figures import INKS
from engine.components.clt.layup import layup_name
from engine.components.spanning.figures import Profile
from engine.model.clt_strips.slab import Slab
from engine.model.components.layup import ALONG, STRIP
from engine.text import Sym


def profile_of(slab: Slab) -> Profile:
    """The slab may be invalid."""
    layers = [(layer.t, INKS.get(layer.angle, INKS[ALONG])) for layer in slab.layers if layer.t > 0]
    caption = Sym("{material}  {layers}", material=slab.layer_materials, layers=layup_name(slab.layers))
    return Profile(sum(t for t, _ in layers), STRIP, caption, layers)
