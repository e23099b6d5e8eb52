"""What every connection has: design forces that are typed in, or a link to the member that they come from."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar, Self

from engine.errors import LaftError
from engine.model.body import Body
from engine.model.loads import DURATIONS
from engine.model.member import DESIGN, FIRE, FIRE_RATINGS, SERVICE_CLASSES, Member
from engine.model.records.fields import AS_ANNEX, Record, Spec, record
from engine.text import T

FORCES = T("Forces")
COMPONENTS = {"tension": T("Tension"), "shear": T("Shear"), "transverse": T("Transverse"), "moment": T("Moment")}
# How a reaction that presses on its support acts in the connection; one that lifts acts the other way.
DIRECTIONS = {
    "compression": T("As compression"),
    "tension": T("As tension"),
    "shear": T("As shear, upwards on the timber"),
    "hanging": T("As shear, downwards on the timber"),
    "transverse": T("As a transverse force"),
}

_STRICTER = T("as the linked member, if that is stricter")
_INHERITED = T("Unless set, the stricter of the project's and that of the member it follows.")
_TENSION_HELP = T("Pulls the parts apart; negative in compression. In a fastener group, along the rows.")
_SHEAR_HELP = T("Along the joint. In a fastener group, across the rows and positive upwards on the timber.")
_TRANSVERSE_HELP = T("Out of the plane. In a fastener group, the pull along the fasteners.")
_MOMENT_HELP = T("About the joint's line. In a fastener group, in the plane and positive clockwise.")


@record
class DesignCase(Record):
    name: Annotated[str, Spec(T("Description"), advanced=True)] = ""
    duration: Annotated[
        str, Spec(T("Duration"), choices=DURATIONS, help=T("That of the shortest action, which sets k_mod."))
    ]


@record
class Forces(DesignCase):
    """Design values that act together."""

    tension: Annotated[float, Spec(COMPONENTS["tension"], "kN", symbol="N_d", help=_TENSION_HELP)] = 0.0
    shear: Annotated[float, Spec(COMPONENTS["shear"], "kN", symbol="V_d", help=_SHEAR_HELP)] = 0.0
    transverse: Annotated[float, Spec(COMPONENTS["transverse"], "kN", symbol="T_d", help=_TRANSVERSE_HELP)] = 0.0
    moment: Annotated[float, Spec(COMPONENTS["moment"], "kNm", symbol="M_d", help=_MOMENT_HELP)] = 0.0


@record
class LineForces(DesignCase):
    """Design values for each metre of a joint."""

    tension: Annotated[float, Spec(COMPONENTS["tension"], "kN/m", symbol="n_d", help=_TENSION_HELP)] = 0.0
    shear: Annotated[float, Spec(COMPONENTS["shear"], "kN/m", symbol="v_d", help=_SHEAR_HELP)] = 0.0
    transverse: Annotated[float, Spec(COMPONENTS["transverse"], "kN/m", symbol="t_d", help=_TRANSVERSE_HELP)] = 0.0
    moment: Annotated[float, Spec(COMPONENTS["moment"], "kNm/m", symbol="m_d", help=_MOMENT_HELP)] = 0.0


@record
class Link(Record):
    member: Annotated[
        str | None, Spec(T("Forces from"), refers="member", help=T("The member whose forces this connection follows."))
    ] = None
    support: Annotated[
        int | None,
        Spec(T("Support"), low=1, high=51, help=T("Counted from the left. Not needed if there is only one.")),
    ] = None
    joint: Annotated[
        str | None, Spec(T("Joint"), refers="joint", help=T("A joint of a tower or wall, instead of a support."))
    ] = None
    acts: Annotated[
        str | None,
        Spec(
            T("The reaction acts"),
            choices=DIRECTIONS,
            help=T("Unless set: as upward shear on a fastener group, and as compression on the other kinds."),
        ),
    ] = None

    def applies(self, name: str) -> bool:
        return name == "member" or (self.member is not None and (name == "joint" or self.joint is None))

    def problems(self) -> Iterator[LaftError]:
        if self.member is None and self != Link():
            yield LaftError(T("is missing."), ("member",))
        for name in ("support", "acts") if self.joint is not None else ():
            if getattr(self, name) is not None:
                yield LaftError(T("does not apply to a joint."), (name,))


ByContact = Annotated[
    bool,
    Spec(T("Compression by contact"), help=T("The parts bear on each other, so the fasteners get none."), group=DESIGN),
]
EffectiveNumber = Annotated[
    bool,
    Spec(
        T("Effective number in a row"),
        symbol="n_ef",
        help=T("Turn it off only where splitting along the row is prevented, as by cross layers or reinforcement."),
        group=DESIGN,
        advanced=True,
    ),
]


@record
class Connection(Member):
    family = T("Connection")
    annex_family = "connections"
    along_a_joint: ClassVar[bool] = True
    reaction_acts: ClassVar[str] = "compression"
    # It cannot take a force per metre, which has no post under it.
    needs_a_post: ClassVar[bool] = False
    # It counts on a seat under the member, and tells nothing of that seat.
    on_a_seat: ClassVar[bool] = False
    # It can be the joint at the end of a frame's bar.
    joins_bars: ClassVar[bool] = False

    link: Annotated[Link, Spec(T("Link"), group=FORCES)] = Link()
    forces: Annotated[tuple[Forces, ...], Spec(T("Design forces"), most=100, group=FORCES)] = ()
    line_forces: Annotated[tuple[LineForces, ...], Spec(T("Design forces per metre"), most=100, group=FORCES)] = ()
    length: Annotated[
        float | None,
        Spec(
            T("Length of joint"),
            "m",
            symbol="L",
            low=0.01,
            high=500,
            help=T("The length that this connection serves. Forces per metre are multiplied by it."),
            group=FORCES,
        ),
    ] = None
    service_class: Annotated[
        int | None, Spec(T("Service class"), choices=SERVICE_CLASSES, help=_INHERITED, unset=_STRICTER, group=DESIGN)
    ] = None
    gamma_M: Annotated[
        float | None,
        Spec(
            T("Material factor"),
            symbol="γ_M",
            low=1,
            high=3,
            help=T("The annex's, unless set here."),
            unset=AS_ANNEX,
            group=DESIGN,
            advanced=True,
        ),
    ] = None
    fire: Annotated[
        str | None, Spec(T("Fire rating"), choices=FIRE_RATINGS, help=_INHERITED, unset=_STRICTER, group=FIRE)
    ] = None

    @property
    def loaded(self) -> bool:
        return bool(self.forces or self.line_forces or self.link.member)

    def applies(self, name: str) -> bool:
        if self.along_a_joint:
            return True
        return {"line_forces": bool(self.line_forces), "length": bool(self.line_forces or self.link.member)}.get(
            name, True
        )

    def takes(self, component: str, sign: int) -> bool:
        """Whether its checks cover a force in this sense. A negative tension presses."""
        return not (component == "transverse" and sign < 0)

    def under_post(self, post: Body, depth: float) -> Self:
        """The same connection, made to fit the foot of a post whose load must pass `depth` of other timber."""
        return self

    def follows(self) -> tuple[str, ...]:
        return (self.link.member,) if self.link.member else ()

    def renumbered(self, moved: Mapping[int, int | None]) -> Self:
        if self.link.support is None or self.link.support - 1 not in moved:
            return self
        if (index := moved[self.link.support - 1]) is None:
            raise LaftError(T('"{name}" takes its forces from this support. Change its link first.', name=self.name))
        return replace(self, link=replace(self.link, support=index + 1))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if not self.loaded:
            yield LaftError(T("type in design forces, or link the connection to a member."), ("forces",))
