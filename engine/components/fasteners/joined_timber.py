"""The timber of a linked connection follows the members that it joins."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import wraps
from typing import Any, TypeVar

from engine.design.results import Context, MemberResult
from engine.errors import LaftError, excerpt
from engine.model.body import Body
from engine.model.connections.base import Connection
from engine.model.connections.parts import Timber
from engine.model.connections.screw_line import ScrewedPanel
from engine.model.member import Member
from engine.model.records.fields import Record, fields_of
from engine.model.validation import fault_of, validate
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words, joined

C = TypeVar("C", bound=Connection)
R = TypeVar("R", bound=Record)
Checker = Callable[[C, Context], MemberResult]


class JoinedTimber:
    """`own` is the followed member's timber, `other` what meets it at the support or joint, and `above` rests on it."""

    def __init__(self, connection: Connection, context: Context) -> None:
        link, self.context = connection.link, context
        self._source = context.followed[link.member or ""].member
        self._link, self._support = link, (link.support or 1) - 1
        self.own = self._source.body(self._support, link.joint)
        # What is not as entered, by member, and the parts that no member stands for.
        self.changes: dict[str, list[Words]] = {}
        self.unmatched = False

    @property
    def other(self) -> Body | None:
        carriers = self.context.carriers
        if self._support < len(carriers) and (carrier := carriers[self._support]):
            return _sound(carrier).body(None, None)
        return self._source.body_across(self._link.joint)

    @property
    def carried_past(self) -> bool:
        """Whether the followed post's load is taken past the beam that it stands over."""
        return any(reaction.carried_past for reaction in self.context.followed[self._source.name].reactions)

    @property
    def above(self) -> list[Body]:
        return [body for member, support in self.context.carried if (body := member.body(support, None))]

    def posed(self, upright: bool) -> Body | None:
        """The one of the two that stands, or that lies."""
        if self.own and self.own.upright == upright:
            return self.own
        return other if (other := self.other) and other.upright == upright else None

    def timber(self, timber: Timber, body: Body | None, sideways: bool = False) -> Timber:
        """With `sideways` the fasteners are known to run across the member's width."""
        if body is None:
            self.unmatched = True
            return timber
        if body.h is None:
            # In the edge of CLT, the depth is the panel's thickness.
            name = "h" if timber.face == "clt-edge" else "t"
            sizes = {name: min(getattr(timber, name) or body.thickness, body.thickness)}
        else:
            self._require_solid(timber.face, body)
            t, h = body.thickness, body.h
            if not sideways and timber.t == timber.h:
                t = h = min(t, h)
            elif not sideways and (timber.t > (timber.h or 0.0)) != (t > h):
                t, h = h, t
            # A greater depth is followed too, since it can make splitting worse.
            sizes = {"t": min(timber.t, t), "h": h}
        return self.changed(timber, body, material=self._embedding(timber.material, body), **sizes)

    def panel(self, panel: ScrewedPanel, body: Body | None) -> ScrewedPanel:
        if body is None:
            self.unmatched = True
            return panel
        if body.h is not None:
            self._require_solid(panel.face, body)
        # Screws may enter a beam or column from either side.
        fits = [size for size in (body.thickness, body.h) if size and size >= panel.t]
        t = panel.t if fits else min(body.thickness, body.h or body.thickness)
        return self.changed(panel, body, material=self._embedding(panel.material, body), t=t)

    def material(self, entered: str, body: Body, names: Iterable[str], key: str, keep_weaker: bool = False) -> str:
        """A beam's or column's own. In CLT the one entered, unless it is better in `key` than the weakest named."""
        materials = self.context.basis.materials
        try:
            weakest = min(map(materials.find, names), key=lambda grade: grade[key])
        except LaftError:
            raise _in_error(body.member) from None
        grade = materials.find(entered)
        return (
            entered
            if grade is weakest or ((keep_weaker or body.h is None) and grade[key] <= weakest[key])
            else weakest.name
        )

    def changed(self, record: R, body: Body, **values: Any) -> R:
        for name, value in values.items():
            if value != getattr(record, name):
                words = (
                    T("the material {name}", name=value)
                    if name == "material"
                    else Sym(f"{name} = {{size}}", size=Q(value, fields_of(type(record))[name].spec.unit))
                )
                self.changes.setdefault(body.member, []).append(words)
        return replace(record, **values)

    def _embedding(self, entered: str, body: Body) -> str:
        outer = (plies[end].material for plies in body.layups for end in (0, -1))
        return self.material(entered, body, outer, "rho_k")

    def _require_solid(self, face: str, body: Body) -> None:
        if face != "side":
            raise LaftError(T('the fasteners are set in CLT, but "{name}" is not CLT.', name=excerpt(body.member)))


def _in_error(name: str) -> LaftError:
    return LaftError(T('not evaluated, because "{name}" is in error.', name=excerpt(name)))


def _sound(member: Member) -> Member:
    if fault_of(member):
        raise _in_error(member.name)
    return member


def fitted(fit: Callable[[C, JoinedTimber], C]) -> Callable[[Checker[C]], Checker[C]]:
    """Makes a kind's `check` run on the connection that `fit` gives, and say where that differs from the entry."""

    def decorate(check: Checker[C]) -> Checker[C]:
        @wraps(check)
        def checked(connection: C, context: Context) -> MemberResult:
            if connection.link.member is None:
                return check(connection, context)
            fitting = JoinedTimber(connection, context)
            followed = fit(connection, fitting)
            notes = [
                T(
                    'The timber follows "{name}", and is checked with {values} instead of what is entered.',
                    name=excerpt(name),
                    values=joined(values, "; "),
                )
                for name, values in fitting.changes.items()
            ]
            try:
                if notes:
                    validate(followed)
                result = check(followed, context)
            except LaftError as error:
                if not notes:
                    raise
                raise LaftError(joined([error.cause, *notes], " "), error.path) from None
            unknown = T("That the timber is as entered, where no linked member stands for it.")
            return replace(
                result,
                member=connection,
                as_checked=followed if notes else None,
                messages=(*result.messages, *(Paragraph(words, "note") for words in notes)),
                not_checked=(*result.not_checked, *([unknown] if fitting.unmatched else [])),
            )

        return checked

    return decorate
