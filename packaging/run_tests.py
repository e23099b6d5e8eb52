"""Run the tests from a checkout. Arguments are passed on to pytest."""

import os
import subprocess
import sys

from environment import PYTHON, ROOT, prepare

QT_LIBRARIES = "libegl1 libgl1 libxkbcommon0 libdbus-1-3 libfontconfig1 libglib2.0-0"

if __name__ == "__main__":
    prepare("requirements-dev.txt")
    probe = subprocess.run([str(PYTHON), "-c", "import PySide6.QtWidgets"], capture_output=True, text=True)
    arguments = sys.argv[1:] or ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup"]
    if probe.returncode:
        reason = probe.stderr.strip().rpartition("\n")[2]
        print(f"Qt does not load ({reason}), so only the engine is tested.", file=sys.stderr)
        print(f"For the window's tests on Debian or Ubuntu: sudo apt-get install {QT_LIBRARIES}", file=sys.stderr)
        arguments += ["-p", "no:pytest-qt", "--ignore=tests/gui"]
    # The matrices are small, and the test processes already fill the cores.
    environment = {"OPENBLAS_NUM_THREADS": "1", **os.environ}
    # Many tests start the program, which would else be compiled anew each time.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.exit(subprocess.call([str(PYTHON), "-m", "pytest", "-q", *arguments], cwd=ROOT, env=environment))
