import numpy as np
from paraview import simple

import support as s
from volume_scene import PEAKS, RAMP, Scene, bowl, cube, psnr, raycast, raymarch, slope

FOG = [(0, 0.1), (1, 0.1)]


def across(p):
    return slope(p[:, ::-1] * [1, -1, 1])


class Styles(Scene):
    def assert_marched(self, light, least=42, **box):
        self.assert_shows(raymarch.marched_picture(self.view, [raymarch.Medium(light, **box)]), least)

    def show_slope(self, opacity=RAMP, **others):
        self.show(s.source(cube(a=slope, **others)), ("POINTS", "a"), 0, 1, opacity)


class TransferFunctions(Styles):
    def test_a_logarithmic_map_colours_values_that_are_interpolated_linearly(self):
        def field(p):
            return 1e-6 + (p[:, 0] + 1) / 2

        self.show(s.source(cube(2, a=field)), ("POINTS", "a"), 1e-6, 1, FOG)
        self.display.LookupTable.MapControlPointsToLogSpace()
        self.display.LookupTable.UseLogScale = 1
        self.addCleanup(setattr, self.display.LookupTable, "UseLogScale", 0)
        self.assert_marched(raymarch.mapped(self.display, field))

    def test_data_that_fills_a_millionth_of_the_functions(self):
        mesh = cube(a=slope)
        s.add(mesh.GetPointData(), "a", np.where(np.arange(125) == 0, 1e6, slope(s.positions(mesh))))
        self.show(s.source(mesh), ("POINTS", "a"), 0, 1, PEAKS)
        self.display.LookupTable.Discretize = 0
        self.display.LookupTable.RGBPoints = [*self.display.LookupTable.RGBPoints, 1e6, 1, 1, 1]
        values = s.values(mesh.GetPointData(), "a")[s.corners(mesh)]
        self.picture()
        self.assert_shows(raycast.true_picture(mesh, values, self.view, self.display))

    def test_categories_keep_their_colours_however_far_apart(self):
        mesh, ids = cube(), np.array([0.25, 0.5, 7e8, 7e8 + 1])
        slabs = ((s.positions(mesh)[s.corners(mesh)].mean(axis=1)[:, 0] + 1) * 2).astype(int)
        s.add(mesh.GetCellData(), "id", ids[slabs])
        self.show(s.source(mesh), ("CELLS", "id"), 0, 8e8, FOG)
        palette = np.array([(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0)])
        s.configure(self.display.LookupTable, {"InterpretValuesAsCategories": 1, "IndexedColors": palette.ravel()})
        self.display.LookupTable.Annotations = [text for value in ids for text in (repr(float(value)), "")]
        self.assert_marched(lambda p: (palette[((p[:, 0] + 1) * 1.9999).astype(int)], np.full(len(p), 0.1 / 0.15)))

    def test_opacity_from_another_array(self):
        self.show_slope(PEAKS, b=lambda p: np.c_[0 * p[:, 0], across(p)])
        s.configure(self.display, {"OpacityArrayName": ["POINTS", "b"], "UseSeparateOpacityArray": 1})
        for self.display.OpacityComponent in (1, 2):
            self.assert_marched(raymarch.mapped(self.display, slope, across))

    def test_direct_colours_take_their_opacity_from_the_fourth_component(self):
        def rgba(p):
            return np.c_[(p + 1) / 2, slope(p)]

        self.show(s.source(cube(rgba=rgba)), ("POINTS", "rgba"), 0, 1)
        self.display.MapScalars = 0
        self.assert_marched(lambda p: (rgba(p)[:, :3], raymarch.opacities_of(self.display, slope(p)) / 0.15))

    def test_an_image_has_the_opacity_of_paraviews_volume(self):
        image = s.image(2, (-1, -1, -1))
        image.SetSpacing(1, 1, 1)
        s.add(image.GetPointData(), "a", slope(s.positions(image)))
        self.show(s.source(image), ("POINTS", "a"), 0, 1, [(0, 0.9), (1, 0.9)])
        self.display.ScalarOpacityUnitDistance = 2
        self.assert_marched(lambda p: (raymarch.colours_of(self.display, slope(p)), np.full(len(p), np.log(10) / 2)))


