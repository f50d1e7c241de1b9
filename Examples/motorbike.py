"""Picture the flow past OpenFOAM's motorBike: its wake as a shaded volume, and ghosted streamlines.

Run the tutorial simpleFoam/motorBike first. The tutorial and the motorbike's geometry are OpenCFD Ltd's and the
OpenFOAM Foundation's, under GPL-3.0.
"""

import argparse

from paraview import simple

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("case", help="the tutorial's case.foam")
parser.add_argument("--picture", default="motorbike.png")
options = parser.parse_args()

air = simple.OpenFOAMReader(FileName=options.case, MeshRegions=["internalMesh"])
if "Decomposepolyhedra" in air.ListProperties():
    air.Decomposepolyhedra = 0
bike = simple.OpenFOAMReader(FileName=options.case)
bike.MeshRegions = [name for name in bike.MeshRegions.Available if name.startswith("patch/motorBike")]
view = simple.CreateRenderView(ViewSize=[1400, 600], OrientationAxesVisibility=0, ViewTime=max(air.TimestepValues))
view.UseColorPaletteForBackground, view.Background = 0, [0.05, 0.06, 0.08]
air.UpdatePipeline(view.ViewTime)

surface = simple.Show(bike, view, DiffuseColor=[0.85, 0.87, 0.9], Specular=0.4, SpecularPower=30)
surface.ColorArrayName = ["POINTS", ""]

# Two shells of the turbulent kinetic energy, in a faint haze.
wake = simple.Show(air, view)
simple.ColorBy(wake, ("POINTS", "k"))
wake.SetRepresentationType("Multiresolution Volume")
wake.LookupTable.AutomaticRescaleRangeMode = "Never"
wake.LookupTable.RGBPoints = [1, 0.45, 0.1, 0.6, 3, 1, 0.35, 0.15, 6, 1, 0.9, 0.4]
opacities = [(0.9, 0), (1.3, 0.2), (1.7, 0.02), (2.6, 0.03), (3.1, 0.8), (3.6, 0.1), (7, 0.8)]
wake.ScalarOpacityFunction.Points = [x for node in opacities for x in (*node, 0.5, 0)]
wake.ScalarOpacityUnitDistance, wake.Shade = 0.1, 1
wake.Ambient, wake.Diffuse, wake.Specular, wake.SpecularPower = 0.05, 0.85, 0.25, 20

near = simple.Clip(Input=air, ClipType="Box", Crinkleclip=1)
near.ClipType.Position, near.ClipType.Length = [-1.5, -0.7, 0], [8, 1.4, 1.7]
lines = simple.DenseStreamlines(Input=near, Vectors=["POINTS", "U"], GridResolution=40)
ghosts = simple.GhostStreamlines(Input=lines, SelectionBox=[-0.6, -0.5, -0.2, 0.02, 0.6, 1.3])
streamlines = simple.Show(ghosts, view, DiffuseColor=[0.3, 0.75, 1], HaloColor=view.Background, GhostOpacity=0.08)
streamlines.ColorArrayName = ["POINTS", ""]

simple.Render(view)
view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [-1.2, -4.4, 1.9], [1.45, 0, 0.6], [0, 0, 1]
view.CameraViewAngle = 23
simple.SaveScreenshot(options.picture, view, ImageResolution=[2800, 1200])
simple.Delete(view)
print(f"Wrote {options.picture}.")
