"""The benchmarks of .tetlod files, and of meshes that are larger than MemoryLimit."""

import tempfile
from pathlib import Path
from typing import Any

from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from measure import Row, alone, median_run, print_table
import cases
import peers
import tetlod

# The files to fly through, each with a large and a small mesh for ParaView to draw beside it.
FLIGHTS = {"100000000": ("blobs", "duct"), "embryo83": ("head", "bluntfin")}


def files(volume: Any) -> list[Row]:
    """A .tetlod with all its levels / a raw zlib .vtu of the original"""
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = Path(folder, "mesh.tetlod"), Path(folder, "mesh.vtu")
        simple.SaveData(str(ours), volume.hierarchy[0])
        _, stored, connectivity = tetlod.sizes_of(ours)
        simple.SaveData(str(ours), cases.source(volume.mesh))

        writer = vtkXMLUnstructuredGridWriter()
        writer.SetInputData(volume.mesh)
        writer.SetFileName(str(theirs))
        writer.EncodeAppendedDataOff()
        writer.Write()
        sizes = [path.stat().st_size / volume.cells for path in (ours, theirs)]
        times = [
            median_run(lambda: simple.OpenDataFile(str(ours), MaximumTetrahedra=2**31 - 1), 3)[1],
            median_run(lambda: simple.OpenDataFile(str(theirs)), 3)[1],
        ]
    return [{
        "Bytes per tetrahedron": f"{sizes[0]:.2f} / {sizes[1]:.2f} = {sizes[0] / sizes[1]:.2f}",
        "Stored / original cells": f"{stored / volume.cells:.2f}",
        "Connectivity, bits per stored cell": f"{8 * connectivity / stored:.2f}",
        "Seconds to read the original": f"{times[0]:.3f} / {times[1]:.3f}",
    }]


def larger() -> list[Row]:
    """Writing with MemoryLimit 1024, in a process of its own; memory is above idle pvpython's"""
    rows, flights = [], []
    with tempfile.TemporaryDirectory() as folder:
        for name in cases.inputs(["10000000", "100000000"], ["embryo10", "embryo83"]):
            path = Path(folder, "mesh.tetlod")
            used = alone(["write", name, str(path)], script="large_alone.py")
            cells = tetlod.sizes_of(path).original_cells
            rows.append({
                "Mesh": "SampleVolume" if name.isdigit() else name,
                "Tetrahedra": f"{cells:,}",
                "Seconds": f"{used['seconds']:.0f}",
                "Microseconds per tetrahedron": f"{1e6 * used['seconds'] / cells:.2f}",
                "Peak MB": f"{used['bytes'] / 1e6:.0f}",
                "File MB": f"{used['size'] / 1e6:.0f}",
            })
            if name in FLIGHTS:
                flights.append({"Mesh": rows[-1]["Mesh"], **flight(path, *FLIGHTS[name])})
    print_table("larger", flight.__doc__, flights)
    return rows


def flight(path: Path, large: str, small: str) -> Row:
    """Drawing from a file with CacheSize 256, beside frames of ParaView's own volume rendering"""
    theirs = {}
    for name in (large, small):
        mesh, array = cases.volume(name)
        view, _ = peers.show_volume(cases.source(mesh), array, "ramp")
        theirs[name] = peers.frame_seconds(view)
        simple.Delete(view)
    used = alone(["fly", str(path)], script="large_alone.py")
    return {
        "Open to first picture / a peer's frame": f"{used['first']:.2f} s / {theirs[large]:.2f} s of {large}",
        "Interactive frame / a peer's frame": f"{used['interactive']:.3f} s / {theirs[small]:.2f} s of {small}",
        "Still frame in flight": f"{used['frame']:.2f} s",
        "Peak MB above idle": f"{used['bytes'] / 1e6:.0f}",
        "In frames 101-150, 151-200": f"{used['third'] / 1e6:.0f}, {used['fourth'] / 1e6:.0f}",
    }


BENCHMARKS = (larger,)
