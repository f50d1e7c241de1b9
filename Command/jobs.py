"""What each command does. The docstrings are the commands' help."""

import math
from argparse import Namespace
from typing import Any

from paraview import simple
from vtkmodules.util.vtkConstants import VTK_DOUBLE, VTK_FLOAT

from inputs import (arrays_of, blocks_in, cell_count, chosen_times, dimensions_in, has_original, open_as_written,
                    open_coarse, open_file, read_at)
from outputs import staged
from report import Failure, Report, Status
from saving import check_output_type, describe, numbered, save

MODELS = ("Multi-Triangulation", "Binary Segments", "Predictive", "Half-Edge")
REALS = (VTK_FLOAT, VTK_DOUBLE)
METRICS = ("RMSError_", "MaximumError_", "ErrorBound_", "DistanceBound", "VolumeChange", "BoundaryError")


def is_limited(options: Namespace) -> bool:
    return options.error is not None or options.distance is not None or bool(options.array_error)


def listed_limits(options: Namespace) -> list[str]:
    return [text for pair in options.array_error for text in pair]


def simplifier_for(source: Any, options: Namespace) -> Any:
    data = source.GetClientSideObject().GetOutputDataObject(0)
    limited = is_limited(options)
    if options.cells and options.reduction is not None:
        raise Failure(Status.USAGE, "Give either --cells or --reduction.")
    size = {"TargetReduction": (1 if limited else 0.9) if options.reduction is None else options.reduction}
    count = {"TargetNumberOfCells": options.cells} if options.cells else {}
    error = {} if options.error is None else {"MaximumError": options.error}
    error["ErrorUnits"] = "Absolute" if options.absolute else "Fraction of Range"
    error["ArrayErrors"] = listed_limits(options)
    distance = {} if options.distance is None else {"MaximumDistance": options.distance}
    if 3 in dimensions_in(data):
        values = {"CellValues": "Linear" if options.linear else "Constant"}
        if not limited:
            return simple.SimplifyVolume(Input=source, OneMeshForAllSteps=options.one_mesh, **size, **count, **values)
        if count or options.one_mesh:
            raise Failure(Status.USAGE, "A volume takes either a limit, or --cells and --one-mesh.")
        return simple.SimplifyVolumeBounded(Input=source, **size, **error, **distance, **values)
    if options.linear or options.one_mesh:
        raise Failure(Status.USAGE, "Only a volume takes --linear and --one-mesh.")
    if options.error is None and not options.array_error and not data.IsA("vtkImageData"):
        return simple.SimplifySurface(Input=source, **size, **count, **distance)
    if distance or count or options.reduction is not None:
        raise Failure(Status.USAGE, "An image or a planar field takes only --error and --array-error.")
    return simple.SimplifyPlanarField(Input=source, **error)


def print_metrics(result: Any) -> None:
    fields = result.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    for number in range(fields.GetNumberOfArrays()):
        if (fields.GetArrayName(number) or "").startswith(METRICS):
            print(f"{fields.GetArrayName(number)}: {fields.GetArray(number).GetTuple1(0):.6g}")


def simplify(options: Namespace, report: Report) -> None:
    """Simplify a volume, a surface or an image, and print the errors."""
    check_output_type(options.output)
    # A filter with a limit takes its own cut of a hierarchy.
    source = (open_coarse if is_limited(options) else open_file)(options.input)
    if options.linear and has_original(source):
        source.Output = "Original Cells"
    times = chosen_times(source, options, report)
    read_at(source, times[0], report)
    result = simplifier_for(source, options)
    result.Arrays = options.array
    report.follow(result.GetClientSideObject(), "Simplifying")

    def prepare(time: float) -> None:
        read_at(source, time, report)
        report.attempt(Status.FAILED, lambda: result.UpdatePipeline(time))
        if cell_count(result) == 0:
            raise Failure(Status.FAILED, f"'{options.input}' has no cells to simplify.")
        if times[1:]:
            print(f"Time {time:g} has {cell_count(result):,} cells.")
            print_metrics(result)

    written = save(result, times, prepare, options, report)
    if times[1:]:
        print(f"Wrote {written}.")
    else:
        print(f"Wrote {written}, with {cell_count(result):,} cells.")
        print_metrics(result)


