"""A Mesh as the dictionary that the extension takes and returns; see MeshDictionaries.h."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._mesh import KINDS, ArrayInfo, Faces, Mesh

ARRAY_LISTS = ("point_data", "cell_data", "field_data")


def table_of(values: Any, what: str) -> Any:
    """A contiguous array with a row for each tuple. It is a copy only if it has to be."""
    if values is None:
        return None
    if np.ma.is_masked(values):
        raise ValueError(f"Masked values in {what} cannot be stored. Fill them, as with NaN.")
    array = np.atleast_1d(np.asarray(values))
    if array.dtype.kind not in "biuf" or array.dtype.itemsize > 8:
        raise TypeError(f"The type of {what}, {array.dtype}, cannot be stored.")
    wider = {"?": np.uint8, "e": np.float32}.get(array.dtype.char, array.dtype.newbyteorder("="))
    return np.ascontiguousarray(array, dtype=wider).reshape(len(array), math.prod(array.shape[1:]))


def array_entry(name: str, values: Any, info: ArrayInfo) -> tuple[Any, ...]:
    dictionary: list[str] = []
    array = np.asanyarray(values)
    if array.dtype.kind == "S":
        array = np.char.decode(array, "utf-8", "surrogateescape")
    if array.dtype.kind in "UT" or (array.dtype.kind == "O" and all(isinstance(x, str) for x in array.flat)):
        texts, numbers = np.unique(array, return_inverse=True)
        dictionary, array = texts.tolist(), numbers.reshape(array.shape)
    is_label = bool(info.is_label) or array.dtype.kind == "b"
    return name, table_of(array, repr(name)), is_label, info.component_names, dictionary, info.roles


def numbers_of(values: Any, count: int, what: str) -> list[Any]:
    numbers = np.ravel(values).tolist()
    if len(numbers) != count:
        raise ValueError(f"`{what}` must have {count} numbers.")
    return list(numbers)


def dictionary_of(mesh: Mesh) -> dict[str, Any]:
    types, offsets, connectivity = mesh.cell_lists()
    faces = mesh.faces or Faces(None, None, None)
    tables = {"points": mesh.points, "cell_types": types, "connectivity": connectivity, "offsets": offsets,
              "face_counts": faces.counts, "face_offsets": faces.offsets, "face_connectivity": faces.points}
    if mesh.axes is not None and len(mesh.axes) != 3:
        raise ValueError("`axes` must have coordinates along x, y and z.")
    extent = numbers_of((0, -1) * 3 if mesh.extent is None else mesh.extent, 6, "extent")
    if not all(isinstance(end, int) and abs(end) < 2**31 for end in extent):
        raise ValueError("`extent` must have integers of 32 bits.")
    return {
        "kind": KINDS.index(mesh.kind), "name": mesh.name, "extent": extent,
        "origin": numbers_of(mesh.origin, 3, "origin"), "spacing": numbers_of(mesh.spacing, 3, "spacing"),
        "direction": numbers_of(mesh.direction, 9, "direction"),
        "axes": [table_of(axis, "`axes`") for axis in ([None] * 3 if mesh.axes is None else mesh.axes)],
        "blocks": [dictionary_of(block) for block in mesh.blocks],
        **{key: table_of(values, f"the {key}") for key, values in tables.items()},
        **{kind: [array_entry(name, values, mesh.array_info.get((kind, name), ArrayInfo()))
                  for name, values in getattr(mesh, kind).items()] for kind in ARRAY_LISTS},
    }


def squeezed(table: Any) -> Any:
    return table[:, 0] if table.shape[1] == 1 else table


def set_cells(mesh: Mesh, given: dict[str, Any]) -> None:
    mesh.cell_types, mesh.offsets, mesh.cells = (given[key][:, 0] for key in ("cell_types", "offsets", "connectivity"))
    sizes = np.diff(mesh.offsets)
    if len(sizes) > 0 and sizes.min() == sizes.max():
        mesh.cells, mesh.offsets = mesh.cells.reshape(len(sizes), sizes[0]), None
    if given["face_counts"] is not None and len(given["face_counts"]) > 0:
        mesh.faces = Faces(*(given[key][:, 0] for key in ("face_counts", "face_offsets", "face_connectivity")))


def mesh_of(given: dict[str, Any]) -> Mesh:
    mesh = Mesh(given["points"], kind=KINDS[given["kind"]], name=given["name"],
                blocks=[mesh_of(block) for block in given["blocks"]])
    if mesh.kind in ("unstructured", "polygonal"):
        set_cells(mesh, given)
    elif mesh.kind in ("image", "rectilinear", "curvilinear"):
        mesh.extent, mesh.origin, mesh.spacing = (tuple(given[key]) for key in ("extent", "origin", "spacing"))
        mesh.direction = np.reshape(given["direction"], (3, 3))
        mesh.axes = [squeezed(axis) for axis in given["axes"]] if mesh.kind == "rectilinear" else None
    for kind in ARRAY_LISTS:
        for name, table, is_label, component_names, dictionary, roles in given[kind]:
            getattr(mesh, kind)[name] = squeezed(np.array(dictionary)[table] if dictionary else table)
            mesh.array_info[kind, name] = ArrayInfo(is_label, component_names, roles)
    return mesh
