"""The shear planes of a fastener: its failure modes, with the rope effect and the plate's thickness."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.codes.en1995 import fasteners, johansen
from engine.codes.en1995.johansen import Modes
from engine.components.fasteners.fastener import Bed, Shaft, entered
from engine.errors import NotGiven
from engine.formula import Given, Value, define, minimum
from engine.model.connections.parts import Plate
from engine.text import T

_TIMBER_MODES = {"timber": johansen.timber_single_shear, "timber-sides": johansen.timber_double_shear}
_OUTER_PLATE_MODES = {
    "plate": (johansen.thin_plate, johansen.thick_plate),
    "side-plates": (johansen.thin_side_plates, johansen.thick_side_plates),
}


class ModeSet(NamedTuple):
    """The modes that compete with each other, without and with the rope effect."""

    bare: Modes
    full: Modes

    @property
    def weakest(self) -> str:
        return min(self.full, key=lambda letter: float(self.full[letter]))


@dataclass(frozen=True)
class Planes:
    """`side` is the timber under the heads, and None against steel. `count` fasteners act together."""

    layout: str
    shaft: Shaft
    main: Bed
    side: Bed | None
    plate: Plate | None
    count: int
    # A screw in compression pushes the members apart, so it has no rope effect.
    roped: bool = True

    @property
    def number(self) -> int:
        return 1 if self.layout in ("timber", "plate") else 2

    @property
    def loose(self) -> bool:
        """The holes are too wide for an outer plate to clamp the fastener, 8.2.3(1)."""
        plate, fastener = self.plate, self.shaft.fastener
        return bool(plate and not plate.clamping and plate.hole_for(fastener) - fastener.d >= 0.1 * fastener.d)

    @property
    def plate_classes(self) -> tuple[bool, bool]:
        """Whether the thin plate's modes count, and whether the thick plate's do."""
        t, d = self.plate.t if self.plate else 0.0, self.shaft.fastener.d
        return self.loose or t < d, not self.loose and t > d / 2

    def axial_capacity(self, given: Given) -> Value:
        """What the timber holds one fastener with."""
        shaft, main, side = self.shaft, self.main, self.side
        t_s = entered(given, self.plate, "t") if self.plate and self.layout in _OUTER_PLATE_MODES else None
        if self.layout == "side-plates":
            return shaft.under_plate(given, main, t_s)
        if self.layout == "timber-sides" and side:
            # The head and the point lie in the two side members, and only a full thread reaches the head's.
            head = replace(side, thread=0.0 if shaft.fastener.thread else 1.0) if shaft.fastener.driven else None
            return shaft.timber_capacity(given, head, side, self.count)
        return shaft.timber_capacity(given, side, main, self.count, t_s)

    def mode_sets(self, given: Given, alpha_main: Value, alpha_side: Value = None) -> list[ModeSet]:
        """One set; for an intermediate plate, the thin plate's and the thick plate's."""
        shaft = self.shaft
        d, M_y, t = shaft.diameter(given), shaft.yield_moment(given), self.main.thickness(given)
        f_h = shaft.embedment(given, self.main, alpha_main)
        if self.side:
            f_h_1, t_1 = shaft.embedment(given, self.side, alpha_side), self.side.thickness(given)
            sets, roped = [_TIMBER_MODES[self.layout](f_h_1, f_h, t_1, t, d, M_y)], johansen.TIMBER_ROPE_MODES
        elif self.layout == "slotted-plate":
            sets, roped = [johansen.slotted_plate(f_h, t, d, M_y)], johansen.STEEL_ROPE_MODES
        else:
            classes = zip(_OUTER_PLATE_MODES[self.layout], self.plate_classes, strict=True)
            sets, roped = [modes(f_h, t, d, M_y) for modes, counts in classes if counts], johansen.STEEL_ROPE_MODES
        if (rope := self.rope(given)) is None:
            return [ModeSet(bare, bare) for bare in sets]

        def raised(letter: str, F_J: Value) -> Value:
            return johansen.with_rope_effect.named(f"F_v,Rk,{letter}")(F_J, *rope) if letter in roped else F_J

        return [ModeSet(bare, {letter: raised(letter, F_J) for letter, F_J in bare.items()}) for bare in sets]

    def lateral_capacity(self, given: Given, alpha_main: Value, alpha_side: Value = None) -> Value:
        """For one shear plane."""
        sets = self.mode_sets(given, alpha_main, alpha_side)
        if len(sets) == 1 or self.plate is None:
            return johansen.weakest_mode(*sets[0].full.values())
        thin, thick = (
            johansen.weakest_mode.named(name)(*modes.full.values())
            for name, modes in zip(("F_v,thin", "F_v,thick"), sets, strict=True)
        )
        return johansen.intermediate_plate(thin, thick, entered(given, self.plate, "t"), self.shaft.give(given, "d"))

    def rope(self, given: Given) -> tuple[Value, Value] | None:
        """The pull that the fastener holds and the cap on its effect. None where there is none, or it is not known."""
        cap = fasteners.ROPE_CAPS[self.shaft.fastener.type]
        if not (cap and self.roped):
            return None
        try:
            pull = minimum(self.axial_capacity(given), self.shaft.tensile_capacity(given, self.count))
        except NotGiven:
            return None
        return define("F_rope,Rk", pull, "kN"), given("k_rope", cap, "", T("Cap on the rope effect"))
