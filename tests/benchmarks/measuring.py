"""How every benchmark takes its times and prints its figures.

Times are processor time, which other programs on the machine disturb least.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The titles of the figures that missed their target.
missed = []


def seconds(function):
    start = time.process_time()
    function()
    return time.process_time() - start


def program(*arguments, exits=(0,)):
    """Run Python to its end, and return its seconds and its peak memory in MB."""
    process = subprocess.Popen([sys.executable, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert os.waitstatus_to_exitcode(status) in exits, f"{arguments} failed"
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def best_of(rounds, *measurements):
    """The least of each. They take turns, so that a busy spell meets them all alike."""
    taken = [[measure() for measure in measurements] for _ in range(rounds)]
    return [min(column) for column in zip(*taken, strict=True)]


def show(title, value, unit="", *, at_most=None, at_least=None):
    target = ""
    if at_most is not None or at_least is not None:
        met = value <= at_most if at_least is None else value >= at_least
        target = f"at most {at_most}" if at_least is None else f"at least {at_least}"
        target = f"{target:14}{'met' if met else 'MISSED'}"
        if not met:
            missed.append(title)
    digits = 0 if value >= 100 or isinstance(value, int) else 1 if value >= 10 else 2
    print(f"  {title:62}{value:8.{digits}f} {unit:8}{target}".rstrip(), flush=True)
