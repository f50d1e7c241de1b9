"""Meshes, measurements and a test base for pvpython tests. None of it uses the plugin's code."""

import contextlib
import os
import re
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdList, vtkLogger, vtkOutputWindow, vtkPoints, vtkStringOutputWindow
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet, vtkUnstructuredGrid
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("TETRASCOPE_DATA", ROOT.parent / "shared" / "data"))
SKIPPED = 77
MODELS = ("Multi-Triangulation", "Binary Segments", "Predictive", "Half-Edge")

sys.path.append(str(ROOT / "Testing" / "Benchmarks"))
import judge  # noqa: E402, F401

needs_data = unittest.skipUnless(DATA.is_dir(), f"there is no data in {DATA}; set TETRASCOPE_DATA")


def mpirun(ranks, *command):
    options = ["--allow-run-as-root", "--oversubscribe", "--mca", "btl", "self,vader"]
    options += ["--mca", "mpi_yield_when_idle", "1"]
    # Open MPI 5's launcher cannot use the loopback. It refuses it by name, but only warns of it as a subnet.
    options += ["--mca", "oob_tcp_if_include", "127.0.0.0/8"]
    return ["mpirun", *options, "-np", str(ranks), *map(str, command)]


def outside_mpi():
    """This process's environment, without what would tie a new one to its MPI job."""
    return {key: value for key, value in os.environ.items() if not key.startswith(("OMPI_", "PMIX_", "ORTE_"))}


def configure(proxy, settings):
    """ParaView 6 warns of SetProperties, and 5 has no Set."""
    for name, value in settings.items():
        setattr(proxy, name, value)


def renamed(owner, old, new):
    """A filter or a property whose name depends on ParaView's version."""
    return getattr(owner, new if new in dir(owner) else old)


def reset_session():
    for view in simple.GetViews():
        simple.Delete(view)
    simple.ResetSession()


def source(dataset):
    proxy = simple.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(dataset)
    proxy.UpdatePipeline()
    return proxy


def output(proxy):
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def add(attributes, name, numbers):
    array = numpy_to_vtk(np.ascontiguousarray(numbers), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def positions(dataset):
    if dataset.IsA("vtkPointSet"):
        return vtk_to_numpy(dataset.GetPoints().GetData()).astype(float)
    return np.array([dataset.GetPoint(i) for i in range(dataset.GetNumberOfPoints())])


def corners(mesh):
    return vtk_to_numpy(mesh.GetCells().GetConnectivityArray()).reshape(mesh.GetNumberOfCells(), -1)


def values(attributes, name):
    return vtk_to_numpy(attributes.GetArray(name))


def figure(dataset, name):
    return dataset.GetFieldData().GetArray(name).GetValue(0)


def waves(p):
    return np.sin(4 * p[:, 0]) * np.cos(3 * p[:, 1]) + p[:, 2] ** 2


def image(side, origin=(0, 0, 0)):
    """A unit cube of voxels with the point array "f"."""
    grid = vtkImageData()
    grid.SetDimensions(side + 1, side + 1, side + 1)
    grid.SetSpacing(1 / side, 1 / side, 1 / side)
    grid.SetOrigin(origin)
    add(grid.GetPointData(), "f", waves(positions(grid)))
    return grid


def grid_of(points, cells):
    """`cells` are pairs of a VTK type and point ids."""
    grid = vtkUnstructuredGrid()
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(np.array(points, dtype=float), deep=True))
    for kind, ids in cells:
        listed = vtkIdList()
        for number in ids:
            listed.InsertNextId(int(number))
        grid.InsertNextCell(kind, listed)
    return grid


def blocks_of(*datasets):
    tree = vtkMultiBlockDataSet()
    for number, dataset in enumerate(datasets):
        tree.SetBlock(number, dataset)
    return tree


