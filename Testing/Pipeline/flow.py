"""Measurements of streamlines that use none of the plugin's code."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersFlowPaths import vtkStreamTracer

import support as s


def lines_of(dataset):
    """The point ids of each line."""
    cells = dataset.GetLines() if dataset.IsA("vtkPolyData") else dataset.GetCells()
    return np.split(vtk_to_numpy(cells.GetConnectivityArray()), vtk_to_numpy(cells.GetOffsetsArray())[1:-1])


def touching(dataset, bounds):
    """For each line, whether no axis separates one of its segments from the box."""
    points, (low, high) = s.positions(dataset), np.reshape(bounds, (3, 2)).T
    found = []
    for ids in lines_of(dataset):
        p = points[ids]
        step, off = p[1:] - p[:-1], p[1:] + p[:-1] - low - high
        axes = [axis for side in np.eye(3) for axis in (side + 0 * step, np.cross(side, step))]
        meets = [abs((off * a).sum(1)) <= abs(a) @ (high - low) + abs((step * a).sum(1)) for a in axes]
        found.append(np.all(meets, axis=0).any())
    return np.array(found)


def cloud(places):
    seeds = vtkPolyData()
    seeds.SetPoints(vtkPoints())
    seeds.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(places), deep=True))
    return seeds


def distance_to_line(places, line):
    """The largest from any of the places to the polyline."""
    step, off = np.diff(line, axis=0), places[:, None] - line[:-1]
    along = np.clip((off * step).sum(-1) / np.maximum((step * step).sum(-1), 1e-300), 0, 1)
    return np.linalg.norm(off - along[..., None] * step, axis=-1).min(axis=1).max()


def distances_from_stream_tracer(mesh, array, lines, count, reach=0.25):
    """How far Stream Tracer strays from each of the first lines, when it starts at the same seed and takes short
    steps. It runs `reach` each way, since chaos parts any two integrators in the end. All is in diagonals."""
    tracer = vtkStreamTracer()
    tracer.SetInputData(mesh)
    tracer.SetSourceData(cloud(s.values(lines.GetCellData(), "SeedPosition")[:count]))
    tracer.SetInputArrayToProcess(0, 0, 0, 0, array)
    tracer.SetIntegratorTypeToRungeKutta4()
    tracer.SetIntegrationDirectionToBoth()
    tracer.SetInitialIntegrationStep(0.1)
    tracer.SetMaximumPropagation(reach * mesh.GetLength())
    tracer.SetComputeVorticity(False)
    tracer.Update()
    theirs = tracer.GetOutput()
    ours, own_ids, points = s.positions(lines), lines_of(lines), s.positions(theirs)
    pairs = zip(lines_of(theirs), s.values(theirs.GetCellData(), "SeedIds"))
    return np.array([distance_to_line(points[ids], ours[own_ids[seed]]) for ids, seed in pairs]) / mesh.GetLength()


def share_crossed(mesh, array, lines, resolution):
    """Of the seeding grid's cells that hold flow, as random points in every tetrahedron find them."""
    low, high = np.reshape(mesh.GetBounds(), (3, 2)).T
    counts = np.maximum(1, np.round((high - low) / (high - low).max() * resolution)).astype(int)

    def cells(places):
        at = ((places.reshape(-1, 3) - low) / (high - low) * counts).astype(int)
        return np.unique(np.ravel_multi_index(at.T, counts, mode="clip"))

    corners = s.corners(mesh)
    flowing = corners[s.values(mesh.GetPointData(), array)[corners].any(axis=(1, 2))]
    weights = np.random.default_rng(0).dirichlet(np.ones(4), (len(flowing), 1 + 1_000_000 // len(flowing)))
    holding = cells(weights @ s.positions(mesh)[flowing])
    points, starts = s.positions(lines), np.concatenate([ids[:-1] for ids in lines_of(lines)])
    crossed = [cells(points[starts] + part * (points[starts + 1] - points[starts])) for part in np.linspace(0, 1, 9)]
    return np.isin(holding, np.concatenate(crossed)).mean()
