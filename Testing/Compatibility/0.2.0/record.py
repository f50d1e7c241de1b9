"""Wrote this folder's files, in a checkout of release 0.2.0. The tests import the steps that the files must hold.

    ./run python record.py

Coordinates and values are exact in binary, so every machine makes the same steps.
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

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE.parents[1] / "Pipeline")]
import solver_meshes as m  # noqa: E402
import solver_runs as r  # noqa: E402
import support as s  # noqa: E402

TIMES = [0, 0.5, 1, 1.5, 2]
LIMITS = {"lossless": [], "lossy": ["f", "0.01", "U", "1% of value"]}


def step(time):
    """Polyhedra and hexahedra beside an image."""
    points, ids = np.unique(m.lattice(8, 4, 4).reshape(-1, 3), axis=0, return_inverse=True)
    cells = ids.reshape(-1, 8)
    streams = [(42, [6, *(n for face in cell[m.FACES] for n in (4, *face))]) for cell in cells[:4]]
    blocks = s.grid_of(points, streams + [(12, cell) for cell in cells[4:]]), s.image(4, (1, 0, 0))
    for block in blocks:
        x, y, z = s.positions(block).T
        s.add(block.GetPointData(), "f", x * (y - time) + z * z)
        numbers = np.arange(3 * block.GetNumberOfCells(), dtype=np.float32).reshape(-1, 3)
        s.add(block.GetCellData(), "U", (numbers - 20 * time) * numbers / 64)
    return s.blocks_of(*blocks)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        solver = simple.OpenDataFile(str(r.write_series(Path(folder, "solver.vtm"), step, TIMES)))
        for name, limits in LIMITS.items():
            simple.SaveData(str(HERE / f"{name}.tetlod"), solver, WriteAllTimeSteps=1, ArrayErrors=limits,
                            TetrahedraPerSegment=400)
        properties = runpy.run_path(str(HERE.with_name("0.1.0") / "record.py"))["released_properties"]()
        (HERE / "properties.json").write_text(json.dumps(properties, indent=1) + "\n")
        simple.ResetSession()
        runpy.run_path(str(HERE / "script.py"))
        servermanager.SaveState("state.pvsm")
        (HERE / "state.pvsm.gz").write_bytes(gzip.compress(Path("state.pvsm").read_bytes(), mtime=0))
