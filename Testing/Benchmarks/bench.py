"""Tetrascope beside ParaView's own tools, in one run, as Markdown tables.

Every table has rows on generated inputs. The public data in TETRASCOPE_DATA adds rows.
"""

import argparse
import importlib
import os
import sys
import time
from typing import Callable

import paraview

from measure import Row, print_table
import cases
import volumes

MESHES = [name for name in cases.VOLUMES if name != "embryo83"]

# The tables with rows for each named mesh, and the meshes that the manual shows in them.
TABLES_BY_MESH = {
    "simplify": MESHES,
    "resources": MESHES,
    "bounded": [name for name in MESHES if name != "embryo10"],
    "sampled": [name for name in MESHES if name != "embryo10"],
    "hierarchy": MESHES,
    "cuts": [name for name in MESHES if name not in ("combustor", "embryo10")],
    "models": [*cases.GENERATED, "bluntfin", "neghip", "head"],
    "files": [*cases.GENERATED, "bluntfin", "neghip", "head", "embryo10"],
    "draw": MESHES,
}
OTHER_TABLES = ["isosurfaces", "surfaces", "surface_bounds", "planar", "growth", "larger", "point_isosurfaces"]
OTHER_TABLES += ["streamlines", "ghosting", "brain", "brain_growth", "ranks", "catalyst", "runs"]
OTHER_TABLES += ["first_picture", "ospray", "playback", "frame_cost", "transfer_functions", "compositing"]
OTHER_TABLES += ["surface_levels"]
TABLES = [*TABLES_BY_MESH, *OTHER_TABLES]


def announce(work: str) -> None:
    print(f"{time.strftime('%H:%M')} Measuring {work}", file=sys.stderr, flush=True)


def compare_on_named_meshes(names: list[str], wanted: list[str]) -> None:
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
    for module in ("cluster", "sampled", "surfaces", "images", "features", "diffusion", "files", "archives", "drawing",
                   "scenes"):
        for table in importlib.import_module(module).BENCHMARKS:
            if table.__name__ in wanted:
                announce(table.__name__)
                print_table(table.__name__, table.__doc__, table())


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("meshes", nargs="*", help=f"any of {' '.join(MESHES)}; default: those in the manual")
parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES, help="the tables to make")
options = parser.parse_args()
print(f"ParaView {paraview.__version_full__}, {len(os.sched_getaffinity(0))} cores")
if not cases.HAS_DATA:
    print(f"Skipped the rows on public data: there is no {cases.DATA}. Set TETRASCOPE_DATA.")
if unknown := set(options.meshes) - set(cases.VOLUMES):
    parser.error(f"no mesh is called {', '.join(unknown)}")
compare_on_named_meshes(options.meshes, options.only)
measure_the_rest(options.only)
