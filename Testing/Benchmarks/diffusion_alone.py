"""Prints one tensor filter's time, and the peak memory that only a fresh process can show.

The arguments are "brain" or "duct", the filter's name, and perhaps its PointSpacing.
"""

import json
import sys
from functools import partial

from paraview import simple

import measure
import cases
import memory

field, name, *spacing = sys.argv[1:]
make = partial(simple.DiffusionTensorReader, FileName=str(cases.DATA / "tensors" / "ortho_tensor.nii.gz"))
if name != "DiffusionTensorReader":
    scan = make() if field == "brain" else simple.SampleVolume()
    if (field, name) == ("duct", "DiffusionSurfaces"):
        # The duct has only fibres. Most of its trace, less its tensor, has sheets across them.
        planar = "numpy.sum(Diffusion[:, :3], axis=1)[:, None] * [0.85, 0.85, 0.85, 0, 0, 0] - Diffusion"
        scan = simple.PythonCalculator(Input=scan, ArrayName="Diffusion", Expression=planar)
    scan.UpdatePipeline()
    make = partial(getattr(simple, name), Input=scan, **{"PointSpacing": float(given) for given in spacing})

proxy, _ = measure.median_run(make, 1)
figures = {"points": proxy.GetDataInformation().GetNumberOfPoints(), "bytes": memory.peak()}
print(json.dumps({**figures, "seconds": measure.median_run(make, 3)[1]}))
