"""A project's quantities with the carbon of its frame and of the alternative."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from engine.building.anchors.schedule import connector_counts
from engine.building.checking import ProjectResult
from engine.building.quantities.carbon import STAGES, Account, account_of
from engine.building.quantities.schedule import Schedule, item_stock, schedule_of
from engine.errors import excerpt
from engine.model.basis.carbon import Carbon
from engine.report import Paragraph
from engine.text import Sym, T, Words, joined

TIMBER_FRAME, ALTERNATIVE_FRAME = T("Timber frame"), T("Alternative frame")
NOT_DECLARED = T("not declared")

_MOST_NAMES = 12


@dataclass(frozen=True)
class Takeoff:
    settings: Carbon
    schedule: Schedule
    timber: Account
    alternative: Account
    # The number of each catalogue connector, by storey and product.
    connectors: Counter[tuple[str, str]]

    @classmethod
    def of(cls, result: ProjectResult) -> "Takeoff":
        settings, schedule = result.project.carbon, schedule_of(result)
        others = (item_stock(item)[1] for item in settings.alternative)
        accounts = account_of(schedule.stocks, settings), account_of(others, settings)
        return cls(settings, schedule, *accounts, connector_counts(result))

    @property
    def frames(self) -> list[tuple[Words, Account]]:
        both = (TIMBER_FRAME, self.timber), (ALTERNATIVE_FRAME, self.alternative)
        return [(title, account) for title, account in both if account.entries]

    def messages(self) -> Iterator[Paragraph]:
        """All that makes a total smaller than the building's."""
        schedule = self.schedule
        if schedule.left_out:
            yield Paragraph(
                T("Not counted, because their input has a fault: {names}.", names=_some(schedule.left_out)), "warning"
            )
        for caveat, lines in schedule.grouped(lambda line: line.caveat).items():
            if caveat:
                names = tuple(dict.fromkeys(line.member.name for line in lines))
                yield Paragraph(Sym("{names}: {caveat}", names=_some(names), caveat=caveat), "warning")
        for title, account in self.frames:
            for stage, name in STAGES.items():
                if (lacking := account.lacking(stage)) and account.emission(stage) is not None:
                    products = joined([stock.title for stock in lacking], "; ")
                    yield Paragraph(
                        T(
                            "{frame}: stage {stage} is not declared for {products}.",
                            frame=title,
                            stage=name,
                            products=products,
                        ),
                        "warning",
                    )
        used = {id(entry.epd) for _, account in self.frames for entry in account.entries}
        for epd in self.settings.epds:
            if id(epd) not in used:
                yield Paragraph(
                    T(
                        'The EPD "{name}" is not used: it matches nothing, or an earlier one covers the same.',
                        name=epd.name,
                    ),
                    "warning",
                )
        if schedule.sizeless:
            yield Paragraph(T("These have no size to count: {names}.", names=_some(schedule.sizeless)), "note")


def _some(names: tuple[str, ...]) -> Words:
    listed = ", ".join(map(excerpt, names[:_MOST_NAMES]))
    return listed if len(names) <= _MOST_NAMES else T("{names} and {n} more", names=listed, n=len(names) - _MOST_NAMES)