def build(options: Namespace, report: Report) -> None:
    """Store a volume, or a whole run, with its multiresolution hierarchy."""
    if options.output.suffix != ".tetlod":
        raise Failure(Status.USAGE, "The output's name must end in .tetlod.")
    is_archive = options.all_steps or options.time is not None or options.error is not None or options.array_error
    source = (open_as_written if is_archive else open_coarse)(options.input)
    times = chosen_times(source, options, report)
    if not is_archive and has_original(source):
        report.note("This writes only the hierarchy. With --all-steps, it keeps the original cells too.")
    with staged(options.input, options.output) as path:
        # The reader has not run yet, so the writer can ask it for one piece at a time.
        writer = simple.TetlodWriter(Input=source, FileName=str(path), WriteAllTimeSteps=int(options.all_steps))
        writer.Arrays, writer.MemoryLimit = options.array, options.memory_limit
        writer.MaximumError = options.error or 0
        writer.ErrorUnits = "Absolute" if options.absolute else "Fraction of Range"
        writer.ArrayErrors = listed_limits(options)
        if options.model:
            writer.Model, writer.AlwaysRebuild = options.model, 1
        report.follow(writer.GetClientSideObject(), "Building")
        report.attempt(Status.FAILED, lambda: writer.UpdatePipeline(times[0]))
    steps = f" in {len(times)} steps" if times[1:] else ""
    print(f"Wrote {options.output}, {options.output.stat().st_size / 1e6:.1f} MB{steps}.")


def extract(options: Namespace, report: Report) -> None:
    """Write the dataset that a .tetlod was built from, with its own cells and blocks."""
    source = open_as_written(options.input)
    if source.GetXMLName() != "TetlodReader":
        raise Failure(Status.USAGE, "The input must be a .tetlod file.")
    times = chosen_times(source, options, report)
    read_at(source, times[0], report)
    if not has_original(source):
        raise Failure(Status.FAILED, f"'{options.input}' holds a hierarchy but no original cells. Try `simplify`.")
    print(f"Wrote {save(source, times, lambda time: read_at(source, time, report), options, report)}.")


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


def rescale_to_all(source: Any, array: tuple[str, str], times: list[float], report: Report) -> None:
    """Gives all pictures of a series one colour scale."""
    ranges = []
    for time in reversed(times):
        read_at(source, time, report)
        ranges += [own.GetRange(-1 if own.GetNumberOfComponents() > 1 else 0)
                   for kind, own in arrays_of(source) if (kind, own.Name) == array]
    for function in (simple.GetColorTransferFunction, simple.GetOpacityTransferFunction):
        function(array[1]).RescaleTransferFunction(min(low for low, _ in ranges), max(high for _, high in ranges))


def render(options: Namespace, report: Report) -> None:
    """Draw a volume as "Multiresolution Volume", into a picture file."""
    if options.output.suffix.lower() not in (".png", ".jpg", ".jpeg"):
        raise Failure(Status.USAGE, "The output's name must end in .png or .jpg.")
    source = open_coarse(options.input)
    times = chosen_times(source, options, report)
    read_at(source, times[0], report)
    if 3 not in dimensions_in(source.GetClientSideObject().GetOutputDataObject(0)):
        raise Failure(Status.FAILED, f"'{options.input}' has no volume cells.")
    array = array_to_show(source, options.array)
    view = simple.CreateRenderView(ViewSize=options.size, ViewTime=times[0])
    try:
        display = simple.Show(source, view, Representation="Outline")
        if array[1]:
            simple.ColorBy(display, array)
            if times[1:]:
                rescale_to_all(source, array, times, report)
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
            for time, name in zip(times, numbered(path, times)):
                read_at(source, time, report)
                view.ViewTime = time
                report.attempt(Status.UNWRITABLE, lambda: simple.SaveScreenshot(str(name), view))
    finally:
        simple.Delete(view)
    print(f"Wrote {describe(options.output, times)}.")
