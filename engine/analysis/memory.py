"""How much more memory this process can have, so that heavy input is refused before any of it is spent."""

import ctypes
import math
import mmap
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from engine.errors import FieldPath, LaftError
from engine.text import Q, T, Words

# Bytes. Less than this is not worth asking the system about.
_SMALL = 50e6


def require(needed: float, advice: Words, path: FieldPath = ()) -> None:
    """Raises LaftError, with advice on what to reduce, unless so many bytes are to be had."""
    if needed > _SMALL and needed > (free := available()):
        cause = T(
            "the analysis needs about {needed} GB of memory, and {free} GB is available. {advice}",
            needed=Q(math.ceil(needed / 1e8) / 10, "", 1),
            free=Q(math.floor(max(free, 0) / 1e8) / 10, "", 1),
            advice=advice,
        )
        raise LaftError(cause, path)


@contextmanager
def leaving_only(allowed: float, wanted: float) -> Iterator[None]:
    """For work that would reserve `wanted` bytes. Where that is much, the rest is held meanwhile, but never touched."""
    with ExitStack() as held:
        if wanted > _SMALL and 2 * wanted > (free := available()) > allowed + _SMALL:
            with suppress(OSError, MemoryError):
                held.enter_context(mmap.mmap(-1, int(0.9 * (free - allowed))))
        yield


def exhausted(advice: Words, path: FieldPath = ()) -> LaftError:
    """For a MemoryError, where an estimate was too low or another program took the memory."""
    return LaftError(T("the analysis needs more memory than is available. {advice}", advice=advice), path)


def available() -> float:
    """In bytes: the least that the machine and any cap on the process leave. Infinite where that is unknown."""
    return min(_left_on_windows() if sys.platform == "win32" else _left_on_linux(), default=math.inf)


def _left_on_linux(proc: Path = Path("/proc"), groups: Path = Path("/sys/fs/cgroup")) -> Iterator[float]:
    yield 1024 * (_figure(proc / "meminfo", "MemAvailable:", math.inf) + _figure(proc / "meminfo", "SwapFree:", 0))
    for cap, used in (("Max address space", "VmSize:"), ("Max data size", "VmData:")):
        yield _figure(proc / "self/limits", cap, math.inf) - 1024 * _figure(proc / "self/status", used, 0)
    # A container's or a service's cap, in either version of control groups. Cached files give way.
    own = re.search(r"^0::/(.*)$", _text(proc / "self/cgroup"), re.MULTILINE)
    group = Path(own[1] if own else "")
    for folder in (groups / part for part in (group, *group.parents)):
        yield _figure(folder / "memory.max", "", math.inf) - _figure(folder / "memory.stat", "anon", 0)
    old = groups / "memory"
    yield _figure(old / "memory.limit_in_bytes", "", math.inf) - _figure(old / "memory.stat", "total_rss", 0)


def _figure(file: Path, label: str, otherwise: float) -> float:
    found = re.search(rf"^{label}[ \t]*(\d+)", _text(file), re.MULTILINE)
    return float(found[1]) if found else otherwise


def _text(file: Path) -> str:
    with suppress(OSError):
        return file.read_text(encoding="ascii", errors="replace")
    return ""


class _MemoryStatus(ctypes.Structure):
    """Windows' MEMORYSTATUSEX."""

    _fields_ = (
        *((name, ctypes.c_uint32) for name in ("length", "load")),
        *((name, ctypes.c_uint64) for name in ("physical", "free_physical", "commit", "free_commit")),
        *((name, ctypes.c_uint64) for name in ("virtual", "free_virtual", "reserved")),
    )


def _left_on_windows() -> list[float]:
    """What can be committed, since Windows makes room in physical memory by paging other programs out."""
    status = _MemoryStatus(length=ctypes.sizeof(_MemoryStatus))
    if sys.platform == "win32" and ctypes.windll.kernel32.GlobalMemoryStatusEx(ctypes.byref(status)):
        return [status.physical, status.free_commit, status.free_virtual]
    return []
