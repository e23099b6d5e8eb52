"""The user's own materials."""

from typing import Annotated

from engine.model.records.fields import Record, Spec, record
from engine.text import T, Text


def _strength(label: Text, symbol: str) -> Spec:
    return Spec(label, "MPa", symbol=symbol, low=0.01, high=500)


def _stiffness(label: Text, symbol: str) -> Spec:
    return Spec(label, "MPa", symbol=symbol, low=1, high=100_000)


def _density(label: Text, symbol: str) -> Spec:
    return Spec(label, "kg/m3", symbol=symbol, low=50, high=2000)


@record
class Material(Record):
    """A shipped material with the properties that differ from it."""

    referred_as = "material"

    name: Annotated[str, Spec(T("Name"))]
    base: Annotated[str, Spec(T("Based on"), refers="material")]
    f_m_k: Annotated[float | None, _strength(T("Bending"), "f_m,k")] = None
    f_t_0_k: Annotated[float | None, _strength(T("Tension along the grain"), "f_t,0,k")] = None
    f_t_90_k: Annotated[float | None, _strength(T("Tension across the grain"), "f_t,90,k")] = None
    f_c_0_k: Annotated[float | None, _strength(T("Compression along the grain"), "f_c,0,k")] = None
    f_c_90_k: Annotated[float | None, _strength(T("Compression across the grain"), "f_c,90,k")] = None
    f_c_90_k_norwegian: Annotated[float | None, _strength(T("Bearing, Norwegian alternative"), "f_c,90,k,NO")] = None
    f_v_k: Annotated[float | None, _strength(T("Shear"), "f_v,k")] = None
    f_r_k: Annotated[float | None, _strength(T("Rolling shear"), "f_r,k")] = None
    E_0_mean: Annotated[float | None, _stiffness(T("Mean modulus along the grain"), "E_0,mean")] = None
    E_0_05: Annotated[float | None, _stiffness(T("Fifth-percentile modulus"), "E_0,05")] = None
    E_90_mean: Annotated[float | None, _stiffness(T("Mean modulus across the grain"), "E_90,mean")] = None
    G_mean: Annotated[float | None, _stiffness(T("Mean shear modulus"), "G_mean")] = None
    G_05: Annotated[float | None, _stiffness(T("Fifth-percentile shear modulus"), "G_05")] = None
    rho_k: Annotated[float | None, _density(T("Characteristic density"), "ρ_k")] = None
    rho_mean: Annotated[float | None, _density(T("Mean density"), "ρ_mean")] = None
