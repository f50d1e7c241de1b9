"""Holds this machine's pictures of a few scenes against a ray caster's."""

import re
from argparse import Namespace
from functools import partial
from typing import Any, NamedTuple, Optional

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

import raymarch
from raycast import corners_of, drawn_picture, psnr, true_picture
from report import Failure, Report, Status

LEAST_PSNR = 45
RASTERIZERS = ("OpenGL", "Processor")

# Opacities, at fractions of the range of temperatures.
RAMP = ((0, 0), (0.1, 0), (1, 0.9))
PEAKS = ((0, 0), (0.28, 0), (0.3, 3), (0.32, 0), (0.58, 0), (0.6, 3), (0.62, 0), (1, 0))


class Scene(NamedTuple):
    name: str
    opacity: tuple[tuple[float, float], ...] = RAMP
    eye: tuple[float, float, float] = (3.1, -3.6, 2.4)
    target: tuple[float, float, float] = (0, 0, 0)
    is_parallel: bool = False
    on_cells: bool = False
    wall: Optional[float] = None


SCENES = (
    Scene("A smooth ramp"),
    Scene("Narrow peaks", PEAKS),
    Scene("Dense and concave", ((0, 40), (1, 40)), eye=(4, -1, 0.2)),
    Scene("Parallel projection", is_parallel=True),
    Scene("The camera inside", PEAKS, eye=(0.1, 0.9, 0.05), target=(-1, 0.3, 0)),
    Scene("Cell values", on_cells=True),
    Scene("An opaque wall", eye=(4, 0.5, 0.6), wall=0.3),
)


def show(scene: Scene, view: Any) -> tuple[Any, Any]:
    """Returns the volume's display, and the true picture."""
    simple.HideAll(view)
    source = simple.SampleVolume(NumberOfTetrahedra=1500)
    if scene.on_cells:
        source = simple.PointDatatoCellData(Input=source)
    if (x := scene.wall) is not None:
        simple.Show(simple.Plane(Origin=[x, -9, -9], Point1=[x, 9, -9], Point2=[x, -9, 9]), view, Ambient=1, Diffuse=0)
    display = simple.Show(source, view)
    simple.ColorBy(display, ("CELLS" if scene.on_cells else "POINTS", "Temperature"))
    display.SetRepresentationType("Multiresolution Volume")
    colours = display.LookupTable
    colours.AutomaticRescaleRangeMode, colours.ColorSpace = "Never", "RGB"
    colours.RGBPoints = [300, 0.1, 0.2, 1, 525, 0.2, 1, 0.2, 750, 1, 0.2, 0.1]
    display.ScalarOpacityFunction.Points = [n for at, alpha in scene.opacity for n in (300 + 450 * at, alpha, 0.5, 0)]
    display.ScalarOpacityUnitDistance, display.ErrorTolerance = 0.15, 0
    simple.Render(view)
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = scene.eye, scene.target, (0, 0, 1)
    view.CameraParallelProjection, view.CameraParallelScale = scene.is_parallel, 1.5
    simple.Render(view)

    mesh = source.GetClientSideObject().GetOutputDataObject(0)
    field = vtk_to_numpy((mesh.GetCellData() if scene.on_cells else mesh.GetPointData()).GetArray("Temperature"))
    at_corners = np.repeat(field[:, None], 4, axis=1) if scene.on_cells else field[corners_of(mesh)]
    return display, true_picture(mesh, at_corners.astype(float), view, display, scene.wall)


def show_lit_box(view: Any, has_shell: bool) -> tuple[Any, Any]:
    """The same as `show`, for a box with a linear field, which is lit and may hold a translucent sphere."""
    simple.HideAll(view)
    box = simple.Tetrahedralize(Input=simple.Wavelet(WholeExtent=[-1, 1] * 3))
    field = simple.Calculator(Input=box, ResultArrayName="Height", Function="coordsX + coordsY / 2 + coordsZ / 3")
    shells = [raymarch.Shell((0, 0, 0), 0.7, (1, 1, 0), 0.3)] * has_shell
    for shell in shells:
        sphere = simple.Sphere(Radius=shell.radius, ThetaResolution=240, PhiResolution=160)
        simple.Show(sphere, view, Opacity=shell.opacity, Ambient=1, Diffuse=0, AmbientColor=shell.colour)
    display = simple.Show(field, view)
    simple.ColorBy(display, ("POINTS", "Height"))
    display.SetRepresentationType("Multiresolution Volume")
    display.LookupTable.ColorSpace, display.LookupTable.RGBPoints = "RGB", [-2, 0.1, 0.2, 1, 2, 1, 0.2, 0.1]
    display.ScalarOpacityUnitDistance, display.Shade = 0.5, 1
    simple.Render(view)
    gradient = np.array([[1, 1 / 2, 1 / 3]])
    light = raymarch.shaded(raymarch.mapped(display, lambda p: p @ gradient[0]), lambda _: gradient, view, display)
    return display, raymarch.marched_picture(view, [raymarch.Medium(light)], shells)


def measure(view: Any) -> list[str]:
    """Prints the table, and returns what is drawn wrongly."""
    simple.Render(view)
    capabilities = view.GetRenderWindow().ReportCapabilities()
    for part, text in re.findall(r"^OpenGL (vendor|renderer|version) string: *(.*)", capabilities, re.M):
        print(f"OpenGL {part}: {text}")
    print(f"\n{'PSNR in dB':22}" + "".join(f"{name:>11}" for name in RASTERIZERS))
    wrong = []
    makers = {scene.name: partial(show, scene, view) for scene in SCENES}
    makers |= {"Lighting": partial(show_lit_box, view, False), "A translucent shell": partial(show_lit_box, view, True)}
    for name, make in makers.items():
        display, truth = make()
        line = f"{name:22}"
        for display.Rasterizer in RASTERIZERS:
            quality = psnr(drawn_picture(view), truth)
            line += f"{quality:11.1f}"
            if not quality >= LEAST_PSNR:
                wrong.append(f"'{name}' with Rasterizer {display.Rasterizer}")
        print(line, flush=True)
    return wrong


def selftest(_: Namespace, report: Report) -> None:
    """Check this machine's graphics driver, by drawing scenes whose true pictures are known."""
    view = simple.CreateRenderView(ViewSize=[96, 72], OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground, view.Background = 0, [0, 0, 0]
    try:
        wrong = report.attempt(Status.FAILED, lambda: measure(view))
    finally:
        simple.Delete(view)
    if wrong:
        raise Failure(Status.FAILED, f"These pictures are below {LEAST_PSNR} dB: {', '.join(wrong)}.")
    print(f"\nAll pictures are right: each has at least {LEAST_PSNR} dB.")
