import os
import tempfile
import uuid
from pathlib import Path

# No test, benchmark or picture reads or writes the real office folder. This one is made only if it is written to.
os.environ["LAFT_OFFICE"] = str(Path(tempfile.gettempdir(), f"laft-office-{uuid.uuid4().hex}"))
