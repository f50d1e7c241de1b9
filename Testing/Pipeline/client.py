"""Draws FILE and some streamlines into FOLDER for test_Cluster.py: by itself, or through the pvserver at PORT."""

import sys

from paraview import simple

path, folder, *port = sys.argv[1:]
if port:
    simple.Connect("127.0.0.1", int(port[0]))
# The background and the colour map are set, since their defaults depend on ParaView's version.
view = simple.CreateRenderView(ViewSize=[200, 150], OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                               Background=[0, 0, 0])
for name, volume in (("file", simple.OpenDataFile(path)), ("plain", simple.Wavelet())):
    display = simple.Show(volume, view)
    simple.ColorBy(display, ("POINTS", "RTData"))
    display.SetRepresentationType("Multiresolution Volume")
    display.ScalarOpacityUnitDistance = 6
    display.LookupTable.ApplyPreset("Cool to Warm", True)
    simple.Render(view)
    for side, view.CameraPosition in (("near", [-16, 9, 24]), ("far", [40, 25, 50])):
        simple.SaveScreenshot(f"{folder}/{name} from {side}.png", view)
    display.Representation, display.ClipFunction, display.PixelTolerance = "Multiresolution Surface", "Plane", 0
    display.IsosurfaceArray, display.IsosurfaceLevels, display.ShowBoundary = "RTData", [150], 0
    simple.SaveScreenshot(f"{folder}/{name} as a surface.png", view)
    display.Visibility = 0

lines = simple.DenseStreamlines(Input=simple.SampleVolume(NumberOfTetrahedra=9000), GridResolution=6)
simple.Show(simple.GhostStreamlines(Input=lines, SelectionBox=[0, 0.4, 0, 1, 0, 1]), view)
simple.ResetCamera(view)
for drawn_by, megabytes in (("client", 1000), ("server", 0)):
    view.RemoteRenderThreshold = megabytes
    simple.SaveScreenshot(f"{folder}/lines by the {drawn_by}.png", view)
simple.Delete(view)
simple.Disconnect()
