"""A 1 m strip of a layup along one direction: each stress, with the design strength that it is held against."""

from dataclasses import dataclass
from functools import lru_cache

from engine.analysis.layered import SectionValues, first_moment
from engine.caching import cached_property
from engine.codes.en1995 import clt, strength
from engine.components.clt.layup import Lamella, Layup
from engine.components.sections.rectangular import HasDuration
from engine.design.checks import Topic
from engine.formula import Given, Value, plain
from engine.model.components.layup import ALONG, STRIP
from engine.text import T

# By whether the shear rolls the fibres.
SHEAR_TOPICS = {
    False: Topic("shear", T("Shear"), "EN 1995-1-1 6.1.7"),
    True: Topic("rolling_shear", T("Rolling shear"), "EN 1995-1-1 6.1.7"),
}

_STRIP_WIDTH, _FROM_SECTION = T("Width of the strip"), T("From the section values")
_SECTION_UNITS = {"EA": "kN", "z_0": "mm", "EI": "kNm2", "GA": "kN"}


@dataclass(frozen=True, eq=False)
class Strip:
    layup: Layup
    angle: int

    @property
    def exists(self) -> bool:
        """Whether any layer runs this way."""
        return self.angle in self.layup.sections

    @property
    def values(self) -> SectionValues:
        return self.layup.sections[self.angle]

    @property
    def axis(self) -> str:
        return "x" if self.angle == ALONG else "y"

    @cached_property
    def lengthwise(self) -> list[Lamella]:
        return [lamella for lamella in self.layup.lamellas if lamella.angle == self.angle]

    @cached_property
    def outermost(self) -> list[Lamella]:
        """Of each grade, the lengthwise layer that reaches farthest from the neutral axis. One of them governs."""
        by_reach = sorted(self.lengthwise, key=lambda layer: clt.fibre_distance(layer.z, layer.t, self.values.z_0))
        return list({layer.grade.name: layer for layer in by_reach}.values())

    @cached_property
    def first_moments(self) -> dict[int, float]:
        """The greatest within each layer, by its number."""
        plies, lamellas = self.layup.plies(self.angle), self.layup.lamellas
        return {layer.number: first_moment(STRIP, plies, i, self.values.z_0) for i, layer in enumerate(lamellas)}

    @cached_property
    def sheared(self) -> dict[bool, Lamella]:
        """The layer that governs shear along the grain (False) and rolling shear (True), where each is checked."""
        lamellas = self.layup.lamellas
        if self.layup.declared(plain, f"f_v_{self.axis}") is not None:
            # A declared strength covers both, and meets the greatest stress in the section.
            return {False: max(lamellas, key=lambda layer: self.first_moments[layer.number])}
        ranked = sorted(lamellas, key=lambda layer: self.first_moments[layer.number] / self._f_v_k(plain, layer))
        return {layer.angle != self.angle: layer for layer in ranked}

    def give(self, given: Given, name: str) -> Value:
        return given(name, getattr(self.values, name), _SECTION_UNITS[name], _FROM_SECTION)

    def width(self, given: Given) -> Value:
        return given("b", STRIP, "mm", _STRIP_WIDTH)

    def bending(self, given: Given, M: Value, layer: Lamella, load: HasDuration) -> tuple[Value, Value]:
        layup, declared = self.layup, self.layup.options.declared
        f_k = layup.declared(given, f"f_m_{self.axis}")
        if f_k is not None and declared.section == "gross":
            stress = clt.gross_bending_stress(M, self.width(given), self._gross_thickness(given))
        else:
            if f_k is not None and declared.E_ref is not None:
                E = given("E_ref", declared.E_ref, "MPa", T("Reference modulus"))
            else:
                E = self._modulus(given, layer)
            n = layer.number
            z, t = given(f"z_{n}", layer.z, "mm", _FROM_SECTION), given(f"t_{n}", layer.t, "mm", _FROM_SECTION)
            z_max = clt.fibre_distance(z, t, self.give(given, "z_0"))
            stress = clt.layer_bending_stress(M, E, z_max, self.give(given, "EI"))
        f_k = layer.grade.give(given, "f_m_k") if f_k is None else f_k
        return stress, layup.design_strength(given, "f_m,d", f_k, load, "k_sys", "k_h")

    def axial(self, given: Given, N: Value, layer: Lamella, load: HasDuration, sort: str) -> tuple[Value, Value]:
        """`sort` is "t" for tension and "c" for compression."""
        layup, name = self.layup, f"σ_{sort},0,d"
        f_k = layup.declared(given, f"f_{sort}_{self.axis}")
        if f_k is None:
            f_k = layer.grade.give(given, f"f_{sort}_0_k")
            stress = clt.layer_axial_stress.named(name)(N, self._modulus(given, layer), self.give(given, "EA"))
        else:
            stress = clt.element_axial_stress.named(name)(N, self.width(given), self._declared_thickness(given))
        return stress, layup.design_strength(given, f"f_{sort},0,d", f_k, load, "k_sys")

    def crushing_stress(self, given: Given, layer: Lamella) -> Value:
        """The stress in a layer when the strip reaches its characteristic strength in compression."""
        f_k = self.layup.declared(given, f"f_c_{self.axis}")
        if f_k is None:
            return layer.grade.give(given, "f_c_0_k")
        squash_load = f_k * self.width(given) * self._declared_thickness(given)
        return clt.layer_axial_stress.named("f_c,0,k")(squash_load, self._modulus(given, layer), self.give(given, "EA"))

    def shear_utilisation(self, given: Given, V: Value, load: HasDuration, rolling: bool) -> Value:
        layup, layer = self.layup, self.sheared[rolling]
        f_k = layup.declared(given, f"f_v_{self.axis}")
        if f_k is not None and layup.options.declared.section == "gross":
            stress = clt.gross_shear_stress(V, self.width(given), self._gross_thickness(given))
        else:
            ES = given(f"ES_{layer.number}", self.first_moments[layer.number], "kNm", _FROM_SECTION)
            rule = clt.layer_shear_stress.named("τ_r,d" if rolling else "τ_d")
            stress = rule(V, ES, self.give(given, "EI"), self.width(given))
        f_k = self._f_v_k(given, layer) if f_k is None else f_k
        f_d = layup.design_strength(given, "f_r,d" if rolling else "f_v,d", f_k, load, *(() if rolling else ("k_cr",)))
        return strength.utilisation(stress, f_d)

    def net_thickness(self, given: Given) -> Value:
        note = T("Thickness of the layers that run this way")
        return given(f"t_{self.axis}", self.layup.net_thickness(self.angle), "mm", note)

    def _declared_thickness(self, given: Given) -> Value:
        net = self.layup.options.declared.section == "net"
        return self.net_thickness(given) if net else self._gross_thickness(given)

    def _gross_thickness(self, given: Given) -> Value:
        return given("t", self.layup.thickness, "mm", T("Thickness"))

    def _modulus(self, given: Given, layer: Lamella) -> Value:
        return given(f"E_{layer.number}", layer.grade["E_0_mean"], "MPa", layer.grade.name)

    def _f_v_k(self, given: Given, layer: Lamella) -> Value:
        if layer.angle == self.angle:
            return layer.grade.give(given, "f_v_k")
        if "f_r_k" in layer.grade.properties:
            return layer.grade.give(given, "f_r_k")
        return self.layup.annex.give(given, "clt.f_r_k", "f_r,k", "MPa", T("Rolling shear"))


strip_of = lru_cache(maxsize=512)(Strip)
