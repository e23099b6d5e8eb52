"""How a floor's vibration is judged."""

from typing import Annotated

from engine.model.records.fields import Record, Spec, record
from engine.text import T

CRITERIA = {
    "I": T("Floor class I"),
    "II": T("Floor class II"),
    "comfort": T("Norwegian comfort criterion"),
    "en1995": T("EN 1995-1-1, 7.3"),
    "none": T("Not checked"),
}
DECKS = {
    "particleboard-22": T("22 mm particleboard, glued and screwed"),
    "particleboard-22-screwed": T("22 mm particleboard, screwed"),
    "osb-22": T("22 mm OSB, glued and screwed"),
    "osb-22-screwed": T("22 mm OSB, screwed"),
    "boards-21": T("21 mm floorboards"),
    "decking-28": T("28 mm decking boards"),
}
CEILINGS = {
    "plasterboard": T("Plasterboard, screwed to the joists"),
    "battens": T("Lining on 30 × 48 mm battens at 400 mm"),
}
DeckName = Annotated[
    str | None,
    Spec(
        T("Deck"),
        choices=DECKS,
        help=T("On joists. It stiffens them and spreads a footstep. Enter its weight among the permanent loads."),
    ),
]
CeilingName = Annotated[
    str | None,
    Spec(T("Ceiling"), choices=CEILINGS, help=T("Under joists. Leave out a ceiling that hangs on resilient bars.")),
]


@record
class Vibration(Record):
    criterion: Annotated[
        str | None,
        Spec(
            T("Criterion"),
            choices=CRITERIA,
            help=T(
                "Unless set, the comfort criterion for a row of joists under a floor's imposed load, and class I for "
                "such a slab, or where another field here is filled in. Otherwise vibration is not checked."
            ),
        ),
    ] = None
    deck: DeckName = None
    ceiling: CeilingName = None
    floor_width: Annotated[
        float | None,
        Spec(T("Floor width"), "m", symbol="B", low=0.1, high=200, help=T("Across the span.")),
    ] = None
    screed: Annotated[
        float | None,
        Spec(
            T("Screed"),
            "mm",
            symbol="t_s",
            low=0,
            high=200,
            help=T("Adds its own stiffness. Enter its weight among the permanent loads."),
        ),
    ] = None
    screed_modulus: Annotated[float, Spec(T("Screed's modulus"), "MPa", symbol="E_s", low=100, high=60_000)] = 25_000.0
    cross_stiffness: Annotated[
        float | None,
        Spec(
            T("Added stiffness across"),
            "kNm2/m",
            symbol="EI_c",
            low=0,
            high=1e6,
            help=T("That of decking, battens or strongbacks, which spread a footstep."),
        ),
    ] = None
    damping: Annotated[
        float | None,
        Spec(T("Damping ratio"), symbol="ζ", low=0.005, high=0.1, help=T("The annex's, unless set here.")),
    ] = None

    def applies(self, name: str) -> bool:
        return name != "screed_modulus" or bool(self.screed)

    @property
    def sheathed(self) -> bool:
        return bool(self.deck or self.ceiling)

    @property
    def asked_for(self) -> bool:
        """Whether any of it is filled in, without the check being turned off."""
        return self != USUAL and self.criterion != "none"


USUAL = Vibration()
