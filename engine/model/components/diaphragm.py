"""What makes a deck a diaphragm: its sheets or its panel joints, and its chords."""

from collections.abc import Iterator
from typing import Annotated

from engine.errors import LaftError
from engine.model.records.fields import Record, Spec, record
from engine.text import T

SHEETS = {
    "osb-15": T("15 mm OSB/3, nails 2.8 × 65"),
    "osb-18": T("18 mm OSB/3, nails 3.1 × 75"),
    "particleboard-22": T("22 mm particleboard P5, screws 4.8 × 75"),
}
PANEL_JOINTS = {"half-lap": T("Half-lap, screws of 8 mm"), "spline": T("Spline of 22 mm OSB/3, screws 6 × 80")}

_BLOCKED = T("Every edge of a sheet is fastened to a joist, a nogging or a batten.")
_DECLARED = T("A design value from tests or a calculation of your own. It replaces the sheets or joints.")
_CHORD = T("The timber that runs unbroken along each edge, such as a rim beam or a top plate.")


@record
class Diaphragm(Record):
    type: Annotated[str | None, Spec(T("Sheets or panel joints"), choices=SHEETS | PANEL_JOINTS)] = None
    spacing: Annotated[
        float, Spec(T("Spacing"), "mm", symbol="s", low=40, high=500, help=T("Along the edges of each sheet or panel."))
    ] = 150.0
    blocked: Annotated[bool, Spec(T("Blocked edges"), help=_BLOCKED)] = True
    resistance: Annotated[
        float | None,
        Spec(T("Shear resistance"), "kN/m", symbol="v_Rd", low=0.1, high=1000, help=_DECLARED, advanced=True),
    ] = None
    chord_material: Annotated[str, Spec(T("Chord material"), refers="material", advanced=True)] = "C24"
    chord_b: Annotated[float, Spec(T("Chord width"), "mm", low=20, high=1000, help=_CHORD, advanced=True)] = 48.0
    chord_h: Annotated[float, Spec(T("Chord depth"), "mm", low=20, high=3000, help=_CHORD, advanced=True)] = 148.0
    splice_resistance: Annotated[
        float | None,
        Spec(T("Chord splice"), "kN", symbol="N_Rd", low=0.1, high=1e4, help=T("Its design resistance in tension.")),
    ] = None

    @property
    def given(self) -> bool:
        return bool(self.type or self.resistance)

    def applies(self, name: str) -> bool:
        if name == "blocked":
            return self.type in SHEETS
        return name in ("type", "resistance") or (bool(self.type) if name == "spacing" else self.given)

    def problems_on(self, is_clt: bool) -> Iterator[LaftError]:
        if self.type and (self.type in PANEL_JOINTS) != is_clt:
            yield LaftError(T("a CLT slab has panel joints, and a row has sheets."), ("diaphragm", "type"))
