# script-version: 2.0
"""At each step, writes a picture of the volume."""

from paraview import catalyst, simple

grid = simple.TrivialProducer(registrationName="grid")

view = simple.CreateRenderView(ViewSize=[480, 400], OrientationAxesVisibility=0)
view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [2.6, -1.9, 1.5], [0.5, 0.5, 0.45], [0, 0, 1]
display = simple.Show(grid, view)
simple.ColorBy(display, ("POINTS", "Temperature"))
display.SetRepresentationType("Multiresolution Volume")
display.Silhouettes, display.ScalarOpacityUnitDistance = 1, 0.05
display.LookupTable.AutomaticRescaleRangeMode = "Never"
display.LookupTable.ApplyPreset("Black-Body Radiation")
display.LookupTable.RescaleTransferFunction(-0.2, 1)
display.ScalarOpacityFunction.Points = [0.05, 0, 0.5, 0, 1, 1, 0.5, 0]

writer = simple.CreateExtractor("PNG", view).Writer
writer.FileName, writer.ImageResolution = "plume_{timestep:04d}.png", view.ViewSize

options = catalyst.Options()
options.ExtractsOutputDirectory = "datasets"
