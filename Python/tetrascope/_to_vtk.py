"""Makes VTK's datasets, from version 9.0 on. All arrays are copied, since VTK may outlive them."""

from __future__ import annotations

from typing import Any

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_ID_TYPE, VTK_UNSIGNED_CHAR, vtkPoints, vtkStringArray

from ._mesh import ArrayInfo, CellType, Faces, Mesh, offsets_of
from ._transfer import array_entry, table_of

CLASSES = {
    "unstructured": model.vtkUnstructuredGrid, "polygonal": model.vtkPolyData, "image": model.vtkImageData,
    "rectilinear": model.vtkRectilinearGrid, "curvilinear": model.vtkStructuredGrid,
    "group": model.vtkMultiBlockDataSet, "missing": model.vtkUnstructuredGrid,
}


def array_of(values: Any, vtk_type: Any = None) -> Any:
    return numpy_to_vtk(table_of(values, "an array"), deep=True, array_type=vtk_type)


def cell_array_of(offsets: Any, members: Any) -> Any:
    cells = model.vtkCellArray()
    cells.SetData(array_of(offsets, VTK_ID_TYPE), array_of(members, VTK_ID_TYPE))
    return cells


def write_arrays(mesh: Mesh, kind: str, arrays: Any) -> None:
    for name, values in getattr(mesh, kind).items():
        info = mesh.array_info.get((kind, name), ArrayInfo())
        _, table, _, _, dictionary, _ = array_entry(name, values, info)
        is_id = info.is_label and table.dtype == np.int64  # In VTK, only its type marks an array as ids.
        array = vtkStringArray() if dictionary else array_of(table, VTK_ID_TYPE if is_id else None)
        array.SetNumberOfComponents(table.shape[1])
        for number in table.flat if dictionary else ():
            array.InsertNextValue(dictionary[number])
        array.SetName(name)
        for number, component in enumerate(info.component_names):
            array.SetComponentName(number, component)
        position = arrays.AddArray(array)
        for role in range(info.roles.bit_length() if kind != "field_data" else 0):
            if info.roles >> role & 1:
                arrays.SetActiveAttribute(position, role)


def set_polyhedra(grid: Any, types: Any, cells: Any, faces: Faces) -> None:
    is_polyhedron = types == CellType.POLYHEDRON
    sizes, firsts = np.diff(faces.offsets), offsets_of(faces.counts)
    if hasattr(grid, "SetPolyhedralCells"):
        counts = np.zeros(len(types), np.int64)
        counts[is_polyhedron] = faces.counts
        grid.SetPolyhedralCells(array_of(types, VTK_UNSIGNED_CHAR), cells,
                                cell_array_of(offsets_of(counts), np.arange(len(sizes))),
                                cell_array_of(faces.offsets, faces.points))
        return
    # Before VTK 9.4, a polyhedron has its number of faces, and then for each its size and its points.
    starts = np.asarray(faces.offsets)[firsts[:-1]] + firsts[:-1]
    stream = np.insert(np.insert(faces.points, faces.offsets[:-1], sizes), starts, faces.counts)
    locations = np.full(len(types), -1)
    locations[is_polyhedron] = starts + np.arange(len(starts))
    grid.SetCells(array_of(types, VTK_UNSIGNED_CHAR), cells, array_of(locations, VTK_ID_TYPE),
                  array_of(stream, VTK_ID_TYPE))


def set_cells(mesh: Mesh, dataset: Any) -> None:
    types, offsets, points = mesh.cell_lists()
    if mesh.faces:
        set_polyhedra(dataset, types, cell_array_of(offsets, points), mesh.faces)
    elif mesh.kind == "unstructured":
        dataset.SetCells(array_of(types, VTK_UNSIGNED_CHAR), cell_array_of(offsets, points))
    elif np.isin(types, [CellType.TRIANGLE, CellType.POLYGON, CellType.QUAD]).all():
        dataset.SetPolys(cell_array_of(offsets, points))
    else:
        dataset.AllocateEstimate(len(types), 4)
        for cell_type, start, end in zip(types.tolist(), offsets.tolist(), offsets[1:].tolist()):
            # Poly data has no list for an empty cell, but keeps the place of a polygon without points.
            dataset.InsertNextCell(cell_type or int(CellType.POLYGON), end - start, points[start:end].tolist())


def set_structure(mesh: Mesh, dataset: Any) -> None:
    if mesh.points is not None:
        points = vtkPoints()
        points.SetData(array_of(mesh.points))
        dataset.SetPoints(points)
    if mesh.extent is not None:
        dataset.SetExtent(*mesh.extent)
    elif mesh.number_of_cells > 0:
        set_cells(mesh, dataset)
    if mesh.kind == "image":
        dataset.SetOrigin(*mesh.origin)
        dataset.SetSpacing(*mesh.spacing)
        dataset.SetDirectionMatrix(*np.ravel(mesh.direction).tolist())
    for letter, axis in zip("XYZ", [] if mesh.axes is None else mesh.axes):
        getattr(dataset, f"Set{letter}Coordinates")(array_of(axis))


def to_vtk(mesh: Mesh) -> Any:
    data = CLASSES[mesh.kind]()
    for number, block in enumerate(mesh.blocks):
        data.SetBlock(number, None if block.kind == "missing" else to_vtk(block))
        if block.name:
            data.GetMetaData(number).Set(model.vtkCompositeDataSet.NAME(), block.name)
    if mesh.kind != "group":
        set_structure(mesh, data)
        write_arrays(mesh, "point_data", data.GetPointData())
        write_arrays(mesh, "cell_data", data.GetCellData())
    write_arrays(mesh, "field_data", data.GetFieldData())
    return data
