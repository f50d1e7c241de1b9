import numpy as np
from paraview import simple

import support as s
from volume_scene import PEAKS, RAMP, Scene, cube, psnr, raycast


class TruePictures(Scene):
    def setUp(self):
        super().setUp()
        self.sample = simple.SampleVolume(NumberOfTetrahedra=1500)
        self.mesh = s.output(self.sample)
        self.field = self.at_corners("Temperature")

    def at_corners(self, name):
        return s.values(self.mesh.GetPointData(), name)[s.corners(self.mesh)].astype(float)

    def show_temperature(self, opacity=RAMP):
        self.show(self.sample, ("POINTS", "Temperature"), 300, 750, opacity)

    def assert_true(self, wall=None):
        self.picture()  # It sets the camera's clipping range.
        truth = raycast.true_picture(self.mesh, self.field, self.view, self.display, wall)
        for self.display.Rasterizer in ("OpenGL", "Processor"):
            self.assertGreater(psnr(self.picture(), truth), 45, self.display.Rasterizer)

    def test_a_ramp_and_narrow_peaks(self):
        for opacity in (RAMP, PEAKS):
            self.show_temperature(opacity)
            self.assert_true()

    def test_a_dense_volume_through_its_concavity(self):
        self.show_temperature([(0, 4), (1, 4)])
        self.look((4, -1, 0.2), (0, 0, 0))
        self.assert_true()

    def test_parallel_projection(self):
        self.show_temperature()
        self.view.CameraParallelProjection, self.view.CameraParallelScale = 1, 1.5
        self.assert_true()

    def test_the_camera_inside(self):
        self.show_temperature(PEAKS)
        self.look((0.1, 0.9, 0.05), (-1, 0.3, 0))
        self.view.CameraViewAngle = 80
        self.assert_true()

    def test_among_opaque_geometry(self):
        plane = simple.Plane(Origin=[0.3, -9, -9], Point1=[0.3, 9, -9], Point2=[0.3, -9, 9])
        simple.Show(plane, self.view, Ambient=1, Diffuse=0)
        self.show_temperature()
        self.look((4, 0.5, 0.6), (0, 0, 0))
        for self.view.CameraParallelProjection in (0, 1):
            self.view.CameraParallelScale = 1.5
            self.assert_true(wall=0.3)

    def test_a_translucent_surface_does_not_spoil_it(self):
        plane = simple.Plane(Origin=[0.3, -9, -9], Point1=[0.3, 9, -9], Point2=[0.3, -9, 9])
        simple.Show(plane, self.view, Ambient=1, Diffuse=0)
        simple.Show(simple.Sphere(Center=[1.2, 0, 0]), self.view, Opacity=0.001)
        self.show_temperature()
        self.look((4, 0.5, 0.6), (0, 0, 0))
        self.assert_true(wall=0.3)

    def test_cell_data(self):
        cells = simple.PointDatatoCellData(Input=self.sample)
        self.field = np.repeat(s.values(s.output(cells).GetCellData(), "Temperature")[:, None], 4, axis=1)
        self.show(cells, ("CELLS", "Temperature"), 300, 750)
        self.assert_true()

    def test_a_component_and_the_magnitude(self):
        velocity = self.at_corners("Velocity")
        for part, self.field in (("Y", velocity[:, :, 1]), ("Magnitude", np.linalg.norm(velocity, axis=2))):
            self.show(self.sample, ("POINTS", "Velocity", part), -0.5, 1)
            self.assert_true()

    def test_functions_over_a_sliver_of_the_range(self):
        self.show(self.sample, ("POINTS", "Temperature"), 450, 450.5)
        self.assert_true()

    def test_the_displays_transform_mirrored(self):
        self.show_temperature()
        s.renamed(self.display, "Position", "Translation")[:] = [0.2, 0, 0.1]
        self.display.Scale = [1, -0.8, 1.5]
        moved = simple.Transform(Input=self.sample)
        moved.Transform.Translate, moved.Transform.Scale = [0.2, 0, 0.1], [1, -0.8, 1.5]
        self.mesh = s.output(moved)
        self.assert_true()

    def test_a_grid_seen_along_an_axis_has_no_stripes(self):
        grid = s.image(8)
        s.add(grid.GetPointData(), "z", s.positions(grid)[:, 1])
        self.show(s.source(grid), ("POINTS", "z"), 0, 1)
        self.view.ViewSize = [65, 65]
        self.look((0.5, -3, 0.5), (0.5, 0, 0.5))
        self.view.CameraParallelProjection, self.view.CameraParallelScale = 1, 65 / 128
        for self.display.Rasterizer in ("OpenGL", "Processor"):
            self.assertLessEqual(np.ptp(self.picture()[2:-2, 2:-2], axis=(0, 1)).max(), 1)

    def test_with_ambient_occlusion(self):
        self.show_temperature()
        self.view.UseAmbientOcclusion = 1
        self.assert_true()

    def test_in_a_multisampled_window(self):
        plane = simple.Plane(Origin=[0.3, -9, -9], Point1=[0.3, 9, -9], Point2=[0.3, -9, 9])
        self.view.GetRenderWindow().SetMultiSamples(4)
        simple.Show(plane, self.view, Ambient=1, Diffuse=0)
        self.show_temperature()
        self.look((4, 0.5, 0.6), (0, 0, 0))
        self.assert_true(wall=0.3)


