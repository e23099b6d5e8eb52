"""The sill that an upright member is assumed to stand on where nothing is entered."""

from engine.components.sections.rectangular import Section
from engine.design.basis import Basis
from engine.model.linear.column import Sill


def usual_sill(basis: Basis, width: float) -> Section:
    sill = Sill()
    return Section(width, sill.h, basis.materials.find(sill.material), basis.annex)
