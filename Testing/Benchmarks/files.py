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


def files(volume: Any) -> list[Row]:
    """A .tetlod with all its levels / a raw zlib .vtu of the original"""
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = Path(folder, "mesh.tetlod"), Path(folder, "mesh.vtu")
        simple.SaveData(str(ours), volume.hierarchy[0])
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
        _, stored, connectivity = tetlod.sizes_of(ours)
    return [{
        "Bytes per tetrahedron": f"{sizes[0]:.2f} / {sizes[1]:.2f} = {sizes[0] / sizes[1]:.2f}",
        "Stored / original cells": f"{stored / volume.cells:.2f}",
        "Connectivity, bits per stored cell": f"{8 * connectivity / stored:.2f}",
        "Seconds to read the original": f"{times[0]:.3f} / {times[1]:.3f}",
    }]


def larger() -> list[Row]:
    """Writing with MemoryLimit 1024, in a process of its own; memory is above idle pvpython's"""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name in ("embryo10", "embryo83", "10000000", "100000000"):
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
            if name == "embryo83":
                print_table("larger", flight.__doc__, flight(path))
    return rows


def flight(path: Path) -> list[Row]:
    """Drawing embryo83 from its file with CacheSize 256, beside frames of ParaView's own volume rendering"""
    theirs = {}
    for name in ("head", "bluntfin"):
        mesh, array = cases.volume(name)
        view, _ = peers.show_volume(cases.source(mesh), array, "ramp")
        theirs[name] = peers.frame_seconds(view)
        simple.Delete(view)
    used = alone(["fly", str(path)], script="large_alone.py")
    return [{
        "Open to first picture / a frame of head": f"{used['first']:.2f} s / {theirs['head']:.2f} s",
        "Interactive frame / a frame of bluntfin": f"{used['interactive']:.3f} s / {theirs['bluntfin']:.2f} s",
        "Still frame in flight": f"{used['frame']:.2f} s",
        "Peak MB above idle": f"{used['bytes'] / 1e6:.0f}",
        "In frames 101-150, 151-200": f"{used['third'] / 1e6:.0f}, {used['fourth'] / 1e6:.0f}",
    }]


BENCHMARKS = (larger,)