class LevelsOfDetail(Scene):
    def setUp(self):
        super().setUp()
        self.view.ViewSize = [240, 180]
        self.sample = simple.SampleVolume(NumberOfTetrahedra=100000)
        self.hierarchy = simple.BuildHierarchy(Input=self.sample, Arrays=["Temperature"], TetrahedraPerSegment=4000)

    def show_temperature(self, proxy):
        self.show(proxy, ("POINTS", "Temperature"), 300, 900)

    def test_the_tolerance_holds_with_fewer_cells(self):
        self.show_temperature(self.hierarchy)
        original, cells = self.picture(), self.drawn()
        self.display.ErrorTolerance = 2
        self.assertGreater(psnr(self.picture(), original), 20 * np.log10(255 / 4))
        self.assertLess(self.drawn(), cells / 2)

    def test_the_tolerance_holds_under_a_logarithmic_map(self):
        field = cube(24, decay=lambda p: 10 ** (-4.5 * np.linalg.norm(p, axis=1)))
        simple.HideAll(self.view)
        self.show(simple.BuildHierarchy(Input=s.source(field)), ("POINTS", "decay"), 1e-8, 1, [(0, 0.1), (1, 0.1)])
        self.display.LookupTable.MapControlPointsToLogSpace()
        self.display.LookupTable.UseLogScale = 1
        truth = self.picture()
        for self.display.ErrorTolerance in (1.5, 6):
            self.assertGreater(psnr(self.picture(), truth), 20 * np.log10(255 / (1.5 * self.display.ErrorTolerance)))
        self.display.TetrahedronBudget = 2000
        self.picture()
        self.drawn()
        self.assertEqual(self.display.GetPropertyValue("BudgetReached"), 1)

    def test_dragging_draws_a_coarser_volume(self):
        self.show_temperature(self.hierarchy)
        self.display.InteractiveBudget = 8000
        original = self.picture()
        self.view.SMProxy.InteractiveRender()
        self.assertTrue(1000 < self.drawn() <= 8000)
        self.display.TetrahedronBudget = 8000
        self.assertGreater(psnr(self.picture(), original), 25)

    def test_a_mesh_a_hierarchy_and_a_file_look_alike(self):
        path = str(self.folder / "sample.tetlod")
        simple.SaveData(path, self.hierarchy)
        pictures = []
        blocks = simple.GroupDatasets(Input=self.sample)
        for proxy in (self.sample, blocks, self.hierarchy, simple.OpenDataFile(path, MaximumTetrahedra=5000)):
            self.show_temperature(proxy)
            self.display.CacheSize = 0
            pictures.append(self.picture())
            simple.Hide(proxy, self.view)
        for picture in pictures[1:]:
            self.assertGreater(psnr(picture, pictures[0]), 50)

    def test_a_frozen_view_keeps_its_cut(self):
        self.show_temperature(self.hierarchy)
        self.picture()
        everything = self.drawn()
        self.look((0, 1.2, 0), (0, 9, 0))
        self.picture()
        self.display.FreezeView = 1
        self.look((3.1, -3.6, 2.4), (0, 0, 0))
        self.picture()
        self.assertTrue(0 < self.drawn() < everything / 2)

    def test_survives_a_state_file(self):
        self.show_temperature(self.hierarchy)
        self.display.ShowPatches = 1
        before, path = self.picture(), str(self.folder / "state.pvsm")
        simple.SaveState(path)
        views = simple.GetRenderViews()
        simple.LoadState(path)
        self.view, = (view for view in simple.GetRenderViews() if view not in views)
        self.addCleanup(simple.Delete, self.view)
        self.view.ViewSize = [240, 180]
        self.assertGreater(psnr(self.picture(), before), 50)


