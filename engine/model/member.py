"""What every member kind has, and how members meet in the load path."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from engine.errors import FieldPath, LaftError
from engine.model.body import Body
from engine.model.length_changes import Stretch
from engine.model.loads import Face
from engine.model.pieces import Piece
from engine.model.records.fields import Record, Spec, record
from engine.model.records.paths import with_value
from engine.text import Sym, T, Text

GENERAL = T("General")
SECTION = T("Section")
GEOMETRY = T("Geometry")
LOADS = T("Loads")
DESIGN = T("Design")
SERVICEABILITY = T("Serviceability")
FIRE = T("Fire")

SERVICE_CLASSES = {1: T("1, heated indoors"), 2: T("2, under cover"), 3: T("3, exposed")}
FIRE_RATINGS = {"none": T("None"), **{f"R{t}": Sym(f"R{t}") for t in (15, 20, 30, 45, 60, 90, 120, 180, 240)}}
BEARING_METHODS = {"eurocode": T("EN 1995-1-1, 6.1.5"), "norwegian": T("Norwegian alternative")}
SIDES = {"top": T("Top"), "bottom": T("Bottom"), "left": T("Left"), "right": T("Right")}

AS_PROJECT = T("The project's, unless set here.")

MaterialName = Annotated[str, Spec(T("Material"), refers="material", group=SECTION)]
SelfWeight = Annotated[
    bool, Spec(T("Self-weight"), help=T("Adds the member's own weight as a permanent load."), group=LOADS)
]
RestsOn = Annotated[
    str | None, Spec(T("Rests on"), refers="member", help=T("The member below, which then gets this reaction."))
]
RestsAt = Annotated[float | None, Spec(T("At"), "m", low=0, help=T("The position along the member below."))]


class Rest(NamedTuple):
    """Where one support's reaction goes. `path` leads to the record that has the `on` and `at` fields."""

    on: str | None
    at: float | None
    path: FieldPath


class Seat(NamedTuple):
    """The contact that a member offers to one on top of it: along that member and across it. None is no limit."""

    along: float | None
    across: float | None


class Starter(NamedTuple):
    """An entry in the menu of members to add. `make` gets the new member's name."""

    title: Text
    make: Callable[[str], "Member"]


@record
class Member(Record):
    kind: ClassVar[str]
    title: ClassVar[Text]
    # Kinds of one family share a submenu in the menu of members to add.
    family: ClassVar[Text | None] = None
    referred_as = "member"
    # The annex's name for the kind's material factors, where it is not the material's own family.
    annex_family: ClassVar[str] = ""
    # Its check takes longer than a frame, so the window runs it in the background.
    slow: ClassVar[bool] = False

    name: Annotated[str, Spec(T("Name"), group=GENERAL)]
    note: Annotated[str, Spec(T("Note"), help=T("Printed in the dossier."), group=GENERAL, advanced=True)] = ""
    count: Annotated[
        int,
        Spec(
            T("Count, for quantities"),
            low=1,
            high=100_000,
            help=T("How many of this member the building has. It multiplies the quantities only, never the loads."),
            group=GENERAL,
            advanced=True,
        ),
    ] = 1
    id: Annotated[
        str,
        Spec(T("Id"), help=T("What exports know it by once it is renamed."), group=GENERAL, printed=False, hidden=True),
    ] = field(default="", compare=False)

    @classmethod
    def starter(cls, name: str) -> Self:
        """A sensible first member of this kind."""
        raise NotImplementedError

    @classmethod
    def starters(cls) -> tuple[Starter, ...]:
        """A kind may offer several ready-made members."""
        return (Starter(cls.title, cls.starter),)

    @property
    def written_kind(self) -> str:
        return self.kind

    @property
    def gives_line_load(self) -> bool:
        """Slabs, walls and rows pass down a load along the member below, so they need no position on it."""
        return False

    def rests(self) -> tuple[Rest, ...]:
        """One entry for each reaction."""
        return ()

    def resting(self, index: int, on: str | None, at: float | None) -> Self:
        """A copy in which the rest with this index goes to another place."""
        path = self.rests()[index].path
        linked = with_value(self, (*path, "on"), on)
        return linked if at == self.rests()[index].at else with_value(linked, (*path, "at"), at)

    def seat(self) -> Seat | None:
        """None if nothing can rest on this member."""
        return None

    def body(self, support: int | None, joint: str | None) -> Body | None:
        """The timber that a connection is fastened in: at a support, at a joint, or under a member on top."""
        return None

    def body_across(self, joint: str | None) -> Body | None:
        """The other side of a joint, where that too is a part of this member."""
        return None

    def landing(self) -> float | None:
        """Where along this member a newly linked point load lands. None if it needs no position."""
        return None

    def stretch(self, before: Self) -> Stretch | None:
        """How an edit from `before` moves the positions at which other members rest on this one."""
        return None

    def loaded_face(self) -> Face | None:
        """None if the member takes no loads from named sources."""
        return None

    def pieces(self) -> tuple[Piece, ...]:
        """What one such member is made of."""
        return ()

    def follows(self) -> tuple[str, ...]:
        """The members whose results this one reads without carrying them."""
        return ()

    def moved_rests(self, before: Self) -> Mapping[int, int | None]:
        """The new index of each rest that `before` had, or None if it is gone. Those left out keep theirs."""
        return {}

    def renumbered(self, moved: Mapping[int, int | None]) -> Self:
        """A copy that follows the same support after its member's supports have got new indices, or None if gone."""
        return self

    def problems(self) -> Iterator[LaftError]:
        if not self.name.strip():
            yield LaftError(T("must not be empty."), ("name",))


@record
class TimberMember(Member):
    material: MaterialName
    self_weight: SelfWeight = True
    service_class: Annotated[
        int | None, Spec(T("Service class"), choices=SERVICE_CLASSES, help=AS_PROJECT, group=DESIGN)
    ] = None
    fire: Annotated[str | None, Spec(T("Fire rating"), choices=FIRE_RATINGS, help=AS_PROJECT, group=FIRE)] = None


@record
class UnreadableMember(Member):
    """A member whose entry in the file could not be read. It is saved again as it was."""

    kind = "unreadable"
    title = T("Unreadable member")

    entry: dict[str, Any]
    cause: Text

    @property
    def written_kind(self) -> str:
        return str(self.entry.get("kind", ""))

    def rests(self) -> tuple[Rest, ...]:
        # Whatever it was meant to rest on lacks its load, and must not pass.
        return tuple(Rest(name, None, ()) for name in _carriers_named(self.entry))

    def seat(self) -> Seat:
        return Seat(None, None)


def _carriers_named(entry: object) -> Iterator[str]:
    if isinstance(entry, dict):
        for key, value in entry.items():
            if key.casefold() == "on":
                yield str(value)
            else:
                yield from _carriers_named(value)
    elif isinstance(entry, list):
        for item in entry:
            yield from _carriers_named(item)
