"""A mesh of NumPy arrays."""

from __future__ import annotations

import enum
from dataclasses import dataclass, field
from typing import Any, Iterator, NamedTuple, Optional, Sequence, Union

import numpy as np

# In the order of the library's MeshKind.
KINDS = ("unstructured", "polygonal", "image", "rectilinear", "curvilinear", "group", "missing")


class CellType(enum.IntEnum):
    """The usual types of cells. Their numbers and their orders of nodes are VTK's."""

    TRIANGLE = 5
    POLYGON = 7
    QUAD = 9
    TETRA = 10
    HEXAHEDRON = 12
    WEDGE = 13
    PYRAMID = 14
    TETRA10 = 24
    HEXAHEDRON20 = 25
    WEDGE15 = 26
    PYRAMID13 = 27
    HEXAHEDRON27 = 29
    WEDGE18 = 32
    POLYHEDRON = 42


TYPES_BY_SIZE = {3: CellType.TRIANGLE, 4: CellType.TETRA, 5: CellType.PYRAMID, 6: CellType.WEDGE,
                 8: CellType.HEXAHEDRON, 10: CellType.TETRA10, 13: CellType.PYRAMID13, 15: CellType.WEDGE15,
                 18: CellType.WEDGE18, 20: CellType.HEXAHEDRON20, 27: CellType.HEXAHEDRON27}


class Faces(NamedTuple):
    """The faces of a mesh's polyhedra. Face i has the points[offsets[i]:offsets[i + 1]]."""

    counts: Any  # The number of faces of each polyhedron in turn.
    offsets: Any
    points: Any


class ArrayInfo(NamedTuple):
    """What there is to know of an array beyond its values."""

    is_label: bool = False  # It holds ids or categories, which are never interpolated or rounded.
    component_names: Sequence[str] = ()
    roles: int = 0  # A bit for each of VTK's attribute types.


def offsets_of(sizes: Any) -> Any:
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])


def are_flat(points: Any, cells: Any) -> bool:
    """Whether all cells of four points are. Cells that are unsound in another way are left to the library's checks."""
    try:
        edges = np.diff(np.asarray(points)[cells].astype(float), axis=1)
        with np.errstate(all="ignore"):
            is_flat = np.abs(np.linalg.det(edges)) < 1e-9 * np.abs(edges).max(axis=(1, 2))**3
        return len(cells) > 0 and bool(is_flat.all())
    except (IndexError, ValueError):
        return False


