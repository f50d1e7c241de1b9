"""Tells apart the kinds of mesh that users bring. None of their libraries is imported unless it is used."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ._mesh import Mesh


def library_of(mesh: Any) -> str:
    if isinstance(mesh, Mesh):
        return "tetrascope"
    packages = {base.__module__.split(".")[0] for base in type(mesh).__mro__}
    if "meshio" in packages and hasattr(mesh, "cells"):
        return "meshio"
    if hasattr(mesh, "GetDataObjectType"):
        return "pyvista" if "pyvista" in packages else "vtk"
    raise TypeError(f"A mesh is a tetrascope.Mesh, or a VTK, PyVista or meshio object, not a {type(mesh).__name__}.")


def as_mesh(mesh: Any) -> Mesh:
    """A VTK, PyVista or meshio object as a Mesh, which shares its arrays where it can."""
    library = library_of(mesh)
    if library == "tetrascope":
        blocks = [Mesh(kind="missing") if block is None else as_mesh(block) for block in mesh.blocks]
        return replace(mesh, blocks=blocks) if blocks else mesh
    if library == "meshio":
        from ._meshio import from_meshio
        return from_meshio(mesh)
    from ._from_vtk import from_vtk
    return from_vtk(getattr(mesh, "VTKObject", mesh))


def like(model: Any, mesh: Mesh) -> Any:
    """The mesh as an object of the model's library."""
    library = library_of(model)
    return mesh if library == "tetrascope" else getattr(mesh, f"to_{library}")()
