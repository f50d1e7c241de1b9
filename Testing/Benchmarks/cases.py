"""The benchmarks' inputs. Generated ones are always there, and the public data in TETRASCOPE_DATA adds more."""

import os
from pathlib import Path
from typing import Any, Callable

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkStructuredGrid
from vtkmodules.vtkImagingCore import vtkExtractVOI
from vtkmodules.vtkIOImage import vtkSLCReader

import judge

DATA = Path(os.environ.get("TETRASCOPE_DATA", Path(__file__).resolve().parents[3] / "shared" / "data"))
HAS_DATA = DATA.is_dir()


def inputs(generated: list[Any], public: list[Any]) -> list[Any]:
    return generated + (public if HAS_DATA else [])


def fetch(proxy: Any) -> Any:
    """A proxy's output as one dataset."""
    data = servermanager.Fetch(proxy)
    return data if data.IsA("vtkDataSet") else servermanager.Fetch(simple.MergeBlocks(Input=proxy, MergePoints=0))


def source(dataset: Any) -> Any:
    """A dataset as a proxy that filters and views accept."""
    proxy = simple.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(dataset)
    proxy.UpdatePipeline()
    return proxy


def image_of(name: str, values: Any) -> Any:
    """An image whose scalars are a NumPy array, indexed by z, y and x."""
    array = numpy_to_vtk(np.float32(values).ravel(), deep=True)
    array.SetName(name)
    image = vtkImageData()
    image.SetDimensions(values.shape[::-1])
    image.GetPointData().SetScalars(array)
    return image


def blobs(side: int) -> Any:
    """Like a scan: soft-edged balls of several sizes, with a little noise, in empty space."""
    random = np.random.default_rng(0)
    z, y, x = (axis / side for axis in np.ogrid[:side, :side, :side])
    density = np.zeros((side, side, side))
    for (a, b, c), radius in zip(random.uniform(0.25, 0.75, (20, 3)), random.uniform(0.04, 0.2, 20)):
        density += 1 + np.tanh(40 * (radius - np.sqrt((x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2)))
    return image_of("Density", density * random.uniform(0.99, 1.01, density.shape))


def pipe() -> Any:
    """Like a solver's own mesh: irregular cells in a round pipe, finer at the wall, with a developing flow."""
    counts = np.array([56, 24, 24])[:, None, None, None]
    steps = np.mgrid[:57, :25, :25]
    jitter = np.random.default_rng(0).uniform(-0.15, 0.15, steps.shape) * (steps % counts != 0)
    along, v, u = 2 * (steps + jitter) / counts - 1
    u, v = np.sin(1.1 * u) / np.sin(1.1), np.sin(1.1 * v) / np.sin(1.1)
    x, y, z = (axis.ravel() for axis in (u * np.sqrt(1 - 0.4 * v * v), v * np.sqrt(1 - 0.4 * u * u), 2.5 * (along + 1)))
    radius = np.maximum(np.abs(u), np.abs(v)).ravel()
    rounding = 1 + radius**2 * (radius / np.maximum(np.hypot(x, y), 1e-9) - 1)
    x, y, layer = x * rounding, y * rounding, 0.1 + 0.15 * np.sqrt(z)
    speed = np.tanh((1 - np.hypot(x, y)) / layer) * (1 + layer) * (1 + 0.2 * x * np.sin(2 * z))
    grid = vtkStructuredGrid()
    grid.SetDimensions(25, 25, 57)
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(np.c_[x, y, z], deep=True))
    grid.GetPointData().SetScalars(image_of("Speed", speed[None, None]).GetPointData().GetScalars())
    return grid


def terrain(side: int) -> Any:
    """Hills of several sizes, the same at any resolution, and a little noise."""
    y, x = np.mgrid[:side, :side] / side
    heights = sum(np.sin(3**k * (x + k * y)) * np.cos(3**k * y) / 2**k for k in range(1, 6))
    return image_of("Height", (heights + 0.01 * np.random.default_rng(0).random(x.shape))[None])


def bumpy_sphere() -> Any:
    """A closed surface of 80,000 triangles."""
    sphere = fetch(simple.Sphere(ThetaResolution=200, PhiResolution=202))
    points = judge.coordinates(sphere)
    points *= 1 + 0.1 * np.sin(20 * points).prod(axis=1, keepdims=True)
    sphere.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    return sphere


def opened(path: str) -> Any:
    return fetch(simple.OpenDataFile(str(DATA / path)))


def plot3d(stem: str) -> Any:
    grid, solution = (str(DATA / "tets" / f"{stem}{part}.bin") for part in ("xyz", "q"))
    return servermanager.Fetch(simple.PLOT3DReader(FileName=grid, QFileName=[solution])).GetBlock(0)


def slc(name: str, stride: int = 1) -> Any:
    reader, thinned = vtkSLCReader(), vtkExtractVOI()
    reader.SetFileName(str(DATA / "grids" / name))
    reader.Update()
    thinned.SetInputData(reader.GetOutput())
    thinned.SetVOI(reader.GetOutput().GetExtent())
    thinned.SetSampleRate(stride, stride, stride)
    thinned.Update()
    return thinned.GetOutput()


# Each volume's loader, and the point array to judge it by.
VOLUMES: dict[str, tuple[Callable[[], Any], str]] = {
    "duct": (lambda: fetch(simple.SampleVolume(NumberOfTetrahedra=200_000)), "Temperature"),
    "blobs": (lambda: blobs(60), "Density"),
    "pipe": (pipe, "Speed"),
}
GENERATED = list(VOLUMES)
if HAS_DATA:
    VOLUMES |= {
        "bluntfin": (lambda: plot3d("bluntfin"), "Density"),
        "combustor": (lambda: plot3d("comb"), "Density"),
        "post": (lambda: plot3d("post"), "Pressure"),
        "neghip": (lambda: slc("neghip.slc"), "SLCImage"),
        "head": (lambda: opened("grids/headsq/quarter.nhdr"), "ImageFile"),
        "embryo10": (lambda: slc("embryo.slc", 2), "SLCImage"),
        "embryo83": (lambda: slc("embryo.slc"), "SLCImage"),
    }


def volume(name: str) -> tuple[Any, str]:
    """The named mesh as tetrahedra, and the name of the point array to judge it by."""
    load, array = VOLUMES[name]
    return judge.tetrahedra(load()), array
