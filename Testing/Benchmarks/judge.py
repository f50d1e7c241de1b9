"""Judges a simplified mesh against its original, with none of the plugin's code.

Field errors are fractions of the original array's range; distances
are fractions of the original's bounding-box diagonal. Every maximum is sampled, so it
is a lower bound on the true one: a figure above a claimed bound disproves the claim.
"""

from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import reference, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData, vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance, vtkProbeFilter, vtkTriangleFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter

OUTWARD_FACES = np.array([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]])
PROBE_SLACK = 2e-3  # VTK counts a position this far outside a tetrahedron as inside it


def tetrahedra(dataset: Any) -> Any:
    """The dataset as tetrahedra, split the way ParaView's Tetrahedralize splits it."""
    split = vtkDataSetTriangleFilter()
    split.TetrahedraOnlyOn()
    split.SetInputData(dataset)
    split.Update()
    return split.GetOutput()


def surface(dataset: Any) -> Any:
    """The dataset's boundary as triangles."""
    boundary, split = vtkDataSetSurfaceFilter(), vtkTriangleFilter()
    boundary.SetInputData(dataset)
    split.SetInputConnection(boundary.GetOutputPort())
    split.PassLinesOff()
    split.PassVertsOff()
    split.Update()
    return split.GetOutput()


def coordinates(mesh: Any) -> Any:
    return vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)


def corners(mesh: Any) -> Any:
    """One row of point ids per tetrahedron, or per triangle of a vtkPolyData."""
    cells = mesh.GetPolys() if mesh.IsA("vtkPolyData") else mesh.GetCells()
    return vtk_to_numpy(cells.GetConnectivityArray()).reshape(cells.GetNumberOfCells(), -1)


def values(mesh: Any, name: str) -> Any:
    array = mesh.GetPointData().GetArray(name)
    if array is None:
        raise KeyError(f"the mesh has no point array '{name}'")
    return vtk_to_numpy(array).astype(float).reshape(mesh.GetNumberOfPoints(), -1)


def volumes(mesh: Any) -> Any:
    p = coordinates(mesh)[corners(mesh)]
    return np.linalg.det(p[:, 1:] - p[:, :1]) / 6


def validity(mesh: Any) -> dict[str, float]:
    """Counts that are zero in a sound mesh, and figures that a crack or overlap changes."""
    points, tets, volume = coordinates(mesh), corners(mesh), volumes(mesh)
    faces = tets[:, OUTWARD_FACES].reshape(-1, 3)
    keys = np.sort(faces, axis=1)
    order = np.lexsort(keys.T)
    starts = np.flatnonzero(np.r_[True, np.diff(keys[order], axis=0).any(axis=1)])
    uses = np.diff(np.r_[starts, len(keys)])
    boundary = faces[order[starts[uses == 1]]]
    p = points[boundary]
    edges = np.unique(np.sort(boundary[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1), axis=0)
    return {
        "tetrahedra": len(tets),
        "inverted": int(min((volume < 0).sum(), (volume > 0).sum())),  # either winding is sound
        "flat": int((volume == 0).sum()),
        "overused_faces": int((uses > 2).sum()),
        "volume": float(np.abs(volume).sum()),
        "boundary_area": float(np.linalg.norm(np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0]), axis=1).sum() / 2),
        "boundary_euler": int(len(np.unique(boundary)) - len(edges) + len(boundary)),
    }


def _cloud(positions: Any) -> Any:
    points, cloud = vtkPoints(), vtkPolyData()
    points.SetData(numpy_to_vtk(np.ascontiguousarray(positions), deep=True))
    cloud.SetPoints(points)
    return cloud


def _barycentric(mesh: Any, cell_ids: Any, positions: Any) -> Any:
    p = coordinates(mesh)[corners(mesh)[cell_ids]]
    edges = (p[:, 1:] - p[:, :1]).transpose(0, 2, 1)
    weights = np.full((len(p), 3), -1.0)
    solid = np.linalg.det(edges) != 0
    weights[solid] = np.linalg.solve(edges[solid], (positions - p[:, 0])[solid, :, None])[:, :, 0]
    return np.c_[1 - weights.sum(axis=1), weights]


def evaluate(mesh: Any, name: str, positions: Any) -> Any:
    """The array at each position, and its least barycentric weight (negative outside the cell).

    A position outside the mesh takes the value at the nearest point of the mesh.
    """
    bare = mesh.NewInstance()
    bare.CopyStructure(mesh)
    numbers = numpy_to_vtk(np.arange(1, mesh.GetNumberOfCells() + 1), deep=True)
    numbers.SetName("number")
    bare.GetCellData().AddArray(numbers)
    probe = vtkProbeFilter()
    probe.SetCellLocatorPrototype(vtkStaticCellLocator())
    probe.SetSourceData(bare)
    probe.SetInputData(_cloud(positions))
    probe.Update()
    cell_ids = vtk_to_numpy(probe.GetOutput().GetPointData().GetArray("number")) - 1
    weights = _barycentric(mesh, np.maximum(cell_ids, 0), positions)
    stray = np.flatnonzero((cell_ids < 0) | (weights.min(axis=1) < -PROBE_SLACK))
    if len(stray):
        locator = vtkStaticCellLocator()
        locator.SetDataSet(bare)
        locator.BuildLocator()
        nearest, cell = np.empty((len(stray), 3)), reference(0)
        for row, i in enumerate(stray):
            locator.FindClosestPoint(positions[i], nearest[row], cell, reference(0), reference(0.0))
            cell_ids[i] = cell.get()
        weights[stray] = _barycentric(mesh, cell_ids[stray], nearest)
    depth = _barycentric(mesh, cell_ids, positions).min(axis=1)
    weights = np.maximum(weights, 0)
    weights /= weights.sum(axis=1, keepdims=True)
    return np.einsum("nk,nkc->nc", weights, values(mesh, name)[corners(mesh)[cell_ids]]), depth


