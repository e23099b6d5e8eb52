"""A layup with its grades looked up: stiffness, weight and design strengths, cold or after a fire."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from engine import units
from engine.analysis.layered import Ply, SectionValues, section_values
from engine.caching import cached_property
from engine.codes.en1995 import fire, strength
from engine.components.sections.rectangular import HasDuration
from engine.design.annex import Annex
from engine.design.basis import Basis
from engine.design.checks import Topic
from engine.design.combinations import Situation
from engine.design.materials import Grade
from engine.errors import LaftError
from engine.formula import Given, Value, formula, plain, total
from engine.model.components.layup import ACROSS, ALONG, STRIP, DeclaredStrengths, Layer, LayeredMember
from engine.model.records.fields import fields_of
from engine.text import Sym, T

FAMILY = "clt"
# What fire leaves of a layer counts only from this thickness.
THINNEST_REMNANT = 3.0

_MATERIAL_FACTOR, _FRACTILE_FACTOR = T("Material factor"), T("Factor to the 20 % fractile")


class Lamella(NamedTuple):
    """A layer, or what is left of it. `number` counts from 1, and `top` from the first layer's original face."""

    number: int
    top: float
    t: float
    angle: int
    grade: Grade

    @property
    def z(self) -> float:
        return self.top + self.t / 2


class Options(NamedTuple):
    """The member's fields that its layup depends on."""

    edge_glued: bool
    in_plane_factor: float
    board_width: float
    declared: DeclaredStrengths
    k_sys: float
    k_h: float
    k_cr: float


@formula("g_k", "kN/m2")
def panel_weight(g: Value, layers: Sequence[tuple[Value, Value]]) -> Value:
    return g * total(rho_mean * t for rho_mean, t in layers)


@dataclass(frozen=True, eq=False)
class Layup:
    lamellas: tuple[Lamella, ...]
    options: Options
    annex: Annex
    # The layup before the fire; None for one that is cold.
    unburnt: "Layup | None" = None

    @property
    def situation(self) -> Situation:
        return Situation.FIRE if self.unburnt else Situation.ULTIMATE

    def topic(self, cold: Topic) -> Topic:
        return cold.in_fire() if self.unburnt else cold

    @property
    def thickness(self) -> float:
        return sum(lamella.t for lamella in self.lamellas)

    def net_thickness(self, angle: int) -> float:
        return sum(lamella.t for lamella in self.lamellas if lamella.angle == angle)

    def end_grain(self, depth: float | None) -> float:
        """The 0° layers within `depth` of a face, from the face that has least. None is the whole thickness."""
        whole, upright = self.thickness, [layer for layer in self.lamellas if layer.angle == ALONG]
        return min(
            sum(max(0.0, min(layer.top + layer.t, end) - max(layer.top, start)) for layer in upright)
            for start, end in ((0.0, depth or whole), (whole - (depth or whole), whole))
        )

    @property
    def glue_lines(self) -> int:
        """Those between layers that cross."""
        return sum(a.angle != b.angle for a, b in pairwise(self.lamellas))

    def plies(self, angle: int, given: Given = plain) -> list[Ply]:
        """The layers as they act along those at `angle`."""
        plies = []
        for lamella in self.lamellas:
            n, grade, lengthwise = lamella.number, lamella.grade, lamella.angle == angle
            E = grade["E_0_mean"] if lengthwise else grade["E_90_mean"] if self.options.edge_glued else 0.0
            G = grade["G_mean"] if lengthwise else self.annex.number("clt.G_r")
            sizes = given(f"t_{n}", lamella.t, "mm"), given(f"z_{n}", lamella.z, "mm")
            plies.append(Ply(*sizes, given(f"E_{n}", E, "MPa"), given(f"G_{n}", G, "MPa"), lengthwise))
        return plies

    @cached_property
    def sections(self) -> dict[int, SectionValues]:
        """Those of a 1 m strip, for each direction in which a layer runs."""
        return {a: section_values(STRIP, self.plies(a)) for a in (ALONG, ACROSS) if self.net_thickness(a)}

    @cached_property
    def mass(self) -> float:
        """Per area."""
        return float(self.weight(plain)) / units.GRAVITY

    def weight(self, given: Given) -> Value:
        """Per area."""
        layers = [
            (
                given(f"ρ_{layer.number}", layer.grade["rho_mean"], "kg/m3", layer.grade.name),
                given(f"t_{layer.number}", layer.t, "mm"),
            )
            for layer in self.lamellas
        ]
        return panel_weight(given("g", units.GRAVITY, "m/s2", T("Gravity")), layers)

    def declared(self, given: Given, key: str) -> Value | None:
        """The maker's strength, if it is set and the section is whole."""
        value = None if self.unburnt else getattr(self.options.declared, key)
        if value is None or given is plain:
            return value
        spec = fields_of(DeclaredStrengths)[key].spec
        return given(spec.symbol, value, spec.unit, T("{strength}, declared by the maker", strength=spec.label))

    def design_strength(self, given: Given, name: str, f_k: Value, load: HasDuration, *factors: str) -> Value:
        """`factors` name those of the member's k_sys, k_h and k_cr that apply to this strength."""
        specs = fields_of(LayeredMember)
        applied = [
            given(key, value, "", specs[key].spec.label)
            for key in factors
            if (value := getattr(self.options, key)) < 1 or (value > 1 and not self.unburnt)
        ]
        if self.unburnt:
            k_fi = self.annex.give(given, f"k_fi.{FAMILY}", "k_fi", meaning=_FRACTILE_FACTOR)
            gamma = self.annex.give(given, "gamma_M_fi", "γ_M,fi", meaning=_MATERIAL_FACTOR)
            return fire.fire_strength.named(f"{name},fi")(k_fi, f_k, gamma, *applied)
        gamma = self.annex.give(given, f"gamma_M.{FAMILY}", "γ_M", meaning=_MATERIAL_FACTOR)
        return strength.design_strength.named(name)(load.give_k_mod(given), f_k, gamma, *applied)


