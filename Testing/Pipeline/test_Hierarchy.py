from pathlib import Path

import numpy as np
from paraview import simple

import support as s


class Hierarchy(s.Case):
    def setUp(self):
        super().setUp()
        self.grid = s.image(16)
        self.hierarchy = simple.BuildHierarchy(Input=s.source(self.grid), TetrahedraPerSegment=1000)
        self.path = str(self.folder / "a mesh's file é.tetlod")

    def test_a_cut_keeps_its_error_and_its_bound(self):
        places = np.random.default_rng(0).random((3000, 3))
        truth = s.values_at(s.tetrahedra(self.grid), "f", places)
        cut = s.output(
            simple.AdaptMesh(Input=self.hierarchy, Array=["POINTS", "f"], MaximumError=0.1, ErrorUnits="Absolute")
        )
        self.assert_fills_box(cut)
        self.assertLess(cut.GetNumberOfCells(), 10000)
        self.assertLessEqual(np.abs(s.values_at(cut, "f", places) - truth).max(), s.figure(cut, "ErrorBound_f"))
        self.assertLessEqual(s.figure(cut, "ErrorBound_f"), 0.1)

    def test_the_user_is_told_when_the_budget_comes_first(self):
        cut = s.output(simple.AdaptMesh(Input=self.hierarchy, MaximumError=1e-4, MaximumTetrahedra=5000))
        self.assert_said("MaximumTetrahedra stopped the refinement")
        self.assertLessEqual(cut.GetNumberOfCells(), 5000)

    def test_paraviews_filters_take_a_cut(self):
        def area(proxy):
            return s.values(s.output(simple.IntegrateVariables(Input=proxy)).GetCellData(), "Area")[0]

        cut = simple.AdaptMesh(Input=self.hierarchy, Array=["POINTS", "f"], Isovalues=[1.6])
        contours = [simple.Contour(Input=mesh, ContourBy="f", Isosurfaces=[1.6]) for mesh in (cut, self.hierarchy)]
        self.assertAlmostEqual(area(contours[0]), area(contours[1]))
        self.assertLess(s.output(cut).GetNumberOfCells(), 15000)
        self.assertAlmostEqual(area(simple.Slice(Input=cut)), 1)

        lines = simple.StreamTracer(Input=simple.Calculator(Input=cut, Function="iHat"), SeedType="Point Cloud")
        lines.Vectors, lines.MaximumStreamlineLength = ["POINTS", "Result"], 2
        lines.SeedType.Center, lines.SeedType.Radius = [0.5, 0.5, 0.5], 0.3
        np.testing.assert_allclose(s.output(lines).GetBounds()[:2], [0, 1], atol=0.05)

    def test_a_file_holds_the_original_whatever_cut_is_open(self):
        simple.SaveData(self.path, self.hierarchy)
        reader = simple.OpenDataFile(self.path, MaximumTetrahedra=3000, Array=["POINTS", "f"])
        self.assertLessEqual(s.output(reader).GetNumberOfCells(), 3000)
        self.assertEqual(reader.PointData["f"].GetRange(), self.grid.GetPointData().GetArray("f").GetRange())
        original = s.cell_set(s.tetrahedra(self.grid))
        self.assertEqual(s.cell_set(s.output(simple.AdaptMesh(Input=reader))), original)
        for properties in ({}, {"TetrahedraPerSegment": 3000}):
            simple.SaveData(self.path, reader, **properties)
            self.assertEqual(s.cell_set(s.output(simple.OpenDataFile(self.path))), original)

    def test_the_hierarchy_does_not_outlive_a_change(self):
        simple.SaveData(self.path, self.hierarchy)
        reader = simple.OpenDataFile(self.path, MaximumTetrahedra=3000)
        for changed in (
            simple.Calculator(Input=reader, Function="2 * f", ResultArrayName="f"),
            simple.Transform(Input=reader),
            simple.Threshold(Input=reader, Scalars=["POINTS", "f"], LowerThreshold=0.5, UpperThreshold=2),
        ):
            self.assertEqual(s.cell_set(s.output(simple.AdaptMesh(Input=changed))), s.cell_set(s.output(changed)))

    def test_bad_files_are_refused_by_name(self):
        simple.SaveData(self.path, self.hierarchy)
        whole = Path(self.path).read_bytes()
        for content, cause in ((whole[:-9], "truncated"), (b"solid cube\n" * 9, "not a .tetlod file")):
            Path(self.path).write_bytes(content)
            self.assertEqual(s.output(simple.OpenDataFile(self.path)).GetNumberOfCells(), 0)
            self.assert_said(f"Cannot read '{self.path}': it is {cause}")

    def test_a_failed_write_keeps_the_earlier_file(self):
        Path(self.path).write_text("earlier")
        simple.SaveData(self.path, simple.AppendDatasets(Input=simple.Sphere()))
        self.assert_said("no volume cells")
        self.assertEqual(Path(self.path).read_text(), "earlier")
        simple.SaveData(str(self.folder / "missing" / "x.tetlod"), self.hierarchy)
        self.assert_said("Cannot write .*No such file or directory")

    def test_bad_requests_are_refused_by_name(self):
        s.output(simple.AdaptMesh(Input=self.hierarchy, Array=["POINTS", "g"]))
        self.assert_said("no point array named 'g'")
        s.output(simple.AdaptMesh(Input=self.hierarchy, MaximumError=-1))
        self.assert_said("MaximumError must be finite and not negative")
        s.output(simple.BuildHierarchy(Input=self.hierarchy, TetrahedraPerSegment=3))
        self.assert_said("TetrahedraPerSegment must be at least")


s.main()
