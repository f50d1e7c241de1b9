"""The four models of a hierarchy, side by side."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple

from measure import Row, alone, seconds
import cases
import tetlod

MODELS = ("Multi-Triangulation", "Binary Segments", "Predictive", "Half-Edge")
ALL = 2**31 - 1


def models(volume: Any) -> list[Row]:
    """Each model; times are also given as a share of VTK's decimation by 90%"""
    with tempfile.TemporaryDirectory() as folder:
        return [one_model(volume, model, Path(folder, f"{model}.tetlod")) for model in MODELS]


def one_model(volume: Any, model: str, path: Path) -> Row:
    hierarchy = simple.BuildHierarchy(Input=volume.source, Arrays=[volume.array], Model=model)
    building = seconds(hierarchy.UpdatePipeline)
    simple.SaveData(str(path), hierarchy)
    row = {
        "Model": model,
        "Build": f"{building:.1f} s, {building / volume.peer['seconds']:.2f}",
        "Peak bytes per cell": f"{alone([volume.name, model])['bytes'] / volume.cells:.0f}",
        "File bytes per cell": f"{path.stat().st_size / volume.cells:.1f}",
    }
    cut = simple.AdaptMesh(Input=hierarchy, MaximumTetrahedra=ALL)
    refining = seconds(cut.UpdatePipeline)
    row["Base to original"] = f"{refining:.2f} s, {refining / volume.peer['seconds']:.3f}"
    simple.Delete(cut)

    cut, shares = simple.AdaptMesh(Input=hierarchy, MaximumTetrahedra=ALL), []
    for cut.MaximumError in (0.1, 0.01):
        taken = seconds(cut.UpdatePipeline)
        result = cases.fetch(cut)
        row[f"Cut at {cut.MaximumError:.0%}"] = f"{result.GetNumberOfCells() / volume.cells:.1%}, {taken:.2f} s"
        if volume.bound(result) > 0:
            shares.append(volume.errors(result)["max_inside"] * volume.span / volume.bound(result))
    low, high = np.reshape(volume.mesh.GetBounds(), (3, 2)).T
    cut.MaximumError, cut.Region = 0, (low + np.outer([0.3, 0.45], high - low)).T.ravel().tolist()
    row["Region"] = f"{cases.fetch(cut).GetNumberOfCells() / volume.cells:.1%}"
    row["Judged / bound"] = f"{max(shares, default=0):.3f}"
    simple.Delete(cut)
    simple.Delete(hierarchy)

    if model in MODELS[:2]:
        return {**row, "Splits per second": "", "Depth": "", "Bits per split": ""}
    forest = tetlod.forest_of(path)
    row["Splits per second"], row["Depth"] = f"{round(forest.updates / refining, -3):,.0f}", str(forest.depth)
    return {**row, "Bits per split": f"{forest.code_bits:.1f} + {forest.size_bits:.1f}"}
