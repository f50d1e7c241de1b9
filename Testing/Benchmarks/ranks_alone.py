"""Under pvbatch --sym: prints the time and the largest peak memory of `simplify`, `bounded` or `build` on a sample."""

import json
import sys
import tempfile

from paraview import simple
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkParallelCore import vtkCommunicator, vtkMultiProcessController

from measure import seconds
import memory

controller = vtkMultiProcessController.GetGlobalController()
sample = simple.SampleVolume(NumberOfTetrahedra=int(sys.argv[2]))
sample.UpdatePipeline()
with tempfile.TemporaryDirectory() as folder:
    if sys.argv[1] == "build":
        proxy = simple.TetlodWriter(Input=sample, Arrays=["Temperature"], FileName=f"{folder}/mesh.tetlod")
    else:
        simplifier = simple.SimplifyVolume if sys.argv[1] == "simplify" else simple.SimplifyVolumeBounded
        proxy = simplifier(Input=sample, Arrays=["Temperature"])
    controller.Barrier()
    before = memory.start()
    own, largest = vtkDoubleArray(), vtkDoubleArray()
    own.InsertNextValue(seconds(proxy.UpdatePipeline))
    own.InsertNextValue(memory.peak() - before)
controller.AllReduce(own, largest, vtkCommunicator.MAX_OP)
if controller.GetLocalProcessId() == 0:
    print(json.dumps({"seconds": largest.GetValue(0), "bytes": largest.GetValue(1)}))
