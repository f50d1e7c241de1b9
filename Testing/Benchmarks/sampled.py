"""The benchmark of SimplifyVolumeSampled's space error."""

from typing import Any, Callable

import numpy as np
from paraview import simple

from measure import Row
import cases
import judge


def of_size(make: Callable[[float], Any], cells: int) -> Any:
    """The filter whose limit, found by bisection, gives nearest to so many cells."""
    low, high, tried = 1e-5, 1.0, []
    for _ in range(12):
        limit = float(np.sqrt(low * high))
        proxy = make(limit)
        count = cases.fetch(proxy).GetNumberOfCells()
        tried.append((abs(count - cells), proxy))
        low, high = (limit, high) if count > cells else (low, limit)
    return min(tried, key=lambda entry: entry[0])[1]


def isosurfaces() -> list[Row]:
    """Isosurfaces at a tenth of the mesh's size: RMS / Hausdorff distance, in % of their diagonals"""
    return [{"Mesh": name, **row} for name in cases.inputs(["duct"], ["bluntfin"]) for row in isosurfaces_of(name)]


def isosurfaces_of(volume: str) -> list[Row]:
    mesh, name = cases.volume(volume)
    source, cells = cases.source(mesh), mesh.GetNumberOfCells() // 10

    def sampled(**settings: float) -> Any:
        return simple.SimplifyVolumeSampled(Input=source, Arrays=[name], **settings)

    def isosurface(proxy: Any, value: float) -> Any:
        return judge.surface(cases.fetch(simple.Contour(Input=proxy, ContourBy=["POINTS", name], Isosurfaces=[value])))

    results = {
        "FieldError alone": of_size(lambda limit: sampled(FieldError=limit), cells),
        "SpaceError = FieldError / 100": of_size(lambda limit: sampled(FieldError=limit, SpaceError=limit / 100),
                                                 cells),
        "TargetReduction": sampled(),
    }
    rows = [{"Isovalue": "Tetrahedra", **{k: f"{cases.fetch(v).GetNumberOfCells():,}" for k, v in results.items()}}]
    low, high = mesh.GetPointData().GetArray(name).GetRange()
    for share in np.arange(1, 10) / 10:
        value = low + share * (high - low)
        errors = {k: judge.surface_error(isosurface(source, value), isosurface(v, value)) for k, v in results.items()}
        figures = {k: f"{100 * e['rms']:.2f} / {100 * e['hausdorff']:.1f}" for k, e in errors.items()}
        rows.append({"Isovalue": f"{share:.1f}", **figures})
    return rows


BENCHMARKS = (isosurfaces,)
