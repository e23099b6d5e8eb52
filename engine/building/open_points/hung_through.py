"""Members that are checked as continuous where they hang on the side of a beam, which stands in their way."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.design.open_points import OpenPoint
from engine.design.transfer import support_title
from engine.model.components.spanning import SpanningMember
from engine.model.linear.beam import Beam
from engine.model.loads import SAME_PLACE
from engine.text import T

HUNG_THROUGH = "hung_through"


def hung_through_points(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    for name, member in result.members.items():
        if not isinstance(member, SpanningMember) or result.results[name].error:
            continue
        for index, support in enumerate(member.all_supports):
            if support.hung and isinstance(result.members.get(support.on or ""), Beam) and _runs_on(member, index):
                words = T(
                    'At {place} it hangs on "{name}", but is checked as running through in one piece. '
                    "If it is cut there, enter a hinge, since a hanger takes no moment.",
                    place=support_title(index),
                    name=support.on or "",
                )
                yield name, OpenPoint(words, topic=HUNG_THROUGH, place=str(index + 1), field=("hinges",))


def _runs_on(member: SpanningMember, index: int) -> bool:
    x = member.support_positions[index]
    return all(abs(x - end) > SAME_PLACE for end in (0.0, member.length, *member.hinges))
