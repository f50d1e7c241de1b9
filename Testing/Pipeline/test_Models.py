"""One suite for every model, on what users bring. The unit tests make the random moves."""

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import VTK_TETRA, vtkUnstructuredGrid

import support as s


class EveryModel:
    def through_file(self, dataset, **properties):
        path = str(self.folder / "mesh.tetlod")
        simple.SaveData(path, s.source(dataset), Model=self.model, TetrahedraPerSegment=1000)
        return simple.OpenDataFile(path, **properties)

    def test_a_cut_keeps_its_error_as_it_moves(self):
        grid, places = s.image(16), np.random.default_rng(0).random((1000, 3))
        truth = s.values_at(s.tetrahedra(grid), "f", places)
        reader, sizes = self.through_file(grid, ErrorUnits="Absolute"), []
        for reader.MaximumError in (0.1, 0.5, 0.1):
            cut = s.output(reader)
            self.assert_fills_box(cut)
            self.assertLessEqual(np.abs(s.values_at(cut, "f", places) - truth).max(), s.figure(cut, "ErrorBound_f"))
            self.assertLessEqual(s.figure(cut, "ErrorBound_f"), reader.MaximumError)
            sizes.append(cut.GetNumberOfCells())
        self.assertLess(2 * sizes[1], sizes[0])
        self.assertAlmostEqual(sizes[2] / sizes[0], 1, delta=0.15)
        reader.MaximumError = 0
        self.assertTrue(s.cell_set(s.output(reader)) == s.cell_set(s.tetrahedra(grid)))

    def test_blocks_labels_text_and_gaps_in_the_values_survive(self):
        blocks = [s.image(8), s.image(8, (1, 0, 0))]
        for block in blocks:
            s.add(block.GetPointData(), "NodeId", 1000 * np.int32(8 * s.positions(block)[:, 1]))
            s.add(block.GetPointData(), "v", s.positions(block) ** 2)
            names = vtkStringArray()
            names.SetName("the cell's \"name\" é")
            for cell in range(block.GetNumberOfCells()):
                names.InsertNextValue("ab"[cell % 2])
            block.GetCellData().AddArray(names)
        s.values(blocks[0].GetPointData(), "f")[364] = np.nan
        cut = s.output(self.through_file(s.blocks_of(*blocks), MaximumTetrahedra=2500))
        self.assertLessEqual(cut.GetNumberOfCells(), 2500)
        self.assert_fills_box(cut, 2, 10)
        self.assertAlmostEqual(s.volumes(cut)[s.values(cut.GetCellData(), "BlockId") == 0].sum(), 1)
        self.assertFalse((s.values(cut.GetPointData(), "NodeId") % 1000).any())
        self.assertEqual(np.isnan(s.values(cut.GetPointData(), "f")).sum(), 1)
        self.assertIn(cut.GetCellData().GetAbstractArray(names.GetName()).GetValue(7), "ab")

    def test_any_scale_and_winding_with_no_arrays_or_a_constant_one(self):
        cube = s.tetrahedra(s.image(8))
        for scale, offset, constant in ((1e-9, 0, False), (1e16, 0, True), (1, 1e7, False)):
            cells = [(VTK_TETRA, cell[[1, 0, 2, 3]]) for cell in s.corners(cube)]
            grid = s.grid_of(s.positions(cube) * scale + offset, cells)
            if constant:
                s.add(grid.GetPointData(), "c", np.full(grid.GetNumberOfPoints(), 7.0))
            cut = s.output(self.through_file(grid, MaximumError=0.01))
            self.assertLess(cut.GetNumberOfCells(), 400)
            self.assertGreater(s.volumes(cut).min(), 0)
            self.assertAlmostEqual(s.volumes(cut).sum() / scale**3, 1, places=5)

    def test_empty_input_gives_empty_output(self):
        empty = simple.BuildHierarchy(Input=s.source(vtkUnstructuredGrid()), Model=self.model)
        self.assertEqual(s.output(simple.AdaptMesh(Input=empty)).GetNumberOfCells(), 0)


class MultiTriangulation(EveryModel, s.Case):
    model = "Multi-Triangulation"


class BinarySegments(EveryModel, s.Case):
    model = "Binary Segments"


class VertexLevel(EveryModel):
    def test_too_little_memory_names_a_model_that_fits(self):
        for size in (20000, 250000):
            sample = simple.SampleVolume(NumberOfTetrahedra=size)
            s.output(simple.BuildHierarchy(Input=sample, Model=self.model, MemoryLimit=1))
            self.assert_said(f'"{self.model}" is built in memory.*MemoryLimit.*"Multi-Triangulation"')

    def test_its_cut_is_smaller_than_the_multi_triangulations_plain_one(self):
        sample = simple.SampleVolume(NumberOfTetrahedra=40000)
        ours, theirs = (simple.BuildHierarchy(Input=sample, Arrays=["Temperature"], Model=model)
                        for model in (self.model, "Multi-Triangulation"))
        for goal in ({"MaximumError": 0.05, "Tighten": 0}, {"Region": [0, 9, 0, 9, 0, 9]}):
            sizes = [s.output(simple.AdaptMesh(Input=h, **goal)).GetNumberOfCells() for h in (ours, theirs)]
            self.assertLess(*sizes)


class Predictive(VertexLevel, s.Case):
    model = "Predictive"


class HalfEdge(VertexLevel, s.Case):
    model = "Half-Edge"


s.main()