def write_pieces(path, pieces):
    """Writes grids with the point array "f" as a .pvtu, and each as a numbered file beside it."""
    listed = ""
    for number, piece in enumerate(pieces):
        simple.SaveData(str(path.with_name(f"{path.stem}{number}.vtu")), source(piece))
        listed += f'<Piece Source="{path.stem}{number}.vtu"/>'
    precision = 8 * pieces[-1].GetPoints().GetData().GetDataTypeSize()
    path.write_text('<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid GhostLevel="0">'
                    '<PPointData><PDataArray type="Float64" Name="f"/></PPointData>'
                    f'<PPoints><PDataArray type="Float{precision}" NumberOfComponents="3"/></PPoints>'
                    f"{listed}</PUnstructuredGrid></VTKFile>")


def tetrahedra(dataset):
    split = vtkDataSetTriangleFilter()
    split.TetrahedraOnlyOn()
    split.SetInputData(dataset)
    split.Update()
    return split.GetOutput()


def volumes(mesh):
    p = positions(mesh)[corners(mesh)]
    return np.linalg.det(p[:, 1:] - p[:, :1]) / 6


def skin(mesh):
    """The faces that only one cell has."""
    faces = np.sort(corners(mesh)[:, [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]].reshape(-1, 3))
    faces, uses = np.unique(faces, axis=0, return_counts=True)
    return faces[uses == 1]


def skin_area(mesh):
    p = positions(mesh)[skin(mesh)]
    return np.linalg.norm(np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0]), axis=1).sum() / 2


def cell_set(mesh):
    return sorted(sorted(map(tuple, cell)) for cell in positions(mesh)[corners(mesh)].tolist())


def values_at(mesh, name, places):
    """A point array at each place, by trying every cell; NaN outside."""
    found = np.full(len(places), np.nan)
    field = values(mesh.GetPointData(), name).astype(float)
    for p, f in zip(positions(mesh)[corners(mesh)], field[corners(mesh)]):
        weights = (places - p[0]) @ np.linalg.inv(p[1:] - p[0])
        inside = (weights.min(axis=1) > -1e-9) & (weights.sum(axis=1) < 1 + 1e-9)
        found[inside] = f[0] + weights[inside] @ (f[1:] - f[0])
    return found


@contextlib.contextmanager
def messages():
    """Gathers ParaView's output, and yields a function that takes what has come so far."""
    previous = vtkOutputWindow.GetInstance()
    windows = [vtkStringOutputWindow()]
    vtkOutputWindow.SetInstance(windows[0])

    def take():
        text, windows[0] = windows[0].GetOutput(), vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(windows[0])
        return text

    try:
        yield take
    finally:
        vtkOutputWindow.SetInstance(previous)


def without_size_warnings(text):
    """Small grids often split into more tetrahedra than a result keeps. test_SmallResults.py tests that warning."""
    return re.sub(r"(?:Warning: .*\n)?.*The result has \d+ \w+, more than the input's.*", "", text)


class Case(unittest.TestCase):
    """Fails on any error or warning that the test does not ask for, but for that of a result's size."""

    def setUp(self):
        self.take_messages = self.enterContext(messages())
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tearDown(self):
        self.assertNotRegex(without_size_warnings(self.take_messages()), "ERROR|Warning")

    def assert_said(self, pattern):
        self.assertRegex(self.take_messages(), pattern)

    def assert_fills_box(self, mesh, volume=1, area=6):
        """A crack or a mismatched face would add to the area."""
        self.assertGreater(volumes(mesh).min(), 0)
        self.assertAlmostEqual(volumes(mesh).sum(), volume, places=6)
        self.assertAlmostEqual(skin_area(mesh), area, places=6)


def main():
    """Runs the script's tests. If any was skipped, CTest shows the script as skipped rather than passed."""
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    result = unittest.main(testRunner=unittest.TextTestRunner(stream=sys.__stderr__), exit=False).result
    for test, reason in result.skipped:
        print(f"Skipped {test}: {reason}", file=sys.__stderr__)
    sys.exit(1 if not result.wasSuccessful() else SKIPPED if result.skipped else 0)
