"""What each command does. The docstrings are the commands' help."""

import math
import re
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any, Iterator

from paraview import servermanager, simple
from vtkmodules.util.vtkConstants import VTK_DOUBLE, VTK_FLOAT
from vtkmodules.vtkCommonDataModel import vtkGenericCell

from outputs import staged
from report import Failure, Report, Status

MODELS = ("Multi-Triangulation", "Binary Segments", "Predictive", "Half-Edge")
REALS = (VTK_FLOAT, VTK_DOUBLE)
SURFACE_FILTERS = ("SimplifySurface", "SimplifyPlanarField")
METRICS = ("RMSError_", "MaximumError_", "ErrorBound_", "DistanceBound", "VolumeChange", "BoundaryError")
MAX_READ_FOR_INFO = 1_000_000  # tetrahedra


def open_file(path: Path) -> Any:
    if not path.is_file():
        raise Failure(Status.UNREADABLE, f"There is no file '{path}'.")
    try:
        reader = simple.OpenDataFile(str(path))
    except RuntimeError:
        reader = None
    if reader is None:
        raise Failure(Status.UNREADABLE, f"ParaView has no reader for '{path}'.")
    return reader


def read_file(path: Path, report: Report) -> Any:
    reader = open_file(path)
    report.attempt(Status.UNREADABLE, reader.UpdatePipeline)
    return reader


def open_coarse(path: Path) -> Any:
    """Even the coarsest cut of a hierarchy has the ranges of the whole mesh's values, and carries all its detail."""
    reader = open_file(path)
    if reader.GetXMLName() == "TetlodReader":
        reader.MaximumError = sys.float_info.max
    return reader


def read_overview(path: Path, report: Report) -> Any:
    reader = open_coarse(path)
    report.attempt(Status.UNREADABLE, reader.UpdatePipeline)
    return reader


def cell_count(proxy: Any) -> int:
    return int(proxy.GetDataInformation().GetNumberOfCells())


def arrays_of(proxy: Any) -> list[tuple[str, Any]]:
    return [("POINTS", array) for array in proxy.PointData] + [("CELLS", array) for array in proxy.CellData]


def blocks_in(data: Any) -> Iterator[Any]:
    if not data.IsA("vtkCompositeDataSet"):
        yield data
        return
    blocks = data.NewIterator()
    blocks.InitTraversal()
    while not blocks.IsDoneWithTraversal():
        yield blocks.GetCurrentDataObject()
        blocks.GoToNextItem()


def dimensions_in(data: Any) -> Iterator[int]:
    if data.IsA("vtkCompositeDataSet"):
        for block in blocks_in(data):
            yield from dimensions_in(block)
    elif data.IsA("vtkUnstructuredGrid") and data.GetNumberOfCells() > 0:
        types = data.GetDistinctCellTypesArray()
        for number in range(types.GetNumberOfValues()):
            cell = vtkGenericCell()
            cell.SetCellType(types.GetValue(number))
            yield cell.GetCellDimension()
    elif data.IsA("vtkDataSet") and data.GetNumberOfCells() > 0:
        yield data.GetDataDimension() if hasattr(data, "GetDataDimension") else 2


def is_limited(options: Namespace) -> bool:
    return options.error is not None or options.distance is not None


def writer_factory() -> Any:
    return servermanager.vtkSMProxyManager.GetProxyManager().GetWriterFactory()


def check_output_type(path: Path) -> None:
    """Call this before the work, so that none is wasted."""
    samples = [simple.SampleVolume(NumberOfTetrahedra=1), simple.Sphere()]
    samples.append(simple.GroupDatasets(Input=samples))
    if not any(can_save(sample, path) for sample in samples):
        raise Failure(Status.USAGE, f"ParaView cannot write a mesh as '{path}'. Try .vtu, .vtp, .vtm or .vtk.")


def can_save(proxy: Any, path: Path) -> bool:
    proxy.UpdatePipeline()
    writer_factory().UpdateAvailableWriters()
    patterns = re.findall(r"\*(\.[^ )]+)", writer_factory().GetSupportedFileTypes(proxy.SMProxy, 0))
    return path.name.endswith(tuple(patterns))


