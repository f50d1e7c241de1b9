import numpy as np
from paraview import simple

import support as s

SIDE = 14


def stored(folder, model=s.MODELS[0]):
    """A reader that shows a coarse cut, and the finest one."""
    path = str(folder / f"{model}.tetlod")
    simple.SaveData(path, s.source(s.image(SIDE)), Model=model, TetrahedraPerSegment=600)
    return simple.OpenDataFile(path, MaximumError=1), simple.OpenDataFile(path)


def integrals(surface):
    sums = s.output(simple.IntegrateVariables(Input=surface))
    return [s.values(sums.GetCellData(), "Area")[0], s.values(sums.GetPointData(), "f")[0]]


class ExtractDetail(s.Case):
    def test_slices_lines_and_contours_equal_those_of_the_finest_cut(self):
        random = np.random.default_rng(0)
        for model in s.MODELS:
            coarse, finest = stored(self.folder, model)
            origin, normal, start, end = random.uniform(0.1, 0.9, (4, 3)).tolist()
            detail = simple.ExtractDetail(Input=coarse, Origin=origin, Normal=normal, Point1=start, Point2=end,
                                          Isovalues=[0.4])

            def sliced(mesh):
                plane = simple.Slice(Input=mesh)
                plane.SliceType.Origin, plane.SliceType.Normal = origin, normal
                return integrals(plane)

            def plotted(mesh):
                return s.values_at(s.output(mesh), "f", np.linspace(start, end, 50))

            def contoured(mesh):
                return integrals(simple.Contour(Input=mesh, ContourBy="f", Isosurfaces=[0.4], ComputeScalars=1))

            for shape, measure, part in (("Plane", sliced, 0.2), ("Line", plotted, 0.01),
                                         ("Isosurface", contoured, 0.3)):
                with self.subTest(model=model, shape=shape):
                    detail.Shape = shape
                    self.assertLess(s.output(detail).GetNumberOfCells(), part * 5 * SIDE**3)
                    np.testing.assert_allclose(measure(detail), measure(finest), rtol=1e-6, atol=1e-9, equal_nan=False)

    def test_a_plane_through_the_origin_stays_there(self):
        detail = simple.ExtractDetail(Input=s.source(s.image(4)), Shape="Plane", Origin=[0, 0, 0])
        self.assertEqual(s.output(detail).GetBounds()[:2], (0, 0.25))

    def test_a_box_gets_just_the_cells_that_touch_it(self):
        coarse, finest = stored(self.folder)
        low, high = 3.02 / SIDE, 5.98 / SIDE
        for mesh in (coarse, s.source(s.image(SIDE))):
            detail = s.output(simple.ExtractDetail(Input=mesh, Box=[low, high] * 3))
            self.assertEqual(detail.GetNumberOfCells(), 5 * 3**3)
            self.assert_fills_box(detail, (3 / SIDE) ** 3, 6 * (3 / SIDE) ** 2)
            np.testing.assert_allclose(s.values(detail.GetPointData(), "f"), s.waves(s.positions(detail)), atol=1e-6)
        loose = s.output(simple.ExtractDetail(Input=coarse, Box=[0, 0.5] * 3, MaximumError=0.2, ErrorUnits="Absolute"))
        places = np.random.default_rng(1).uniform(0, 0.5, (500, 3))
        error = np.abs(s.values_at(loose, "f", places) - s.values_at(s.output(finest), "f", places)).max()
        self.assertTrue(0 < error <= s.figure(loose, "ErrorBound_f") <= 0.2)

    def test_bad_shapes_are_refused_by_name(self):
        cube = s.source(s.image(2))
        for settings, pattern in (
            ({"Box": [1, 0, 0, 1, 0, 1]}, "Box must"), ({"Shape": "Plane", "Normal": [0, 0, 0]}, "Normal must"),
            ({"Shape": "Line", "Point1": [np.nan, 0, 0]}, "Point1"), ({"Shape": "Isosurface"}, "Isovalues must"),
            ({"Box": [5, 6] * 3}, "No cell touches"),
        ):
            self.assertEqual(s.output(simple.ExtractDetail(Input=cube, **settings)).GetNumberOfCells(), 0)
            self.assert_said(pattern)


s.main()
