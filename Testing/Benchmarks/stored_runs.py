"""Reads the steps of a run, and compares those that a file gives back with them."""

from typing import Any, Iterator

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

Step = list[tuple[str, Any]]  # each block's path, and its dataset


def times(proxy: Any) -> list[float]:
    proxy.UpdatePipelineInformation()
    return list(proxy.GetProperty("TimestepValues") or []) or [0.0]


def leaves(data: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if data is None or not data.IsA("vtkCompositeDataSet"):
        yield path, data
        return
    children = data.NewTreeIterator()
    children.VisitOnlyLeavesOff()
    children.TraverseSubTreeOff()
    children.InitTraversal()
    while not children.IsDoneWithTraversal():
        name = children.HasCurrentMetaData() and children.GetCurrentMetaData().Get(data.NAME())
        yield from leaves(children.GetCurrentDataObject(), f"{path}/{name or ''}")
        children.GoToNextItem()


def step_at(proxy: Any, time: float) -> Step:
    proxy.UpdatePipeline(time)
    data = proxy.GetClientSideObject().GetOutputDataObject(0)
    copy = data.NewInstance()
    copy.DeepCopy(data)
    return list(leaves(copy))


def steps(proxy: Any) -> list[Step]:
    return [step_at(proxy, time) for time in times(proxy)]


def values_of(dataset: Any) -> dict[tuple[int, str], Any]:
    """The point (0), cell (1) and field (2) arrays, with a row for each tuple."""
    found = {}
    for kind, data in enumerate((dataset.GetPointData(), dataset.GetCellData(), dataset.GetFieldData())):
        for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays())):
            if array.IsNumeric():
                values = vtk_to_numpy(array)
            else:
                values = np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())])
            found[kind, array.GetName()] = values.reshape(-1, array.GetNumberOfComponents())
    return found


def faces_of(grid: Any) -> list[Any]:
    """The arrays that hold the faces of polyhedra, which were one stream before ParaView 5.13."""
    if not hasattr(grid, "GetPolyhedronFaces"):
        return [grid.GetFaces()]
    faces, cells = grid.GetPolyhedronFaces(), grid.GetPolyhedronFaceLocations()
    if faces is None or faces.GetNumberOfCells() == 0:
        return []
    return [array for lists in (faces, cells) for array in (lists.GetOffsetsArray(), lists.GetConnectivityArray())]


def mesh_of(dataset: Any) -> list[Any]:
    parts = [dataset.GetClassName(), dataset.GetBounds(), dataset.GetNumberOfCells()]
    parts += [dataset.GetExtent()] if hasattr(dataset, "GetExtent") else []
    arrays = [dataset.GetPoints().GetData()] if dataset.IsA("vtkPointSet") and dataset.GetPoints() else []
    if dataset.IsA("vtkUnstructuredGrid") and dataset.GetNumberOfCells():
        arrays += [dataset.GetCells().GetConnectivityArray(), dataset.GetCellTypesArray(), *faces_of(dataset)]
    elif dataset.IsA("vtkPolyData"):
        arrays += [dataset.GetPolys().GetOffsetsArray(), dataset.GetPolys().GetConnectivityArray()]
    return parts + [vtk_to_numpy(array) for array in arrays if array is not None]


def largest_errors(original: list[Step], stored: list[Step]) -> dict[str, float]:
    """For each array, over all steps and blocks. Raises a ValueError if anything but finite values differs."""
    largest: dict[str, float] = {}
    for before, after in zip(original, stored, strict=True):
        for (path, a), (other_path, b) in zip(before, after, strict=True):
            if path != other_path or not all(map(np.array_equal, mesh_of(a), mesh_of(b))):
                raise ValueError(f"The block '{path}' has another name or mesh.")
            found = values_of(b)
            for key, values in values_of(a).items():
                is_number = values.dtype.kind != "U"
                free = np.isfinite(values) if is_number and key[0] < 2 else np.zeros(values.shape, bool)
                if found[key].dtype != values.dtype or values[~free].tobytes() != found[key][~free].tobytes():
                    raise ValueError(f"The array '{key[1]}' of '{path}' has another type, or other special values.")
                if free.any():
                    misses = np.where(free, values, 0).astype(float) - np.where(free, found[key], 0)
                    largest[key[1]] = np.max([largest.get(key[1], 0), np.linalg.norm(misses, axis=1).max()])
    return largest
