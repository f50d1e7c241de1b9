"""Prints one filter's time and peak memory beyond its input, which only a fresh process can show.

The argument names a volume, or gives the side of an image. A model after it asks for a hierarchy.
"""

import json
import sys
from functools import partial

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

import measure
import cases
import memory


def terrain(side: int) -> vtkImageData:
    """Hills of several sizes, the same at any resolution, and a little noise."""
    y, x = np.mgrid[:side, :side] / side
    heights = sum(np.sin(3**k * (x + k * y)) * np.cos(3**k * y) / 2**k for k in range(1, 6))
    array = numpy_to_vtk(np.float32(heights + 0.01 * np.random.default_rng(0).random(x.shape)).ravel(), deep=True)
    array.SetName("Height")
    image = vtkImageData()
    image.SetDimensions(side, side, 1)
    image.GetPointData().SetScalars(array)
    return image


if sys.argv[1].isdigit():
    make = partial(simple.SimplifyPlanarField, Input=cases.source(terrain(int(sys.argv[1]))))
else:
    mesh, name = cases.volume(sys.argv[1])
    make = partial(simple.SimplifyVolume, Input=cases.source(mesh), Arrays=[name])
    if len(sys.argv) > 2:
        make = partial(simple.BuildHierarchy, **make.keywords, Model=sys.argv[2])

before = memory.start()
proxy, taken = measure.median_run(make, 1)
simple.Delete(proxy)
peak = memory.peak() - before
if len(sys.argv) == 2:
    taken = measure.median_run(make, 5 if peak < 5e8 else 1)[1]
print(json.dumps({"bytes": peak, "seconds": taken}))
