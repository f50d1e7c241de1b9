"""A failure of ParaView's controller is an error, not a wrong result.

The plugin keeps the first controller that it sees, so this test needs a process of its own.
"""

from paraview import simple
from vtkmodules.vtkParallelCore import vtkMultiProcessController, vtkSocketController

import support as s


class BrokenController(s.Case):
    def test_a_failed_exchange_empties_the_output(self):
        algorithm = simple.SimplifyVolume(Input=s.source(s.image(4))).GetClientSideObject()
        # A socket controller that was never connected has two processes, and every message fails.
        broken = vtkSocketController()
        self.addCleanup(broken.SetGlobalController, vtkMultiProcessController.GetGlobalController())
        broken.SetGlobalController(broken)
        algorithm.UpdatePiece(0, 2, 0)
        self.assert_said("MPI's all-gather has failed")
        self.assertEqual(algorithm.GetOutputDataObject(0).GetNumberOfCells(), 0)


s.main()