@dataclass(eq=False, repr=False)
class Mesh:
    """A mesh with its arrays, or a group of meshes, such as a volume and its boundary patches.

        Mesh(points, tetrahedra, point_data={"T": temperatures})
        Mesh(extent=(0, 63, 0, 63, 0, 31), spacing=(1, 1, 2), point_data={"density": scan.ravel()})
        Mesh(blocks=[volume, inlet, outlet])

    Attributes:
        points: A row of three coordinates for each point.
        cells: A row of point indices for each cell. With `offsets`, all cells' indices in turn.
        cell_types: A CellType for each cell, or one for all. By default the length of the rows decides.
        offsets: For cells of mixed sizes: cell i has cells[offsets[i]:offsets[i + 1]].
        point_data, cell_data: Arrays of numbers or strings by name, with a row for each point or cell.
        field_data: Arrays of any length. Results have their errors and bounds here.
        faces: The Faces of any polyhedra.
        extent: For a structured grid, the first and the last point index along x, y and z. It runs fastest
            along x. It is curvilinear if it has `points`, rectilinear if it has `axes`, and otherwise an image.
        origin, spacing, direction: An image's point is at origin + direction @ (spacing * index).
        axes: A rectilinear grid's coordinates along x, y and z.
        blocks: A group's meshes. `mesh["boundary/inlet"]` finds one by their names.
        name: Its name within its group.
        kind: One of KINDS. By default, it follows from the other attributes.
        array_info: An ArrayInfo for any array, by a key such as ("cell_data", "material").
    """

    points: Any = None
    cells: Any = None
    cell_types: Any = None
    offsets: Any = None
    point_data: dict[str, Any] = field(default_factory=dict)
    cell_data: dict[str, Any] = field(default_factory=dict)
    field_data: dict[str, Any] = field(default_factory=dict)
    faces: Optional[Faces] = None
    extent: Optional[Sequence[int]] = None
    origin: Sequence[float] = (0, 0, 0)
    spacing: Sequence[float] = (1, 1, 1)
    direction: Any = field(default_factory=lambda: np.eye(3))
    axes: Optional[Sequence[Any]] = None
    blocks: list[Mesh] = field(default_factory=list)
    name: str = ""
    kind: str = ""
    array_info: dict[tuple[str, str], ArrayInfo] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.axes is not None and self.extent is None:
            self.extent = [end for axis in self.axes for end in (0, len(axis) - 1)]
        self.kind = self.kind or self._evident_kind()
        if self.kind not in KINDS:
            raise ValueError(f"The kind of a mesh is one of {KINDS}, not {self.kind!r}.")

    def _evident_kind(self) -> str:
        if self.extent is None:
            return "group" if self.blocks else "unstructured"
        return "rectilinear" if self.axes is not None else "image" if self.points is None else "curvilinear"

    def _grid_size(self) -> Any:
        return np.maximum(0, np.diff(np.array(self.extent, dtype=np.int64))[::2] + 1)

    @property
    def number_of_points(self) -> int:
        """For a group, those of all blocks."""
        if self.extent is not None:
            return int(self._grid_size().prod())
        return (0 if self.points is None else len(self.points)) + sum(each.number_of_points for each in self.blocks)

    @property
    def number_of_cells(self) -> int:
        """For a group, those of all blocks."""
        if self.extent is not None:
            return int(np.maximum(1, self._grid_size() - 1).prod()) if self.number_of_points else 0
        own = 0 if self.cells is None else len(self.cells) if self.offsets is None else len(self.offsets) - 1
        return own + sum(each.number_of_cells for each in self.blocks)

    @property
    def error_bounds(self) -> dict[str, float]:
        """The proven bound on each array's error, in its own units, for those that have one."""
        return self._metrics("ErrorBound_")

    @property
    def rms_errors(self) -> dict[str, float]:
        """Each array's measured RMS error, in its own units."""
        return self._metrics("RMSError_")

    def _metrics(self, prefix: str) -> dict[str, float]:
        return {name[len(prefix):]: float(np.max(values))
                for name, values in self.field_data.items() if name.startswith(prefix)}

    def _types_of_rows(self, cells: Any) -> Any:
        types, size = self.cell_types, cells.shape[1]
        if types is not None:
            if np.ndim(types) == 0 and types in TYPES_BY_SIZE.values() and TYPES_BY_SIZE.get(size) != types:
                raise ValueError(f"A cell of type {CellType(types).name} does not have {size} points.")
            return types
        if size == 4 and self.kind == "polygonal":
            return CellType.QUAD
        if size == 4 and are_flat(self.points, cells[:1000]):
            raise ValueError("These cells are flat, so they are no tetrahedra. Give `cell_types=CellType.QUAD`.")
        return TYPES_BY_SIZE.get(size)

    def cell_lists(self) -> tuple[Any, Any, Any]:
        """The cells in one form, however they were given: each one's type, their offsets, and all their points."""
        cells = np.zeros((0, 4), np.int64) if self.cells is None else np.asarray(self.cells)
        if cells.ndim != (2 if self.offsets is None else 1):
            raise ValueError("`cells` must have a row for each cell, or be flat and come with `offsets`.")
        types = self.cell_types if self.offsets is not None else self._types_of_rows(cells)
        if types is None:
            raise ValueError("These cells need `cell_types`.")
        offsets = np.arange(len(cells) + 1) * cells.shape[1] if self.offsets is None else np.asarray(self.offsets)
        types = np.asarray(types)
        return np.full(len(offsets) - 1, types) if types.ndim == 0 else types, offsets, cells.ravel()

    def leaves(self) -> Iterator[Mesh]:
        """All meshes in a group and in the groups within it. Any other mesh is its own only leaf."""
        if self.kind not in ("group", "missing"):
            yield self
        for block in self.blocks:
            yield from block.leaves()

    def __getitem__(self, key: Union[int, str]) -> Mesh:
        """A group's block, by its number, its name, or a path of names."""
        if not isinstance(key, str):
            return self.blocks[key]
        for block in self.blocks:
            if key == block.name:
                return block
        for block in self.blocks:
            if key.startswith(block.name + "/"):
                return block[key[len(block.name) + 1:]]
        raise KeyError(f"There is no block {key!r} among {[block.name for block in self.blocks]}.")

    def __repr__(self) -> str:
        parts = {"blocks": [block.name for block in self.blocks], "point_data": list(self.point_data),
                 "cell_data": list(self.cell_data)}
        listed = "".join(f", {title} {names}" for title, names in parts.items() if names)
        return f"<tetrascope.Mesh, {self.kind}, {self.number_of_cells:,} cells{listed}>"

    def to_vtk(self) -> Any:
        """A copy as a VTK dataset. A group becomes a vtkMultiBlockDataSet."""
        from ._to_vtk import to_vtk
        return to_vtk(self)

    def to_pyvista(self) -> Any:
        """A copy as a PyVista dataset. A group becomes a MultiBlock."""
        import pyvista
        return pyvista.wrap(self.to_vtk())

    def to_meshio(self) -> Any:
        """A copy as a meshio.Mesh, with the cells sorted by type. meshio has no groups and no structured grids."""
        from ._meshio import to_meshio
        return to_meshio(self)
