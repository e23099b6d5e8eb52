"""The sill that an upright member is assumed to stand on where nothing is entered."""

from engine.design.basis import Basis
from engine.members.common.rectangular import Section
from engine.model.column import Sill


def usual_sill(basis: Basis, width: float) -> Section:
    sill = Sill()
    return Section(width, sill.h, basis.materials.find(sill.material), basis.annex)
