"""Meshes of the kinds that solvers write, with random grading, curvature, scale and order."""

import itertools

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_HEXAHEDRON, VTK_POLYHEDRON, VTK_QUAD, vtkStructuredGrid

import support as s

CORNERS = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)])
FACES = np.array([(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)])


def lattice(*counts):
    """The corners of each cell of a lattice that fills the unit cube."""
    return (np.array(list(itertools.product(*map(range, counts))))[:, None] + CORNERS) / counts


def numbered(corners, random):
    """Distinct points in a random order, and each cell's."""
    points, ids = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    order = random.permutation(len(points))
    return points[order], np.argsort(order)[ids].reshape(corners.shape[:2])


def graded(points, random):
    return points ** random.uniform(0.6, 1.8, 3)


def hexahedra(points, cells, kind=VTK_HEXAHEDRON):
    return s.grid_of(points, [(kind, cell) for cell in cells])


def polyhedra(points, cells):
    """Each cell is a list of faces."""
    streams = ([len(faces), *(number for face in faces for number in (len(face), *face))] for faces in cells)
    return s.grid_of(points, [(VTK_POLYHEDRON, stream) for stream in streams])


def with_waves(mesh, at=None):
    s.add(mesh.GetPointData(), "f", s.waves(s.positions(mesh) if at is None else at))
    return mesh


def boundary_quads(cells):
    quads = cells[:, FACES].reshape(-1, 4)
    _, places, uses = np.unique(np.sort(quads), axis=0, return_inverse=True, return_counts=True)
    return quads[uses[places.ravel()] == 1]


def patch(points, quads):
    """A surface with points of its own."""
    used, ids = np.unique(quads, return_inverse=True)
    return hexahedra(points[used], ids.reshape(-1, 4), VTK_QUAD)


def octree(random):
    """The corners of cells that are refined at random, with no limit on the ratio between neighbours."""
    leaves, waiting = [], list(lattice(3, 3, 3))
    while waiting:
        cell = waiting.pop()
        if cell[6, 0] - cell[0, 0] > 0.1 and random.random() < 0.25:
            waiting += list(cell[0] + lattice(2, 2, 2) * (cell[6] - cell[0]))
        else:
            leaves.append(cell)
    return np.round(np.array(leaves) * 12) / 12


def loose_cells(corners, random):
    """Each cell has points of its own, which differ from its neighbours' by rounding."""
    points = corners.reshape(-1, 3) * (1 + 2e-16 * random.normal(size=(corners.size // 3, 3)))
    order = random.permutation(len(points))
    return with_waves(hexahedra(points[order], np.argsort(order).reshape(-1, 8)))


def curvilinear(points):
    """`points` has the shape (k, j, i, 3)."""
    grid = vtkStructuredGrid()
    grid.SetDimensions(*points.shape[2::-1])
    grid.SetPoints(s.vtkPoints())
    grid.GetPoints().SetData(s.numpy_to_vtk(points.reshape(-1, 3), deep=True))
    return grid


def areas(surface):
    p = s.positions(surface)[s.corners(surface)]
    return np.linalg.norm(np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0]), axis=1) / 2


def merged(mesh):
    """Tetrahedra whose points of one position are one."""
    _, firsts, places = np.unique(s.positions(mesh), axis=0, return_index=True, return_inverse=True)
    copy = mesh.NewInstance()
    copy.DeepCopy(mesh)
    s.corners(copy)[:] = firsts[places.ravel()][s.corners(copy)]
    return copy
