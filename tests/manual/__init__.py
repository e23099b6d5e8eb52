"""The pages of the manual that are written by a script. `python -m tests.manual` brings them up to date."""

import os
import re
from pathlib import Path

from engine.resources import RESOURCES

DOCS = RESOURCES.parent / "docs"
FILES = {file.name: file for file in sorted(DOCS.rglob("*.md"))}


def linked(text, page):
    """Links that give a page's name alone, made to lead there from `page`."""

    def path(match):
        return "](" + Path(os.path.relpath(FILES[match[1]], FILES[page].parent)).as_posix()

    return re.sub(r"\]\(([\w-]+\.md)", path, text)


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)
