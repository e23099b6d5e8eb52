"""What steel beams and posts share: a grade, and a section by its name."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.components.steel_shapes import Shape, hollow_names, rolled_shapes, shape_named
from engine.model.member import DESIGN, SECTION, SERVICE_CLASSES, TimberMember
from engine.model.pieces import Piece
from engine.model.records.fields import Spec, record
from engine.text import Q, Sym, T

STEEL = "steel"
# EN 1993-1-1 table 3.1, up to 40 mm thick.
YIELD_STRENGTHS = {"S235": 235.0, "S275": 275.0, "S355": 355.0, "S420": 420.0}
_BY_NAME = T('a steel member has a `section`, such as "IPE 330".')


@record
class SteelMember(TimberMember):
    annex_family = STEEL
    foreign_keys = dict.fromkeys(("b", "h"), _BY_NAME)
    takes_tubes: ClassVar[bool] = False

    material: Annotated[
        str, Spec(T("Steel grade"), choices={name: Sym(name) for name in YIELD_STRENGTHS}, group=SECTION)
    ]
    service_class: Annotated[
        int | None,
        Spec(
            T("Service class"),
            choices=SERVICE_CLASSES,
            help=T("For the end grain of a timber post that stands on it. The project's, unless set here."),
            group=DESIGN,
            advanced=True,
        ),
    ] = None
    section: Annotated[str, Spec(T("Section"), refers="steel section", group=SECTION)]

    @classmethod
    def section_names(cls) -> tuple[str, ...]:
        return (*rolled_shapes(), *(hollow_names() if cls.takes_tubes else ()))

    @property
    def shape(self) -> Shape | None:
        """None where the name is at fault."""
        return shape_named(str(self.section), getattr(self, "forming", "cold") != "hot")

    @property
    def b(self) -> float:
        return shape.b if (shape := self.shape) else 0.0

    @property
    def h(self) -> float:
        return shape.h if (shape := self.shape) else 0.0

    def cut_to(self, length: float) -> tuple[Piece, ...]:
        if (shape := self.shape) is None:
            return ()
        size = Sym("{name} {grade} × {length}", name=shape.name, grade=self.material, length=Q(length, "mm"))
        return (Piece(size, shape.A * length, product=STEEL),)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if (shape := self.shape) and (self.takes_tubes or shape.form == "I"):
            return
        name = excerpt(self.section)
        cause = T('"{name}" is not an IPE, HEA or HEB from 100 to 400.', name=name)
        if self.takes_tubes:
            cause = T(
                '"{name}" is not an IPE, HEA or HEB from 100 to 400, nor a tube such as SHS 100x100x5, RHS 120x80x5 '
                "or CHS 114.3x5 with a wall of 2.5 to 40 mm and sides within 1 to 3.",
                name=name,
            )
        yield LaftError(with_suggestion(cause, self.section, self.section_names()), ("section",))
