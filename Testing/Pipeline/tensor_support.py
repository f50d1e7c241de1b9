"""Tensor fields, files and measurements for the tests. None of it uses the plugin's code."""

import gzip
import struct

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

import support as s

# The places of each order's components in a full matrix.
ORDERS = {
    "FSL": [0, 1, 2, 4, 5, 8], "NIfTI": [0, 1, 4, 2, 5, 8], "MRtrix": [0, 4, 8, 1, 2, 5], "VTK": [0, 4, 8, 1, 5, 2],
}


def packed(matrices, order="VTK"):
    return matrices.reshape(-1, 9)[:, ORDERS[order]]


def matrices_of(attributes, name="Tensors"):
    return s.values(attributes, name)[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(-1, 3, 3).astype(float)


def rotation(axis, degrees):
    cross = np.cross(np.eye(3), np.array(axis) / np.linalg.norm(axis))
    return np.eye(3) + np.sin(np.radians(degrees)) * cross + (1 - np.cos(np.radians(degrees))) * cross @ cross


def random_tensors(count):
    """Positive definite, with six distinct values."""
    factors = np.random.default_rng(0).normal(size=(count, 3, 3))
    return factors @ factors.transpose(0, 2, 1) + 0.1 * np.eye(3)


def spheroids(directions, along, across):
    axes = directions / np.maximum(np.linalg.norm(directions, axis=1, keepdims=True), 1e-300)
    return across * np.eye(3) + (along - across) * axes[:, :, None] * axes[:, None, :]


def cube(side, tensors_at, turned=np.eye(3), scale=1, centre=(0, 0, 0)):
    """An image of the cube from -1 to 1, turned, scaled and moved. `tensors_at` sees only the turn."""
    grid = vtkImageData()
    grid.SetDimensions(side, side, side)
    grid.SetSpacing([2 * scale / (side - 1)] * 3)
    grid.SetDirectionMatrix(turned.ravel())
    grid.SetOrigin(centre - scale * turned.sum(axis=1))
    s.add(grid.GetPointData(), "Tensors", packed(tensors_at((s.positions(grid) - centre) / scale)))
    return grid


def write_nrrd(path, values, fields, encoding="raw", detached=False):
    """The last axis of `values` runs fastest."""
    data = values.tobytes()
    if encoding == "text":
        data = "\n".join(" ".join(map(repr, row)) for row in values.reshape(-1, values.shape[-1]).tolist()).encode()
    data = gzip.compress(data) if encoding == "gzip" else data
    fields = {
        "type": {4: "float", 8: "double"}[values.itemsize], "dimension": values.ndim,
        "sizes": " ".join(map(str, values.shape[::-1])), "endian": "big" if values.dtype.byteorder == ">" else "little",
        "encoding": encoding, **fields,
    }
    if detached:
        path.with_suffix(".data").write_bytes(data)
        fields["data file"], data = path.with_suffix(".data").name, b""
    lines = [f"{key}{value}" if key.endswith(":=") else f"{key}: {value}" for key, value in fields.items()]
    path.write_bytes("\n".join(["NRRD0005", *lines, "", ""]).encode() + data)
    return str(path)


def write_nifti(path, values, sform=None, qform=None, intent=0, slope=0):
    """`values` has the axes value, z, y, x. `qform` is quaternion b, c, d, offset, qfac and spacings."""
    header = bytearray(352)
    dims = [*values.shape[:0:-1], *([1] if intent else []), len(values)]
    struct.pack_into("<i", header, 0, 348)
    struct.pack_into("<8h", header, 40, len(dims), *dims, *[1] * (7 - len(dims)))
    struct.pack_into("<3h", header, 68, intent, *{"f": (16, 32), "h": (4, 16)}[values.dtype.char])
    struct.pack_into("<4f", header, 76, *(qform[6:] if qform else (1, 1, 1, 1)))
    struct.pack_into("<2f", header, 108, 352, slope)
    struct.pack_into("<2h6f", header, 252, qform is not None, sform is not None, *(qform or [0] * 6)[:6])
    struct.pack_into("<12f", header, 280, *(np.zeros(12) if sform is None else sform.ravel()))
    header[344:348] = b"n+1\0"
    data = bytes(header) + values.tobytes()
    path.write_bytes(gzip.compress(data) if path.suffix == ".gz" else data)
    return str(path)


def read_nifti(path):
    """A float file's values, one row per voxel, and its sform."""
    data = gzip.decompress(path.read_bytes())
    voxels = np.prod(struct.unpack_from("<3h", data, 42))
    return np.frombuffer(data, "<f4", offset=352).reshape(-1, voxels).T, np.frombuffer(data, "<f4", 12, 280).reshape(3,
                                                                                                                     4)


def degrees_between(a, b):
    """Between axes, which have no sign."""
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b), axis=1), np.abs((a * b).sum(axis=1))))


