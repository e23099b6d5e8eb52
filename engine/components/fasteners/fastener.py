"""One fastener in its timber: what it takes sideways and along its axis."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from engine.codes.en1993 import joints
from engine.codes.en1995 import fasteners, withdrawal
from engine.components.fasteners.cases import Setting
from engine.design.materials import PROPERTIES, Grade
from engine.errors import NotGiven
from engine.formula import Given, Value, define, maximum, minimum, plain, total
from engine.model.connections.parts import Fastener
from engine.model.records.fields import Record, fields_of
from engine.resources import read_csv
from engine.text import Sym, T

STEEL_MODULUS = 210_000.0
_LENGTH_IN_TIMBER, _THREAD = T("The fastener's length in the timber"), T("Thread length in the timber")
_TO_GRAIN = T("Angle between the screw and the grain")


def entered(given: Given, record: Record, name: str, value: float | None = None) -> Value:
    """A field's number, or `value` in its place, under the field's own symbol and label."""
    value = getattr(record, name) if value is None else value
    if given is plain and value is not None:
        return value
    spec = fields_of(type(record))[name].spec
    if value is None:
        raise NotGiven(T("This check needs a value that is not given: {label} ({key}).", label=spec.label, key=name))
    return given(spec.symbol, value, spec.unit, spec.label)


class Layer(NamedTuple):
    length: float
    # Between the fastener's axis and the grain.
    epsilon: float = 90.0


@dataclass(frozen=True)
class Bed:
    """The timber round a fastener in one member. `index` marks its symbols; `thread` is the share that is threaded."""

    index: str
    grade: Grade
    face: str
    layers: tuple[Layer, ...]
    thread: float = 1.0
    face_angle: float = 90.0

    @property
    def length(self) -> float:
        return sum(layer.length for layer in self.layers)

    @property
    def flattest(self) -> float:
        """The least angle between the fastener and the grain."""
        return min(layer.epsilon for layer in self.layers)

    @property
    def marks(self) -> list[str]:
        return [self.index] if len(self.layers) == 1 else [self.index + letter for letter in "ab"]

    def give(self, given: Given, key: str) -> Value:
        if given is plain:
            return self.grade[key]
        spec = PROPERTIES[key]
        note = Sym("{label}, {name}", label=spec.label, name=self.grade.name)
        return given(f"{spec.symbol},{self.index}", self.grade[key], spec.unit, note)

    def lengths(self, given: Given) -> list[Value]:
        return [
            given(f"t_{m}", l.length, "mm", _LENGTH_IN_TIMBER) for m, l in zip(self.marks, self.layers, strict=True)
        ]

    def angles(self, given: Given) -> list[Value]:
        return [given(f"ε_{m}", l.epsilon, "deg", _TO_GRAIN) for m, l in zip(self.marks, self.layers, strict=True)]

    def thickness(self, given: Given) -> Value:
        lengths = self.lengths(given)
        return lengths[0] if len(lengths) == 1 else define(f"t_{self.index}", total(lengths), "mm")


@cache
def _stress_areas() -> dict[float, float]:
    return {float(row["d"]): float(row["A_s"]) for row in read_csv("connections/bolts.csv")}


@dataclass(frozen=True)
class Shaft:
    fastener: Fastener
    setting: Setting

    @property
    def screw(self) -> bool:
        return self.fastener.type == "screw"

    @property
    def declared(self) -> bool:
        """A screw that follows its ETA, with the outer diameter."""
        return self.screw and self.fastener.rules != "eurocode"

    @property
    def like_nail(self) -> bool:
        """Whether 8.3 applies rather than 8.5."""
        return self.fastener.driven and (not self.screw or self.declared or self.diameter(plain) <= 6)

    @property
    def predrilled(self) -> bool:
        return self.fastener.predrilled or not self.fastener.driven

    def give(self, given: Given, name: str, value: float | None = None) -> Value:
        return entered(given, self.fastener, name, value)

    def diameter(self, given: Given) -> Value:
        """The one that bears sideways."""
        if self.screw and not self.declared:
            return fasteners.effective_diameter(self.give(given, "core"))
        return self.give(given, "d")

    def shank(self, given: Given) -> Value:
        """The diameter that bears on a steel plate."""
        return (
            self.give(given, "shank", self.fastener.shank or self.fastener.core)
            if self.screw
            else self.give(given, "d")
        )

    def yield_moment(self, given: Given) -> Value:
        if self.fastener.M_y_k is not None:
            return self.give(given, "M_y_k")
        return fasteners.yield_moment(
            self.give(given, "f_u"), self.diameter(given), self.fastener.type == "square-nail"
        )

    def embedment(self, given: Given, bed: Bed, alpha: Value) -> Value:
        d, i = self.diameter(given), bed.index
        if bed.face == "clt-edge":
            return fasteners.clt_edge_embedment.named(f"f_h,{i},k")(d)
        draft = self.screw and self.fastener.rules == "draft"
        drilled = self.predrilled or draft or not self.like_nail
        basic = fasteners.predrilled_embedment if drilled else fasteners.undrilled_embedment
        f_h_0 = basic.named(f"f_h,0,{i},k")(bed.give(given, "rho_k"), d)
        k_90 = fasteners.cross_grain_factor.named(f"k_90,{i}")(bed.grade.family, d)
        if not self.screw:
            return f_h_0 if self.like_nail else fasteners.embedment_at_angle.named(f"f_h,{i},k")(f_h_0, k_90, alpha)
        if not self.like_nail:
            f_h_0 = fasteners.embedment_at_angle.named(f"f_h,α,{i},k")(f_h_0, k_90, alpha)
        strengths = []
        for mark, epsilon in zip(bed.marks, bed.angles(given), strict=True):
            if draft:
                beta = given(f"β_{i}", bed.face_angle, "deg", T("Angle between the screw and the face"))
                k_c = fasteners.face_angle_factor(d)
                strengths.append(
                    fasteners.draft_embedment.named(f"f_h,{mark},k")(f_h_0, k_90, k_c, alpha, beta, epsilon)
                )
            else:
                strengths.append(fasteners.screw_embedment.named(f"f_h,{mark},k")(f_h_0, epsilon))
        if len(strengths) == 1:
            return strengths[0]
        l_a, l_b = bed.lengths(given)
        return fasteners.weighted_embedment.named(f"f_h,{i},k")(strengths[0], l_a, strengths[1], l_b)

    def steel_area(self, given: Given) -> Value:
        if self.fastener.type != "bolt":
            return withdrawal.core_area(self.give(given, "core" if self.screw else "d"))
        d = self.fastener.d
        # A size that is not listed gets less than any listed one has.
        return given("A_s", _stress_areas().get(d, 0.55 * d**2), "mm2", T("Stress area of the thread"))

    def tensile_capacity(self, given: Given, count: int) -> Value:
        if self.screw and self.fastener.f_tens_k is not None:
            capacity = self.give(given, "f_tens_k")
        else:
            capacity = joints.tension_capacity(self.give(given, "f_u"), self.steel_area(given))
        return self._in_group(given, capacity, count, "F_t,n,Rk")

    def timber_capacity(self, given: Given, head: Bed | None, point: Bed, count: int, plate: Value = None) -> Value:
        """Against pulling out one of `count`. `head` is None under a steel plate, which is `plate` thick."""
        if self.fastener.type == "dowel":
            return given("F_ax,Rk", 0.0, "kN", T("A dowel takes no pull"))
        if self.fastener.type == "bolt":
            limits = [self._washer(given, bed) for bed in (head, point) if bed]
            return _least("F_ax,Rk", [*limits, *([] if plate is None else [self.under_plate(given, point, plate)])])
        if not self.screw:
            return _least(
                "F_ax,Rk", [self._nail_point(given, point), *([self._nail_head(given, head)] if head else [])]
            )
        limits = [self.withdrawal(given, point), *([self._screw_head(given, head)] if head else [])]
        return self._in_group(given, _least("F_ax,1,Rk", limits), count, "F_ax,Rk")

    def under_plate(self, given: Given, bed: Bed, t_s: Value) -> Value:
        d = self.give(given, "d")
        d_w = withdrawal.plate_as_washer(t_s, d)
        return withdrawal.washer_capacity.named("F_w,s,Rk")(bed.give(given, "f_c_90_k"), d_w, self._bolt_hole(given))

    def withdrawal(self, given: Given, bed: Bed) -> Value:
        """Of one screw's thread."""
        d, rho_k, parts = self.give(given, "d"), bed.give(given, "rho_k"), []
        whole = given(f"l_ef,{bed.index}", bed.length * bed.thread, "mm", _THREAD)
        for mark, layer, epsilon in zip(bed.marks, bed.layers, bed.angles(given), strict=True):
            l_ef, name = given(f"l_ef,{mark}", layer.length * bed.thread, "mm", _THREAD), f"F_w,{mark},Rk"
            if not self.declared and layer.epsilon < 30:
                raise NotGiven(T("EN 1995-1-1 needs 30° or more between a screw and the grain. Use the screw's ETA."))
            k_ax = (withdrawal.declared_grain_factor if self.declared else withdrawal.grain_factor).named(
                f"k_ax,{mark}"
            )
            if self.fastener.f_ax_k is None and self._standard_thread:
                if bed.length * bed.thread <= 0:
                    raise NotGiven(T("The screw has no thread in the timber."))
                f_ax = withdrawal.screw_withdrawal_strength.named(f"f_ax,{bed.index},k")(d, whole, rho_k)
                parts.append(withdrawal.screw_withdrawal.named(name)(k_ax(epsilon), f_ax, d, l_ef))
            else:
                f_ax, rho_a = self.give(given, "f_ax_k"), self.give(given, "rho_a")
                parts.append(
                    withdrawal.declared_screw_withdrawal.named(name)(k_ax(epsilon), f_ax, d, l_ef, rho_k, rho_a)
                )
        capacity = parts[0] if len(parts) == 1 else define(f"F_w,{bed.index},Rk", total(parts), "kN")
        if bed.face != "clt-edge":
            return capacity
        in_edge = withdrawal.clt_edge_withdrawal.named(f"F_edge,{bed.index},Rk")(d, whole)
        return _least(f"F_w,min,{bed.index},Rk", [capacity, in_edge])

    def buckling_resistance(self, given: Given, bed: Bed) -> Value:
        d_1 = self.give(given, "core")
        epsilon = min(zip(bed.layers, bed.angles(given), strict=True), key=lambda pair: pair[0].epsilon)[1]
        c_h = withdrawal.foundation_modulus(self.give(given, "d"), bed.give(given, "rho_k"), epsilon)
        N_pl = withdrawal.squash_load(withdrawal.core_area(d_1), self.give(given, "f_y_k"))
        N_ki = withdrawal.bedded_buckling_load(c_h, given("E_s", STEEL_MODULUS, "MPa", T("Modulus of steel")), d_1)
        slenderness = withdrawal.screw_slenderness(N_pl, N_ki)
        kappa = withdrawal.screw_buckling_factor(withdrawal.buckling_curve(slenderness), slenderness)
        return withdrawal.screw_buckling_resistance(kappa, N_pl, self.setting.gamma_steel(given, 1))

    @property
    def _standard_thread(self) -> bool:
        d = self.fastener.d
        return 6 <= d <= 12 and 0.6 <= (self.fastener.core or 0.0) / d <= 0.75

    def _in_group(self, given: Given, capacity: Value, count: int, name: str) -> Value:
        if not self.screw:
            return capacity
        n = given("n", count, "", T("Number of fasteners"))
        return withdrawal.share_in_group.named(name)(withdrawal.effective_screws(n), n, capacity)

    def _bolt_hole(self, given: Given) -> Value:
        return given("d_hole", self.fastener.d + 1, "mm", T("Hole in the timber"))

    def _washer(self, given: Given, bed: Bed) -> Value:
        d_w = self.give(given, "washer", self.fastener.washer or 3 * self.fastener.d)
        washer = withdrawal.washer_capacity.named(f"F_w,{bed.index},Rk")
        return washer(bed.give(given, "f_c_90_k"), d_w, self._bolt_hole(given))

    def _screw_head(self, given: Given, bed: Bed) -> Value:
        """The head, or the thread under it, whichever holds more."""
        has_head = self.fastener.head is not None and self.fastener.f_head_k is not None
        if bed.thread and not has_head:
            return self.withdrawal(given, bed)
        f_head, d_h, rho_a = (self.give(given, name) for name in ("f_head_k", "head", "rho_a"))
        head = withdrawal.screw_pull_through(f_head, d_h, bed.give(given, "rho_k"), rho_a)
        return define("F_side,Rk", maximum(head, self.withdrawal(given, bed)), "kN") if bed.thread else head

    def _declared_for_nail(self, given: Given, bed: Bed, key: str, name: str) -> Value:
        scaled = withdrawal.nail_strength_in_lighter_timber.named(name)
        return scaled(self.give(given, key), bed.give(given, "rho_k"), self.give(given, "rho_a"))

    def _nail_strength(self, given: Given, bed: Bed) -> Value:
        if self.fastener.f_ax_k is not None:
            return self._declared_for_nail(given, bed, "f_ax_k", f"f_ax,{bed.index},k")
        return withdrawal.nail_withdrawal_strength.named(f"f_ax,{bed.index},k")(bed.give(given, "rho_k"))

    def _nail_point(self, given: Given, bed: Bed) -> Value:
        d, t_pen = self.give(given, "d"), given("t_pen", bed.length * bed.thread, "mm", T("Gripping length"))
        k_pen = withdrawal.nail_penetration_factor(t_pen, d, self.fastener.type == "threaded-nail")
        return withdrawal.nail_withdrawal(k_pen, self._nail_strength(given, bed), d, t_pen)

    def _nail_head(self, given: Given, bed: Bed) -> Value:
        d_h = self.give(given, "head", self.fastener.head or 2 * self.fastener.d)
        if self.fastener.f_head_k is None:
            f_head = withdrawal.nail_head_strength(bed.give(given, "rho_k"))
        else:
            f_head = self._declared_for_nail(given, bed, "f_head_k", f"f_head,{bed.index},k")
        if self.fastener.type == "threaded-nail":
            return withdrawal.nail_pull_through(f_head, d_h)
        f_ax = self._nail_strength(given, bed)
        return withdrawal.smooth_nail_pull_through(f_ax, self.give(given, "d"), bed.thickness(given), f_head, d_h)


def _least(name: str, values: list[Value]) -> Value:
    return values[0] if len(values) == 1 else define(name, minimum(*values), "kN")
