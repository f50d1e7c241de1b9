"""PointIsosurfaces, DenseStreamlines and GhostStreamlines, on what users bring."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

import flow
import support as s


def windy(side, origin=(0, 0, 0)):
    grid = s.image(side, origin)
    p = s.positions(grid)
    s.add(grid.GetPointData(), "v", np.column_stack([np.full(len(p), 2.0), 0.1 * p[:, 2], -0.1 * p[:, 1]]))
    s.add(grid.GetPointData(), "x", p[:, 0].astype(np.float32))
    s.add(grid.GetPointData(), "node_id", 10 * np.arange(len(p), dtype=np.int32))
    s.add(grid.GetCellData(), "x", (np.arange(grid.GetNumberOfCells()) % side).astype(np.int16))
    return grid


class Both(s.Case):
    def filters(self, data):
        source = s.source(data)
        yield simple.PointIsosurfaces(Input=source, Array=["POINTS", "f"], NumberOfPoints=5000)
        yield simple.DenseStreamlines(Input=source, Vectors=["POINTS", "v"], GridResolution=5)

    def test_all_arrays_arrive_and_labels_are_not_blended(self):
        for proxy in self.filters(windy(6)):
            result = s.output(proxy)
            x, arrays = s.positions(result)[:, 0], result.GetPointData()
            self.assertEqual(s.values(arrays, "x").dtype, np.float32)
            np.testing.assert_allclose(s.values(arrays, "x"), x, atol=1e-6)
            self.assertEqual((s.values(arrays, "node_id") % 10).max(), 0)
            self.assertLess(np.abs(s.values(arrays, "x (cells)") + 0.5 - 6 * x).max(), 0.5001)

    def test_empty_input_gives_empty_output(self):
        for proxy in self.filters(vtkUnstructuredGrid()):
            self.assertEqual(s.output(proxy).GetNumberOfPoints(), 0)
        ghosts = simple.GhostStreamlines(Input=proxy)
        self.assertEqual(s.output(ghosts).GetNumberOfPoints(), 0)

    def test_they_take_a_cut_of_a_hierarchy(self):
        hierarchy = simple.BuildHierarchy(Input=simple.SampleVolume(NumberOfTetrahedra=8000))
        cut = simple.AdaptMesh(Input=hierarchy, MaximumError=0.1)
        points = s.output(simple.PointIsosurfaces(Input=cut, Array=["POINTS", "Temperature"], NumberOfPoints=9999))
        self.assertEqual(points.GetNumberOfVerts(), 9999)
        self.assertEqual(points.GetPointData().GetNormals().GetName(), "Normals")
        self.assertEqual(len(set(s.values(points.GetPointData(), "Isovalue"))), 8)
        lines = s.output(simple.DenseStreamlines(Input=cut, GridResolution=8))
        self.assertGreater(lines.GetNumberOfLines(), 10)

    def test_the_default_arrays_are_the_inputs_own(self):
        sample = simple.SampleVolume(NumberOfTetrahedra=500)
        sample.UpdatePipeline()
        self.assertEqual(simple.DenseStreamlines(Input=sample).Vectors[1], "Velocity")
        grid = s.image(2)
        s.add(grid.GetCellData(), "wind", np.ones((8, 3)))
        source = s.source(grid)
        simple.SetActiveSource(sample)
        self.assertEqual(list(simple.DenseStreamlines(Input=source).Vectors), ["CELLS", "wind"])
        simple.SetActiveSource(sample)
        self.assertEqual(list(simple.PointIsosurfaces(Input=source).Array), ["POINTS", "f"])

    def test_errors_name_their_cause(self):
        source = s.source(windy(3))
        for make, settings, cause in (
            (simple.PointIsosurfaces, {"Array": ["POINTS", "g"]}, "no point array named 'g'"),
            (simple.PointIsosurfaces, {"NumberOfPoints": -1}, "NumberOfPoints"),
            (simple.PointIsosurfaces, {"NumberOfPoints": 2**31 - 1}, "NumberOfPoints"),
            (simple.PointIsosurfaces, {"NumberOfIsovalues": 0}, "NumberOfIsovalues"),
            (simple.PointIsosurfaces, {"Isovalues": [np.nan]}, "Isovalues must be finite"),
            (simple.PointIsosurfaces, {"Isovalues": [1e9]}, "crosses none of the isovalues"),
            (simple.DenseStreamlines, {"Vectors": ["POINTS", "f"]}, "'f' .* vector"),
            (simple.DenseStreamlines, {"GridResolution": 0}, "GridResolution"),
            (simple.DenseStreamlines, {"StepLength": 0}, "StepLength"),
            (simple.DenseStreamlines, {"Region": [5, 6, 5, 6, 5, 6]}, "outside the mesh"),
            (simple.GhostStreamlines, {}, "has no lines"),
            (simple.GhostStreamlines, {"SelectionBox": [np.nan] * 6}, "SelectionBox"),
        ):
            with self.subTest(cause):
                self.assertEqual(s.output(make(Input=source, **settings)).GetNumberOfPoints(), 0)
                self.assert_said(cause)


class Streamlines(s.Case):
    def test_lines_cross_blocks_with_point_or_cell_vectors(self):
        blocks = s.source(s.blocks_of(windy(4), windy(4, (1, 0, 0)), windy(7, (2, 0, 0))))
        for source, kind in ((blocks, "POINTS"), (simple.PointDatatoCellData(Input=blocks), "CELLS")):
            dense = simple.DenseStreamlines(Input=source, Vectors=[kind, "v"], Region=[1.2, 1.4, 0.3, 0.7, 0.3, 0.7])
            dense.GridResolution = 3
            result = s.output(dense)
            points, times = s.positions(result), s.values(result.GetPointData(), "IntegrationTime")
            seeds = s.values(result.GetCellData(), "SeedPosition")
            self.assertGreater(len(seeds), 5)
            self.assertLess(np.abs(seeds - [1.3, 0.5, 0.5]).max(), 0.2)
            for ids, seed in zip(flow.lines_of(result), seeds):
                np.testing.assert_allclose(points[ids[[0, -1]], 0], [0, 3], atol=1e-3)
                np.testing.assert_allclose(times[ids], (points[ids, 0] - seed[0]) / 2, atol=1e-4)

    def test_the_field_data_lists_critical_points(self):
        grid = s.image(5)
        s.add(grid.GetPointData(), "v", (s.positions(grid) - [0.3, 0.45, 0.7]) * [1, 2, -3])
        result = s.output(simple.DenseStreamlines(Input=s.source(grid), GridResolution=3))
        np.testing.assert_allclose(s.values(result.GetFieldData(), "CriticalPoints"), [[0.3, 0.45, 0.7]])

    @s.needs_data
    def test_real_flows_follow_stream_tracer_and_fill_the_grid(self):
        grid, solution = (str(s.DATA / "tets" / f"comb{part}.bin") for part in ("xyz", "q"))
        combustor = s.output(simple.PLOT3DReader(FileName=grid, QFileName=[solution])).GetBlock(0)
        office = s.output(simple.OpenDataFile(str(s.DATA / "flow" / "office.binary.vtk")))
        for data, array in ((combustor, "Momentum"), (office, "vectors")):
            mesh = s.tetrahedra(data)
            # Next to a saddle, the least difference sends two lines opposite ways.
            dense = simple.DenseStreamlines(Input=s.source(data), Vectors=["POINTS", array], SeedCriticalPoints=0)
            lines = s.output(dense)
            apart = flow.distances_from_stream_tracer(mesh, array, lines, count=60)
            self.assertLess(np.median(apart), 1e-3, array)
            self.assertLess(np.quantile(apart, 0.9), 5e-3, array)
            self.assertGreater(flow.share_crossed(mesh, array, lines, resolution=32), 0.95, array)


class Selection(s.Case):
    def setUp(self):
        super().setUp()
        self.sample = simple.SampleVolume(NumberOfTetrahedra=3000)

    def assert_selects_by_brute_force(self, ghosts, block=lambda output: output):
        for box in ([0.6, 1, 0.2, 0.5, 0, 0.3], [-0.3, 0, 0.5, 1.2, 0.1, 0.3]):
            ghosts.SelectionBox = box
            result = block(s.output(ghosts))
            expected = flow.touching(result, box)
            self.assertTrue(0 < expected.sum() < len(expected))
            np.testing.assert_array_equal(s.values(result.GetCellData(), "Selected"), expected)

    def test_it_takes_any_lines_and_leaves_its_input_alone(self):
        dense = simple.DenseStreamlines(Input=self.sample, GridResolution=14)
        tracer = simple.StreamTracer(Input=self.sample, SeedType="Point Cloud", Vectors=["POINTS", "Velocity"])
        tracer.MaximumStreamlineLength = 5
        tracer.SeedType.Center, tracer.SeedType.Radius, tracer.SeedType.NumberOfPoints = (0, 0.9, 0), 0.4, 40
        for lines in (dense, tracer, simple.AppendDatasets(Input=dense)):
            self.assert_selects_by_brute_force(simple.GhostStreamlines(Input=lines))
            self.assertIsNone(s.output(lines).GetCellData().GetArray("Selected"))
        group = simple.GroupDatasets(Input=[simple.Sphere(), dense])
        self.assert_selects_by_brute_force(simple.GhostStreamlines(Input=group), lambda tree: tree.GetBlock(1))
        self.assertIsNone(s.output(group).GetBlock(1).GetCellData().GetArray("Selected"))

    def test_it_traces_nothing_again_but_follows_new_lines(self):
        dense = simple.DenseStreamlines(Input=self.sample, GridResolution=14)
        ghosts = simple.GhostStreamlines(Input=dense)
        traced = s.output(dense).GetMTime()
        self.assert_selects_by_brute_force(ghosts)
        self.assertEqual(s.output(dense).GetMTime(), traced)
        dense.GridResolution = 11
        self.assert_selects_by_brute_force(ghosts)

    def test_the_box_starts_in_the_middle(self):
        ghosts = simple.GhostStreamlines(Input=simple.Line(Point1=(0, 0, 0), Point2=(10, 4, 0)))
        np.testing.assert_allclose(list(ghosts.SelectionBox), [4.75, 5.25, 1.75, 2.25, -0.25, 0.25])


s.main()
