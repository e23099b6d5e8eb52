"""A stud wall's openings and sheathing."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any

from engine import units
from engine.errors import LaftError
from engine.model.records.fields import Record, Spec, record
from engine.resources import read_toml
from engine.text import Sym, T

PANELS = {
    "osb-3": Sym("OSB/3"),
    "osb-4": Sym("OSB/4"),
    "particleboard-p5": T("Particleboard P5"),
    "plywood": T("Plywood"),
    "plasterboard": T("Plasterboard"),
}
PANEL_FASTENERS = {"nail": T("Smooth nail"), "threaded-nail": T("Threaded nail"), "screw": T("Screw")}
_DECLARED = T("From the panel's declaration. Plywood needs it.")


@cache
def panel_values() -> dict[str, Any]:
    return dict(read_toml("materials/panels.toml"))


@record
class StudWallOpening(Record):
    """Its lintel lies right under the top plate, on jack studs. King studs beside those run from plate to plate."""

    x: Annotated[float, Spec(T("From the left"), "m", low=0, high=200, help=T("To the opening's left edge."))] = 600.0
    width: Annotated[float, Spec(T("Width"), "m", low=0.2, high=10)] = 1200.0
    height: Annotated[float, Spec(T("Height"), "m", low=0.2, high=10)] = 1200.0
    sill: Annotated[float, Spec(T("Sill height"), "m", low=0, high=10, help=T("Zero for a door."))] = 0.0
    lintel_b: Annotated[float, Spec(T("Lintel width"), "mm", low=20, high=500, help=T("Of one ply."))] = 48.0
    lintel_h: Annotated[float, Spec(T("Lintel depth"), "mm", low=30, high=2000)] = 148.0
    lintel_plies: Annotated[int, Spec(T("Lintel plies"), low=1, high=4)] = 1
    lintel_material: Annotated[
        str | None, Spec(T("Lintel material"), refers="material", help=T("That of the studs, unless set."))
    ] = None
    jack_studs: Annotated[int, Spec(T("Jack studs"), low=1, high=6, help=T("Under each end of the lintel."))] = 1
    king_studs: Annotated[int, Spec(T("King studs"), low=1, high=6, help=T("Of full height, on each side."))] = 1


@record
class Sheathing(Record):
    """The sheets on one side, fastened along all their edges."""

    panel: Annotated[str, Spec(T("Panel"), choices=PANELS)] = "osb-3"
    t: Annotated[float, Spec(T("Thickness"), "mm", symbol="t", low=6, high=25)] = 12.0
    fastener: Annotated[str, Spec(T("Fastener"), choices=PANEL_FASTENERS)] = "nail"
    d: Annotated[
        float, Spec(T("Diameter"), "mm", symbol="d", low=1.8, high=6, help=T("Of a screw: 1.1 times its core."))
    ] = 2.8
    length: Annotated[float, Spec(T("Length"), "mm", symbol="l", low=15, high=200)] = 65.0
    spacing: Annotated[
        float, Spec(T("Spacing"), "mm", symbol="s", low=20, high=600, help=T("Along the edges of each sheet."))
    ] = 150.0
    f_u: Annotated[float, Spec(T("Tensile strength"), "MPa", symbol="f_u", low=200, high=1200, advanced=True)] = 600.0
    rope_effect: Annotated[
        bool, Spec(T("Rope effect"), help=T("For nails in wood-based panels, as for a smooth nail."), advanced=True)
    ] = False
    rho_k: Annotated[
        float | None, Spec(T("Density"), "kg/m3", symbol="ρ_k", low=300, high=1200, help=_DECLARED, advanced=True)
    ] = None
    f_v_k: Annotated[
        float | None, Spec(T("Panel shear"), "MPa", symbol="f_v,k", low=0.1, high=15, help=_DECLARED, advanced=True)
    ] = None

    @property
    def density(self) -> float:
        return self.rho_k or float(panel_values()[self.panel]["rho_k"]) * units.factor("kg/m3")

    def racks_in(self, service_class: int) -> bool:
        return f"SC{service_class}" in panel_values()[self.panel]["k_mod"]

    def problems(self) -> Iterator[LaftError]:
        if self.length <= self.t:
            yield LaftError(T("does not reach through the panel."), ("length",))
        for name in ("rho_k", "f_v_k") if self.panel == "plywood" else ():
            if getattr(self, name) is None:
                yield LaftError(T("is missing."), (name,))
        if self.rope_effect and (self.fastener == "screw" or self.panel == "plasterboard"):
            yield LaftError(T("is counted only for nails in wood-based panels."), ("rope_effect",))
