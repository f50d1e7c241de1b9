"""Makes the manual's pictures again, but for those of the GUI. It needs Pillow, and TETRASCOPE_DATA."""

import os
import runpy
import sys
import tempfile
from pathlib import Path
from typing import Any

from paraview import simple
from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "Testing" / "Benchmarks"))
import cases  # noqa: E402

DATA = cases.DATA


def example(script: str, *arguments: Any) -> None:
    sys.argv = [script, *map(str, arguments)]
    runpy.run_path(str(ROOT / "Examples" / script), run_name="__main__")


def publish(name: str, width: int, *files: str, box: tuple[int, ...] | None = None) -> None:
    """Sets pictures of one size side by side, or the same box of each."""
    parts = [Image.open(file).convert("RGB").crop(box) for file in files]
    row = Image.new("RGB", (len(parts) * parts[0].width, parts[0].height))
    for number, part in enumerate(parts):
        row.paste(part, (number * part.width, 0))
    row.resize((width, width * row.height // row.width), Image.LANCZOS).save(ROOT / "docs" / "images" / name,
                                                                             quality=86)


def new_view(width: int, height: int, eye: list[float], up: list[float]) -> Any:
    view = simple.CreateRenderView(ViewSize=[width, height], OrientationAxesVisibility=0, CameraPosition=eye,
                                   CameraViewUp=up)
    view.UseColorPaletteForBackground, view.Background = 0, [0.05, 0.06, 0.08]
    return view


def shoot(view: Any, file: str, zoom: float) -> None:
    view.ResetCamera()
    view.GetActiveCamera().Dolly(zoom)
    view.SMProxy.StillRender()
    simple.SaveScreenshot(file, view, ImageResolution=[2 * side for side in view.ViewSize])


def points() -> None:
    view = new_view(900, 600, [1, -1.5, 1.2], [0, 0, 1])
    cloud = simple.PointIsosurfaces(Input=cases.source(cases.slc("neghip.slc")), NumberOfIsovalues=4)
    display = simple.Show(cloud, view, PointSize=1, Coverage=0.35)
    simple.ColorBy(display, ("POINTS", "Isovalue"))
    display.LookupTable.ApplyPreset("Turbo")
    view.Background = [1, 1, 1]
    shoot(view, "points.png", 1.45)
    publish("point-isosurfaces.jpg", 1200, "points.png")


def streamlines() -> None:
    flow = cases.source(cases.plot3d("comb"))
    lines = simple.DenseStreamlines(Input=flow, Vectors=["POINTS", "Momentum"])
    ghosts = simple.GhostStreamlines(Input=lines, SelectionBox=[5, 6.5, -2.5, 2.5, 27.5, 30.5])
    view = new_view(900, 560, [-0.3, -1.5, 1.2], [0, 0, 1])
    display = simple.Show(ghosts, view, Halo="Arrows", GhostOpacity=0.1)
    simple.ColorBy(display, ("POINTS", "Momentum"))
    display.LookupTable.ApplyPreset("Turbo")
    shoot(view, "lines.png", 2)
    publish("ghosted-streamlines.jpg", 1200, "lines.png")
    view.ViewSize, view.Background, display.LineWidth = [400, 300], [0.3, 0.32, 0.38], 4
    lines.GridResolution = 8
    for halo in ("Solid", "Stippled", "Arrows"):
        display.Halo = halo
        shoot(view, f"{halo}.png", 7)
    publish("halos.jpg", 1200, "Solid.png", "Stippled.png", "Arrows.png")


def surfaces() -> None:
    view = new_view(900, 600, [1, 0.7, -0.2], [0, 0, -1])
    for level, colour, opacity in ((1150, [0.95, 0.92, 0.82], 1), (500, [1, 0.55, 0.4], 0.3)):
        head = simple.OpenDataFile(str(DATA / "grids" / "headsq" / "quarter.nhdr"))
        display = simple.Show(head, view, Representation="Multiresolution Surface", DiffuseColor=colour,
                              Opacity=opacity)
        display.ShowBoundary, display.IsosurfaceLevels, display.ColorArrayName = 0, [level], ["POINTS", ""]
    shoot(view, "head.png", 1.9)
    publish("surfaces.jpg", 900, "head.png")


def steps() -> None:
    run = simple.OpenDataFile(str(DATA / "solvers" / "damBreak" / "case.foam"))
    view = new_view(400, 360, [0.5, 0.6, 1.2], [0, 1, 0])
    simple.Show(simple.Outline(Input=run), view)
    display = simple.Show(run, view, Representation="Multiresolution Volume", Shade=1, Ambient=0.3)
    simple.ColorBy(display, ("POINTS", "alpha.water"))
    display.LookupTable.RGBPoints = [0, 0.7, 0.9, 1, 1, 0.1, 0.45, 1]
    display.ScalarOpacityFunction.Points = [0, 0, 0.5, 0, 0.2, 0, 0.5, 0, 0.6, 1, 0.5, 0, 1, 1, 0.5, 0]
    for number, view.ViewTime in enumerate(run.TimestepValues[1:17:4]):
        shoot(view, f"{number}.png", 1)
    publish("dambreak.jpg", 1400, *(f"{number}.png" for number in range(4)))


def stress() -> None:
    sphere = simple.OpenDataFile(str(DATA / "tensors" / "mechanics_3D_sphere.vtu"))
    view = new_view(700, 560, [1, 0.8, 0.7], [0, 0, 1])
    simple.Show(simple.StreamTubes(Input=sphere, TensorKind="Stress", Separation=0.03), view)
    shoot(view, "stress.png", 1.25)
    publish("stress.jpg", 700, "stress.png")


def examples() -> None:
    example("motorbike.py", DATA / "solvers" / "motorBike" / "case.foam")
    publish("motorbike.jpg", 1600, "motorbike.png")
    example("demo.py")
    publish("sample.jpg", 1200, "sample-default.png", "sample-patches.png", box=(170, 130, 830, 620))
    example("tensors.py")
    publish("rings-surfaces.jpg", 500, "surfaces.jpg")
    example("tensors.py", DATA / "tensors" / "ortho_tensor.nii.gz")
    for name in ("tubes", "surfaces", "points"):
        publish(f"brain-{name}.jpg", 600, f"{name}.jpg")


if __name__ == "__main__":
    wanted = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for make in (points, streamlines, surfaces, steps, stress, examples):
            if make.__name__ in wanted or not wanted:
                make()
