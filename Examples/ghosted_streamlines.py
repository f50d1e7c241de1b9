"""Fill a flow with streamlines, and picture those that pass through a box among the ghosts of the others."""

import argparse

from paraview import simple

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("file", nargs="?", help="any volume that ParaView opens; by default a generated sample")
parser.add_argument("--vectors", help="a point or cell array; by default the active or the first vectors")
parser.add_argument("--box", type=float, nargs=6, help="the least and greatest x, y and z; by default near the middle")
parser.add_argument("--halo", default="Arrows", choices=["None", "Solid", "Stippled", "Arrows"])
parser.add_argument("--picture", default="ghosted_streamlines.png")
options = parser.parse_args()

volume = simple.OpenDataFile(options.file) if options.file else simple.SampleVolume()
volume.UpdatePipeline()
lines = simple.DenseStreamlines(Input=volume)
if options.vectors:
    lines.Vectors = ["CELLS" if options.vectors in volume.CellData.keys() else "POINTS", options.vectors]
ghosts = simple.GhostStreamlines(Input=lines)
if options.box:
    ghosts.SelectionBox = options.box

view = simple.CreateRenderView(ViewSize=[1000, 700], CameraPosition=[1, -1.5, 1.5], CameraViewUp=[0, 0, 1])
display = simple.Show(ghosts, view)
simple.ColorBy(display, ("POINTS", lines.Vectors[1]))
display.Halo = options.halo
view.ResetCamera(True)
simple.SaveScreenshot(options.picture, view)
simple.Delete(view)
print(f"Wrote {options.picture}, with {lines.GetDataInformation().GetNumberOfCells():,} lines.")
