"""Sizing a stud wall: its lintels first, and then the studs' section and spacing."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.components.sizers.anchors import anchors_changed, more_anchors, with_anchors_counted
from engine.components.sizers.base import Sizer, Step, UnderFloor
from engine.components.sizers.stock import Offer, Option, offer
from engine.design.basis import Basis
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.errors import FieldPath, LaftError
from engine.members.linear.stud_wall.detail import StudWallDetail
from engine.members.linear.stud_wall.elevation import lintel_title
from engine.members.linear.stud_wall.frame import COMMON, Frame
from engine.members.linear.stud_wall.lintels import lintel_checks, opening_title
from engine.model.linear.spacings import SPACINGS
from engine.model.linear.stud_wall import StudWall
from engine.model.records.fields import fields_of
from engine.model.records.paths import value_at, with_value
from engine.model.sizing import Sizing, Stock
from engine.text import Q, Sym, T, Words

_MOST_PLIES, _MOST_STUDS = 3, 4
# Room for the change in the wall's own weight, as the studs are sized afterwards.
_MARGIN = 0.99


def _stock_of(material: str, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
    grade = basis.materials.find(material)
    widths, depths = (tuple(map(float, sizes)) for sizes in (grade.approval.widths, grade.approval.depths))
    return offer(stock, grade.family, widths, depths)


def _lintels(wall: StudWall, index: int, basis: Basis, stock: tuple[Stock, ...]) -> Iterator[StudWall]:
    """Those that fit, lightest first, on the jack studs as entered and then on more."""
    opening = wall.openings[index]
    options = _stock_of(opening.lintel_material or wall.material, basis, stock).options
    sizes = sorted((n * o.area, n, o.b, o.h) for o in options for n in range(1, _MOST_PLIES + 1) if n * o.b <= wall.h)
    for jacks in range(opening.jack_studs, max(_MOST_STUDS, opening.jack_studs) + 1):
        for _, plies, b, h in sizes:
            tried = replace(opening, lintel_b=b, lintel_h=h, lintel_plies=plies, jack_studs=jacks)
            if not any((changed := with_value(wall, ("openings", index), tried)).problems()):
                yield changed


def _told(wall: StudWall, index: int) -> Words:
    opening = wall.openings[index]
    return T(
        "Lintel {section} over {opening}, with jack studs: {n}",
        section=lintel_title(opening),
        opening=opening_title(index),
        n=opening.jack_studs,
    )


class StudWallSizer(Sizer[StudWall]):
    def limits(self, member: StudWall) -> Sizing:
        return member.sizing

    def current(self, member: StudWall) -> Option:
        return Option(member.b, member.h)

    def offer(self, member: StudWall, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        """Only those that the openings leave room for."""
        options = _stock_of(member.material, basis, stock).options
        fitting = tuple(
            option for option in options if option.b < option.h <= 500 and not any(option.on(member).problems())
        )
        return Offer(fitting or options)

    def volume(self, member: StudWall, option: Option) -> Q:
        return Q(sum(piece.volume for piece in option.on(member).pieces()), "m3", 3)

    def spacing(self, member: StudWall) -> float:
        return member.spacing

    def at_spacing(self, member: StudWall, spacing: float) -> StudWall:
        return replace(member, spacing=spacing)

    def under_floor(self, member: StudWall) -> UnderFloor:
        return UnderFloor(bool(member.openings), member.on)

    def with_parts(self, member: StudWall, result: MemberResult, stock: tuple[Stock, ...], limit: float) -> StudWall:
        if not isinstance(result.detail, StudWallDetail):
            return member
        basis, loads = result.detail.frame.basis, result.detail.frame.loads

        def passes(wall: StudWall, index: int) -> bool:
            try:
                return all(c.utilisation <= _MARGIN * limit for c in lintel_checks(Frame(wall, basis, loads), index))
            except LaftError:
                return False

        for index in range(len(member.openings)):
            # Where none passes, the largest is kept, so that the wall's obstacle is told by what is left of it.
            for tried in _lintels(member, index, basis, stock):
                member = tried
                if passes(tried, index):
                    break
        return with_anchors_counted(member, result, limit)

    def parts_changed(self, before: StudWall, after: StudWall) -> Iterator[Words]:
        yield from anchors_changed(before, after)
        for index, (old, new) in enumerate(zip(before.openings, after.openings, strict=True)):
            if old != new:
                yield Sym("{change}.", change=_told(after, index))

    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        wall, frame = result.member, result.detail_as(StudWallDetail).frame
        assert isinstance(wall, StudWall)
        yield from more_anchors(wall, check)
        for index in (i for i in range(len(wall.openings)) if check.place == opening_title(i)):
            yield (Step(_told(other, index), other) for other in _lintels(wall, index, frame.basis, ()))
        for pack in (pack for pack in frame.packs if pack.place == check.place and pack.role != COMMON):
            path = (pack.role,) if pack.opening is None else ("openings", pack.opening, pack.role)
            yield _more(wall, path, 6)
        if check.id.startswith("plate"):
            yield _more(wall, ("top_plates",), 3)
        if any(load.point for load in frame.spread):
            yield _more(wall, ("extra_studs",), 6)
        if check.id == "racking":
            yield _closer_fasteners(wall)
        closer = (spacing for spacing in SPACINGS if spacing < wall.spacing)
        yield (Step(T("Set them {spacing} apart", spacing=Q(s, "mm")), replace(wall, spacing=s)) for s in closer)


def _more(wall: StudWall, path: FieldPath, most: int) -> Iterator[Step]:
    label = fields_of(type(value_at(wall, path[:-1])))[str(path[-1])].spec.label
    for number in range(value_at(wall, path) + 1, most + 1):
        yield Step(Sym("{label}: {n}", label=label, n=number), with_value(wall, path, number))


def _closer_fasteners(wall: StudWall) -> Iterator[Step]:
    for spacing in (125.0, 100.0, 75.0, 50.0):
        sides = tuple(replace(side, spacing=min(side.spacing, spacing)) for side in wall.sheathing)
        yield Step(T("Fasten the sheets at {spacing}", spacing=Q(spacing, "mm")), replace(wall, sheathing=sides))


SIZER = StudWallSizer()
