"""The proof by areas as tables that a checker can add up by hand."""

from collections.abc import Iterator, Mapping, Sequence

from engine.building.checking import ProjectResult
from engine.building.foundations.area_proof import Sum, Term
from engine.components.loading.tables import action_title
from engine.design.transfer import LoadKey
from engine.model.components.spanning import SpanningMember
from engine.plan.decks.areas import net_area
from engine.plan.decks.outlines import signed_area
from engine.report import Block, Cell, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

# More members than this in a row are counted, and not named.
_MOST_NAMES = 6


def area_blocks(result: ProjectResult, sums: Mapping[LoadKey, Sum]) -> Iterator[Block]:
    yield Paragraph(
        T(
            "Characteristic vertical loads with every patterned load on. A deck's area is that of its outline in plan "
            "less its openings, and its loads are per area in plan, so a weight on a slope is divided by the cosine. "
            "The foundations are the sum of the reactions that have come down through the members."
        )
    )
    rows: list[list[Cell]] = []
    for key, own in sums.items():
        forces = (own.on_decks, own.loads - own.on_decks, own.loads, own.foundations, own.difference)
        rows.append([action_title(*key), *(Q(force, "kN", 2) for force in forces)])
    yield Table([T("Action"), T("Decks"), T("Other members"), T("Sum"), T("Foundations"), T("Difference")], rows)
    yield from mismatches(sums)
    if all(own.holds for own in sums.values()):
        yield Paragraph(T("Area times load equals the foundations for every action."))
    storeys = {
        member.name: (floor.name, f) for f, floor in enumerate(result.project.floors) for member in floor.members
    }
    if areas := list(_areas(result, storeys)):
        header = [T("Storey"), T("Decks"), T("Outline"), T("Openings"), T("Area of each")]
        yield Table(header, areas, T("Areas in plan"))
    for key, own in sums.items():
        if own.terms:
            rows = [*_terms(own.terms, storeys), [T("Sum"), "", "", "", "", Q(own.loads, "kN", 2)]]
            header = [T("Storey"), T("Members"), T("Load"), T("Value"), T("Area or length"), T("Force")]
            yield Table(header, rows, action_title(*key), total=True)


def mismatches(sums: Mapping[LoadKey, Sum]) -> Iterator[Paragraph]:
    for key, own in sums.items():
        if not own.holds:
            words = T(
                "{action}: the loads are {loads}, but the foundations get {foundations}. Do not use these figures.",
                action=action_title(*key),
                loads=Q(own.loads, "kN", 2),
                foundations=Q(own.foundations, "kN", 2),
            )
            yield Paragraph(words, "fail")


def _areas(result: ProjectResult, storeys: Mapping[str, tuple[str, int]]) -> Iterator[list[Cell]]:
    alike: dict[tuple[tuple[str, int], tuple[float, ...], float, float], list[str]] = {}
    for name, deck in result.members.items():
        if isinstance(deck, SpanningMember) and deck.layout:
            whole = abs(signed_area(deck.layout.outline))
            u, v = (max(each) for each in zip(*deck.layout.outline, strict=True))
            sides: tuple[float, ...] = (u, v) if abs(u * v - whole) < 1e-6 * whole else ()
            alike.setdefault((storeys[name], sides, round(whole), round(net_area(deck))), []).append(name)
    for ((storey, _), sides, whole, net), names in alike.items():
        outline: Words = Q(whole, "m2", 2)
        if sides:
            outline = Sym("{a} × {b} = {area}", a=Q(sides[0], "m").digits, b=Q(sides[1], "m").digits, area=outline)
        yield [storey, joined(names), outline, Q(whole - net, "m2", 2) if whole - net > 100 else "", Q(net, "m2", 2)]


def _terms(terms: Sequence[Term], storeys: Mapping[str, tuple[str, int]]) -> Iterator[list[Cell]]:
    """Equal loads on one storey's members share a row."""
    alike: dict[object, list[Term]] = {}
    for term in terms:
        size = f"{term.size.value:.6e} {term.size.unit}" if term.measure else term
        alike.setdefault((storeys.get(term.member), str(term.what), size), []).append(term)
    shown = None
    for group in alike.values():
        first, names = group[0], list(dict.fromkeys(term.member for term in group))
        storey = storeys.get(first.member, ("", -1))
        who = joined(names) if len(names) <= _MOST_NAMES else T("{name} and {n} more", name=names[0], n=len(names) - 1)
        over = first.measure and Q(sum(term.measure.value for term in group if term.measure), first.measure.unit, 2)
        size_cell = first.size._replace(decimals=3) if over else ""
        force = Q(sum(term.force for term in group), "kN", 2)
        yield ["" if storey == shown else storey[0], who, first.what, size_cell, over or "", force]
        shown = storey
