"""The carbon account by the stages of EN 15978. Emissions are masses of CO₂e, and None is "not declared"."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine import units
from engine.building.quantities.schedule import Stock, carbon_data
from engine.model.basis.carbon import Carbon, Epd, scope_key

STAGES = {"a1_a3": "A1–A3", "a4": "A4", "c": "C1–C4", "d": "D"}
# Stage D is beyond the building's life, and stays outside every total.
IN_TOTAL = ("a1_a3", "a4", "c")

# EN 16449: half of the dry mass is carbon. Mean densities hold at 12 % moisture.
CO2_IN_TIMBER = 0.5 * 44 / 12 / 1.12


class Entry(NamedTuple):
    stock: Stock
    source: str
    # The declared unit, and the kg CO₂e for each of them by stage.
    per: str
    factors: Mapping[str, float]
    stored: float
    epd: Epd | None

    @property
    def amount(self) -> float:
        return _amount(self.stock, self.per)

    def emission(self, stage: str) -> float | None:
        return self.amount * self.factors[stage] * units.factor("kg") if stage in self.factors else None


@dataclass(frozen=True)
class Account:
    entries: tuple[Entry, ...]
    includes_biogenic: bool

    def emission(self, stage: str) -> float | None:
        return _declared_sum(entry.emission(stage) for entry in self.entries)

    def lacking(self, stage: str) -> list[Stock]:
        return [entry.stock for entry in self.entries if stage not in entry.factors]

    @property
    def total(self) -> float | None:
        return _declared_sum(map(self.emission, IN_TOTAL))

    @property
    def stored(self) -> float:
        return sum(entry.stored for entry in self.entries)

    @property
    def stages(self) -> tuple[str, ...]:
        """Those that the total covers, for at least one product."""
        return tuple(stage for stage in IN_TOTAL if self.emission(stage) is not None)

    @property
    def complete(self) -> bool:
        """Every product declares every stage that the total covers."""
        return bool(self.stages) and not any(map(self.lacking, self.stages))


def account_of(stocks: Iterable[Stock], carbon: Carbon) -> Account:
    includes_biogenic = carbon_data()["sets"][carbon.factors]["includes_biogenic"]
    return Account(tuple(_entry(stock, carbon) for stock in stocks), includes_biogenic)


def comparable(first: Account, second: Account) -> bool:
    return first.complete and second.complete and first.stages == second.stages


def _amount(stock: Stock, per: str) -> float:
    return (stock.volume if per == "m3" else stock.mass) / units.factor(per)


def _declared_sum(values: Iterable[float | None]) -> float | None:
    declared = [value for value in values if value is not None]
    return sum(declared) if declared else None


def _entry(stock: Stock, carbon: Carbon) -> Entry:
    defaults = carbon_data()["sets"][carbon.factors]
    stored = stock.mass * CO2_IN_TIMBER if stock.timber else 0.0
    epds = {scope_key(epd.only): epd for epd in reversed(carbon.epds) if epd.product == stock.product}
    epd = epds.get(scope_key(stock.name)) or epds.get("")
    if epd is None:
        factors = defaults["factors"].get(stock.product, {})
        return Entry(stock, defaults["source"], defaults["per"], factors, stored, None)

    amount, kg = _amount(stock, epd.per), units.factor("kg")
    stored = stored if epd.biogenic is None else amount * epd.biogenic * kg
    factors = {stage: value for stage in STAGES if (value := getattr(epd, stage)) is not None}
    if defaults["includes_biogenic"] and amount:
        # An EPD's fossil figures are brought to the set's way of counting: uptake in A1–A3, release in C.
        for stage, sign in (("a1_a3", -1), ("c", 1)):
            if stage in factors:
                factors[stage] += sign * stored / kg / amount
    return Entry(stock, epd.name, epd.per, factors, stored, epd)
