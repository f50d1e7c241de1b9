"""Build a mesh's hierarchy, save it as a .tetlod, and picture it at three levels of detail."""

import argparse
import sys
import time
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

Array = tuple[str, str]  # "POINTS" or "CELLS", and a name


def seconds(work: Callable[[], Any]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def cell_count(proxy: Any) -> int:
    return int(proxy.GetDataInformation().GetNumberOfCells())


def figure(proxy: Any, name: str) -> float:
    return float(proxy.FieldData[name].GetRange()[0])


def open_input(file: Optional[Path]) -> Any:
    if file is None:
        return simple.SampleVolume(NumberOfTetrahedra=1_000_000)
    if not file.is_file():
        sys.exit(f"There is no file '{file}'.")
    try:
        source = simple.OpenDataFile(str(file))
    except RuntimeError:
        sys.exit(f"ParaView has no reader for '{file}'.")
    return source


def array_to_show(reader: Any, wanted: Optional[str]) -> Optional[Array]:
    """The named array, or else the first that has an error bound and varies, scalars first."""
    found = [
        (array.GetNumberOfComponents() > 1, (kind, array.Name))
        for kind, arrays in (("POINTS", reader.PointData), ("CELLS", reader.CellData))
        for array in arrays
        if f"ErrorBound_{array.Name}" in reader.FieldData.keys()
        and (array.Name == wanted if wanted else np.ptp(array.GetRange(-1)) > 0)
    ]
    if wanted and not found:
        sys.exit(f"The mesh has no array of measurements named '{wanted}'.")
    return min(found, key=lambda entry: entry[0])[1] if found else None


def print_cuts(reader: Any, array: Array, total: int) -> None:
    cut = simple.AdaptMesh(Input=reader, Array=list(array))
    rows = []
    for share in (0.03, 0.1, 0.3, 1):
        cut.MaximumTetrahedra = max(1, round(share * total))
        cut.UpdatePipeline()
        kinds = ("RMSError", "MaximumError", "ErrorBound")
        errors = " ".join(f"{figure(cut, f'{kind}_{array[1]}'):12.4g}" for kind in kinds)
        rows.append(f"{share:8.0%} {cell_count(cut):12,} {errors}")
    simple.Delete(cut)
    print(f"\nCuts of {array[1]}, with errors in its own units:")
    print(f"{'budget':>8} {'tetrahedra':>12} {'RMS error':>12} {'largest':>12} {'bound':>12}", *rows, sep="\n")


def set_transfer_functions(reader: Any, display: Any, array: Array) -> None:
    """A faint ramp with three shells on it, over the range that most of the values lie in."""
    mesh = servermanager.Fetch(reader)
    data = mesh.GetPointData() if array[0] == "POINTS" else mesh.GetCellData()
    values = vtk_to_numpy(data.GetArray(array[1])).astype(float)
    values = values if values.ndim == 1 else np.linalg.norm(values, axis=1)
    low, high = np.nanpercentile(values, [1, 99.5])
    simple.ColorBy(display, array)
    display.LookupTable.ApplyPreset("Turbo", True)
    display.LookupTable.AutomaticRescaleRangeMode = "Never"
    display.LookupTable.RescaleTransferFunction(low, high)
    shape = [(0.0, 0.0), (0.1, 0.01)]
    for middle, peak in ((0.3, 0.25), (0.55, 0.5), (0.8, 0.9)):
        shape += [(middle - 0.04, 0.02), (middle, peak), (middle + 0.04, 0.02)]
    display.ScalarOpacityFunction.Points = [
        x for at, opacity in shape + [(1.0, 0.6)] for x in (low + at * (high - low), opacity, 0.5, 0)
    ]


def save_pictures(reader: Any, array: Optional[Array], stem: Path) -> None:
    view = simple.CreateRenderView(ViewSize=[1000, 750], OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground, view.Background = 0, [0.06, 0.06, 0.08]
    display = simple.Show(reader, view)
    display.SetRepresentationType("Multiresolution Volume")
    bounds = np.reshape(reader.GetDataInformation().GetBounds(), (3, 2))
    centre, diagonal = bounds.mean(axis=1), float(np.linalg.norm(np.diff(bounds)))
    display.ScalarOpacityUnitDistance = diagonal / 50
    if array:
        set_transfer_functions(reader, display, array)
        display.SetScalarBarVisibility(view, True)
    simple.Render(view)
    view.CameraFocalPoint, view.CameraViewUp = list(centre), [0, 0, 1]
    view.CameraPosition = list(centre + diagonal * np.array([0.9, -1.1, 0.9]))

    print(f"\n{'picture':>8} {'tetrahedra':>12} {'seconds':>12}  file")
    usual = display.ErrorTolerance
    for name, tolerance, patches in (("original", 0, 0), ("default", usual, 0), ("patches", usual, 1)):
        display.ErrorTolerance, display.ShowPatches = tolerance, patches
        path = f"{stem}-{name}.png"
        simple.Render(view)
        taken = seconds(lambda: simple.SaveScreenshot(path, view))
        display.UpdatePropertyInformation()
        print(f"{name:>8} {display.GetPropertyValue('TetrahedraDrawn'):12,} {taken:12.2f}  {path}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="any volume mesh; default: a sample")
    parser.add_argument("--array", help="the array to show")
    parser.add_argument("--into", type=Path, default=Path("."), help="the folder for the results")
    options = parser.parse_args()

    source = open_input(options.file)
    source.UpdatePipeline()
    hierarchy = simple.BuildHierarchy(Input=source)
    taken = seconds(hierarchy.UpdatePipeline)
    total = cell_count(hierarchy)
    if total == 0:
        sys.exit("There is no volume to show.")
    print(f"Built the hierarchy of {total:,} tetrahedra in {taken:.2f} s.")

    options.into.mkdir(parents=True, exist_ok=True)
    stem = options.into / (options.file.stem if options.file else "sample")
    path = Path(f"{stem}.tetlod")
    taken = seconds(lambda: simple.SaveData(str(path), hierarchy))
    print(f"Wrote {path}, {path.stat().st_size / 1e6:.1f} MB, in {taken:.2f} s.")

    reader = simple.OpenDataFile(str(path))
    reader.UpdatePipeline()
    array = array_to_show(reader, options.array)
    if array:
        print_cuts(reader, array, total)
    save_pictures(reader, array, stem)


if __name__ == "__main__":
    main()
