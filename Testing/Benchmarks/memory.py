"""This process's memory, which only a fresh one can show."""

import ctypes
from pathlib import Path


def status_bytes(name: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith(name)).split()[1])


def start() -> int:
    """Resets the peak, and returns the bytes in use."""
    # Memory that was freed would otherwise be used again without being counted.
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    return status_bytes("VmRSS")


def peak() -> int:
    return status_bytes("VmHWM")