def forms_of(result: Any) -> Iterator[Any]:
    """The result as it is, and then with blocks added or merged, for the types of file that need that."""
    yield result
    if result.GetDataInformation().IsCompositeDataSet():
        yield simple.ConvertToMultiBlock(Input=result)
    else:
        yield simple.GroupDatasets(Input=[result])
    merged = simple.MergeBlocks(Input=result, MergePoints=0)
    if result.GetXMLName() in SURFACE_FILTERS:
        yield simple.ExtractSurface(Input=merged)
    yield merged


def save(result: Any, options: Namespace, report: Report) -> None:
    saved = next((form for form in forms_of(result) if can_save(form, options.output)), None)
    if saved is None:
        kind = result.GetDataInformation().GetPrettyDataTypeString()
        raise Failure(Status.UNWRITABLE, f"The result ({kind}) cannot be saved as '{options.output}'.")
    with staged(options.input, options.output) as path:
        report.attempt(Status.UNWRITABLE, lambda: simple.SaveData(str(path), saved))


def simplifier_for(source: Any, options: Namespace) -> Any:
    data = source.GetClientSideObject().GetOutputDataObject(0)
    limited = is_limited(options)
    size = {"TargetReduction": (1 if limited else 0.9) if options.reduction is None else options.reduction}
    error = {} if options.error is None else {"MaximumError": options.error}
    error["ErrorUnits"] = "Absolute" if options.absolute else "Fraction of Range"
    distance = {} if options.distance is None else {"MaximumDistance": options.distance}
    if 3 in dimensions_in(data):
        if limited:
            return simple.SimplifyVolumeBounded(Input=source, **size, **error, **distance)
        return simple.SimplifyVolume(Input=source, **size)
    if options.error is None and not data.IsA("vtkImageData"):
        return simple.SimplifySurface(Input=source, **size, **distance)
    if distance or options.reduction is not None:
        raise Failure(Status.USAGE, "An image or a planar field takes only --error.")
    return simple.SimplifyPlanarField(Input=source, **error)


def simplify(options: Namespace, report: Report) -> None:
    """Simplify a volume, a surface or an image, and print the errors."""
    check_output_type(options.output)
    # A filter with a limit takes its own cut of a hierarchy.
    source = (read_overview if is_limited(options) else read_file)(options.input, report)
    result = simplifier_for(source, options)
    result.Arrays = options.array
    report.follow(result.GetClientSideObject(), "Simplifying")
    report.attempt(Status.FAILED, result.UpdatePipeline)
    if cell_count(result) == 0:
        raise Failure(Status.FAILED, f"'{options.input}' has no cells to simplify.")
    save(result, options, report)
    print(f"Wrote {options.output}, with {cell_count(result):,} cells.")
    fields = result.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    for number in range(fields.GetNumberOfArrays()):
        if (fields.GetArrayName(number) or "").startswith(METRICS):
            print(f"{fields.GetArrayName(number)}: {fields.GetArray(number).GetTuple1(0):.6g}")


def build(options: Namespace, report: Report) -> None:
    """Build the multiresolution hierarchy of a volume, and write it to a file."""
    if options.output.suffix != ".tetlod":
        raise Failure(Status.USAGE, "The output's name must end in .tetlod.")
    source = open_coarse(options.input)
    report.attempt(Status.UNREADABLE, source.UpdatePipelineInformation)
    with staged(options.input, options.output) as path:
        # The reader has not run yet, so the writer can ask it for one piece at a time.
        writer = simple.TetlodWriter(Input=source, FileName=str(path))
        writer.Arrays, writer.MemoryLimit = options.array, options.memory_limit
        if options.model:
            writer.Model, writer.AlwaysRebuild = options.model, 1
        report.follow(writer.GetClientSideObject(), "Building")
        report.attempt(Status.FAILED, writer.UpdatePipeline)
    print(f"Wrote {options.output}, {options.output.stat().st_size / 1e6:.1f} MB.")


