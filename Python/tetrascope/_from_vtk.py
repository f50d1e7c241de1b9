"""Reads VTK's datasets, from version 9.0 on."""

from __future__ import annotations

from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_BIT, VTK_ID_TYPE, VTK_UNSIGNED_CHAR, vtkDataArray
from vtkmodules.vtkCommonDataModel import vtkCompositeDataSet, vtkDataSetAttributes
from vtkmodules.vtkFiltersCore import vtkAppendFilter

from ._mesh import ArrayInfo, CellType, Faces, Mesh, offsets_of

ID_ROLES = 1 << vtkDataSetAttributes.GLOBALIDS | 1 << vtkDataSetAttributes.PEDIGREEIDS


def values_of(array: Any) -> Any:
    if not array.IsA("vtkDataArray"):
        texts = np.array([array.GetVariantValue(i).ToString() for i in range(array.GetNumberOfValues())], dtype=str)
        return texts.reshape(-1, array.GetNumberOfComponents())
    is_bits = array.GetDataType() == VTK_BIT
    if is_bits or not array.HasStandardMemoryLayout():
        plain = vtkDataArray.CreateDataArray(VTK_UNSIGNED_CHAR if is_bits else array.GetDataType())
        plain.DeepCopy(array)
        array = plain
    return vtk_to_numpy(array)


def read_arrays(arrays: Any, kind: str, mesh: Mesh) -> None:
    for number in range(arrays.GetNumberOfArrays()):
        array = arrays.GetAbstractArray(number)
        name = array.GetName() or f"Unnamed {number}"
        known_roles = range(0 if kind == "field_data" else vtkDataSetAttributes.NUM_ATTRIBUTES)
        roles = sum(1 << role for role in known_roles if arrays.GetAbstractAttribute(role) is array)
        components = range(array.GetNumberOfComponents() if array.HasAComponentName() else 0)
        is_label = bool(roles & ID_ROLES) or array.GetDataType() in (VTK_ID_TYPE, VTK_BIT)
        getattr(mesh, kind)[name] = values_of(array)
        mesh.array_info[kind, name] = ArrayInfo(is_label, [array.GetComponentName(i) or "" for i in components], roles)


def lists_of(cells: Any) -> tuple[Any, Any]:
    return values_of(cells.GetOffsetsArray()), values_of(cells.GetConnectivityArray())


def chosen_lists(cells: Any, chosen: Any) -> tuple[Any, Any]:
    """The offsets and the members of some lists of a vtkCellArray."""
    offsets, members = lists_of(cells)
    sizes = np.diff(offsets)[chosen]
    packed = offsets_of(sizes)
    return packed, members[np.repeat(offsets[chosen] - packed[:-1], sizes) + np.arange(packed[-1])]


def faces_of(grid: Any, polyhedra: Any) -> Faces:
    if hasattr(grid, "GetPolyhedronFaces"):
        starts, faces = chosen_lists(grid.GetPolyhedronFaceLocations(), polyhedra)
        return Faces(np.diff(starts), *chosen_lists(grid.GetPolyhedronFaces(), faces))
    # Before VTK 9.4, a polyhedron has its number of faces, and then for each its size and its points.
    stream = values_of(grid.GetFaces()).tolist()
    counts, sizes, points = [], [], []
    for at in values_of(grid.GetFaceLocations())[polyhedra].tolist():
        counts.append(stream[at])
        for _ in range(stream[at]):
            sizes.append(stream[at + 1])
            points += stream[at + 2:at + 2 + sizes[-1]]
            at += 1 + sizes[-1]
    return Faces(np.array(counts), offsets_of(sizes), np.array(points))


def types_of(grid: Any) -> Any:
    try:
        return values_of(grid.GetCellTypes())
    except TypeError:  # Before VTK 9.6, that name had another meaning.
        return values_of(grid.GetCellTypesArray())


def points_of(dataset: Any) -> Any:
    return values_of(dataset.GetPoints().GetData()) if dataset.GetNumberOfPoints() > 0 else None


def as_unstructured(dataset: Any) -> Any:
    if dataset.IsA("vtkUnstructuredGrid"):
        return dataset
    bare, appended = dataset.NewInstance(), vtkAppendFilter()
    bare.CopyStructure(dataset)
    appended.AddInputData(bare)
    appended.Update()
    return appended.GetOutput()


def structure_of(dataset: Any) -> Mesh:
    if dataset.IsA("vtkImageData"):
        direction = [[dataset.GetDirectionMatrix().GetElement(i, j) for j in range(3)] for i in range(3)]
        return Mesh(extent=dataset.GetExtent(), origin=dataset.GetOrigin(), spacing=dataset.GetSpacing(),
                    direction=np.array(direction))
    if dataset.IsA("vtkRectilinearGrid"):
        axes = dataset.GetXCoordinates(), dataset.GetYCoordinates(), dataset.GetZCoordinates()
        return Mesh(extent=dataset.GetExtent(), axes=[values_of(axis) for axis in axes])
    if dataset.IsA("vtkStructuredGrid"):
        return Mesh(points_of(dataset), extent=dataset.GetExtent(), kind="curvilinear")
    grid = as_unstructured(dataset)
    mesh = Mesh(points_of(grid), kind="polygonal" if dataset.IsA("vtkPolyData") else "unstructured")
    if grid.GetNumberOfCells() > 0:
        mesh.cell_types, (mesh.offsets, mesh.cells) = types_of(grid), lists_of(grid.GetCells())
        polyhedra = np.flatnonzero(mesh.cell_types == CellType.POLYHEDRON)
        mesh.faces = faces_of(grid, polyhedra) if len(polyhedra) > 0 else None
    return mesh


def blocks_of(tree: Any) -> list[Mesh]:
    at = tree.NewTreeIterator()
    at.SkipEmptyNodesOff()
    at.VisitOnlyLeavesOff()
    at.TraverseSubTreeOff()
    at.InitTraversal()
    blocks = []
    while not at.IsDoneWithTraversal():
        child = at.GetCurrentDataObject()
        blocks.append(Mesh(kind="missing") if child is None else from_vtk(child))
        if at.HasCurrentMetaData():
            blocks[-1].name = at.GetCurrentMetaData().Get(vtkCompositeDataSet.NAME()) or ""
        at.GoToNextItem()
    return blocks


def from_vtk(data: Any) -> Mesh:
    if data.IsA("vtkDataSet"):
        mesh = structure_of(data)
        read_arrays(data.GetPointData(), "point_data", mesh)
        read_arrays(data.GetCellData(), "cell_data", mesh)
    elif data.IsA("vtkDataObjectTree") and "AMR" not in data.GetClassName():
        mesh = Mesh(kind="group", blocks=blocks_of(data))
    else:
        raise TypeError(f"A {data.GetClassName()} cannot be used as a mesh. Convert it to an unstructured grid first.")
    if data.GetFieldData() is not None:
        read_arrays(data.GetFieldData(), "field_data", mesh)
    return mesh
