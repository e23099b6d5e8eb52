"""What each of a frame's bars is made of, and how stiff it and its joints are in each design situation."""

import math
from dataclasses import dataclass
from functools import lru_cache

from engine import units
from engine.caching import cached_property
from engine.codes.en1993 import members
from engine.components.sections.rectangular import Section
from engine.components.steel.section import SteelSection
from engine.design.annex import Annex
from engine.design.basis import Basis
from engine.design.materials import Grade
from engine.errors import LaftError
from engine.formula import plain
from engine.model.components.protection import Gypsum
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameBar
from engine.text import T

_STEEL_WEIGHT = 7850 * units.factor("kg/m3") * units.GRAVITY
# EN 1995-1-1 (2.1): K_u over K_ser.
_ULTIMATE_SLIP = 2 / 3
# The minutes, the exposed sides, the boards and d_0.
_Fire = tuple[float, tuple[str, ...], Gypsum, float | None]


@dataclass(frozen=True, eq=False)
class BarMaterial:
    bar: FrameBar
    # Of a timber bar at its shallow end: the cold section, and the burnt one where a fire rating is asked for.
    timber: tuple[Section, ...]
    steel: SteelSection | None
    # Of the bar, or for the joints of a steel bar, of the frame's own timber.
    k_def: float
    gamma_M: float
    k_fi: float

    @cached_property
    def _steel_values(self) -> tuple[float, float, float]:
        """A, I and the shear area."""
        if self.steel:
            return self.steel.shape.A, self.steel.shape.inertia[0], float(self.steel.shear_area(plain))
        area = math.pi * (self.bar.rod or 0.0) ** 2 / 4
        return area, area**2 / (4 * math.pi), area

    @property
    def weight(self) -> tuple[float, float]:
        """Per volume of b × h, and per length."""
        if self.timber:
            return self.timber[0].grade["rho_mean"] * units.GRAVITY, 0.0
        return 0.0, _STEEL_WEIGHT * self._steel_values[0]

    def stiffness(self, kind: str, in_fire: bool) -> tuple[float, ...]:
        """E, G, what chars off b and h, the steel's A, I and shear area, and the joints' two springs."""
        crept, scale = kind.endswith("crept"), 1.0
        joints = (1.0 if kind in ("service", "crept") else _ULTIMATE_SLIP) / (1 + 2 * self.k_def * crept)
        joints /= self.gamma_M if kind.startswith("design") else 1.0
        springs = joints * (self.bar.end_stiffness or math.inf), joints * (self.bar.rotation_stiffness or 0.0)
        if not self.timber:
            return members.E, members.G, 0.0, 0.0, *self._steel_values, *springs
        section = self.timber[-1 if in_fire else 0]
        E, G = section.grade["E_0_mean"], section.grade["G_mean"]
        if kind == "fifth" or (kind == "design" and in_fire):
            scale = section.grade["E_0_05"] / E * (self.k_fi if kind == "design" else 1.0)
        else:
            scale = 1 / (1 + self.k_def * crept) / (self.gamma_M if kind.startswith("design") else 1.0)
        b, h = section.sizes(plain)
        return scale * E, scale * G, section.b - b, section.h - h, 0.0, 0.0, 0.0, *springs


def material_of(frame: Frame, index: int, basis: Basis) -> BarMaterial:
    bar, service_class = frame.bars[index], basis.service_class(frame)
    fire = basis.fire_minutes(frame), frame.fire_sides, frame.gypsum, frame.zero_strength_layer
    own = basis.materials.find(frame.material)
    try:
        grade = basis.materials.find(bar.material) if bar.material and not bar.steel else own
        if not bar.steel:
            for h in bar.depths:
                grade.require_approved(bar.breadth, h, frame.bar_lengths[index], service_class)
            if grade.approval.sagging_only:
                raise LaftError(
                    T("The strength of {name} holds for bending one way only, as in a beam.", name=grade.name)
                )
            if bar.rise and grade.family == "solid":
                raise LaftError(T("a curved bar must be of glulam or LVL."), ("rise",))
    except LaftError as error:
        raise error.under("bars", index) from None
    return _material(bar, grade, basis.annex, service_class, fire)


@lru_cache(maxsize=1024)
def _material(bar: FrameBar, grade: Grade, annex: Annex, service_class: int, fire: _Fire) -> BarMaterial:
    keys = (f"k_def.{grade.family}.SC{service_class}", f"gamma_M.{grade.family}", f"k_fi.{grade.family}")
    cold = bar.breadth, min(bar.depths), grade, annex, True, 1.0
    timber = () if bar.steel else (Section(*cold), Section(*cold, *fire))[: 2 if fire[0] else 1]
    steel = SteelSection(bar.shape, bar.steel_grade, annex, True) if bar.shape else None
    return BarMaterial(bar, timber, steel, *map(annex.number, keys))
