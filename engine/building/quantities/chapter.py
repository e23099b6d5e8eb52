"""The chapter on quantities and carbon."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from engine import units
from engine.building.anchors.schedule import connector_tables
from engine.building.checking import ProjectResult
from engine.building.quantities.carbon import IN_TOTAL, STAGES, Account, comparable
from engine.building.quantities.schedule import Line, Schedule, Sum, density_of, item_stock
from engine.building.quantities.takeoff import NOT_DECLARED, Takeoff
from engine.drawing.chart import Axis, Bar, bar_chart
from engine.drawing.shapes import Drawing, Ink
from engine.model.basis.carbon import Carbon
from engine.model.pieces import PRODUCTS
from engine.report import Block, Cell, Chapter, Figure, Heading, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

_STAGE_TITLES = {
    "a1_a3": T("A1–A3, product"),
    "a4": T("A4, transport"),
    "c": T("C1–C4, end of life"),
    "d": T("D, outside the total"),
}
_TOTAL = T("Total")


def quantities_chapter(result: ProjectResult) -> list[Chapter]:
    if not (result.members or result.project.carbon.alternative):
        return []
    return [Chapter("quantities", T("Quantities and carbon"), partial(_blocks, result))]


def headline(takeoff: Takeoff) -> Words:
    volume, account = Q(takeoff.schedule.total.volume, "m3", 2), takeoff.timber
    if account.total is None:
        return T("{volume} of timber", volume=volume)
    stages = ", ".join(STAGES[stage] for stage in account.stages)
    carbon = Q(account.total, "t", 2) if abs(account.total) >= 1 else Q(account.total, "kg", 0)
    return T("{volume} of timber, {carbon} CO₂e in {stages}", volume=volume, carbon=carbon, stages=stages)


def _blocks(result: ProjectResult) -> Iterator[Block]:
    takeoff = Takeoff.of(result)
    schedule, settings = takeoff.schedule, takeoff.settings
    if schedule.lines:
        yield Paragraph(Sym("{headline}.", headline=headline(takeoff)))
    yield from takeoff.messages()
    if takeoff.frames:
        yield Heading(T("Carbon to EN 15978"))
        yield from _comparison(takeoff)
        yield from (stage_table(title, account, settings) for title, account in takeoff.frames)
        yield Paragraph(joined(list(carbon_notes(takeoff)), " "), "note")
        yield factor_table(takeoff)
    if schedule.lines:
        yield Heading(T("Quantities"))
        yield from (table for table in sum_tables(schedule) if len(table.rows) > 2)
        yield schedule_table(schedule)
        yield Paragraph(
            T(
                "Holes, notches and waste are not counted, and masses are at the mean density. "
                "A member's count multiplies its quantities only: the members below it carry it once."
            ),
            "note",
        )
    yield from connector_tables(takeoff.connectors)
    if settings.alternative:
        yield Heading(T("Alternative frame"))
        yield alternative_table(settings)


def _comparison(takeoff: Takeoff) -> Iterator[Block]:
    if len(takeoff.frames) < 2:
        return
    yield Figure(partial(_chart, takeoff))
    timber, other = takeoff.timber.total, takeoff.alternative.total
    if timber is None or other is None or not comparable(takeoff.timber, takeoff.alternative):
        yield Paragraph(T("The frames do not declare the same stages, so their totals cannot be compared."), "warning")
    elif timber <= other:
        yield Paragraph(
            T("The timber frame gives {saved} CO₂e less than the alternative.", saved=Q(other - timber, "t", 2))
        )
    else:
        yield Paragraph(
            T("The timber frame gives {added} CO₂e more than the alternative.", added=Q(timber - other, "t", 2))
        )


def _chart(takeoff: Takeoff, width: float) -> Drawing:
    inks = (Ink.TIMBER_EDGE, Ink.STEEL)
    bars = []
    for stage in (*IN_TOTAL, None):
        values = [account.emission(stage) if stage else account.total for _, account in takeoff.frames]
        for (frame, _), value, ink in zip(takeoff.frames, values, inks, strict=True):
            if values != [None, None]:
                title: Words = Sym("{stage}: {frame}", stage=STAGES[stage] if stage else _TOTAL, frame=frame)
                title = Sym("{title} ({why})", title=title, why=NOT_DECLARED) if value is None else title
                bars.append(Bar(title, math.nan if value is None else value, ink))
    return bar_chart(width, Axis(T("CO₂e"), "t"), bars)


def stage_table(title: Words, account: Account, settings: Carbon) -> Table:
    area, years = settings.floor_area, settings.years

    def cells(value: float | None) -> list[Cell]:
        if value is None:
            return [NOT_DECLARED, *([""] * 2 if area else [])]
        per_area = [Q(value / area, "kg/m2", 1), Q(value / area / years, "kg/m2", 2)] if area else []
        return [Q(value, "kg", 1), *per_area]

    def named(stage: str) -> Words:
        partly = account.emission(stage) is not None and account.lacking(stage)
        return T("{stage} (incomplete)", stage=_STAGE_TITLES[stage]) if partly else _STAGE_TITLES[stage]

    total = T("Total, biogenic included") if account.includes_biogenic else T("Total, fossil")
    rows = [[named(stage), *cells(account.emission(stage))] for stage in IN_TOTAL]
    rows.append([total if account.complete else T("{stage} (incomplete)", stage=total), *cells(account.total)])
    rows.append([named("d"), *cells(account.emission("d"))])
    if account.stored:
        rows.append([T("Biogenic, stored in the timber"), *cells(account.stored)])
    return Table(
        [T("Stage"), T("CO₂e"), *([T("Per floor area"), T("Per floor area and year")] if area else [])], rows, title
    )


def carbon_notes(takeoff: Takeoff) -> Iterator[Words]:
    settings = takeoff.settings
    if takeoff.timber.includes_biogenic:
        yield T(
            "These factors count biogenic carbon with the fossil, as uptake in A1–A3 and release in C, "
            "and cannot be split."
        )
    else:
        yield T(
            "The stages are fossil only. Stored biogenic carbon is released at the end of life, and is in no total."
        )
    yield T("It is 44/12 times half of the dry mass, at 12 % moisture (EN 16449), unless an EPD gives it.")
    yield T("Stages A5 and B are not counted.")
    if settings.floor_area:
        yield T(
            "The floor area is {area}, and the study period is {years} years.",
            area=Q(settings.floor_area, "m2"),
            years=settings.years,
        )
    else:
        yield T("Give the floor area to get figures per m² and per year.")


def factor_table(takeoff: Takeoff) -> Table:
    rows: list[list[Cell]] = []
    for _, account in takeoff.frames:
        for entry in account.entries:
            amount = Q(entry.amount * units.factor(entry.per), entry.per, 3 if entry.per == "m3" else 1)
            factors = [Q(entry.factors[stage]) if stage in entry.factors else NOT_DECLARED for stage in STAGES]
            rows.append([entry.stock.title, amount, *factors, entry.source])
    header: list[Words] = [T("Product"), T("Amount"), *STAGES.values(), T("Source")]
    return Table(header, rows, T("Factors, in kg CO₂e for each unit of the amount"))


def _amounts(total: Sum) -> list[Cell]:
    mass = Q(total.mass, "kg", 1 if Q(total.mass, "kg").shown < 10 else 0)
    return [Q(total.members), Q(total.volume, "m3", 3) if total.volume else "", mass]


def sum_tables(schedule: Schedule) -> Iterator[Table]:
    groupings: tuple[tuple[Words, Words, Callable[[Line], Words]], ...] = (
        (T("By storey"), T("Storey"), lambda line: line.floor),
        (T("By kind"), T("Kind"), lambda line: line.member.title),
        (T("By material"), T("Material"), lambda line: line.stock.title),
    )
    for caption, title, key in groupings:
        groups: dict[str, tuple[Words, list[Line]]] = {}
        for line in schedule.lines:
            groups.setdefault(str(key(line)), (key(line), []))[1].append(line)
        rows = [[words, *_amounts(Sum.of(lines))] for words, lines in groups.values()]
        yield Table(
            [title, T("Count"), T("Timber volume"), T("Mass")],
            [*rows, [_TOTAL, *_amounts(schedule.total)]],
            caption,
            total=True,
        )


def schedule_table(schedule: Schedule) -> Table:
    rows: list[list[Cell]] = []
    for index, line in enumerate(schedule.lines):
        floor = "" if index and schedule.lines[index - 1].floor == line.floor else line.floor or "–"
        rows.append(
            [floor, line.member.name, line.member.title, line.stock.title, line.size, *_amounts(Sum.of([line]))]
        )
    rows.append([_TOTAL, "", "", "", "", *_amounts(schedule.total)])
    header = [T("Storey"), T("Member"), T("Kind"), T("Material"), T("Size"), T("Count"), T("Timber volume"), T("Mass")]
    return Table(header, rows, T("Schedule"), total=True)


def alternative_table(settings: Carbon) -> Table:
    rows: list[list[Cell]] = []
    for item in settings.alternative:
        size, stock = item_stock(item)
        amounts = Q(stock.volume, "m3", 3), Q(density_of(item.product), "kg/m3"), Q(stock.mass, "kg", 0)
        rows.append([item.name, PRODUCTS[item.product], str(size), Q(item.count), *amounts])
    return Table([T("Name"), T("Product"), T("Size"), T("Count"), T("Volume"), T("Density"), T("Mass")], rows)
