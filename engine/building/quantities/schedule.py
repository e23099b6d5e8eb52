"""The schedule: each member's pieces with their volume and mass."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeVar

from engine import units
from engine.building.checking import ProjectResult
from engine.building.quantities.lengths import as_cut, is_uncounted_row, with_rows_counted
from engine.building.quantities.sheathing import sheathing_pieces
from engine.errors import LaftError
from engine.members import fault_of
from engine.model.basis.carbon import FrameItem
from engine.model.linear.stud_wall import StudWall
from engine.model.member import Member
from engine.model.pieces import PRODUCTS, TIMBER_PRODUCTS
from engine.resources import read_toml
from engine.text import Q, Sym, T, Words

K = TypeVar("K", bound=Hashable)


class Stock(NamedTuple):
    """An amount of one product. `name` is its material, or its line of the alternative frame."""

    product: str
    name: str
    volume: float
    mass: float

    @property
    def timber(self) -> bool:
        return self.product in TIMBER_PRODUCTS

    @property
    def title(self) -> Words:
        product = PRODUCTS[self.product]
        return Sym("{product}, {name}", product=product, name=self.name) if self.name else product


class Line(NamedTuple):
    """One piece of a member. Its `stock` is that of all `member.count` of them."""

    floor: str
    member: Member
    size: Words
    stock: Stock
    caveat: Words | None


class Sum(NamedTuple):
    """`volume` is that of the timber alone, and `mass` includes the steel."""

    members: int
    volume: float
    mass: float

    @classmethod
    def of(cls, lines: Iterable[Line]) -> "Sum":
        listed = list(lines)
        counts = {line.member.name: line.member.count for line in listed}
        volume = sum(line.stock.volume for line in listed if line.stock.timber)
        return cls(sum(counts.values()), volume, sum(line.stock.mass for line in listed))


@dataclass(frozen=True)
class Schedule:
    lines: tuple[Line, ...]
    # The members whose own input has a fault, so that their size is not known.
    left_out: tuple[str, ...]
    # The members whose kind has no size to count.
    sizeless: tuple[str, ...]

    @property
    def total(self) -> Sum:
        return Sum.of(self.lines)

    def grouped(self, key: Callable[[Line], K]) -> dict[K, list[Line]]:
        groups: dict[K, list[Line]] = {}
        for line in self.lines:
            groups.setdefault(key(line), []).append(line)
        return groups

    @property
    def stocks(self) -> list[Stock]:
        """One for each product and material."""
        groups = self.grouped(lambda line: (line.stock.product, line.stock.name))
        return [
            Stock(*key, sum(line.stock.volume for line in lines), sum(line.stock.mass for line in lines))
            for key, lines in groups.items()
        ]


@cache
def carbon_data() -> dict[str, Any]:
    return read_toml("materials/carbon.toml")


def density_of(product: str) -> float:
    return units.to_internal(carbon_data()["density"][product], "kg/m3")


def schedule_of(result: ProjectResult) -> Schedule:
    lines, left_out, sizeless = [], [], []
    for floor in result.project.floors:
        for member in with_rows_counted(result, [result.members[each.name] for each in floor.members]):
            try:
                own = list(_lines(result, floor.name, member))
            except LaftError:
                left_out.append(member.name)
            else:
                lines += own
                sizeless += [] if own else [member.name]
    return Schedule(tuple(lines), tuple(left_out), tuple(sizeless))


def _lines(result: ProjectResult, floor: str, member: Member) -> Iterator[Line]:
    # A member that is in error only because of one above it still has its size.
    if result.results[member.name].error and (fault := fault_of(member)):
        raise fault
    sheets = sheathing_pieces(member) if isinstance(member, StudWall) else ()
    for piece in (*as_cut(result, member).pieces(), *sheets):
        volume = piece.volume * member.count
        if piece.material:
            grade = result.basis.materials.find(piece.material)
            stock = Stock(piece.product or grade.family, grade.name, volume, volume * grade["rho_mean"])
        else:
            stock = Stock(piece.product, "", volume, volume * (piece.density or density_of(piece.product)))
        caveat = T("the row has no count and rests on nothing, so one member is counted.")
        yield Line(floor, member, piece.size, stock, caveat if is_uncounted_row(member) else piece.caveat)


def item_stock(item: FrameItem) -> tuple[Words, Stock]:
    """The size of one as it was entered, and the amount of all of them."""
    density = density_of(item.product)
    size: Words
    if item.length is not None and item.mass_per_length is not None:
        size = Sym("{a} × {b}", a=Q(item.length, "m"), b=Q(item.mass_per_length, "kg/m"))
        volume = item.length * item.mass_per_length / density
    elif item.area is not None and item.t is not None:
        size, volume = Sym("{a} × {b}", a=Q(item.area, "m2"), b=Q(item.t, "mm")), item.area * item.t
    elif item.mass is not None:
        size, volume = Q(item.mass, "kg"), item.mass / density
    else:
        size, volume = Q(item.volume or 0.0, "m3"), item.volume or 0.0
    return size, Stock(item.product, item.name, item.count * volume, item.count * volume * density)
