"""Tetrascope beside ParaView's own tools, in one run, as Markdown tables.

The named meshes, the peers' settings and the judge come from the tools/ folder beside
TETRASCOPE_DATA. Without it, only frame times on the generated sample are compared.
"""

import argparse
import os
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
import paraview
from paraview import simple

ROOT = Path(__file__).resolve().parents[2]
TOOLS = Path(os.environ.get("TETRASCOPE_DATA", ROOT.parent / "shared" / "data")).parent / "tools"
MESHES = ["bluntfin", "combustor", "post", "neghip", "head"]
OURS = "Multiresolution Volume"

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


def print_table(title: str, rows: list[Row]) -> None:
    if not rows:
        return
    print(f"\n{title}\n")
    lines = [list(rows[0]), ["---"] * len(rows[0])] + [list(row.values()) for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    for line in lines:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")


def compare_simplifiers(name: str, mesh: Any, array: str, runs: int) -> tuple[Row, float]:
    source = cases.source(mesh)
    proxy, ours = median_run(lambda: simple.SimplifyVolume(Input=source, Arrays=[array]), runs)
    decimated, theirs = peers.decimate_volume(mesh, array, 0.9)
    errors = [judge.field_error(mesh, result, array) for result in (cases.fetch(proxy), decimated)]
    row = {
        "Mesh": name,
        "Tetrahedra": f"{mesh.GetNumberOfCells():,}",
        "Seconds": f"{ours:.2f} / {theirs:.1f}",
        "Speed-up": f"{theirs / ours:.1f}",
    }
    for title, key in (("Vertex RMS", "vertex_rms"), ("Largest", "vertex_max"), ("Volume mean", "volume_mean")):
        row[title] = f"{errors[0][key]:.2g} / {errors[1][key]:.2g} = {errors[0][key] / errors[1][key]:.2f}"
    return row, theirs


def compare_renderers(name: str, mesh: Any, array: str, hierarchy: Any, opacity: str) -> Row:
    view, display = peers.show_volume(cases.source(mesh), array, opacity)
    truth = exact_image.exact_image(mesh, array, view, display)

    def measure(frames: int) -> tuple[str, float]:
        quality = judge.psnr(peers.picture(view), truth)
        taken = peers.frame_seconds(view, frames)
        return f"{taken:.2f} s, {quality:.1f} dB", taken

    row = {"Mesh": name, "Opacity": opacity}
    row['"Volume"'], theirs = measure(3 if mesh.GetNumberOfCells() < 5e6 else 1)
    simple.Delete(view)
    view, display = peers.show_volume(hierarchy, array, opacity, OURS)
    row["Default"], ours = measure(5)
    row["Speed-up"] = f"{theirs / ours:.1f}"
    display.TetrahedronBudget = display.InteractiveBudget
    row["Interactive budget"], _ = measure(5)
    display.ErrorTolerance, display.TetrahedronBudget = 0, 2**31 - 1
    row["ErrorTolerance 0"], _ = measure(5)
    simple.Delete(view)
    return row


def compare_on_named_meshes(names: list[str], with_pictures: bool) -> None:
    simplifying, building, drawing = [], [], []
    for name in names:
        print(f"Measuring {name}...", flush=True)
        mesh, array = cases.volume(name)
        runs = 3 if mesh.GetNumberOfCells() < 5e6 else 1
        row, decimation = compare_simplifiers(name, mesh, array, runs)
        simplifying.append(row)
        source = cases.source(mesh)
        hierarchy, taken = median_run(lambda: simple.BuildHierarchy(Input=source, Arrays=[array]), runs)
        building.append({"Mesh": name, "Seconds": f"{taken:.2f}", "Of one VTK decimation": f"{taken / decimation:.2f}"})
        for opacity in peers.OPACITIES if with_pictures else ():
            drawing.append(compare_renderers(name, mesh, array, hierarchy, opacity))
    print_table("Simplifying by 90%, as SimplifyVolume / VTK; errors are fractions of the range", simplifying)
    print_table("Building the hierarchy", building)
    print_table("Drawing at 800 x 600, with PSNR against the exact image", drawing)


def compare_on_sample() -> None:
    sample = simple.SampleVolume(NumberOfTetrahedra=1_000_000)
    rows = []
    for representation in ("Volume", OURS):
        view = simple.CreateRenderView(ViewSize=[800, 600])
        display = simple.Show(sample, view)
        simple.ColorBy(display, ("POINTS", "Temperature"))
        display.SetRepresentationType(representation)

        def frame() -> None:
            view.GetActiveCamera().Azimuth(5)
            view.SMProxy.CaptureWindow(1).UnRegister(None)

        first = seconds(lambda: simple.Render(view))
        later = np.median([seconds(frame) for _ in range(3)])
        rows.append({"Representation": representation, "First frame": f"{first:.2f} s", "Later": f"{later:.2f} s"})
        simple.Delete(view)
    print_table("Drawing a SampleVolume of a million tetrahedra at 800 x 600", rows)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("meshes", nargs="*", default=MESHES, help=f"default: {' '.join(MESHES)}; also embryo10")
parser.add_argument("--no-pictures", action="store_true", help="leave out drawing")
options = parser.parse_args()
print(f"ParaView {paraview.__version_full__}, {len(os.sched_getaffinity(0))} cores")
if (TOOLS / "judge.py").is_file():
    sys.path.insert(0, str(TOOLS))
    import cases
    import exact_image
    import judge
    import peers

    if unknown := set(options.meshes) - set(cases.VOLUMES):
        parser.error(f"no mesh is called {', '.join(unknown)}")
    compare_on_named_meshes(options.meshes, not options.no_pictures)
else:
    print(f"Skipped the named meshes: there is no {TOOLS}. Set TETRASCOPE_DATA.")
    compare_on_sample()
