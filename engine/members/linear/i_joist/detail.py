"""An I-joist's analysis, as its checks, report and sketch read it."""

from dataclasses import dataclass, replace

from engine.components.spanning.figures import Profile
from engine.components.spanning.statics import Statics
from engine.design.i_joists import annex_of_web
from engine.design.results import Detail
from engine.drawing.shapes import Ink
from engine.model.basis.i_joists import IJoistProduct
from engine.model.linear.i_joist import IJoist
from engine.text import Q, Sym


@dataclass(frozen=True)
class IJoistDetail(Detail):
    joist: IJoist
    product: IJoistProduct
    statics: Statics
    # The contact length at each support; None where nothing gives it.
    bearings: tuple[float | None, ...]

    def in_web(self, statics: Statics) -> Statics:
        """The same forces, combined with the web's k_mod and k_def."""
        own = statics.combiner
        basis = replace(own.basis, annex=annex_of_web(own.basis.annex, self.product.web, own.service_class))
        return replace(statics, combiner=replace(own, basis=basis))


def profile_of(joist: IJoist) -> Profile:
    sizes = {"b": Q(joist.b), "h": Q(joist.h, "mm"), "s": Q(joist.spacing, "mm")}
    flange = min(47.0, joist.h / 4)
    layers = [(flange, Ink.TIMBER_EDGE), (joist.h - 2 * flange, Ink.TIMBER), (flange, Ink.TIMBER_EDGE)]
    return Profile(joist.h, joist.spacing, Sym("{series}  {b} × {h}, s = {s}", series=joist.series, **sizes), layers)
