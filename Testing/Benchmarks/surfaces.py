"""The benchmarks of SimplifySurface. Each function gives one table."""

import ctypes.util
from typing import Any

import numpy as np
from paraview import simple

from measure import Row, median_run
import cases
import judge
import peers

NAMES = ("bunny.ply", "horse.vtp", "turbineblade.ply", "42400-IDGH.stl")


def bare_surface(name: str) -> Any:
    """Without its arrays, since the peers see only the shape."""
    mesh = judge.surface(cases.fetch(simple.OpenDataFile(str(cases.DATA / "surfaces" / name))))
    mesh.GetPointData().Initialize()
    mesh.GetCellData().Initialize()
    return mesh


def compare(mesh: Any, reduction: float) -> list[Row]:
    runs = [peers.decimate_surface(mesh, reduction) for _ in range(3)]
    theirs, their_time = judge.surface_error(mesh, runs[0][0]), np.median([taken for _, taken in runs])
    other, other_time = peers.meshoptimizer_surface(mesh, reduction)
    best = min(theirs["hausdorff"], judge.surface_error(mesh, other)["hausdorff"])
    source, rows = cases.source(mesh), []
    for metric, prevent in (("Two-Sided", 1), ("Quadric", 0)):
        settings = {"TargetReduction": reduction, "Metric": metric, "PreventSelfIntersection": prevent}
        proxy, taken = median_run(lambda: simple.SimplifySurface(Input=source, **settings), 3 if prevent else 7)
        result = cases.fetch(proxy)
        ours = judge.surface_error(mesh, result)
        rows.append({
            "Reduction": f"{reduction:.0%}",
            "Metric": metric,
            "Hausdorff / better peer's": f"{ours['hausdorff'] / best:.2f}",
            "RMS / VTK's": f"{ours['rms'] / theirs['rms']:.2f}",
            "Judged / bound": f"{ours['hausdorff'] / result.GetFieldData().GetArray('DistanceBound').GetValue(0):.2f}",
            "Milliseconds / VTK / meshoptimizer": " / ".join(f"{1e3 * t:.0f}" for t in (taken, their_time, other_time)),
            "Speed-up over VTK": f"{their_time / taken:.2f}",
        })
    return rows


def surfaces() -> list[Row]:
    """SimplifySurface beside vtkQuadricDecimation and meshoptimizer; Quadric without the intersection test"""
    if not ctypes.util.find_library("meshoptimizer"):
        raise SystemExit("The surface benchmark needs the package libmeshoptimizer-dev.")
    meshes = {name: bare_surface(name) for name in NAMES}
    rows = [{"Surface": name, **row} for name in NAMES for part in (0.9, 0.99) for row in compare(meshes[name], part)]
    return sorted(rows, key=lambda row: row["Metric"], reverse=True)


BENCHMARKS = (surfaces,)
