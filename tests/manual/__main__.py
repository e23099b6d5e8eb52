import sys
from importlib import import_module

from tests.manual import FILES, linked

for name in sys.argv[1:] or ("keys", "verification"):
    text = linked(import_module(f"tests.manual.{name}").page(), f"{name}.md")
    FILES[f"{name}.md"].write_text(text, encoding="utf-8", newline="\n")
    print(f"Wrote {name}.md")
