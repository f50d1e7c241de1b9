"""What a user would pick today for the same jobs, each given its fairest settings."""

import ctypes
import ctypes.util
import json
import subprocess
import tempfile
import time
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkQuadricDecimation, vtkUnstructuredGridQuadricDecimation
from vtkmodules.vtkFiltersHybrid import vtkGreedyTerrainDecimation

from measure import HERE, seconds
import judge

# Opacity as (fraction of the array's range, opacity) pairs.
OPACITIES = {
    "ramp": [(0, 0), (0.1, 0), (1, 0.6)],
    "peaks": [(0, 0), (0.28, 0), (0.3, 0.9), (0.32, 0), (0.58, 0), (0.6, 0.9), (0.62, 0), (1, 0)],
}


def _replaced(mesh: Any, coordinates: Any, name: str, field: Any) -> Any:
    copy, points = mesh.NewInstance(), vtkPoints()
    copy.CopyStructure(mesh)
    points.SetData(numpy_to_vtk(coordinates, deep=True))
    copy.SetPoints(points)
    array = numpy_to_vtk(field, deep=True)
    array.SetName(name)
    copy.GetPointData().SetScalars(array)
    return copy


def decimate_volume(mesh: Any, name: str, reduction: float) -> tuple[Any, float]:
    """vtkUnstructuredGridQuadricDecimation; returns the mesh and the seconds taken.

    That filter's result depends on units, so it gets the mesh scaled to a diagonal of 100
    and the array scaled to a range of 1. The result is scaled back.
    """
    field, scale = judge.values(mesh, name)[:, 0], 100 / mesh.GetLength()
    low, span = field.min(), np.ptp(field)
    peer = vtkUnstructuredGridQuadricDecimation()
    peer.SetInputData(_replaced(mesh, judge.coordinates(mesh) * scale, name, (field - low) / span))
    peer.SetScalarsName(name)
    peer.SetTargetReduction(reduction)
    taken = seconds(peer.Update)
    out = peer.GetOutput()
    return _replaced(out, judge.coordinates(out) / scale, name, judge.values(out, "scalars") * span + low), taken


def decimate_surface(mesh: Any, reduction: float) -> tuple[Any, float]:
    """vtkQuadricDecimation; returns the surface and the seconds taken."""
    peer = vtkQuadricDecimation()
    peer.SetInputData(mesh)
    peer.SetTargetReduction(reduction)
    return peer.GetOutput(), seconds(peer.Update)


def meshoptimizer_surface(mesh: Any, reduction: float) -> tuple[Any, float]:
    """meshopt_simplify (package libmeshoptimizer-dev); returns the surface and the seconds taken."""
    simplify, size = ctypes.CDLL(ctypes.util.find_library("meshoptimizer")).meshopt_simplify, ctypes.c_size_t
    simplify.restype = size
    points, ids = judge.coordinates(mesh).astype(np.float32), judge.corners(mesh).astype(np.uint32).ravel()
    kept, target = np.empty_like(ids), size(int(len(ids) * (1 - reduction)))
    start = time.perf_counter()
    count = simplify(
        kept.ctypes, ids.ctypes, size(len(ids)), points.ctypes, size(len(points)), size(12),
        target, ctypes.c_float(1), 0, None,
    )
    taken = time.perf_counter() - start
    triangles, out = vtkCellArray(), vtkPolyData()
    triangles.SetData(3, numpy_to_vtkIdTypeArray(kept[:count].astype(np.int64), deep=True))
    out.SetPoints(mesh.GetPoints())
    out.SetPolys(triangles)
    return out, taken


def decimate_terrain(image: Any, error: float) -> tuple[Any, float]:
    """vtkGreedyTerrainDecimation at an absolute error; returns the surface and the seconds taken."""
    peer = vtkGreedyTerrainDecimation()
    peer.SetInputData(image)
    peer.SetErrorMeasureToAbsoluteError()
    peer.SetAbsoluteError(error)
    return peer.GetOutput(), seconds(peer.Update)


def show_volume(proxy: Any, name: str, opacity: str, representation: str = "Volume",
                size: tuple[int, int] = (800, 600)) -> tuple[Any, Any]:
    """A new view of the standard benchmark scene; returns the view and the display."""
    view = simple.CreateRenderView(ViewSize=list(size), OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground, view.Background = 0, [0, 0, 0]
    display = simple.Show(proxy, view)
    simple.ColorBy(display, ("POINTS", name))
    display.SetRepresentationType(representation)
    low, high = proxy.PointData[name].GetRange()
    colours, opacities = simple.GetColorTransferFunction(name), simple.GetOpacityTransferFunction(name)
    colours.AutomaticRescaleRangeMode, colours.ColorSpace = "Never", "RGB"
    colours.RGBPoints = [low, 0.1, 0.2, 1, (low + high) / 2, 0.2, 1, 0.2, high, 1, 0.2, 0.1]
    opacities.Points = [x for at, alpha in OPACITIES[opacity] for x in (low + at * (high - low), alpha, 0.5, 0)]
    bounds = np.reshape(proxy.GetDataInformation().GetBounds(), (3, 2))
    centre, diagonal = bounds.mean(axis=1), np.linalg.norm(np.diff(bounds))
    display.ScalarOpacityUnitDistance = diagonal / 50
    simple.Render(view)
    view.CameraFocalPoint, view.CameraViewUp = list(centre), [0, 0, 1]
    view.CameraPosition = list(centre + diagonal * np.array([0.9, -1.1, 0.7]))
    return view, display


def picture(view: Any) -> Any:
    """The view's image as rows of 8-bit RGB."""
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)  # CaptureWindow hands over a reference of its own
    width, height, _ = image.GetDimensions()
    return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(height, width, -1)[:, :, :3].copy()


def frame_seconds(view: Any, frames: int = 3) -> float:
    """Median time of a still frame, read back to memory, while the camera orbits."""
    times = []
    for _ in range(frames):
        view.GetActiveCamera().Azimuth(5)
        times.append(seconds(lambda: picture(view)))
    view.GetActiveCamera().Azimuth(-5 * frames)
    return float(np.median(times))


def ospray_picture(mesh: Any, name: str, view: Any, display: Any) -> tuple[Any, float, float]:
    """OSPRay's picture of a view's scene at a sampling rate of 1, and its seconds to build and for a frame."""
    field, camera = judge.values(mesh, name)[:, 0], view.GetActiveCamera()
    table = np.zeros((256, 4))
    for row, value in zip(table, np.linspace(field.min(), field.max(), len(table))):
        display.LookupTable.GetClientSideObject().GetColor(value, row[:3])
        row[3] = display.ScalarOpacityFunction.GetClientSideObject().GetValue(value)
    with tempfile.TemporaryDirectory() as folder:
        np.savez(f"{folder}/scene.npz", points=judge.coordinates(mesh), corners=judge.corners(mesh),
                 field=(field - field.min()) / np.ptp(field), colours=table[:, :3], opacities=table[:, 3],
                 density=1 / display.ScalarOpacityUnitDistance, size=list(view.ViewSize), angle=camera.GetViewAngle(),
                 position=camera.GetPosition(), direction=camera.GetDirectionOfProjection(), up=camera.GetViewUp())
        command = ["env", "-u", "LD_PRELOAD", "/usr/bin/python3", str(HERE / "ospray_alone.py"), folder]
        building, frame = json.loads(subprocess.run(command, check=True, capture_output=True).stdout.splitlines()[-1])
        return np.load(f"{folder}/picture.npy"), building, frame
