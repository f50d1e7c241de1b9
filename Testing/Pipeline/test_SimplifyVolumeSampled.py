import os
import shutil
import time
from pathlib import Path
from unittest import mock

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid

import support as s


class SimplifyVolumeSampled(s.Case):
    def test_comes_near_the_target_and_reports_the_true_errors(self):
        grid = s.image(20)
        result = s.output(simple.SimplifyVolumeSampled(Input=s.source(grid)))
        self.assertGreater(s.volumes(result).min(), 0)
        self.assertAlmostEqual(s.volumes(result).sum(), 1, delta=0.005)
        self.assertAlmostEqual(result.GetNumberOfCells() / (5 * 20**3), 0.1, delta=0.01)
        errors = s.values_at(result, "f", s.positions(grid)) - s.values(grid.GetPointData(), "f")
        self.assertAlmostEqual(s.figure(result, "RMSError_f"), np.sqrt(np.nanmean(errors**2)), delta=0.003)
        self.assertLess(s.figure(result, "RMSError_f"), 0.03)

    def test_a_lower_field_error_keeps_more(self):
        grid = s.source(s.image(20))
        coarse, fine = (s.output(simple.SimplifyVolumeSampled(Input=grid, FieldError=e)) for e in (0.4, 0.15))
        self.assertLess(2 * coarse.GetNumberOfCells(), fine.GetNumberOfCells())
        self.assertLess(s.figure(fine, "RMSError_f"), s.figure(coarse, "RMSError_f"))

    def test_the_boundary_has_its_own_reduction(self):
        result = s.output(simple.SimplifyVolumeSampled(Input=s.source(s.image(20)), BoundaryReduction=0.95))
        self.assertEqual(len(s.skin(result)), 240)

    def test_blocks_stay_blocks_with_their_own_values(self):
        left, right = s.image(12), s.image(12, (1, 0, 0))
        for number, block in enumerate((left, right)):
            s.add(block.GetPointData(), "step", np.full(13**3, 5.0 * number))
        result = s.output(simple.SimplifyVolumeSampled(Input=s.source(s.blocks_of(left, right))))
        seams = []
        for number in range(2):
            block = result.GetBlock(number)
            self.assertAlmostEqual(s.volumes(block).sum(), 1, delta=0.01)
            np.testing.assert_array_equal(s.values(block.GetPointData(), "step"), 5 * number)
            seams.append({tuple(p) for p in s.positions(block) if abs(p[0] - 1) < 1e-6})
        self.assertEqual(seams[0], seams[1])

    def test_the_cut_of_an_o_grid_closes_whatever_its_diagonals(self):
        for steps in (24, 25):
            z, turn, radius = np.mgrid[:9, :steps + 1, 8:17].reshape(3, -1)
            angle = 2 * np.pi * (turn % steps) / steps
            grid = vtkStructuredGrid()
            grid.SetDimensions(9, steps + 1, 9)
            grid.SetPoints(s.grid_of(np.c_[radius * np.cos(angle), radius * np.sin(angle), z], []).GetPoints())
            result = s.output(simple.SimplifyVolumeSampled(Input=s.source(grid), TargetReduction=0.7))
            self.assertEqual(2 * len(np.unique(s.skin(result))), len(s.skin(result)))
            self.assertAlmostEqual(s.volumes(result).sum() / s.volumes(s.tetrahedra(grid)).sum(), 1, delta=0.001)

    def test_bad_requests_are_refused_by_name(self):
        for name, value in (("FieldError", -1), ("BoundaryReduction", 2), ("TargetReduction", 9), ("TimeLimit", -1)):
            s.output(simple.SimplifyVolumeSampled(Input=s.source(s.image(4)), **{name: value}))
            self.assert_said(name)


class FailingTetGen(s.Case):
    def setUp(self):
        super().setUp()
        self.scratch = self.folder / "my 'temp' $folder"
        self.scratch.mkdir()
        self.sleep = shutil.which("sleep")
        self.proxy = simple.SimplifyVolumeSampled(Input=s.source(s.image(8)))
        self.enterContext(mock.patch.dict(os.environ, PATH=str(self.folder), TMPDIR=str(self.scratch)))

    def install(self, script):
        (self.folder / "tetgen").write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / "tetgen").chmod(0o755)

    def install_sleeper(self):
        self.install(f"{self.sleep} 600 & echo $$ $! > {self.folder}/ids; wait")

    def assert_fails(self, cause=None):
        self.proxy.GetClientSideObject().Modified()
        self.proxy.GetClientSideObject().Update()
        self.assertEqual(self.proxy.GetClientSideObject().GetOutput().GetNumberOfCells(), 0)
        if cause:
            self.assert_said(cause)
        self.assertEqual(list(self.scratch.iterdir()), [])

    def assert_sleepers_are_gone(self):
        for number in (self.folder / "ids").read_text().split():
            for _ in range(1000):
                try:
                    if Path(f"/proc/{number}/stat").read_text().split()[2] == "Z":
                        break
                except OSError:
                    break
                time.sleep(0.01)
            else:
                self.fail(f"process {number} lives on")

    def test_missing(self):
        self.assert_fails("Cannot start the program 'tetgen'")

    def test_crashing_failing_or_writing_nonsense(self):
        for script, cause in (
            ("kill -ABRT $$", "TetGen crashed .Aborted"),
            ("echo out of luck; exit 3", "status 3.*out of luck"),
            ("exit 0", "TetGen left no usable result"),
            ("echo 1 3 0 0 0 0 0 0 > mesh.1.node; echo 0 4 0 > mesh.1.ele", "TetGen left no usable result"),
        ):
            self.install(script)
            self.assert_fails(cause)

    def test_hanging(self):
        self.install_sleeper()
        self.proxy.TimeLimit = 1
        self.assert_fails("did not finish within the TimeLimit")
        self.assert_sleepers_are_gone()

    def test_cancelled(self):
        self.install_sleeper()
        algorithm, ids = self.proxy.GetClientSideObject(), self.folder / "ids"
        algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(ids.exists()))
        self.assert_fails()
        self.assert_sleepers_are_gone()

    def test_no_folder_to_work_in(self):
        os.environ["TMPDIR"] = str(self.folder / "absent")
        self.assert_fails("Cannot make a temporary folder")


s.main()