def triangles_of(surface):
    return vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)


def lines_of(tubes):
    cells = tubes.GetLines()
    places = s.positions(tubes)[vtk_to_numpy(cells.GetConnectivityArray())]
    return np.split(places, vtk_to_numpy(cells.GetOffsetsArray())[1:-1])


def euler_number(surface):
    faces = triangles_of(surface)
    edges = np.unique(np.sort(faces[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)), axis=0)
    return len(np.unique(faces)) - len(edges) + len(faces)


def near_pairs(centres, reach):
    """Pairs of indices, among them all whose places are within `reach`."""
    cells = ((centres - centres.min(axis=0)) / reach).astype(np.int64) + 1
    strides = np.array([1, 2**20, 2**40])
    order = np.argsort(cells @ strides)
    keys = (cells @ strides)[order]
    for shift in (np.array(list(np.ndindex(3, 3, 3))) - 1) @ strides:
        if shift >= 0:
            first, last = np.searchsorted(keys, keys + shift), np.searchsorted(keys, keys + shift, "right")
            own = np.repeat(np.arange(len(keys)), last - first)
            yield order[own], order[first[own] + np.arange(len(own)) - (np.cumsum(last - first) - last + first)[own]]


def crossings(surface):
    """How often an edge passes through a triangle that has neither of its ends."""
    faces = triangles_of(surface)
    corners = s.positions(surface)[faces]
    low, high = corners.min(axis=1), corners.max(axis=1)

    def turn(a, b, c, d):
        return np.sign((np.cross(b - a, c - a) * (d - a)).sum(axis=1))

    count = 0
    for i, j in near_pairs((low + high) / 2, (high - low).max()):
        for axis in range(3):
            meet = (low[i, axis] <= high[j, axis]) & (low[j, axis] <= high[i, axis])
            i, j = i[meet], j[meet]
        i, j = np.concatenate([i, j]), np.concatenate([j, i])
        for ends in ([0, 1], [1, 2], [2, 0]):
            apart = ~(faces[j][:, ends, None] == faces[i][:, None, :]).any(axis=(1, 2))
            (a, b, c), (p, q) = corners[i[apart]].transpose(1, 0, 2), corners[j[apart]][:, ends].transpose(1, 0, 2)
            inside = np.abs(turn(p, q, a, b) + turn(p, q, b, c) + turn(p, q, c, a)) == 3
            count += np.count_nonzero(inside & (turn(a, b, c, p) * turn(a, b, c, q) < 0))
    return count


def manifold_faults(surface):
    """Edges that are used twice one way, vertices with several fans, and corners that face against Normals."""
    faces, count = triangles_of(surface).astype(np.int64), surface.GetNumberOfPoints()
    start, end, third = faces.ravel(), faces[:, [1, 2, 0]].ravel(), faces[:, [2, 0, 1]].ravel()
    keys = start * count + end
    order = np.argsort(keys)
    following = order[np.searchsorted(keys[order], start * count + third) % len(keys)]
    joined = keys[following] == start * count + third
    fans = np.arange(len(keys))
    for _ in range(np.bincount(start).max()):
        fans[joined] = np.minimum(fans[joined], fans[following[joined]])
        fans[following[joined]] = np.minimum(fans[following[joined]], fans[joined])
    p = s.positions(surface)[faces]
    normals = s.values(surface.GetPointData(), "Normals")
    facing = np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0])[:, None] * normals[faces]
    return len(keys) - len(np.unique(keys)), len(np.unique(fans)) - count, np.count_nonzero(facing.sum(axis=2) <= 0)
