"""The published pentagonal tower (NTNU, 2021) as a bare tube, and a small core that is quick to analyse."""

from dataclasses import replace

from engine import Layer, Material, Tower, TowerLoad
from engine.model.components.layup import crosswise
from tests.helpers import m

MATERIALS = (Material(name="Outer", base="T22", rho_mean=454e-12), Material(name="Inner", base="T15", rho_mean=454e-12))
_OUTER = (Layer(t=45.0),) * 2
WIND = TowerLoad(action="wind", line=8.0)
TUBE = Tower(
    name="Tube",
    material="Outer",
    layers=(*_OUTER, *(Layer(t=40.0, angle=angle, material="Inner") for angle in (90, 0, 90)), *_OUTER),
    edge_glued=True,
    sides=5,
    side=3.5 * m,
    storeys=(16 * m,) * 3,
    loads=(WIND,),
)


def core(**changes):
    plain = Tower(
        name="Core",
        material="C24",
        layers=crosswise(40, 20, 40, 20, 40),
        sides=4,
        side=3 * m,
        storeys=(6 * m,) * 3,
        mesh=1.5 * m,
        loads=(replace(WIND, direction=0.0),),
    )
    return replace(plain, **changes)
