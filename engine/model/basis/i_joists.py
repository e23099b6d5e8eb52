"""An I-joist as its maker declares it."""

from typing import Annotated, Any, Self

from engine.model.records.fields import Record, Spec, record
from engine.text import T

WEBS = {"osb": T("OSB/3 or OSB/4"), "particleboard": T("Particleboard P5 or hardboard HB.HLA"), "plywood": T("Plywood")}
_ON_45 = T("Characteristic, on 45 mm and without stiffeners. It grows with the root of the length, up to 150 mm.")


@record
class IJoistProduct(Record):
    name: Annotated[str, Spec(T("Name"))]
    series: Annotated[str, Spec(T("Series"), help=T("Sizing chooses among the products of one series."))] = "Own"
    b: Annotated[float, Spec(T("Flange width"), "mm", symbol="b", low=20, high=300)]
    h: Annotated[float, Spec(T("Depth"), "mm", symbol="h", low=100, high=1500)]
    flange_h: Annotated[float, Spec(T("Flange depth"), "mm", symbol="h_f", low=15, high=50)]
    web: Annotated[str, Spec(T("Web"), choices=WEBS)] = "particleboard"
    M_k: Annotated[float, Spec(T("Bending resistance"), "kNm", symbol="M_k", low=0.01, high=500)]
    V_k: Annotated[float, Spec(T("Shear resistance"), "kN", symbol="V_k", low=0.01, high=500)]
    EI: Annotated[float, Spec(T("Bending stiffness"), "kNm2", symbol="EI", low=1, high=100_000)]
    GA: Annotated[float, Spec(T("Shear stiffness"), "kN", symbol="GA", low=10, high=100_000)]
    F_end_k: Annotated[float, Spec(T("Bearing at an end"), "kN", symbol="F_end,k", low=0.01, high=500, help=_ON_45)]
    F_inner_k: Annotated[float, Spec(T("Bearing inside"), "kN", symbol="F_inner,k", low=0.01, high=500, help=_ON_45)]
    held_every: Annotated[
        float,
        Spec(T("Flange held every"), "mm", low=50, high=5000, help=T("The greatest distance for which M_k holds.")),
    ]
    weight: Annotated[float, Spec(T("Weight"), "kN/m", low=0.001, high=2)]
    source: Annotated[str, Spec(T("Source"))] = ""

    @classmethod
    def first(cls) -> Self:
        """The least values that can be entered, so that nothing passes before they are filled in."""
        least: dict[str, Any] = {"M_k": 1e4, "V_k": 10.0, "EI": 1e9, "GA": 1e4, "F_end_k": 10.0, "F_inner_k": 10.0}
        return cls(name="I-joist", b=45.0, h=300.0, flange_h=45.0, held_every=300.0, weight=0.04, **least)
