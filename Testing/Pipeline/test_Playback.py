"""What "Multiresolution Volume" keeps from frame to frame and from step to step, and when it builds a hierarchy."""

import numpy as np
from paraview import simple

import support as s
from volume_scene import Scene, psnr


def step_of(number, side=14):
    """A hot spot that stays, and one that travels, far apart along x."""
    grid = s.tetrahedra(s.image(side, (-0.5, -0.5, -0.5)))
    p = s.positions(grid)
    spots = [np.maximum(0, 1 - np.linalg.norm(p - centre, axis=1) / 0.22)
             for centre in ((-0.26, 0, 0), (0.26, 0, 0.1 * number - 0.2))]
    s.add(grid.GetPointData(), "f", np.maximum(*spots))
    return grid


class Steps(Scene):
    def write(self, grids):
        names = [str(self.folder / f"step{number}.vtu") for number in range(len(grids))]
        for name, grid in zip(names, grids):
            simple.SaveData(name, s.source(grid))
        return names

    def play(self, proxy, times):
        simple.HideAll(self.view)
        self.show(proxy, ("POINTS", "f"), 0, 1, [(0, 0), (1, 3)])
        self.display.ErrorTolerance = 1.5
        self.view.CameraParallelProjection, self.view.CameraParallelScale = 1, 0.5
        self.look((0, -3, 0), (0, 0, 0))
        return [self.picture() for self.view.ViewTime in times]

    def test_what_does_not_change_does_not_flicker(self):
        series = simple.OpenDataFile(self.write([step_of(number) for number in range(5)]))
        simple.SaveData(str(self.folder / "run.tetlod"), series, WriteAllTimeSteps=1, TetrahedraPerSegment=1000)
        for proxy in (series, simple.OpenDataFile(str(self.folder / "run.tetlod"))):
            pictures = np.array(self.play(proxy, range(5)))
            self.assertGreater(pictures[:, :, :44].max(), 100)
            self.assertLessEqual(np.ptp(pictures[:, :, :44], axis=0).max(), 1)
            self.assertGreater(np.ptp(pictures[:, :, 52:], axis=0).max(), 100)

    def test_each_step_looks_as_it_does_alone_when_points_move_and_the_mesh_changes(self):
        grids = [step_of(0), step_of(1), step_of(2), step_of(3, side=9), step_of(4)]
        grids[2].GetPoints().SetPoint(1000, 0.1, 0, 0.02)
        names = self.write(grids)
        alone = [self.play(simple.OpenDataFile(name), [0])[0] for name in names]
        simple.SaveData(str(self.folder / "run.tetlod"), simple.OpenDataFile(names), WriteAllTimeSteps=1)
        order = [0, 1, 2, 3, 4, 1, 0, 1, 2]
        for files in (names, str(self.folder / "run.tetlod")):
            for number, picture in zip(order, self.play(simple.OpenDataFile(files), order)):
                self.assertGreater(psnr(picture, alone[number]), 55)

    def test_a_step_of_a_file_reports_the_true_ranges(self):
        grids = [step_of(0), step_of(1)]
        for number, grid in enumerate(grids):
            s.add(grid.GetPointData(), "v", np.float32(s.positions(grid) + number))
            s.add(grid.GetPointData(), "holes", np.where(s.positions(grid)[:, 0] > 0, np.inf, number))
        simple.SaveData(str(self.folder / "run.tetlod"), simple.OpenDataFile(self.write(grids)), WriteAllTimeSteps=1)
        reader = simple.OpenDataFile(str(self.folder / "run.tetlod"))
        reader.UpdatePipeline(1)
        ours = reader.GetClientSideObject().GetOutputDataObject(0).GetPointData()
        for name, component in (("f", 0), ("v", -1), ("v", 2), ("holes", 0)):
            for method in ("GetRange", "GetFiniteRange"):
                ranges = [getattr(data.GetArray(name), method)(component) for data in (ours, grids[1].GetPointData())]
                np.testing.assert_allclose(*ranges)


class Frames(Scene):
    def setUp(self):
        super().setUp()
        self.sample = simple.SampleVolume(NumberOfTetrahedra=60000)
        self.show(self.sample, ("POINTS", "Temperature"), 300, 750)

    def estimate(self):
        self.picture()
        self.display.UpdatePropertyInformation()
        return self.display.GetPropertyValue("EstimatedError")

    def test_a_plain_mesh_is_drawn_whole_until_less_is_asked_for(self):
        original, cells = self.picture(), self.drawn()
        self.display.ErrorTolerance = 1.5
        self.assertEqual(self.estimate(), 0)
        np.testing.assert_array_equal(self.picture(), original)
        self.display.ErrorTolerance = 6
        self.assertGreater(self.estimate(), 0)
        self.assertLess(self.drawn(), cells)

    def test_a_resting_camera_sees_every_change(self):
        wall = simple.Plane(Origin=[0.3, -9, -9], Point1=[0.3, 9, -9], Point2=[0.3, -9, 9])
        changes = [lambda: simple.Show(wall, self.view, Ambient=0, Diffuse=0), lambda: simple.Hide(wall, self.view),
                   lambda: setattr(self.display, "ScalarOpacityUnitDistance", 0.4),
                   lambda: setattr(self.display, "Scale", [1, 1, 1.5])]
        for change in changes:
            before = self.picture()
            change()
            after = self.picture()
            self.assertLess(psnr(after, before), 35)
            self.view.GetActiveCamera().Azimuth(10)
            self.picture()
            self.view.GetActiveCamera().Azimuth(-10)
            self.assertGreater(psnr(self.picture(), after), 55)

    def test_a_drag_that_cannot_keep_its_rate_leaves_the_still_picture_alone(self):
        original = self.picture()
        self.display.InteractiveFrameRate = 1e6
        for _ in range(3):
            self.view.GetActiveCamera().Azimuth(120)
            self.view.SMProxy.InteractiveRender()
        self.assertGreater(psnr(self.picture(), original), 55)

    def test_a_budget_out_of_reach_earns_a_note(self):
        self.display.TetrahedronBudget = 5
        self.picture()
        self.assert_said("Even the coarsest mesh exceeds TetrahedronBudget")

    def test_a_frame_rate_must_be_positive(self):
        self.display.InteractiveFrameRate = 0
        self.assertTrue(self.picture().any())
        self.view.SMProxy.InteractiveRender()
        self.assert_said("InteractiveFrameRate must be positive")


s.main()
