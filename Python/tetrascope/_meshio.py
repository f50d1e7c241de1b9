"""Converts to and from meshio, which has a block of cells for each type."""

from __future__ import annotations

import warnings
from typing import Any

import meshio
import numpy as np

from ._calls import Note
from ._mesh import CellType, Faces, Mesh, offsets_of

TYPES = {
    "vertex": 1, "line": 3, "line3": 21, "triangle6": 22, "quad8": 23, "quad9": 28, "penta_prism": 15, "hexa_prism": 16,
    **{each.name.lower(): int(each) for each in CellType},
}
NAMES = {number: name for name, number in TYPES.items()}

# meshio winds a linear wedge the other way, and has no pixels or voxels.
WEDGE_ORDER = [0, 2, 1, 3, 5, 4]
REORDERED = {8: ("quad", [0, 1, 3, 2]), 11: ("hexahedron", [0, 1, 3, 2, 4, 5, 7, 6]), 13: ("wedge", WEDGE_ORDER)}


def from_meshio(given: Any) -> Mesh:
    types, sizes, points, polyhedra = [], [], [], []
    for block in given.cells:
        if block.type.startswith("polyhedron"):
            polyhedra += list(block.data)
            rows = [np.unique(np.concatenate(faces)) for faces in block.data]
            types.append(np.full(len(rows), CellType.POLYHEDRON))
            sizes.append(np.array([len(row) for row in rows]))
            points += rows
        elif block.type in TYPES:
            table = block.data[:, WEDGE_ORDER] if block.type == "wedge" else block.data
            types.append(np.full(len(table), TYPES[block.type]))
            sizes.append(np.full(len(table), table.shape[1]))
            points.append(table.ravel())
        else:
            raise TypeError(f"Cells of meshio's type {block.type!r} cannot be used.")
    mesh = Mesh(given.points, point_data=dict(given.point_data), field_data=dict(given.field_data),
                cell_data={name: np.concatenate(parts) for name, parts in given.cell_data.items()})
    if points:
        mesh.cells, mesh.cell_types = np.concatenate(points, dtype=np.int64, casting="same_kind"), np.concatenate(types)
        mesh.offsets = offsets_of(np.concatenate(sizes))
    if polyhedra:
        faces = [face for cell in polyhedra for face in cell]
        mesh.faces = Faces([len(cell) for cell in polyhedra], offsets_of([len(face) for face in faces]),
                           np.concatenate(faces))
    if sets := [name for name in (*given.point_sets, *given.cell_sets) if not name.startswith("gmsh:")]:
        warnings.warn(Note(f"The sets {sets} are left out. meshio can make arrays of them first."), stacklevel=4)
    return mesh


def polyhedra_of(faces: Faces, chosen: Any) -> list[list[Any]]:
    lists, firsts = np.split(faces.points, faces.offsets[1:-1]), offsets_of(faces.counts)
    return [lists[firsts[number]:firsts[number + 1]] for number in chosen]


def to_meshio(mesh: Mesh) -> Any:
    if mesh.kind not in ("unstructured", "polygonal"):
        raise ValueError(f"meshio has no mesh of the kind {mesh.kind!r}. Take one block, or a cut.")
    types, offsets, points = mesh.cell_lists()
    sizes, blocks, members = np.diff(offsets), [], []
    for cell_type, size in np.unique(np.c_[types, sizes], axis=0).tolist():
        chosen = np.flatnonzero((types == cell_type) & (sizes == size))
        members.append(chosen)
        if cell_type == CellType.POLYHEDRON and mesh.faces:
            numbers = np.cumsum(types == cell_type)[chosen] - 1
            blocks.append((f"polyhedron{size}", polyhedra_of(mesh.faces, numbers)))
        elif cell_type in REORDERED or cell_type in NAMES:
            name, order = REORDERED.get(cell_type) or (NAMES[cell_type], list(range(size)))
            blocks.append((name, points[offsets[chosen, None] + order]))
        else:
            raise ValueError(f"meshio has no cells of VTK's type {cell_type}.")
    return meshio.Mesh(np.array(mesh.points), blocks, field_data=dict(mesh.field_data),
                       point_data={name: np.array(values) for name, values in mesh.point_data.items()},
                       cell_data={name: [np.asarray(values)[chosen] for chosen in members]
                                  for name, values in mesh.cell_data.items()})
