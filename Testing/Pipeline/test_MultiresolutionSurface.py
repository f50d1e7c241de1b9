import numpy as np
from paraview import simple

import support as s
from volume_scene import Scene, bowl, cube, psnr, slope

judge = s.judge


def bumps(p):
    return bowl(p) + 0.15 * np.sin(7 * p).prod(axis=1)


class Surfaces(Scene):
    def setUp(self):
        super().setUp()
        self.view.ViewSize = [240, 180]
        self.mesh = s.source(cube(20, a=slope, b=bumps))

    def show_surface(self, source, **settings):
        simple.HideAll(self.view)
        self.display = simple.Show(source, self.view)
        simple.ColorBy(self.display, ("POINTS", "a"))
        self.display.LookupTable.RescaleTransferFunction(0, 1)
        s.configure(self.display, {"Representation": "Multiresolution Surface", **settings})
        simple.Render(self.view)
        self.look((3.1, -3.6, 2.4), (0, 0, 0))

    def picture_of(self, source, **settings):
        self.show_surface(source, **{"Representation": "Surface", **settings})
        return self.picture()

    def hierarchy(self, source=None):
        return simple.BuildHierarchy(Input=source or self.mesh, TetrahedraPerSegment=1000)

    def triangles(self):
        self.display.UpdatePropertyInformation()
        return self.display.GetPropertyValue("TrianglesDrawn")

    def test_the_boundary_and_the_clipped_faces_are_those_of_clip(self):
        clipped = simple.Clip(Input=self.mesh)
        s.configure(clipped.ClipType, {"Origin": [0.2, 0, 0], "Normal": [1, -1, 0.7]})
        for opacity in (1, 0.4):
            truth = self.picture_of(clipped, Opacity=opacity)
            for source in (self.mesh, self.hierarchy()):
                self.show_surface(source, ClipFunction="Plane", Opacity=opacity)
                s.configure(self.display.ClipFunction, {"Origin": [0.2, 0, 0], "Normal": [1, -1, 0.7]})
                self.assertGreater(psnr(self.picture(), truth), 38)

    def test_mirrors_culling_and_greys_are_as_in_surface(self):
        for settings in ({"Scale": [1, 1, -1]}, {"BackfaceRepresentation": "Cull Frontface"}, {"MapScalars": 0}):
            truth = self.picture_of(self.mesh, **settings)
            simple.Delete(self.display)
            self.show_surface(self.mesh, **settings)
            self.assertGreater(psnr(self.picture(), truth), 38, settings)
            simple.Delete(self.display)

    def test_a_component_keeps_its_sign(self):
        self.show_surface(s.source(cube(4, a=slope, v=lambda p: p)))
        simple.ColorBy(self.display, ("POINTS", "v", "Y"))
        self.display.LookupTable.RescaleTransferFunction(-1, 1)
        picture = self.picture()
        self.display.Representation = "Surface"
        self.assertGreater(psnr(picture, self.picture()), 38)

    def test_it_warns_that_blocks_have_no_colours_of_their_own(self):
        self.show_surface(simple.GroupDatasets(Input=[self.mesh]))
        self.display.BlockColors = ["/Root", "1", "0", "0"]
        self.picture()
        self.assert_said("single blocks")

    def test_a_box_along_the_cells_faces_is_closed(self):
        box = simple.Box(XLength=1, YLength=1, ZLength=1)
        flat = {"Ambient": 1, "Diffuse": 0, "Opacity": 0.4}
        truth = self.picture_of(simple.Calculator(Input=box, Function="0", ResultArrayName="a"), **flat)
        self.show_surface(s.source(cube(4, a=lambda p: 0 * p[:, 0])), ClipFunction="Box", **flat)
        s.configure(self.display.ClipFunction, {"Position": 3 * [-0.5], "Length": [1, 1, 1]})
        self.assertGreater(psnr(self.picture(), truth), 38)

    def test_isosurfaces_are_contours(self):
        flat = {"Ambient": 1, "Diffuse": 0, "Opacity": 0.5}
        contour = simple.Contour(Input=self.mesh, ContourBy=["POINTS", "b"], Isosurfaces=[0.3, 1.2])
        truth = self.picture_of(contour, **flat)
        for source in (self.mesh, self.hierarchy()):
            self.show_surface(source, ShowBoundary=0, IsosurfaceArray="b", IsosurfaceLevels=[1.2, 0.3], **flat)
            self.display.PixelTolerance = 0
            self.assertGreater(psnr(self.picture(), truth), 45)

    def test_they_are_lit_smoothly(self):
        sphere = simple.Sphere(Radius=0.9, ThetaResolution=100, PhiResolution=100)
        truth = self.picture_of(simple.Calculator(Input=sphere, Function="0", ResultArrayName="a"))
        ball = self.hierarchy(s.source(cube(20, a=lambda p: 0 * p[:, 0], b=bowl)))
        self.show_surface(ball, ShowBoundary=0, IsosurfaceArray="b", IsosurfaceLevels=[0.81], PixelTolerance=0)
        picture = self.picture()
        self.assertLess(np.abs(picture - truth)[picture.any(axis=2)].mean(), 1)

    def test_coarse_cuts_keep_the_outline_and_have_no_cracks(self):
        hierarchy, flat = self.hierarchy(), {"Ambient": 1, "Diffuse": 0, "Opacity": 0.5}
        on_cells = self.hierarchy(simple.PointDatatoCellData(Input=self.mesh, **{"PassPointData": 1}))
        for source, association in ((hierarchy, "POINTS"), (on_cells, "CELLS")):
            self.show_surface(source, ShowBoundary=0, IsosurfaceArray=[association, "b"], IsosurfaceLevels=[0.6],
                              **flat)
            simple.ColorBy(self.display, None)
            self.display.PixelTolerance = 0
            truth, most = self.picture().any(axis=2), self.triangles()
            for self.display.PixelTolerance in (1, 3, 12):
                picture = self.picture()[..., 0]
                self.assertGreater(judge.outline_agreement(picture > 0, truth, self.display.PixelTolerance), 0.99)
                # A closed surface has an even number of layers everywhere. One alone has half of the light.
                self.assertLess((np.abs(picture - 127.5) < 2).sum(), 3)
            self.assertLess(self.triangles(), most / 2)

    def test_a_cut_follows_the_camera_and_the_budget(self):
        self.show_surface(self.hierarchy(), ShowBoundary=0, IsosurfaceArray="b", IsosurfaceLevels=[0.6])
        self.picture()
        near = self.triangles()
        self.assertEqual(self.display.GetPropertyValue("SurfaceBudgetReached"), 0)
        self.display.TetrahedronBudget = 9000
        self.picture()
        self.assertLess(self.triangles(), near)
        self.assertEqual(self.display.GetPropertyValue("SurfaceBudgetReached"), 1)
        self.display.TetrahedronBudget = 1000000
        self.look((90, -100, 70), (0, 0, 0))
        self.picture()
        self.assertLess(self.triangles(), near / 2)

    def test_cell_colours_and_direct_colours(self):
        mesh = cube(4, a=slope, rgb=lambda p: np.uint8(120 * (p + 1)))
        s.add(mesh.GetCellData(), "id", np.arange(mesh.GetNumberOfCells()))
        for array, maps in ((("CELLS", "id"), 1), (("POINTS", "rgb"), 0)):
            self.show_surface(s.source(mesh), MapScalars=maps)
            simple.ColorBy(self.display, array)
            ours, self.display.Representation = self.picture(), "Surface"
            self.assertGreater(psnr(ours, self.picture()), 40, array)

    def test_bad_settings_are_named(self):
        for name, value in (("IsosurfaceLevels", [float("inf")]), ("PixelTolerance", -1)):
            self.show_surface(s.source(cube(a=slope)), **{name: value})
            self.assert_said(name + " must")


if __name__ == "__main__":
    s.main()
