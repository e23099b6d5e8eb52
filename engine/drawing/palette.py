"""The colour of each ink on light and on dark paper."""

from engine.drawing.shapes import Ink

_COLOURS = {
    Ink.PAPER: ("#ffffff", "#1e2227"),
    Ink.TEXT: ("#1f2933", "#e4e7eb"),
    Ink.MUTED: ("#616e7c", "#9aa5b1"),
    Ink.FAINT: ("#d9dee4", "#3a424c"),
    Ink.ACCENT: ("#1c64b8", "#6cb0f5"),
    Ink.TIMBER: ("#ecd3a7", "#5a472c"),
    Ink.TIMBER_CROSS: ("#d4b07a", "#413320"),
    Ink.TIMBER_EDGE: ("#8c6a35", "#d0b17c"),
    Ink.CHAR: ("#3d3733", "#0c0b0a"),
    Ink.STEEL: ("#8795a4", "#8795a4"),
    Ink.PERMANENT: ("#52606d", "#b0bac5"),
    Ink.IMPOSED: ("#b4560f", "#f0a35e"),
    Ink.SNOW: ("#1f72b8", "#7cc0f5"),
    Ink.WIND: ("#0d7d70", "#56ccbb"),
    Ink.MOMENT: ("#1c64b8", "#6cb0f5"),
    Ink.SHEAR: ("#0d7d70", "#56ccbb"),
    Ink.AXIAL: ("#b4560f", "#f0a35e"),
    Ink.DEFLECTION: ("#7346b3", "#b99af0"),
    Ink.OK: ("#1d7a42", "#5fc98a"),
    Ink.WARNING: ("#9a6700", "#e8b84a"),
    Ink.FAIL: ("#c2281f", "#f7837a"),
}

LIGHT = {ink: light for ink, (light, _) in _COLOURS.items()}
DARK = {ink: dark for ink, (_, dark) in _COLOURS.items()}


def action_ink(action: str) -> Ink:
    inks = {"permanent": Ink.PERMANENT, "snow": Ink.SNOW, "wind": Ink.WIND, "earthquake": Ink.WIND}
    return inks.get(action, Ink.IMPOSED)


def utilisation_ink(utilisation: float) -> Ink:
    """NaN, which means not evaluated, is a warning."""
    return Ink.OK if utilisation <= 1 else Ink.FAIL if utilisation > 1 else Ink.WARNING
