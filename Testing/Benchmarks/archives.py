"""The benchmark of whole runs in one .tetlod."""

import subprocess
import tempfile

from pathlib import Path
from typing import Any

import numpy as np

from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk

from measure import Row, seconds
import cases
import stored_runs

FRACTIONS = {"Lossless": 0, "0.01%": 1e-4, "0.1%": 1e-3, "1%": 1e-2}


def generated_run(folder: Path) -> Any:
    """Waves that travel through 27,000 hexahedra, in eight steps."""
    mesh = cases.fetch(simple.MergeBlocks(Input=simple.Wavelet(WholeExtent=[0, 30] * 3)))
    mesh.GetPointData().Initialize()
    centres = np.indices((30, 30, 30)).reshape(3, -1).T / 5
    names = [str(folder / f"waves{step}.vtu") for step in range(8)]
    for step, name in enumerate(names):
        velocity = numpy_to_vtk(np.float32(np.sin(centres + step / 4) * np.cos(centres[:, ::-1])), deep=True)
        velocity.SetName("U")
        mesh.GetCellData().AddArray(velocity)
        simple.SaveData(name, cases.source(mesh))
    return simple.OpenDataFile(names)


def openfoam_run(name: str) -> Any:
    reader = simple.OpenFOAMReader(FileName=str(cases.DATA / "solvers" / name / "case.foam"))
    reader.Createcelltopointfiltereddata = 0
    if "Decomposepolyhedra" in reader.ListProperties():
        reader.Decomposepolyhedra = 0
    return reader


def zfp_bytes(column: Any, tolerance: float) -> int:
    command = ["zfp", "-q", "-f", "-1", str(len(column)), "-a", str(tolerance), "-i", "-", "-z", "-"]
    return len(subprocess.run(command, input=np.float32(column).tobytes(), capture_output=True, check=True).stdout)


def median_seconds(work: Any) -> float:
    return float(np.median([seconds(work) for _ in range(3)]))


def play(times: list[float], *files: Any, **settings: Any) -> None:
    reader = simple.OpenDataFile(*files, **settings)
    for time in times:
        reader.UpdatePipeline(time)
    simple.Delete(reader)


def measure_run(solver: Any, folder: Path) -> Row:
    steps, times = stored_runs.steps(solver), stored_runs.times(solver)
    meshes = [step[0][1] for step in steps]
    series = [{name: values for (kind, name), values in stored_runs.values_of(mesh).items() if kind < 2}
              for mesh in meshes]
    widths = {name: np.linalg.norm(np.ptp(np.concatenate([own[name] for own in series]), axis=0)) for name in series[0]}
    ours, zlib = folder / "run.tetlod", {"CompressorType": "ZLib", "EncodeAppendedData": 0}
    bare = meshes[0].NewInstance()
    bare.CopyStructure(meshes[0])
    simple.SaveData(str(folder / "bare.vtu"), cases.source(bare), **zlib)

    sources, names = list(map(cases.source, meshes)), [str(folder / f"step{i}.vtu") for i in range(len(steps))]
    writing = median_seconds(lambda: [simple.SaveData(*pair, **zlib) for pair in zip(names, sources)])
    row = {}
    for label, fraction in reversed(FRACTIONS.items()):
        limits = {name: float(fraction * width) for name, width in widths.items()}
        listed = [str(item) for pair in limits.items() for item in pair]
        simple.SaveData(str(ours), solver, WriteAllTimeSteps=1, ArrayErrors=listed)
        back = stored_runs.steps(simple.OpenDataFile(str(ours), Output="Original Cells"))
        assert all(error <= limits[name] for name, error in stored_runs.largest_errors(steps, back).items())
        theirs = sum(Path(name).stat().st_size for name in names)
        if fraction:
            theirs = (folder / "bare.vtu").stat().st_size + sum(
                zfp_bytes(column, limits[name] / values.shape[1] ** 0.5)
                for own in series for name, values in own.items() for column in values.T)
        row[f"{label}, MB"] = f"{ours.stat().st_size / 1e6:.2f} / {theirs / 1e6:.2f}"
    own_writing = median_seconds(lambda: simple.SaveData(str(ours), solver, WriteAllTimeSteps=1))
    shuffled = list(np.random.default_rng(0).permutation(times))
    in_order, at_random = (median_seconds(lambda: play(order, str(ours), Output="Original Cells"))
                           for order in (times, shuffled))
    reading = median_seconds(lambda: play(list(range(len(names))), names))
    return {**row, "Seconds to write": f"{own_writing:.2f} / {writing:.2f}",
            "To read in order": f"{in_order:.2f} / {reading:.2f}", "At random": f"{at_random:.2f}"}


def runs() -> list[Row]:
    """One .tetlod with all its levels / a zlib .vtu of the mesh plus ZFP's arrays, or without loss a .vtu series"""
    rows = []
    for name in cases.inputs(["waves"], ["channel", "damBreak", "motorBike"]):
        with tempfile.TemporaryDirectory() as folder:
            solver = generated_run(Path(folder)) if name == "waves" else openfoam_run(name)
            rows.append({"Run": name, **measure_run(solver, Path(folder))})
    return rows


BENCHMARKS = (runs,)
