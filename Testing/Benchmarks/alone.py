"""Prints one filter's time and peak memory beyond its input, which only a fresh process can show."""

import ctypes
import json
import sys
from pathlib import Path

from paraview import simple

import measure
import cases


def status_bytes(name: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * int(next(line for line in lines if line.startswith(name)).split()[1])


mesh, array = cases.volume(sys.argv[1])
source = cases.source(mesh)


def make() -> object:
    return simple.SimplifyVolume(Input=source, Arrays=[array])


# Memory that loading freed would otherwise be used again without being counted.
ctypes.CDLL(None).malloc_trim(0)
Path("/proc/self/clear_refs").write_text("5")
before = status_bytes("VmRSS")
simple.Delete(measure.median_run(make, 1)[0])
peak = status_bytes("VmHWM") - before
print(json.dumps({"bytes": peak, "seconds": measure.median_run(make, 5 if peak < 5e8 else 1)[1]}))
