import numpy as np
from paraview import simple

import support as s


class SimplifyVolume(s.Case):
    def test_reaches_the_target_and_reports_the_true_errors(self):
        grid = s.image(16)
        result = s.output(simple.SimplifyVolume(Input=s.source(grid)))
        self.assert_fills_box(result)
        self.assertAlmostEqual(result.GetNumberOfCells() / (5 * 16**3), 0.1, delta=0.001)
        errors = s.values_at(result, "f", s.positions(grid)) - s.values(grid.GetPointData(), "f")
        self.assertAlmostEqual(s.figure(result, "MaximumError_f"), np.abs(errors).max())
        self.assertAlmostEqual(s.figure(result, "RMSError_f"), np.sqrt((errors**2).mean()))
        self.assertLess(s.figure(result, "RMSError_f"), 0.02)

    def test_the_chosen_array_steers(self):
        grid = s.image(16)
        p = s.positions(grid)
        s.add(grid.GetPointData(), "left", np.sin(12 * p[:, 0]))
        s.add(grid.GetPointData(), "up", np.sin(12 * p[:, 2]))
        for chosen, other in (("left", "up"), ("up", "left")):
            result = s.output(simple.SimplifyVolume(Input=s.source(grid), Arrays=[chosen]))
            self.assertLess(3 * s.figure(result, f"RMSError_{chosen}"), s.figure(result, f"RMSError_{other}"))

    def test_regions_keep_their_volumes(self):
        mesh = s.tetrahedra(s.image(12))
        zone = (s.positions(mesh)[s.corners(mesh)].mean(axis=1) > [0.25, 0.5, 0]).sum(axis=1)
        s.add(mesh.GetCellData(), "zone", zone.astype(np.int32))
        result = s.output(simple.SimplifyVolume(Input=s.source(mesh), RegionArray=["CELLS", "zone"]))
        kept = np.bincount(s.values(result.GetCellData(), "zone"), s.volumes(result))
        np.testing.assert_allclose(kept, np.bincount(zone, np.abs(s.volumes(mesh))), atol=1e-6)

    def test_an_unreachable_target_gives_the_best_result_and_a_warning(self):
        result = s.output(simple.SimplifyVolume(Input=s.source(s.image(6)), TargetReduction=1))
        self.assert_said("Stopped at \\d+ tetrahedra")
        self.assertLess(result.GetNumberOfCells(), 30)

    def test_bad_requests_are_refused_by_name(self):
        for properties, cause in (
            ({"Arrays": ["pressure"]}, "no array named 'pressure'. It has 'f'"),
            ({"RegionArray": ["CELLS", "zone"]}, "no cell array named 'zone'"),
            ({"TargetReduction": 90}, "TargetReduction must lie between 0 and 1"),
            ({"BoundaryWeight": -1}, "BoundaryWeight"),
        ):
            result = s.output(simple.SimplifyVolume(Input=s.source(s.image(4)), **properties))
            self.assert_said(cause)
            self.assertEqual(result.GetNumberOfCells(), 0)

    def test_can_be_cancelled(self):
        proxy = simple.SimplifyVolume(Input=s.source(s.image(20)))
        algorithm = proxy.GetClientSideObject()
        algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(1))
        self.assertEqual(s.output(proxy).GetNumberOfCells(), 0)


class SampleAndSegments(s.Case):
    def test_the_samples_pieces_make_up_the_whole(self):
        proxy = simple.SampleVolume(NumberOfTetrahedra=6000)
        sample = proxy.GetClientSideObject()
        cells = []
        for piece in range(3):
            sample.UpdatePiece(piece, 3, 0)
            cells += s.cell_set(sample.GetOutput())
        sample.UpdatePiece(0, 1, 0)
        self.assertEqual(sorted(cells), s.cell_set(sample.GetOutput()))
        self.assertAlmostEqual(len(cells), 6000, delta=200)
        self.assertGreater(s.volumes(sample.GetOutput()).min(), 0)

    def test_segments_are_balanced(self):
        result = s.output(simple.SegmentVolume(Input=s.source(s.image(20)), TetrahedraPerSegment=4000))
        np.testing.assert_allclose(np.bincount(s.values(result.GetCellData(), "SegmentId")), [4000] * 10, rtol=0.2)


s.main()
