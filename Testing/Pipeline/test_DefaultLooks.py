import numpy as np
from paraview import simple
from vtkmodules.vtkIOImage import vtkPNGReader

import support as s
from volume_scene import Scene, bowl, cube


class DefaultLooks(Scene):
    def screenshot(self, width, height):
        simple.SaveScreenshot(str(self.folder / "a.png"), self.view, ImageResolution=[width, height])
        reader = vtkPNGReader()
        reader.SetFileName(str(self.folder / "a.png"))
        reader.Update()
        return s.values(reader.GetOutput().GetPointData(), 0).reshape(height, width, -1)[..., :3].astype(float)

    def show_points(self, **settings):
        points = simple.PointIsosurfaces(Input=s.source(cube(8, r=bowl)), Array=["POINTS", "r"], **settings)
        self.display = simple.Show(points, self.view)
        simple.Render(self.view)
        self.look((3.1, -3.6, 2.4), (0, 0, 0))
        return points

    def test_point_isosurfaces_have_smooth_normals(self):
        cloud = s.output(self.show_points(Isovalues=[0.3], NumberOfPoints=3000))
        radial = s.positions(cloud) / np.linalg.norm(s.positions(cloud), axis=1, keepdims=True)
        self.assertGreater((s.values(cloud.GetPointData(), "Normals") * radial).sum(axis=1).min(),
                           np.cos(np.radians(3)))

    def test_an_inner_isosurface_shows_at_any_window_size(self):
        points = self.show_points(Isovalues=[0.3, 0.9])
        simple.ColorBy(self.display, ("POINTS", "Isovalue"))
        self.display.LookupTable.RGBPoints = [0.3, 1, 0, 0, 0.9, 0, 0, 1]
        self.view.UseFXAA = 0  # It would spread red into the pixels beside each point.
        for side in (150, 600):
            self.view.ViewSize = [side, side]
            shares = []
            for points.Seed in range(4):  # In the small window, the middle has only some 50 points.
                middle = self.picture()[9 * side // 20:11 * side // 20, 9 * side // 20:11 * side // 20]
                shares.append((middle[..., 0] > middle[..., 2]).mean())
            self.assertAlmostEqual(np.mean(shares), 0.22, delta=0.1)

    def test_points_lines_halos_and_ghosts_keep_their_look_in_a_magnified_screenshot(self):
        self.view.ViewSize, self.view.Background, self.view.UseFXAA = [200, 150], [0, 0, 0.5], 0
        points = self.show_points(Isovalues=[0.9])
        lines = simple.DenseStreamlines(Input=simple.SampleVolume(NumberOfTetrahedra=5000), GridResolution=6)
        ghosts = simple.GhostStreamlines(Input=lines)
        for source in (points, ghosts):
            simple.HideAll(self.view)
            simple.Show(source, self.view, GhostOpacity=0.1, ColorArrayName=["POINTS", ""])
            simple.Render(self.view)
            looks = [self.screenshot(*size) for size in ((200, 150), (600, 450), (300, 225))]
            for measure in (lambda p: p[..., 0].mean(), lambda p: (p[..., 0] > 100).mean() + (p[..., 2] < 50).mean()):
                np.testing.assert_allclose([measure(look) for look in looks[1:]], measure(looks[0]), rtol=0.2)

    def test_silhouettes_keep_their_width_in_a_magnified_screenshot(self):
        self.view.ViewSize, self.view.UseFXAA = [200, 150], 0
        simple.Show(s.source(cube(2)), self.view, Representation="Multiresolution Volume", Silhouettes=1,
                    DiffuseColor=[0, 0, 0])
        self.look((3.1, -3.6, 2.4), (0, 0, 0))
        simple.Render(self.view)
        self.assertAlmostEqual(self.screenshot(600, 450).mean() / self.screenshot(200, 150).mean(), 1, delta=0.15)

    def test_tubes_come_lit_and_coloured_by_direction(self):
        field = cube(6, T=lambda p: np.tile([0.2, 1, 0.2, 0, 0, 0], (len(p), 1)))
        self.display = simple.Show(simple.StreamTubes(Input=s.source(field), Separation=0.15), self.view)
        simple.Render(self.view)
        self.look((3.1, -3.6, 2.4), (0, 0, 0))
        self.view.UseFXAA = 0
        picture = self.picture()
        self.assertEqual(picture[..., [0, 2]].max(), 0)
        self.assertGreater(np.ptp(picture[..., 1][picture[..., 1] > 0]), 100)
        self.display.ColorByDirection = 0
        self.assertGreater(self.picture()[..., 0].max(), 200)

    def test_the_ghost_box_starts_on_lines_even_if_their_middle_is_empty(self):
        lines = simple.DenseStreamlines(Input=simple.SampleVolume(NumberOfTetrahedra=5000))
        ghosts = simple.GhostStreamlines(Input=lines)
        self.assertTrue(0 < s.values(s.output(ghosts).GetCellData(), "Selected").mean() < 0.5)


if __name__ == "__main__":
    s.main()
