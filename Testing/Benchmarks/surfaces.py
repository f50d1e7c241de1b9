"""The benchmarks of SimplifySurface. Each function gives one table."""

import ctypes.util
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from measure import Row, median_run
import cases
import judge
import peers

GENERATED = "bumpy sphere"
NAMES = cases.inputs([GENERATED], ["bunny.ply", "horse.vtp", "turbineblade.ply", "42400-IDGH.stl"])


def off_surface(path: Path) -> Any:
    """ParaView 5.11 has no reader for these."""
    words = iter(path.read_text().split()[1:])
    point_count, face_count, _ = (int(next(words)) for _ in range(3))
    mesh, points, faces = vtkPolyData(), vtkPoints(), vtkCellArray()
    for _ in range(point_count):
        points.InsertNextPoint([float(next(words)) for _ in range(3)])
    for _ in range(face_count):
        size = int(next(words))
        faces.InsertNextCell(size, [int(next(words)) for _ in range(size)])
    mesh.SetPoints(points)
    mesh.SetPolys(faces)
    return mesh


def bare_surface(name: str) -> Any:
    """Without its arrays, since the peers see only the shape."""
    path = cases.DATA / "surfaces" / name
    if name == GENERATED:
        mesh = cases.bumpy_sphere()
    else:
        mesh = judge.surface(off_surface(path) if path.suffix == ".off" else cases.opened(str(path)))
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


def surface_bounds() -> list[Row]:
    """The judge's Hausdorff distance over the promised one, on every surface; Two-Sided / Quadric"""
    cases_by_column: dict[str, dict[str, float]] = {"90%": {}, "99%": {"TargetReduction": 0.99}}
    cases_by_column["MaximumDistance 0.002"] = {"TargetReduction": 1, "MaximumDistance": 0.002}
    rows = []
    for name in cases.inputs([GENERATED], sorted(path.name for path in cases.DATA.glob("surfaces/*"))):
        mesh = bare_surface(name)
        row = {"Surface": name, "Triangles": f"{mesh.GetNumberOfCells():,}"}
        exceeded = 0
        for column, settings in cases_by_column.items():
            ratios = [judged_over_promised(mesh, Metric=metric, **settings) for metric in ("Two-Sided", "Quadric")]
            row[column] = " / ".join(f"{ratio:.3f}" for ratio in ratios)
            exceeded += sum(ratio > 1 for ratio in ratios)
        rows.append({**row, "Exceeded": str(exceeded)})
    return rows


def judged_over_promised(mesh: Any, **settings: Any) -> float:
    result = cases.fetch(simple.SimplifySurface(Input=cases.source(mesh), **settings))
    promised = min(result.GetFieldData().GetArray("DistanceBound").GetValue(0), settings.get("MaximumDistance", 1))
    return float(judge.surface_error(mesh, result)["hausdorff"] / promised)


BENCHMARKS = (surfaces, surface_bounds)
