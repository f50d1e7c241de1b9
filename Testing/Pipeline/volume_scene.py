"""A view with "Multiresolution Volume", for the tests of its pictures."""

import sys

from paraview import simple

import support as s

sys.path.append(str(s.ROOT / "Command"))
import raycast  # noqa: E402
import raymarch  # noqa: E402, F401

RAMP = [(0, 0), (0.1, 0), (1, 0.9)]
PEAKS = [(0, 0), (0.28, 0), (0.3, 3), (0.32, 0), (0.58, 0), (0.6, 3), (0.62, 0), (1, 0)]


def psnr(picture, truth):
    assert ((picture > 1) | (truth > 1)).any(axis=-1).mean() > 0.05
    return raycast.psnr(picture, truth)


def cube(side=4, centre=(0, 0, 0), **fields):
    """Tetrahedra in a cube with an edge of 2, and a point array for each function of position."""
    grid = s.image(side, [x - 1 for x in centre])
    grid.SetSpacing(3 * [2 / side])
    for name, field in fields.items():
        s.add(grid.GetPointData(), name, field(s.positions(grid)))
    return s.tetrahedra(grid)


def slope(p):
    """It runs from 0 to 1 in the cube, and is linear, so any mesh holds it exactly."""
    return 0.5 + p @ [0.25, 0.15, 0.1]


def bowl(p):
    return (p**2).sum(axis=1)


class Scene(s.Case):
    def setUp(self):
        super().setUp()
        self.view = simple.CreateRenderView(ViewSize=[96, 72], OrientationAxesVisibility=0)
        self.view.UseColorPaletteForBackground, self.view.Background = 0, [0, 0, 0]
        self.addCleanup(simple.Delete, self.view)

    def show(self, proxy, array, low, high, opacity=RAMP):
        self.display = display = simple.Show(proxy, self.view)
        simple.ColorBy(display, array)
        display.SetRepresentationType("Multiresolution Volume")
        colours = display.LookupTable
        colours.AutomaticRescaleRangeMode, colours.ColorSpace = "Never", "RGB"
        colours.RGBPoints = [low, 0.1, 0.2, 1, (low + high) / 2, 0.2, 1, 0.2, high, 1, 0.2, 0.1]
        display.ScalarOpacityFunction.Points = [
            x for at, alpha in opacity for x in (low + at * (high - low), alpha, 0.5, 0)
        ]
        display.ScalarOpacityUnitDistance, display.ErrorTolerance = 0.15, 0
        simple.Render(self.view)
        self.look((3.1, -3.6, 2.4), (0, 0, 0))

    def look(self, eye, target):
        self.view.CameraPosition, self.view.CameraFocalPoint, self.view.CameraViewUp = eye, target, (0, 0, 1)

    def picture(self):
        return raycast.drawn_picture(self.view)

    def drawn(self):
        self.display.UpdatePropertyInformation()
        return self.display.GetPropertyValue("TetrahedraDrawn")

    def assert_shows(self, truth, least=40, displays=()):
        for rasterizer in ("OpenGL", "Processor"):
            for display in displays or [self.display]:
                display.Rasterizer = rasterizer
            self.assertGreater(psnr(self.picture(), truth), least, rasterizer)
