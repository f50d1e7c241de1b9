"""Meshes of the kinds that solvers write, with random grading, curvature, scale and order."""

import itertools

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_HEXAHEDRON, VTK_POLYHEDRON, VTK_QUAD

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
