"""An annex value's key in words."""

from engine.design.annex import DURATIONS
from engine.design.materials import FAMILIES
from engine.model.basis.site import REGIONS
from engine.model.basis.sources import USES
from engine.model.loads import ACTIONS
from engine.text import Sym, T, Words, joined

# Each group of annex values: its meaning, symbol and unit.
COLD = {
    "uls": (T("Combination rule"), "", ""),
    "gamma_G": (T("Permanent load factor"), "γ_G", ""),
    "gamma_G_EQU": (T("Permanent load factor, equilibrium"), "γ_G", ""),
    "gamma_Q": (T("Variable load factor"), "γ_Q", ""),
    "K_FI": (T("Reliability factor"), "K_FI", ""),
    "gamma_M": (T("Material factor"), "γ_M", ""),
    "k_cr": (T("Crack factor"), "k_cr", ""),
    "k_mod": (T("Load duration and moisture"), "k_mod", ""),
    "k_def": (T("Creep factor"), "k_def", ""),
}
IN_FIRE = {
    "gamma_M_fi": (T("Material factor in fire"), "γ_M,fi", ""),
    "k_fi": (T("Factor to the 20 % fractile"), "k_fi", ""),
    "beta_n": (T("Notional charring rate"), "β_n", "mm/min"),
    "beta_0": (T("One-dimensional charring rate"), "β_0", "mm/min"),
    "d_0": (T("Zero-strength layer"), "d_0", "mm"),
}
_GROUPS = {
    **COLD,
    **IN_FIRE,
    "gamma_steel": (T("Material factor for steel"), "", ""),
    "steel_ltb": (T("Lateral-torsional buckling of steel"), "", ""),
    "block_shear": (T("Block shear"), "", ""),
    "k_f": (T("Bracing factor"), "k_f", ""),
    "k_s": (T("Stiffness factor for bracing"), "k_s", ""),
    "duration": (T("Load duration"), "", ""),
    "k_m": (T("Factor for bending about two axes"), "k_m", ""),
    "clt": (T("CLT properties"), "", "MPa"),
    "charring": (T("Charring of CLT"), "", ""),
    "vibration": (T("Floor vibration"), "", ""),
    "q_k": (T("Imposed load"), "q_k", "kN/m2"),
    "Q_k": (T("Concentrated load"), "Q_k", "kN"),
    "snow": (T("Snow"), "", ""),
    "wind": (T("Wind"), "", ""),
    "earthquake": (T("Earthquake"), "", ""),
    "psi_0": (T("Combination factor"), "ψ_0", ""),
    "psi_1": (T("Factor for the frequent value"), "ψ_1", ""),
    "psi_2": (T("Factor for the quasi-permanent value"), "ψ_2", ""),
}
_UNKNOWN = ("", "", "")
# The units that go with a later part of a key.
_UNITS = {
    **dict.fromkeys(("l_s", "z_0", "z_min", "H_0", "H_top"), "m"),
    **dict.fromkeys(("a", "a_g", "a_gS", "S_d"), "m/s2"),
    **dict.fromkeys(("f", "f_min"), "Hz"),
    **dict.fromkeys(("w", "depth"), "mm"),
    "gamma": "kN/m3",
    "rho": "kg/m3",
    "v_0": "m/s",
}
ANNEX_FAMILIES = {**FAMILIES, "clt": T("CLT"), "connections": T("connections")}
_PARTS: dict[str, Words] = {
    **ACTIONS,
    **REGIONS,
    **USES,
    **ANNEX_FAMILIES,
    **DURATIONS,
    **{f"SC{n}": T("service class {n}", n=n) for n in (1, 2, 3)},
    **{f"RC{n}": T("reliability class {n}", n=n) for n in (1, 2, 3)},
    **{f"M{n}": Sym(f"γ_M{n}") for n in (0, 1, 2)},
    "sup": T("unfavourable"),
    "reduced": T("unfavourable in 6.10b"),
    "inf": T("favourable"),
    "system": T("for a roof's bracing"),
    "variable": T("variable"),
    "fall_off": T("factor after fall-off"),
    "depth": T("depth of faster charring"),
    "damage": T("damage limitation"),
    "drift": T("drift over height"),
    "comfort": T("comfort criterion"),
    "en1995": "EN 1995-1-1",
}
_LETTERS = {"beta": "β", "gamma": "γ", "mu": "μ", "nu": "ν", "rho": "ρ", "zeta": "ζ"}


def meaning_of(key: str) -> Words:
    """What an annex value is, in a few words."""
    return _GROUPS.get(key.partition(".")[0], _UNKNOWN)[0]


def symbol_of(key: str) -> Words:
    symbol = _GROUPS.get(key.partition(".")[0], _UNKNOWN)[1]
    return symbol and Sym(symbol)


def unit_of(key: str) -> str:
    group, *parts = key.split(".")
    return next((_UNITS[part] for part in parts if part in _UNITS), _GROUPS.get(group, _UNKNOWN)[2])


def qualifier(part: str) -> Words:
    """A part of a key after its group: words, or else a symbol."""
    letter, _, index = part.partition("_")
    return _PARTS.get(part) or Sym(_LETTERS.get(letter, letter) + (f"_{index.replace('_', ',')}" if index else ""))


def described(key: str) -> Words:
    """Tells this value from all others."""
    group, *parts = key.split(".")
    return joined([meaning_of(key) or group, *map(qualifier, parts)])
