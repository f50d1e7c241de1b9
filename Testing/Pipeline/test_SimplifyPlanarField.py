import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

import support as s


def picture(origin=(0, 0, 0)):
    grid = vtkImageData()
    grid.SetDimensions(41, 41, 1)
    grid.SetSpacing(0.025, 0.025, 1)
    grid.SetOrigin(origin)
    s.add(grid.GetPointData(), "f", s.waves(s.positions(grid)))
    return grid


def triangles(surface):
    return vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)


def errors_at_pixels(image, surface, name):
    """Paints each triangle over the pixels that it holds; those that none holds stay infinite."""
    width, height, _ = image.GetDimensions()
    truth = s.values(image.GetPointData(), name).astype(float).reshape(height, width, -1)
    field = s.values(surface.GetPointData(), name).astype(float).reshape(surface.GetNumberOfPoints(), -1)
    pixels = np.rint((s.positions(surface) - image.GetOrigin()) / image.GetSpacing())[:, :2].astype(int)
    errors = np.full((height, width), np.inf)
    for ids in triangles(surface):
        p = pixels[ids]
        x, y = np.mgrid[p[:, 0].min():p[:, 0].max() + 1, p[:, 1].min():p[:, 1].max() + 1].reshape(2, -1)
        weights = np.c_[x, y, np.ones(len(x))] @ np.linalg.inv(np.c_[p, np.ones(3)])
        inside = weights.min(axis=1) > -1e-9
        x, y = x[inside], y[inside]
        errors[y, x] = np.linalg.norm(weights[inside] @ field[ids] - truth[y, x], axis=1)
    return errors


class SimplifyPlanarField(s.Case):
    def test_an_image_becomes_terrain_within_the_error(self):
        image = picture((0, 0, 7))
        result = s.output(simple.SimplifyPlanarField(Input=s.source(image), ErrorUnits="Absolute", Elevate=1))
        errors = errors_at_pixels(image, result, "f")
        self.assertTrue(0.009 < errors.max() <= s.figure(result, "ErrorBound_f") <= 0.01)
        self.assertAlmostEqual(s.figure(result, "RMSError_f"), np.sqrt((errors**2).mean()))
        np.testing.assert_array_equal(s.positions(result)[:, 2], s.values(result.GetPointData(), "f"))
        self.assertLess(result.GetNumberOfCells(), 400)

    def test_a_stack_of_oblique_slices_with_cell_data(self):
        volume = s.image(16)
        s.add(volume.GetCellData(), "material", np.int32(np.arange(16**3) % 16 < 8))
        slices = simple.Slice(Input=s.source(volume), SliceOffsetValues=[-0.2, 0.1])
        slices.SliceType.Normal = [1, 2, 3]
        simplified = simple.SimplifyPlanarField(Input=slices, MaximumError=0.02)
        self.assertLess(s.output(simplified).GetNumberOfCells(), s.output(slices).GetNumberOfCells() / 4)
        self.assertEqual(set(s.values(s.output(simplified).GetCellData(), "material")), {0, 1})
        measured = s.output(simple.CompareMeshes(Input=slices, Approximation=simplified))
        span = np.ptp(slices.PointData["f"].GetRange())
        self.assertTrue(0.018 * span < s.figure(measured, "MaximumError_f") <= 0.02 * span)
        self.assertLess(s.figure(measured, "MaximumDistance"), 1e-6)

    def test_a_quad_mesh_keeps_its_round_hole(self):
        ring = simple.Disk(RadialResolution=20, CircumferentialResolution=24)
        result = s.output(simple.SimplifyPlanarField(Input=ring))
        self.assertEqual((result.GetNumberOfPoints(), result.GetNumberOfCells()), (48, 48))

    def test_a_slice_through_grid_points_keeps_only_its_corners(self):
        cut = simple.Slice(Input=simple.Calculator(Input=simple.Wavelet(), Function="coordsX + 2 * coordsY"))
        cut.SliceType.Normal = [1, 1, 1]
        self.assertEqual(s.output(simple.SimplifyPlanarField(Input=cut, Arrays=["Result"])).GetNumberOfPoints(), 6)

    def test_a_concave_quad_keeps_its_area(self):
        for first in range(4):
            dart = s.grid_of([[0, 0, 0], [4, 1, 0], [3, 0, 0], [4, -1, 0]], [(9, np.roll(range(4), first))])
            result = s.output(simple.SimplifyPlanarField(Input=s.source(dart)))
            p = s.positions(result)[triangles(result)]
            self.assertAlmostEqual(np.abs(np.cross(p[:, 1] - p[:, 0], p[:, 2] - p[:, 0])[:, 2]).sum() / 2, 3)

    def test_a_fill_value_does_not_loosen_an_absolute_error(self):
        for fill in (9.97e36, -1e30):
            image = picture()
            s.values(image.GetPointData(), "f")[0] = fill
            result = s.output(simple.SimplifyPlanarField(Input=s.source(image), ErrorUnits="Absolute"))
            self.assertLess(result.GetNumberOfCells(), 400)
            self.assertTrue(errors_at_pixels(image, result, "f")[2:].max() <= s.figure(result, "ErrorBound_f") <= 0.01)

    def test_blocks_keep_a_closed_seam(self):
        result = s.output(simple.SimplifyPlanarField(Input=s.source(s.blocks_of(picture(), picture((1, 0, 0))))))
        left, right = (sorted(p[p[:, 0] == 1, 1]) for p in (s.positions(result.GetBlock(i)) for i in range(2)))
        self.assertEqual(left, right)
        self.assertLess(len(left), 20)

    def test_bad_requests_are_refused_by_name(self):
        for source, properties, cause in (
            (simple.Sphere(), {}, "not planar.*SimplifySurface"),
            (simple.Wavelet(), {}, "not planar.*volume cells"),
            (simple.Line(), {}, "no surface cells"),
            (simple.Plane(), {"Elevate": 1}, "Elevate needs a point array of one component"),
            (simple.Plane(), {"MaximumError": -1}, "MaximumError must be finite and not negative"),
            (simple.Plane(), {"MaximumError": np.nan}, "MaximumError must be finite and not negative"),
        ):
            self.assertEqual(s.output(simple.SimplifyPlanarField(Input=source, **properties)).GetNumberOfCells(), 0)
            self.assert_said(cause)

    @s.needs_data
    def test_real_images(self):
        for path in sorted((s.DATA / "images").iterdir()):
            with self.subTest(path.name):
                # Left to itself, ParaView reads a PNG's pixels as cells.
                is_png = path.suffix == ".png"
                reader = simple.PNGSeriesReader(FileNames=[str(path)]) if is_png else simple.OpenDataFile(str(path))
                image = s.output(reader)
                name = image.GetPointData().GetArrayName(0)
                result = s.output(simple.SimplifyPlanarField(Input=reader, MaximumError=0.1))
                span = np.linalg.norm(np.ptp(s.values(image.GetPointData(), name).astype(float), axis=0))
                bound = s.figure(result, f"ErrorBound_{name}")
                self.assertTrue(errors_at_pixels(image, result, name).max() <= bound <= 0.1 * span)


s.main()
