"""Under pvbatch --sym: prints the time and the largest peak memory of `simplify`, `bounded` or `build`.

The input is a SampleVolume of so many tetrahedra, or a file.
"""

import json
import sys
import tempfile

from paraview import simple
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkParallelCore import vtkCommunicator, vtkMultiProcessController

from measure import seconds
import memory

controller = vtkMultiProcessController.GetGlobalController()
work, given, array = sys.argv[1:]
source = simple.SampleVolume(NumberOfTetrahedra=int(given)) if given.isdigit() else simple.OpenDataFile(given)
source.UpdatePipeline()
with tempfile.TemporaryDirectory() as folder:
    if work == "build":
        proxy = simple.TetlodWriter(Input=source, Arrays=[array], FileName=f"{folder}/mesh.tetlod")
    else:
        simplifier = simple.SimplifyVolume if work == "simplify" else simple.SimplifyVolumeBounded
        proxy = simplifier(Input=source, Arrays=[array])
    controller.Barrier()
    before = memory.start()
    own, largest = vtkDoubleArray(), vtkDoubleArray()
    own.InsertNextValue(seconds(proxy.UpdatePipeline))
    own.InsertNextValue(memory.peak() - before)
controller.AllReduce(own, largest, vtkCommunicator.MAX_OP)
if controller.GetLocalProcessId() == 0:
    print(json.dumps({"seconds": largest.GetValue(0), "bytes": largest.GetValue(1)}))
