"""A stud wall's own part of its chapter."""

from collections.abc import Iterator

from engine.components.loading.tables import combination_blocks, reaction_tables
from engine.components.upright.figures import Profile, figures
from engine.components.upright.report import load_table
from engine.design.combinations import Situation
from engine.design.transfer import Reaction, summed
from engine.drawing.symbols import metres
from engine.formula import traced
from engine.members.linear.stud_wall.detail import StudWallDetail
from engine.members.linear.stud_wall.elevation import Elevation
from engine.members.linear.stud_wall.studs import Stud
from engine.report import Block, Cell, Derivation, Figure, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T

_FIGURE_HEIGHT = 290.0
_OF_ONE_STUD = T("The loads and diagrams that follow are those of one such stud")


def report(detail: StudWallDetail, reaction: Reaction) -> Iterator[Block]:
    wall = detail.frame.wall
    yield Figure(lambda width: Elevation(wall, detail, width, _FIGURE_HEIGHT).drawing, T("The framing"), "sketch")
    yield Heading(T("Studs"))
    rows: list[list[Cell]] = [
        [stud.pack.place, Q(stud.pack.number), Q(stud.pack.wind, "m", 2), Utilisation(_utilisation(stud))]
        for stud in detail.studs
    ]
    yield Table([T("Place"), T("Number"), T("Width under wind"), T("Utilisation")], rows)
    words = T(
        "Studs side by side share their load equally, and the forces are those of one. A row above stands where it "
        "is worst for each check. Of two places that mirror each other, the first is listed."
    )
    yield Paragraph(words, "note")
    stud = max(detail.studs, key=_utilisation)
    yield Heading(T("Loads on the governing stud: {place}", place=stud.pack.place))
    place: list[Cell] = [stud.pack.place, Q(stud.pack.number), Utilisation(_utilisation(stud))]
    yield Table([T("Governing stud"), T("Number"), T("Utilisation")], [place], _OF_ONE_STUD, sheet="loads")
    yield load_table(stud.statics, wall.loads, stud.pack.wind / stud.pack.number)
    captions = Sym("{b} × {h}", b=Q(wall.b), h=Q(wall.h)), Sym("l_ef {l}", l=metres(wall.height))
    profile = Profile(0, stud.pack.place, wall.height, wall.h, "pinned", wall.loads, captions, wall.on)
    yield from figures(stud.statics, [profile], False)
    yield from combination_blocks(stud.statics.combiner, [Situation.ULTIMATE, Situation.CHARACTERISTIC])
    if detail.diaphragm.racking and len(set(wall.sheathing)) == 2:
        for side in detail.diaphragm.sides:
            yield Derivation([side.characteristic(traced)], T("One fastener, {side}", side=side.place))
    yield Heading(T("Reactions"))
    yield from reaction_tables([reaction], [T("Foot, mean")])
    if posts := detail.foot.posts:
        places = [T("{first} to {last}", first=Q(a, "m", 2), last=Q(b, "m", 2)) for a, b, _ in posts]
        forces = [Reaction(summed([each], [b - a])) for a, b, each in posts]
        yield from reaction_tables(forces, places, T("Of that, under jack studs, point loads and anchors"))
    if pulls := detail.foot.pulls:
        anchors: list[list[Cell]] = [[detail.foot.joint(name).title, name, force] for name, force in pulls.items()]
        yield Table([T("Place"), T("Joint"), T("Uplift")], anchors, T("Design forces on anchors"), sheet="reactions")


def _utilisation(stud: Stud) -> float:
    return max(stud.checks, key=lambda check: check.rank).utilisation
