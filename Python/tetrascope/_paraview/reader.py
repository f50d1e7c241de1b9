"""The reader of .tetlod files."""

from __future__ import annotations

import bisect
import functools
import warnings
from typing import Any, Optional

from paraview.util.vtkAlgorithm import smproperty, smproxy
from vtkmodules.vtkCommonCore import vtkDataArraySelection
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .._calls import Error, ResultWarning
from .._mesh import Mesh
from .._run import Run
from .algorithm import Algorithm, error_units, number


@smproxy.reader(name="TetlodReader", label="Tetlod Reader", extensions="tetlod",
                file_description="Tetrascope Multiresolution Meshes")
class TetlodReader(Algorithm):
    """Outputs the original cells of a time step, or one cut of it. Numbered files form a time series."""

    SetOutput = number("Output", "original", 0, "A cut of the hierarchy, or the dataset as it was written.",
                       ["Tetrahedra", "Original Cells"])
    SetMaximumError = number("MaximumError", "error", 0.0, "The limit on the cut's proven bounds.")
    SetErrorUnits = error_units()
    SetMaximumTetrahedra = number("MaximumTetrahedra", "cells", 1000000, "A budget, which wins over the limit.")
    SetTighten = number("Tighten", "tighten", True, "Spend what the cut leaves of the limit on further collapses.")

    def __init__(self) -> None:
        super().__init__(inputs=0)
        self.paths: list[str] = []
        self.first: Optional[Run] = None
        self.selections = vtkDataArraySelection(), vtkDataArraySelection()
        for selection in self.selections:
            selection.AddObserver("ModifiedEvent", lambda *_: self.Modified())

    @smproperty.xml('<StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames" '
                    'repeat_command="1" number_of_elements="0" animateable="0" panel_visibility="never">'
                    '<FileListDomain name="files"/></StringVectorProperty>')
    def AddFileName(self, path: str) -> None:
        self.paths.append(path)
        self.Modified()

    def RemoveAllFileNames(self) -> None:
        self.paths, self.first = [], None
        self.Modified()

    @smproperty.doublevector(name="TimestepValues", information_only="1", si_class="vtkSITimeStepsProperty")
    def GetTimestepValues(self) -> Optional[list[float]]:
        return self.times() or None

    @smproperty.dataarrayselection(name="PointArrays")
    def GetPointArraySelection(self) -> Any:
        return self.selections[0]

    @smproperty.dataarrayselection(name="CellArrays")
    def GetCellArraySelection(self) -> Any:
        return self.selections[1]

    def open_first(self) -> Optional[Run]:
        """A failure is reported when the data is asked for."""
        try:
            if self.first is None and self.paths:
                self.first = Run(self.paths[0])
                for selection, names in zip(self.selections, (self.first.point_arrays, self.first.cell_arrays)):
                    for name in names:
                        selection.AddArray(name)
        except (Error, OSError):
            pass
        return self.first

    def times(self) -> list[float]:
        if len(self.paths) > 1:
            return [float(number) for number in range(len(self.paths))]
        return self.first.times if self.first is not None and len(self.first) > 1 else []

    def output_kind(self, inputs: Any) -> str:
        run = self.reporting(self.open_first)
        kind = self.reporting(run.original_kind) if run and self.settings.get("original") else None
        return kind or "unstructured"

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        offered, times = outputs.GetInformationObject(0), self.times()
        for key in (Pipeline.TIME_STEPS(), Pipeline.TIME_RANGE(), Pipeline.WHOLE_EXTENT()):
            offered.Remove(key)
        if times:
            offered.Set(Pipeline.TIME_STEPS(), times, len(times))
            offered.Set(Pipeline.TIME_RANGE(), [times[0], times[-1]], 2)
        if self.first is not None and self.output_kind(inputs) in ("image", "rectilinear", "curvilinear"):
            if grid := self.reporting(functools.partial(self.first.original, arrays=[])):
                offered.Set(Pipeline.WHOLE_EXTENT(), grid.extent, 6)
        return 1

    def step_at(self, request: Any) -> tuple[Run, int]:
        if not self.paths:
            raise Error("No file has been named.")
        times, index = self.times(), 0
        if times and request.Has(Pipeline.UPDATE_TIME_STEP()):
            # A time that has been printed and read back may be a little short of the step's own.
            time = request.Get(Pipeline.UPDATE_TIME_STEP()) + 1e-9 * (times[-1] - times[0])
            index = max(0, bisect.bisect_right(times, time) - 1)
        if len(self.paths) == 1:
            return self.first or Run(self.paths[0]), index
        run = Run(self.paths[index])
        if len(run) > 1:
            warnings.warn(ResultWarning(f"In a series, only the first step of '{run.path}' is read."))
        return run, 0

    def execute(self, inputs: Any, request: Any) -> Mesh:
        run, step = self.step_at(request)
        listed = list(zip(self.selections, (run.point_arrays, run.cell_arrays)))
        unwanted = [{name for name in names if own.ArrayExists(name) and not own.ArrayIsEnabled(name)}
                    for own, names in listed]
        wanted = [name for (_, names), others in zip(listed, unwanted) for name in names if name not in others]
        arrays, settings = wanted if any(unwanted) else None, dict(self.settings)
        if settings.pop("original"):
            mesh = run.original(step=step, arrays=arrays)
        else:
            mesh = run.cut(step=step, arrays=arrays, progress=self.progress, **settings)
        # A point array and a cell array of one name are read together.
        for leaf in mesh.leaves():
            for data, names in zip((leaf.point_data, leaf.cell_data), unwanted):
                for name in names:
                    data.pop(name, None)
        return mesh
