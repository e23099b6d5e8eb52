"""Shipped strength classes and products, and the user's own materials made from them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from engine import units
from engine.design.open_points import OpenPoint
from engine.errors import LaftError, NotGiven, excerpt, with_suggestion
from engine.formula import Given, Value, plain
from engine.model.basis.material import Material
from engine.model.records.fields import fields_of
from engine.report import Paragraph
from engine.resources import read_csv, read_toml
from engine.text import Sym, T

PROPERTIES = {name: entry.spec for name, entry in fields_of(Material).items() if entry.type is float}
FAMILIES = {"solid": T("solid timber"), "glulam": T("glulam"), "lvl": T("LVL")}


@dataclass(frozen=True)
class Approval:
    """What a product may be used for. An empty list is no limit."""

    aliases: Sequence[str] = ()
    widths: Sequence[float] = ()
    depths: Sequence[float] = ()
    longest: float | None = None
    service_classes: Sequence[int] = ()
    sagging_only: bool = False
    depth_factor: bool = True


@dataclass(frozen=True, eq=False)
class Grade:
    """A material with all its known properties. `changed` names those that the user gave."""

    name: str
    family: str
    source: str
    properties: dict[str, float]
    approval: Approval = field(default_factory=Approval)
    changed: frozenset[str] = frozenset()

    def __getitem__(self, key: str) -> float:
        if key not in self.properties:
            cause = T(
                "{key} is not given for {name}. Make your own material based on it, with that value.",
                key=key,
                name=self.name,
            )
            raise NotGiven(cause, ("material",))
        return self.properties[key]

    def give(self, given: Given, key: str) -> Value:
        if given is plain:
            return self[key]
        spec = PROPERTIES[key]
        return given(spec.symbol, self[key], spec.unit, Sym("{label}, {name}", label=spec.label, name=self.name))

    def contradictions(self) -> Iterator[Paragraph]:
        """Lowering a mean value leaves the base's fifth percentile, on which buckling rests, as it was."""
        for low, mean in (("E_0_05", "E_0_mean"), ("G_05", "G_mean"), ("rho_k", "rho_mean")):
            if self.properties.get(low, 0.0) > self.properties.get(mean, math.inf):
                words = T("{name} has {low} above {mean}. Enter both.", name=self.name, low=low, mean=mean)
                yield OpenPoint(words, topic=f"material.{low}")

    def require_approved(self, b: float, h: float, length: float, service_class: int) -> None:
        approval = self.approval
        limits = (("b", b, approval.widths), ("h", h, approval.depths))
        for key, value, allowed in (*limits, ("service_class", service_class, approval.service_classes)):
            if allowed and value not in allowed:
                cause = T(
                    "{name} is approved only for {allowed}.", name=self.name, allowed=", ".join(map(str, allowed))
                )
                raise LaftError(cause, (key,))
        if approval.longest is not None and length > approval.longest:
            cause = T("{name} is made up to {length} m long.", name=self.name, length=f"{approval.longest / 1000:g}")
            raise LaftError(cause, ("material",))


@cache
def shipped_grades() -> dict[str, Grade]:
    approvals = read_toml("materials/products.toml")
    return {
        row["name"]: Grade(
            row["name"],
            row["family"],
            row["source"],
            {key: units.to_internal(float(row[key]), spec.unit) for key, spec in PROPERTIES.items() if row[key]},
            Approval(**approvals.get(row["name"], {})),
        )
        for row in read_csv("materials/timber.csv")
    }


def _folded(name: str) -> str:
    return "".join(name.split()).casefold()


@cache
def _shipped_by_name() -> dict[str, Grade]:
    shipped = shipped_grades().values()
    return {_folded(name): grade for grade in shipped for name in (grade.name, *grade.approval.aliases)}


class Materials:
    """Finds grades by name, whatever the case and spacing."""

    def __init__(self, own: Sequence[Material] = ()) -> None:
        self._grades = dict(_shipped_by_name())
        waiting = list(own)
        while waiting:
            pending = {_folded(material.name) for material in waiting}
            material = next((entry for entry in waiting if _folded(entry.base) not in pending), waiting[0])
            waiting.remove(material)
            try:
                self._add(material)
            except LaftError as error:
                raise error.under("materials", material.name) from None

    def _add(self, material: Material) -> None:
        if _folded(material.name) in self._grades:
            raise LaftError(T("this name is taken; choose another."))
        base = self.find(material.base, "base")
        own = {key: value for key in PROPERTIES if (value := getattr(material, key)) is not None}
        properties = {**base.properties, **own}
        if "f_c_90_k" in own and "f_c_90_k_norwegian" not in own:
            properties.pop("f_c_90_k_norwegian", None)
        self._grades[_folded(material.name)] = replace(
            base, name=material.name, source=base.name, properties=properties, changed=base.changed | set(own)
        )

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(grade.name for grade in self._grades.values()))

    def find(self, name: str, *path: str | int) -> Grade:
        if grade := self._grades.get(_folded(name)):
            return grade
        cause = with_suggestion(T('unknown material "{name}".', name=excerpt(name)), name, self.names)
        raise LaftError(cause, path or ("material",))
