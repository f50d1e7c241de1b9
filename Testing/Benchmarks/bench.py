"""Tetrascope beside ParaView's own tools, in one run, as Markdown tables.

The named meshes, the peers' settings and the judge come from the tools/ folder beside
TETRASCOPE_DATA. Without it, only frame times on the generated sample are compared.
"""

import argparse
import importlib
import os
import sys
import time
from typing import Callable

import numpy as np
import paraview
from paraview import simple

from measure import TOOLS, Row, print_table, seconds

MESHES = ["bluntfin", "combustor", "post", "neghip", "head", "embryo10"]

# The tables with rows for each named mesh, and the meshes that the manual shows in them.
TABLES_BY_MESH = {
    "simplify": MESHES,
    "resources": MESHES,
    "bounded": MESHES[:-1],
    "sampled": MESHES[:-1],
    "hierarchy": MESHES,
    "models": ["bluntfin", "neghip", "head"],
    "files": ["bluntfin", "neghip", "head", "embryo10"],
    "draw": MESHES,
}
OTHER_TABLES = ["isosurfaces", "surfaces", "surface_bounds", "planar", "growth", "larger", "point_isosurfaces"]
OTHER_TABLES += ["streamlines", "ghosting", "brain", "brain_growth", "ranks", "catalyst"]
TABLES = [*TABLES_BY_MESH, *OTHER_TABLES]


def announce(work: str) -> None:
    print(f"{time.strftime('%H:%M')} Measuring {work}", file=sys.stderr, flush=True)


def compare_on_named_meshes(names: list[str], wanted: list[str]) -> None:
    import volumes

    tables: dict[Callable[..., list[Row]], list[Row]] = {table: [] for table in volumes.BENCHMARKS}
    try:
        for name in names or MESHES:
            due = [table for table in tables if table.__name__ in wanted]
            due = [table for table in due if names or name in TABLES_BY_MESH[table.__name__]]
            if not due:
                continue
            volume = volumes.Volume(name)
            for table in due:
                announce(f"{table.__name__} on {name}")
                tables[table] += [{"Mesh": name, **row} for row in table(volume)]
    finally:  # an hour's figures outlast an error or an interrupt
        for table, rows in tables.items():
            if rows:
                print_table(table.__name__, table.__doc__, rows)


def measure_the_rest(wanted: list[str]) -> None:
    for module in ("cluster", "sampled", "surfaces", "images", "features", "diffusion", "files"):
        for table in importlib.import_module(module).BENCHMARKS:
            if table.__name__ in wanted:
                announce(table.__name__)
                print_table(table.__name__, table.__doc__, table())


def compare_on_sample() -> None:
    sample = simple.SampleVolume(NumberOfTetrahedra=1_000_000)
    rows = []
    for representation in ("Volume", "Multiresolution Volume"):
        view = simple.CreateRenderView(ViewSize=[800, 600])
        display = simple.Show(sample, view)
        simple.ColorBy(display, ("POINTS", "Temperature"))
        display.SetRepresentationType(representation)

        def frame() -> None:
            view.GetActiveCamera().Azimuth(5)
            view.SMProxy.CaptureWindow(1).UnRegister(None)

        first = seconds(lambda: simple.Render(view))
        later = np.median([seconds(frame) for _ in range(3)])
        rows.append({"Representation": representation, "First frame": f"{first:.2f} s", "Later": f"{later:.2f} s"})
        simple.Delete(view)
    print_table("draw", "A SampleVolume of a million tetrahedra at 800 x 600", rows)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("meshes", nargs="*", help=f"any of {' '.join(MESHES)}; default: those in the manual")
parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES, help="the tables to make")
options = parser.parse_args()
print(f"ParaView {paraview.__version_full__}, {len(os.sched_getaffinity(0))} cores")
if (TOOLS / "judge.py").is_file():
    import cases

    if unknown := set(options.meshes) - set(cases.VOLUMES):
        parser.error(f"no mesh is called {', '.join(unknown)}")
    compare_on_named_meshes(options.meshes, options.only)
    measure_the_rest(options.only)
else:
    print(f"Skipped the named meshes: there is no {TOOLS}. Set TETRASCOPE_DATA.")
    compare_on_sample()