def field_error(original: Any, simplified: Any, name: str, samples: int = 100_000) -> dict[str, float]:
    """Error of one point array: at the original's vertices, and inside its cells and edges.

    `vertex_rms` is the mean field error of Sondershaus 2007, 4.2.5. `max_inside`
    covers only positions that both meshes contain; it is the figure to hold a bound against.
    """
    random = np.random.default_rng(0)
    points, tets, field = coordinates(original), corners(original), values(original, name)
    span = np.linalg.norm(field.max(axis=0) - field.min(axis=0)) or 1.0
    size = np.abs(volumes(original))
    used = np.unique(tets)
    by_volume = random.choice(len(tets), samples, p=size / size.sum())
    by_count = random.choice(np.flatnonzero(size > 0), samples)
    picked = tets[np.r_[by_volume, by_count]]
    # The second set crowds towards edges, where the largest errors lie.
    weights = np.r_[random.dirichlet([1] * 4, samples), random.dirichlet([0.2] * 4, samples)]
    positions = np.r_[points[used], np.einsum("nk,nkc->nc", weights, points[picked])]
    truth = np.r_[field[used], np.einsum("nk,nkc->nc", weights, field[picked])]
    found, depth = evaluate(simplified, name, positions)
    error = np.linalg.norm(found - truth, axis=1) / span
    at_vertices = error[:len(used)]
    return {
        "vertex_rms": float(np.sqrt((at_vertices**2).mean())),
        "vertex_max": float(at_vertices.max()),
        "volume_mean": float(error[len(used):len(used) + samples].mean()),
        "max_inside": float(error[depth > -1e-9].max()),
        "outside_fraction": float((depth < -PROBE_SLACK).mean()),
    }


def _distances(source: Any, target: Any, samples: int) -> Any:
    """Distances to target: from source's vertices, and from points spread evenly over it."""
    random = np.random.default_rng(0)
    points, triangles = coordinates(source), corners(source)
    p = points[triangles]
    area = np.linalg.norm(np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0]), axis=1)
    picked = p[random.choice(len(p), samples, p=area / area.sum())]
    spread = np.einsum("nk,nkc->nc", random.dirichlet([1] * 3, samples), picked)
    positions = np.r_[points[np.unique(triangles)], spread]
    measure, out = vtkImplicitPolyDataDistance(), numpy_to_vtk(np.zeros(len(positions)), deep=True)
    measure.SetInput(target)
    measure.FunctionValue(numpy_to_vtk(positions, deep=True), out)
    distance = np.abs(vtk_to_numpy(out))
    return distance[:-samples], distance[-samples:]


def surface_error(original: Any, simplified: Any, samples: int = 30_000) -> dict[str, float]:
    """Two-sided Hausdorff and root-mean-square distance between two triangle surfaces."""
    there, back = _distances(original, simplified, samples), _distances(simplified, original, samples)
    diagonal = original.GetLength()
    return {
        "hausdorff": float(max(d.max() for d in there + back) / diagonal),
        "rms": float(np.sqrt((np.r_[there[1], back[1]] ** 2).mean()) / diagonal),
    }


def psnr(image: Any, reference_image: Any) -> float:
    """Peak signal-to-noise ratio in dB of 8-bit RGB, over the pixels not black in both images."""
    if not reference_image.any():
        raise ValueError("the reference image is black")
    covered = image.any(axis=-1) | reference_image.any(axis=-1)
    mean_square = ((image[covered].astype(float) - reference_image[covered]) ** 2).mean()
    return float(10 * np.log10(255**2 / max(mean_square, 1e-10)))


def outline_agreement(mask: Any, truth: Any, pixels: float) -> float:
    """The fraction of each mask's outline that lies within so many pixels of the other's. The lesser is returned."""

    def shifted(image: Any, reach: float) -> Any:
        steps = range(-int(reach), int(reach) + 1)
        return np.array([np.roll(image, (i, j), (0, 1)) for i in steps for j in steps if np.hypot(i, j) <= reach])

    ours, theirs = (image & ~shifted(image, 1).all(axis=0) for image in (mask, truth))
    return min(float(shifted(b, pixels).any(axis=0)[a].mean()) for a, b in ((ours, theirs), (theirs, ours)))
