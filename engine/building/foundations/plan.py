"""The plan of the foundation loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.building.checking import ProjectResult
from engine.building.foundations.horizontal import Sideways
from engine.building.foundations.loads import Foundation
from engine.building.plan_views.callouts import Callout
from engine.building.plan_views.outlines import footprint
from engine.building.plan_views.printed import printed_plan
from engine.building.plan_views.storey_sheets import LONGEST_MARK
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.metrics import elided
from engine.drawing.shapes import Ink, Path, Shape
from engine.plan.placements import Placement, Storey
from engine.report import Block, Paragraph
from engine.text import Q, T, Words, joined, tr

_GROUND = Storey(0, 0.0, 0.0)


def foundation_plan(
    result: ProjectResult, listed: Sequence[Foundation], horizontal: Sequence[Sideways] = ()
) -> Iterator[Block]:
    view = StoreyView.of(result, 0)
    callouts, others = foundation_callouts(view, listed, horizontal, LONGEST_MARK)
    if not callouts:
        return
    # The foundations are shown as a storey of their own.
    view = replace(view, placements={str(index): callout.at for index, callout in enumerate(callouts)}, faults={})
    yield from printed_plan(view, (_footprints,), callouts, T("Design loads in plan: greatest / least"))
    yield Paragraph(T("Ultimate values. A negative one lifts. Dimensions are in mm."), "note")
    if any(each.direction is not None for each in horizontal):
        words = T("The figures with ± are the shear along a wall, bay or frame, and the moment in its plane.")
        yield Paragraph(words, "note")
    if others:
        yield Paragraph(T("Not in the plan: {names}.", names=joined(others, "; ")), "note")


def foundation_callouts(
    view: StoreyView, listed: Sequence[Foundation], horizontal: Sequence[Sideways], longest_mark: float
) -> tuple[list[Callout], list[Words]]:
    """Also gives the titles of those that have no place in the plan."""
    callouts, others = [], []
    racked = [each for each in horizontal if each.direction is not None]
    for foundation in listed:
        if place := _place(view, foundation):
            own = [e for e in racked if e.member == foundation.member and e.support in (None, foundation.support)]
            # What a member has as a whole is shown once.
            racked = [each for each in racked if all(each is not shown for shown in own)]
            callouts.append(_callout(place, foundation, own, longest_mark))
        elif foundation.reaction or foundation.member not in view.placements:
            others.append(foundation.title)
    return callouts, others


def _place(view: StoreyView, foundation: Foundation) -> Placement | None:
    one, plan = view.placements.get(foundation.member), view.result.plan
    bearings = plan.bearings.get(foundation.member, ())
    if one is None or foundation.support >= len(bearings) or not (where := bearings[foundation.support].where):
        return None
    if bearings[foundation.support].on is not None:
        return None
    return replace(one, storey=_GROUND, points=where, role="column" if len(where) == 1 else "wall")


def _callout(place: Placement, foundation: Foundation, racked: list[Sideways], longest_mark: float) -> Callout:
    title, design = elided(str(foundation.title), longest_mark, 8.5), foundation.design
    if not design:
        return Callout(place, (title, tr("No load") if foundation.reaction else "?"), not foundation.reaction)
    greatest, least = (Q(design[limit].value, foundation.unit, 1) for limit in ("max", "min"))
    lines = [title, f"{greatest.digits} / {least}"]
    for each in racked:
        shear, moment = each.design
        towards = f" ({Q(each.direction or 0.0, 'deg', 0)})" if len(racked) > 1 else ""
        lines.append(f"±{Q(shear.value, 'kN', 1)}, ±{Q(moment.value, 'kNm', 0)}{towards}")
    return Callout(place, tuple(lines), least.value < -1e-3)


def _footprints(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    for one in view.shown:
        fill = Ink.TEXT if one.role == "column" else Ink.FAINT
        yield Path(viewport.pixels(footprint(one, viewport.scale)), Ink.TEXT, fill, 0.8)