def layup_of(member: LayeredMember, basis: Basis, layers: tuple[Layer, ...] = ()) -> Layup:
    """The member's layup, or that of other `layers` with the member's material and options."""
    if basis.service_class(member) == 3:
        raise LaftError(T("CLT is not approved for service class 3."), ("service_class",))
    options = Options(*(getattr(member, name) for name in Options._fields))
    return _layup(layers or member.layers, member.material, options, basis)


@lru_cache(maxsize=256)
def _layup(layers: tuple[Layer, ...], material: str, options: Options, basis: Basis) -> Layup:
    own = basis.materials.find(material) if material else None
    tops = accumulate((layer.t for layer in layers), initial=0.0)
    lamellas = []
    for index, (layer, top) in enumerate(zip(layers, tops, strict=False)):
        if own is None or layer.material is not None:
            grade = basis.materials.find(layer.material or "", "layers", index, "material")
        else:
            grade = own
        lamellas.append(Lamella(index + 1, top, layer.t, layer.angle, grade))
    return Layup(tuple(lamellas), options, basis.annex)


@lru_cache(maxsize=256)
def what_is_left(layup: Layup, from_first: float, from_last: float) -> Layup:
    """The layup after fire has taken these depths from its faces. It may have no layers."""
    left = []
    for lamella in layup.lamellas:
        top, bottom = max(lamella.top, from_first), min(lamella.top + lamella.t, layup.thickness - from_last)
        if bottom - top >= THINNEST_REMNANT - 1e-9:
            left.append(lamella._replace(top=top, t=bottom - top))
    return replace(layup, lamellas=tuple(left), unburnt=layup)


def layup_name(layers: Sequence[Layer]) -> Sym:
    return Sym("-".join(f"{layer.t:g}" for layer in layers))


def strength_across(layup: Layup, given: Given, load: HasDuration) -> Value:
    f_k = layup.declared(given, "f_c_z")
    if f_k is None:
        weakest = min((layer.grade for layer in layup.lamellas), key=lambda grade: grade["f_c_90_k"])
        f_k = weakest.give(given, "f_c_90_k")
    return layup.design_strength(given, "f_c,90,d", f_k, load)
