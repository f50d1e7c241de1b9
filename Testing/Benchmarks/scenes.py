"""The benchmarks of pictures beyond a lone volume with a ramp: other transfer functions, mixed scenes, and surfaces."""

import sys
import tempfile
from typing import Any, Iterator

import numpy as np
from paraview import simple

from drawing import OURS, with_point_values
from measure import BUILD, Row, seconds
import cases
import judge
import peers

sys.path.append(str(BUILD / "share" / "tetrascope"))
import raymarch  # noqa: E402

KINDS = ("linear", "logarithmic", "peaks", "categories")


def field_of(name: str) -> tuple[Any, str]:
    if name == "motorBike":
        return cases.fetch(with_point_values(name)), "k"
    if name == "kitchen":
        return cases.opened("flow/kitchen.vtk"), "ep"
    return cases.volume(name)


def set_functions(display: Any, kind: str, values: Any, random: Any) -> None:
    """Random transfer functions of one kind. Their nodes lie at quantiles of the distinct `values`."""
    colours = display.LookupTable
    colours.UseLogScale = colours.InterpretValuesAsCategories = 0
    low, high = values.min(), values.max()
    a, b, c = np.quantile(values, np.sort(random.uniform(0.05, 0.99, 3)))
    density = 10 ** random.uniform(-1, 0.7)
    nodes, opacities = np.linspace(low, high, 4), [(low, 0), (a, 0), (high, density)]
    if kind == "logarithmic":
        nodes = np.geomspace(max(low, np.quantile(values[values > 0], 0.001)), high, 4)
        opacities = [(low, 0), (a, density / 4), (c, density / 2), (high, density)]
    elif kind == "peaks":
        nodes, width = np.linspace(a, c, 4), random.uniform(0.1, 0.45) * min(b - a, c - b)
        opacities = [(at + side * width, 2 * density * (side == 0)) for at in (a, b, c) for side in (-1, 0, 1)]
    colours.RGBPoints = np.c_[nodes, random.random((4, 3))].ravel()
    colours.UseLogScale = kind == "logarithmic"
    if kind == "categories":  # They are bands of one colour, since these arrays are not labels.
        edges = [low, a, np.nextafter(a, high), b, np.nextafter(b, high), c, np.nextafter(c, high), high]
        colours.RGBPoints = np.c_[edges, random.random((4, 3)).repeat(2, axis=0)].ravel()
        opacities = list(zip(edges, np.repeat([0, *random.uniform(0, density / 2, 3)], 2)))
    display.ScalarOpacityFunction.Points = [x for node in opacities for x in (*node, 0.5, 0)]


def measured_errors(path: str, array: str, values: Any, kind: str, seeds: int = 3) -> Iterator[tuple[float, float]]:
    """For each function and tolerance, the RMS error over the tolerance, and the fraction of the cells drawn."""
    view, display = peers.show_volume(simple.OpenDataFile(path), array, "ramp", OURS)

    def draw(tolerance: float) -> tuple[Any, int]:
        display.ErrorTolerance = tolerance
        image = peers.picture(view).astype(float)
        display.UpdatePropertyInformation()
        return image, display.GetPropertyValue("TetrahedraDrawn")

    for seed in range(seeds):
        set_functions(display, kind, values, np.random.default_rng([seed, KINDS.index(kind)]))
        truth, most = draw(0)
        for tolerance in (1.5, 5):
            image, cells = draw(tolerance)
            differences = (image - truth)[image.any(axis=2) | truth.any(axis=2)]
            yield np.sqrt((differences**2).sum() / max(1, differences.size)) / tolerance, cells / max(1, most)
    display.LookupTable.UseLogScale = 0
    simple.Delete(view)


def transfer_functions() -> list[Row]:
    """The worst measured RMS error over ErrorTolerance, and in brackets the median share of the cells drawn"""
    rows = []
    for name in cases.inputs(["blobs"], ["bluntfin", "head", "motorBike", "kitchen"]):
        mesh, array = field_of(name)
        row = {"Mesh": name}
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/a.tetlod", cases.source(mesh))
            for kind in KINDS:
                found = np.array(list(measured_errors(f"{folder}/a.tetlod", array,
                                                      np.unique(judge.values(mesh, array)), kind)))
                row[kind.capitalize()] = f"{found[:, 0].max():.2f} ({np.median(found[:, 1]):.0%})"
        rows.append(row)
    return rows


def rings(points: Any) -> Any:
    return np.linalg.norm(points - [0.1, 0.2, 0], axis=1)


def ridges(points: Any) -> Any:
    return np.sin(2 * points[:, 0]) * np.cos(2 * points[:, 1]) + points[:, 2]


