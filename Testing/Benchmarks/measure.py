"""Timing and tables for the benchmarks."""

import json
import os
import subprocess
import time
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np
from paraview import simple

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ["PV_PLUGIN_PATH"].split(os.pathsep)[0]).parents[1]

Row = dict[str, str]


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_run(make: Callable[[], Any], runs: int) -> tuple[Any, float]:
    """The last of so many fresh filters, and their median time."""
    times = []
    for run in range(runs):
        proxy = make()
        times.append(seconds(proxy.UpdatePipeline))
        if run + 1 < runs:
            simple.Delete(proxy)
    return proxy, float(np.median(times))


def median_pair(run: Callable[[Any], dict[str, float]], ways: tuple[Any, Any], pairs: int) -> list[dict[str, float]]:
    """The two runs with the median ratio of their seconds. The ways take turns, since a machine's speed drifts."""
    results = [[run(way) for way in ways] for _ in range(pairs)]
    return sorted(results, key=lambda pair: pair[0]["seconds"] / pair[1]["seconds"])[pairs // 2]


def alone(arguments: list[str], cores: Optional[int] = None, script: str = "alone.py") -> dict[str, float]:
    """Runs a script in a process of its own, on so many cores or on all."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    command = ["taskset", "-c", ",".join(map(str, allowed)), "pvpython", "-B", str(HERE / script), *arguments]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return dict(json.loads(output.splitlines()[-1]))


def print_table(name: str, title: Optional[str], rows: list[Row]) -> None:
    """publish.py finds a table's place in the manual by its name."""
    print(f"\n`--only {name}`: {title}\n")
    lines = [list(rows[0]), ["---"] * len(rows[0])] + [list(row.values()) for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    for line in lines:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |", flush=True)
