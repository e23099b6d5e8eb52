"""A national annex's values, with the project's overrides."""

import math
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache

from engine import units
from engine.design.confirmations import Confirmation, marked_rules
from engine.errors import LaftError, excerpt, with_suggestion
from engine.formula import Given, Value, plain
from engine.model.loads import DURATIONS as DURATIONS
from engine.model.project import Override
from engine.resources import flattened, read_toml
from engine.text import Sym, T, Words

CONFIRM = T("confirm against the standard")

_CHOICES = {"duration": tuple(DURATIONS), "uls": ("6.10", "6.10a/b")}
# An override outside these is a slip that could turn a failure into a pass.
_RANGES = {
    **dict.fromkeys(("psi_0", "psi_1", "psi_2"), (0.0, 1.0)),
    **dict.fromkeys(("gamma_G", "gamma_G_EQU", "gamma_Q", "gamma_M", "gamma_M_fi", "gamma_steel"), (1.0, 3.0)),
    **dict.fromkeys(("gamma_G.inf", "gamma_G_EQU.inf"), (0.5, 1.0)),
    **dict.fromkeys(("beta_n", "beta_0"), (0.3, 5.0)),
    "K_FI": (0.5, 3.0),
    "k_fi": (0.5, 1.5),
    "k_f": (10.0, 100.0),
    "k_s": (1.0, 4.0),
    "steel_ltb.lambda_0": (0.2, 0.4),
    "steel_ltb.beta": (0.75, 1.0),
    "block_shear.k_t": (0.5, 1.5),
    "block_shear.k_G": (0.0, 1.4),
    "earthquake.damage.nu": (0.4, 1.0),
    "earthquake.damage.drift": (0.001, 0.01),
    "k_cr": (0.1, 1.0),
    "k_m": (0.7, 1.0),
    "k_mod": (0.1, 1.5),
    "k_def": (0.0, 10.0),
    "d_0": (0.0, 100.0),
    "Q_k": (0.0, 1000.0),
}
_ANY_POSITIVE = (1e-6, 1e6)


@dataclass(frozen=True, eq=False)
class Annex:
    name: str
    standards: tuple[str, ...]
    values: dict[str, float | str]
    defaults: dict[str, float | str]
    overridden: frozenset[str]
    unconfirmed: frozenset[str]
    # The values and rules that are shipped as weakly sourced, and those of them that the office has confirmed.
    marked: dict[str, float | str] = field(default_factory=dict)
    confirmed: dict[str, Confirmation] = field(default_factory=dict)

    def number(self, key: str) -> float:
        return float(self.values[key])

    def word(self, key: str) -> str:
        return str(self.values[key])

    def origin(self, key: str) -> Words:
        if key in self.overridden:
            return T("overridden")
        origin = T("annex {name}", name=self.name)
        return Sym("{origin}; {confirm}", origin=origin, confirm=self.mark(key)) if key in self.marked else origin

    def mark(self, key: str) -> Words:
        """What is printed beside a marked value or rule."""
        return self.confirmed[key].words if key in self.confirmed else CONFIRM

    def give(self, given: Given, key: str, symbol: str, unit: str = "", meaning: Words | None = None) -> Value:
        """Bring a value, filed in `unit`, into a calculation along with where it comes from."""
        value = self.number(key) * units.factor(unit)
        if given is plain:
            return value
        origin = self.origin(key)
        return given(
            symbol, value, unit, Sym("{meaning} ({origin})", meaning=meaning, origin=origin) if meaning else origin
        )


@lru_cache(maxsize=32)
def annex(
    name: str, overrides: tuple[Override, ...] = (), altitude: float = 0.0, confirmations: tuple[Confirmation, ...] = ()
) -> Annex:
    shipped = _at_altitude(name, altitude)
    replaced: dict[str, float | str] = {}
    # The longer key is the more specific one, so it comes last and wins.
    for override in sorted(overrides, key=lambda entry: len(entry.key)):
        try:
            if sum(other.key == override.key for other in overrides) > 1:
                raise LaftError(T("is overridden twice."))
            replaced.update({key: _checked(shipped, key, override.value) for key in _keys_under(shipped, override.key)})
        except LaftError as error:
            raise error.under("project", "overrides", override.key) from None
    values = {**shipped.values, **replaced}
    weak = shipped.unconfirmed - set(replaced)
    marked = {key: value for key, value in values.items() if key in weak} | marked_rules()
    confirmed = {one.key: one for one in confirmations if one.annex == name and marked.get(one.key) == one.value}
    unconfirmed = weak - set(confirmed)
    return Annex(name, shipped.standards, values, shipped.values, frozenset(replaced), unconfirmed, marked, confirmed)


def override_keys(name: str) -> list[str]:
    """Every key that an override may have: each value's own, and each group's."""
    split = [key.split(".") for key in _shipped(name).values]
    return sorted({".".join(parts[:depth]) for parts in split for depth in range(1, len(parts) + 1)})


def _keys_under(shipped: Annex, group: str) -> list[str]:
    if keys := [key for key in shipped.values if key == group or key.startswith(f"{group}.")]:
        return keys
    raise LaftError(with_suggestion(T("unknown key."), group, override_keys(shipped.name)))


def _checked(shipped: Annex, key: str, value: float | str) -> float | str:
    group = key.partition(".")[0]
    if isinstance(shipped.values[key], str):
        if value not in _CHOICES[group]:
            raise LaftError(
                T('"{value}" is not one of {known}.', value=excerpt(value), known=", ".join(_CHOICES[group]))
            )
        return value
    try:
        number = float(value.replace(",", ".") if isinstance(value, str) else value)
    except ValueError:
        number = math.nan
    low, high = _RANGES.get(key) or _RANGES.get(group, _ANY_POSITIVE)
    if not low <= number <= high:
        if key.endswith(".inf") and number > high:
            raise LaftError(T("would raise the weight that holds. {key} must be at most 1.", key=key))
        raise LaftError(T("must be a plain number from {low} to {high}.", low=f"{low:g}", high=f"{high:g}"))
    return number


def _at_altitude(name: str, altitude: float) -> Annex:
    shipped = _shipped(name)
    high = read_toml(f"annexes/{name}.toml").get("high_site") if altitude else None
    if high is None or altitude <= units.to_internal(high["above"], "m"):
        return shipped
    values = {**shipped.values, **dict(flattened(high["values"]))}
    return replace(shipped, values=values, defaults=values)


@cache
def _shipped(name: str) -> Annex:
    file = read_toml(f"annexes/{name}.toml")
    own = dict(flattened(file["values"]))
    values, unconfirmed = own, frozenset(file["confirm"])
    if "base" in file:
        base = _shipped(file["base"])
        values, unconfirmed = {**base.values, **own}, unconfirmed | (base.unconfirmed - set(own))
    return Annex(name, tuple(file["standards"]), values, values, frozenset(), unconfirmed)
