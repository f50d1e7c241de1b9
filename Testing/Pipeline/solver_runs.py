"""Small runs of the kinds that solvers write."""

import json

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray

import solver_meshes as m
import support as s

TIMES = [0.25, 0.5, 1, 1.5, 2, 2.25, 3]


def flow(time, side=8, stretch=1):
    """Hexahedra and polyhedra with a moving wave, and a patch."""
    points, cells = m.numbered(m.lattice(side, side, side), np.random.default_rng(side))
    points = points * [stretch, 1, 1]
    streams = [(42, [6, *(n for face in cell[m.FACES] for n in (4, *face))]) for cell in cells[:side]]
    fluid = s.grid_of(points, streams + [(12, cell) for cell in cells[side:]])
    centres = points[cells].mean(axis=1)
    s.add(fluid.GetPointData(), "f", s.waves(points + time / 3))
    s.add(fluid.GetCellData(), "U", np.sin(3 * centres + time).astype(np.float32))
    s.add(fluid.GetCellData(), "k", 10 ** (6 * s.waves(centres - time / 9) - 8))
    s.add(fluid.GetCellData(), "cell_id", np.arange(len(cells)) * 7)
    case = vtkStringArray()
    case.SetName("case")
    case.InsertNextValue(f"é at {time}")
    fluid.GetFieldData().AddArray(case)
    quads = m.boundary_quads(cells)
    inlet = m.patch(points, quads[(points[quads, 0] == 0).all(axis=1)])
    s.add(inlet.GetCellData(), "k", np.full(inlet.GetNumberOfCells(), 1e-6 * time))
    blocks = s.blocks_of(fluid, inlet)
    for number, name in enumerate(("fluid", "inlet")):
        blocks.GetMetaData(number).Set(blocks.NAME(), name)
    return blocks


def write_series(path, make=flow, times=TIMES):
    """Writes `make(time)` for each time beside `path`, such as run.vtm, and returns the path of their list."""
    files = [{"name": f"{path.stem}{step}{path.suffix}", "time": time} for step, time in enumerate(times)]
    for file in files:
        simple.SaveData(str(path.with_name(file["name"])), s.source(make(file["time"])))
    series = path.with_name(path.name + ".series")
    series.write_text(json.dumps({"file-series-version": "1.0", "files": files}))
    return series


def original(path, **settings):
    return simple.TetlodReader(FileName=[str(path)], Output="Original Cells", **settings)
