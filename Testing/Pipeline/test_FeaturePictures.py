"""What the pictures of "Lit Points" and "Ghosted Streamlines" must show."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCellArray

import flow
import support as s

SIDE = 200
MIDDLE = SIDE // 2
RED, GREEN, BLUE = range(3)


def cells_of(groups):
    cells = vtkCellArray()
    for ids in groups:
        cells.InsertNextCell(len(ids), [int(i) for i in ids])
    return cells


def points(places, **arrays):
    data = flow.cloud(np.array(places, dtype=float))
    data.SetVerts(cells_of([range(len(places))]))
    for name, numbers in arrays.items():
        s.add(data.GetPointData(), name, np.array(numbers, dtype=float))
    return data


def lines(ends, selected=None):
    """Straight lines of ten segments each."""
    data = flow.cloud(np.concatenate([np.linspace(start, end, 11) for start, end in ends]))
    data.SetLines(cells_of(np.arange(11 * len(ends)).reshape(-1, 11)))
    if selected is not None:
        s.add(data.GetCellData(), "Selected", np.array(selected, dtype=np.int32))
    return data


def level(y, z=0):
    return (-1, y, z), (1, y, z)


def upright(x, z=0):
    return (x, -1, z), (x, 1, z)


def runs(mask):
    """The start and the end of each stretch of true values that the picture shows whole."""
    edges = np.flatnonzero(np.diff(mask.astype(int))) + 1
    edges = edges[1:] if mask[0] else edges
    return edges[: len(edges) // 2 * 2].reshape(-1, 2)


class Scene(s.Case):
    """Looks down the z axis at the square from -1 to 1, against black."""

    def setUp(self):
        super().setUp()
        self.view = simple.CreateRenderView(ViewSize=[SIDE, SIDE], OrientationAxesVisibility=0, UseFXAA=0)
        self.view.UseColorPaletteForBackground, self.view.Background = 0, [0, 0, 0]
        self.addCleanup(simple.Delete, self.view)
        simple.Render(self.view)
        self.view.CameraParallelProjection, self.view.CameraParallelScale = 1, 1
        self.view.CameraViewAngle = 2 * np.degrees(np.arctan(1 / 5))
        self.look_from((0, 0, 5))

    def look_from(self, eye, target=(0, 0, 0)):
        self.view.CameraPosition, self.view.CameraFocalPoint, self.view.CameraViewUp = eye, target, (0, 1, 0)

    def show(self, data, representation, **settings):
        display = simple.Show(s.source(data), self.view)
        display.SetRepresentationType(representation)
        s.configure(display, settings)
        return display

    def picture(self):
        image = self.view.SMProxy.CaptureWindow(1)
        image.UnRegister(None)
        return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(SIDE, SIDE, -1)[:, :, :3].astype(int)

    def picture_of(self, data, representation, **settings):
        display = self.show(data, representation, **settings)
        picture = self.picture()
        display.Visibility = 0
        return picture


class LitPoints(Scene):
    def brightness(self, **arrays):
        data = points([(0, 0, 0)], **{name: [vector] for name, vector in arrays.items()})
        return self.picture_of(data, "Lit Points", PointSize=6, ColorByDirection=0)[MIDDLE, MIDDLE, RED]

    def test_normals_light_both_sides_alike(self):
        facing, slanting = self.brightness(Normals=(0, 0, 1)), self.brightness(Normals=(3, 0, 1))
        self.assertGreater(facing, slanting + 60)
        self.assertGreater(slanting, 30)
        self.assertEqual(self.brightness(Normals=(0, 0, -1)), facing)
        self.assertEqual(self.brightness(Normals=(-3, 0, -1)), slanting)

    def test_tangents_light_points_that_have_no_normal(self):
        across, along = self.brightness(Tangents=(1, 0, 0)), self.brightness(Tangents=(0, 0, 1))
        self.assertGreater(across, along + 40)
        self.assertEqual(self.brightness(Tangents=(0, 0, -1)), along)
        self.assertEqual(self.brightness(Normals=(0, 0, 0), Tangents=(0, 0, 1)), along)
        self.assertEqual(self.brightness(Normals=(0, 0, 1), Tangents=(0, 0, 1)), self.brightness(Normals=(0, 0, 1)))
        self.assertEqual(self.brightness(), 255)

    def test_near_points_hide_far_ones_in_any_order_and_across_blocks(self):
        near, far = points([(0, 0, 0.5)], f=[1]), points([(0, 0, -0.5)], f=[0])
        for blocks in (s.blocks_of(near, far), s.blocks_of(far, near)):
            display = self.show(blocks, "Lit Points", PointSize=6)
            simple.ColorBy(display, ("POINTS", "f"))
            display.LookupTable.RGBPoints = [0, 0, 0, 1, 1, 1, 0, 0]
            np.testing.assert_array_equal(self.picture()[MIDDLE, MIDDLE], [255, 0, 0])
            display.Visibility = 0

    def test_thinning_drops_far_points_and_brings_none_back(self):
        across = np.arange(-0.9, 0.9, 0.04) + 0.005
        display = self.show(points([(x, y, -x) for x in across for y in across]), "Lit Points", PointSize=1)
        shown = []
        for display.DepthThinning in (0, 0.5, 1):
            shown.append(self.picture()[..., RED] > 0)
        self.assertEqual(shown[0].sum(), len(across) ** 2)
        self.assertFalse((shown[2] & ~shown[1]).any())
        self.assertGreater(shown[2][:, :30].sum() / shown[0][:, :30].sum(), 0.9)
        self.assertLess(shown[2][:, -30:].sum() / shown[0][:, -30:].sum(), 0.25)
        # A step of ten pixels sideways, and one closer, must show the very same points.
        self.look_from((0.1, 0, 4), (0.1, 0, 0))
        np.testing.assert_array_equal(self.picture()[:, :-10, RED] > 0, shown[2][:, 10:])

    def test_point_isosurfaces_pick_it(self):
        self.assertEqual(simple.Show(simple.PointIsosurfaces(Input=s.source(s.image(4)), NumberOfPoints=99),
                                     self.view).Representation, "Lit Points")


class GhostedStreamlines(Scene):
    """Selected lines are red, halos green and ghosts blue."""

    def ghosted(self, data, **settings):
        colours = {"DiffuseColor": [1, 0, 0], "HaloColor": [0, 1, 0], "GhostColor": [0, 0, 1]}
        return self.show(data, "Ghosted Streamlines", **{**colours, "LineWidth": 4, "GhostOpacity": 0.25, **settings})

    def test_a_selected_line_shows_through_the_ghosts_before_it_and_hides_those_behind(self):
        depths = (0.3, -0.5, 0.6, 0.9, -0.2)
        display = self.ghosted(lines([level(0)] + [upright(0.005, z) for z in depths], [1] + [0] * 5))
        for translucent in (False, True):
            if translucent:
                self.show(s.output(simple.Sphere(Center=(0.7, 0.7, 0), Radius=0.1)), "Surface", Opacity=0.5)
            picture = self.picture()
            crossing, beside = picture[MIDDLE, MIDDLE], picture[MIDDLE, MIDDLE + 9]
            self.assertGreater(beside[RED], 200)
            np.testing.assert_allclose(crossing, [beside[RED] * 0.75**3, 0, 255 * (1 - 0.75**3)], atol=3)
            np.testing.assert_allclose(picture[30, MIDDLE], [0, 0, 255 * (1 - 0.75**5)], atol=3)
        display.GhostOpacity = 0
        self.assertEqual(self.picture()[:MIDDLE, :, BLUE].max(), 0)

    def test_ghosts_blend_in_order_with_a_translucent_surface(self):
        self.ghosted(lines([upright(-0.495, 0.5), upright(0.505, -0.5)], [0, 0]), GhostOpacity=0.5)
        pane = s.output(simple.Plane(Origin=(-1, -1, 0), Point1=(1, -1, 0), Point2=(-1, 1, 0)))
        self.show(pane, "Surface", Opacity=0.5, DiffuseColor=[1, 0, 0])
        before, behind = self.picture()[MIDDLE, [50, 150]]
        self.assertGreater(before[BLUE], behind[BLUE] + 5)
        self.assertLess(before[RED], behind[RED] - 5)

    def test_a_halo_hides_the_line_behind_it_but_not_one_beside_it(self):
        display = self.ghosted(lines([level(0), upright(-0.5, -0.5), upright(0.5, 0.5), upright(0)]), HaloWidth=4)
        in_halo = MIDDLE + 4, [50, 100, 150]
        np.testing.assert_array_equal(self.picture()[in_halo].argmax(axis=-1), [GREEN, RED, RED])
        display.Halo = "None"
        np.testing.assert_array_equal(self.picture()[in_halo].argmax(axis=-1), [RED, RED, RED])

    def test_widths_and_arrows_keep_their_size_at_any_depth(self):
        self.view.CameraParallelProjection = 0
        display = self.ghosted(lines([((-9, -0.5, 2.5), (9, -0.5, 2.5)), ((-9, 1.5, -10), (9, 1.5, -10))]))
        self.look_from((0, -0.2, 5), (0, -0.2, 0))
        for display.LineWidth in (4, 20):
            widths = np.diff(runs(self.picture()[:, MIDDLE, RED] > 0)).ravel()
            np.testing.assert_allclose(widths, [display.LineWidth] * 2, atol=1)
        display.LineWidth, display.Halo = 4, "Arrows"
        body = self.picture()[..., RED] > 0
        near, far = (np.diff(runs(half.sum(axis=0) > 5)).max() for half in (body[:MIDDLE], body[MIDDLE:]))
        self.assertAlmostEqual(near, far, delta=2)

    def test_arrows_point_downstream_from_either_side(self):
        grid = s.image(3, (-0.5, -0.5, -0.5))
        s.add(grid.GetPointData(), "v", np.tile([-1.0, 0, 0], (64, 1)))
        line = s.output(simple.DenseStreamlines(Input=s.source(grid), GridResolution=1))
        self.ghosted(line, Halo="Arrows", Scale=[3, 1, 1])
        for eye, downstream in (((0, 0, 5), -1), ((0, 0, -5), 1)):
            self.look_from(eye)
            widths = (self.picture()[..., RED] > 0).sum(axis=0)[::downstream]
            arrows = runs(widths > 5)
            self.assertGreater(len(arrows), 0)
            for start, end in arrows:
                self.assertGreater(widths[start], widths[end - 1] + 3)
                self.assertLessEqual(np.diff(widths[start:end]).max(), 0)

    def test_stipples_move_downstream_with_time(self):
        self.ghosted(lines([level(0.5), level(-0.5)[::-1]]), Halo="Stippled", HaloWidth=3, HaloSpeed=1)
        dashes = []
        for self.view.ViewTime in (0, 0.125):
            dashes.append(self.picture()[[153, 53], :, GREEN] == 255)
        for before, after, downstream in zip(*dashes, (1, -1)):
            period = np.diff(runs(before)[:, 0]).mean()
            shift = max(range(-12, 13), key=lambda by: (np.roll(before, by) == after).sum())
            self.assertAlmostEqual(shift, downstream * period / 8, delta=1)

    def test_point_and_cell_arrays_colour_the_lines(self):
        data = lines([level(0.5), level(-0.5)])
        s.add(data.GetPointData(), "x", (s.positions(data)[:, 0] + 1) / 2)
        s.add(data.GetCellData(), "number", np.array([0.0, 1]))
        display = self.ghosted(data)
        for array, expected in (
            (("POINTS", "x"), [BLUE, RED, BLUE, RED]),
            (("CELLS", "number"), [BLUE, BLUE, RED, RED]),
        ):
            simple.ColorBy(display, array)
            display.LookupTable.RGBPoints = [0, 0, 0, 1, 1, 1, 0, 0]
            np.testing.assert_array_equal(self.picture()[[150, 150, 50, 50], [5, 195, 5, 195]].argmax(-1), expected)

    def test_the_filter_picks_it_and_the_picture_follows_the_box(self):
        ghosts = simple.GhostStreamlines(Input=s.source(lines([level(0.5), level(-0.5)])))
        self.assertEqual(simple.Show(ghosts, self.view).Representation, "Ghosted Streamlines")
        for y, row in ((0.5, 150), (-0.5, 50)):
            ghosts.SelectionBox = [0, 0.1, y - 0.1, y + 0.1, -1, 1]
            self.assertAlmostEqual(np.flatnonzero(self.picture()[:, MIDDLE, RED] > 100).mean(), row, delta=1)

    def test_scale_and_distance_from_the_origin_do_not_matter(self):
        pictures = []
        for scale, shift in ((1, 0), (2.0**-20, 0), (2.0**50, 0), (1, 2.0**24)):
            display = self.ghosted(lines(scale * np.array([level(0.3), upright(0.305, 0.5)]) + shift, [1, 0]))
            self.view.CameraParallelProjection = 0
            self.look_from(np.array([0, 0, 5.0 * scale]) + shift, [shift] * 3)
            pictures.append(self.picture())
            display.Visibility = 0
            self.assertLess((np.abs(pictures[-1] - pictures[0]) > 8).sum(), 20)
        self.assertGreater((pictures[0] > 8).sum(), 1000)

    def test_other_things_in_the_view_can_still_be_picked(self):
        self.ghosted(lines([level(0), upright(0)], [1, 0]))
        self.show(points([(0, 0, 0.9)]), "Lit Points")
        ball = simple.Sphere()
        simple.Show(ball, self.view)
        simple.SelectSurfaceCells([0, 0, SIDE, SIDE], View=self.view)
        picked = simple.ExtractSelection(Input=ball, Selection=ball.GetSelectionInput(0))
        self.assertGreater(s.output(picked).GetNumberOfCells(), 10)

    def test_other_lines_keep_their_width(self):
        self.show(lines([level(0.5)]), "Surface", LineWidth=8)
        alone = self.picture()[MIDDLE + 20:]
        self.show(lines([level(-0.5)], [0]), "Ghosted Streamlines")
        for _ in range(2):
            np.testing.assert_array_equal(self.picture()[MIDDLE + 20:], alone)

    def test_data_without_lines_draws_nothing(self):
        for data in (lines([level(0)]).NewInstance(), s.output(simple.Sphere())):
            self.assertEqual(self.picture_of(data, "Ghosted Streamlines").max(), 0)


s.main()
