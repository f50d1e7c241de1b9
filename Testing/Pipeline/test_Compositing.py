import numpy as np
from paraview import simple

import support as s
from volume_scene import PEAKS, Scene, cube, psnr, raymarch, slope

FOG = [(0, 0.02), (1, 0.3)]


class Compositing(Scene):
    def setUp(self):
        super().setUp()
        self.shells, self.view.UseFXAA = [], 0

    def add_shell(self, radius, colour, opacity, centre=(0, 0, 0)):
        sphere = simple.Sphere(Center=centre, Radius=radius, ThetaResolution=240, PhiResolution=160)
        simple.Show(sphere, self.view, Opacity=opacity, Ambient=1, Diffuse=0, AmbientColor=colour)
        self.shells.append(raymarch.Shell(centre, radius, colour, opacity))

    def add_volume(self, name, field, opacity, centre=(0, 0, 0)):
        self.show(s.source(cube(5, centre, **{name: field})), ("POINTS", name), 0, 1, opacity)
        return raymarch.Medium(raymarch.mapped(self.display, field), np.subtract(centre, 1), np.add(centre, 1))

    def test_shells_lie_within_a_volume_and_around_it(self):
        self.add_shell(0.4, (1, 1, 0), 0.6, (0.1, 0, 0.2))
        self.add_shell(1.22, (1, 0, 1), 0.25)
        for opacity, self.view.CameraParallelProjection in ((FOG, 0), (PEAKS, 1)):
            medium = self.add_volume("a", slope, opacity)
            self.view.CameraParallelScale = 1.6
            self.assert_shows(raymarch.marched_picture(self.view, [medium], self.shells))
            self.display.Visibility = 0

    def test_more_layers_than_are_peeled(self):
        for number in range(7):
            self.add_shell(0.3 + 0.1 * number, (1, number / 6, 0), 0.1)
        medium = self.add_volume("a", slope, FOG)
        self.assert_shows(raymarch.marched_picture(self.view, [medium], self.shells))

    def test_volumes_mix_where_they_overlap(self):
        self.add_shell(0.6, (1, 1, 1), 0.3)
        first, display = self.add_volume("a", slope, PEAKS), self.display
        second = self.add_volume("b", lambda p: slope(p[:, ::-1] * [1, -1, -1]), PEAKS, (0.4, 0.3, -0.2))
        truth = raymarch.marched_picture(self.view, [first, second], self.shells)
        self.assert_shows(truth, displays=[display, self.display])

    def test_volumes_side_by_side_hide_each_other_from_both_sides(self):
        first, display = self.add_volume("a", slope, FOG), self.display
        second = self.add_volume("b", lambda p: 1 - slope(p - [2, 0, 0]), FOG, (2, 0, 0))
        for x in (7, -5):
            self.look((x, -2, 1), (1, 0, 0))
            self.assert_shows(raymarch.marched_picture(self.view, [first, second]), displays=[display, self.display])

    def test_translucent_lines_points_and_ghosts_are_dimmed_by_what_is_in_front(self):
        self.add_volume("a", slope, [(0, 0.15), (1, 0.15)])
        self.display.LookupTable.RGBPoints = [0, 0, 0, 1, 1, 0, 0, 1]
        self.view.CameraParallelProjection = 1
        self.look((5, 0, 0), (0, 0, 0))
        for x, kind in ((0.5, "Wireframe"), (0, "Points"), (-0.5, "Ghosted Streamlines")):
            line = simple.Line(Point1=[x, -0.5, 0.01], Point2=[x, 0.5, 0.01])
            shown = simple.GhostStreamlines(Input=line, SelectionBox=[8, 9, 8, 9, 8, 9])
            display = simple.Show(shown, self.view, Opacity=0.5, GhostOpacity=0.5, GhostColor=[1, 0, 0])
            s.configure(display, {"Representation": kind, "AmbientColor": [1, 0, 0], "DiffuseColor": [1, 0, 0]})
            for self.display.Rasterizer in ("OpenGL", "Processor"):
                self.assertAlmostEqual(self.picture()[..., 0].max(), 255 * 0.5 * np.exp(x - 1), delta=2, msg=kind)
            display.Visibility = 0

    def test_translucent_geometry_outlasts_a_volume_that_fails_or_goes(self):
        self.add_shell(0.9, (1, 1, 0), 0.4)
        self.add_volume("a", slope, FOG)
        self.display.Visibility = 0
        alone = self.picture()
        self.display.Visibility, self.display.ScalarOpacityUnitDistance = 1, 0
        picture = self.picture()
        self.assert_said("ScalarOpacityUnitDistance must be positive")
        self.assertGreater(psnr(picture, alone), 45)
        simple.Delete(self.display)
        self.assertGreater(psnr(self.picture(), alone), 45)

    def test_a_multiresolution_surface_lies_within_a_volume(self):
        surface = simple.Show(s.source(cube(24, r=lambda p: np.linalg.norm(p, axis=1))), self.view)
        s.configure(surface, {"Representation": "Multiresolution Surface", "ShowBoundary": 0, "Opacity": 0.4})
        s.configure(surface, {"IsosurfaceArray": "r", "IsosurfaceLevels": [0.8], "Ambient": 1, "Diffuse": 0})
        medium = self.add_volume("a", slope, FOG)
        self.assert_shows(raymarch.marched_picture(self.view, [medium],
                                                   [raymarch.Shell((0, 0, 0), 0.8, (1, 1, 1), 0.4)]), 35)


if __name__ == "__main__":
    s.main()
