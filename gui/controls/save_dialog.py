"""Ask where a file is to be saved."""

import re
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from engine.text import T, Words
from gui.controls.basic import Button, ask


def file_stem(title: str) -> str:
    """As much of the title as a file's name can hold on any system."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]+', " ", title)[:80].strip(" .")


def ask_to_save(parent: QWidget, title: Words, start: Path, kinds: Mapping[str, Words]) -> Path | None:
    """`kinds` names each file ending on offer. The path that comes back has one of them."""
    filters = {f"{kind} (*{ending})": ending for ending, kind in kinds.items()}
    typed, chosen = QFileDialog.getSaveFileName(parent, str(title), str(start), ";;".join(filters))
    if not typed or Path(typed).suffix.lower() in kinds:
        return Path(typed) if typed else None
    # The dialog asked about overwriting the name as it was typed, not this one.
    path = Path(typed + filters.get(chosen, next(iter(kinds))))
    question = T('"{name}" exists already. Replace it?', name=path.name)
    keep = path.exists() and ask(parent, question, Button.Yes | Button.No, Button.No) != Button.Yes
    return None if keep else path
