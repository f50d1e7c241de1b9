"""Picture several isosurfaces of a volume at once, as lit points that can be seen through."""

import argparse

from paraview import simple

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("file", nargs="?", help="any volume that ParaView opens; by default a generated sample")
parser.add_argument("--array", help="a point or cell array; by default the active or the first scalars")
parser.add_argument("--points", type=int, default=500_000, help="on all the isosurfaces together")
parser.add_argument("--picture", default="point_isosurfaces.png")
options = parser.parse_args()

volume = simple.OpenDataFile(options.file) if options.file else simple.SampleVolume()
volume.UpdatePipeline()
points = simple.PointIsosurfaces(Input=volume, NumberOfIsovalues=4, NumberOfPoints=options.points)
if options.array:
    points.Array = ["CELLS" if options.array in volume.CellData.keys() else "POINTS", options.array]

view = simple.CreateRenderView(ViewSize=[1000, 700], CameraPosition=[1, -1.5, 1.5], CameraViewUp=[0, 0, 1])
display = simple.Show(points, view)
simple.ColorBy(display, ("POINTS", "Isovalue"))
display.LookupTable.ApplyPreset("Turbo")
display.DepthThinning, display.PointSize, display.Coverage = 0.7, 1, 0.3
view.ResetCamera(True)
simple.SaveScreenshot(options.picture, view)
simple.Delete(view)
print(f"Wrote {options.picture}, with {points.GetDataInformation().GetNumberOfPoints():,} points.")
