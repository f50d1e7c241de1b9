"""The benchmarks of how soon pictures come: the first one, each time step's, and each frame's."""

import os
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple

from archives import generated_run, openfoam_run
from measure import Row, alone, seconds
import cases
import exact_image
import judge
import peers
import stored_runs

OURS = "Multiresolution Volume"
SOLVER_ARRAYS = {"channel": "p", "damBreak": "alpha.water", "motorBike": "k"}


def with_point_values(name: str) -> Any:
    reader = openfoam_run(name)
    reader.Createcelltopointfiltereddata = 1
    reader.UpdatePipeline(stored_runs.times(reader)[-1])
    return reader


def first_picture_seconds(proxy: Any, array: str, representation: str) -> float:
    view, display = peers.show_volume(proxy, array, "ramp", "Outline")
    peers.picture(view)
    taken = seconds(lambda: (display.SetRepresentationType(representation), peers.picture(view)))
    simple.Delete(view)
    return taken


def first_picture() -> list[Row]:
    """From choosing the representation for a mesh that is shown as an outline, to its first picture"""
    rows = []
    for name in cases.inputs(["blobs"], ["head", "embryo10", "motorBike"]):
        if name in SOLVER_ARRAYS:
            proxy, array = with_point_values(name), SOLVER_ARRAYS[name]
        else:
            mesh, array = cases.volume(name)
            proxy = cases.source(mesh)
        ours = np.median([first_picture_seconds(proxy, array, OURS) for _ in range(3)])
        theirs = first_picture_seconds(proxy, array, "Volume")
        rows.append({"Mesh": name, "Seconds": f"{ours:.2f}", '"Volume"': f"{theirs:.1f}",
                     "Speed-up": f"{theirs / ours:.1f}"})
    return rows


def ospray() -> list[Row]:
    """A plain mesh with the ramp, as ours / OSPRay's"""
    if "OSPRAY_ROOT" not in os.environ:
        return [{"Skipped": "Set OSPRAY_ROOT to where OSPRay is installed."}]
    rows = []
    for name in cases.inputs(["blobs"], ["head", "embryo10"]):
        mesh, array = cases.volume(name)
        proxy = cases.source(mesh)
        first = np.median([first_picture_seconds(proxy, array, OURS) for _ in range(3)])
        view, display = peers.show_volume(proxy, array, "ramp", OURS)
        truth = exact_image.exact_image(mesh, array, view, display)
        quality, frame = judge.psnr(peers.picture(view), truth), peers.frame_seconds(view, 5)
        image, building, theirs = peers.ospray_picture(mesh, array, view, display)
        simple.Delete(view)
        rows.append({
            "Mesh": name,
            "First picture, seconds": f"{first:.2f} / {building + theirs:.1f}",
            "Sooner by": f"{(building + theirs) / first:.1f}",
            "Frame, seconds": f"{frame:.3f} / {theirs:.2f}",
            "Faster by": f"{theirs / frame:.1f}",
            "PSNR, dB": f"{quality:.1f} / {judge.psnr(image, truth):.1f}",
        })
    return rows


def play(proxy: Any, array: str, representation: str, times: list[float]) -> tuple[float, float]:
    """The median seconds of a step, reading included, and of a still frame of the middle step."""
    view, _ = peers.show_volume(proxy, array, "ramp", representation)

    def show(time: float) -> None:
        view.ViewTime = time
        peers.picture(view)

    step = np.median([seconds(lambda: show(time)) for time in times][1:])
    show(times[len(times) // 2])
    frame = peers.frame_seconds(view)
    simple.Delete(view)
    return float(step), frame


def playback() -> list[Row]:
    """Seconds for each time step, from the solver's files without their reading, and from a .tetlod with it"""
    rows = []
    for name in cases.inputs(["waves"], ["channel", "damBreak"]):
        with tempfile.TemporaryDirectory() as folder:
            if name in SOLVER_ARRAYS:
                solver, array = with_point_values(name), SOLVER_ARRAYS[name]
            else:
                series = generated_run(Path(folder))
                solver, array = simple.CellDatatoPointData(Input=series), "U"
            times = stored_runs.times(solver if name in SOLVER_ARRAYS else series)
            reading = np.median([seconds(lambda: solver.UpdatePipeline(time)) for time in times])
            step, frame = play(solver, array, OURS, times)
            theirs = play(solver, array, "Volume", times[len(times) // 2 - 2:][:5])[0] - reading
            simple.SaveData(f"{folder}/run.tetlod", solver, WriteAllTimeSteps=1)
            stored = simple.OpenDataFile(f"{folder}/run.tetlod")
            stored.UpdatePipeline(times[-1])
            stored_step, stored_frame = play(stored, array, OURS, times)
        rows.append({
            "Run": name,
            "Step / still frame": f"{step - reading:.3f} / {frame:.3f} = {(step - reading) / frame:.2f}",
            '"Volume"': f"{theirs:.2f}",
            "Speed-up": f"{theirs / (step - reading):.1f}",
            "From a .tetlod": f"{stored_step:.3f} / {stored_frame:.3f} = {stored_step / stored_frame:.2f}",
        })
    return rows


def frame_cost() -> list[Row]:
    """What a frame of the OpenGL rasterizer costs the processor, on a driver that draws nothing"""
    rows = []
    for name in cases.inputs(["duct"], ["post", "head", "embryo10"]):
        found = alone([name], script="frame_alone.py")
        rows.append({"Mesh": name, "Cells in view": f"{found['cells']:,}",
                     "Orbiting, ns per cell": f"{1e9 * found['orbiting'] / found['cells']:.0f}",
                     "At rest, ms": f"{1e3 * found['resting']:.1f}"})
    return rows


BENCHMARKS = (first_picture, ospray, playback, frame_cost)
