"""Opens the command's input, chooses its time steps, and looks at what it holds."""

import math
import re
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any, Iterator

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkGenericCell

from report import Failure, Report, Status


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


def has_original(reader: Any) -> bool:
    """Whether it reads a .tetlod that holds the user's cells, and not only a hierarchy."""
    if reader.GetXMLName() != "TetlodReader":
        return False
    reader.UpdatePropertyInformation()
    return len(reader.GetProperty("StoredBytes")) > 0


def open_as_written(path: Path) -> Any:
    """A reader of all that the solver wrote, and of nothing that can be computed from it."""
    reader = open_coarse(path)
    if has_original(reader):
        reader.Output = "Original Cells"
    elif reader.GetXMLName() == "OpenFOAMReader":
        reader.Createcelltopointfiltereddata = 0
        if "Decomposepolyhedra" in reader.ListProperties():
            reader.Decomposepolyhedra = 0
        reader.UpdatePipelineInformation()
        regions = reader.MeshRegions.Available
        reader.MeshRegions = [name for name in regions if re.search(r"(^|/)(internalMesh$|patch/)", name)]
    return reader


def open_coarse(path: Path) -> Any:
    """Even the coarsest cut of a hierarchy has the ranges of the whole mesh's values, and carries all its detail."""
    reader = open_file(path)
    if reader.GetXMLName() == "TetlodReader":
        reader.MaximumError = sys.float_info.max
    return reader


def times_of(reader: Any, report: Report) -> list[float]:
    report.attempt(Status.UNREADABLE, reader.UpdatePipelineInformation)
    times = reader.GetProperty("TimestepValues")
    return [] if times is None else list(times)


def chosen_times(reader: Any, options: Namespace, report: Report) -> list[float]:
    """The times that --time and --all-steps ask for. A note says if that may not be what the user expects."""
    times = times_of(reader, report)
    if options.time is not None:
        if not times:
            raise Failure(Status.USAGE, f"'{options.input}' has no time steps for --time.")
        nearest = min(times, key=lambda time: abs(time - options.time))
        if not math.isclose(nearest, options.time, rel_tol=1e-5):
            report.note(f"No step is at time {options.time:g}. This takes the nearest, at {nearest:g}.")
        return [nearest]
    if len(times) > 1 and not options.all_steps:
        report.note(f"This takes only the first of {len(times)} time steps. See --time and --all-steps.")
        return times[:1]
    return times or [0.0]


def read_at(reader: Any, time: float, report: Report) -> None:
    report.attempt(Status.UNREADABLE, lambda: reader.UpdatePipeline(time))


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
