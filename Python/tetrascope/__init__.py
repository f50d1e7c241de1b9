"""Simplifies volume meshes with a known error, and stores simulation runs as multiresolution files.

    small = tetrascope.simplify(mesh, cells=10_000)
    with tetrascope.Writer("run.tetlod", errors={"U": "0.1%"}) as run:
        run.add(mesh, time=0.1)
    cut = tetrascope.open("run.tetlod").cut(error=0.01, time=0.1)

A mesh is a tetrascope.Mesh of NumPy arrays, or a VTK, PyVista or meshio object.
"""

from ._calls import Error, Note, ResultWarning
from ._convert import as_mesh
from ._mesh import ArrayInfo, CellType, Faces, Mesh
from ._native import version as __version__
from ._plugin import load_paraview_plugin
from ._run import Run, open
from ._simplify import simplify
from ._writer import Writer

__all__ = ["ArrayInfo", "CellType", "Error", "Faces", "Mesh", "Note", "ResultWarning", "Run", "Writer", "__version__",
           "as_mesh", "load_paraview_plugin", "open", "simplify"]
