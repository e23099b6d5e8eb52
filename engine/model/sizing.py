"""What steers automatic sizing: the stock to choose from, and each member's limits."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Annotated

from engine.errors import LaftError, excerpt
from engine.model.components.layup import ACROSS, ALONG, MOST_LAYERS, Layer
from engine.model.records.fields import Record, Spec, record
from engine.text import T

CLT = "clt"
STOCK_FAMILIES = {"solid": T("solid timber"), "glulam": T("glulam"), "lvl": T("LVL"), CLT: T("CLT")}


def layers_of(layup: str) -> tuple[Layer, ...]:
    """`30+30-20-30+30` in mm: a dash turns by 90°, a plus does not. Raises LaftError if that is not what it says."""
    try:
        found = tuple(
            Layer(t=float(t.replace(",", ".")), angle=ACROSS if index % 2 else ALONG)
            for index, alike in enumerate(layup.replace("–", "-").split("-"))
            for t in alike.split("+")
        )
    except ValueError:
        found = ()
    if not (0 < len(found) <= MOST_LAYERS and all(3 <= layer.t <= 200 for layer in found)):
        raise LaftError(T('"{text}" is not a layup such as 30-20-30, with layers of 3 to 200 mm.', text=excerpt(layup)))
    return found


def layup_text(layers: Sequence[Layer]) -> str:
    return "-".join(
        "+".join(f"{layer.t:g}" for layer in alike) for _, alike in groupby(layers, lambda layer: layer.angle)
    )


@record
class Stock(Record):
    """Sections on offer: each of the widths with each of the depths, or layups."""

    name: Annotated[str, Spec(T("Name"))]
    family: Annotated[str, Spec(T("For"), choices=STOCK_FAMILIES)] = "glulam"
    widths: Annotated[tuple[float, ...], Spec(T("Widths"), "mm", symbol="b", low=10, high=5000, most=30)] = ()
    depths: Annotated[tuple[float, ...], Spec(T("Depths"), "mm", symbol="h", low=10, high=5000, most=100)] = ()
    layups: Annotated[
        tuple[str, ...],
        Spec(
            T("Layups"),
            most=300,
            help=T("Layers in mm, such as 30-20-30. A dash turns by 90°; a plus, as in 30+30, does not."),
        ),
    ] = ()

    def applies(self, name: str) -> bool:
        return name not in (("widths", "depths") if self.family == CLT else ("layups",))

    def problems(self) -> Iterator[LaftError]:
        for name in ("widths", "depths", "layups"):
            if getattr(self, name) and not self.applies(name):
                yield LaftError(T("does not apply to {family}.", family=STOCK_FAMILIES[self.family]), (name,))
        for index, layup in enumerate(self.layups):
            try:
                layers_of(layup)
            except LaftError as error:
                yield error.under("layups", index)


@record
class Sizing(Record):
    locked: Annotated[bool, Spec(T("Locked"), help=T("Sizing leaves this member as it is."))] = False
    width: Annotated[
        float | None, Spec(T("Fixed width"), "mm", symbol="b", low=10, high=5000, help=T("For beams and columns."))
    ] = None
    max_depth: Annotated[
        float | None, Spec(T("Greatest depth"), "mm", low=10, high=5000, help=T("For CLT, the greatest thickness."))
    ] = None
    target_utilisation: Annotated[
        float | None, Spec(T("Target utilisation"), low=0.1, high=1, help=T("The project's, unless set here."))
    ] = None
    group: Annotated[
        str | None, Spec(T("Group"), help=T("Members of one kind with the same group name get the same section."))
    ] = None


FREE = Sizing()
SizingLimits = Annotated[Sizing, Spec(T("Automatic sizing"), group=T("Sizing"), advanced=True, printed=False)]
