import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

import support as s


def triangles(surface):
    return vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)


def hausdorff(first, second):
    """By VTK's own measure, at the corners, edges and centre of each triangle, in diagonals."""
    weights = np.r_[np.eye(3), (1 - np.eye(3)) / 2, [[1 / 3] * 3]]
    largest = 0
    for source, target in ((first, second), (second, first)):
        places = (weights @ s.positions(source)[triangles(source)]).reshape(-1, 3)
        measure, distances = vtkImplicitPolyDataDistance(), numpy_to_vtk(np.zeros(len(places)), deep=True)
        measure.SetInput(target)
        measure.FunctionValue(numpy_to_vtk(places, deep=True), distances)
        largest = max(largest, np.abs(vtk_to_numpy(distances)).max())
    return largest / first.GetLength()


def open_edges(surface):
    places = np.unique(s.positions(surface), axis=0, return_inverse=True)[1]
    edges = np.sort(places[triangles(surface)][:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2))
    return (np.unique(edges, axis=0, return_counts=True)[1] == 1).sum()


def ball():
    return simple.Sphere(ThetaResolution=48, PhiResolution=32)


class SimplifySurface(s.Case):
    def test_meets_the_target_with_unit_normals_and_a_true_bound(self):
        for metric in ("Two-Sided", "Quadric"):
            result = s.output(simple.SimplifySurface(Input=ball(), Metric=metric))
            self.assertEqual(result.GetNumberOfCells(), 288)
            self.assertLessEqual(hausdorff(s.output(ball()), result), s.figure(result, "DistanceBound"))
            normals = vtk_to_numpy(result.GetPointData().GetNormals())
            np.testing.assert_allclose(np.linalg.norm(normals, axis=1), 1, atol=1e-6)

    def test_says_which_limit_stopped_it(self):
        for distance, first in ((0.001, "MaximumDistance"), (0.1, "TargetReduction")):
            result = s.output(simple.SimplifySurface(Input=ball(), MaximumDistance=distance))
            self.assert_said(f"{first} stopped the work")
            self.assertLessEqual(hausdorff(s.output(ball()), result), distance)

    def test_warped_quads_and_strips_count_as_triangulate_splits_them(self):
        quads = s.output(simple.Plane(XResolution=12, YResolution=12))
        p = vtk_to_numpy(quads.GetPoints().GetData())
        p += 0.02 * np.random.default_rng(0).normal(size=p.shape).clip(-1, 1)
        for shape in (s.source(quads), simple.TriangleStrips(Input=ball())):
            result = s.output(simple.SimplifySurface(Input=shape, MaximumDistance=0.002, TargetReduction=1))
            self.assertLessEqual(hausdorff(s.output(simple.Triangulate(Input=shape)), result), 0.002)

    def test_loose_triangles_close_up(self):
        whole = s.output(ball())
        corners = s.positions(whole)[triangles(whole).ravel()]
        loose = s.grid_of(corners, [(5, range(i, i + 3)) for i in range(0, len(corners), 3)])
        result = s.output(simple.SimplifySurface(Input=s.source(loose)))
        self.assertEqual((result.GetNumberOfCells(), result.GetNumberOfPoints()), (288, 146))

    def test_blocks_stay_blocks_with_a_closed_seam(self):
        whole = s.renamed(simple, "GenerateIds", "PointAndCellIds")(Input=ball())
        halves = [
            s.output(simple.Threshold(Input=whole, Scalars=["CELLS", "CellIds"], LowerThreshold=a, UpperThreshold=b))
            for a, b in ((0, 1499), (1500, 9999))
        ]
        proxy = simple.SimplifySurface(Input=s.source(s.blocks_of(*halves)))
        self.assertTrue(all(s.output(proxy).GetBlock(i).GetNumberOfCells() > 50 for i in range(2)))
        merged = simple.ExtractSurface(Input=simple.MergeBlocks(Input=proxy, MergePoints=0))
        self.assertEqual(open_edges(s.output(merged)), 0)

    def test_an_unreachable_target_gives_the_best_result_and_a_warning(self):
        result = s.output(simple.SimplifySurface(Input=ball(), TargetReduction=1))
        self.assert_said("Stopped at \\d+ triangles")
        self.assertEqual(open_edges(result), 0)

    def test_bad_requests_are_refused_by_name(self):
        for shape, properties, cause in (
            (s.source(s.image(3)), {}, "Extract Surface"),
            (simple.Line(), {}, "no surface cells"),
            (ball(), {"Arrays": ["pressure"]}, "no array named 'pressure'"),
            (ball(), {"MaximumDistance": -1}, "MaximumDistance"),
        ):
            self.assertEqual(s.output(simple.SimplifySurface(Input=shape, **properties)).GetNumberOfCells(), 0)
            self.assert_said(cause)


s.main()
