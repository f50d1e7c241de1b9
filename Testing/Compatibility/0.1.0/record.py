"""Wrote this folder's files, in a checkout of release 0.1.0. The tests import the meshes that the files must hold.

    ./run python record.py && ./run mpi 2 record.py

Coordinates and values are exact in binary, so every machine makes the same meshes.
"""

import gzip
import json
import os
import runpy
import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE.parents[1] / "Pipeline"), str(HERE.parents[2] / "Packaging")]
import reference  # noqa: E402
import support as s  # noqa: E402


def grid(side, origin=(0, 0, 0), with_vectors=True):
    """A cube of `side` voxels along each axis, with the point arrays "f" and "v"."""
    image = vtkImageData()
    image.SetDimensions(side + 1, side + 1, side + 1)
    image.SetSpacing(0.125, 0.125, 0.125)
    image.SetOrigin(origin)
    x, y, z = s.positions(image).T
    s.add(image.GetPointData(), "f", (x * x - y * z).astype(np.float32))
    if with_vectors:
        s.add(image.GetPointData(), "v", np.c_[y * y, x * z, x + 1])
    return image


def blocks():
    """Two touching cubes of tetrahedra, with cell arrays of measurements, labels and text."""
    parts = [s.tetrahedra(grid(6, (x, 0, 0))) for x in (0, 0.75)]
    for number, part in enumerate(parts):
        centres = s.positions(part)[s.corners(part)].mean(axis=1)
        s.add(part.GetCellData(), "pressure", centres[:, 0] * centres[:, 1])
        s.add(part.GetCellData(), "material", (centres[:, 2] > 0.375).astype(np.int16) + 10 * number)
        names = vtkStringArray()
        names.SetName("name")
        for _ in centres:
            names.InsertNextValue(("steel", "béton")[number])
        part.GetCellData().AddArray(names)
    return s.blocks_of(*parts)


def large_grid():
    """More tetrahedra than the smallest brick of an out-of-core build."""
    image = grid(35, with_vectors=False)
    s.add(image.GetPointData(), "f", (8 * s.positions(image)[:, 0] // 9).astype(np.uint8))
    return s.tetrahedra(image)


def file_of(model):
    return model.lower().replace(" ", "-") + ".tetlod"


def released_properties():
    return {f"{group}/{proxy.GetXMLName()}": {name: reference.default_of(item)
                                              for name, item in reference.properties_of(proxy)}
            for group in reference.GROUPS for proxy in reference.prototypes(group)}


def record_on_one_rank():
    for model in s.MODELS:
        simple.SaveData(str(HERE / file_of(model)), s.source(grid(8)), Model=model, TetrahedraPerSegment=600)
    simple.SaveData(str(HERE / "blocks.tetlod"), s.source(blocks()), TetrahedraPerSegment=600)
    simple.SaveData(str(HERE / "out-of-core.tetlod"), s.source(large_grid()), MemoryLimit=1)
    (HERE / "properties.json").write_text(json.dumps(released_properties(), indent=1) + "\n")
    simple.ResetSession()
    runpy.run_path(str(HERE / "script.py"))
    servermanager.SaveState("state.pvsm")
    (HERE / "state.pvsm.gz").write_bytes(gzip.compress(Path("state.pvsm").read_bytes(), mtime=0))


def record_on_two_ranks():
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(grid(10))
    writer.SetFileName(os.path.abspath("grid.vti"))
    writer.SetDataModeToAscii()
    writer.Write()
    simple.SaveData(str(HERE / "two-ranks.tetlod"), simple.OpenDataFile(writer.GetFileName()), TetrahedraPerSegment=600)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        ranks = servermanager.vtkProcessModule.GetProcessModule().GetNumberOfLocalPartitions()
        record_on_two_ranks() if ranks == 2 else record_on_one_rank()
