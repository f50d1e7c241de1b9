"""Picture the fibres and sheets of a diffusion tensor volume, or of a generated field."""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData


def rings() -> Any:
    """A ring of fibres inside ring-shaped sheets, which are cut open to show it."""
    side = 40
    z, y, x = np.linspace(-1, 1, side)[np.indices((side,) * 3).reshape(3, -1)]
    radius = np.hypot(x, y)
    along = np.stack([-y, x, 0 * z]) / radius
    outwards = np.stack([x - 0.6 * x / radius, y - 0.6 * y / radius, z])
    depth = np.linalg.norm(outwards, axis=0)
    rows, columns = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
    sphere = np.equal(rows, columns)[:, None]
    fibres = 0.2 * sphere + 0.8 * along[rows] * along[columns]
    sheets = sphere - 0.8 * outwards[rows] * outwards[columns] / depth**2
    tensors = np.where(depth < 0.15, fibres, sheets * ((depth < 0.38) & (y > x - 0.3)))

    image = vtkImageData()
    image.SetDimensions(side, side, side)
    array = numpy_to_vtk(tensors.T.copy(), deep=True)
    array.SetName("Tensors")
    image.GetPointData().SetTensors(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    source.UpdatePipeline()
    return source


def show(proxy: Any, directions: str, representation: str, view: Any) -> None:
    """Red, green and blue stand for x, y and z, as is usual for scans."""
    if directions == "Tangents":  # The representations of lines and points colour by these themselves.
        simple.Show(proxy, view, Representation=representation, PointSize=1.5, Ambient=0.25, Halo="None")
        return
    colours = " + ".join(f"abs({directions}_{axis}) * {unit}Hat" for axis, unit in zip("XYZ", "ijk"))
    coloured = simple.Calculator(Input=proxy, ResultArrayName="Colour", Function=colours)
    display = simple.Show(coloured, view, Representation=representation, MapScalars=0, PointSize=1.5, Ambient=0.25)
    simple.ColorBy(display, ("POINTS", "Colour"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", help="a NRRD or NIfTI file of tensors")
    parser.add_argument("--into", type=Path, default=Path("."), help="the folder for the pictures")
    options = parser.parse_args()
    options.into.mkdir(parents=True, exist_ok=True)

    field = simple.SmoothTensors(simple.DiffusionTensorReader(FileName=options.file)) if options.file else rings()
    tubes = simple.StreamTubes(Input=field, CrossPlanarRegions=options.file is not None)
    surfaces = simple.DiffusionSurfaces(Input=field)
    for name, proxy in (("tubes", tubes), ("surfaces", surfaces)):
        proxy.UpdatePipeline()
        print(f"The {name} have {proxy.GetDataInformation().GetNumberOfPoints():,} points.")
    if tubes.GetDataInformation().GetNumberOfPoints() == 0 or surfaces.GetDataInformation().GetNumberOfPoints() == 0:
        raise SystemExit("There is too little to picture.")

    pictures = {
        "tubes": [(tubes, "Tangents", "Ghosted Streamlines")],
        "surfaces": [(surfaces, "Normals", "Surface")],
        "points": [(tubes, "Tangents", "Lit Points"), (simple.OutputPort(surfaces, 1), "Normals", "Lit Points")],
    }
    view = simple.CreateRenderView(ViewSize=[700, 700], OrientationAxesVisibility=0)
    view.UseColorPaletteForBackground, view.Background = 0, [0, 0, 0]
    for name, parts in pictures.items():
        simple.HideAll(view)
        for part in parts:
            show(*part, view)
        view.CameraPosition = [0, -0.2, 1] if options.file else [0.6, -1, 0.9]
        view.CameraFocalPoint, view.CameraViewUp = [0, 0, 0], [0, 0, 1]
        view.ResetCamera()
        view.GetActiveCamera().Dolly(1.6 if options.file else 1.3)
        simple.SaveScreenshot(str(options.into / f"{name}.jpg"), view)
    simple.Delete(view)


if __name__ == "__main__":
    main()
