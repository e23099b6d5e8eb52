"""A CLT section under design forces that were found elsewhere."""

from typing import Annotated, Self

from engine.model.components.layup import LayeredMember, crosswise
from engine.model.loads import DURATIONS
from engine.model.member import LOADS
from engine.model.records.fields import Spec, record
from engine.text import T

# Each force, and the unit that it is filed and shown in.
FORCES = {
    **dict.fromkeys(("N_x", "N_y", "N_xy"), "kN/m"),
    **dict.fromkeys(("M_x", "M_y"), "kNm/m"),
    **dict.fromkeys(("V_xz", "V_yz"), "kN/m"),
}
IN_FIRE = "fire"
ROW_DURATIONS = {**DURATIONS, IN_FIRE: T("in fire")}
HEADER = ",".join(["name", "duration", *(f"{force} [{unit}]" for force, unit in FORCES.items())])


@record
class Panel(LayeredMember):
    kind = "panel"
    title = T("CLT panel, given forces")

    # One text and not records, so that 100,000 rows cost little to keep, compare and save.
    forces: Annotated[
        str,
        Spec(
            T("Design forces"),
            help=T("Per metre. Tension is positive, and M_x stresses the 0° layers."),
            group=LOADS,
            bulky=True,
        ),
    ]
    # The forces include it.
    self_weight: bool = False

    @classmethod
    def starter(cls, name: str) -> Self:
        forces = f"{HEADER}\n1,medium,-200,0,20,10,0,15,0\n"
        return cls(name=name, material="C24", layers=crosswise(40, 30, 40, 30, 40), forces=forces, fire="none")
