"""The benchmarks of MPI and Catalyst."""

import json
import os
import re
import subprocess
import tempfile

from paraview import simple

from measure import BUILD, HERE, Row, median_pair
import cases

# For each kind of work, the tetrahedra of a SampleVolume, and a scan, whose detail is uneven.
RANKS_INPUTS = {"simplify": (6_000_000, "embryo10"), "bounded": (2_000_000, "head"), "build": (4_000_000, "embryo10")}


def on_ranks(ranks: int, command: list[str], folder: str = ".") -> str:
    """Each rank has one core."""
    outside = {key: value for key, value in os.environ.items() if not key.startswith(("OMPI_", "PMIX_", "ORTE_"))}
    mpirun = ["mpirun", "--allow-run-as-root", "--use-hwthread-cpus", "--bind-to", "hwthread", "-np", str(ranks)]
    return subprocess.run(mpirun + command, env=outside, cwd=folder, check=True, capture_output=True, text=True).stdout


def ranks() -> list[Row]:
    """One / two single-threaded ranks; memory is one rank's peak beyond its input"""
    rows = []
    for work, (cells, name) in RANKS_INPUTS.items():
        on_sample = on_one_and_two(work, str(cells), "Temperature")
        rows.append({"Work": work, "Mesh": f"SampleVolume, {cells:,}", **on_sample})
        if not cases.HAS_DATA:
            continue
        load, array = cases.VOLUMES[name]
        with tempfile.TemporaryDirectory() as folder:
            path = f"{folder}/{name}.vti"
            simple.SaveData(path, cases.source(load()))
            rows.append({"Work": work, "Mesh": name, **on_one_and_two(work, path, array)})
    return rows


def on_one_and_two(*arguments: str) -> Row:
    command = ["pvbatch", "--sym", str(HERE / "ranks_alone.py"), *arguments]
    one, two = median_pair(lambda count: json.loads(on_ranks(count, command).splitlines()[-1]), (1, 2), 3)
    return {
        "Seconds": f"{one['seconds']:.1f} / {two['seconds']:.1f}",
        "Speed-up": f"{one['seconds'] / two['seconds']:.2f}",
        "MB": f"{one['bytes'] / 1e6:.0f} / {two['bytes'] / 1e6:.0f}",
        "Share": f"{two['bytes'] / one['bytes']:.2f}",
    }


def catalyst() -> list[Row]:
    """100 steps of Examples/Catalyst at 32 cubed cells, on two ranks"""
    plume = BUILD / "Testing" / "Catalyst" / "plume"
    scripts = [str(HERE.parents[1] / "Examples" / "Catalyst" / name) for name in ("extracts.py", "picture.py")]
    with tempfile.TemporaryDirectory() as folder:
        said = on_ranks(2, [str(plume), "32", "100", *scripts], folder)
    megabytes = dict(re.findall(r"Step (\d+): ([\d.]+)", said))
    row = {"MB at steps 20, 60, 100": ", ".join(megabytes[step] for step in ("20", "60", "100"))}
    row["In situ"] = re.findall(r"took (.*) of the run", said)[0]
    return [{**row, **{kind: size for kind, size in re.findall(r"The (.tetlod|.vtu) files take (.*)\.", said)}}]


BENCHMARKS = (ranks, catalyst)
