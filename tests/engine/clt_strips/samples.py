"""The layups of the two published designs: a block in Bergen (2020) and a pentagonal tower (NTNU, 2021)."""

from engine.components.clt.layup import layup_of
from engine.design.basis import Basis
from engine.model.basis.material import Material
from engine.model.components.layup import DeclaredStrengths, Layer, LayeredMember
from tests.helpers import project_of

MATERIALS = (
    Material(name="Stiff", base="C24", E_0_mean=12000, E_0_05=8040, f_r_k=0.86),
    Material(name="Outer", base="T22", E_90_mean=230),
    Material(name="Inner", base="T15", E_90_mean=230),
)
_OUTER = (Layer(t=45, material="Outer"),) * 2
TOWER_LAYERS = (*_OUTER, *(Layer(t=40, angle=angle, material="Inner") for angle in (90, 0, 90)), *_OUTER)
SPLITKON = DeclaredStrengths(
    E_ref=12200, f_m_x=28.6, f_m_y=1.2, f_t_x=15.2, f_t_y=2.1, f_c_x=18.4, f_c_y=5.6, f_v_x=0.7, f_v_y=0.7, f_v_xy=4.0
)


def layup(layers, **options):
    member = LayeredMember(name="P", material="C24", layers=layers, **options)
    return layup_of(member, Basis.of(project_of(materials=MATERIALS)))