class Models(Scene):
    def test_each_draws_the_original_and_nearly_so_with_fewer_cells(self):
        self.view.ViewSize = [160, 120]
        sample, pictures = simple.SampleVolume(NumberOfTetrahedra=60000), []
        for model in s.MODELS:
            with self.subTest(model):
                simple.HideAll(self.view)
                path = str(self.folder / f"{model}.tetlod")
                simple.SaveData(path, sample, Arrays=["Temperature"], Model=model, TetrahedraPerSegment=3000)
                self.show(simple.OpenDataFile(path), ("POINTS", "Temperature"), 300, 750)
                pictures.append(self.picture())
                self.assertGreater(psnr(pictures[-1], pictures[0]), 55)
                everything = self.drawn()
                self.display.ErrorTolerance = 2
                self.assertGreater(psnr(self.picture(), pictures[0]), 36)
                self.assertLess(self.drawn(), 0.7 * everything)
                self.display.ErrorTolerance, self.display.TetrahedronBudget = 0, 9000
                self.picture()
                self.assertLessEqual(self.drawn(), 9000)


class Silhouettes(Scene):
    def radii_of_outline(self, grid, model="Multi-Triangulation", tolerance=1.5):
        """Of the pixels drawn for a wholly transparent mesh round the origin, and their angles."""
        simple.HideAll(self.view)
        hierarchy = simple.BuildHierarchy(Input=s.source(grid), TetrahedraPerSegment=1000, Model=model)
        self.show(hierarchy, ("POINTS", "f"), 0, 1, [(0, 0), (1, 0)])
        self.view.ViewSize, self.view.CameraParallelScale = [200, 200], 1.25
        self.assertFalse(self.picture().any())
        self.display.Silhouettes, self.display.ErrorTolerance = 1, tolerance
        y, x = (np.argwhere(self.picture()[:, :, 0] > 100).T - 99.5) / 80
        return np.hypot(x, y), np.arctan2(y, x)

    @staticmethod
    def ball(hollow=False):
        cube = s.tetrahedra(s.image(16, (-0.5, -0.5, -0.5)))
        p, cells = 2 * s.positions(cube), s.corners(cube)
        shell = np.abs(p).max(axis=1, keepdims=True)
        if hollow:
            cells = cells[shell[cells].min(axis=(1, 2)) >= 0.5]
        ball = s.grid_of(p * shell / np.maximum(np.linalg.norm(p, axis=1, keepdims=True), 1e-9),
                         [(10, cell) for cell in cells])
        s.add(ball.GetPointData(), "f", s.waves(p))
        return ball

    def test_that_of_a_sphere_is_its_outline(self):
        for model, parallel in (("Multi-Triangulation", 1), ("Multi-Triangulation", 0), ("Half-Edge", 1)):
            self.view.CameraParallelProjection = parallel
            radii, angles = self.radii_of_outline(self.ball(), model)
            distance = np.linalg.norm(self.view.CameraPosition)
            seen = 1 if parallel else 1.25 / np.sqrt(distance**2 - 1) / np.tan(np.radians(15))
            np.testing.assert_allclose(radii, seen, rtol=0.04)
            self.assertTrue(np.histogram(angles, 90)[0].all())

    def test_a_hidden_one_is_drawn_too(self):
        self.view.CameraParallelProjection = 1
        radii, angles = self.radii_of_outline(self.ball(hollow=True), tolerance=0)
        np.testing.assert_allclose(radii, np.where(radii < 0.75, 0.5, 1), atol=0.03)
        self.assertTrue(np.histogram(angles[radii < 0.75], 45)[0].all())


class Mistakes(Scene):
    def test_a_missing_array_is_reported_once(self):
        self.show(s.source(s.image(4)), ("POINTS", "f"), 0, 1)
        self.display.ColorArrayName = ["POINTS", "g"]
        self.assertFalse(self.picture().any())
        self.assert_said("no point array named 'g'")
        self.picture()

    def test_a_surface_is_refused(self):
        simple.Show(simple.Sphere(), self.view).SetRepresentationType("Multiresolution Volume")
        self.assertFalse(self.picture().any())
        self.assert_said("no volume cells")

    def test_without_an_array_the_volume_is_uniform(self):
        self.show(s.source(s.image(4)), ("POINTS", "f"), 0, 1)
        simple.ColorBy(self.display, None)
        self.display.DiffuseColor = [1, 0, 0]
        red, green, _ = self.picture().max(axis=(0, 1))
        self.assertTrue(red > 200 and green == 0)


s.main()
