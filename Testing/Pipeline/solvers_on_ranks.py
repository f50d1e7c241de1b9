"""Runs under pvbatch for test_SolversOnRanks.py. It simplifies each case in the folder given."""

import sys
from pathlib import Path

from paraview import simple

import support as s

FOLDER = Path(sys.argv[1])


def write(name, proxy):
    simple.SaveData(str(FOLDER / f"{name}_result.pvtu"), simple.MergeBlocks(Input=proxy, MergePoints=0))


def opened(name):
    return simple.OpenDataFile(str(FOLDER / f"{name}.pvtu"))


for name in ("octree", "loose"):
    write(name, simple.SimplifyVolume(Input=opened(name), TargetReduction=0.8))
    simple.SaveData(str(FOLDER / f"{name}.tetlod"), opened(name))
levels = simple.OpenDataFile(str(FOLDER / "amr.vthb"), DefaultNumberOfLevels=0)
write("amr", simple.SimplifyVolume(Input=levels, TargetReduction=0.5))
simple.SaveData(str(FOLDER / "amr.tetlod"), levels)
simple.SaveData(str(FOLDER / "large.tetlod"), opened("large"))
simple.SaveData(str(FOLDER / "large cells.tetlod"), simple.PointDatatoCellData(Input=opened("large")))

# A run from three ranks, and one from a single rank that three read.
simple.SaveData(str(FOLDER / "run.tetlod"), simple.OpenDataFile(str(FOLDER / "fluid.pvtu.series")),
                WriteAllTimeSteps=1, MaximumError=0.01, ErrorUnits="Absolute")
for name in ("run", "single"):
    write(name, simple.TetlodReader(FileName=[str(FOLDER / f"{name}.tetlod")], Output="Original Cells"))

write("warped", simple.SimplifyVolume(Input=opened("warped"), TargetReduction=0.9))
write("linear",
      simple.SimplifyVolumeBounded(Input=opened("cells"), CellValues="Linear", MaximumError=0.1, ErrorUnits="Absolute"))
stored = simple.OpenDataFile(str(FOLDER / "single.tetlod"), MaximumError=0.1, ErrorUnits="Absolute")
write("tight", stored)
write("detail", simple.ExtractDetail(Input=stored, Box=[0.26, 0.74] * 3))

case = simple.GroupDatasets(Input=[opened(name) for name in ("fluid", "window", "walls")])
case.BlockNames = ["fluid", "window", "walls"]
for kind, result in enumerate([simple.SimplifyVolume(Input=case),
                               simple.SimplifyVolumeBounded(Input=case, MaximumError=0.3)]):
    for name in case.BlockNames:
        write(f"{name} {kind}", simple.ExtractBlock(Input=result, Selectors=[f"//{name}"]))

# Each rank holds one structured block of three, whose extents all start at 0.
slabs = simple.ProgrammableSource(OutputDataSetType="vtkPartitionedDataSetCollection", Script="""
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
slab = vtkImageData()
slab.SetDimensions(4, 9, 9)
slab.SetSpacing(1 / 8, 1 / 8, 1 / 8)
slab.SetOrigin(3 * rank / 8, 0, 0)
self.GetOutputDataObject(0).SetNumberOfPartitionedDataSets(3)
self.GetOutputDataObject(0).SetPartition(rank, 0, slab)
""", ScriptRequestInformation="self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)")
with s.messages():
    write("slabs", simple.SimplifyVolume(Input=slabs, TargetReduction=0.8))

# The reader gives the second block, which is a table, to a rank that does not report.
simple.SaveData(str(FOLDER / "table.tetlod"), simple.OpenDataFile(str(FOLDER / "table.vtm")))
