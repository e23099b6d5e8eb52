"""The design resistance of one catalogue connector."""

from engine.components.fasteners.cases import Case, Setting
from engine.formula import Given, Value, define, minimum
from engine.model.connections.products import ConnectorProduct, Resistance


def listed_resistance(
    given: Given, setting: Setting, case: Case, product: ConnectorProduct, direction: str, mark: str = ""
) -> Value:
    """Only the timber takes k_mod."""
    record: Resistance = getattr(product, direction)
    limits = []

    def listed(key: str, symbol: str, unit: str = "kN") -> Value:
        return given(symbol + mark, getattr(record, key), unit, product.name)

    if record.timber is not None:
        limits.append(setting.design(given, case, listed("timber", "R_k,timber"), f"R_d,timber{mark}"))
    if record.steel is not None:
        limits.append(
            define(f"R_d,steel{mark}", listed("steel", "R_k,steel") / listed("gamma_steel", "γ_steel", ""), "kN")
        )
    if record.concrete is not None:
        limits.append(listed("concrete", "R_d,concrete"))
    return limits[0] if len(limits) == 1 else define(f"R_d{mark}", minimum(*limits), "kN")
