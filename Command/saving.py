"""Saves a result in the type of file that the user names, for one time step or many."""

import json
import re
from argparse import Namespace
from pathlib import Path
from typing import Any, Callable, Iterator

from paraview import servermanager, simple

from inputs import arrays_of
from outputs import staged
from report import Failure, Report, Status

SURFACE_FILTERS = ("SimplifySurface", "SimplifyPlanarField")


def writer_factory() -> Any:
    return servermanager.vtkSMProxyManager.GetProxyManager().GetWriterFactory()


def check_output_type(path: Path) -> None:
    """Call this before the work, so that none is wasted."""
    samples = [simple.SampleVolume(NumberOfTetrahedra=1), simple.Sphere()]
    samples.append(simple.GroupDatasets(Input=samples))
    if not any(can_save(sample, path) for sample in samples):
        raise Failure(Status.USAGE, f"ParaView cannot write a mesh as '{path}'. Try .vtu, .vtp, .vtm or .vtk.")


def can_save(proxy: Any, path: Path, time: float = 0) -> bool:
    proxy.UpdatePipeline(time)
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


def numbered(path: Path, times: list[float]) -> list[Path]:
    """A name for each step, such as out_00.vtu. A single step keeps the name as it is."""
    digits = len(str(len(times) - 1))
    return [path.with_stem(f"{path.stem}_{step:0{digits}}") for step in range(len(times))] if times[1:] else [path]


def describe(path: Path, times: list[float]) -> str:
    names = numbered(path, times)
    return f"{names[0]} to {names[-1].name}" if times[1:] else str(path)


def save(result: Any, times: list[float], prepare: Callable[[float], None], options: Namespace, report: Report) -> str:
    """Calls `prepare` before each step that is written on its own. Returns what was written, for a message."""
    prepare(times[0])
    saved = next((form for form in forms_of(result) if can_save(form, options.output, times[0])), None)
    if saved is None:
        kind = result.GetDataInformation().GetPrettyDataTypeString()
        raise Failure(Status.UNWRITABLE, f"The result ({kind}) cannot be saved as '{options.output}'.")
    if lost := {array.Name for _, array in arrays_of(result)} - {array.Name for _, array in arrays_of(saved)}:
        report.warn(f"Merging the blocks for '{options.output}' leaves out the arrays that only some have: "
                    f"{', '.join(sorted(lost))}. A .vtm keeps them.")
    with staged(options.input, options.output) as path:
        if times[1:] and path.suffix in (".tetlod", ".pvd"):
            setting = "WriteAllTimeSteps" if path.suffix == ".tetlod" else "WriteTimeSteps"
            report.attempt(Status.UNWRITABLE, lambda: simple.SaveData(str(path), saved, **{setting: 1}))
            return str(options.output)
        for step, (time, name) in enumerate(zip(times, numbered(path, times))):
            if step > 0:
                prepare(time)
            report.attempt(Status.UNWRITABLE, lambda: simple.CreateWriter(str(name), saved).UpdatePipeline(time))
        if times[1:]:
            # ParaView opens this list as one series, with its true times.
            files = [{"name": name.name, "time": time} for time, name in zip(times, numbered(path, times))]
            path.with_name(path.name + ".series").write_text(json.dumps({"file-series-version": "1.0", "files": files}))
    return describe(options.output, times)