class Looks(Styles):
    def test_shading_is_smooth_across_cells_and_patches(self):
        source = simple.BuildHierarchy(Input=s.source(cube(20, a=bowl)), TetrahedraPerSegment=2000)
        self.show(source, ("POINTS", "a"), 0, 2, [(0, 0), (0.2, 0), (0.35, 1), (0.5, 0), (1, 0)])
        s.configure(self.display, {"Shade": 1, "Ambient": 0.1, "Diffuse": 0.7, "SpecularPower": 12})
        self.picture()
        light = raymarch.shaded(raymarch.mapped(self.display, bowl), lambda p: p, self.view, self.display)
        for self.display.Specular in (0, 0.4):
            self.assert_marched(light, 40)

    def test_intensity_projections(self):
        self.show_slope([(0, 0), (0.3, 0), (0.7, 1), (0.9, 0), (1, 0)])
        origins, directions = raycast.rays(self.view)
        enter, leave = raymarch.box_depths(self.view, (-1, -1, -1), (1, 1, 1))
        ends = [slope(origins + depths[:, None] * directions) for depths in (enter, leave)]
        for self.display.BlendMode, pick in (("MaximumIntensity", np.maximum), ("MinimumIntensity", np.minimum)):
            opacities = raymarch.opacities_of(self.display, pick(*ends)) * (enter < leave)
            self.assert_shows(255 * (opacities[:, None] * raymarch.colours_of(self.display,
                                                                              pick(*ends))).reshape(72, 96, 3))

    def test_an_image_offers_the_projections_and_refuses_its_other_modes(self):
        self.show(s.source(s.image(3)), ("POINTS", "f"), -1, 2)
        self.display.BlendMode = "MaximumIntensity"
        self.assertGreater(self.picture().max(), 100)
        self.display.BlendMode = "Slice"
        self.picture()
        self.assert_said("BlendMode must be")

    def test_a_plane_or_a_box_clips_it(self):
        self.show_slope()
        light = raymarch.mapped(self.display, slope)
        self.display.ClipFunction = "Plane"
        for x in (0.3, -0.4):
            s.configure(self.display.ClipFunction, {"Origin": [x, 0, 0], "Normal": [2, 0, 0]})
            self.assert_marched(light, high=(x, 1, 1))
        self.display.ClipFunction = "Box"
        s.configure(self.display.ClipFunction,
                    {"Position": [0.6, -0.5, 0], "Length": [1, 1.2, 3], "Rotation": [0, 0, 90]})
        self.assert_marched(light, low=(-0.6, -0.5, 0), high=(0.6, 0.5, 1))
        self.display.ClipFunction = "None"
        self.assert_marched(light)

    def test_a_state_file_keeps_the_clip_and_the_shading(self):
        self.show(simple.SampleVolume(NumberOfTetrahedra=1500), ("POINTS", "Temperature"), 300, 750)
        s.configure(self.display, {"ClipFunction": "Plane", "Shade": 1})
        self.display.ClipFunction.Normal = [0, -1, 1]
        before = self.picture()
        simple.SaveState(str(self.folder / "a.pvsm"))
        simple.LoadState(str(self.folder / "a.pvsm"))
        (self.view,) = [view for view in simple.GetRenderViews() if view != self.view]
        self.addCleanup(simple.Delete, self.view)
        self.view.ViewSize = [96, 72]
        self.assertGreater(psnr(self.picture(), before), 50)


class KindsOfData(Styles):
    def show_blocks(self):
        parts = [s.source(cube(2, (x, 0, 0), a=slope)) for x in (0, 2)]
        self.show(simple.GroupDatasets(Input=parts, BlockNames=["left", "right"]), ("POINTS", "a"), 0, 1)

    def test_hidden_blocks(self):
        self.show_blocks()
        self.display.BlockSelectors = ["//left"]
        self.assert_marched(raymarch.mapped(self.display, slope))
        self.display.BlockSelectors = []
        self.assertEqual(self.picture().max(), 0)

    def test_block_colours_tell_the_blocks_apart(self):
        self.show_blocks()
        self.display.SetScalarColoring("vtkBlockColors", 2)
        s.configure(self.display.LookupTable, {"InterpretValuesAsCategories": 1, "Annotations": ["0", "0", "1", "1"]})
        self.display.LookupTable.IndexedColors = [1, 0, 0, 0, 1, 0]
        self.look((1, -9, 0), (1, 0, 0))
        for self.display.Representation in ("Multiresolution Volume", "Multiresolution Surface"):
            np.testing.assert_array_equal(self.picture()[36, [36, 60]] > 50, [[1, 0, 0], [0, 1, 0]])

    def test_amr_and_hyper_tree_grids(self):
        grid = s.renamed(simple, "HyperTreeGridRandom", "RandomHyperTreeGridSource")
        for source, name in ((simple.AMRGaussianPulseSource(), "Gaussian-Pulse"), (grid(), "Depth")):
            self.show(source, ("CELLS", name), 0, 1, [(0, 5), (1, 5)] if name == "Depth" else [(0, 0.9), (1, 0.9)])
            simple.ResetCamera(self.view)
            for self.display.Representation in ("Multiresolution Volume", "Multiresolution Surface"):
                self.assertGreater(self.picture().any(axis=2).mean(), 0.1, name)
            self.display.Visibility = 0


if __name__ == "__main__":
    s.main()
