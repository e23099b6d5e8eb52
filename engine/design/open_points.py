"""Open points: what a pass leaves to the engineer."""

from dataclasses import dataclass

from engine.errors import FieldPath
from engine.report import Paragraph, Tone
from engine.text import Q

# The topic of every pull that needs an anchor.
UPLIFT = "uplift"


@dataclass(frozen=True)
class OpenPoint(Paragraph):
    """A warning about one anchor, joint or assumption, which the engineer closes by an action or a written reason."""

    tone: Tone = "warning"
    # These two name the point among its member's in a saved closure, so they never change and are never translated.
    topic: str = ""
    place: str = ""
    # The force or size that a closure accepts. The point reopens if it grows.
    size: Q | None = None
    # The member's field whose value closes the point, or the project's if it starts with "site".
    field: FieldPath | None = None
    # The index of the support at which a connection closes the point.
    support: int | None = None


@dataclass(frozen=True)
class LeftToOthers(OpenPoint):
    """The forces of a joint that one connection does not take. The others at that joint close it between them."""

    topic: str = "other_forces"
    components: tuple[str, ...] = ()