def info(options: Namespace, report: Report) -> None:
    """Print a mesh's size, bounds and arrays, and for a .tetlod its error at each size."""
    source = read_overview(options.input, report)
    curve = []
    if source.GetXMLName() == "TetlodReader":
        source.UpdatePropertyInformation()
        pairs = list(source.GetProperty("ErrorCurve"))
        curve = list(zip(pairs[::2], pairs[1::2]))
    cells = int(curve[-1][0]) if curve else cell_count(source)
    print(f"Cells: {cells:,}")
    if curve and cells <= MAX_READ_FOR_INFO:
        source.MaximumError = 0
        report.attempt(Status.UNREADABLE, source.UpdatePipeline)
    elif curve:
        print("The bounds, and the ranges of labels and ids, are those of the coarsest level.")
    print("Bounds:", *(f"{bound:.6g}" for bound in source.GetDataInformation().GetBounds()))
    for kind, array in arrays_of(source):
        ranges = (array.GetRange(component) for component in range(array.GetNumberOfComponents()))
        print(f"{kind[:-1].title()} array {array.Name}:", ", ".join(f"{low:.6g} to {high:.6g}" for low, high in ranges))
    if curve:
        print(f"\n{'Tetrahedra':>14}  Error, as a fraction of the range")
    for size, error in curve[:-1:max(1, len(curve) // 8)] + curve[-1:]:
        print(f"{size:14,.0f}  {error:.5f}")


def array_to_show(source: Any, wanted: str) -> tuple[str, str]:
    volumes = [block for block in blocks_in(source.GetClientSideObject().GetOutputDataObject(0))
               if 3 in dimensions_in(block)]
    arrays = [(kind, array) for kind, array in arrays_of(source)
              if any(block.GetAttributes(int(kind == "CELLS")).HasArray(array.Name) for block in volumes)]
    found = [(kind, array) for kind, array in arrays if wanted in (None, array.Name)]
    if wanted and not found:
        names = ", ".join(array.Name for _, array in arrays)
        raise Failure(Status.FAILED, f"There is no array '{wanted}'. There are: {names}.")
    found.sort(key=lambda entry: (entry[1].GetDataType() not in REALS, entry[1].GetNumberOfComponents()))
    return (found[0][0], found[0][1].Name) if found else ("POINTS", "")


def render(options: Namespace, report: Report) -> None:
    """Draw a volume as "Multiresolution Volume", into a picture file."""
    if options.output.suffix.lower() not in (".png", ".jpg", ".jpeg"):
        raise Failure(Status.USAGE, "The output's name must end in .png or .jpg.")
    source = read_overview(options.input, report)
    if 3 not in dimensions_in(source.GetClientSideObject().GetOutputDataObject(0)):
        raise Failure(Status.FAILED, f"'{options.input}' has no volume cells.")
    array = array_to_show(source, options.array)
    view = simple.CreateRenderView(ViewSize=options.size)
    try:
        display = simple.Show(source, view, Representation="Outline")
        if array[1]:
            simple.ColorBy(display, array)
            display.SetScalarBarVisibility(view, True)
        display.SetRepresentationType("Multiresolution Volume")
        display.ErrorTolerance, display.Silhouettes = options.tolerance, options.silhouettes
        bounds = source.GetDataInformation().GetBounds()
        display.ScalarOpacityUnitDistance = math.dist(bounds[::2], bounds[1::2]) / 20
        azimuth, up = math.radians(options.azimuth), math.radians(options.elevation)
        view.CameraPosition = [math.cos(azimuth) * math.cos(up), math.sin(azimuth) * math.cos(up), math.sin(up)]
        view.CameraFocalPoint, view.CameraViewUp = [0, 0, 0], [0, 0, 1]
        report.attempt(Status.FAILED, lambda: simple.Render(view))
        with staged(options.input, options.output) as path:
            report.attempt(Status.UNWRITABLE, lambda: simple.SaveScreenshot(str(path), view))
    finally:
        simple.Delete(view)
    print(f"Wrote {options.output}.")
