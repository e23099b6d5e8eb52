"""Plain text broken into lines, for rows that are painted by hand."""

from PySide6.QtGui import QFont, QTextLayout, QTextOption


def wrapped_lines(text: str, font: QFont, width: int) -> list[str]:
    """A word is only split where it is wider than a line."""
    layout, option, lines = QTextLayout(text, font), QTextOption(), []
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(max(width - 1, 20))
        lines.append(text[line.textStart() : line.textStart() + line.textLength()].strip())
    layout.endLayout()
    return lines
