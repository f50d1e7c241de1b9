"""Archive an OpenFOAM run through PyVista, read a step back, and plot a cut. It needs no ParaView.

Usage: python archive_run.py CASE.foam [FOLDER]
"""

import sys
from pathlib import Path

import numpy as np
import pyvista

import tetrascope

case, folder = sys.argv[1], Path(sys.argv[2] if len(sys.argv) > 2 else ".")
path = folder / "run.tetlod"

solver = pyvista.OpenFOAMReader(case)
solver.cell_to_point_creation = False
with tetrascope.Writer(path, error="0.1%") as writer:
    for time in solver.time_values:
        solver.set_active_time_value(time)
        writer.add(solver.read(), time=time)

run = tetrascope.open(path)
print(f"{path} holds {len(run)} steps in {path.stat().st_size / 1e6:.2f} MB.")

time = run.times[len(run) // 2]
solver.set_active_time_value(time)
truth, stored = solver.read()["internalMesh"], run.original(time)["internalMesh"]
for name, values in stored.cell_data.items():
    error = np.linalg.norm((values - truth.cell_data[name]).reshape(len(values), -1), axis=1).max()
    print(f"At time {time:g}, {name} is off by {error:.3g}; its bound is {stored.error_bounds.get(name, 0):.3g}.")

cut = run.cut(cells=stored.number_of_cells, time=time)
print(f"A cut of {cut.number_of_cells:,} tetrahedra has the RMS errors {cut.rms_errors}.")
cut.to_pyvista().plot(scalars=next(iter(stored.cell_data)), show_edges=True, off_screen=True,
                      screenshot=folder / "cut.png")
