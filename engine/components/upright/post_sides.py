"""Where arriving reactions land on a column: on its head as entered, and on its side at least at the face."""

from collections.abc import Iterator, Sequence

from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival
from engine.model.linear.steel_column import Post
from engine.model.loads import SAME_PLACE
from engine.report import Paragraph
from engine.text import Q, T

# In mm. A load this near the middle counts as central.
_CENTRED = 1.0


def on_the_side(column: Post, arrival: Arrival) -> bool:
    return arrival.reaction.hangs or (arrival.at is not None and arrival.at < column.length - SAME_PLACE)


def _entered(column: Post, arrival: Arrival) -> tuple[float, float]:
    entries = {entry.member: (entry.e_h, entry.e_b) for entry in column.eccentricities}
    return entries.get(arrival.source, entries.get(None, (0.0, 0.0)))


def face_is_unknown(column: Post, arrival: Arrival) -> bool:
    return on_the_side(column, arrival) and not any(_entered(column, arrival))


def offsets(column: Post, face: int, arrival: Arrival) -> tuple[float, float]:
    """`face` is the side, 1 or -1 along h, of the reactions whose eccentricity does not tell it."""
    e_h, e_b = _entered(column, arrival)
    if not on_the_side(column, arrival) or abs(e_h) >= column.h / 2 or abs(e_b) >= _breadth(column) / 2:
        return e_h, e_b
    footprint = arrival.reaction.footprint
    # A ledge takes the load at the middle of the bearing.
    beyond = 0.0 if footprint.end_grain else (footprint.across or 0.0) / 2
    if abs(e_b) / _breadth(column) > abs(e_h) / column.h:
        return e_h, (_breadth(column) / 2 + beyond) * (1 if e_b > 0 else -1)
    return (column.h / 2 + beyond) * (face if not e_h else 1 if e_h > 0 else -1), e_b


def side_notes(column: Post, face: int, arrivals: Sequence[Arrival]) -> Iterator[Paragraph]:
    for arrival in arrivals:
        if (used := offsets(column, face, arrival)) != _entered(column, arrival):
            words = T(
                '"{name}" lands on the side, so it acts {e} from the centre. Its eccentricity can tell which side.',
                name=arrival.source,
                e=Q(max(map(abs, used)), "mm"),
            )
            yield Paragraph(words, "note")


def one_sided_points(column: Post, arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    """A lone beam that leaves some of the head free lies to one side, unless something centres it."""
    beams = on_the_head(column, arrivals)
    if len(beams) != 1 or any(entry.member in (None, beams[0].source) for entry in column.eccentricities):
        return
    if (e := (column.h - (beams[0].reaction.footprint.across or column.h)) / 2) > _CENTRED:
        words = T(
            '"{name}" bears on a part of the head, up to {e} off the middle. Enter its eccentricity, or 0.',
            name=beams[0].source,
            e=Q(e, "mm", 0),
        )
        yield OpenPoint(words, topic="one_sided", place=beams[0].source, size=Q(e, "mm", 0), field=("eccentricities",))


def hung_post_points(column: Post, arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    """A beam on the side tells of its own hanger."""
    for arrival in arrivals:
        if arrival.reaction.footprint.end_grain and on_the_side(column, arrival):
            words = T(
                '"{name}" stands on the side, below the head. The bracket or ledge under it is not checked here.',
                name=arrival.source,
            )
            yield OpenPoint(words, topic="hung_post", place=arrival.source)


def on_the_head(column: Post, arrivals: Sequence[Arrival]) -> list[Arrival]:
    return [a for a in arrivals if not (on_the_side(column, a) or a.reaction.footprint.end_grain)]


def typed_load_points(column: Post, arrivals: Sequence[Arrival]) -> Iterator[OpenPoint]:
    """A load that is typed in on a head that beams cover can only reach it through them."""
    beams = on_the_head(column, arrivals)
    typed = sum(
        load.axial
        for load in column.loads
        if load.axial and load.axial > 0 and (load.at is None or load.at >= column.length - SAME_PLACE)
    )
    if typed and beams and sum(a.reaction.footprint.across or 0.0 for a in beams) >= column.h - SAME_PLACE:
        words = T(
            "The head is covered by {names}, but this column's own axial loads are not checked across that grain. "
            "If they come from above, enter them on the beam or on a post that rests here.",
            names=", ".join(dict.fromkeys(arrival.source for arrival in beams)),
        )
        yield OpenPoint(words, topic="typed_through", size=Q(typed, "kN"))


def _breadth(column: Post) -> float:
    return column.seat().across or column.b