def analytic_volume(field: Any) -> Any:
    """A cube from -1 to 1, of 1.3 million tetrahedra."""
    points = np.indices((61, 61, 61)).reshape(3, -1).T[:, ::-1] / 30 - 1
    image = cases.image_of(field.__name__, field(points).reshape(61, 61, 61))
    image.SetOrigin(-1, -1, -1)
    image.SetSpacing(3 * [2 / 60])
    return cases.source(judge.tetrahedra(image))


def compositing() -> list[Row]:
    """Scenes of analytic volumes against a ray marcher, and their frames against those of the volume alone"""
    other_view, other = peers.show_volume(analytic_volume(ridges), "ridges", "ramp", OURS)
    view, display = peers.show_volume(analytic_volume(rings), "rings", "peaks", OURS)
    display.ErrorTolerance = 0
    display.ScalarOpacityFunction.Points = [0, 0.1, 0.5, 0, 0.6, 0.01, 0.5, 0, 0.7, 0.4, 0.5, 0, 0.8, 0.01, 0.5, 0]
    plain, light, rows = peers.frame_seconds(view, 5), raymarch.mapped(display, rings), []

    def measure(name: str, lights: list[Any], shells: Any = ()) -> None:
        frame, view.ViewSize = peers.frame_seconds(view, 5), [320, 240]
        picture = peers.picture(view)
        truth = raymarch.marched_picture(view, [raymarch.Medium(each) for each in lights], shells)
        view.ViewSize = [800, 600]
        rows.append({"Scene": name, "PSNR, dB": f"{judge.psnr(picture, np.rint(truth)):.1f}",
                     "Frame, seconds": f"{frame:.3f}", "Plain frames": f"{frame / plain:.1f}"})

    shells = [raymarch.Shell((0.1, 0, 0), 0.45, (1, 1, 0), 0.5), raymarch.Shell((0, 0, 0), 0.9, (1, 1, 1), 0.25)]
    spheres = [simple.Sphere(Center=each.centre, Radius=each.radius, ThetaResolution=128,
                             PhiResolution=96) for each in shells]
    for shell, sphere in zip(shells, spheres):
        simple.Show(sphere, view, Opacity=shell.opacity, Ambient=1, Diffuse=0, AmbientColor=shell.colour)
    measure("Two translucent shells inside", [light], shells)
    for sphere in spheres:
        simple.Hide(sphere, view)
    display.Shade = 1
    measure("Shaded", [raymarch.shaded(light, lambda points: points - [0.1, 0.2, 0], view, display)])
    display.Shade = 0
    second = simple.Show(other.Input, view, ErrorTolerance=0, ScalarOpacityUnitDistance=0.4)
    simple.ColorBy(second, ("POINTS", "ridges"))
    second.SetRepresentationType(OURS)
    measure("Two overlapping volumes", [light, raymarch.mapped(second, ridges)])
    simple.Delete(view)
    simple.Delete(other_view)
    return rows


def show_levels(proxy: Any, array: str, levels: list[float], is_ours: bool) -> tuple[float, list[Any]]:
    """The median seconds from a new level to its picture, and the pixels that each level covers."""
    view, display = peers.show_volume(proxy, array, "ramp", "Outline")
    if is_ours:
        display.Representation, display.ShowBoundary, display.IsosurfaceArray = "Multiresolution Surface", 0, array
        owner, name = display, "IsosurfaceLevels"
    else:
        simple.Hide(proxy, view)
        owner, name = simple.Contour(Input=proxy, ContourBy=["POINTS", array], Isosurfaces=[]), "Isosurfaces"
        display = simple.Show(owner, view)
    display.ColorArrayName, display.Ambient = ["POINTS", ""], 0.2
    masks: list[Any] = []

    def show(level: float) -> None:
        setattr(owner, name, [level])
        masks.append(peers.picture(view).any(axis=2))

    times = [seconds(lambda: show(level)) for level in levels]
    simple.Delete(view)
    return float(np.median(times)), masks


def surface_levels() -> list[Row]:
    """Seconds from a new isovalue to its picture, and the share of the outline within a pixel of Contour's"""
    rows = []
    for name in cases.inputs(["blobs"], ["head", "embryo10"]):
        mesh, array = cases.volume(name)
        proxy = cases.source(mesh)
        low, high = proxy.PointData[array].GetRange()
        levels = [low + at * (high - low) for at in (0.21, 0.33, 0.47)]
        theirs, truths = show_levels(proxy, array, levels, False)
        row = {"Mesh": name, "Contour": f"{theirs:.2f}"}
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/a.tetlod", proxy)
            for title, source in (("Plain mesh", proxy), ("From a .tetlod", simple.OpenDataFile(f"{folder}/a.tetlod"))):
                ours, masks = show_levels(source, array, levels, True)
                agreement = min(judge.outline_agreement(*pair, 1) for pair in zip(masks, truths))
                row[title] = f"{ours:.2f} ({theirs / ours:.0f} times sooner), {agreement:.1%}"
        rows.append(row)
    return rows


BENCHMARKS = (transfer_functions, compositing, surface_levels)
